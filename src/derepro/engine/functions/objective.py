"""A checked description of what to minimise: function, box, and any shift or rotation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from derepro import limits
from derepro.engine.functions.catalog import builtin
from derepro.errors import InputError

Floats = NDArray[np.float64]
SHIFT_FRACTION = 0.2  # of the box's width, in either direction


def read_bounds(bounds: Any) -> Floats:
    """(low, high) pairs, or SciPy's `Bounds`, as an array of shape (D, 2)."""
    try:
        pairs = np.column_stack([bounds.lb, bounds.ub]) if hasattr(bounds, "lb") else list(bounds)
        box = np.array(pairs, dtype=float)
    except (TypeError, ValueError):
        box = np.empty(0)
    if box.ndim != 2 or box.shape[1] != 2 or len(box) == 0:
        raise InputError("bounds: give one (low, high) pair of numbers per variable")
    if len(box) > limits.DIMENSION:
        raise InputError(f"bounds: {len(box)} variables exceed the limit of {limits.DIMENSION}")
    if not (np.abs(box) <= limits.BOUND).all():
        raise InputError(f"bounds: every bound must be finite and within ±{limits.BOUND:g}")
    for j in np.flatnonzero(box[:, 0] > box[:, 1]):
        raise InputError(f"bounds: low {box[j, 0]:g} is above high {box[j, 1]:g} (variable {j})")
    return box


@lru_cache(maxsize=32)
def random_rotation(seed: int, dimension: int) -> Floats:
    """A uniformly random orthogonal matrix. Gram-Schmidt avoids BLAS, which varies by CPU."""
    matrix = np.random.default_rng([seed, 1]).standard_normal((dimension, dimension))
    for i, row in enumerate(matrix):
        for _ in range(2):  # the second pass removes the rounding error of the first
            row -= ((matrix[:i] * row).sum(axis=1, keepdims=True) * matrix[:i]).sum(axis=0)
        row /= np.sqrt((row * row).sum())
    return matrix


@dataclass(frozen=True, eq=False)
class Objective:
    """Minimise `function(anchor + rotation @ (x - origin))` for x in `box`."""

    function: str | Callable[..., Any]
    box: Floats
    shift: int | None = None
    rotate: int | None = None
    vectorized: bool = False

    def __post_init__(self) -> None:
        if isinstance(self.function, str):
            builtin(self.function, self.dimension)
        elif not callable(self.function):
            raise InputError(
                f"objective: give a built-in's name or a callable, not {self.function!r}"
            )
        check_seed("shift", self.shift)
        check_seed("rotate", self.rotate)
        if self.rotate is not None and self.dimension > limits.ROTATED_DIMENSION:
            raise InputError(f"rotate: at most {limits.ROTATED_DIMENSION} variables can be rotated")

    @property
    def dimension(self) -> int:
        return len(self.box)

    @property
    def anchor(self) -> Floats:
        """The plain function's minimiser or, where that is unknown, the centre of the box."""
        if isinstance(self.function, str):
            return np.array(builtin(self.function, self.dimension).minimiser(self.dimension))
        return np.asarray(self.box.mean(axis=1))

    @property
    def origin(self) -> Floats:
        """Where the shift puts the anchor: nearby, and inside the box."""
        anchor, (low, high) = self.anchor, self.box.T
        if self.shift is None:
            return anchor
        reach = SHIFT_FRACTION * (high - low)
        near, far = np.clip(anchor - reach, low, high), np.clip(anchor + reach, low, high)
        fraction = np.random.default_rng([self.shift, 0]).random(self.dimension)
        return np.asarray(near + fraction * (far - near))


def check_seed(name: str, seed: Any) -> None:
    is_whole = isinstance(seed, int | np.integer) and not isinstance(seed, bool)
    if seed is not None and not (is_whole and seed >= 0):
        raise InputError(f"{name}: a seed is a whole number, zero or more, not {seed!r}")
