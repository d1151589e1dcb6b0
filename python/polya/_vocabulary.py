"""Variables, functions and connectives, under the names that the method's prototype gave them."""

from __future__ import annotations

import operator
from fractions import Fraction
from typing import Any, Iterable, Union

from ._errors import Error
from ._nodes import Symbol
from ._terms import (Formula, FormulaLike, Term, TermLike, as_formula, as_term, facts_about,
                     is_sympy, joined, number)

Formulas = Union[FormulaLike, Iterable[FormulaLike]]
Terms = Union[TermLike, Iterable[TermLike]]


def listed(items: Any) -> list[Any]:
    """The members of a collection, or else the one thing that was given."""
    is_collection = isinstance(items, Iterable) and not isinstance(items, (str, bytes))
    return list(items) if is_collection and not is_sympy(items) else [items]


def spread(arguments: tuple[Any, ...]) -> list[Any]:
    """The arguments of a function that takes several, or one collection of them."""
    return listed(arguments[0]) if len(arguments) == 1 else list(arguments)


def checked_name(name: object) -> str:
    if not isinstance(name, str):
        raise TypeError(f"a name is a string, not {type(name).__name__}")
    if not name or "\0" in name:
        raise Error("a name cannot be empty, or have a null character")
    return name


class Var(Term):
    """A real or integer variable. Those with the same name are the same, also in text."""

    __slots__ = ()

    def __init__(self, name: str, *, integer: bool = False) -> None:
        super().__init__("SYMBOL", value=Symbol(checked_name(name), "INT" if integer else "REAL"))

    @property
    def name(self) -> str:
        return str(self._value.name)


def Vars(names: str, *, integer: bool = False) -> Any:
    """A tuple of variables, from names between commas or spaces. One bare name gives its Var."""
    words = checked_name(names).replace(",", " ").split()
    variables = tuple(Var(word, integer=integer) for word in words)
    return variables[0] if len(words) == 1 and "," not in names else variables


class Func:
    """An uninterpreted function of reals. Without an arity, each problem settles it by use."""

    def __init__(self, name: str, arity: int | None = None, *, integer: bool = False) -> None:
        if arity is not None and operator.index(arity) < 1:
            raise Error("a function has at least one argument; Var makes a constant")
        self.name = checked_name(name)
        self.arity = arity
        self._sort = "INT" if integer else "REAL"

    def __call__(self, *arguments: TermLike) -> Term:
        if not arguments or self.arity not in (None, len(arguments)):
            wanted = "an argument" if self.arity in (None, 1) else f"{self.arity} arguments"
            raise TypeError(f"{self.name} takes {wanted}, not {len(arguments)}")
        symbol = Symbol(self.name, self._sort, len(arguments))
        return Term("SYMBOL", [as_term(argument) for argument in arguments], symbol)

    def __repr__(self) -> str:
        return self.name


pi = Term("PI")


def exp(t: TermLike) -> Term:
    return Term("EXP", [as_term(t)])


def log(t: TermLike) -> Term:
    """The natural logarithm; unspecified unless t > 0."""
    return Term("LOG", [as_term(t)])


def sqrt(t: TermLike) -> Term:
    """The nonnegative root; unspecified if t < 0."""
    return Term("SQRT", [as_term(t)])


def root(n: int, t: TermLike) -> Term:
    """The real nth root; unspecified if n is even and t < 0."""
    if operator.index(n) < 1:
        raise Error("the index of a root is a positive integer")
    return Term("POW", [as_term(t), number(Fraction(1, operator.index(n)))])


def sin(t: TermLike) -> Term:
    return Term("SIN", [as_term(t)])


def cos(t: TermLike) -> Term:
    return Term("COS", [as_term(t)])


def tan(t: TermLike) -> Term:
    return Term("TAN", [as_term(t)])


def arctan(t: TermLike) -> Term:
    return Term("ARCTAN", [as_term(t)])


def floor(t: TermLike) -> Term:
    return Term("FLOOR", [as_term(t)])


def ceil(t: TermLike) -> Term:
    return Term("CEIL", [as_term(t)])


def _extreme(op: str, arguments: tuple[Terms, ...]) -> Term:
    terms = [as_term(term) for term in spread(arguments)]
    if not terms:
        raise Error("minm and maxm need at least one term")
    return terms[0] if len(terms) == 1 else Term(op, terms)


def minm(*terms: Terms) -> Term:
    return _extreme("MIN", terms)


def maxm(*terms: Terms) -> Term:
    return _extreme("MAX", terms)


def If(condition: FormulaLike, then: TermLike, otherwise: TermLike) -> Term:
    return Term("ITE", [as_formula(condition), as_term(then), as_term(otherwise)])


def And(*formulas: Formulas) -> Formula:
    return joined("AND", [as_formula(formula) for formula in spread(formulas)])


def Or(*formulas: Formulas) -> Formula:
    return joined("OR", [as_formula(formula) for formula in spread(formulas)])


def Not(formula: FormulaLike) -> Formula:
    return ~as_formula(formula)


def Implies(premise: FormulaLike, conclusion: FormulaLike) -> Formula:
    return Formula("IMPLIES", [as_formula(premise), as_formula(conclusion)])


def Iff(left: FormulaLike, right: FormulaLike) -> Formula:
    return Formula("IFF", [as_formula(left), as_formula(right)])


def _quantified(op: str, variables: Terms, formula: FormulaLike) -> Formula:
    bound = list(dict.fromkeys(as_term(variable) for variable in listed(variables)))
    if any(term._op != "SYMBOL" or term._args for term in bound):
        raise TypeError("only a variable can be bound")
    body = as_formula(formula)
    facts = [facts_about(variable) for variable in bound if variable._value.traits]
    if facts:
        body = Implies(And(facts), body) if op == "FORALL" else And(*facts, body)
    return Formula(op, [*bound, body]) if bound else body


def Forall(variables: Terms, formula: FormulaLike) -> Formula:
    return _quantified("FORALL", variables, formula)


def Exists(variables: Terms, formula: FormulaLike) -> Formula:
    return _quantified("EXISTS", variables, formula)


def symbol_facts(symbol: Symbol) -> Formula:
    """What the traits of a free variable or a function say of it."""
    parameters = [Var(f"{symbol.name}_{index + 1}") for index in range(symbol.arity)]
    return Forall(parameters, facts_about(Term("SYMBOL", parameters, symbol)))
