import itertools
import unittest
from fractions import Fraction

from polya import Error, Exists, Forall, Solver, Var, bounds, prove, solve

try:
    import sympy
    from sympy import Eq, Function, Ne, Piecewise, Rational, Symbol, log, sqrt
except ImportError:
    raise unittest.SkipTest("SymPy is not installed")

a, b = sympy.symbols("a b", real=True)
k = Symbol("k", integer=True)


class TranslationTest(unittest.TestCase):
    def test_terms_have_sympy_s_values(self):
        terms = [a - b / 3, -a * b**2, a / b, 2 / (a * b**2), a**-3, abs(a), sympy.Min(a, b, 1),
                 sympy.Max(a, b), sympy.floor(a), sympy.ceiling(a), sympy.frac(a), sympy.sign(a),
                 sympy.Mod(a, b), sympy.Mod(a, -3), Piecewise((a, a > b), (b, b > 0), (7, True))]
        for term, u, v in itertools.product(terms, [Rational(-7, 2), 5], [-2, Rational(3, 4)]):
            value = prove(Ne(term, Symbol("v")), [Eq(a, u), Eq(b, v)]).counterexample["v"]
            self.assertEqual(value, Fraction(str(term.subs({a: u, b: v}))), (term, u, v))

    def test_elementary_functions_have_sympy_s_values(self):
        for term in [sympy.exp(a), log(a), log(a, 10), sqrt(a), a**Rational(-2, 3), a**a, 2**a,
                     sympy.sin(a), sympy.cos(a), sympy.tan(a), sympy.cot(a), sympy.sec(a),
                     sympy.csc(a), sympy.atan(a), sympy.sinh(a), sympy.cosh(a), sympy.tanh(a),
                     sympy.pi * a + sympy.E]:
            value = Rational(str(term.subs(a, Rational(3, 2)).evalf(8)))
            self.assertTrue(prove(abs(Var("v") - value) < 0.001,
                                  [Eq(2 * a, 3), Var("v") == term]), term)

    def test_connectives_have_sympy_s_truth_tables(self):
        p, q, r = sympy.symbols("p q r")
        for formula in [p & q, p | ~q, sympy.Implies(p, q), sympy.Equivalent(p, q, r),
                        sympy.Xor(p, q, r), sympy.ITE(p, q, r)]:
            for values in itertools.product([True, False], repeat=3):
                facts = [s if value else ~s for s, value in zip((p, q, r), values)]
                self.assertEqual(bool(prove(formula, facts)),
                                 bool(formula.subs(dict(zip((p, q, r), values)))))

    def test_a_float_means_what_it_does_in_python(self):
        for number, value in [(0.1, "0.1"), (0.1 + 0.2, "0.30000000000000004"),
                              (sympy.Float("0.1", 40), "0.1"), (sympy.Float("1e-400"), "1e-400")]:
            self.assertEqual(prove(Ne(a, number)).counterexample[a], Fraction(value))

    def test_sympy_mixes_with_terms_and_text(self):
        self.assertTrue(prove(a + Var("x") > 2, ["a > 1", Var("x") > Var("a")]))

    def test_what_has_no_counterpart_is_refused(self):
        for term in [sympy.gamma(a), sympy.I * a, Function("g")(a).diff(a), sympy.oo * a,
                     sympy.Sum(a**k, (k, 0, 3))]:
            self.assertRaisesRegex(Error, "no counterpart", prove, Eq(term, b, evaluate=False))
        self.assertRaisesRegex(TypeError, r"Eq\(a, b\)", solve, a == b)
        self.assertRaises(TypeError, prove, a + 1)


