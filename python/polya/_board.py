"""Modules written in Python, and the blackboard as they see it during one call."""

from __future__ import annotations

import threading
from typing import Any, Callable, Union

from ._errors import Error
from ._extension import ffi, lib
from ._nodes import Node
from ._session import encode, text_of
from ._terms import FormulaLike, Term, TermLike, as_formula, as_term
from ._values import Range, read_range
from ._vocabulary import Var


class _Stopped(BaseException):
    """Unwinds a module after a call on its board has failed. The library keeps the reason."""


def _text(value: object, convert: Callable[[object], Node]) -> bytes:
    if isinstance(value, str):
        return encode(value)
    node = convert(value)
    if node._partial:
        raise Error("a module cannot use SymPy's roots and logarithms")
    text = text_of(node)
    if text.endswith("..."):
        raise Error("the expression is too large for a module")
    return encode(text)


class Board:
    """What is known in the current case of the search. It lasts for one call of a module."""

    def __init__(self, pointer: Any, arity: int) -> None:
        self._pointer = pointer
        self._arity = arity
        self._lock = threading.RLock()

    def _call(self, function: Callable[..., int], *arguments: object) -> int:
        with self._lock:
            pointer = self._pointer
            if pointer is None:
                raise Error("a board lasts only for the call of the module that it was given to")
            result = function(pointer, *arguments)
            if lib.polya_board_applications(pointer) == 0:
                raise _Stopped
            return result

    def _name(self, application: int) -> tuple[Term, ...]:
        names = [f"_argument_{application}_{index}" for index in range(self._arity)]
        self._call(lib.polya_board_name, application, encode(", ".join(names)))
        return tuple(Var(name) for name in names)

    def applications(self) -> list[tuple[Term, ...]]:
        """The arguments of each application of the function; first, those of this call."""
        return [self._name(index) for index in range(self._call(lib.polya_board_applications))]

    def knows(self, formula: Union[FormulaLike, str]) -> bool:
        """Whether the formula is known to hold. False says nothing."""
        return bool(self._call(lib.polya_board_knows, _text(formula, as_formula)))

    def bounds(self, term: Union[TermLike, str]) -> Range | None:
        """The interval that the term is known to lie in; None if that is empty."""
        interval = ffi.new("polya_range *")
        with self._lock:
            self._call(lib.polya_board_bounds, _text(term, as_term), interval)
            return read_range(interval)

    def compare(self, s: Union[TermLike, str],
                t: Union[TermLike, str]) -> tuple[Range | None, Range | None]:
        """The ranges of c for which s <= c*t and s >= c*t are known; None for no c."""
        ranges = ffi.new("polya_range[2]")
        with self._lock:
            self._call(lib.polya_board_compare, _text(s, as_term), _text(t, as_term), ranges,
                       ranges + 1)
            return read_range(ranges[0]), read_range(ranges[1])

    def add(self, *formulas: Union[FormulaLike, str]) -> None:
        """Asserts what follows from the function's meaning and this call's answers so far."""
        for formula in formulas:
            self._call(lib.polya_board_assert, _text(formula, as_formula))

    def add_term(self, term: Union[TermLike, str]) -> None:
        self._call(lib.polya_board_add_term, _text(term, as_term))

    def split(self, comparison: Union[FormulaLike, str]) -> None:
        """Suggests a case split."""
        self._call(lib.polya_board_split, _text(comparison, as_formula))


def serve(module: Callable[..., object], arity: int, pointer: Any) -> None:
    board = Board(pointer, arity)
    try:
        module(board, *board._name(0))
    except _Stopped:
        pass
    finally:
        board._pointer = None
        with board._lock:
            pass  # another thread of the module's may be in the middle of a call
