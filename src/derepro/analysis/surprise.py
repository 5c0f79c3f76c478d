"""How improbable printed values are, taken together. Surprise is minus the logarithm of p."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from scipy import special

from derepro.analysis.clues import Clue
from derepro.analysis.resampling import TINY

_EDGE, _FAR = 0.975, 0.995  # the quantiles from which a tail is continued
_Z_EDGE, _Z_FAR = special.ndtri([_EDGE, _FAR])
_LOG_STEPS = 0.01, 5.0  # the least and the most that one deviation can be, on the log scale
_COUNTED_P = 0.02  # smaller ones are extrapolated, because the draws are too few


class Witness:
    """One clue's surprise, for the print and for each repetition."""

    def __init__(self, clue: Clue) -> None:
        self.clue = clue
        self._ordered = np.sort(clue.draws[~np.isnan(clue.draws)])

    def _tail_p(self, values: Any, is_above: bool) -> Any:
        """Beyond the interval, Student's tail says how far beyond."""
        clue, levels = self.clue, np.array([_EDGE, _FAR])
        places = (levels if is_above else 1 - levels) * (len(self._ordered) - 1)
        points = np.clip(np.append(self._ordered[places.astype(int)], values), -1e300, 1e300)
        if not clue.step:
            points = np.log(np.maximum(points, clue.floor))
        width = abs(points[1] - points[0]) / (_Z_FAR - _Z_EDGE)
        width = max(width, clue.step) if clue.step else np.clip(width, *_LOG_STEPS)
        with np.errstate(over="ignore"):
            z = _Z_EDGE + np.abs(points[2:] - points[0]) / width
        freedom = min(max(clue.runs - 1, 1), 30)
        return 2 * (1 - _EDGE) * special.stdtr(freedom, -z) / special.stdtr(freedom, -_Z_EDGE)

    def _p(self, lows: Any, highs: Any) -> Any:
        """Two-sided, of values that lie somewhere from `lows` to `highs`."""
        count = len(self._ordered)
        below = np.searchsorted(self._ordered, highs, side="right")
        above = count - np.searchsorted(self._ordered, lows, side="left")
        p = np.minimum(2 * np.minimum(below, above) / count, 1.0)
        for share, ends, is_above in ((above, lows, True), (below, highs, False)):
            is_far = share < (1 - _EDGE) * count
            p[is_far] = np.maximum(p[is_far], self._tail_p(ends[is_far], is_above))
        return np.maximum(p, TINY)

    def of_draws(self, draws: Any) -> Any:
        """As if each were printed with as few digits as the paper's value."""
        clue, is_known = self.clue, np.isfinite(draws)
        is_zero = clue.low <= 0 <= clue.high
        share = 0.0 if is_zero else (clue.high - clue.low) / abs(clue.low + clue.high)
        draws = np.where(is_known, draws, 0.0)
        blur = np.abs(draws) * share + np.where(np.abs(draws) <= clue.floor, 2 * clue.floor, 0)
        return np.where(is_known, -np.log(self._p(draws - blur, draws + blur)), 0.0)

    @cached_property
    def null(self) -> Any:
        return self.of_draws(self.clue.draws)

    @cached_property
    def printed(self) -> float:
        (p,) = self._p(np.array([self.clue.low]), np.array([self.clue.high]))
        return -math.log(max(p, self.clue.least_p))


def _total(parts: list[Any]) -> Any:
    rows = min(map(len, parts))
    return sum(part[:rows] for part in parts)


def joint_surprise(witnesses: list[Witness]) -> float:
    """The sum of their surprises, against the same sum in repetitions, where cells that share
    runs vary together."""
    if not witnesses:
        return 0.0
    null, printed = _total([w.null for w in witnesses]), sum(w.printed for w in witnesses)
    p = float(np.mean(null >= printed - 1e-9))
    if p >= _COUNTED_P:
        return -math.log(p)
    high, edge = np.quantile(null, [0.9, 1 - _COUNTED_P])
    width = max(float(np.mean(null[null >= high] - high)), 1.0)
    # Where repetitions hardly vary, the cells' own p are all that there is to go by.
    return min(-math.log(_COUNTED_P) + (printed - float(edge)) / width, printed)


def usual_surprise(witnesses: list[Witness]) -> float:
    """The mean of `joint_surprise` for a faithful print: 1, or less if most print the same."""
    varying = float(np.mean(_total([w.null for w in witnesses]) > 0)) if witnesses else 0.0
    return varying * (1 - math.log(varying)) if varying else 0.0


def power(witnesses: list[Witness], changed: list[Any], level: float) -> float:
    """How often repetitions whose cells are `changed` would be found out."""
    edge = np.quantile(_total([w.null for w in witnesses]), 1 - level)
    found = _total([w.of_draws(draws) for w, draws in zip(witnesses, changed, strict=True)])
    return float(np.mean(found > edge))
