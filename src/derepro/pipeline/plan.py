"""The project as the rules see it: functions from wildcards to files and digests."""

from functools import cache, cached_property
from pathlib import Path
from typing import Any

from derepro.errors import InputError
from derepro.files import digest
from derepro.papers.case import Case, Key
from derepro.papers.outputs import figure_keys, stem
from derepro.pipeline.batches import Batch, Batches
from derepro.pipeline.project import Project
from derepro.pipeline.session import refusing_bad_input
from derepro.render.escape import restructured
from derepro.runs.study import FIGURE_FORMATS, TABLE_FORMATS, Study
from derepro.source import source_digest
from derepro.tournament.entry import TOURNAMENT, Tournament

# What each optional target leaves in the results folder, for the report and the snapshot.
EXTRAS = {
    "tournament": "tournament/ranks.csv",
    "calibration": "comparison/calibration.csv",
    "ablation": "comparison/ablation.csv",
}


def _key(wildcards: Any) -> Key:
    return Key(wildcards.algorithm, wildcards.function, int(wildcards.dimension))


def _cases_digest(study: Study) -> str:
    cases = [case for reading in study.readings for case in study.paper.cases[reading].values()]
    return digest(study.readings, [(case.digest, case.setup.runs) for case in cases])


@cache
def _batches(study: Study, seconds: float | None) -> Batches:
    return Batches(study, seconds)


class Plan:
    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        with refusing_bad_input():
            self.project = Project(workflow.overwrite_configfiles, workflow.config_settings.config)
        self.results, self.studies = self.project.results, list(self.project.studies.values())

    @cached_property
    def tournament(self) -> Tournament:
        with refusing_bad_input():
            return Tournament(Path(self.project.config.tournament), self.project.study)

    def study(self, wildcards: Any) -> Study:
        is_tournament = wildcards.paper == TOURNAMENT
        return self.tournament.study if is_tournament else self.project.studies[wildcards.paper]

    def case(self, wildcards: Any) -> Case:
        return self.study(wildcards).paper.cases[wildcards.reading][_key(wildcards)]

    def case_digest(self, wildcards: Any) -> str:
        return self.case(wildcards).digest

    def run_paths(self, wildcards: Any) -> list[str]:
        return self.study(wildcards).run_paths(wildcards.reading, _key(wildcards))

    def batch(self, wildcards: Any) -> Batch:
        batches = _batches(self.study(wildcards), self.project.config.batch_seconds)
        return batches.by_name[wildcards.batch]

    def batch_minutes(self, wildcards: Any, attempt: int) -> int:
        return self.batch(wildcards).minutes(attempt)

    def batch_megabytes(self, wildcards: Any, attempt: int) -> int:
        return self.batch(wildcards).megabytes(attempt)

    def runs_or_batches(self, wildcards: Any) -> list[str]:
        """A job per run on one machine; on a cluster, or on request, a job per batch."""
        seconds = self.project.config.batch_seconds
        if seconds is None and self._workflow.local_exec:
            return self.run_paths(wildcards)
        names = _batches(self.study(wildcards), seconds).of_case[wildcards.reading, _key(wildcards)]
        return [f"{self.results}/batches/{wildcards.paper}/{name}.txt" for name in names]

    def gather_digest(self, wildcards: Any) -> str:
        runs = len(self.run_paths(wildcards))
        return digest(self.case_digest(wildcards), runs, source_digest("runs/gather.py"))

    def families_to_run(self) -> set[str]:
        """Those whose code this machine will execute."""
        jobs = self._workflow.dag.needrun_jobs() if self._workflow.local_exec else []
        cases = [self.case(job.wildcards) for job in jobs if job.rule.name == "single_run"]
        return {case.family for case in cases}

    def gathered(self, wildcards: Any) -> list[str]:
        study = self.study(wildcards)
        return [study.gathered_path(wildcards.reading, key) for key in study.paper.keys]

    def name_of(self, kind: str, wildcards: Any) -> str:
        study = self.study(wildcards)
        names = study.tables if kind == "table" else study.paper.file.figures
        return {stem(kind, name): name for name in names}[wildcards.stem]

    def table_inputs(self, wildcards: Any) -> list[str]:
        """Only the cases that it shows, so that one table can be had without the rest."""
        study = self.study(wildcards)
        keys = study.tables[self.name_of("table", wildcards)].keys
        return [study.gathered_path(wildcards.reading, key) for key in keys]

    def figure_inputs(self, wildcards: Any) -> list[str]:
        study = self.study(wildcards)
        figure = study.paper.file.figures[self.name_of("figure", wildcards)]
        return [study.gathered_path(wildcards.reading, k) for k in figure_keys(study.paper, figure)]

    def table_caption(self, wildcards: Any) -> str:
        study = self.study(wildcards)
        caption = study.tables[self.name_of("table", wildcards)].definition.caption
        return restructured(f"{caption} {study.reduction}")

    def figure_caption(self, wildcards: Any) -> str:
        study = self.study(wildcards)
        caption = study.paper.file.figures[self.name_of("figure", wildcards)].caption
        return restructured(f"{caption} {study.reduction}")

    def paper_digest(self, wildcards: Any) -> str:
        """Of what decides a paper's tables and figures, besides the runs."""
        return self.digest_of([self.study(wildcards)])

    def digest_of(self, studies: list[Study]) -> str:
        papers = [(study.paper.digest, study.readings, study.seeds) for study in studies]
        return digest(
            papers,
            source_digest("analysis", "inputs", "papers", "render", "runs", "tables", "tournament"),
        )

    def cases_digest(self, wildcards: Any) -> str:
        return _cases_digest(self.study(wildcards))

    def all_cases_digest(self, _wildcards: Any) -> str:
        return digest([_cases_digest(study) for study in self.studies])

    def tournament_inputs(self, _wildcards: Any) -> list[str]:
        study = self.tournament.study
        return [study.gathered_path(stored, case.key) for stored, case in study.all_cases()]

    def tournament_digest(self, _wildcards: Any) -> str:
        return self.digest_of([self.tournament.study])

    def snapshot_inputs(self, _wildcards: Any) -> list[str]:
        config = self.project.config
        with refusing_bad_input():
            if config.papers or config.readings or config.seeds:
                raise InputError("reference: needs a whole run; unset papers, readings and seeds")
        return [f"{self.results}/report.html"]

    def frames(self, studies: list[Study]) -> list[str]:
        return [study.frame_path(reading) for study in studies for reading in study.readings]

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

    def existing(self, *names: str) -> list[str]:
        return [str(self.results / name) for name in names if (self.results / name).exists()]

    def extras_requested(self, _wildcards: Any) -> list[str]:
        """The report waits for these. Other extras it shows if they exist, but never makes."""
        targets = self._workflow.dag_settings.targets
        names = [name for target, name in EXTRAS.items() if target in targets]
        kept = self.existing(*EXTRAS.values()) if "reference" in targets else []
        return [*(str(self.results / name) for name in names), *kept]

    def extras_digest(self, _wildcards: Any) -> str:
        return digest([Path(path).read_text("utf-8") for path in self.existing(*EXTRAS.values())])
