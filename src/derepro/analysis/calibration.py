"""How often the verdicts say `matches` when they should, and when they should not."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from derepro.analysis.comparison import scorecard
from derepro.analysis.samples import Samples, read_samples
from derepro.analysis.summaries import regenerate
from derepro.analysis.verdicts import expect_all, judge
from derepro.inputs.numbers import Printed, read_number
from derepro.study.case import Key
from derepro.study.layout import Cell
from derepro.study.project import Study


def _posing(cells: Any, samples: Samples) -> dict[Cell, Printed]:
    """The cells of these samples, as a paper would print them to seven digits."""
    numbers = {cell: read_number(f"{regenerate(cell, samples):.6e}") for cell in cells}
    return {cell: number for cell, number in numbers.items() if number}


def _with_wrong_algorithms(samples: Samples, cells: Any) -> Samples:
    """Each algorithm's place is taken by the next one that the table shows on that problem."""
    rivals: dict[Any, dict[Key, None]] = {}
    for key in (key for cell in cells for key in cell.keys + cell.baseline_keys):
        rivals.setdefault(key[1:], {})[key] = None
    swapped = dict(samples)
    for keys in map(list, rivals.values()):
        swapped |= {
            key: samples[wrong] for key, wrong in zip(keys, keys[1:] + keys[:1], strict=True)
        }
    return swapped


def _verdicts(study: Study, reading: str, replicate: Samples) -> Iterator[dict[str, Any]]:
    samples, cases = read_samples(study, reading), study.paper.cases[reading]
    for table in study.tables.values():
        expectations = expect_all(table.printed, cases, samples)
        posers = {
            "replicate": replicate,
            "wrong_algorithm": _with_wrong_algorithms(replicate, table.printed),
        }
        for poser, runs in posers.items():
            for row in judge(_posing(table.printed, runs), expectations):
                is_fixed = row["low"] == row["high"]
                yield {**row, "poser": poser, "interval": "point" if is_fixed else "range"}


def calibrate(study: Study, replicates: dict[str, Samples]) -> pd.DataFrame:
    rows = [
        {"paper": study.name, "reading": reading, **row}
        for reading, replicate in replicates.items()
        for row in _verdicts(study, reading, replicate)
        if row["verdict"] != "not_comparable"
    ]
    by = ["paper", "reading", "poser", "interval"]
    cells = pd.DataFrame(rows, columns=[*by, "verdict", "wide"])
    return scorecard(cells, by).drop(columns="not_comparable")
