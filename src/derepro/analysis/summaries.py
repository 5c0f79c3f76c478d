"""The arithmetic of a cell, the same for regenerated, predicted and printed runs."""

from collections.abc import Callable
from typing import Any

import numpy as np

from derepro.analysis.samples import Samples
from derepro.papers.case import Key
from derepro.tables.layout import Cell

_NOISE = 4 * np.finfo(float).eps


def deviation(values: Any, ddof: int = 1) -> Any:
    """Scaled first, because the square of 1e-170 underflows."""
    if values.shape[-1] <= ddof:
        return np.full(values.shape[:-1], np.nan)
    scale = np.abs(values).max(axis=-1, keepdims=True)
    scaled = values / np.where(scale > 0, scale, 1)
    return above_noise(scaled.std(axis=-1, ddof=ddof), 1.0) * scale[..., 0]


def above_noise(spread: Any, size: Any) -> Any:
    """A deviation below the last bits of the values is rounding error of the sum: zero."""
    return np.where(spread < _NOISE * np.abs(size), 0.0, spread)


def rate(summary: str, own: Any, baseline: Any) -> Any:
    with np.errstate(divide="ignore", invalid="ignore"):
        if summary == "saving":
            return 100 * (1 - np.divide(own, baseline))
        return 100 * (np.divide(baseline, own) - 1)


def summarise(cell: Cell, runs_of: Callable[[Key], Any]) -> Any:
    """`runs_of` gives a case's values of the cell's measure, with the runs along the last axis."""

    def total(keys: tuple[Key, ...]) -> Any:
        return sum(runs_of(key).mean(axis=-1) for key in keys)

    summary, runs = cell.kind.summary, runs_of(cell.keys[0])
    with np.errstate(invalid="ignore", over="ignore"):
        if cell.kind.is_rate:
            return rate(summary, total(cell.keys), total(cell.baseline_keys))
        if summary in ("mean", "total"):
            return total(cell.keys)
        if summary == "std":
            return deviation(runs)
        if cell.run is not None:
            return runs[..., cell.run - 1] if cell.run <= runs.shape[-1] else np.nan
        reductions: dict[str, Any] = {"min": np.min, "max": np.max, "median": np.median}
        return reductions.get(summary, np.sum)(runs, axis=-1)


def observed(samples: Samples, measure: str) -> Callable[[Key], Any]:
    return lambda key: samples[key][measure].to_numpy(float)


def regenerate(cell: Cell, samples: Samples) -> float:
    return float(summarise(cell, observed(samples, cell.kind.measure)))
