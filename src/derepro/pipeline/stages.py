"""The jobs after the runs. Rules import this module late, because it brings pandas and SciPy."""

from functools import partial
from pathlib import Path

import pandas as pd

from derepro.analysis import ablation, calibration, comparison, replicates, samples
from derepro.files import write_atomically
from derepro.papers.outputs import title
from derepro.pipeline.project import Project
from derepro.pipeline.report import render_report
from derepro.pipeline.session import cancel
from derepro.pipeline.snapshot import refresh as refresh_snapshot
from derepro.render import agreement, convergence, style, table_formats
from derepro.render.diagrams import DIAGRAMS
from derepro.render.escape import frame_text
from derepro.render.grid import fill
from derepro.runs.study import Study
from derepro.tournament.outputs import write_all as write_tournament

__all__ = ["refresh_snapshot", "write_tournament"]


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
    folder, frames = project.results / "comparison", comparison.compare(project.studies.values())
    for name, frame in frames.items():
        write_atomically(folder / f"{name}.csv", frame_text(frame))
    draw = partial(agreement.draw, cells=frames["cells"])
    style.save(draw, str(folder / "agreement"), "Reduced runs" * bool(project.reduction))


def audit(project: Project, output: str) -> None:
    write_atomically(output, frame_text(comparison.audit_all(project.studies.values())))


def report(project: Project, output: str) -> None:
    write_atomically(output, render_report(project))


def replicate(study: Study, threads: int, output: str) -> None:
    sampler = replicates.Sampler(replicates.CALIBRATION, threads, cancel)
    frames = {
        reading: samples.to_frame(sampler.samples(study.paper.cases[reading]))
        for reading in study.readings
    }
    write_atomically(
        output, pd.concat(frames, names=["reading", None]).reset_index(0).to_csv(index=False)
    )


def calibrate(studies: list[Study], inputs: list[str], output: str) -> None:
    frames = []
    for study, path in zip(studies, inputs, strict=True):
        groups = samples.read_frame(path).groupby("reading", sort=False)
        posers = {reading: samples.by_case(runs) for reading, runs in groups}
        frames.append(calibration.calibrate(study, posers))
    write_atomically(output, frame_text(pd.concat(frames)))


def ablate(studies: list[Study], runs: int, threads: int, output: str | Path) -> None:
    sampler = replicates.Sampler(replicates.ABLATION, threads, cancel)
    frames = [ablation.ablate(study, sampler, runs) for study in studies]
    write_atomically(output, frame_text(pd.concat(frames)))
