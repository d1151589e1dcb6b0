import threading
import unittest

from polya import Error, Func, Implies, Solver, Vars, verify

x, y = Vars("x y")
f = Func("f", 1)


def taught(module, function=f, **options):
    solver = Solver(**options)
    solver.add_module(function, module)
    return solver


class ModuleTest(unittest.TestCase):
    def test_what_a_module_was_told_is_a_condition_of_what_it_asserts(self):
        def module(board, t):
            board.split(t > 0)
            if board.knows(t > 0):
                board.add(f(t) > 1)

        solver = taught(module, check=True)
        self.assertTrue(solver.prove("x > 0 => f(x^3) > 0"))
        self.assertEqual(solver.prove("f(x) > 0").answer, "unknown")

    def test_a_module_s_facts_are_not_confirmed_by_the_checker(self):
        result = taught(lambda board, t: board.add(f"f({t}) > 1")).prove("f(x) > 0")
        self.assertTrue(result)
        self.assertFalse(verify("f(x) > 0", result.certificate))

    def test_applications_are_compared(self):
        g = Func("a name", 2)

        def module(board, a, b):
            for c, d in board.applications():
                board.add(Implies((a <= c) & (b >= d), g(a, b) <= g(c, d)))

        solver = taught(module, g)
        self.assertTrue(solver.prove(g(x, y + 1) <= g(x + 1, y)))
        self.assertFalse(solver.prove(g(x, y) <= g(x + 1, y + 1)))

    def test_bounds_and_comparisons_are_exact(self):
        def module(board, t):
            board.add_term(t**2)
            interval, (at_most, _) = board.bounds(t), board.compare(t, 1)
            if interval.low is not None and at_most is not None:
                board.add(f(t) >= interval.low, f(t) <= at_most.low)

        self.assertEqual(str(taught(module).prove("1/3 <= x <= 2 => 1/3 <= f(x) <= 2")), "proved")

    def test_each_module_is_called_in_the_asking_thread_and_outlasts_pops(self):
        g, threads = Func("g", 1), set()
        solver = taught(lambda board, t: board.add(f(t) > 1))
        solver.push()
        solver.add_module(g, lambda board, t: (threads.add(threading.get_ident()),
                                               board.add(g(t) < 1)))
        solver.pop()
        self.assertTrue(solver.prove(g(x) < f(y)))
        self.assertEqual(threads, {threading.get_ident()})

    def test_an_exception_comes_out_and_the_solver_goes_on(self):
        faults = [KeyboardInterrupt(), ZeroDivisionError()]

        def module(board, t):
            if faults:
                raise faults.pop()
            board.add(f(t) > 1)

        solver = taught(module)
        self.assertRaises(ZeroDivisionError, solver.prove, f(x) > 0)
        self.assertRaises(KeyboardInterrupt, solver.bounds, f(x))
        self.assertTrue(solver.prove(f(x) > 0))

    def test_a_bad_formula_is_an_error(self):
        solver = taught(lambda board, t: board.add(f(t) > y))
        self.assertRaisesRegex(Error, "`y` is not declared", solver.prove, f(x) > y)
        self.assertRaisesRegex(Error, "`y` is not declared", solver.bounds, f(x))

    def test_a_module_that_never_stops_asking_is_ended_by_the_deadline(self):
        def module(board, t):
            while True:
                board.knows(t > 0)

        self.assertEqual(taught(module, timeout=0.05).prove(f(x) > 0).reason, "timeout")

    def test_a_board_cannot_be_kept_and_a_solver_cannot_be_entered(self):
        boards = []
        taught(lambda board, t: boards.append(board)).prove(f(x) > 0)
        self.assertRaisesRegex(Error, "lasts only", boards[0].knows, "true")
        solver = taught(lambda board, t: solver.check())
        self.assertRaisesRegex(Error, "its own module", solver.prove, f(x) > 0)

    def test_a_module_needs_a_free_name_and_an_arity(self):
        self.assertRaisesRegex(Error, "arity", taught, print, Func("f"))
        self.assertRaisesRegex(Error, "built in", taught, print, Func("exp", 1))
