"""The solver, and the functions that ask one question of a new one."""

from __future__ import annotations

import operator
import threading
from typing import Callable, Iterable, TypeVar, Union

from ._errors import Error
from ._extension import lib
from ._problem import Entry, Module, Problem
from ._results import Bounds, Comparison, Result
from ._session import Cancellation, Session
from ._terms import Formula, FormulaLike, Term, TermLike, as_formula, as_term
from ._vocabulary import Func, checked_name, listed, spread

T = TypeVar("T")
Statement = Union[FormulaLike, str]
Statements = Union[Statement, Iterable[Statement]]
Quantity = Union[TermLike, str]

_ENGINES = {"simplex": "simplex", "fm": "fm", "poly": "geometric", "geometric": "geometric"}

# Options for the solvers that are made from now on: the package's only global state.
_defaults: dict[str, str | None] = {}


def _engine(solver_type: str | None) -> str | None:
    if solver_type is not None and solver_type not in _ENGINES:
        raise Error(f"the solver type is 'simplex', 'fm' or 'poly', not {solver_type!r}")
    return solver_type and _ENGINES[solver_type]


def _count(limit: int | None) -> str | None:
    return None if limit is None else str(operator.index(limit))


def _seconds(timeout: float | None) -> str | None:
    if timeout is None:
        return None
    if isinstance(timeout, (bool, str)):
        raise TypeError(f"a timeout is a number of seconds, not {type(timeout).__name__}")
    # The library takes 0 for no deadline, which a caller whose time has run out does not mean.
    if not 0 < float(timeout) < float("inf"):
        raise Error("a timeout is a positive number of seconds, or None for the default effort")
    return repr(float(timeout))


def _given(options: dict[str, str | None]) -> dict[str, str]:
    return {name: value for name, value in options.items() if value is not None}


def _set_defaults(options: dict[str, str | None]) -> None:
    Problem(tuple(_given(options).items()), (), ()).load()  # the library judges the values
    _defaults.update(options)


def set_solver_type(solver_type: str | None) -> None:
    """Sets the engine of later solvers: 'fm', 'poly', or 'simplex', which None also means."""
    _set_defaults({"engine": _engine(solver_type)})


def set_split_defaults(split_depth: int | None, split_breadth: int | None) -> None:
    """Limits the case splits of later solvers. None is no limit, as at first."""
    _set_defaults({"split-depth": _count(split_depth), "split-breadth": _count(split_breadth)})


def _statement(value: object) -> Formula:
    return Formula("TEXT", value=value) if isinstance(value, str) else as_formula(value)


def _quantity(value: object) -> Term:
    return Term("TEXT", value=value) if isinstance(value, str) else as_term(value)


