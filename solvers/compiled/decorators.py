"""Compiling loops with numba. Only kernel modules import this, and only `solvers.compiled` imports those.

A function is compiled as it is defined, for the types in its annotations. Kernels allocate nothing, so they run
without reference counting, which makes them quicker both to compile and to run.
"""

import inspect
import sys
import zlib
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, get_type_hints

import numba
from numba import types

_Function = TypeVar("_Function", bound=Callable[..., Any])
_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean, type(None): types.void}


def _numba_type(annotation: Any) -> Any:
    if annotation in _SCALARS:
        return _SCALARS[annotation]
    if hasattr(annotation, "__metadata__"):
        element, dimensions = annotation.__metadata__
        return types.Array(getattr(types, element), dimensions, "C")
    fields = get_type_hints(annotation, include_extras=True).values()
    return types.BaseTuple.from_types([_numba_type(field) for field in fields], annotation)


@cache
def _fingerprint(module: str) -> int:
    """numba notices a change only in a function's own file, but compiled code also holds what that file imports."""
    imported = {getattr(value, "__module__", None) or "" for value in vars(sys.modules[module]).values()}
    parts = [
        str(_fingerprint(name)) if name.endswith("_kernel") else inspect.getsource(sys.modules[name])
        for name in sorted((imported | {"solvers.compiled.arrays"}) - {module})
        if name.startswith("solvers.")
    ]
    return zlib.crc32("".join([inspect.getsource(sys.modules[module]), *parts]).encode())


def _compiler(**options: bool) -> Callable[[_Function], _Function]:
    def compile_(function: _Function) -> _Function:
        *arguments, result = map(_numba_type, get_type_hints(function, include_extras=True).values())
        function.__qualname__ += f"_{_fingerprint(function.__module__):x}"
        common: dict[str, Any] = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True, **options}
        try:
            compiled: Any = numba.njit(result(*arguments), cache=True, **common)(function)
        except RuntimeError:  # No folder can be written to, so there is no cache.
            compiled = numba.njit(result(*arguments), **common)(function)
        return compiled

    return compile_


# Python may call a kernel; only compiled code may call the other two.
kernel = _compiler(nogil=True)
helper = _compiler(no_cpython_wrapper=True)
inlined = _compiler(no_cpython_wrapper=True, forceinline=True)
