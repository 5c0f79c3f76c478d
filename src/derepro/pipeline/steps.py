"""The steps from runs to the report: for each, what it reads, what decides it, and what it does."""

from functools import cache
from importlib import import_module
from typing import Any

from derepro.files import digest
from derepro.papers.case import Key
from derepro.papers.outputs import figure_keys
from derepro.pipeline import run_jobs
from derepro.pipeline.plan import Plan, key_of
from derepro.pipeline.project import SNAPSHOT, Project
from derepro.pipeline.stamps import Step
from derepro.runs.study import Study
from derepro.search.stored import find_stored
from derepro.source import source_digest, text_digest


def stages() -> Any:
    """Imported by the first job that needs it, so that finding nothing to do stays quick."""
    return import_module("derepro.pipeline.stages")


@cache
def recipe_of(study: Study) -> str:
    """Of all that decides a paper's outputs, but for the printed values."""
    cases = [case.digest for _, case in study.all_cases()]
    parts = "analysis", "inputs", "papers", "render", "runs", "search", "tables", "tournament"
    source = text_digest(*parts, "pipeline/stages.py", "pipeline/report.py")
    return digest(study.paper.digest, study.readings, study.seeds, cases, source)


def published(study: Study) -> list[str]:
    return [str(table.source) for table in study.tables.values() if table.source]


def gathered(study: Study, reading: str, keys: list[Key]) -> list[str]:
    return [study.gathered_path(reading, key) for key in keys]


def frames(study: Study) -> list[str]:
    return [study.frame_path(reading) for reading in study.readings]


class Steps:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._gather = cache(self._new_gather)

    def _new_gather(self, paper: str, stored: str, key: Key) -> Step:
        study = self._plan.study(paper)
        tasks, output = study.run_tasks(stored, key), study.gathered_path(stored, key)
        recipe = tasks[0].case.digest, source_digest("runs/gather.py")
        return Step(output, recipe, lambda: run_jobs.gather_case(tasks, output), tasks=tasks)

    def gather(self, wildcards: Any) -> Step:
        return self._gather(wildcards.paper, wildcards.reading, key_of(wildcards))

    def collect(self, wildcards: Any) -> Step:
        study, reading = self._plan.study(wildcards.paper), wildcards.reading
        return Step(
            study.frame_path(reading),
            recipe_of(study),
            lambda: stages().collect(study, reading),
            gathered(study, reading, study.paper.keys),
        )

    def table(self, wildcards: Any) -> Step:
        """It needs only the cases that it shows, so that it can be had without the rest."""
        study, reading = self._plan.study(wildcards.paper), wildcards.reading
        name = self._plan.name_of("table", wildcards)
        return Step(
            f"{study.table_stem(reading, name)}.csv",
            recipe_of(study),
            lambda: stages().table(study, reading, name),
            gathered(study, reading, study.tables[name].keys),
        )

    def figure(self, wildcards: Any) -> Step:
        """A diagram has no reading, and needs no run."""
        study, reading = self._plan.study(wildcards.paper), wildcards.get("reading")
        name = self._plan.name_of("figure", wildcards)
        keys = figure_keys(study.paper, study.paper.file.figures[name])
        return Step(
            f"{study.figure_stem(reading, name)}.png",
            recipe_of(study),
            lambda: stages().figure(study, reading, name),
            [*gathered(study, reading, keys), *published(study)] if reading else [],
        )

    def audit(self, project: Project) -> Step:
        studies, files = project.studies.values(), []
        for study in studies:
            files += published(study)
            files += gathered(study, study.readings[0], study.keys_with_stated_minimum)
        output, recipe = f"{project.folder}/comparison/audit.csv", [*map(recipe_of, studies)]
        return Step(output, recipe, lambda: stages().audit(project, output), files)

    def compare(self, project: Project, searches: list[str]) -> Step:
        """It waits for `searches`. Of other papers, it takes a finished search if there is one."""
        studies = project.studies.values()
        found = [find_stored(study, SNAPSHOT) for study in studies]
        return Step(
            f"{project.folder}/comparison/cells.csv",
            [[*map(recipe_of, studies)], [each and [each.basis, each.summary] for each in found]],
            lambda: stages().compare(project),
            [*(path for s in studies for path in frames(s) + published(s)), *searches],
            [
                task
                for name in project.studies
                for task in self._plan.tasks(name, "reference").values()
            ],
        )
