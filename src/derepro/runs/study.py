"""A paper as one invocation runs it, and where each of its files belongs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from derepro import limits
from derepro.errors import InputError
from derepro.papers.case import Case, Key
from derepro.papers.outputs import stem
from derepro.papers.paper import Paper
from derepro.tables.checked import CheckedTable, check_tables

TABLE_FORMATS, FIGURE_FORMATS = ("csv", "md", "tex"), ("png", "pdf")


@dataclass(frozen=True, eq=False)
class Study:
    """A paper as this invocation runs it."""

    paper: Paper
    readings: list[str]
    seeds: int | None
    results: Path

    @property
    def name(self) -> str:
        return self.paper.name

    @cached_property
    def tables(self) -> dict[str, CheckedTable]:
        return check_tables(self.paper)

    def seed_count(self, case: Case) -> int:
        return self.seeds or case.setup.runs

    def all_cases(self) -> Iterator[tuple[str, Case]]:
        """Each distinct case once, with the reading that it is stored under."""
        paper = self.paper
        for key in paper.keys:
            for stored in dict.fromkeys(paper.folder_reading(each, key) for each in self.readings):
                yield stored, paper.cases[stored][key]

    def stored_seed_count(self, stored: str, key: Key) -> int:
        """Readings that share a case may ask for different numbers of its runs."""
        paper = self.paper
        sharing = [each for each in self.readings if paper.folder_reading(each, key) == stored]
        return max(self.seed_count(paper.cases[each][key]) for each in sharing or [stored])

    @property
    def reduction(self) -> str:
        """What every output says if it rests on fewer runs than the paper's."""
        cases = (case for each in self.readings for case in self.paper.cases[each].values())
        if any(self.seed_count(case) < case.setup.runs for case in cases):
            return f"Reduced: {self.seeds} runs a case, fewer than the paper's."
        return ""

    def _case_path(self, stage: str, stored: str, key: Key) -> str:
        return f"{self.results}/{stage}/{self.name}/{stored}/{key[0]}/{key[1]}/d{key[2]}"

    def run_paths(self, stored: str, key: Key) -> list[str]:
        folder, count = self._case_path("runs", stored, key), self.stored_seed_count(stored, key)
        return [f"{folder}/seed{seed}.json" for seed in range(1, count + 1)]

    def gathered_path(self, reading: str, key: Key) -> str:
        return self._case_path("gathered", self.paper.folder_reading(reading, key), key) + ".json"

    def frame_path(self, reading: str) -> str:
        return f"{self.results}/gathered/{self.name}/{reading}/runs.csv"

    def table_stem(self, reading: str, name: str) -> str:
        return f"{self.results}/tables/{self.name}/{reading}/{stem('table', name)}"

    def figure_readings(self, name: str) -> list[str | None]:
        """A diagram needs no run, and so has no reading."""
        return [*self.readings] if self.paper.file.figures[name].kind == "convergence" else [None]

    def figure_stem(self, reading: str | None, name: str) -> str:
        return str(Path(self.results, "figures", self.name, reading or "", stem("figure", name)))


def check_size(studies: Iterable[Study], place: str) -> None:
    runs = sum(study.seed_count(case) for study in studies for _, case in study.all_cases())
    if runs > limits.RUNS:
        raise InputError(f"{place}: {runs:,} runs exceed the limit of {limits.RUNS:,}")
