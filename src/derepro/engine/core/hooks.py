"""Calls from compiled code to the user's Python, so that one loop serves both."""

import ctypes
import threading
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import types

from derepro.engine.core.lanes import Array
from derepro.engine.core.lanes_llvm import Call, teach
from derepro.engine.core.progress import Stop
from derepro.errors import InputError

_CALLBACK = ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_int64)
NO_HOOK = 0


def call_hook(address: int, first: int, last: int) -> None:
    """Have the Python function at `address` work on individuals first ... last - 1."""
    _CALLBACK(int(address))(first, last)


def _emit_call(call: Call) -> Any:
    kind = ir.FunctionType(ir.VoidType(), [ir.IntType(64)] * 2)
    function = call.builder.inttoptr(call.scalar(0, types.intp), kind.as_pointer())
    call.builder.call(function, [call.scalar(1, types.int64), call.scalar(2, types.int64)])
    return call.context.get_dummy_value()


teach(call_hook, lambda *_: types.none, _emit_call, (types.Integer,) * 3)


class Hooks:
    """One run's callbacks. An exception cannot cross compiled code, so it waits in `error`."""

    def __init__(self, tally: Any, cancel: threading.Event | None = None) -> None:
        self.error: BaseException | None = None
        self._tally, self._cancel = tally, cancel
        self._alive: list[Any] = []

    def raise_if_cancelled(self) -> None:
        if self._cancel is not None and self._cancel.is_set():
            raise InterruptedError("the run was cancelled")

    def add(self, function: Callable[[int, int], None]) -> int:
        """Return the address at which compiled code can call `function`."""

        def guarded(first: int, last: int) -> None:
            try:
                if self.error is None:
                    self.raise_if_cancelled()
                    function(first, last)
            except BaseException as error:
                self.error = error
                self._tally.stop = Stop.ERROR

        self._alive.append(_CALLBACK(guarded))
        return ctypes.cast(self._alive[-1], ctypes.c_void_p).value or NO_HOOK


def real_array(returned: Any, shape: tuple[int, ...], source: str) -> Array:
    """What the user's function returned, as floats of `shape`; axes of length one are ignored."""
    try:
        values = np.asarray(returned)
        if values.dtype == object:
            values = np.array([float(value) for value in values.flat]).reshape(values.shape)
    except (TypeError, ValueError):
        values = np.asarray("")
    if values.dtype.kind not in "fiub":
        raise InputError(f"{source} must return real numbers, but returned {returned!r:.80}")
    if values.shape != shape and values.squeeze().shape != tuple(n for n in shape if n != 1):
        raise InputError(f"{source} must give an array of shape {shape}, not {values.shape}")
    return values.reshape(shape).astype(float, copy=False)
