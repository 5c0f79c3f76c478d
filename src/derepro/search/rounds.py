"""Three rounds: two that drop hopeless candidates, and a final on fresh streams."""

import json
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from derepro.analysis.fit import Cost, case_cost, printed_by_case
from derepro.analysis.forecast import Forecast
from derepro.analysis.samples import Sample
from derepro.papers.case import Case, Key
from derepro.runs.sample_file import Quota, SampleTask, Stream, sample_identity
from derepro.runs.study import Study
from derepro.runs.work import estimated_seconds
from derepro.search.contest import Contest, Costs
from derepro.search.scopes import Scope, cheapest_first, find_scopes
from derepro.search.space import Part, find_parts


class Round(NamedTuple):
    stream: Stream
    quota: Quota  # its seconds are the paper's, and are shared among the cases
    draws: int
    leaders: int  # go on even if hopeless, so that a paper that nothing fits still has a ranking


ROUNDS = [
    Round(Stream.SCREENING, Quota(3, 10, 120), 400, 12),
    Round(Stream.SCREENING, Quota(3, 30, 200), 400, 4),
    Round(Stream.FINAL, Quota(15, 200, 450), 2000, 0),
]
FINAL = len(ROUNDS) - 1
Tasks = dict[Key, dict[int, SampleTask]]  # by variant
History = list[Costs]  # of the rounds that are over


def distinct(tasks: Tasks) -> list[SampleTask]:
    return list({task.path: task for each in tasks.values() for task in each.values()}.values())


class Search:
    def __init__(self, study: Study) -> None:
        self.study, self.parts = study, find_parts(study)
        self.printed = printed_by_case(study)
        self.folder = study.results / "search" / study.name
        self.store = study.results / "samples" / study.name / "search"
        self.scopes = [s for part in self.parts for s in find_scopes(part, self._printed(part))]

    def _printed(self, part: Part) -> list[Key]:
        return [key for key in part.keys if key in self.printed]

    def _distinct_cases(self) -> list[Case]:
        cases = (c for part in self.parts for key in self._printed(part) for c in part.cases[key])
        return list({case.digest: case for case in cases}.values())

    @cached_property
    def _first_keys(self) -> set[Key]:
        """If the work is much, the first round takes only each algorithm's cheaper half."""
        quota = ROUNDS[0].quota
        if quota.least * sum(map(estimated_seconds, self._distinct_cases())) <= quota.seconds:
            return set(self.printed)
        lists = (own for part in self.parts for own in cheapest_first(part, self._printed(part)))
        return {key for own in lists for key in own[: max(len(own) // 2, 2)]}

    def contests(self, history: History) -> dict[Scope, list[Contest]]:
        """Each scope's contest in each finished round. A half has no final."""
        found: dict[Scope, list[Contest]] = {scope: [] for scope in self.scopes}
        for scope, contests in found.items():
            for costs in history[: FINAL if scope.kind == "half" else None]:
                contests.append(Contest(scope, costs, self._entrants(scope, contests)))
        return found

    @staticmethod
    def _entrants(scope: Scope, earlier: list[Contest]) -> Any:
        if not earlier:
            return np.arange(scope.part.size)
        if scope.kind == "half" and len(earlier) == FINAL:
            return earlier[-1].candidates[:1]
        return earlier[-1].survivors(ROUNDS[len(earlier) - 1].leaders)

    def _needed(self, history: History) -> Iterator[tuple[Key, int, Case]]:
        keys = self._first_keys if not history else self.printed
        for scope, earlier in self.contests(history).items():
            entrants, own = self._entrants(scope, earlier), [k for k in scope.keys if k in keys]
            for key in scope.held_out or scope.keys if len(history) == FINAL else own:
                for variant in np.unique(scope.part.variants[key][entrants]).tolist():
                    yield key, variant, scope.part.cases[key][variant]

    def tasks(self, history: History) -> Tasks:
        """Of the round that follows `history`."""
        needed, this = list(self._needed(history)), ROUNDS[len(history)]
        share = this.quota.seconds / max(len({case.digest for *_, case in needed}), 1)
        most = max(self.study.seeds or 0, 2) if self.study.reduction else this.quota.most
        quota = Quota(min(this.quota.least, most), min(this.quota.most, most), share)
        tasks: Tasks = {}
        for key, variant, case in needed:
            path = f"{self.store}/{sample_identity(case, this.stream)}.json"
            tasks.setdefault(key, {})[variant] = SampleTask(path, case, this.stream, quota)
        return tasks

    def forecast(self, tasks: list[SampleTask], number: int) -> Forecast:
        samples = {task.case.key: Sample.of(task.case, task.ensure()) for task in tasks}
        return Forecast(samples, ROUNDS[number].draws)

    def score(self, history: History) -> Costs:
        """The costs of the round that follows `history`. It makes any runs that are missing."""
        costs: Costs = {}
        for key, tasks in self.tasks(history).items():
            known: dict[str, Cost] = {}
            for task in tasks.values() if key in self.printed else ():
                if task.case.identity not in known:
                    forecast = self.forecast([task], len(history))
                    known[task.case.identity] = case_cost(self.printed[key], forecast)
            if known:
                costs[key] = {variant: known[t.case.identity] for variant, t in tasks.items()}
        return costs

    @cached_property
    def expected_seconds(self) -> list[float]:
        """Of each round. It guesses that the square root of a case's variants survive."""
        first = sum(task.seconds for task in distinct(self.tasks([])))
        cases = self._distinct_cases()
        variants = Counter(case.key for case in cases)
        everyone = sum(map(estimated_seconds, cases))
        survivors = sum(estimated_seconds(case) / variants[case.key] ** 0.5 for case in cases)
        quotas = (each.quota for each in ROUNDS[1:])
        return [
            first,
            *(min(q.most * everyone, max(q.seconds, q.least * survivors)) for q in quotas),
        ]

    def announcement(self) -> str:
        sizes = " + ".join(f"{part.size:,}" for part in self.parts if part.choices) or "1"
        minutes = sum(self.expected_seconds) / 60
        return (
            f"Search of {self.study.name}: {sizes} candidates in {len(self._distinct_cases()):,}"
            f" distinct cases; about {max(minutes, 1):.0f} min on one slow core."
        )


def costs_text(costs: Costs) -> str:
    return json.dumps([[key, list(each.items())] for key, each in costs.items()])


def read_costs(path: str) -> Costs:
    stored = json.loads(Path(path).read_bytes())
    return {Key(*key): {variant: Cost(*cost) for variant, cost in each} for key, each in stored}
