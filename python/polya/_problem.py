"""What a solver has been told, as plain data, and the questions that can be asked of it.

The record is the truth, and a session only follows it. So a session can be thrown away after any
exception, and a result can ask its question again when its solver has moved on.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Callable, NamedTuple, Sequence

from ._board import serve
from ._domains import condition_of, stated_conditions
from ._errors import Error
from ._extension import lib
from ._nodes import Node
from ._session import Session
from ._terms import Formula, joined
from ._values import Counterexample, Range, read_range

_ANSWERS = {lib.POLYA_PROVED: "proved", lib.POLYA_FALSE: "false", lib.POLYA_UNKNOWN: "unknown"}
_FINDINGS = {
    lib.POLYA_BOUNDED: "bounded",
    lib.POLYA_NO_BOUND: "unknown",
    lib.POLYA_CONTRADICTORY: "contradictory",
}
_REASONS = {
    lib.POLYA_REASON_NONE: None,
    lib.POLYA_REASON_EFFORT: "effort",
    lib.POLYA_REASON_TIMEOUT: "timeout",
    lib.POLYA_REASON_CANCELLED: "cancelled",
    lib.POLYA_REASON_MEMORY: "memout",
    lib.POLYA_REASON_TOO_LARGE: "too-large",
    lib.POLYA_REASON_REJECTED: "rejected",
}


class Entry(NamedTuple):
    """An assumption; a term of interest; or, with no node, the start of a scope."""

    node: Node | None
    name: str | None = None

    def enter(self, session: Session) -> None:
        if self.node is None:
            session.push()
        elif isinstance(self.node, Formula):
            session.assume(self.node, self.name)
        else:
            session.add_term(self.node)


class Module(NamedTuple):
    name: str
    arity: int
    function: Callable[..., object]

    def enter(self, session: Session) -> None:
        session.add_module(self.name, self.arity, partial(serve, self.function, self.arity))


class Outcome(NamedTuple):
    answer: str
    reason: str | None = None
    explanation: str | None = None
    certificate: str | None = None
    core: tuple[str, ...] | None = None
    counterexample: Counterexample | None = None


class Finding(NamedTuple):
    answer: str
    reason: str | None
    ranges: tuple[Range | None, ...]


@dataclass(frozen=True)
class Problem:
    options: tuple[tuple[str, str], ...]
    modules: tuple[Module, ...]
    entries: tuple[Entry, ...]

    def load(self) -> Session:
        session = Session()
        for name, value in self.options:
            session.set_option(name, value)
        for module in self.modules:
            module.enter(session)
        for entry in self.entries:
            entry.enter(session)
        return session

    def assumptions(self) -> list[Formula]:
        return [entry.node for entry in self.entries if isinstance(entry.node, Formula)]

    def decide(self, session: Session, goal: Formula | None) -> str:
        """Answers whether the goal follows, or with none, whether there is a contradiction.

        This opens a scope for the question, in which the session holds the answer.
        """
        subjects = [] if goal is None else [goal]
        doubt = self._doubt(session, subjects)
        session.push()
        if doubt is not None:
            session.assume(doubt)
        answer = _search(session, goal)
        # A counterexample inside the domains is one in SymPy too; a proof there is not enough.
        if doubt is not None and answer == "proved":
            raise self._outside_domain(subjects)
        return answer

    def prove(self, session: Session, goal: Formula) -> Outcome:
        outcome = self._outcome(session, self.decide(session, goal), goal)
        session.pop()
        return outcome

    def find_bounds(self, session: Session, terms: Sequence[Node]) -> Finding:
        """The interval of one term, or the comparisons of two."""
        if self._doubt(session, terms) is not None:
            raise self._outside_domain(terms)
        session.push()
        handles = [session.admit(term) for term in terms]
        call = session.call(lib.CALL_BOUNDS if len(terms) == 1 else lib.CALL_COMPARE, handles)
        ranges = tuple(read_range(call.ranges[index]) for index in range(len(terms)))
        finding = Finding(_FINDINGS[call.result], _reason(session), ranges)
        session.pop()
        return finding

    def _outcome(self, session: Session, answer: str, goal: Formula) -> Outcome:
        if answer == "proved":
            return Outcome(answer, None, session.write("polya_explanation"),
                           session.write("polya_certificate"), session.core())
        if answer == "unknown":
            return Outcome(answer, _reason(session), session.write("polya_unknown_text"))
        description = session.write("polya_counterexample")
        texts = [node._value for formula in (*self.assumptions(), goal)
                 for node in (formula, *formula._args) if node._op == "TEXT"]
        return Outcome(answer, explanation=description,
                       counterexample=session.counterexample(description, texts))

    def _doubt(self, session: Session, subjects: Sequence[Node]) -> Formula | None:
        """The condition that SymPy's values are real, unless that is proved (see _domains)."""
        nodes = [node for node in (*self.assumptions(), *subjects) if node._partial]
        if not nodes:
            return None
        condition = joined("AND", [c for c in map(condition_of, nodes) if c is not None])
        careful = replace(self, entries=tuple(map(_where_defined, self.entries))).load()
        careful.cancellation = session.cancellation
        return None if _search(careful, condition) == "proved" else condition

    def _outside_domain(self, subjects: Sequence[Node]) -> Error:
        needs = list(dict.fromkeys(stated_conditions([*subjects, *self.assumptions()])))
        listing = "; ".join(map(repr, needs[:4])) + ("; ..." if len(needs) > 4 else "")
        return Error("a SymPy expression may be complex or undefined here. It needs these, which "
                     f"polya could not prove from the assumptions: {listing}")


def _where_defined(entry: Entry) -> Entry:
    """An assumption may not vouch for its own domain."""
    if not isinstance(entry.node, Formula):
        return entry
    condition = condition_of(entry.node)
    return entry if condition is None else Entry(Formula("IMPLIES", [condition, entry.node]))


def _search(session: Session, goal: Formula | None) -> str:
    if goal is None:
        call = session.call(lib.CALL_CHECK)
    elif goal._op == "TEXT":
        call = session.call(lib.CALL_PROVE_TEXT, texts=[goal._value])
    else:
        call = session.call(lib.CALL_PROVE, [session.admit(_opened(session, goal))])
    _reason(session)
    return _ANSWERS[call.result]


def _opened(session: Session, goal: Node) -> Node:
    """Frees the variables of a universal goal, if they are new, so that they get values."""
    if goal._op != "FORALL":
        return goal
    *variables, body = goal._args
    if not set(session.names()).isdisjoint(variable._value.name for variable in variables):
        return goal
    for variable in variables:
        session.admit(variable)
    return body


def _reason(session: Session) -> str | None:
    """Why the latest search stopped. A module's bad text is the programmer's error."""
    reason = lib.polya_unknown_reason(session.solver)
    if reason == lib.POLYA_REASON_MODULE:
        raise Error(session.write("polya_unknown_text").strip())
    return _REASONS.get(reason, "incomplete")
