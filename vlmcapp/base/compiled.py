"""Kernels are compiled through this decorator."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile on first call, release the GIL while running, and keep the machine code on disk.

    Kernels run in ordinary threads: Numba's ``parallel=True`` is unsafe when several threads
    call it, as a server's sessions do. Numba caches beside the source, or in the user's cache
    folder where that is read-only. It notices changes to a kernel's own file only, so a kernel
    calls no kernel from another file. Nor does it define inner functions: inlining one makes Numba
    drop writes to arrays that were unpacked from a tuple.
    """
    compile_with: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    try:
        return cast(F, numba.njit(cache=True, **compile_with)(function))
    except RuntimeError:  # No folder at all is writable: compile afresh in each process.
        return cast(F, numba.njit(**compile_with)(function))
