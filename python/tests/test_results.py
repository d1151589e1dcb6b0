import pickle
import re
import unittest
from fractions import Fraction
from html.parser import HTMLParser

from polya import (Error, Exact, Forall, Func, Range, Solver, Table, Var, Vars, bounds, compare,
                   prove, verify)

x, y = Vars("x y")
f = Func("f")


class ResultTest(unittest.TestCase):
    def test_a_proof_has_a_certificate_for_its_own_claim_only(self):
        result = prove("0 < x < y => x^2 < y^2", check=True)
        self.assertEqual((bool(result), str(result)), (True, "proved"))
        self.assertEqual((result.counterexample, result.reason), (None, None))
        self.assertTrue(verify("0 < x < y => x^2 < y^2", result.certificate))
        self.assertFalse(verify("x < y => x^2 < y^2", result.certificate))

    def test_a_proof_can_be_written_for_coq(self):
        self.assertIn("  0 < x ->\n  x < y ->\n  x ^ 2 < y ^ 2.\n",
                      prove("x^2 < y^2", "0 < x, x < y").coq)
        self.assertIsNone(prove(x < y).coq)
        with self.assertRaisesRegex(Error, "exponent above"):
            prove("0 < x < y => x^9999 < y^9999").coq

    def test_a_counterexample_refutes_the_claim(self):
        result = prove(x * y > x, [3 * x == 1, y > 0])
        values = result.counterexample
        self.assertEqual((bool(result), result.answer, result.certificate), (False, "false", None))
        self.assertEqual({type(value) for value in values.values()}, {Fraction})
        self.assertEqual(values[x], Fraction(1, 3))
        self.assertTrue(0 < values["y"] <= 1 and y in values and values.get(y) == values["y"])

    def test_an_unknown_answer_is_false_and_has_a_reason(self):
        result = prove("x > 0 => x^3 > 0", timeout=1e-12)
        self.assertFalse(result)
        self.assertEqual((result.answer, result.reason), ("unknown", "timeout"))
        self.assertIn("time limit", str(result))

    def test_values_of_every_sort(self):
        result = prove("bool p, int n, int g(int, real), p, 2n = 6, x^2 = 2, x > 0, g(n, x) = 5"
                       " => false")
        self.assertEqual(result.counterexample, {
            "p": True, "n": 3, "x": Exact("sqrt(2)"),
            "g": Table(2, {(3, Exact("sqrt(2)")): 5}, 0)})

    def test_a_table_is_found_whatever_the_names(self):
        g = Func("g(1) = 2, g")
        values = prove(Var("f(x)") != 7, [f(1) == 2, f(2) == 3, g(0) == 4]).counterexample
        self.assertEqual(values[f], Table(1, {(1,): 2, (2,): 3}, 0))
        self.assertEqual(values[g], Table(1, {(0,): 4}, 0))

    def test_a_variable_that_is_only_bound_has_no_value(self):
        values = prove(f(y) > 1, Forall([x], f(x) >= 0)).counterexample
        self.assertEqual(set(values), {"f", "y"})

    def test_a_universal_goal_gets_its_witness_but_captures_nothing(self):
        self.assertEqual(prove(Forall([x], x != 3)).counterexample, {"x": 3})
        self.assertEqual(prove(Forall([x], x > 0), [x > 0]).answer, "false")
        self.assertEqual(prove(Forall([x], x > 0), "x > 0").answer, "false")

    def test_a_result_outlasts_changes_and_pickling(self):
        solver = Solver([x > 1, y > 0])
        proved, interval = solver.prove(x > 0), solver.bounds(x)
        solver.add(x < 0)
        self.assertTrue(solver.check())
        self.assertEqual(pickle.loads(pickle.dumps(proved)).core, ("x > 1",))
        self.assertEqual(interval.core, ("x > 1",))

    def test_an_error_has_its_line_and_column(self):
        for text, place in [("x > 0,\n  y + * 2 > 0", (2, 7)), ("x > 0\0 and false", (1, 6))]:
            with self.assertRaises(Error) as caught:
                prove(text)
            error = pickle.loads(pickle.dumps(caught.exception))
            self.assertEqual((error.line, error.column), place)


