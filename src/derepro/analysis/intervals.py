"""Prediction intervals for any statistic of future runs. docs/verdicts.md gives the method."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from derepro.analysis.samples import Samples
from derepro.analysis.summaries import summarise
from derepro.files import digest
from derepro.study.case import Case, Key
from derepro.study.layout import Cell
from derepro.study.paper import Cases

DRAWS = 4000
LEVEL = 0.95
LONGEST_TAIL = math.log(10)  # the mean step beyond the extreme runs is at most a decade
_TINY = 1e-300  # stands for zero on the log scale


@lru_cache(maxsize=8)
def _future_ranks(observed: int, future: int) -> Any:
    """Where future runs fall among the sorted observed ones, from 0 to observed + 1.

    The quantile levels of the observed runs are unknown, but are distributed as sorted uniforms
    whatever the distribution. Drawing them anew each time carries our own sampling error.
    """
    rng = np.random.default_rng([observed, future])
    ranks = np.empty((min(DRAWS, 10_000_000 // future), future))
    for row in ranks:
        levels = np.concatenate([[0], np.sort(rng.random(observed)), [1]])
        row[:] = np.interp(rng.random(future), levels, np.arange(observed + 2))
    return ranks


def _at_ranks(ordered: Any, ranks: Any, longest_tail: float) -> Any:
    """Interpolate between the observed values, with an exponential tail beyond each end."""
    count = len(ordered)
    k = min(max(3, math.isqrt(count)), count - 1)
    low_tail = min(ordered[k] - ordered[:k].mean(), longest_tail)
    high_tail = min(ordered[-k:].mean() - ordered[-k - 1], longest_tail)
    values = np.interp(ranks, np.arange(1, count + 1), ordered)
    values += low_tail * np.log(np.minimum(ranks, 1))
    return values - high_tail * np.log(np.minimum(count + 1 - ranks, 1))


def future_runs(values: Any, future: int, floor: float, ceiling: float, seed: int) -> Any:
    """Plausible repetitions of an experiment of `future` runs, one a row."""
    ranks = np.random.default_rng(seed).permutation(_future_ranks(len(values), future))
    distances = np.sort(values) - floor
    if distances[0] < -1e-9 * abs(floor):  # the stated minimum is none, so no log scale applies
        return _at_ranks(np.sort(values), ranks, math.inf)
    if values.min() == values.max():
        return np.full(ranks.shape, values[0])
    logs = _at_ranks(np.log(np.maximum(distances, _TINY)), ranks, LONGEST_TAIL)
    return np.minimum(floor + np.where(logs > math.log(2 * _TINY), np.exp(logs), 0), ceiling)


def _predicted(case: Case, values: Any, measure: str) -> Any:
    future, seed = case.setup.runs, int(digest(case.key), 16)
    if measure == "success":
        rng = np.random.default_rng(seed)
        chance = rng.beta(values.sum() + 0.5, len(values) - values.sum() + 0.5, (DRAWS, 1))
        return rng.random((DRAWS, future)) < chance
    if measure == "value":
        return future_runs(values, future, case.minimum, math.inf, seed)
    budget = case.settings.budget if measure == "nfe" else case.settings.horizon
    return future_runs(values, future, 0.0, max(budget, values.max()), seed)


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
