"""Where a translated SymPy expression means what it did.

Outside its domain a root or a logarithm is complex in SymPy, and an unspecified real in polya.
The condition built here says that no such value matters: each is either inside its domain, or in
a part of the formula that the rest makes irrelevant, as in `x <= 0 or log(x) < x`.
"""

from __future__ import annotations

from typing import Optional, Sequence

from ._nodes import QUANTIFIERS, Node, fold, walk
from ._terms import Formula, joined

Condition = Optional[Formula]  # None is no condition


def condition_of(root: Node) -> Condition:
    return fold(root, _partial_arguments, _condition)


def _partial_arguments(node: Node) -> Sequence[Node]:
    return node._args if node._partial else ()


def stated_conditions(roots: Sequence[Node]) -> list[Node]:
    return [node._args[1] for root in roots for node in walk(root) if node._op == "DOMAIN"]


def _all(conditions: Sequence[Node | None]) -> Formula:
    return joined("AND", [condition for condition in conditions if isinstance(condition, Formula)])


def _condition(node: Node, inner: list[Condition]) -> Condition:
    if not node._partial:
        return None
    args = node._args
    if node._op == "DOMAIN":
        return _all([*inner, args[1]])
    if node._op == "ITE":
        return _all([inner[0], Formula("ITE", [args[0], _all(inner[1:2]), _all(inner[2:])])])
    if node._op in QUANTIFIERS:
        return Formula("FORALL", [*args[:-1], _all(inner[-1:])])
    if node._op in ("AND", "OR", "IMPLIES"):
        deciding = [_all([condition, _decides(node, index)])
                    for index, condition in enumerate(inner)]
        return joined("OR", [_all(inner), *deciding])
    return _all(inner)


def _decides(connective: Node, index: int) -> Node:
    """The formula that this argument settles the connective by itself."""
    by_truth = connective._op == "OR" or (connective._op == "IMPLIES" and index == 1)
    argument = connective._args[index]
    return argument if by_truth else Formula("NOT", [argument])
