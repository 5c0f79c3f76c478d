"""Everything that one invocation is about: the checked papers, and where each file belongs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from derepro import limits
from derepro.errors import InputError, Model, require_known, unknown
from derepro.study.case import Case, Key
from derepro.study.config import read_config
from derepro.study.outputs import CheckedTable, check_figures_and_claims, check_tables, stem
from derepro.study.paper import Paper
from derepro.study.schema import Name

PAPER_FOLDER = Path("config/papers")
TABLE_FORMATS, FIGURE_FORMATS = ("csv", "md", "tex"), ("png", "pdf")
# A paper's name is a target, so it cannot be that of another rule.
RESERVED = {"all", "single_run", "batch", "gather", "collect", "table", "figure", "diagram"}
RESERVED |= {"compare", "audit", "report", "reference", "tournament", "standings", "replicate"}
RESERVED |= {"calibration", "calibrate", "ablation", "ablate"}


class _Named(Model):
    name: Name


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


def find_paper(entry: str, place: str) -> Paper:
    """A name from config/papers, or the path of a YAML file."""
    path = Path(entry)
    if path.suffix not in (".yaml", ".yml"):
        known = paper_files()
        if entry not in known:
            raise InputError(f"{place}: papers: {unknown('paper', entry, known)}")
        path = known[entry]
    _Named.parse({"name": path.stem}, str(path))
    if path.stem in RESERVED or path.stem[0].isdigit():
        raise InputError(f"{path}: {path.stem!r} cannot be a target; rename the file")
    paper = Paper.read(path)
    check_figures_and_claims(paper)
    return paper


def paper_files(folder: Path = PAPER_FOLDER) -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder.glob("[!.]*.y*ml"))}


def check_size(studies: Iterable[Study], place: str) -> None:
    runs = sum(study.seed_count(case) for study in studies for _, case in study.all_cases())
    if runs > limits.RUNS:
        raise InputError(f"{place}: {runs:,} runs exceed the limit of {limits.RUNS:,}")


class Project:
    """Reads and checks all input, relative to the working directory."""

    def __init__(self, files: Iterable[str | Path] = (), overrides: Any = None) -> None:
        self.config, places = read_config(files, dict(overrides or {}))
        self.results = Path(self.config.results)
        entries = self.config.papers or list(paper_files())
        if not entries:
            raise InputError(f"{PAPER_FOLDER}: no papers here; `derepro init DIR` makes a project")
        papers = [find_paper(entry, places.get("papers", "")) for entry in entries]
        names = [paper.name for paper in papers]
        for name in {name for name in names if names.count(name) > 1}:
            raise InputError(f"{places['papers']}: papers: two are named {name!r}")

        readings = {reading: None for paper in papers for reading in paper.cases}
        wanted = self.config.readings or list(readings)
        require_known("reading", wanted, readings, f"{places.get('readings')}: readings")
        if isinstance(self.config.seeds, dict):
            known = [*paper_files(), *names, "tournament"]
            require_known("paper", self.config.seeds, known, f"{places['seeds']}: seeds")
        studies = [self.study(paper, wanted) for paper in papers]
        self.studies = {study.name: study for study in studies if study.readings}
        check_size(studies, f"{places.get('seeds', PAPER_FOLDER)}: seeds")
        self.published_files = [
            str(table.source)
            for study in self.studies.values()
            for table in study.tables.values()
            if table.source
        ]

    @property
    def reduction(self) -> str:
        names = ", ".join(name for name, study in self.studies.items() if study.reduction)
        return names and f"Reduced: fewer runs than in print for {names}. Do not cite the verdicts."

    def study(self, paper: Paper, wanted: Iterable[str]) -> Study:
        seeds = self.config.seeds
        count = seeds.get(paper.name) if isinstance(seeds, dict) else seeds
        return Study(paper, [each for each in paper.cases if each in wanted], count, self.results)
