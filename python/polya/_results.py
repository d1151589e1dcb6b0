"""Answers. They are plain values, which outlast their solver and any change to it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from . import _display, _numerals
from ._display import Line
from ._errors import Error
from ._nodes import Node
from ._problem import Finding, Outcome, Problem
from ._terms import Formula, Term, joined, number
from ._values import Counterexample, Range, Table, Value

_SIGNS = {"LT": "<", "LE": "<=", "GT": ">", "GE": ">=", "EQ": "="}
_MOST_SHOWN = 20  # assumptions, in a notebook


def _written(node: Node) -> str:
    return str(node._value) if node._op == "TEXT" else repr(node)


class Result:
    """The answer to a claim. It is true only if the claim was proved.

    `answer` is "proved", "false" or "unknown". `reason` is a word for why the search stopped.
    """

    def __init__(self, problem: Problem, goal: Formula, outcome: Outcome) -> None:
        self.answer = outcome.answer
        self.reason = outcome.reason
        self._problem = problem
        self._goal = goal
        self._outcome = outcome

    @property
    def explanation(self) -> str | None:
        """For a person: the proof, the counterexample, or why there is neither."""
        return self._outcome.explanation

    @property
    def certificate(self) -> str | None:
        """The proof, for the checker."""
        return self._outcome.certificate

    @cached_property
    def coq(self) -> str | None:
        """A Coq file that states and proves the claim. The first use searches for the proof again.

        Raises Error if the proof has a step that cannot be written for Coq.
        """
        if not self:
            return None
        session = self._problem.load()
        if self._problem.decide(session, self._goal) != "proved":
            raise Error("the proof was not found again in time")
        return session.write("polya_coq")

    @property
    def core(self) -> tuple[str, ...] | None:
        """The name, or else the text, of each assumption that the proof uses."""
        return self._outcome.core

    @property
    def counterexample(self) -> Counterexample | None:
        """A dict of each name's exact value."""
        return self._outcome.counterexample

    def __bool__(self) -> bool:
        return self.answer == "proved"

    def __repr__(self) -> str:
        return f"<Result: {self.answer}{f' ({self.reason})' if self.reason else ''}>"

    def __str__(self) -> str:
        if self.answer == "unknown":
            return f"unknown: {self.explanation}".rstrip()
        return self.answer if self else f"false\n{self.explanation}".rstrip()

    def _repr_latex_(self) -> str | None:
        return _display.latex(self._lines())

    def _repr_html_(self) -> str | None:
        return _display.html(self._lines())

    def _lines(self) -> list[Line]:
        assumptions = self._problem.assumptions()
        lines = [Line(_written(formula), "assuming") for formula in assumptions[:_MOST_SHOWN]]
        if len(assumptions) > _MOST_SHOWN:
            lines.append(Line(note=f"and {len(assumptions) - _MOST_SHOWN} more"))
        lines.append(Line(_written(self._goal), self.answer, strong=True))
        if self:
            return lines + _display.proof_lines(self.explanation or "")
        notes = [line.strip() for line in (self.explanation or "").splitlines()]
        if self.counterexample is not None:
            notes = [note for note in notes if note.startswith("note: ")]
            for name, value in self.counterexample.items():
                lines += _value_lines(_display.quoted(name), value)
        return lines + [Line(note=note) for note in notes]


def _value_text(value: Value) -> str:
    if isinstance(value, Fraction):
        return _numerals.write(value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def _value_lines(name: str, value: Value | Table) -> list[Line]:
    if not isinstance(value, Table):
        return [Line(f"{name} = {_value_text(value)}")]
    lines = [Line(f"{name}({', '.join(map(_value_text, point))}) = {_value_text(result)}")
             for point, result in value.points.items()]
    parameters = ", ".join(f"x{index + 1}" for index in range(value.arity))
    general = f"{name}({'x' if value.arity == 1 else parameters}) = {_value_text(value.otherwise)}"
    return [*lines, Line(general, note="elsewhere" if lines else "")]


class Bounds(Result):
    """The best interval that was proved for a term. It is true unless `answer` is "unknown".

    `answer` is "bounded", "unknown" or "contradictory". `reason` is None unless a limit cut the
    search short. The explanation and the certificate come from a proof of the interval, which is
    made when one is first asked for.
    """

    def __init__(self, problem: Problem, term: Term, finding: Finding) -> None:
        interval = finding.ranges[0] or Range(None, None, False, False, False)
        self.answer = finding.answer
        self.reason = finding.reason
        self.low = interval.low
        self.high = interval.high
        self.low_strict = interval.low_strict
        self.high_strict = interval.high_strict
        self._problem = problem
        self._term = term
        # With no ends this is `false`, which contradictory assumptions prove.
        ends = [Formula(op, [term, number(end)]) for op, end in self._ends()]
        self._goal = joined("AND" if ends else "OR", ends)

    def _ends(self) -> list[tuple[str, Fraction]]:
        ends = [("GT" if self.low_strict else "GE", self.low),
                ("LT" if self.high_strict else "LE", self.high)]
        return [(op, end) for op, end in ends if end is not None]

    @cached_property
    def _outcome(self) -> Outcome:  # type: ignore[override]
        if not self:
            return Outcome("unknown", explanation=f"{self}\n")
        return self._problem.prove(self._problem.load(), self._goal)

    def __bool__(self) -> bool:
        return self.answer != "unknown"

    def __repr__(self) -> str:
        return f"<Bounds: {self}>"

    def __str__(self) -> str:
        if self.answer == "contradictory":
            return "the hypotheses are contradictory"
        term = _written(self._term)
        ends = [(_SIGNS[op], _numerals.write(end)) for op, end in self._ends()]
        if not ends:
            return f"no bound on {term} was found"
        if self.low == self.high:
            return f"{term} = {ends[0][1]}"
        low = f"{ends[0][1]} {ends[0][0].replace('>', '<')} " if len(ends) == 2 else ""
        return f"{low}{term} {ends[-1][0]} {ends[-1][1]}"

    def _lines(self) -> list[Line]:
        lines = [Line(str(self)) if self.answer == "bounded" else Line(note=str(self))]
        return lines + ([Line(note=f"cut short: {self.reason}")] if self.reason else [])


@dataclass(frozen=True)
class Comparison:
    """The ranges of c for which s <= c*t and s >= c*t were proved; None for no c.

    `answer`, `reason` and its truth are as for Bounds.
    """

    answer: str
    reason: str | None
    at_most: Range | None
    at_least: Range | None

    def __bool__(self) -> bool:
        return self.answer != "unknown"
