"""A verdict for each algorithm in a table, and a cause for each value that does not match."""

import math
from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from derepro.analysis.clues import Numbers, find_clues
from derepro.analysis.forecast import Forecast
from derepro.analysis.rank_tests import ALPHA
from derepro.analysis.surprise import Witness, joint_surprise, power
from derepro.tables.layout import Cell

ALGORITHM_VERDICTS = ["consistent", "inconsistent", "uninformative"]
# A table can tell if, four times in five, it would notice errors or counts this much larger.
NOTICED_ERROR, NOTICED_COUNT, POWER = 100.0, 1.5, 0.8
_PINNED_SHARE = 0.9


def is_direct(cell: Cell) -> bool:
    """Totals and rates only repeat what other cells say, and a rate depends on its baseline."""
    return not cell.kind.spans_functions


def _is_pinned(cell: Cell, forecast: Forecast) -> bool:
    """Whether the stopping rule decides the cell, so that any algorithm would print the same."""
    sample = forecast.samples[cell.keys[0]]
    settings, measure = sample.case.settings, cell.kind.measure
    reached = sample.values("success").mean()
    if cell.kind.is_objective:
        stops = settings.target is not None and settings.stop_at_target
        return bool(stops and reached >= _PINNED_SHARE and not cell.generation)
    if measure == "success":
        return not _PINNED_SHARE > reached > 1 - _PINNED_SHARE
    return bool(np.mean(sample.values(measure) == sample.ceiling(measure)) >= _PINNED_SHARE)


def _can_tell(witnesses: list[Witness], forecast: Forecast) -> bool:
    changed = []
    for clue in (witness.clue for witness in witnesses):
        factor = NOTICED_ERROR if clue.cell.kind.is_objective else NOTICED_COUNT
        changed.append(clue.draws * (1 if _is_pinned(clue.cell, forecast) else factor))
    return power(witnesses, changed, ALPHA) >= POWER


def judge_algorithms(
    printed: Numbers, forecast: Forecast, impossible: Collection[Cell] = ()
) -> dict[str, dict[str, Any]]:
    """A row of algorithms.csv for each. No implementation gives an `impossible` value."""
    rows = {}
    for algorithm in dict.fromkeys(cell.keys[0].algorithm for cell in printed):
        own = {
            cell: number
            for cell, number in printed.items()
            if cell.keys[0].algorithm == algorithm and cell not in impossible
        }
        own = {cell: number for cell, number in own.items() if is_direct(cell)} or own
        witnesses = [Witness(clue) for clue in find_clues(own, forecast)]
        p = math.exp(-joint_surprise(witnesses)) if witnesses else math.nan
        if p < ALPHA:
            verdict = "inconsistent"
        elif witnesses and _can_tell(witnesses, forecast):
            verdict = "consistent"
        else:
            verdict = "uninformative"
        values = sum(forecast[cell].draws is not None for cell in own)
        rows[algorithm] = {"algorithm": algorithm, "values": values, "p": p, "verdict": verdict}
    return rows


def cause(
    cell: Cell,
    audited: Collection[Cell],
    algorithms: dict[str, dict[str, Any]],
    is_quoted: Callable[[str], bool],
) -> str:
    """Of a miss. A rate rests on its baseline too."""
    involved = {key.algorithm for key in cell.keys + cell.baseline_keys}
    if cell in audited:
        return "audit"
    if all(algorithms[name]["verdict"] == "consistent" for name in involved & set(algorithms)):
        return "chance"
    return "quoted" if any(map(is_quoted, involved)) else "unexplained"
