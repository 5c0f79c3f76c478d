"""What the report page shows."""

import json
from pathlib import Path
from typing import Any

import derepro
from derepro.analysis.comparison import COLUMNS, scorecard
from derepro.analysis.samples import read_frame, read_gathered
from derepro.pipeline.project import Project
from derepro.render.grid import fill
from derepro.render.pages import render_page
from derepro.runs.study import Study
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


def _provenance(study: Study) -> dict[str, Any]:
    cases = [read_gathered(study, stored, case.key) for stored, case in study.all_cases()]
    builds = {json.dumps(build, sort_keys=True) for case in cases for build in case["builds"]}
    return {
        "runs": sum(len(case["sample"]["cpu"]) for case in cases),
        "cpu_seconds": sum(sum(case["sample"]["cpu"]) for case in cases),
        "builds": [json.loads(build) for build in sorted(builds)],
    }


def _optional(path: Path) -> Any:
    return read_frame(path) if path.exists() else None


def _match_rates(calibration: Any) -> dict[str, float]:
    if calibration is None or calibration.empty:
        return {}
    wrong = calibration[calibration.poser == "wrong_algorithm"]
    groups = {"replicate": calibration[calibration.poser == "replicate"], "wrong": wrong}
    groups["distinct"] = wrong[wrong.kind == "distinct"]
    return {
        name: round(100 * rows.matches.sum() / rows["values"].sum(), 1)
        for name, rows in groups.items()
        if len(rows)
    }


def render_report(project: Project) -> str:
    folder = project.results / "comparison"
    frames = {name: read_frame(folder / f"{name}.csv") for name in COLUMNS}
    ablation, calibration = (_optional(folder / f"{n}.csv") for n in ("ablation", "calibration"))
    papers = [
        {
            "study": study,
            "file": study.paper.file,
            "tables": _tables(study, frames),
            "claims": _where(frames["claims"], paper=study.name),
            "audit": _where(frames["audit"].fillna({"algorithm": ""}), paper=study.name),
            "ablation": {row.change: row for row in _where(ablation, paper=study.name)},
            "provenance": _provenance(study),
        }
        for study in project.studies.values()
    ]
    return render_page(
        "report.html",
        version=derepro.__version__,
        reduction=project.reduction,
        scorecard=scorecard(frames["cells"]).to_dict("records"),
        agreement=folder / "agreement.png",
        papers=papers,
        calibration=_match_rates(calibration),
        tournament=page_values(project.results / "tournament"),
    )
