"""SymPy's expressions as polya's. What would change its meaning on the way is refused.

Symbols range over the reals. A root or a logarithm may be complex in SymPy, so each carries the
condition under which it is not (see _domains).
"""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Callable, Sequence, cast

import sympy
from sympy.core.function import AppliedUndef

from . import _numerals
from ._errors import Error
from ._nodes import Node, Symbol, fold
from ._terms import TRAITS, Formula, Term, number
from ._vocabulary import (And, If, Iff, Implies, Not, Or, arctan, ceil, checked_name, cos, exp,
                          floor, log, maxm, minm, pi, sin, sqrt, tan)


def translate_term(expression: Any) -> Term:
    return _term(fold(expression, _parts, _translate))


def translate_formula(expression: Any) -> Formula:
    return _formula(fold(expression, _parts, _translate))


def _term(node: Node) -> Term:
    if not isinstance(node, Term):
        raise TypeError("expected a term or a number, found a SymPy formula")
    return node


def _formula(node: Node) -> Formula:
    """SymPy's plain symbols serve as propositions too."""
    if isinstance(node, Formula):
        return node
    if node._op != "SYMBOL" or node._args or node._value.traits or node._value.sort != "REAL":
        raise TypeError("expected a formula, found a SymPy term")
    return Formula("SYMBOL", value=node._value._replace(sort="BOOL"))


def _holds_of(assumptions: dict[str, bool]) -> dict[str, bool]:
    return dict(sympy.Symbol("x", **assumptions).assumptions0)


def _symbol(name: str, arity: int, assumptions: dict[str, bool], identity: str) -> Symbol:
    """Picks the few assumptions that imply all the others."""
    try:
        wanted = _holds_of({"real": True, **assumptions})
    except ValueError:
        wanted = {}
    if not wanted.get("real"):
        raise Error(f"the SymPy symbol `{name}` is not real")
    stated = {"real": True, "integer": True} if wanted.get("integer") else {"real": True}
    for trait in TRAITS:
        if wanted.get(trait) and not _holds_of(stated).get(trait):
            stated[trait] = True
    lost = sorted(wanted.items() - _holds_of(stated).items())
    if lost:
        words = [key for key, holds in lost if holds] or [f"not {key}" for key, _ in lost]
        raise Error(f"polya cannot express that `{name}` is {' and '.join(words)}")
    return Symbol(checked_name(name), "INT" if "integer" in stated else "REAL", arity,
                  tuple(trait for trait in stated if trait in TRAITS),
                  f"{identity} {sorted(assumptions.items())}")


def _known(assumptions: dict[str, bool | None]) -> dict[str, bool]:
    return {key: value for key, value in assumptions.items() if value is not None}


def _variable(symbol: Any) -> Term:
    identity = f"{type(symbol).__name__} {getattr(symbol, 'dummy_index', '')}"
    return Term("SYMBOL", value=_symbol(symbol.name, 0, _known(symbol.assumptions0), identity))


def _application(call: Any, args: list[Node]) -> Term:
    assumptions = _known(call.func.default_assumptions)
    symbol = _symbol(call.func.__name__, len(args), assumptions, "Function")
    return Term("SYMBOL", [_term(arg) for arg in args], symbol)


def _float(value: Any) -> Fraction:
    """One that came from Python means what it did there, although SymPy prints fewer digits."""
    is_double = value._prec == 53 and sympy.Float(float(value)) == value
    return _numerals.from_decimal(repr(float(value)) if is_double else str(value))


def _within(term: Term, condition: Formula) -> Term:
    return Term("DOMAIN", [term, condition])


def _power(power: Any, base: Term, exponent: Term) -> Term:
    term = sqrt(base) if power.exp == sympy.S.Half else base ** exponent
    constant = exponent._value if exponent._op == "NUMBER" else None
    if constant == 0:
        return number(1)
    if constant is not None and constant.denominator == 1:
        return term
    if power.base.is_Atom and power.base.is_positive:
        return term
    if constant is not None:
        return _within(term, base >= 0 if constant > 0 else base > 0)
    # 0**0 is 1 in SymPy, and unspecified in polya.
    if power.exp.is_integer:
        return _within(term, Or(base != 0, exponent > 0))
    return _within(term, Or(base > 0, And(base == 0, exponent > 0)))


def _is_reciprocal(factor: Any) -> bool:
    return bool(factor.is_Pow and factor.exp.is_Integer and factor.exp.is_negative)


def _product_of(factors: list[Term]) -> Term:
    if len(factors) > 1 and factors[0]._value == -1:
        return -_product_of(factors[1:])
    return Term("MUL", factors) if len(factors) > 1 else factors[0] if factors else number(1)


def _product(product: Any, factors: list[Term]) -> Term:
    """SymPy writes x/y as x * y**-1."""
    above, below = [], []
    for source, factor in zip(product.args, factors):
        if _is_reciprocal(source):
            base = _term(factor._args[0])
            below.append(base if source.exp == -1 else base ** -int(source.exp))
        else:
            above.append(factor)
    return _product_of(above) / _product_of(below) if below else _product_of(above)


