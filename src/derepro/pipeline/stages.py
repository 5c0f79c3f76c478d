"""What the steps after the runs do. It is imported late, because it brings pandas and SciPy."""

from functools import partial
from pathlib import Path

from derepro.analysis import comparison, samples
from derepro.analysis.ablation import ablate
from derepro.analysis.calibration import calibrate
from derepro.files import write_atomically
from derepro.papers.outputs import title
from derepro.pipeline.project import SNAPSHOT, Project
from derepro.pipeline.report import write_report as report
from derepro.pipeline.snapshot import refresh as refresh_snapshot
from derepro.render import agreement, convergence, style, table_formats
from derepro.render.diagrams import DIAGRAMS
from derepro.render.escape import frame_text
from derepro.render.grid import fill
from derepro.runs.study import Study
from derepro.search.outputs import write_all as write_search
from derepro.search.stored import find_stored
from derepro.tournament.outputs import write_all as write_tournament

__all__ = ["refresh_snapshot", "report", "write_search", "write_tournament"]


def collect(study: Study, reading: str) -> None:
    frame = samples.to_frame(samples.gathered_samples(study, reading, study.paper.keys))
    write_atomically(study.frame_path(reading), frame.to_csv(index=False))


def table(study: Study, reading: str, name: str) -> None:
    grid, stem = fill(study, reading, name), study.table_stem(reading, name)
    write_atomically(f"{stem}.csv", table_formats.as_csv(grid, study.reduction))
    write_atomically(f"{stem}.md", table_formats.as_markdown(grid, title("table", name)))
    write_atomically(f"{stem}.tex", table_formats.as_latex(grid, f"{study.name}-{reading}-{name}"))


def figure(study: Study, reading: str | None, name: str) -> None:
    definition, stem = study.paper.file.figures[name], study.figure_stem(reading, name)
    if reading is None:
        style.save(lambda f: DIAGRAMS[definition.kind](f, study.paper, definition), stem)
    else:
        style.save(lambda f: convergence.draw(f, study, reading, definition), stem, study.reduction)


def compare(project: Project) -> None:
    found = {name: find_stored(study, SNAPSHOT) for name, study in project.studies.items()}
    searched = {name: stored.conclusions for name, stored in found.items() if stored}
    frames = comparison.compare(project.studies.values(), searched)
    folder = project.folder / "comparison"
    for name, frame in frames.items():
        write_atomically(folder / f"{name}.csv", frame_text(frame))
    draw = partial(agreement.draw, cells=frames["cells"])
    style.save(draw, str(folder / "agreement"), "Reduced runs" * bool(project.reduction))


def audit(project: Project, output: str) -> None:
    write_atomically(output, frame_text(comparison.audit_all(project.studies.values())))


def calibration(project: Project, output: str) -> None:
    cells, algorithms = calibrate([*project.studies.values()])
    write_atomically(output, frame_text(cells))
    write_atomically(Path(output).with_stem("calibration_algorithms"), frame_text(algorithms))


def ablation(project: Project, output: str) -> None:
    frame = ablate([*project.studies.values()], project.config.ablation_seeds)
    write_atomically(output, frame_text(frame))
