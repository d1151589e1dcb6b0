"""Proves inequalities between real expressions.

>>> prove("0 < x < y => x^2 < y^2").answer
'proved'

The names in `__all__` are the whole interface; the modules inside the package are private.
"""

from builtins import abs

from ._board import Board
from ._errors import Error
from ._extension import ffi as _ffi
from ._extension import lib as _lib
from ._results import Bounds, Comparison, Result
from ._solver import (Solver, bounds, compare, prove, set_solver_type, set_split_defaults, solve,
                      verify)
from ._terms import Formula, Term
from ._values import Exact, Range, Table
from ._vocabulary import (And, Exists, Forall, Func, If, Iff, Implies, Not, Or, Var, Vars, arctan,
                          ceil, cos, exp, floor, log, maxm, minm, pi, root, sin, sqrt, tan)

__version__: str = _ffi.string(_lib.polya_version()).decode()

__all__ = [
    "prove", "bounds", "compare", "solve", "verify", "Solver", "Board", "Error",
    "set_solver_type", "set_split_defaults",
    "Result", "Bounds", "Comparison", "Range", "Exact", "Table",
    "Term", "Formula", "Var", "Vars", "Func",
    "abs", "minm", "maxm", "floor", "ceil", "sqrt", "root", "exp", "log",
    "sin", "cos", "tan", "arctan", "pi", "If",
    "And", "Or", "Not", "Implies", "Iff", "Forall", "Exists",
]
