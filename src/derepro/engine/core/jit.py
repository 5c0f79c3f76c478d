"""The decorators that hand code to Numba. Nothing here relaxes IEEE arithmetic."""

import hashlib
import os
import threading
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import binding
from numba.extending import register_jitable
from platformdirs import user_cache_path

from derepro.source import engine_digest

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without reference counts, which are atomic operations
# on every array passed. They stay ordinary Python functions when Python calls them.
_OPTIONS = {"error_model": "numpy", "_nrt": False}
_COMPILING = threading.Lock()


def kernel(function: Function) -> Function:
    """Compile `function` into its callers."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def subroutine(function: Function) -> Function:
    """Compile `function` once and call it: for code that is long or seldom runs."""
    return register_jitable(forceinline=False, **_OPTIONS)(function)


def allocating(function: Function) -> Function:
    """A subroutine that may create arrays."""
    return register_jitable(forceinline=False, _nrt=True)(function)


@kernel
def natural(index: int) -> int:
    """An index below 2^31, marked so that the compiler drops its test for negative ones."""
    return index & 0x7FFFFFFF


def cache_folder(family: str) -> Path:
    """One folder per engine version and CPU.

    Numba watches only the file of the entry point, and machines that share a cache folder race
    for its file names, so that one could load another's instructions.
    """
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("derepro")
    cpu = numba.config.CPU_NAME or binding.get_host_cpu_name()  # type: ignore[attr-defined]
    features = binding.get_host_cpu_features().flatten().encode()
    return Path(root) / f"{engine_digest(family)}-{cpu}-{hashlib.sha256(features).hexdigest()[:8]}"


def _compile(function: Callable[..., Any], family: str, arguments: Any) -> Callable[..., Any]:
    """The machine code itself: Numba's dispatcher would spend a millisecond a call on types."""
    config: Any = numba.config
    if config.DISABLE_JIT:
        return function
    default, config.CACHE_DIR = config.CACHE_DIR, str(cache_folder(family))
    try:
        options: dict[str, Any] = {"nogil": True, "no_cfunc_wrapper": True, **_OPTIONS}
        dispatcher: Any = numba.njit(cache=True, **options)(function)
    finally:
        config.CACHE_DIR = default
    kinds = tuple(dispatcher.typeof_pyval(argument) for argument in arguments)
    return cast(Callable[..., Any], dispatcher.compile(kinds))


def entry_point(family: str) -> Callable[[Function], Function]:
    """Compile a function that Python calls, always with the same types.

    It is cached on disk and releases the GIL.
    """

    def decorate(function: Function) -> Function:
        compiled: list[Callable[..., Any]] = []

        @wraps(function)
        def call(*arguments: Any) -> Any:
            with _COMPILING:
                if not compiled:
                    compiled.append(_compile(function, family, arguments))
            return compiled[0](*arguments)

        return cast(Function, call)

    return decorate
