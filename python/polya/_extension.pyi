# The module that cffi generates from include/polya.h and python/native/call.h.
from typing import Any

ffi: Any
lib: Any
