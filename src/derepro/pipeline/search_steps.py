"""The search as jobs. Each round has a fixed number of batches, which share out the candidates
that survived the round before, so the graph of jobs is known from the start."""

import sys
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from derepro.files import digest, write_atomically
from derepro.pipeline import run_jobs
from derepro.pipeline.batches import Batch, Request, batch_count, pack
from derepro.pipeline.plan import Plan
from derepro.pipeline.session import refusing_bad_input
from derepro.pipeline.stamps import Step
from derepro.pipeline.steps import recipe_of, stages
from derepro.pipeline.supply import Supply
from derepro.runs.tasks import Task
from derepro.search.space import subject
from derepro.source import source_digest

_LOCAL_BATCH_SECONDS = 15.0


def _rounds() -> Any:
    """Imported late, because it brings pandas and SciPy."""
    return import_module("derepro.search.rounds")


class SearchSteps:
    def __init__(self, plan: Plan, supply: Supply) -> None:
        self._plan, self._supply = plan, supply
        self._search, self._folder = cache(self._new_search), cache(self._new_folder)
        self._tasks, self._announce = cache(self._new_tasks), cache(self._say_how_much)

    def _new_search(self, paper: str) -> Any:
        with refusing_bad_input():
            return _rounds().Search(self._plan.study(paper))

    def _new_folder(self, paper: str) -> str:
        """Of the rounds' files. It is named for all that decides them, so none goes stale."""
        search = self._search(paper)
        cases = [c.digest for part in search.parts for each in part.cases.values() for c in each]
        source = source_digest("analysis", "runs", "search")
        seeds = search.study.seeds if search.study.reduction else None
        name = digest(subject(search.study), cases, seeds, source)
        return f"{self._plan.results}/batches/{paper}/search-{name}"

    def _costs_paths(self, paper: str, rounds: int) -> list[str]:
        return [f"{self._folder(paper)}/round{number}.json" for number in range(1, rounds + 1)]

    def _history(self, paper: str, rounds: int) -> Any:
        return [_rounds().read_costs(path) for path in self._costs_paths(paper, rounds)]

    def _new_tasks(self, paper: str, number: int) -> list[Task]:
        return list(_rounds().distinct(self._search(paper).tasks(self._history(paper, number - 1))))

    def _batch(self, wildcards: Any) -> Batch:
        tasks = self._tasks(wildcards.paper, int(wildcards.round))
        return Batch(pack(tasks, int(wildcards.batches))[int(wildcards.share) - 1])

    def batch_inputs(self, wildcards: Any) -> list[str]:
        earlier = self._costs_paths(wildcards.paper, int(wildcards.round) - 1)
        return [str(self._search(wildcards.paper).store), *earlier]

    def _request(self, wildcards: Any) -> Request:
        """Snakemake asks again just before it submits, when the survivors are known."""
        earlier = self._costs_paths(wildcards.paper, int(wildcards.round) - 1)
        if all(Path(path).exists() for path in earlier):
            return self._batch(wildcards).request
        seconds = self._search(wildcards.paper).expected_seconds[int(wildcards.round) - 1]
        return Request(seconds / int(wildcards.batches), 0.0)

    def minutes(self, wildcards: Any, attempt: int) -> int:
        return self._request(wildcards).minutes(attempt)

    def megabytes(self, wildcards: Any, attempt: int) -> int:
        return self._request(wildcards).megabytes(attempt)

    def run_batch(self, wildcards: Any, marker: str) -> None:
        run_jobs.perform_batch(self._batch(wildcards).tasks, marker)

    def round_inputs(self, wildcards: Any) -> list[str]:
        paper, number = wildcards.paper, int(wildcards.round)
        seconds = self._plan.project.config.batch_seconds
        if seconds is None and not self._plan.invocation.is_for_cluster:
            seconds = _LOCAL_BATCH_SECONDS
        count = batch_count(self._search(paper).expected_seconds[number - 1], seconds)
        stem = f"{self._folder(paper)}/round{number}"
        return [f"{stem}-{share}of{count}.txt" for share in range(1, count + 1)]

    def score_round(self, wildcards: Any, output: str) -> None:
        history = self._history(wildcards.paper, int(wildcards.round) - 1)
        write_atomically(output, _rounds().costs_text(self._search(wildcards.paper).score(history)))

    def result(self, wildcards: Any) -> Step:
        paper, rounds = wildcards.paper, len(_rounds().ROUNDS)
        search = self._search(paper)
        return Step(
            f"{search.folder}/summary.json",
            [recipe_of(search.study), self._folder(paper)],
            lambda: stages().write_search(search, self._history(paper, rounds)),
            self._costs_paths(paper, rounds),
        )

    def result_inputs(self, wildcards: Any) -> list[str]:
        step = self.result(wildcards)
        if self._plan.invocation.is_main and not Path(step.files[-1]).exists():
            self._announce(wildcards.paper)
        return self._supply.inputs(step)

    def _say_how_much(self, paper: str) -> None:
        print(self._search(paper).announcement(), file=sys.stderr)
