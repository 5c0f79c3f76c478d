"""The steps outside the default target, and the report that shows those which are current."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from derepro.errors import InputError
from derepro.pipeline.plan import Plan
from derepro.pipeline.project import LANDMARKS, SNAPSHOT, Project
from derepro.pipeline.session import refusing_bad_input
from derepro.pipeline.stamps import Stamps, Step, content_digest
from derepro.pipeline.steps import Steps, frames, published, recipe_of, stages
from derepro.render.summary import read_findings, summary_text
from derepro.runs.study import Study
from derepro.search.stored import places

# What each optional target leaves in the results folder.
EXTRAS = {
    "tournament": "tournament/ranks.csv",
    "calibration": "comparison/calibration.csv",
    "ablation": "comparison/ablation.csv",
    LANDMARKS: f"{LANDMARKS}/report.html",
}


class Extras:
    def __init__(self, plan: Plan, steps: Steps) -> None:
        self._plan, self._steps, self._stamps = plan, steps, Stamps(plan.results)

    def path(self, name: str) -> str:
        return f"{self._plan.results}/{EXTRAS[name]}"

    def targets(self) -> dict[str, Any]:
        """The inputs of each. A paper of the same name keeps its own target."""
        targets = {name: self.path(name) for name in EXTRAS} | {"search": self.search_inputs}
        return {
            name: each for name, each in targets.items() if name not in self._plan.project.studies
        }

    def _is_wanted(self, name: str, output: str | Path) -> bool:
        """A new snapshot brings up to date whatever was made before."""
        asks_for = self._plan.invocation.asks_for
        is_asked = asks_for(name) and name in self.targets()
        return is_asked or (asks_for("reference") and Path(output).exists())

    def tournament(self, _wildcards: Any = None) -> Step:
        tournament = self._plan.tournament
        study = tournament.study
        return Step(
            self.path("tournament"),
            recipe_of(study),
            lambda: stages().write_tournament(tournament),
            [study.gathered_path(stored, case.key) for stored, case in study.all_cases()],
        )

    def _of_samples(self, name: str, files: Callable[[Study], list[str]], *purposes: str) -> Step:
        plan, output = self._plan, self.path(name)
        return Step(
            output,
            [*map(recipe_of, plan.studies)],
            lambda: getattr(stages(), name)(plan.project, output),
            [path for study in plan.studies for path in files(study)],
            [
                t
                for s in plan.studies
                for each in purposes
                for t in plan.tasks(s.name, each).values()
            ],
        )

    def calibration(self, _wildcards: Any = None) -> Step:
        return self._of_samples(
            "calibration", lambda s: frames(s) + published(s), "reference", "calibration"
        )

    def ablation(self, _wildcards: Any = None) -> Step:
        return self._of_samples("ablation", published, "ablation")

    def searches(self, project: Project) -> list[str]:
        """The searches that this call is to make. Only a printed table can be searched."""
        studies = [s for s in project.studies.values() if any(t.printed for t in s.tables.values())]
        paths = [str(places(study, SNAPSHOT)["search"]) for study in studies]
        return [path for path in paths if self._is_wanted("search", path)]

    def search_inputs(self, _wildcards: Any) -> list[str]:
        with refusing_bad_input():
            if not (paths := self.searches(self._plan.project)):
                raise InputError("search: no paper has a published table to score readings by")
        return paths

    def compare(self, _wildcards: Any) -> Step:
        return self._steps.compare(self._plan.project, self.searches(self._plan.project))

    def landmarks(self, _wildcards: Any = None) -> Step:
        """The audit, comparison and report of the landmark papers, in a folder of their own."""
        project = self._plan.landmarks
        audit = self._steps.audit(project)
        compare = self._steps.compare(project, self.searches(project))

        def action() -> None:
            audit.action()
            compare.action()
            stages().report(project, self.path(LANDMARKS), [])

        files = [*audit.files, *compare.files, *self._plan.outputs([*project.studies.values()])]
        return Step(self.path(LANDMARKS), compare.recipe, action, files, compare.tasks)

    def report(self, _wildcards: Any) -> Step:
        """It waits for the wanted extras. Others it shows while current, but never makes."""
        plan, output = self._plan, f"{self._plan.results}/report.html"
        shown = [
            name
            for name in EXTRAS
            if name != LANDMARKS
            and Path(self.path(name)).exists()
            and self._stamps.is_current(getattr(self, name)())
        ]
        files = [f"{plan.results}/comparison/{name}.csv" for name in ("audit", "cells", "claims")]
        files += [self.path(name) for name in EXTRAS if self._is_wanted(name, self.path(name))]
        remarks = [study.remarks for study in plan.studies]
        return Step(
            output,
            [self.compare(None).recipe, remarks, content_digest([*map(self.path, shown)])],
            lambda: stages().report(plan.project, output, shown),
            [*files, *plan.outputs(plan.studies)],
        )

    def existing_report(self, _wildcards: Any) -> list[str]:
        report = self._plan.results / "report.html"
        return [str(report)] if report.exists() else []

    def snapshot_inputs(self, _wildcards: Any) -> list[str]:
        config = self._plan.project.config
        with refusing_bad_input():
            if config.papers or config.readings or config.seeds:
                raise InputError("reference: needs a whole run; unset papers, readings and seeds")
        return [f"{self._plan.results}/report.html"]

    def last_words(self) -> str:
        """The findings, if this call was about them."""
        invocation, folders = self._plan.invocation, []
        if invocation.includes("report"):
            folders.append(self._plan.results)
        if invocation.includes("landmark_report"):
            folders.append(self._plan.results / LANDMARKS)
        texts = [summary_text([*read_findings(folder).values()]) for folder in folders]
        if invocation.includes("landmark_report"):
            texts.append(f"The landmarks' report is {self.path(LANDMARKS)}.")
        if invocation.asks_for("search"):
            texts.append("`derepro search` shows what the search found.")
        return "\n".join(texts)
