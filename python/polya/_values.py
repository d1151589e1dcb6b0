"""The library's exact values, which come as text, as Python objects. Nothing is rounded."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Union

from . import _numerals
from ._errors import Error
from ._extension import ffi


@dataclass(frozen=True)
class Exact:
    """A value that is not written as a fraction, such as `sqrt(2)`, in the language of claims."""

    text: str

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"Exact({self.text!r})"


Value = Union[Fraction, bool, Exact]


@dataclass(frozen=True)
class Table:
    """A function: its values at some tuples of arguments, and a formula for all the others.

    The formula's variable is `x`, or with several arguments `x1`, `x2` and so on.
    """

    arity: int
    points: dict[tuple[Value, ...], Value]
    otherwise: Value


@dataclass(frozen=True)
class Range:
    """An interval, or a range of coefficients (docs/bounds.md). An end that it lacks is None."""

    low: Fraction | None
    high: Fraction | None
    low_strict: bool
    high_strict: bool
    strict_inside: bool


class Counterexample(dict[str, Union[Value, Table]]):
    """Values by name. A variable or a function stands for its name."""

    def __getitem__(self, key: object) -> Any:
        return super().__getitem__(_name_of(key))

    def __contains__(self, key: object) -> bool:
        return super().__contains__(_name_of(key))

    def get(self, key: object, default: Any = None) -> Any:
        return super().get(_name_of(key), default)


def _name_of(key: object) -> Any:
    # SymPy's f(x) has the name of f, but not its value.
    is_application = isinstance(getattr(key, "args", None), tuple) and getattr(key, "args")
    return key if is_application else getattr(key, "name", key)


def read_range(raw: Any) -> Range | None:
    """None if it is empty."""
    if raw.empty:
        return None
    low, high = (_numerals.read(ffi.string(end).decode()) if end else None
                 for end in (raw.low, raw.high))
    return Range(low, high, bool(raw.low_strict), bool(raw.high_strict), bool(raw.strict_inside))


def read_value(text: str) -> Value:
    if text in ("true", "false"):
        return text == "true"
    fraction = _numerals.read(text)
    return Exact(text) if fraction is None else fraction


def _split(text: str, separator: str) -> list[str]:
    """Splits outside brackets."""
    parts, start, depth = [], 0, 0
    for match in re.finditer(rf"[()]|{separator}", text):
        depth += {"(": 1, ")": -1}.get(match[0], 0)
        if depth == 0 and match[0] == separator:
            parts.append(text[start:match.start()])
            start = match.end()
    return [*parts, text[start:]]


def read_table(name: str, description: str) -> Table:
    """Finds a line such as `f(0) = 3, otherwise f(x) = x` in a counterexample's description.

    `name` is spelt as in claims, with quotes if it needs them.
    """
    head, value = re.escape(name), r"[^=:\n]*?"
    point = rf"{head}\(({value})\) = ({value}), (?=(?:otherwise )?{head}\()"
    line = (rf"^  (?:{point})*(?:otherwise )?"
            rf"{head}\((?P<parameters>x[x0-9, ]*)\) = (?P<rest>{value})$")
    match = re.search(line, description, re.MULTILINE)
    if not match:
        raise Error(f"the counterexample gives no table for `{name}`")
    points = {tuple(map(read_value, _split(arguments, ", "))): read_value(result)
              for arguments, result in re.findall(point, match[0])}
    return Table(match["parameters"].count("x"), points, read_value(match["rest"]))
