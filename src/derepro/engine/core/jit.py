"""The decorators that hand code to Numba. Nothing here relaxes IEEE arithmetic."""

import hashlib
import os
import sys
import tempfile
import threading
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import binding
from numba.extending import register_jitable
from platformdirs import user_cache_path

from derepro.engine.core.interrupts import keeping_interrupts
from derepro.source import engine_digest

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without reference counts, which are atomic operations
# on every array passed. They stay ordinary Python functions when Python calls them.
_OPTIONS = {"error_model": "numpy", "_nrt": False}
_ENTRY_OPTIONS: dict[str, Any] = {"nogil": True, "no_cfunc_wrapper": True, **_OPTIONS}
_COMPILING = threading.Lock()
_SAID_NO_CACHE = "DEREPRO_SAID_NO_CACHE"  # in the environment, so that child processes keep quiet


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
    """One folder per CPU and version of the engine and of Numba.

    Numba watches only the file of the entry point, and machines that share a cache folder race
    for its file names, so that one could load another's instructions.
    """
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("derepro")
    cpu = numba.config.CPU_NAME or binding.get_host_cpu_name()  # type: ignore[attr-defined]
    features = binding.get_host_cpu_features().flatten().encode()
    versions = f"{engine_digest(family)}-{numba.__version__}"
    return Path(root) / f"{versions}-{cpu}-{hashlib.sha256(features).hexdigest()[:8]}"


def _say_no_cache(family: str, cause: object) -> None:
    if _SAID_NO_CACHE not in os.environ:
        os.environ[_SAID_NO_CACHE] = "1"
        print(
            f"derepro: cannot keep compiled code in {cache_folder(family).parent} ({cause}), so"
            " each process compiles anew. Set NUMBA_CACHE_DIR to a writable folder.",
            file=sys.stderr,
        )


def has_cache(family: str) -> bool:
    """Whether the cache folder can be written. If not, the user is told, once."""
    try:
        cache_folder(family).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache_folder(family)).close()
    except OSError as error:
        _say_no_cache(family, error.strerror)
        return False
    return True


def _cached_dispatcher(function: Callable[..., Any], family: str) -> Any:
    """None if Numba would cache in `__pycache__`, where an edited engine finds its old code."""
    if not has_cache(family):
        return None
    config: Any = numba.config
    default, config.CACHE_DIR = config.CACHE_DIR, str(cache_folder(family))
    try:
        dispatcher: Any = numba.njit(cache=True, **_ENTRY_OPTIONS)(function)
        if Path(dispatcher.stats.cache_path).is_relative_to(config.CACHE_DIR):
            return dispatcher
    except RuntimeError:  # it found no folder at all
        pass
    finally:
        config.CACHE_DIR = default
    _say_no_cache(family, "Numba cannot use it")
    return None


def _compile(function: Callable[..., Any], family: str, arguments: Any) -> Any:
    """The machine code itself: Numba's dispatcher would spend a millisecond a call on types."""
    if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        return function
    uncached: Any = numba.njit(**_ENTRY_OPTIONS)(function)
    kinds = tuple(uncached.typeof_pyval(argument) for argument in arguments)
    cached = _cached_dispatcher(function, family)
    if cached is not None:
        try:
            return cached.compile(kinds)
        except OSError as error:  # a full disk, or another user's files
            _say_no_cache(family, error.strerror)
            if kinds in cached.overloads:
                return cached.overloads[kinds].entry_point
    return uncached.compile(kinds)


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
                    with keeping_interrupts():
                        compiled.append(_compile(function, family, arguments))
            return compiled[0](*arguments)

        return cast(Function, call)

    return decorate
