"""Exact numbers from Python's numbers, and to and from text.

Integers pass through Decimal, because `int` and `str` refuse more than a few thousand digits.
"""

from __future__ import annotations

import numbers
import re
from decimal import Decimal, InvalidOperation
from fractions import Fraction

from ._errors import Error

MAX_DIGITS = 100_000  # the library's limit; conversions past it would only waste minutes
_TOO_LONG = f"a number has more than {MAX_DIGITS:,} digits"


def exact(value: object) -> Fraction | None:
    """The value of a number, which for a float is the decimal that it prints as; else None."""
    if isinstance(value, bool):
        return None
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, float):
        return from_decimal(float.__repr__(value))
    if isinstance(value, (Decimal, numbers.Real)):
        return from_decimal(str(value))
    return None


def from_decimal(text: str) -> Fraction:
    try:
        decimal = Decimal(text)
    except InvalidOperation:
        decimal = Decimal("nan")
    if not decimal.is_finite():
        raise Error(f"{text} is not a real number")
    if abs(decimal.adjusted()) > MAX_DIGITS:
        raise Error(_TOO_LONG)
    return Fraction(decimal)


def read(text: str) -> Fraction | None:
    """The value of text such as `-7/2`, or None if it has another form."""
    match = re.fullmatch(r"(-?[0-9]+)(?:/([0-9]+))?", text)
    return Fraction(int(Decimal(match[1])), int(Decimal(match[2] or 1))) if match else None


def write(value: Fraction) -> str:
    parts = [value.numerator] if value.denominator == 1 else [value.numerator, value.denominator]
    return "/".join(str(Decimal(part)) for part in parts)


def check_size(value: Fraction) -> None:
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > 4 * MAX_DIGITS:
        raise Error(_TOO_LONG)
