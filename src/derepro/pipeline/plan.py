"""The project as the rules see it: from wildcards to papers, tasks and targets."""

import sys
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from derepro.papers.case import Key
from derepro.papers.outputs import stem
from derepro.pipeline.invocation import Invocation
from derepro.pipeline.project import Project
from derepro.pipeline.session import refusing_bad_input
from derepro.render.escape import restructured, terminal
from derepro.runs.ablation import ablations
from derepro.runs.study import FIGURE_FORMATS, TABLE_FORMATS, Study
from derepro.runs.tasks import RunTask, Task
from derepro.tournament.entry import TOURNAMENT, Tournament


def key_of(wildcards: Any) -> Key:
    return Key(wildcards.algorithm, wildcards.function, int(wildcards.dimension))


class Plan:
    def __init__(self, workflow: Any) -> None:
        self.invocation = Invocation(workflow)
        with refusing_bad_input():
            self.project = Project(workflow.overwrite_configfiles, workflow.config_settings.config)
        self.results, self.studies = self.project.results, list(self.project.studies.values())
        self.tasks = cache(self._tasks)
        self._say_what_is_not_used(self.project)

    def _say_what_is_not_used(self, project: Project) -> None:
        for study in project.studies.values() if self.invocation.is_main else ():
            for remark in study.remarks:
                print(f"Note: {terminal(remark)}", file=sys.stderr)

    @cached_property
    def tournament(self) -> Tournament:
        with refusing_bad_input():
            return Tournament(Path(self.project.config.tournament), self.project.study)

    @cached_property
    def landmarks(self) -> Project:
        with refusing_bad_input():
            landmarks = self.project.landmarks()
        self._say_what_is_not_used(landmarks)
        return landmarks

    def study(self, paper: str) -> Study:
        if paper == TOURNAMENT:
            return self.tournament.study
        return self.project.studies.get(paper) or self.landmarks.studies[paper]

    def _tasks(self, paper: str, purpose: str) -> dict[str, Task]:
        """All that a paper needs for one purpose, by path."""
        study = self.study(paper)
        groups: list[Any]
        if purpose == "runs":
            groups = [study.run_tasks(stored, case.key) for stored, case in study.all_cases()]
        elif purpose == "ablation":
            found = ablations(study, self.project.config.ablation_seeds)
            groups = [tasks.values() for each in found for tasks in each.sides.values()]
        else:
            of = study.reference_tasks if purpose == "reference" else study.calibration_tasks
            groups = [of(reading).values() for reading in study.readings]
        return {task.path: task for group in groups for task in group}

    def run_task(self, wildcards: Any) -> RunTask:
        study, key = self.study(wildcards.paper), key_of(wildcards)
        return study.run_task(wildcards.reading, key, int(wildcards.seed))

    def name_of(self, kind: str, wildcards: Any) -> str:
        study = self.study(wildcards.paper)
        names = study.tables if kind == "table" else study.paper.file.figures
        return {stem(kind, name): name for name in names}[wildcards.stem]

    def table_caption(self, wildcards: Any) -> str:
        study = self.study(wildcards.paper)
        caption = study.tables[self.name_of("table", wildcards)].definition.caption
        return restructured(f"{caption} {study.reduction}")

    def figure_caption(self, wildcards: Any) -> str:
        study = self.study(wildcards.paper)
        caption = study.paper.file.figures[self.name_of("figure", wildcards)].caption
        return restructured(f"{caption} {study.reduction}")

    def targets(self, study: Study) -> dict[str, list[str]]:
        """The files of each table and figure, by the name of its target."""
        files = {}
        for name in study.tables:
            stems = [study.table_stem(reading, name) for reading in study.readings]
            files[stem("table", name)] = [f"{s}.{end}" for s in stems for end in TABLE_FORMATS]
        for name in study.paper.file.figures:
            stems = [study.figure_stem(reading, name) for reading in study.figure_readings(name)]
            paths = [f"{s}.{end}" for s in stems for end in FIGURE_FORMATS]
            files.setdefault(stem("figure", name), []).extend(paths)
        return {f"{study.name}_{name}": paths for name, paths in files.items()}

    def outputs(self, studies: list[Study]) -> list[str]:
        return [path for each in studies for paths in self.targets(each).values() for path in paths]
