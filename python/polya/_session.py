"""One C solver, and the translation of nodes into its terms.

A session is used by one thread at a time. After an exception its assumptions may be half changed,
so its owner throws it away.
"""

from __future__ import annotations

import os
from fractions import Fraction
from typing import Any, Callable, Sequence

from . import _numerals
from ._errors import Error
from ._extension import ffi, lib
from ._nodes import QUANTIFIERS, Node, Symbol, flattener, fold, free_symbols
from ._terms import Formula
from ._values import Counterexample, read_table, read_value
from ._vocabulary import Var, symbol_facts

_WORD = 2**63


def encode(text: str) -> bytes:
    if "\0" in text:  # C would silently stop there
        before = text[:text.index("\0")].replace("\r\n", "\n").replace("\r", "\n").split("\n")
        raise Error("the text has a null character", len(before), len(before[-1]) + 1)
    return text.encode("utf-8", "surrogateescape")


def decode(pointer: Any) -> str:
    return str(ffi.string(pointer).decode("utf-8", "surrogateescape"))


def _quoted(name: str) -> bytes:
    return b'"' + b"".join(b"\\x%02X" % byte for byte in encode(name)) + b'"'


def text_of(node: Node) -> str:
    """In the language of claims. A very long or deep expression is cut, and ends in `...`."""
    session = Session()
    return decode(session.checked(lib.polya_term_text(session.solver, session.make(node))))


class Cancellation:
    """A flag without a lock, so that a signal handler may set it too."""

    requested = False


