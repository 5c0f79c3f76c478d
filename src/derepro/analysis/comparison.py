"""The files of results/comparison, as frames."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from derepro.analysis.audit import audit
from derepro.analysis.claims import assess
from derepro.analysis.samples import read_gathered, read_samples
from derepro.analysis.side_checks import compare_samples, cpu_ratios
from derepro.analysis.verdicts import VERDICTS, expect_all, judge
from derepro.runs.study import Study

_CASE = "algorithm function dimension"
_EFFECT = "effect effect_low effect_high"
COLUMNS = {
    "cells": f"paper reading table {_CASE} statistic run published regenerated low high ratio"
    " verdict wide origin note reduced",
    "claims": f"paper reading claim text verdict wins_ties_losses largest_p_holm {_EFFECT}"
    " claimed_percent percent percent_low percent_high reduced",
    "claim_tests": f"paper reading claim rival function dimension outcome p_holm {_EFFECT} reduced",
    "samples": f"paper reading table {_CASE} measure published_median regenerated_median {_EFFECT}"
    " p_mann_whitney p_kolmogorov_smirnov verdict reduced",
    "cpu_ratios": f"paper reading table {_CASE} baseline published_ratio regenerated_ratio reduced",
    "digests": f"paper reading {_CASE} stored_under runs digest",
    "audit": f"paper table {_CASE} statistic run rule printed implied detail",
}


def _frame(name: str, rows: list[dict[str, Any]]) -> pd.DataFrame:
    frame = pd.DataFrame(rows, columns=COLUMNS[name].split())
    return frame.astype({column: "Int64" for column in ("run", "dimension") if column in frame})


def _rows(study: Study, reading: str) -> Iterable[tuple[str, dict[str, Any]]]:
    samples, cases = read_samples(study, reading), study.paper.cases[reading]
    for name, table in study.tables.items():
        found = {
            "cells": judge(table.printed, expect_all(table.printed, cases, samples)),
            "samples": compare_samples(table.printed, samples),
            "cpu_ratios": cpu_ratios(table.printed, samples),
        }
        yield from ((file, {"table": name, **row}) for file, rows in found.items() for row in rows)
    for name, claim in study.paper.file.claims.items():
        row, tests = assess(study.paper, claim, reading, samples)
        yield "claims", {"claim": name, **row}
        yield from (("claim_tests", {"claim": name, **test}) for test in tests)
    for key in cases:
        gathered = read_gathered(study, reading, key)
        stored = study.paper.folder_reading(reading, key)
        runs = {"stored_under": stored, "runs": len(gathered["sample"]["cpu"])}
        yield "digests", {**key._asdict(), **runs, "digest": gathered["digest"]}


def compare(studies: Iterable[Study]) -> dict[str, pd.DataFrame]:
    files: dict[str, list[dict[str, Any]]] = {name: [] for name in COLUMNS if name != "audit"}
    for study in studies:
        for reading in study.readings:
            context = {"paper": study.name, "reading": reading, "reduced": bool(study.reduction)}
            for file, row in _rows(study, reading):
                files[file].append(context | row)
    return {name: _frame(name, rows) for name, rows in files.items()}


def audit_all(studies: Iterable[Study]) -> pd.DataFrame:
    return _frame("audit", [{"paper": each.name, **row} for each in studies for row in audit(each)])


def scorecard(cells: pd.DataFrame, by: Any = ("paper", "reading")) -> pd.DataFrame:
    """The number of each verdict, and of the matches whose interval is wide."""
    counts = cells[list(by)].assign(
        values=1,
        **{name: cells.verdict == name for name in VERDICTS},
        wide_matches=(cells.verdict == "matches") & cells.wide.astype(bool),
    )
    return counts.groupby(list(by), sort=False).sum().reset_index()
