import copy
import itertools
import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import polya
from polya import (Error, Forall, Func, Implies, Solver, Var, Vars, exp, log, set_solver_type,
                   set_split_defaults, solve)

x, y, z = Vars("x, y, z")
f = Func("f", 1)


class VocabularyTest(unittest.TestCase):
    def test_a_star_import_has_the_prototype_s_names_and_keeps_abs(self):
        names = {}
        exec("from polya import *", names)
        self.assertLessEqual(set(
            "Var Vars Func exp log abs minm maxm floor ceil root Forall Implies And Or Not solve "
            "Solver set_solver_type set_split_defaults".split()), set(names))
        self.assertIs(names["abs"], abs)

    def test_vars_gives_a_tuple_but_for_one_bare_name(self):
        for names, text in [("a b", "(a, b)"), (" a,b", "(a, b)"), ("a", "a"), ("a,", "(a,)")]:
            self.assertEqual(repr(Vars(names)), text)

    def test_solve_and_check_are_true_only_for_a_contradiction(self):
        self.assertIs(solve(0 < x, x < y, y**2 < x**2), True)
        self.assertIs(solve(0 < x, x < y), False)
        self.assertIs(Solver([x > 0, x < 0]).check(), True)
        self.assertIs(Solver([x > 0, x < 0], timeout=1e-12).check(), False)

    def test_each_way_to_add_is_used(self):
        solver = Solver()
        solver.add(x > 0, y > 0)
        solver.assume(x < y)
        solver.add_axiom(Forall([x, y], Implies(x < y, f(x) < f(y))))
        solver.add_clause(z == f(y), "z > f(y) + 1")
        solver.add_term(log(exp(x)))
        self.assertTrue(solver.prove(z > f(x)))
        self.assertFalse(solver.prove(z == f(y)))
        self.assertFalse(solver.check())
        solver.add_clause([z < f(x), x < 0])
        self.assertTrue(solver.check())

    def test_a_term_of_interest_reaches_the_search(self):
        seen = []
        solver = Solver([x > 0], [f(x)], [])
        solver.add_module(f, lambda board, t: seen.append(t))
        solver.check()
        self.assertTrue(seen)

    def test_defaults_reach_later_solvers_and_arguments_override_them(self):
        self.addCleanup(set_solver_type, None)
        self.addCleanup(set_split_defaults, None, None)
        set_solver_type("poly")
        set_split_defaults(1, 5)
        self.assertRaises(Error, set_split_defaults, 2, -1)
        self.assertRaises(Error, set_solver_type, "lrs")
        self.assertEqual(dict(Solver()._options),
                         {"engine": "geometric", "split-depth": "1", "split-breadth": "5"})
        self.assertEqual(dict(Solver(solver_type="fm", split_depth=0)._options),
                         {"engine": "fm", "split-depth": "0", "split-breadth": "5"})

    def test_each_engine_proves(self):
        for engine in ["fm", "poly", "simplex"]:
            self.assertTrue(Solver([1 < x, x < y], solver_type=engine).prove(x < y**3))

    def test_a_lack_of_memory_is_an_error_that_loses_nothing(self):
        solver = Solver(x > 1, memory="1M")
        self.assertRaisesRegex(Error, "memory", solver.add, "x" + " + x" * 100_000 + " < 0")
        self.assertEqual(solver.prove(x > 0).core, ("x > 1",))

    def test_a_timeout_is_positive(self):
        for timeout in [0, -1, float("nan"), float("inf")]:
            self.assertRaises(Error, Solver, timeout=timeout)


class StackTest(unittest.TestCase):
    def test_pop_takes_back_assumptions_and_names(self):
        solver = Solver(x > 0)
        solver.push()
        solver.add(Var("n", integer=True) > 0, x < 0)
        self.assertTrue(solver.check())
        solver.pop()
        self.assertEqual(solver.prove(Var("n") >= 1).answer, "false")
        self.assertRaisesRegex(Error, "no scope", solver.pop)

    def test_the_names_of_a_question_are_its_own(self):
        solver = Solver()
        self.assertTrue(solver.prove("int n, n > 0 => n >= 1"))
        self.assertEqual(solver.prove("n > 0 => n >= 1").answer, "false")

    def test_a_failed_call_changes_nothing(self):
        solver = Solver(x > 0)
        solver.push()
        solver.add(y > 0)
        self.assertRaises(Error, solver.add, x < 0, "int n", "z >")
        self.assertRaises(TypeError, solver.add, x < 0, 3)
        self.assertRaises(Error, solver.prove, "z >")
        self.assertEqual(set(solver.prove("false").counterexample), {"x", "y"})
        solver.pop()
        self.assertEqual(set(solver.prove("false").counterexample), {"x"})

    def test_a_copy_is_independent(self):
        solver = Solver(x > 0)
        for other in [copy.copy(solver), copy.deepcopy(solver)]:
            other.add(x < 0)
            self.assertTrue(other.check())
            self.assertFalse(solver.check())


def pigeons(count):
    """A true claim whose every proof by resolution is enormous."""
    places = [[f"p{i}_{j}" for j in range(count - 1)] for i in range(count)]
    parts = ["bool " + " ".join(itertools.chain(*places)), "f(x) > 0"]
    parts += [f"({' or '.join(row)})" for row in places]
    parts += [f"not ({a} and {b})" for hole in zip(*places)
              for a, b in itertools.combinations(hole, 2)]
    return ", ".join(parts) + " => false"


class ThreadTest(unittest.TestCase):
    def endless(self, interrupt):
        """A solver whose search of `pigeons` is interrupted from another thread, once begun."""
        solver = Solver(y > 1, timeout=3600)
        timer = threading.Timer(0.05, interrupt, [solver])
        solver.add_module(f, lambda board, t: timer.ident or timer.start())
        self.addCleanup(timer.join)
        return solver

    def test_ctrl_c_ends_a_search_and_leaves_the_solver_usable(self):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        solver = self.endless(lambda solver: signal.raise_signal(signal.SIGINT))
        self.assertRaises(KeyboardInterrupt, solver.prove, pigeons(20))
        self.assertEqual(solver.prove(y > 0).core, ("y > 1",))

    def test_another_thread_runs_during_a_search_and_can_cancel_it(self):
        solver = self.endless(Solver.cancel)
        self.assertEqual(solver.prove(pigeons(20)).reason, "cancelled")
        solver.cancel()
        self.assertTrue(solver.prove(y > 0))

    def test_threads_that_share_a_solver_each_get_their_own_answer(self):
        solver = Solver(y > 1)

        def ask(k):
            solver.add(Var(f"v{k}") == k)
            return (solver.prove(x != k).counterexample[x], solver.bounds(y + k).low,
                    polya.bounds(x > k, x).low)

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(ask, range(40))), [(k, k + 1, k) for k in range(40)])