class Solver:
    """A stack of assumptions, of which questions can be asked.

    A call that raises, or is interrupted, changes nothing. Threads that share a solver take turns.
    """

    def __init__(self, assertions: Statements = (),
                 terms: Union[Quantity, Iterable[Quantity]] = (), axioms: Statements = (), *,
                 split_depth: int | None = None, split_breadth: int | None = None,
                 solver_type: str | None = None, timeout: float | None = None,
                 memory: str | None = None, check: bool = False) -> None:
        own = {
            "engine": _engine(solver_type),
            "split-depth": _count(split_depth),
            "split-breadth": _count(split_breadth),
            "timeout": _seconds(timeout),
            "memory": None if memory is None else str(memory),
            "check": "true" if check else None,
        }
        self._options = tuple({**_given(dict(_defaults)), **_given(own)}.items())
        self._modules: list[Module] = []
        self._entries: list[Entry] = []
        self._session: Session | None = None
        self._lock = threading.RLock()
        self._busy = False
        self._cancellation = Cancellation()
        formulas = [_statement(formula) for formula in listed(assertions) + listed(axioms)]
        self._enter([*map(Entry, formulas), *(Entry(_quantity(term)) for term in listed(terms))])

    def __reduce__(self) -> tuple[object, ...]:
        """A copy gets the record, and never shares the C solver."""
        with self._lock:
            return type(self), (), self._problem()

    def __setstate__(self, problem: Problem) -> None:
        self._options = problem.options
        self._modules, self._entries = list(problem.modules), list(problem.entries)
        self._session = None

    def _problem(self) -> Problem:
        return Problem(self._options, tuple(self._modules), tuple(self._entries))

    def _use(self, action: Callable[[Session], T]) -> T:
        """Lends the session. If the action raises, the next one gets a new session."""
        with self._lock:
            if self._busy:
                raise Error("a solver cannot be used by its own module, or by a signal handler "
                            "that has interrupted it")
            session, self._session = self._session, None
            try:
                self._busy, self._cancellation.requested = True, False
                session = session or self._problem().load()
                session.cancellation = self._cancellation
                result = action(session)
                self._session = session
                return result
            finally:
                self._busy = False

    def _enter(self, entries: list[Entry]) -> None:
        def enter(session: Session) -> None:
            for entry in entries:
                entry.enter(session)
            self._entries += entries

        self._use(enter)

    def add(self, *formulas: Statements, name: str | None = None) -> None:
        """Assumes the formulas. Explanations and cores call them by `name`."""
        label = None if name is None else checked_name(name)
        self._enter([Entry(_statement(formula), label) for formula in spread(formulas)])

    assume = add

    def add_axiom(self, *axioms: Statements, name: str | None = None) -> None:
        """The same as `add`, which takes quantified formulas too."""
        self.add(*axioms, name=name)

    def add_clause(self, *literals: Statements) -> None:
        """Assumes that at least one of the formulas holds."""
        self.add(Formula("OR", [_statement(literal) for literal in spread(literals)]))

    def add_term(self, *terms: Union[Quantity, Iterable[Quantity]]) -> None:
        """Tells the search to consider terms that are in no assumption."""
        self._enter([Entry(_quantity(term)) for term in spread(terms)])

    def add_module(self, function: Func, module: Callable[..., object]) -> None:
        """From now on, through pops, the function means what `module(board, *arguments)` says."""
        if not isinstance(function, Func) or not callable(module):
            raise TypeError("add_module takes a Func and a callable")
        if function.arity is None:
            raise Error(f"a module's function needs its arity, as in Func({function.name!r}, 1)")
        entry = Module(function.name, function.arity, module)

        def enter(session: Session) -> None:
            entry.enter(session)
            self._modules.append(entry)

        self._use(enter)

    def push(self) -> None:
        self._enter([Entry(None)])

    def pop(self) -> None:
        """Takes back the assumptions, terms and names since the matching push."""
        def leave(session: Session) -> None:
            session.pop()
            start = len(self._entries) - 1
            while self._entries[start].node is not None:
                start -= 1
            del self._entries[start:]

        self._use(leave)

    def check(self) -> bool:
        """Whether the assumptions were proved contradictory. `prove("false")` tells more."""
        def ask(session: Session) -> bool:
            answer = self._problem().decide(session, None)
            session.pop()
            return answer == "proved"

        return self._use(ask)

    def prove(self, claim: Statement) -> Result:
        """Whether the claim follows from the assumptions, which it leaves as they are."""
        goal = _statement(claim)

        def ask(session: Session) -> Result:
            problem = self._problem()
            return Result(problem, goal, problem.prove(session, goal))

        return self._use(ask)

    def bounds(self, term: Quantity) -> Bounds:
        """The best interval that can be proved for the term."""
        subject = _quantity(term)

        def ask(session: Session) -> Bounds:
            problem = self._problem()
            return Bounds(problem, subject, problem.find_bounds(session, [subject]))

        return self._use(ask)

    def compare(self, s: Quantity, t: Quantity) -> Comparison:
        """The ranges of c for which s <= c*t and s >= c*t can be proved."""
        subjects = [_quantity(s), _quantity(t)]
        finding = self._use(lambda session: self._problem().find_bounds(session, subjects))
        return Comparison(finding.answer, finding.reason, *finding.ranges)

    def cancel(self) -> None:
        """From any thread: the question under way, if there is one, ends as unknown."""
        self._cancellation.requested = True


def prove(claim: Statement, hypotheses: Statements = (), *, timeout: float | None = None,
          check: bool = False) -> Result:
    """Whether the claim follows from the hypotheses."""
    return Solver(hypotheses, timeout=timeout, check=check).prove(claim)


def bounds(hypotheses: Statements, term: Quantity, *, timeout: float | None = None,
           check: bool = False) -> Bounds:
    """The best interval that can be proved for the term."""
    return Solver(hypotheses, timeout=timeout, check=check).bounds(term)


def compare(hypotheses: Statements, s: Quantity, t: Quantity, *, timeout: float | None = None,
            check: bool = False) -> Comparison:
    """The ranges of c for which s <= c*t and s >= c*t can be proved."""
    return Solver(hypotheses, timeout=timeout, check=check).compare(s, t)


def solve(*comparisons: Statements) -> bool:
    """Whether the comparisons were proved contradictory."""
    return Solver(spread(comparisons)).check()


def verify(problem: str, certificate: str) -> bool:
    """Whether the checker confirms every goal of a claim, a file of claims or an SMT-LIB script."""
    if not isinstance(problem, str) or not isinstance(certificate, str):
        raise TypeError("verify takes the text of a problem and of a certificate")
    call = Session().call(lib.CALL_VERIFY, texts=[problem, certificate])
    return bool(call.result == lib.POLYA_VALID)
