"""How often the verdicts say `matches` when they should, and when they should not."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from derepro.analysis.comparison import scorecard
from derepro.analysis.rank_tests import ALPHA, mann_whitney
from derepro.analysis.samples import Samples, read_samples
from derepro.analysis.summaries import observed, regenerate
from derepro.analysis.verdicts import expect_all, judge
from derepro.inputs.numbers import Printed, read_number
from derepro.papers.case import Key
from derepro.runs.study import Study
from derepro.tables.layout import Cell


def _posing(cells: Any, samples: Samples) -> dict[Cell, Printed]:
    """The cells of these samples, as a paper would print them to seven digits."""
    numbers = {cell: read_number(f"{regenerate(cell, samples):.6e}") for cell in cells}
    return {cell: number for cell, number in numbers.items() if number}


def _impostors(cells: Any) -> dict[Key, Key]:
    """Each algorithm's place is taken by the next one that the table shows on that problem."""
    rivals: dict[Any, dict[Key, None]] = {}
    for key in (key for cell in cells for key in cell.keys + cell.baseline_keys):
        rivals.setdefault(key[1:], {})[key] = None
    return {
        key: impostor
        for keys in map(list, rivals.values())
        for key, impostor in zip(keys, keys[1:] + keys[:1], strict=True)
    }


def _kind(cell: Cell, impostors: dict[Key, Key], samples: Samples) -> str:
    """Whether the cell could unmask its impostor. The replicate has no say in this."""
    if cell.run:
        return "one_run"
    runs_of = observed(samples, cell.kind.measure)
    p = min(mann_whitney(runs_of(key), runs_of(impostors[key])) for key in cell.keys)
    return "distinct" if p < ALPHA else "alike"


def _verdicts(study: Study, reading: str, replicate: Samples) -> Iterator[dict[str, Any]]:
    samples, cases = read_samples(study, reading), study.paper.cases[reading]
    for table in study.tables.values():
        expectations = expect_all(table.printed, cases, samples)
        impostors = _impostors(table.printed)
        kinds = {cell: _kind(cell, impostors, samples) for cell in table.printed}
        wrong = {key: replicate[impostor] for key, impostor in impostors.items()}
        for poser, runs in {"replicate": replicate, "wrong_algorithm": wrong}.items():
            posing = _posing(table.printed, runs)
            for cell, row in zip(posing, judge(posing, expectations), strict=True):
                yield {**row, "poser": poser, "kind": kinds[cell]}


def calibrate(study: Study, replicates: dict[str, Samples]) -> pd.DataFrame:
    rows = [
        {"paper": study.name, "reading": reading, **row}
        for reading, replicate in replicates.items()
        for row in _verdicts(study, reading, replicate)
        if row["verdict"] != "not_comparable"
    ]
    by = ["paper", "reading", "poser", "kind"]
    cells = pd.DataFrame(rows, columns=[*by, "verdict", "wide"])
    return scorecard(cells, by).drop(columns="not_comparable")