class Session:
    def __init__(self) -> None:
        caller = lib.caller_new()
        if not caller:
            raise MemoryError
        self._caller = ffi.gc(caller, lib.caller_free)
        self.solver = lib.caller_solver(caller)
        self.cancellation = Cancellation()
        self._modules: list[Callable[[Any], None]] = []
        # These three are in order of entry, so that a pop can take off their ends.
        self._declared: dict[str, tuple[Symbol, int]] = {}
        self._origins: dict[str, str] = {}
        self._free: dict[str, Symbol] = {}  # not only bound; their traits are assumed
        self._marks: list[tuple[int, int, int]] = []

    # ---- Errors ----

    def error(self) -> Error:
        message = ffi.string(lib.polya_error_message(self.solver)).decode("utf-8", "replace")
        return Error(message or "memory ran out", lib.polya_error_line(self.solver) or None,
                     lib.polya_error_column(self.solver) or None)

    def checked(self, result: Any) -> Any:
        """For the functions that fail with the zero of their type."""
        if not result:
            raise self.error()
        return result

    def _succeed(self, status: int) -> None:
        self.checked(status == lib.POLYA_OK)

    # ---- Calls on the solver's thread (native/call.h) ----

    def call(self, kind: int, terms: Sequence[int] = (), texts: Sequence[str] = (),
             **fields: Any) -> Any:
        """Returns the finished Call. An exception from a signal handler or a module ends it."""
        # The locals own the memory that the call points to.
        handles = ffi.new("polya_term[]", list(terms))
        strings = dict(zip(("text", "certificate"), (ffi.new("char[]", encode(t)) for t in texts)))
        fields.update(strings, kind=kind, terms=handles, count=len(terms))
        call = ffi.new("Call *", fields)
        try:
            fault = lib.caller_start(self._caller, call)
            if fault:
                raise OSError(fault, f"polya cannot start a thread: {os.strerror(fault)}")
            self._wait(call)
        finally:
            lib.caller_finish(self._caller)
        self.checked(call.result)
        return call

    def _wait(self, call: Any) -> None:
        while (state := lib.caller_wait(self._caller)) != lib.CALL_DONE:
            if self.cancellation.requested:
                lib.polya_cancel(self.solver)
            if state == lib.CALL_NEEDS_MODULE:
                self._modules[call.module](call.board)
                lib.caller_module_done(self._caller)

    def write(self, function: str) -> str:
        """The text that a function such as polya_certificate gives for the latest answer."""
        return decode(self.call(lib.CALL_WRITE, write=ffi.addressof(lib, function)).written)

    # ---- Terms ----

    def make(self, root: Node) -> int:
        return fold(root, flattener(root), self._make_one)

    def _make_one(self, node: Node, args: list[int]) -> int:
        op = node._op
        if op == "NUMBER":
            return self._number(node._value)
        if op == "DOMAIN":
            return args[0]
        if op == "TEXT":
            kind = lib.CALL_PARSE_FORMULA if isinstance(node, Formula) else lib.CALL_PARSE_TERM
            return int(self.call(kind, texts=[node._value]).result)
        if op in QUANTIFIERS:  # the library copies the body, recursively
            return int(self.call(lib.CALL_MAKE, args, op=getattr(lib, f"POLYA_OP_{op}")).result)
        if op == "SYMBOL" and not args:
            return self._declare(node._value)
        if op == "SYMBOL":
            op, args = "APPLY", [self._declare(node._value), *args]
        elif op == "SUB":  # see flattener
            op = "ADD"
        code = getattr(lib, f"POLYA_OP_{op}")
        return int(self.checked(lib.polya_make(self.solver, code, len(args), args)))

    def _number(self, value: Fraction) -> int:
        if abs(value.numerator) < _WORD and value.denominator < _WORD:
            return int(self.checked(
                lib.polya_fraction(self.solver, value.numerator, value.denominator)))
        _numerals.check_size(value)
        term = lib.polya_parse_term(self.solver, _numerals.write(value).encode())
        if not term:
            raise Error(self.error().message)  # the position is in no text of the user's
        return int(term)

    def _declare(self, symbol: Symbol) -> int:
        name = symbol.name
        if name not in self._declared:
            sort = getattr(lib, f"POLYA_{symbol.sort}")
            handle = lib.polya_declare(self.solver, encode(name), sort, symbol.arity, ffi.NULL)
            self._declared[name] = symbol, self.checked(handle)
        known, handle = self._declared[name]
        if known.arity != symbol.arity:
            raise Error(f"`{name}` is used with {known.arity} and with {symbol.arity} arguments")
        origin = symbol.origin and self._origins.setdefault(name, symbol.origin)
        if (known.sort, known.traits, origin) != (symbol.sort, symbol.traits, symbol.origin):
            raise Error(f"two symbols with different sorts or assumptions are named `{name}`")
        return int(handle)

    def admit(self, node: Node) -> int:
        """Makes a term that is part of the problem, and assumes the traits of its new symbols."""
        handle = self.make(node)
        for name, symbol in free_symbols(node).items():
            if name not in self._free:
                self._free[name] = symbol
                if symbol.traits:
                    self._assume(self.make(symbol_facts(symbol)), None)
        return handle

    # ---- Assumptions and options ----

    def _assume(self, handle: int, name: str | None) -> None:
        self._succeed(lib.polya_assume(self.solver, handle, encode(name) if name else ffi.NULL))

    def assume(self, formula: Formula, name: str | None = None) -> None:
        if formula._op == "TEXT" and name is None:  # it may have declarations
            self.call(lib.CALL_ASSUME_TEXT, texts=[formula._value])
        else:
            self._assume(self.admit(formula), name)

    def add_term(self, term: Node) -> None:
        self._succeed(lib.polya_add_term(self.solver, self.admit(term)))

    def add_module(self, name: str, arity: int, module: Callable[[Any], None]) -> None:
        self._succeed(lib.caller_add_module(self._caller, encode(name), arity))
        self._modules.append(module)

    def set_option(self, name: str, value: str) -> None:
        self._succeed(lib.polya_set_option(self.solver, encode(name), encode(value)))

    def push(self) -> None:
        self._succeed(lib.polya_push(self.solver))
        self._marks.append((len(self._declared), len(self._origins), len(self._free)))

    def pop(self) -> None:
        self._succeed(lib.polya_pop(self.solver))
        tables: list[dict[str, Any]] = [self._declared, self._origins, self._free]
        for table, size in zip(tables, self._marks.pop()):
            while len(table) > size:
                table.popitem()

    # ---- The latest answer ----

    def names(self) -> list[str]:
        names: list[str] = []
        while name := lib.polya_symbol_name(self.solver, len(names)):
            names.append(decode(name))
        return names

    def core(self) -> tuple[str, ...]:
        core: list[str] = []
        while member := lib.polya_core(self.solver, len(core), ffi.NULL):
            core.append(decode(member))
        return tuple(core)

    def counterexample(self, description: str, texts: Sequence[str]) -> Counterexample:
        """`texts` are the parts of the problem that were given as text."""
        values = Counterexample()
        for name in self.names():
            # The library's quantifiers are made from declared variables, which stay declared.
            only_bound = name in self._declared and name not in self._free
            if only_bound and not any(name in text for text in texts):
                continue
            handle = self._variable(name)
            if handle:
                text = self.checked(lib.polya_value(self.solver, handle))
                values[name] = read_value(decode(text))
            else:
                values[name] = read_table(text_of(Var(name)), description)
        return values

    def _variable(self, name: str) -> int:
        """0 for a function. The library does not tell the sort of a name, but its readers know."""
        quoted = _quoted(name)
        return int(lib.polya_parse_term(self.solver, quoted)
                   or lib.polya_parse_formula(self.solver, quoted))
