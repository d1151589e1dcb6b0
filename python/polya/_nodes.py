"""Expressions as immutable graphs, which belong to no solver.

A graph may be very deep and may share its parts, so nothing here recurses, and each walk visits
a node once. Nodes are told apart by `id`, since `==` on terms makes a formula.
"""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from typing import Any, Callable, Iterator, NamedTuple, Sequence, TypeVar

T = TypeVar("T")

QUANTIFIERS = ("FORALL", "EXISTS")
_ASSOCIATIVE = ("ADD", "MUL", "MIN", "MAX", "AND", "OR")


class Symbol(NamedTuple):
    name: str
    sort: str = "REAL"  # of its value: REAL, INT or BOOL
    arity: int = 0
    traits: tuple[str, ...] = ()  # what SymPy assumes of its value, such as "positive"
    origin: str = ""  # differs between symbols that SymPy tells apart; empty for our own


class Node:
    """An operation and its arguments.

    `_op` is the name of a polya_op without its prefix, or one of:

        NUMBER   `_value` is a Fraction
        SYMBOL   `_value` is a Symbol, applied to the arguments
        TEXT     `_value` is claim syntax
        DOMAIN   the first argument, which means what SymPy does only where the second holds
    """

    __slots__ = ("_op", "_args", "_value", "_hash", "_partial")

    def __init__(self, op: str, args: Sequence[Node] = (), value: Any = None) -> None:
        self._op = op
        self._args = tuple(args)
        self._value = value
        # Python's own hash is the same for -1 and -2, and terms must not collide.
        key = f"{value.numerator:x}/{value.denominator:x}" if type(value) is Fraction else value
        self._hash: int = hash((op, key, *(arg._hash for arg in args)))
        self._partial: bool = op == "DOMAIN" or any(arg._partial for arg in args)

    def __deepcopy__(self: T, memo: object) -> T:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        rows: list[Row] = []

        def add_row(node: Node, args: list[int]) -> int:
            rows.append((type(node), node._op, args, node._value))
            return len(rows) - 1

        fold(self, arguments, add_row)
        return _from_rows, (rows,)


Row = tuple[type[Node], str, list[int], Any]


def _from_rows(rows: list[Row]) -> Node:
    nodes: list[Node] = []
    for kind, op, args, value in rows:
        node = kind.__new__(kind)
        Node.__init__(node, op, [nodes[index] for index in args], value)
        nodes.append(node)
    return nodes[-1]


def arguments(node: Node) -> Sequence[Node]:
    return node._args


def operands(node: Node) -> Sequence[Node]:
    """The arguments that make up a node's value."""
    return node._args[:1] if node._op == "DOMAIN" else node._args


def fold(root: Any, children: Callable[[Any], Sequence[Any]],
         combine: Callable[[Any, list[T]], T]) -> T:
    """Combines each node with the results for its children, from the leaves up, left to right."""
    done: dict[int, tuple[T, Any]] = {}  # the node is kept so that its id is not used again
    stack: list[tuple[Any, Sequence[Any] | None]] = [(root, None)]
    while stack:
        node, parts = stack.pop()
        if parts is not None:
            done[id(node)] = combine(node, [done[id(part)][0] for part in parts]), node
        elif id(node) not in done:
            parts = children(node)
            stack.append((node, parts))
            stack.extend((part, None) for part in reversed(parts))
    return done[id(root)][0]


def walk(root: Node) -> Iterator[Node]:
    seen = {id(root)}
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        for arg in reversed(node._args):
            if id(arg) not in seen:
                seen.add(id(arg))
                stack.append(arg)


def same(first: Node, second: Node) -> bool:
    """Whether the two were written in the same way."""
    seen = set()
    stack = [(first, second)]
    while stack:
        a, b = stack.pop()
        if a is b or (id(a), id(b)) in seen:
            continue
        if (a._hash, a._op, a._value, len(a._args)) != (b._hash, b._op, b._value, len(b._args)):
            return False
        seen.add((id(a), id(b)))
        stack.extend(zip(a._args, b._args))
    return True


def free_symbols(root: Node) -> dict[str, Symbol]:
    found: dict[str, Symbol] = {}
    seen = set()
    stack: list[tuple[Node, frozenset[str]]] = [(root, frozenset())]
    while stack:
        node, bound = stack.pop()
        if (id(node), bound) in seen:
            continue
        seen.add((id(node), bound))
        if node._op == "SYMBOL" and node._value.name not in bound:
            found.setdefault(node._value.name, node._value)
        elif node._op in QUANTIFIERS:
            bound = bound.union(variable._value.name for variable in node._args[:-1])
        stack.extend((arg, bound) for arg in reversed(node._args))
    return found


def flattener(root: Node) -> Callable[[Node], Sequence[Node]]:
    """The operands for a fold of `root` in which a chain such as `a + b - c` is one wide node.

    The library limits depth but not width. A part that is used twice stays a node of its own, or
    repeated doubling would grow exponentially. The operands of a SUB are to be added.
    """
    uses = Counter(id(arg) for node in walk(root) for arg in operands(node))

    def flat_operands(node: Node) -> Sequence[Node]:
        if node._op not in _ASSOCIATIVE and node._op != "SUB":
            return operands(node)
        family = ("ADD", "SUB") if node._op in ("ADD", "SUB") else (node._op,)
        parts = []
        stack = [node]
        while stack:
            part = stack.pop()
            if part is not node and (part._op not in family or uses[id(part)] > 1):
                parts.append(part)
            elif part._op == "SUB":
                stack += [Node("NEG", part._args[1:]), part._args[0]]
            else:
                stack.extend(reversed(part._args))
        return parts

    return flat_operands
