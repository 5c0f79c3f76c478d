"""Packing runs into cluster submissions, with requests that follow from the work."""

import math
from dataclasses import dataclass, field

from derepro.files import digest
from derepro.papers.case import Case, Key
from derepro.runs.study import Study

DEFAULT_SECONDS = 300.0
MOST_BATCHES = 100  # of one paper; beyond that, batches grow
_START_SECONDS, _START_MB = 180, 1000  # Snakemake, Numba and one compilation, on a slow node
_SAFETY = 3


def estimated_seconds(case: Case) -> float:
    """Of one run that uses its whole budget, on an ordinary core."""
    d = case.objective.dimension
    nanoseconds = 60 + 5 * d + (d * d / 4 if case.objective.rotate is not None else 0)
    if not isinstance(case.objective.function, str) or ".py:" in str(case.spec["optimiser"]):
        nanoseconds += 20_000
    return 0.002 + case.settings.budget * nanoseconds * 1e-9


def _megabytes(case: Case) -> float:
    """Up to sixteen matrices with a row per individual, and the history of a run."""
    row = case.objective.dimension + 16
    return 8e-6 * (16 * case.settings.population * row + 9 * case.settings.horizon)


@dataclass
class Batch:
    runs: list[tuple[str, Case, int, str]] = field(default_factory=list)  # reading … seed, path
    seconds: float = 0.0

    @property
    def name(self) -> str:
        """Changes with any run in it. A batch skips the runs that are current."""
        return digest([(reading, case.digest, seed) for reading, case, seed, _ in self.runs])

    def minutes(self, attempt: int) -> int:
        return attempt * math.ceil((_START_SECONDS + _SAFETY * self.seconds) / 60)

    def megabytes(self, attempt: int) -> int:
        return attempt * math.ceil(_START_MB + max(_megabytes(run[1]) for run in self.runs))


class Batches:
    def __init__(self, study: Study, seconds: float | None) -> None:
        runs = [
            (stored, case, seed, path)
            for stored, case in study.all_cases()
            for seed, path in enumerate(study.run_paths(stored, case.key), 1)
        ]
        costs = {case: estimated_seconds(case) for _, case in study.all_cases()}
        total = sum(costs[run[1]] for run in runs)
        count = min(max(int(total / (seconds or DEFAULT_SECONDS)), 1), MOST_BATCHES)
        batches, done = [Batch() for _ in range(count)], 0.0
        for run in runs:
            batch = batches[min(int(done / total * count), count - 1)]
            batch.runs.append(run)
            batch.seconds += costs[run[1]]
            done += costs[run[1]]

        self.by_name = {batch.name: batch for batch in batches if batch.runs}
        self.of_case: dict[tuple[str, Key], dict[str, None]] = {}
        for name, batch in self.by_name.items():
            for stored, case, *_ in batch.runs:
                self.of_case.setdefault((stored, case.key), {})[name] = None