class AssumptionTest(unittest.TestCase):
    def test_an_assumption_allows_exactly_the_values_that_sympy_does(self):
        words = "positive negative nonnegative nonpositive zero nonzero integer".split()
        cases = [{word: holds} for word in words for holds in (True, False)]
        cases += [{"even": True}, {"odd": True, "negative": True}, {"integer": True, "odd": False}]
        for assumptions in cases:
            solver = Solver(terms=[Symbol("s", **assumptions)])
            for value in map(Rational, ["-2", "-1", "-1/2", "0", "1/2", "1", "2"]):
                allowed = all(getattr(value, f"is_{word}") == holds
                              for word, holds in assumptions.items())
                self.assertEqual(solver.prove(f"s != {value}").answer,
                                 "false" if allowed else "proved", (assumptions, value))

    def test_an_assumption_that_cannot_be_stated_is_refused(self):
        for word, holds in [("prime", True), ("rational", True), ("irrational", True),
                            ("imaginary", True), ("real", False), ("commutative", False),
                            ("infinite", True), ("prime", False)]:
            self.assertRaisesRegex(Error, "`s`", Solver, terms=[Symbol("s", **{word: holds})])

    def test_different_symbols_with_one_name_are_refused(self):
        for s, t in [(Symbol("a", positive=True), a), (Symbol("a"), a),
                     (sympy.Dummy("d"), sympy.Dummy("d"))]:
            self.assertRaisesRegex(Error, "two symbols", prove, s >= t)
            self.assertRaisesRegex(Error, "two symbols", Solver(s > 1).prove, t > 1)

    def test_the_assumptions_of_a_goal_last_only_for_it(self):
        solver = Solver()
        self.assertTrue(solver.prove(Symbol("a", positive=True) + b > Var("b")))
        self.assertEqual(solver.prove(a > 0).answer, "false")

    def test_a_bound_symbol_ranges_over_what_it_assumes(self):
        p, g = Symbol("p", positive=True), Function("g")
        self.assertTrue(prove(g(1) > 0, Forall([p], g(p) > 0)))
        self.assertFalse(prove(g(-1) > 0, Forall([p], g(p) > 0)))
        self.assertFalse(prove(Exists([p], Var("x") + p < Var("x"))))

    def test_undefined_functions_have_assumptions_too(self):
        self.assertTrue(prove(Function("g", positive=True)(a, b) + k > Var("k", integer=True)))
        self.assertTrue(prove(Function("g", integer=True)(a) > 0.9, Function("g", integer=True)(a)
                              > 0.1))
        self.assertEqual(prove(Function("g")(a) > 0).answer, "false")


class DomainTest(unittest.TestCase):
    def test_nothing_is_proved_by_a_value_that_sympy_does_not_have(self):
        for claim, hypotheses in [
            (log(a)**2 >= 0, []), (a**Rational(1, 3) < 0, [a < 0]), (a > 0, [sympy.cbrt(a) > 1]),
            (sympy.sin(sqrt(a)) < b, [b > 1]),
            (Piecewise((1, a > 0)) > b, [b < 0]), (Eq(sympy.Mod(a, b), a), [Eq(b, 0)]),
            (Eq(a**k, 2), [Eq(a, 0), Eq(k, 0), Eq(a**k, 2)]),
        ]:
            with self.subTest(claim), self.assertRaises(Error):
                prove(claim, hypotheses)
        self.assertRaises(Error, solve, log(a)**2 < 0)
        self.assertRaises(Error, bounds, [], log(a)**2)

    def test_the_domain_may_come_from_assumptions_or_from_the_formula(self):
        p = Symbol("p", positive=True)
        self.assertTrue(prove(log(p + 1) > 0))
        self.assertTrue(prove(log(a) < a, [log(log(a)) > 0, a > 1]))
        self.assertTrue(prove(sympy.Implies(a > 0, log(a) < a)))
        self.assertTrue(prove((a <= 0) | (log(a) < a)))
        self.assertTrue(prove(Piecewise((sqrt(a), a >= 0), (0, True)) >= 0))
        self.assertTrue(prove(Forall([p], sqrt(p + 1) > 1)))
        self.assertEqual(bounds([a >= 0, a <= 4], sqrt(a)).high, 2)

    def test_a_counterexample_is_inside_the_domain(self):
        self.assertGreaterEqual(prove(sqrt(a - 5) > 1).counterexample[a], 5)
