"""Each printed value as the range that it stands for, beside what repetitions would print."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from derepro.analysis.forecast import Forecast
from derepro.analysis.resampling import TINY
from derepro.analysis.samples import Sample
from derepro.analysis.summaries import above_noise, deviation
from derepro.inputs.numbers import Printed
from derepro.papers.case import Key
from derepro.tables.layout import Cell
from derepro.tables.statistics import STATISTICS

Numbers = dict[Cell, Printed]
_SLACK = 1e-12  # of the order in which a mean is summed
_NAMES = {(kind.measure, kind.summary): name for name, kind in STATISTICS.items()}


@dataclass(frozen=True, eq=False)
class Clue:
    cell: Cell
    draws: Any  # as distances from the cell's origin, like `low` and `high`
    low: float
    high: float
    runs: int  # of ours
    step: float  # the smallest difference that counts; 0 for a quantity on the log scale
    floor: float = TINY  # distances below this are all alike
    least_p: float = 0.0  # the chance of stalled runs that we have not seen


def sibling(cell: Cell, summary: str) -> Cell:
    """Another summary of the same runs."""
    return replace(cell, statistic=_NAMES[cell.kind.measure, summary], run=None)


def _resolution(cell: Cell, sample: Sample) -> float:
    return sample.case.resolution if cell.kind.is_objective else 0.0


def printed_range(cell: Cell, printed: Numbers, forecast: Forecast) -> tuple[float, float]:
    """The values that print so. At the floor of double precision, all values are one."""
    number, origin = printed[cell], forecast[cell].origin
    low, high = number.low - _SLACK * abs(number.low), number.high + _SLACK * abs(number.high)
    mean = printed.get(sibling(cell, "mean")) if cell.kind.summary == "std" else None
    if mean and above_noise(number.value, mean.value) == 0:
        low = min(low, 0.0)
    floor = _resolution(cell, forecast.samples[cell.keys[0]])
    if low <= origin + floor and high >= origin - floor:
        return min(low, origin - floor), max(high, origin + floor)
    return low, high


def stalled_runs(cell: Cell, printed: Numbers, forecast: Forecast) -> int | None:
    """The fewest runs, each worse than all of ours, that would explain the printed mean.

    By Cauchy-Schwarz, a mean and a deviation bound how many runs carry the sum. Without a
    deviation, one run is offered as the cause only where ours are all equal.
    """
    if not cell.kind.is_objective or cell.kind.summary not in ("mean", "std", "max"):
        return None
    sample = forecast.samples[cell.keys[0]]
    values, setup = sample.values(cell.kind.measure, cell.generation), sample.case.setup
    mean, spread = (printed.get(sibling(cell, summary)) for summary in ("mean", "std"))
    usual, floor, runs = float(np.median(values)), _resolution(cell, sample), setup.runs
    if mean is None or mean.low <= usual + floor:
        return None
    if spread is not None and setup.deviation in ("sample", "population"):
        ratio = min(spread.high / (mean.low - usual), runs)
        count = max(1, round(runs / (1 + ratio * ratio * (runs - 1) / runs)))
    elif np.ptp(values) <= floor:
        count = 1
    else:
        return None
    each = usual + (mean.low - usual) * runs / count
    is_possible = values.max() < each <= sample.ceiling(cell.kind.measure)
    return count if is_possible and count < runs else None


def _chance_of_stalls(count: int | None, sample: Sample) -> float:
    """That `count` of the paper's runs are worse than all of ours, whatever the distribution.

    It is divided by their number, because several unseen stalls are a less likely story than one.
    """
    if count is None:
        return 0.0
    theirs = sample.case.setup.runs
    return math.comb(theirs, count) / math.comb(theirs + len(sample), count) / count


def _chance_of_record(cell: Cell, low: float, high: float, sample: Sample) -> float:
    """That the paper's best or worst run lies beyond all of ours, as in a local minimum that we
    never met."""
    if not cell.kind.is_objective or cell.kind.summary not in ("min", "max"):
        return 0.0
    measure = cell.kind.measure
    values = sample.values(measure, cell.generation)
    if cell.kind.summary == "max":
        is_record = values.max() < low <= sample.ceiling(measure)
    else:
        is_record = sample.origin(measure) <= high < values.min()
    return _chance_of_stalls(1, sample) if is_record else 0.0


def _clue(cell: Cell, printed: Numbers, forecast: Forecast) -> Clue:
    expected, sample = forecast[cell], forecast.samples[cell.keys[0]]
    ends = printed_range(cell, printed, forecast)
    low, high = (end - expected.origin for end in ends)
    draws, floor = expected.draws - expected.origin, max(_resolution(cell, sample), TINY)
    step = 1.0 if cell.kind.is_rate or cell.kind.summary == "count" else 0.0
    if cell.kind.summary == "percent":
        step = 100 / sample.case.setup.runs
    elif not step and np.nanmin(draws) < -floor:
        step = max(0.01 * abs(float(np.nanmedian(draws))), TINY)
    least_p = _chance_of_stalls(stalled_runs(cell, printed, forecast), sample)
    least_p = max(least_p, _chance_of_record(cell, *ends, sample))
    return Clue(cell, draws, low, high, expected.runs, step, floor, least_p)


def printed_runs(printed: Numbers) -> dict[tuple[Key, str], list[Cell]]:
    """The cells of single runs, by case and measure."""
    columns = defaultdict(list)
    for cell in printed:
        if cell.run is not None and cell.generation is None:
            columns[cell.keys[0], cell.kind.measure].append(cell)
    return columns


def _clues_of_runs(cells: list[Cell], printed: Numbers, forecast: Forecast) -> list[Clue]:
    """A column of runs counts as its mean and its deviation, not as so many values."""
    first, values = cells[0], np.array([printed[cell].value for cell in cells])
    runs, expected = forecast.runs(first, first.keys[0])[:, : len(cells)], forecast[first]
    blur = max(printed[cell].unit for cell in cells) / 2
    like = _clue(first, printed, forecast)
    blur = max(blur, like.floor)
    mean, spread = values.mean() - expected.origin, float(deviation(values))
    return [
        replace(like, draws=runs.mean(axis=1) - expected.origin, low=mean - blur, high=mean + blur),
        replace(like, draws=deviation(runs), low=spread - blur, high=spread + blur),
    ]


def find_clues(printed: Numbers, forecast: Forecast) -> list[Clue]:
    comparable = {cell: each for cell, each in printed.items() if forecast[cell].draws is not None}
    columns = [cells for cells in printed_runs(comparable).values() if len(cells) > 2]
    pooled = {cell for cells in columns for cell in cells}
    clues = [_clue(cell, printed, forecast) for cell in comparable if cell not in pooled]
    clues += [clue for cells in columns for clue in _clues_of_runs(cells, printed, forecast)]
    return [clue for clue in clues if not np.isnan(clue.draws).all()]
