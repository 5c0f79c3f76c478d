"""The tournament as a study: its entrants come from the papers, and its variants are readings."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from derepro import limits
from derepro.engine.algorithms import ALGORITHMS
from derepro.engine.core.progress import Settings
from derepro.errors import InputError, Model
from derepro.inputs.yaml_file import read_mapping
from derepro.papers.case import Case, Seed
from derepro.papers.finding import find_paper
from derepro.papers.paper import Paper
from derepro.papers.schema import Dimension, Layers, PaperFile, RunCount, Text
from derepro.papers.user_code import is_reference
from derepro.runs.study import Study, check_size

TOURNAMENT = "tournament"
VARIANTS = ["plain", "shifted", "rotated"]
_STOPPING = set(Settings.model_fields) - {"population"}


class TournamentFile(Model):
    papers: list[Text] = Field(default=[])
    algorithms: Layers = Field(default={})
    functions: Annotated[Layers, Field(min_length=2)]
    dimension: Dimension
    evaluations: int = Field(ge=1, le=limits.EVALUATIONS)
    runs: RunCount
    instance: Seed = 1


def _operators(case: Case) -> dict[str, Any]:
    """The algorithm without its paper's stopping rule."""
    return {
        key: str(case.folder.resolve() / value) if is_reference(value) else value
        for key, value in case.spec["optimiser"].items()
        if key not in _STOPPING
    }


def _entrants(paper: Paper) -> dict[str, dict[str, Any]]:
    """Each algorithm as the paper's last reading runs it on its first problem."""
    entrants: dict[str, dict[str, Any]] = {}
    for key, case in [*paper.cases.values()][-1].items():
        label = f"{paper.label('algorithm', key.algorithm)}, {paper.file.authors or paper.name}"
        entrants.setdefault(f"{paper.name}__{key.algorithm}", {"label": label, **_operators(case)})
    return entrants


class Tournament:
    def __init__(self, path: Path, new_study: Callable[[Paper, list[str]], Study]) -> None:
        self.file = file = TournamentFile.parse(read_mapping(path), str(path))
        algorithms = {
            name: {"base": name, **layer} if name in ALGORITHMS else layer
            for name, layer in file.algorithms.items()
        }
        for entry in file.papers:
            algorithms |= _entrants(find_paper(entry, str(path)))
        if len(algorithms) < 3:
            raise InputError(f"{path}: algorithms: the ranking needs at least three entrants")
        moves = {"shifted": ["shift"], "rotated": ["shift", "rotate"]}
        readings = {
            variant: {
                move: {"what": move, "why": "", "set": {move: file.instance}}
                for move in moves.get(variant, [])
            }
            for variant in VARIANTS
        }
        settings = {"runs": file.runs, "dimensions": file.dimension, "trace": "targets"}
        settings |= {"max_evaluations": file.evaluations, "tolerance": 1e-8}
        definition = {"title": TOURNAMENT, "settings": settings, "functions": file.functions}
        definition |= {"algorithms": algorithms, "readings": readings}
        paper = Paper(TOURNAMENT, path, PaperFile.parse(definition, str(path)))
        self.study = new_study(paper, VARIANTS)
        check_size([self.study], str(path))
