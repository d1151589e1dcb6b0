"""Terms and formulas, with Python's operators.

The rule throughout: where Python would silently change what was written, raise an error instead.
"""

from __future__ import annotations

import opcode
import sys
from fractions import Fraction
from types import FrameType
from typing import TYPE_CHECKING, Any, Callable, NoReturn, SupportsFloat, Union

from . import _display, _numerals
from ._errors import Error
from ._nodes import Node, Symbol, same

if TYPE_CHECKING:
    from typing import Protocol

    class SymPyObject(Protocol):
        @property
        def free_symbols(self) -> Any: ...


TermLike = Union["Term", SupportsFloat]
FormulaLike = Union["Formula", "SymPyObject"]


class Expression(Node):
    __slots__ = ()

    def __hash__(self) -> int:
        return self._hash

    def __repr__(self) -> str:
        from ._session import text_of  # which builds on this module
        try:
            return text_of(self)
        except Error as error:
            return f"<{type(self).__name__}: {error}>"

    def _repr_latex_(self) -> str | None:
        text = repr(self)
        return None if text.startswith("<") else _display.latex([_display.Line(text)])


class Term(Expression):
    """A real or integer expression. Operators and polya's functions make these."""

    __slots__ = ()
    __hash__ = Expression.__hash__

    def _with(self, op: str, other: object, reflected: bool = False) -> Term:
        term = to_term(other)
        if term is None:
            return NotImplemented
        left, right = (term, self) if reflected else (self, term)
        if op == "FLOOR_DIV":
            return Term("FLOOR", [left / right])
        if op == "REMAINDER":
            return left - right * (left // right)
        return Term(op, [left, right])

    def _compared(self, op: str, other: object) -> Formula:
        term = to_term(other)
        if term is None:
            return NotImplemented
        return Formula(op, [self, term])

    def __add__(self, other: TermLike) -> Term:
        return self._with("ADD", other)

    def __radd__(self, other: TermLike) -> Term:
        starts_sum = type(other) is int and other == 0
        return self if starts_sum else self._with("ADD", other, True)

    def __sub__(self, other: TermLike) -> Term:
        return self._with("SUB", other)

    def __rsub__(self, other: TermLike) -> Term:
        return self._with("SUB", other, True)

    def __mul__(self, other: TermLike) -> Term:
        return self._with("MUL", other)

    def __rmul__(self, other: TermLike) -> Term:
        return self._with("MUL", other, True)

    def __truediv__(self, other: TermLike) -> Term:
        return self._with("DIV", other)

    def __rtruediv__(self, other: TermLike) -> Term:
        return self._with("DIV", other, True)

    def __floordiv__(self, other: TermLike) -> Term:
        return self._with("FLOOR_DIV", other)

    def __rfloordiv__(self, other: TermLike) -> Term:
        return self._with("FLOOR_DIV", other, True)

    def __mod__(self, other: TermLike) -> Term:
        return self._with("REMAINDER", other)

    def __rmod__(self, other: TermLike) -> Term:
        return self._with("REMAINDER", other, True)

    def __pow__(self, other: TermLike) -> Term:
        return self._with("POW", other)

    def __rpow__(self, other: TermLike) -> Term:
        return self._with("POW", _unrounded_base(other, sys._getframe().f_back), True)

    def __neg__(self) -> Term:
        return Term("NEG", [self])

    def __pos__(self) -> Term:
        return self

    def __abs__(self) -> Term:
        return Term("ABS", [self])

    def __floor__(self) -> Term:
        return Term("FLOOR", [self])

    def __ceil__(self) -> Term:
        return Term("CEIL", [self])

    def __lt__(self, other: TermLike) -> Formula:
        return self._compared("LT", other)

    def __le__(self, other: TermLike) -> Formula:
        return self._compared("LE", other)

    def __gt__(self, other: TermLike) -> Formula:
        return self._compared("GT", other)

    def __ge__(self, other: TermLike) -> Formula:
        return self._compared("GE", other)

    def __eq__(self, other: object) -> Formula:  # type: ignore[override]
        return self._compared("EQ", other)

    def __ne__(self, other: object) -> Formula:  # type: ignore[override]
        return self._compared("NE", other)

    def __bool__(self) -> NoReturn:
        raise TypeError("a term has no truth value")

    def __xor__(self, other: NoReturn) -> NoReturn:
        raise TypeError("a power is written x**2 in Python, not x^2")

    __rxor__ = __xor__

    def __and__(self, other: NoReturn) -> NoReturn:
        raise TypeError("& and | bind more tightly than comparisons: write (0 < x) & (x < y)")

    __rand__ = __or__ = __ror__ = __and__


class Formula(Expression):
    """A statement about terms. Comparisons, `&`, `|`, `~` and polya's connectives make these."""

    __slots__ = ()
    __hash__ = Expression.__hash__

    def __and__(self, other: FormulaLike) -> Formula:
        return Formula("AND", [self, as_formula(other)])

    def __rand__(self, other: FormulaLike) -> Formula:
        return as_formula(other) & self

    def __or__(self, other: FormulaLike) -> Formula:
        return Formula("OR", [self, as_formula(other)])

    def __ror__(self, other: FormulaLike) -> Formula:
        return as_formula(other) | self

    def __invert__(self) -> Formula:
        return Formula("NOT", [self])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        return same(self, other)

    def __bool__(self) -> bool:
        # Containers ask whether two terms are the same. `t == t` is true in any reading; that two
        # terms differ may be told only to `in`, since `x == y == z` would lose a half by it.
        if self._op == "EQ" and same(*self._args):
            return True
        if self._op == "EQ" and _is_testing_membership(sys._getframe().f_back):
            return False
        raise TypeError(
            "a formula has no truth value in Python. For a chain such as 0 < x < y, write "
            "And(0 < x, x < y); for `and`, `or`, `not`, `if`, min and max, write And, Or, Not, If, "
            "minm and maxm; to ask whether it holds, call prove")


def _is_testing_membership(frame: FrameType | None) -> bool:
    return frame is not None and opcode.opname[frame.f_code.co_code[frame.f_lasti]] == "CONTAINS_OP"


def _unrounded_base(base: object, frame: FrameType | None) -> object:
    """`Fraction(1, 3) ** x` rounds the base to a float before it asks x. This gets it back."""
    if frame is not None and frame.f_code is getattr(Fraction.__pow__, "__code__", None):
        return frame.f_locals[frame.f_code.co_varnames[0]]
    return base


def number(value: Fraction | int) -> Term:
    return Term("NUMBER", value=Fraction(value))


def is_sympy(value: object) -> bool:
    """Never imports SymPy: whoever has one of its objects has done so."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def to_term(value: object) -> Term | None:
    if isinstance(value, Term):
        return value
    if is_sympy(value):
        from ._sympy import translate_term
        return translate_term(value)
    fraction = _numerals.exact(value)
    return None if fraction is None else number(fraction)


def as_term(value: object) -> Term:
    term = to_term(value)
    if term is None:
        raise TypeError(f"expected a term or a number, found {type(value).__name__}")
    return term


def as_formula(value: object) -> Formula:
    if isinstance(value, Formula):
        return value
    if is_sympy(value):
        from ._sympy import translate_formula
        return translate_formula(value)
    if isinstance(value, bool):
        raise TypeError(f"expected a formula, found {value}: Python has already decided this "
                        "comparison. For SymPy's terms, write Eq(a, b) or Ne(a, b)")
    raise TypeError(f"expected a formula, found {type(value).__name__}")


def joined(op: str, formulas: list[Formula]) -> Formula:
    """AND or OR of any number of formulas."""
    return formulas[0] if len(formulas) == 1 else Formula(op, formulas)


TRAITS: dict[str, Callable[[Term], Formula]] = {
    "positive": lambda t: t > 0,
    "negative": lambda t: t < 0,
    "zero": lambda t: t == 0,
    "nonnegative": lambda t: t >= 0,
    "nonpositive": lambda t: t <= 0,
    "nonzero": lambda t: t != 0,
    "even": lambda t: Term("MOD", [t, number(2)]) == 0,
    "odd": lambda t: Term("MOD", [t, number(2)]) == 1,
    "noninteger": lambda t: Term("FLOOR", [t]) != t,
}


def facts_about(term: Term) -> Formula:
    """What the traits of a symbol say of this variable or application."""
    symbol: Symbol = term._value
    return joined("AND", [TRAITS[trait](term) for trait in symbol.traits])
