"""The population's best, worst and mean, and ratios that survive flat or infinite values."""

import math
from typing import Any

import numpy as np

from derepro.engine.core.jit import allocating, kernel
from derepro.engine.core.lanes import Array


@kernel
def take_census(census: Any, fitness: Array) -> None:
    best, count, total = 0, 0, 0.0
    f_min, f_max = math.inf, -math.inf
    for i in range(census.alive):
        value = fitness[i]
        if value < f_min:
            best, f_min = i, value
        if value < math.inf:
            count, total, f_max = count + 1, total + value, max(f_max, value)
    census.best = best
    census.f_min = f_min if count else 0.0
    census.f_max = f_max if count else 0.0
    census.f_mean = total / count if count else 0.0


@allocating
def rank(fitness: Array, size: int, ranking: Array) -> None:
    order = np.argsort(fitness[:size], kind="mergesort")
    for place in range(size):
        ranking[place] = order[place]


@kernel
def finite(value: float, census: Any) -> float:
    """An individual whose evaluation failed counts as the worst finite one."""
    return value if value < math.inf else float(census.f_max)


@kernel
def ratio(part: float, whole: float) -> float:
    """part / whole, or zero when the population is flat or the quotient overflows."""
    quotient = part / whole if whole > 0 else 0.0
    return quotient if abs(quotient) < math.inf else 0.0
