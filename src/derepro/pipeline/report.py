"""What the report page shows."""

import json
from typing import Any

import pandas as pd

import derepro
from derepro.analysis.calibration import rates
from derepro.analysis.comparison import COLUMNS, scorecard
from derepro.analysis.samples import read_frame, read_gathered
from derepro.files import write_atomically
from derepro.pipeline.project import SNAPSHOT, Project
from derepro.render.escape import frame_text
from derepro.render.findings import citation, findings
from derepro.render.grid import fill
from derepro.render.pages import render_page
from derepro.runs.study import Study
from derepro.search.stored import find_stored
from derepro.search.text import choice_lines, fit_sentence, group_title
from derepro.tables.layout import Cell
from derepro.tournament.outputs import page_values


def _where(frame: Any, **values: str) -> list[Any]:
    if frame is None:
        return []
    return [
        row for row in frame.itertuples() if all(getattr(row, k) == v for k, v in values.items())
    ]


def _tables(study: Study, frames: dict[str, Any]) -> list[dict[str, Any]]:
    tables = []
    for name, table in study.tables.items():
        versions = []
        for reading in study.readings:
            place = {"paper": study.name, "reading": reading, "table": name}
            # cells.csv lists a table's printed cells in the order of `printed`.
            verdicts: dict[Cell, Any] = dict(
                zip(table.printed, _where(frames["cells"], **place), strict=True)
            )
            sides = {file: _where(frames[file], **place) for file in ("samples", "cpu_ratios")}
            grid = fill(study, reading, name)
            versions.append({"reading": reading, "grid": grid, "verdicts": verdicts, **sides})
        tables.append({"name": name, "caption": table.definition.caption, "versions": versions})
    return tables


def _algorithms(study: Study, frame: Any) -> dict[str, dict[str, list[Any]]]:
    """By label and reading: its row in each table."""
    found: dict[str, dict[str, list[Any]]] = {}
    for row in _where(frame, paper=study.name):
        label = study.paper.label("algorithm", row.algorithm)
        found.setdefault(label, {}).setdefault(row.reading, []).append(row)
    return found


def _search(study: Study) -> dict[str, Any] | None:
    stored = find_stored(study, SNAPSHOT)
    if stored is None:
        return None
    groups = [
        {
            "title": group_title(group, lambda name: study.paper.label("algorithm", name)),
            "fit": fit_sentence(group),
            "choices": choice_lines(group),
        }
        for group in stored.summary["groups"]
    ]
    return {"basis": stored.basis, "groups": groups, "curve": stored.folder / "curve.png"}


def _provenance(study: Study) -> dict[str, Any]:
    cases = [read_gathered(study, stored, case.key) for stored, case in study.all_cases()]
    builds = {json.dumps(build, sort_keys=True) for case in cases for build in case["builds"]}
    return {
        "runs": sum(len(case["sample"]["cpu"]) for case in cases),
        "cpu_seconds": sum(sum(case["sample"]["cpu"]) for case in cases),
        "builds": [json.loads(build) for build in sorted(builds)],
    }


def write_report(project: Project, output: str, extras: list[str]) -> None:
    """And its first screen as findings.csv. `extras` are the optional studies to show."""
    folder = project.folder / "comparison"
    frames = {name: read_frame(folder / f"{name}.csv") for name in COLUMNS if name != "outcomes"}
    ablation = read_frame(folder / "ablation.csv") if "ablation" in extras else None
    calibration = []
    if "calibration" in extras:
        calibration = rates(
            *(read_frame(folder / f"calibration{n}.csv") for n in ("", "_algorithms"))
        )
    papers = [
        {
            "paper": study.name,
            "citation": citation(study.paper),
            "text": findings(study.paper, frames),
            "note": project.reduction,
            "study": study,
            "file": study.paper.file,
            "algorithms": _algorithms(study, frames["algorithms"]),
            "tables": _tables(study, frames),
            "claims": _where(frames["claims"], paper=study.name),
            "search": _search(study),
            "audit": _where(
                frames["audit"].fillna({"algorithm": "", "table": ""}), paper=study.name
            ),
            "ablation": {row.change: row for row in _where(ablation, paper=study.name)},
            "provenance": _provenance(study),
        }
        for study in project.studies.values()
    ]
    summary = pd.DataFrame(papers, columns=["paper", "citation", "text", "note"])
    write_atomically(folder / "findings.csv", frame_text(summary))
    page = render_page(
        "report.html",
        version=derepro.__version__,
        reduction=project.reduction,
        scorecard=scorecard(frames["cells"]).to_dict("records"),
        agreement=folder / "agreement.png",
        papers=papers,
        calibration=calibration,
        tournament=page_values(project.results / "tournament") if "tournament" in extras else None,
    )
    write_atomically(output, page)