class BoundsTest(unittest.TestCase):
    def test_ends_are_fractions_with_their_strictness(self):
        result = bounds([2 * x > 1, x <= 3], x)
        self.assertEqual((result.low, result.low_strict, result.high, result.high_strict),
                         (Fraction(1, 2), True, 3, False))
        self.assertIn("x > 0.5", result.explanation.replace("1/2", "0.5"))
        self.assertIsNotNone(result.certificate)

    def test_each_kind_of_answer(self):
        for hypotheses, answer, text in [
            ("1/2 < x <= 3", "bounded", "1/2 < x <= 3"), ("x > 1", "bounded", "x > 1"),
            ("x <= 1", "bounded", "x <= 1"), ("2x = 1", "bounded", "x = 1/2"),
            ("x > 1, x < 0", "contradictory", "the hypotheses are contradictory"),
            ("", "unknown", "no bound on x was found"),
        ]:
            result = bounds(hypotheses, "x")
            self.assertEqual((result.answer, str(result)), (answer, text))
            self.assertEqual(bool(result), answer != "unknown")
            self.assertEqual(result.certificate is None, answer == "unknown")

    def test_a_comparison_has_ranges_of_coefficients(self):
        result = compare("0 < y, 2y <= x < 3y", "x", y)
        self.assertEqual(result.at_most, Range(3, None, True, False, True))
        self.assertEqual(result.at_least, Range(None, 2, False, False, True))
        self.assertFalse(compare((), x, y))


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.append(data)


class NotebookTest(unittest.TestCase):
    def test_results_are_set_as_mathematics(self):
        result = prove("0 < x <= y => x^2 <= y^2")
        self.assertIn(r"0 \lt x \le y \implies x ^{2} \le y ^{2}", result._repr_latex_())
        self.assertIn("<i>x</i><sup>2</sup> ≤ <i>y</i><sup>2</sup>", result._repr_html_())
        self.assertIn("x = 1 / 3", prove(3 * x != 1)._repr_latex_())
        self.assertEqual(bounds("0 < x <= 4", "sqrt(x)")._repr_latex_(),
                         r"$\displaystyle 0 \lt \sqrt{x} \le 2$")

    def test_an_exponent_keeps_its_extent(self):
        for text, expected in [("x^(y + 1)*2", r"x ^{y + 1} \cdot 2"), ("x^y^2", "x ^{y ^{2}}"),
                               ("(x^y)^2", "( x ^{y} ) ^{2}"), ("2^-f(x)", "2 ^{- f ( x )}"),
                               ("x^(y)^2", "x ^{( y ) ^{2}}"), ("x⁻¹", "x ^{-1}")]:
            self.assertIn(expected + r" \gt", prove(f"{text} > z")._repr_latex_())

    def test_names_stay_text(self):
        name = r"<script>$\href{a}{b}$ & %_^~#\(`"
        solver = Solver()
        solver.add(Var(name) > 1, Func(name + "'")(x) > 0, name=name)
        for result in [solver.prove(Var(name) > 0), solver.prove(Var(name) > 5),
                       solver.bounds(Var(name))]:
            page = Page(result._repr_html_())
            self.assertLessEqual(page.tags, {"table", "tr", "td", "b", "i", "sup", "span"})
            self.assertIn(name, "".join(page.texts))
            self.assertEqual({text for text in page.texts if set(text) & set("$\\")}, {"$", "\\"})
            latex = result._repr_latex_()[1:-1]
            self.assertNotRegex(latex, r"\\href|<|\\\(|`|(?<!\\)[$%#~_]")
            unescaped = re.sub(r"\\.", "", latex)
            self.assertEqual(unescaped.count("{"), unescaped.count("}"))

    def test_what_is_too_large_is_left_to_plain_text(self):
        self.assertIsNone(sum([x] * 20_000)._repr_latex_())
        self.assertIn(r"\sqrt", prove("sqrt(" * 400 + "1" + ")" * 400 + " = 1")._repr_latex_())
