"""Reductions and trigonometry on lanes.

`sin` and `cos` are within 5e-16 of NumPy's for |x| <= 1e6, and use the C library beyond that.
Near a multiple of pi, `sin` also keeps its relative accuracy, which decides the floating-point
floors of the penalized functions. `cos_turns` is within 1.5e-15 of the true value for every x.
"""

import math

import derepro.engine.core.lanes_llvm  # noqa: F401  (registers the lanes with Numba)
from derepro.engine.core.jit import kernel
from derepro.engine.core.lanes import (
    WIDTH,
    Array,
    Lanes,
    any_lane,
    lane,
    library_cos,
    library_sin,
    load,
    rint,
    store,
    where,
)

POLYNOMIAL_RANGE = 1e6
# Pi in three parts. The first two have 33 bits, so their products with a 20-bit count are exact.
_PI = (3.1415926534682512, 1.2154201012607932e-10, 4.044532497591901e-21)
_SIN = tuple((-1) ** k / math.factorial(2 * k + 1) for k in range(11))
_COS = tuple((-1) ** k / math.factorial(2 * k) for k in range(11))


@kernel
def copy_row(source: Array, destination: Array, dimension: int) -> None:
    for j in range(0, dimension, WIDTH):
        store(destination, j, load(source, j))


@kernel
def lane_sum(v: Lanes) -> float:
    even = (lane(v, 0) + lane(v, 4)) + (lane(v, 2) + lane(v, 6))
    return even + ((lane(v, 1) + lane(v, 5)) + (lane(v, 3) + lane(v, 7)))


@kernel
def lane_product(v: Lanes) -> float:
    even = (lane(v, 0) * lane(v, 4)) * (lane(v, 2) * lane(v, 6))
    return even * ((lane(v, 1) * lane(v, 5)) * (lane(v, 3) * lane(v, 7)))


@kernel
def square(v: Lanes) -> Lanes:
    return v * v


@kernel
def clip(v: Lanes, low: Lanes, high: Lanes) -> Lanes:
    return where(v < low, low, where(v > high, high, v))


@kernel
def _reduce(x: Lanes) -> tuple[Lanes, Lanes]:
    """r in [-pi/2, pi/2] and (-1)^k, where x = r + k pi."""
    k = rint(x * (1 / math.pi))
    is_even = rint(0.5 * k) == 0.5 * k
    return x - k * _PI[0] - k * _PI[1] - k * _PI[2], where(is_even, 1.0, -1.0)


@kernel
def _series(c: tuple[float, ...], z: Lanes) -> Lanes:
    """c[0] + c[1] z + ... + c[10] z^10, with the small terms in pairs that do not wait in line."""
    z2 = z * z
    z4 = z2 * z2
    middle = (c[3] + c[4] * z) + (c[5] + c[6] * z) * z2
    tail = (c[7] + c[8] * z) + (c[9] + c[10] * z) * z2
    return c[0] + z * (c[1] + z * (c[2] + z * (middle + tail * z4)))  # type: ignore[no-any-return]


@kernel
def sin(x: Lanes) -> Lanes:
    if any_lane(abs(x) > POLYNOMIAL_RANGE):
        return library_sin(x)
    r, sign = _reduce(x)
    return sign * r * _series(_SIN, r * r)  # type: ignore[no-any-return]


@kernel
def cos(x: Lanes) -> Lanes:
    if any_lane(abs(x) > POLYNOMIAL_RANGE):
        return library_cos(x)
    r, sign = _reduce(x)
    return sign * _series(_COS, r * r)


@kernel
def cos_turns(x: Lanes) -> Lanes:
    """cos(2 pi x) = 1 - 2 sin^2(pi x). Whole turns drop out exactly, so the range has no limit."""
    r = math.pi * (x - rint(x))
    return 1 - 2 * square(r * _series(_SIN, r * r))  # type: ignore[no-any-return]
