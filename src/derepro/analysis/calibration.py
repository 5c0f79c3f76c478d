"""How often the verdicts accept a faithful rerun, and how often a wrong algorithm."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from derepro.analysis.clues import Numbers
from derepro.analysis.comparison import scorecard
from derepro.analysis.consistency import ALGORITHM_VERDICTS, judge_algorithms
from derepro.analysis.forecast import Forecast
from derepro.analysis.rank_tests import ALPHA, holm, mann_whitney
from derepro.analysis.samples import Sample, Samples, read_samples
from derepro.analysis.summaries import regenerate
from derepro.analysis.verdicts import judge
from derepro.inputs.numbers import read_number
from derepro.papers.case import Key
from derepro.runs.study import Study
from derepro.tables.layout import Cell

STALL = 1000.0  # a run has stalled if its error is this many times the median


def as_printed(cells: Any, samples: Samples, digits: int = 7) -> Numbers:
    """The cells of these samples, as a paper would print them."""
    numbers = {cell: read_number(f"{regenerate(cell, samples):.{digits - 1}e}") for cell in cells}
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


def _rank_p(cell: Cell, impostors: dict[Key, Key], samples: Samples) -> dict[Any, float]:
    """Of the reported runs against the impostor's. The replicate has no say in this."""

    def runs_of(key: Key) -> Any:
        return samples[key].values(cell.kind.measure, cell.generation)[: samples[key].reported]

    return {
        (key, cell.kind.measure, cell.generation): mann_whitney(
            runs_of(key), runs_of(impostors[key])
        )
        for key in cell.keys
    }


def _stalls(sample: Sample) -> bool:
    errors, success = np.maximum(sample.values("error"), 0), sample.values("success")
    usual = max(float(np.median(errors)), sample.case.resolution)
    return bool(errors.max() > STALL * usual or 0 < success.mean() < 1)


def _replicates(study: Study, reading: str) -> Iterator[Samples]:
    stored = {key: task.ensure() for key, task in study.calibration_tasks(reading).items()}
    cases = study.paper.cases[reading]
    for index in range(study.calibration_repeats):
        yield {
            key: Sample.of(cases[key], rows[index :: study.calibration_repeats])
            for key, rows in stored.items()
        }


def _rows(study: Study, reading: str) -> Iterator[tuple[str, dict[str, Any]]]:
    forecast, replicates = Forecast(read_samples(study, reading)), [*_replicates(study, reading)]
    samples = forecast.samples
    for table in study.tables.values():
        cells = [cell for cell in table.printed if forecast[cell].draws is not None]
        impostors = _impostors(cells)
        tests = {cell: _rank_p(cell, impostors, samples) for cell in cells}
        by_algorithm: dict[str, dict[Any, float]] = {}
        for cell in cells:
            by_algorithm.setdefault(cell.keys[0].algorithm, {}).update(tests[cell])
        for replicate in replicates:
            wrong = {k: replace(replicate[i], case=samples[k].case) for k, i in impostors.items()}
            for poser, runs in {"replicate": replicate, "wrong_algorithm": wrong}.items():
                posing = as_printed(cells, runs)
                for cell, row in zip(posing, judge(posing, forecast), strict=True):
                    kind = "distinct" if min(tests[cell].values()) < ALPHA else "alike"
                    stalls = any(_stalls(samples[key]) for key in cell.keys)
                    row |= {"kind": "one_run" if cell.run else kind, "stalls": stalls}
                    yield "cells", row | {"poser": poser}
                for name, row in judge_algorithms(posing, forecast).items():
                    is_distinct = min(holm([*by_algorithm[name].values()])) < ALPHA
                    kind = "distinct" if is_distinct else "alike"
                    yield "algorithms", row | {"poser": poser, "kind": kind}


def calibrate(studies: list[Study]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Counts of the verdicts on cells, and of those on algorithms."""
    rows: dict[str, list[Any]] = {"cells": [], "algorithms": []}
    for study in studies:
        for reading in study.readings:
            for level, row in _rows(study, reading):
                rows[level].append({"paper": study.name, "reading": reading, **row})
    by = ["paper", "reading", "poser", "kind"]
    cells = pd.DataFrame(rows["cells"], columns=[*by, "stalls", "verdict", "wide"])
    algorithms = pd.DataFrame(rows["algorithms"], columns=[*by, "verdict"])
    counts = {name: algorithms.verdict == name for name in ALGORITHM_VERDICTS}
    return (
        scorecard(cells, [*by, "stalls"]).drop(columns="not_comparable"),
        algorithms[by].assign(tables=1, **counts).groupby(by, sort=False).sum().reset_index(),
    )


def rates(cells: pd.DataFrame, algorithms: pd.DataFrame) -> list[tuple[str, int, int]]:
    """The headline shares: what is counted, how many pass, and how many there are."""
    own, wrong = (cells[cells.poser == poser] for poser in ("replicate", "wrong_algorithm"))
    faithful, posing = (algorithms[algorithms.poser == p] for p in ("replicate", "wrong_algorithm"))
    distinct = posing[posing.kind == "distinct"]
    stalling, telling = own[own.stalls.astype(bool)], wrong[wrong.kind == "distinct"]
    found = [
        ("A faithful rerun's values: match", own.matches, own["values"]),
        ("The same, in cases where runs stall", stalling.matches, stalling["values"]),
        (
            "A faithful rerun's algorithms: not inconsistent",
            faithful.tables - faithful.inconsistent,
            faithful.tables,
        ),
        ("A faithful rerun's algorithms: uninformative", faithful.uninformative, faithful.tables),
        (
            "A wrong algorithm, where a rank test tells it apart: consistent",
            distinct.consistent,
            distinct.tables,
        ),
        ("A wrong algorithm, in all tables: consistent", posing.consistent, posing.tables),
        (
            "A wrong algorithm's summaries, where a rank test tells it apart: match",
            telling.matches,
            telling["values"],
        ),
        ("A wrong algorithm's values, in all tables: match", wrong.matches, wrong["values"]),
    ]
    return [(text, int(part.sum()), int(total.sum())) for text, part, total in found if total.sum()]
