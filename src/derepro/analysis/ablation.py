"""What each change of a reading does to the agreement, when it alone is taken back."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from derepro.analysis.replicates import Sampler
from derepro.analysis.verdicts import expect_all, judge
from derepro.papers.paper import Cases
from derepro.runs.study import Study

COLUMNS = ["paper", "reading", "change", "values"]
COLUMNS += [f"{v}_{side}" for side in ("with", "without") for v in ("matches", "close", "differs")]


def _verdicts(study: Study, cases: Cases, affected: set[Any], sampler: Sampler, runs: int) -> Any:
    """The verdicts of the printed cells that draw on an affected case."""
    verdicts = []
    for table in study.tables.values():
        printed = {
            cell: number
            for cell, number in table.printed.items()
            if affected.intersection(cell.keys + cell.baseline_keys)
        }
        needed = {key: cases[key] for cell in printed for key in cell.keys + cell.baseline_keys}
        expectations = expect_all(printed, cases, sampler.samples(needed, runs))
        verdicts += [row["verdict"] for row in judge(printed, expectations)]
    return [verdict for verdict in verdicts if verdict != "not_comparable"]


def _rows(study: Study, sampler: Sampler, runs: int) -> Iterator[dict[str, Any]]:
    paper = study.paper
    for reading in (each for each in study.readings if each != paper.first_reading):
        whole, adjustments = paper.cases[reading], paper.adjustments(reading)
        for change in paper.file.readings[reading]:
            without = paper.resolve({k: each for k, each in adjustments.items() if k != change})
            affected = {key for key in whole if whole[key].digest != without[key].digest}
            row: dict[str, Any] = {"paper": study.name, "reading": reading, "change": change}
            for side, cases in (("with", whole), ("without", without)):
                verdicts = _verdicts(study, cases, affected, sampler, runs)
                row |= {f"{name}_{side}": verdicts.count(name) for name in set(verdicts)}
            yield {**dict.fromkeys(COLUMNS, 0), **row, "values": len(verdicts)}


def ablate(study: Study, sampler: Sampler, runs: int) -> pd.DataFrame:
    return pd.DataFrame(list(_rows(study, sampler, runs)), columns=COLUMNS)
