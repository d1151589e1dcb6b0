"""Restates a problem for a peer, which lacks some of polya's built-in functions.

What can be defined is defined. Any other function is left arbitrary, and the usual facts are
asserted of its applications. Each fact is true, so `unsat` carries over; `sat` may not.
"""

import re
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product
from typing import Iterator, Union

Term = Union[str, tuple["Term", ...]]

TOKEN = re.compile(r';.*|\|[^|]*\||"[^"]*"|[()]|[^\s();|"]+')
NUMERAL = re.compile(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
SYNONYMS = {"ln": "log", "atan": "arctan", "pow": "^", "pi": "real.pi"}
NATIVE: dict[str, set[str]] = {"z3": set(), "cvc5": {"exp", "sin", "cos", "arctan", "real.pi"}}

# Each is a term in the argument, which is bound to `a!`.
DEFINITIONS = {
    "floor": "(to_real (to_int a!))",
    "ceil": "(- (to_real (to_int (- a!))))",
}
COMPOSITES = {
    "tan": "(/ (sin $) (cos $))",
    "sinh": "(/ (- (exp $) (exp (- $))) 2.0)",
    "cosh": "(/ (+ (exp $) (exp (- $))) 2.0)",
    "tanh": "(/ (sinh $) (cosh $))",
    "sqrt": "(^ $ (/ 1 2))",
    "cbrt": "(^ $ (/ 1 3))",
}

# Facts about f(x) = fx, and about it together with g(y) = gy.
FACTS = {
    "exp": ["(< 0.0 {fx})", "(<= (+ {x} 1.0) {fx})",
            "(= (<= {x} 0.0) (<= {fx} 1.0))", "(= (>= {x} 0.0) (>= {fx} 1.0))"],
    "log": ["(<= (+ {fx} 1.0) {x})", "(<= {x} (+ 1.0 (* {x} {fx})))",
            "(= (<= {x} 1.0) (<= {fx} 0.0))", "(= (>= {x} 1.0) (>= {fx} 0.0))"],
    "sin": ["(<= (abs {fx}) 1.0)", "(<= (abs {fx}) (abs {x}))"],
    "cos": ["(<= (abs {fx}) 1.0)"],
    "arctan": ["(< (abs {fx}) 1.5708)", "(<= (abs {fx}) (abs {x}))",
               "(= (>= {x} 0.0) (>= {fx} 0.0))"],
}
SAME_ORDER = "(and (= (<= {0} {1}) (<= {2} {3})) (= (>= {0} {1}) (>= {2} {3})))"
PAIR_FACTS = {
    ("exp", "exp"): SAME_ORDER.format("{x}", "{y}", "{fx}", "{gy}"),
    ("arctan", "arctan"): SAME_ORDER.format("{x}", "{y}", "{fx}", "{gy}"),
    ("log", "log"): "(or (<= {x} 0.0) (<= {y} 0.0) "
                    + SAME_ORDER.format("{x}", "{y}", "{fx}", "{gy}") + ")",
    ("exp", "log"): "(or (<= {y} 0.0) " + SAME_ORDER.format("{x}", "{gy}", "{fx}", "{y}") + ")",
    ("sin", "cos"): "(or (distinct {x} {y}) (= 1.0 (+ (* {fx} {fx}) (* {gy} {gy}))))",
}
BUILT_IN = {*SYNONYMS, *DEFINITIONS, *COMPOSITES, *FACTS, "min", "max", "^", "real.pi"}


def read(text: str) -> list[Term]:
    open_lists: list[list[Term]] = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            open_lists.append([])
        elif token == ")":
            if len(open_lists) == 1:
                raise ValueError("a closing bracket has no opening one")
            closed = tuple(open_lists.pop())
            open_lists[-1].append(closed)
        elif not token.startswith(";"):
            open_lists[-1].append(token)
    if len(open_lists) > 1:
        raise ValueError("a bracket is never closed")
    return open_lists[0]


def write(term: Term) -> str:
    return term if isinstance(term, str) else f"({' '.join(write(part) for part in term)})"


def atoms(term: Term) -> Iterator[str]:
    if isinstance(term, str):
        yield term
    else:
        for part in term:
            yield from atoms(part)


def rational(term: Term) -> Fraction | None:
    match term:
        case str() if NUMERAL.fullmatch(term):
            return Fraction(term)
        case ("-", inner) if (value := rational(inner)) is not None:
            return -value
        case ("/", top, bottom):
            numerator, denominator = rational(top), rational(bottom)
            if numerator is not None and denominator:
                return numerator / denominator
    return None


def standard(atom: str) -> Term:
    """polya also reads `0.`, `.5`, `-1` and `1e-3`, which a peer may refuse."""
    if re.fullmatch(r"\d+(\.\d+)?", atom) or not NUMERAL.fullmatch(atom):
        return atom
    if atom.startswith("-"):
        return ("-", standard(atom[1:]))
    value = Fraction(atom)
    top = f"{value.numerator}.0"
    return top if value.denominator == 1 else ("/", top, f"{value.denominator}.0")


def bound_by(term: tuple[Term, ...]) -> set[str]:
    if term[0] in ("let", "forall", "exists"):
        return {write(binding[0]) for binding in term[1]}
    return {write(binding[0]) for binding in term[2]} if term[0] == "define-fun" else set()


@dataclass(frozen=True)
class Restated:
    script: str
    logic: str
    is_exact: bool  # whether `sat` carries over too


class Restater:
    def __init__(self, commands: list[Term], peer: str) -> None:
        used = set(atoms(tuple(commands)))
        own = {write(command[1]) for command in commands
               if write(command[0]).startswith(("declare-", "define-"))}
        self.peer = peer
        self.built_in = BUILT_IN - own
        # Without binders an application can be a constant, which keeps the problem polynomial:
        # there z3 has a complete procedure.
        self.has_binders = not used.isdisjoint(("let", "forall", "exists", "define-fun"))
        self.declarations: dict[str, None] = {}
        self.facts: dict[str, None] = {}
        self.values: dict[str, dict[str, str]] = {}  # by function, then by argument

    def term(self, term: Term, bound: set[str]) -> Term:
        if isinstance(term, str):
            is_pi = term in ("pi", "real.pi") and term in self.built_in - bound
            return self.pi() if is_pi else standard(term)
        if not term:
            return term
        inner = bound | bound_by(term)
        head = term[0]
        if not isinstance(head, str) or head not in self.built_in or head in inner:
            return tuple(self.term(part, inner) for part in term)
        arguments = [write(self.term(part, inner)) for part in term[1:]]
        return read(self.call(SYNONYMS.get(head, head), arguments, bound))[0]

    def pi(self) -> str:
        if "real.pi" in NATIVE[self.peer]:
            return "real.pi"
        self.declarations["(declare-const pi! Real)"] = None
        self.facts["(< 3.1415926 pi! 3.1415927)"] = None
        return "pi!"

    def call(self, name: str, arguments: list[str], bound: set[str]) -> str:
        first, *rest = arguments
        if name in ("min", "max"):
            if not rest:
                return first
            order = "<" if name == "min" else ">"
            others = self.call(name, rest, bound)
            return f"(let ((a! {first}) (b! {others})) (ite ({order} a! b!) a! b!))"
        if name in DEFINITIONS:
            return f"(let ((a! {first})) {DEFINITIONS[name]})"
        if name in COMPOSITES:
            return self.compose(read(COMPOSITES[name])[0], first, bound)
        if name == "^":
            return self.power(first, rest[0], bound)
        return self.apply(name, first, bound)

    def compose(self, pattern: Term, argument: str, bound: set[str]) -> str:
        if isinstance(pattern, str):
            return argument if pattern == "$" else pattern
        head, *parts = (self.compose(part, argument, bound) for part in pattern)
        return self.call(head, parts, bound) if head in BUILT_IN else write((head, *parts))

    def power(self, base: str, exponent: str, bound: set[str]) -> str:
        value = rational(read(exponent)[0])
        if value is None:
            logarithm = self.apply("log", base, bound)
            positive = self.apply("exp", f"(* {exponent} {logarithm})", bound)
            return f"(ite (> {base} 0.0) {positive} {self.unspecified(base, exponent)})"
        if value == 0:
            return f"(ite (= {base} 0.0) {self.unspecified(base, exponent)} 1.0)"
        if value.denominator > 1:
            base = self.apply(f"root{value.denominator}", base, bound)
        if abs(value.numerator) > 1:
            base = f"(^ {base} {abs(value.numerator)})"
        return base if value > 0 else f"(/ 1.0 {base})"

    def unspecified(self, base: str, exponent: str) -> str:
        if not self.has_binders:
            return self.constant(f"power!{len(self.declarations)}")
        self.declarations["(declare-fun power! (Real Real) Real)"] = None
        return f"(power! {base} {exponent})"

    def constant(self, name: str) -> str:
        self.declarations[f"(declare-const {name} Real)"] = None
        return name

    def apply(self, name: str, argument: str, bound: set[str]) -> str:
        if name in NATIVE[self.peer]:
            return f"({name} {argument})"
        if self.has_binders:
            self.declarations[f"(declare-fun {name}! (Real) Real)"] = None
        if not bound.isdisjoint(atoms(read(argument)[0])):
            self.facts[f"(forall ((x! Real)) {self.fact(name, 'x!', f'({name}! x!)')})"] = None
            return f"({name}! {argument})"
        known = self.values.setdefault(name, {})
        if argument not in known:
            known[argument] = (f"({name}! {argument})" if self.has_binders
                               else self.constant(f"{name}!{len(known)}"))
            self.facts[self.fact(name, argument, known[argument])] = None
        return known[argument]

    def fact(self, name: str, x: str, fx: str) -> str:
        if name.startswith("root"):
            degree = int(name.removeprefix("root"))
            equation = f"(= {x} (^ {fx} {degree}))"
            return equation if degree % 2 else f"(or (< {x} 0.0) (and (<= 0.0 {fx}) {equation}))"
        if name == "log" and "exp" in NATIVE[self.peer]:
            return f"(or (<= {x} 0.0) (= {x} (exp {fx})))"
        facts = f"(and true {' '.join(FACTS[name])})".format(x=x, fx=fx)
        return f"(or (<= {x} 0.0) {facts})" if name == "log" else facts

    def pair_facts(self) -> Iterator[str]:
        for (f, these), (g, those) in product(self.values.items(), repeat=2):
            pairs = (combinations(these.items(), 2) if f == g
                     else product(these.items(), those.items()))
            for (x, fx), (y, gy) in pairs:
                if f == g:
                    yield f"(or (distinct {x} {y}) (= {fx} {gy}))"
                if (f, g) in PAIR_FACTS:
                    yield PAIR_FACTS[f, g].format(x=x, fx=fx, y=y, gy=gy)


def narrow_logic(script: str, peer: str) -> str:
    """A peer starts sooner, and chooses its methods better, if it is told what is absent."""
    commands = read(script)
    used = set(atoms(tuple(commands)))
    quantifiers = not used.isdisjoint(("forall", "exists"))
    functions = any(command[0] == "declare-fun" and command[2] for command in commands)
    integers = not used.isdisjoint(("Int", "to_int", "to_real", "is_int", "div", "mod"))
    if peer == "z3":
        # It knows `^` under ALL alone.
        return "ALL" if quantifiers or functions or integers or "^" in used else "QF_NRA"
    transcendental = not used.isdisjoint(NATIVE[peer])
    return ("" if quantifiers else "QF_") + ("UF" if functions else "") + (
        "NIRA" if integers else "NRA") + ("T" if transcendental else "")


def restate(text: str, peer: str) -> Restated:
    """Raises ValueError unless the text is a script with one `check-sat`."""
    commands = [command for command in read(text)
                if command and command[0] not in ("set-logic", "set-info", "exit")]
    if commands.count(("check-sat",)) != 1:
        raise ValueError("it needs exactly one (check-sat)")
    commands = commands[:commands.index(("check-sat",))]
    restater = Restater(commands, peer)
    body = [write(restater.term(command, set())) for command in commands]
    facts = [f"(assert {fact})" for fact in (*restater.facts, *restater.pair_facts())]
    script = "\n".join([*restater.declarations, *body, *facts, "(check-sat)\n"])
    logic = narrow_logic(script, peer)
    return Restated(f"(set-logic {logic})\n{script}", logic, not restater.declarations)