def _logarithm(argument: Term, base: Term | None = None) -> Term:
    natural = _within(log(argument), argument > 0)
    return natural if base is None else natural / _logarithm(base)


def _remainder(mod: Any, dividend: Term, divisor: Term) -> Term:
    """Mod has the sign of the divisor, as % has; polya's own mod is never negative."""
    remainder = dividend % divisor
    return remainder if mod.args[1].is_Number and mod.args[1] != 0 else _within(
        remainder, divisor != 0)


def _piecewise(args: list[Node]) -> Term:
    values = [_term(value) for value in args[0::2]]
    conditions = [_formula(condition) for condition in args[1::2]]
    term = values[-1] if conditions[-1]._op == "TRUE" else _within(values[-1], conditions[-1])
    for value, condition in zip(reversed(values[:-1]), reversed(conditions[:-1])):
        term = If(condition, value, term)
    return term


def _exclusive(*formulas: Formula) -> Formula:
    result = formulas[0]
    for formula in formulas[1:]:
        result = Not(Iff(result, formula))
    return result


_CONSTANTS: dict[Any, Node] = {
    sympy.pi: pi, sympy.E: exp(1), sympy.true: Formula("TRUE"), sympy.false: Formula("FALSE"),
}

# By exact type: a subclass may mean something else.
_OF_TERMS: dict[Any, Callable[..., Any]] = {
    sympy.Add: lambda *terms: Term("ADD", terms),
    sympy.Abs: abs, sympy.Min: minm, sympy.Max: maxm, sympy.floor: floor, sympy.ceiling: ceil,
    sympy.frac: lambda t: t - floor(t),
    sympy.sign: lambda t: If(t > 0, 1, If(t < 0, -1, 0)),
    sympy.exp: exp, sympy.log: _logarithm,
    sympy.sin: sin, sympy.cos: cos, sympy.tan: tan, sympy.atan: arctan,
    sympy.cot: lambda t: cos(t) / sin(t),
    sympy.sec: lambda t: 1 / cos(t),
    sympy.csc: lambda t: 1 / sin(t),
    sympy.sinh: lambda t: (exp(t) - exp(-t)) / 2,
    sympy.cosh: lambda t: (exp(t) + exp(-t)) / 2,
    sympy.tanh: lambda t: (exp(t) - exp(-t)) / (exp(t) + exp(-t)),
    sympy.Lt: lambda s, t: s < t, sympy.Le: lambda s, t: s <= t,
    sympy.Gt: lambda s, t: s > t, sympy.Ge: lambda s, t: s >= t,
    sympy.Eq: lambda s, t: s == t, sympy.Ne: lambda s, t: s != t,
}

_OF_FORMULAS: dict[Any, Callable[..., Node]] = {
    sympy.And: And, sympy.Or: Or, sympy.Not: Not, sympy.Implies: Implies, sympy.Xor: _exclusive,
    sympy.Equivalent: lambda *formulas: And(map(Iff, formulas, formulas[1:])),
    sympy.ITE: lambda *formulas: Formula("ITE", formulas),
}


def _parts(expression: Any) -> Sequence[Any]:
    kind = type(expression)
    if kind is sympy.Piecewise:
        return [part for piece in expression.args for part in piece.args]
    if (kind in _OF_TERMS or kind in _OF_FORMULAS or kind in (sympy.Mul, sympy.Pow, sympy.Mod)
            or isinstance(expression, AppliedUndef)):
        return list(expression.args)
    return []


def _translate(expression: Any, args: list[Node]) -> Node:
    kind = type(expression)
    if kind in _OF_TERMS:
        return cast(Node, _OF_TERMS[kind](*map(_term, args)))
    if kind in _OF_FORMULAS:
        return _OF_FORMULAS[kind](*map(_formula, args))
    if kind is sympy.Mul:
        return _product(expression, [_term(arg) for arg in args])
    if kind is sympy.Pow:
        return _power(expression, *map(_term, args))
    if kind is sympy.Mod:
        return _remainder(expression, *map(_term, args))
    if kind is sympy.Piecewise:
        return _piecewise(args)
    if isinstance(expression, AppliedUndef):
        return _application(expression, args)
    return _atom(expression)


def _atom(expression: Any) -> Node:
    if isinstance(expression, sympy.Symbol):
        return _variable(expression)
    if isinstance(expression, sympy.Rational):
        return number(Fraction(int(expression.p), int(expression.q)))
    if isinstance(expression, sympy.Float):
        return number(_float(expression))
    if expression.is_Atom and expression in _CONSTANTS:
        return _CONSTANTS[expression]
    what = expression if expression.is_Atom else type(expression).__name__
    raise Error(f"SymPy's `{what}` has no counterpart in polya")
