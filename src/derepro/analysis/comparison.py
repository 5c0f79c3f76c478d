"""The files of results/comparison, as frames."""

from collections.abc import Iterable, Iterator
from typing import Any

import pandas as pd

from derepro.analysis.audit import INTERNAL_RULES, Audit
from derepro.analysis.claims import assess
from derepro.analysis.conclusions import conclude
from derepro.analysis.consistency import cause, judge_algorithms
from derepro.analysis.fit import case_cost, fits, printed_by_case
from derepro.analysis.forecast import Forecast
from derepro.analysis.samples import gathered_samples, read_gathered, read_samples
from derepro.analysis.side_checks import compare_samples, cpu_ratios
from derepro.analysis.verdicts import VERDICTS, judge
from derepro.papers.outputs import rests_on
from derepro.runs.study import Study

Row = dict[str, Any]
Conclusions = dict[str, Row]  # by claim: its `conclusion`, `reason` and `basis`

_CASE = "algorithm function dimension"
_EFFECT = "effect effect_low effect_high"
COLUMNS = {
    "cells": f"paper reading table {_CASE} statistic run published regenerated low high ratio"
    " verdict wide origin note reduced generation runs cause",
    "algorithms": "paper reading table algorithm values p verdict",
    "claims": f"paper reading claim text verdict wins_ties_losses largest_p_holm {_EFFECT}"
    " claimed_percent percent percent_low percent_high reduced fits conclusion reason basis",
    "claim_tests": f"paper reading claim rival function dimension outcome p_holm {_EFFECT} reduced",
    "samples": f"paper reading table {_CASE} measure published_median regenerated_median {_EFFECT}"
    " p_mann_whitney p_kolmogorov_smirnov verdict reduced",
    "cpu_ratios": f"paper reading table {_CASE} baseline published_ratio regenerated_ratio reduced",
    "digests": f"paper reading {_CASE} stored_under runs digest",
    "outcomes": f"paper stored_under {_CASE} value nfe",
    "audit": f"paper table {_CASE} statistic run rule printed implied detail generation",
}
AT_HAND = "readings at hand"


def _frame(name: str, rows: list[Row]) -> pd.DataFrame:
    frame = pd.DataFrame(rows, columns=COLUMNS[name].split())
    whole = ("run", "dimension", "generation")
    return frame.astype({column: "Int64" for column in whole if column in frame})


def _table_rows(study: Study, name: str, forecast: Forecast, audit: Audit) -> dict[str, Any]:
    printed = study.tables[name].printed
    findings = audit.findings(name)
    impossible = {cell for cell, finding in findings if finding.rule in INTERNAL_RULES}
    algorithms, cells = judge_algorithms(printed, forecast, impossible), judge(printed, forecast)
    for cell, row in zip(printed, cells, strict=True):
        if row["verdict"] in ("close", "differs"):
            row["cause"] = cause(cell, dict(findings), algorithms, study.paper.is_quoted)
    return {
        "cells": cells,
        "algorithms": algorithms.values(),
        "samples": compare_samples(printed, forecast.samples),
        "cpu_ratios": cpu_ratios(printed, forecast.samples),
    }


def _claim_rows(study: Study, forecast: Forecast) -> Iterator[tuple[str, Row]]:
    paper, printed = study.paper, printed_by_case(study)
    for name, claim in paper.file.claims.items():
        row, tests = assess(paper, claim, forecast)
        costs = [case_cost(printed[k], forecast) for k in rests_on(paper, claim) if k in printed]
        yield "claims", {"claim": name, **row, "fits": fits(costs)}
        yield from (("claim_tests", {"claim": name, **test}) for test in tests)


def _case_rows(study: Study, reading: str) -> Iterator[tuple[str, Row]]:
    """What `derepro verify` needs: each case's bits as a digest, and its distribution."""
    for key in study.paper.keys:
        gathered = read_gathered(study, reading, key)
        sample, stored = gathered["sample"], study.paper.folder_reading(reading, key)
        case = {**key._asdict(), "stored_under": stored}
        yield "digests", {**case, "runs": len(sample["cpu"]), "digest": gathered["digest"]}
        yield "outcomes", case | {name: outcome_text(sample[name]) for name in ("value", "nfe")}


def outcome_text(values: list[float]) -> str:
    """Sorted and to seven digits; once, if they are all equal."""
    texts = [f"{value:.7g}" for value in sorted(values)]
    return " ".join(texts if len(set(texts)) > 1 else texts[:1])


def _rows(study: Study, reading: str) -> Iterator[tuple[str, Row]]:
    forecast = Forecast(read_samples(study, reading))
    audit = Audit(study, reading, forecast.samples)
    for name in study.tables:
        for file, rows in _table_rows(study, name, forecast, audit).items():
            yield from ((file, {"table": name, **row}) for row in rows)
    yield from _claim_rows(study, forecast)
    yield from _case_rows(study, reading)


def _conclusion_at_hand(rows: list[Row]) -> Row:
    fitting = {row["reading"]: row["verdict"] for row in rows if row["fits"]}
    conclusion, reason = conclude(fitting.values())
    if conclusion == "depends":
        reason = "the reading"
    return {"conclusion": conclusion, "reason": reason, "basis": AT_HAND}


def compare(studies: Iterable[Study], searched: dict[str, Conclusions]) -> dict[str, pd.DataFrame]:
    """`searched` has the conclusions of the papers whose readings have been searched."""
    files: dict[str, list[Row]] = {name: [] for name in COLUMNS if name != "audit"}
    for study in studies:
        for reading in study.readings:
            context = {"paper": study.name, "reading": reading, "reduced": bool(study.reduction)}
            for file, row in _rows(study, reading):
                files[file].append(context | row)
        for name in study.paper.file.claims:
            rows = [r for r in files["claims"] if (r["paper"], r["claim"]) == (study.name, name)]
            conclusion = searched.get(study.name, {}).get(name) or _conclusion_at_hand(rows)
            for row in rows:
                row |= conclusion
    frames = {name: _frame(name, rows) for name, rows in files.items()}
    return frames | {"outcomes": frames["outcomes"].drop_duplicates()}


def audit_all(studies: Iterable[Study]) -> pd.DataFrame:
    """Budgets and thresholds are those of the first reading, which follows the text."""
    rows = []
    for study in studies:
        samples = gathered_samples(study, study.readings[0], study.keys_with_stated_minimum)
        audit = Audit(study, study.paper.first_reading, samples)
        rows += [{"paper": study.name, **row} for row in audit.rows()]
    return _frame("audit", rows)


def scorecard(cells: pd.DataFrame, by: Any = ("paper", "reading")) -> pd.DataFrame:
    """The number of each verdict, and of the matches whose interval is wide."""
    counts = cells[list(by)].assign(
        values=1,
        **{name: cells.verdict == name for name in VERDICTS},
        wide_matches=(cells.verdict == "matches") & cells.wide.astype(bool),
    )
    return counts.groupby(list(by), sort=False).sum().reset_index()
