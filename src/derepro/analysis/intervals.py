"""Prediction intervals for any statistic of future runs. docs/verdicts.md gives the method."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from derepro.analysis.samples import Samples
from derepro.analysis.summaries import summarise
from derepro.files import digest
from derepro.papers.case import Case, Key
from derepro.papers.paper import Cases
from derepro.tables.layout import Cell

DRAWS = 4000
LEVEL = 0.95
LONGEST_TAIL = math.log(10)  # the mean step beyond the extreme runs is at most a decade
_TINY = 1e-300  # stands for zero on the log scale


@lru_cache(maxsize=8)
def _future_places(observed: int, future: int) -> tuple[Any, Any]:
    """Where future runs fall: in which gap of the sorted observed runs, and how far along it.

    The quantile levels of the observed runs are unknown, but are distributed as sorted uniforms
    whatever the distribution. Drawing them anew each time carries our own sampling error. The
    first and last gaps are open, and there the way along is exponential.
    """
    rng = np.random.default_rng([observed, future])
    ranks = np.empty((min(DRAWS, 10_000_000 // future), future))
    for row in ranks:
        levels = np.concatenate([[0], np.sort(rng.random(observed)), [1]])
        row[:] = np.interp(rng.random(future), levels, np.arange(observed + 2))
    gaps = ranks.astype(int)
    way = ranks - gaps
    return gaps, np.select([gaps == 0, gaps == observed], [np.log(way), -np.log1p(-way)], way)


def _resample(ordered: Any, future: int, longest_tail: float) -> Any:
    """Interpolate between the observed values, with an exponential tail beyond each end."""
    count = len(ordered)
    k = min(max(3, math.isqrt(count)), count - 1)
    low_tail = min(ordered[k] - ordered[:k].mean(), longest_tail)
    high_tail = min(ordered[-k:].mean() - ordered[-k - 1], longest_tail)
    starts = np.concatenate([ordered[:1], ordered])
    lengths = np.concatenate([[low_tail], np.diff(ordered), [high_tail]])
    gaps, way = _future_places(count, future)
    return starts[gaps] + way * lengths[gaps]


def future_runs(values: Any, future: int, floor: float, ceiling: float) -> Any:
    """Plausible repetitions of an experiment of `future` runs, one a row."""
    distances = np.sort(values) - floor
    if distances[0] < -1e-9 * abs(floor):  # the stated minimum is none, so no log scale applies
        return _resample(np.sort(values), future, math.inf)
    if values.min() == values.max():
        return np.full(_future_places(len(values), future)[0].shape, values[0])
    logs = _resample(np.log(np.maximum(distances, _TINY)), future, LONGEST_TAIL)
    return np.minimum(floor + np.where(logs > math.log(2 * _TINY), np.exp(logs), 0), ceiling)


def _predicted(case: Case, values: Any, measure: str) -> Any:
    """Each case shuffles its rows, so that the cases of a total or a rate are independent."""
    future, rng = case.setup.runs, np.random.default_rng(int(digest(case.key), 16))
    if measure == "success":
        chance = rng.beta(values.sum() + 0.5, len(values) - values.sum() + 0.5, (DRAWS, 1))
        return rng.random((DRAWS, future)) < chance
    if measure == "value":
        return rng.permutation(future_runs(values, future, case.minimum, math.inf))
    budget = case.settings.budget if measure == "nfe" else case.settings.horizon
    return rng.permutation(future_runs(values, future, 0.0, max(budget, values.max())))


def prediction_interval(cell: Cell, cases: Cases, samples: Samples) -> tuple[float, float]:
    """Where the cell of a repetition with the paper's number of runs lands, 19 times in 20."""
    measure = cell.kind.measure
    draws: dict[Key, Any] = {
        key: _predicted(cases[key], samples[key][measure].to_numpy(float), measure)
        for key in cell.keys + cell.baseline_keys
    }
    rows = min(map(len, draws.values()))
    any_run = replace(cell, run=1) if cell.run else cell
    statistics = summarise(any_run, lambda key: draws[key][:rows])
    tails = [(1 - LEVEL) / 2, (1 + LEVEL) / 2]
    low, high = np.quantile(statistics, tails, method="inverted_cdf")
    return float(low), float(high)
