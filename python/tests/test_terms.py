import copy
import math
import operator
import pickle
import random
import threading
import unittest
from decimal import Decimal
from fractions import Fraction

import polya
from polya import And, Error, Exists, Forall, Func, If, Iff, Implies, Not, Or, Var, Vars, prove

x, y, z = Vars("x y z")


def nested(depth, wrap):
    term = x
    for _ in range(depth):
        term = wrap(term)
    return term


class MeaningTest(unittest.TestCase):
    def test_operators_agree_with_fractions_on_random_shared_expressions(self):
        generator = random.Random(1)
        operations = [operator.add, operator.sub] * 3 + [
            operator.mul, operator.truediv, operator.floordiv, operator.mod,
            lambda a, b: -a, lambda a, b: abs(a), lambda a, b: a**2]
        point = [(x, Fraction(-7, 2)), (y, Fraction(5, 3)), (z, Fraction(2))]
        for _ in range(200):
            pool = list(point)
            for _ in range(8):
                (s, a), (t, b) = generator.choice(pool[-3:]), generator.choice(pool)
                if generator.random() < 0.5:
                    s, a, t, b = t, b, s, a
                if generator.random() < 0.2:
                    t = b
                operation = generator.choice(operations if b else operations[:7])
                pool.append((operation(s, t), Fraction(operation(a, b))))
            term, value = pool[-1]
            result = prove(term != Var("v"), [variable == at for variable, at in point])
            self.assertEqual(result.counterexample["v"], value, term)

    def test_each_function_is_the_built_in_of_claims(self):
        for term, text in [
            (polya.exp(x), "exp(x)"), (polya.log(x), "log(x)"), (polya.sqrt(x), "sqrt(x)"),
            (polya.sin(x), "sin(x)"), (polya.cos(x), "cos(x)"), (polya.tan(x), "tan(x)"),
            (polya.arctan(x), "arctan(x)"), (polya.root(3, x), "x^(1/3)"), (polya.pi, "pi"),
            (polya.floor(x), "floor(x)"), (math.floor(x), "floor(x)"), (math.ceil(x), "ceil(x)"),
            (polya.ceil(x), "ceil(x)"), (polya.minm(x, y, 1), "min(x, y, 1)"), (abs(x), "|x|"),
            (polya.maxm([x, y]), "max(x, y)"), (If(x > 0, x, 1), "ite(x > 0, x, 1)"),
            (2**x, "2^x"), (1 / x, "1/x"), (1 - x, "1 - x"), (x - (y + z), "x - (y + z)"),
            (7 // x, "floor(7/x)"), (sum([x, y]), "x + y"),
            ((x > 0) & (y > 0) | ~(z == 1), "x > 0 and y > 0 or not z = 1"),
            (Iff(x != 0, Not(y <= 0)), "x != 0 <=> not y <= 0"), (And(), "true"), (Or(), "false"),
            (Forall([x], Exists(y, Implies(x >= 0, y < x))), "forall x. exists y. x >= 0 => y < x"),
        ]:
            self.assertEqual(str(term), text)

    def test_a_float_is_the_decimal_that_it_prints_as(self):
        for number, value in [(0.1, Fraction(1, 10)), (1e-7, Fraction(1, 10**7)), (1e23, 10**23),
                              (0.1 + 0.2, Fraction(30000000000000004, 10**17)),
                              (Decimal("-2.50"), Fraction(-5, 2))]:
            self.assertEqual(prove(x != number).counterexample[x], value)

    def test_numbers_of_any_length_are_exact(self):
        for value in [2**63, -2**63, 2**63 - 1, Fraction(-1, 2**64), 10**5000 + 1]:
            self.assertTrue(prove(x != value).counterexample[x] == value)

    def test_a_fraction_as_a_base_is_not_rounded(self):
        self.assertEqual(str(Fraction(1, 3)**x), "(1/3)^x")

    def test_what_is_not_a_real_number_is_refused(self):
        for value in [math.nan, math.inf, -math.inf, Decimal("nan"), Decimal("1e999999999")]:
            self.assertRaises(Error, operator.lt, x, value)
        for value in [1j, True, "1", None, x > 0]:
            self.assertRaises(TypeError, operator.add, x, value)
        self.assertRaisesRegex(Error, "digits", prove, x > 1 << 10**7)

    def test_integer_variables_are_integers(self):
        n = Var("n", integer=True)
        self.assertTrue(prove(n**2 >= n))
        self.assertTrue(prove(Func("g", integer=True)(x) != 0.5))
        self.assertEqual(prove(x**2 >= x).answer, "false")

    def test_a_name_is_never_read_as_syntax(self):
        for name in ["pi", "1", "x + 1", 'a"b\\', "é\n", "exp"]:
            self.assertEqual(prove(Var(name) != 4).counterexample, {name: 4})
        self.assertEqual(prove(Func("exp")(x) > 0).answer, "false")
        self.assertRaises(Error, Var, "a\0b")
        self.assertRaises(Error, Var, "")

    def test_one_name_has_one_meaning(self):
        f = Func("f")
        for claim in [f(x) < f(x, y), f(x) < Var("f"), x < Var("x", integer=True)]:
            self.assertRaisesRegex(Error, "`[fx]`", prove, claim)
        self.assertRaises(TypeError, Func("f", 2), x)
        self.assertRaises(TypeError, Forall, [x + 1], x > 0)


class TruthTest(unittest.TestCase):
    def test_no_chain_loses_a_half(self):
        for text in ["0 < x < y", "x == y == z", "x != y != z", "x == y < z", "0 <= x == y",
                     "x > 0 and y > 0", "x == 0 or y > 0", "not x == y", "max(x, y)",
                     "1 if x == y else 2"]:
            with self.assertRaisesRegex(TypeError, r"And\(0 < x, x < y\)"):
                eval(text)

    def test_other_slips_say_what_to_write(self):
        self.assertRaisesRegex(TypeError, r"x\*\*2", eval, "x^2", {"x": x})
        self.assertRaisesRegex(TypeError, r"\(0 < x\) &", eval, "0 < x & x < 1", {"x": x})
        self.assertRaisesRegex(TypeError, "already decided", polya.solve, False)

    def test_terms_are_keys_and_members(self):
        table = {x + 1: 1, x + -1: 2, x + -2: 3, x + 2**61: 4, x > 0: 5}
        self.assertEqual([table[Var("x") + k] for k in (1, -1, -2, 2**61)], [1, 2, 3, 4])
        self.assertEqual(table[x > 0], 5)
        self.assertTrue(Var("y") in [x, None, 3, y])
        self.assertTrue(z not in (x, y))
        self.assertTrue((x > 0) in [y > 0, x > 0])


class DepthTest(unittest.TestCase):
    def test_a_long_sum_is_one_term(self):
        self.assertTrue(prove(nested(50_000, lambda t: t + 2 - 1) == x + 50_000))

    def test_deep_nesting_needs_no_stack_of_the_caller(self):
        answers = []
        claim = Forall([x], nested(10_000, abs) >= 0)
        before = threading.stack_size(256 * 1024)
        try:
            thread = threading.Thread(target=lambda: answers.append(prove(claim).answer))
            thread.start()
        finally:
            threading.stack_size(before)
        thread.join()
        self.assertEqual(answers, ["proved"])

    def test_nesting_past_the_limit_is_an_error(self):
        term = nested(30_000, polya.exp)
        self.assertRaisesRegex(Error, "too deeply", prove, term > 0)
        self.assertIn("too deeply", repr(term))

    def test_shared_parts_are_not_expanded(self):
        term = nested(200, lambda t: t + t)
        self.assertTrue(prove(term == 2**200 * x))
        self.assertIn(nested(200, lambda t: t + t), {term})

    def test_deep_terms_are_copied_and_pickled(self):
        term = nested(3000, abs)
        self.assertIn(pickle.loads(pickle.dumps(term)), {term})
        self.assertIn(copy.deepcopy(term), {term})
        self.assertEqual(pickle.loads(pickle.dumps(x)).name, "x")
