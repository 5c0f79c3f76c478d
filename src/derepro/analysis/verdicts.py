"""A verdict for each printed value."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from derepro.analysis.intervals import prediction_interval
from derepro.analysis.samples import Samples
from derepro.analysis.summaries import above_noise, observed, regenerate
from derepro.inputs.numbers import Printed
from derepro.papers.paper import Cases
from derepro.tables.layout import Cell

VERDICTS = ["matches", "close", "differs", "not_comparable"]
CLOSE_COUNT, CLOSE_ERROR = 0.25, 10.0
# An interval is wide beyond this factor between its ends or, for a rate, these percentage points.
WIDE_ERROR, WIDE_COUNT, WIDE_RATE = 1000.0, 5.0, 50.0
_SLACK = 1e-12  # of the round trip through the log scale


@dataclass(frozen=True)
class Expectation:
    """What our runs say about a cell, before any printed value is seen."""

    regenerated: float
    low: float = math.nan
    high: float = math.nan
    origin: float = 0.0  # distances are measured from here
    note: str = ""


def _why_not_comparable(cell: Cell, cases: Cases, samples: Samples) -> str:
    measure, keys = cell.kind.measure, cell.keys + cell.baseline_keys
    settings = cases[keys[0]].settings
    can_stop_early = settings.target is not None or settings.spread is not None
    if measure == "cpu":
        return "CPU seconds on other hardware; cpu_ratios.csv compares the algorithms"
    if measure == "nfe" and not can_stop_early and settings.budget == settings.max_evaluations:
        return "the budget is a setting of the runs, not a result"
    if any(len(samples[key]) < 2 for key in keys):
        return "one run gives no interval"
    if not all(np.isfinite(observed(samples, measure)(key)).all() for key in keys):
        return "a run found no finite value"
    return ""


def _notes(cell: Cell, cases: Cases, samples: Samples) -> list[str]:
    keys = [key for key in cell.keys + cell.baseline_keys if cases[key].settings.target is not None]
    missed = sum((~samples[key].success).sum() for key in keys)
    runs = sum(len(samples[key]) for key in keys)
    notes = [f"{missed} of {runs} runs missed the target"] if missed else []
    return notes + ["one run, shown beside our median"] * (cell.run is not None)


def expect(cell: Cell, cases: Cases, samples: Samples) -> Expectation:
    runs = observed(samples, cell.kind.measure)(cell.keys[0])
    value = float(np.median(runs)) if cell.run else regenerate(cell, samples)
    if reason := _why_not_comparable(cell, cases, samples):
        return Expectation(value, note=reason)
    low, high = prediction_interval(cell, cases, samples)
    is_level = cell.kind.measure == "value" and cell.kind.summary != "std"
    origin = cases[cell.keys[0]].minimum if is_level else 0.0
    return Expectation(value, low, high, origin, "; ".join(_notes(cell, cases, samples)))


def _is_wide(cell: Cell, expected: Expectation) -> bool:
    low, high = expected.low - expected.origin, expected.high - expected.origin
    if cell.kind.is_rate:
        return high - low > WIDE_RATE
    return low >= 0 and high > low * (WIDE_ERROR if cell.kind.measure == "value" else WIDE_COUNT)


def verdict(cell: Cell, printed: Printed, expected: Expectation) -> str:
    if math.isnan(expected.low):
        return "not_comparable"
    low, high = expected.low, expected.high
    if printed.high >= low - _SLACK * abs(low) and printed.low <= high + _SLACK * abs(high):
        return "matches"
    ours = expected.regenerated - expected.origin
    theirs = min(max(expected.regenerated, printed.low), printed.high) - expected.origin
    if cell.kind.measure == "value":
        is_close = (ours < 0) == (theirs < 0) and abs(theirs) / CLOSE_ERROR <= abs(ours)
        is_close &= abs(ours) <= abs(theirs) * CLOSE_ERROR
    else:
        is_close = abs(ours - theirs) <= CLOSE_COUNT * abs(theirs)
    return "close" if is_close else "differs"


def _denoised(cell: Cell, printed: dict[Cell, Printed]) -> Printed:
    """Treat a printed deviation as ours are: below the last bits of its mean, it is zero."""
    mean = printed.get(replace(cell, statistic="mean")) if cell.statistic == "std" else None
    if mean and above_noise(printed[cell].value, mean.value) == 0 and printed[cell].value:
        return replace(printed[cell], value=0.0, unit=0.0)
    return printed[cell]


def judge(printed: dict[Cell, Printed], expectations: dict[Cell, Expectation]) -> list[Any]:
    """A row of cells.csv for each printed cell."""
    rows = []
    for cell in printed:
        number, expected = _denoised(cell, printed), expectations[cell]
        ours, theirs = expected.regenerated - expected.origin, number.value - expected.origin
        rows.append(
            {
                **cell.describe(),
                "published": printed[cell].text,
                "regenerated": expected.regenerated,
                "low": expected.low,
                "high": expected.high,
                "ratio": 1.0 if ours == theirs else ours / theirs if theirs else math.nan,
                "verdict": verdict(cell, number, expected),
                "wide": _is_wide(cell, expected),
                "origin": expected.origin,
                "note": expected.note,
            }
        )
    return rows


def expect_all(cells: Any, cases: Cases, samples: Samples) -> dict[Cell, Expectation]:
    """The single runs of a case share one expectation."""
    shared = {cell: replace(cell, run=1) if cell.run else cell for cell in cells}
    found = {cell: expect(cell, cases, samples) for cell in dict.fromkeys(shared.values())}
    return {cell: found[same] for cell, same in shared.items()}
