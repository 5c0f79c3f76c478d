"""The names of a paper's outputs, and the cases that its figures and claims are about."""

from derepro.errors import InputError
from derepro.inputs.numbers import read_number
from derepro.papers.case import Key
from derepro.papers.paper import Paper, describe_key
from derepro.papers.schema import Claim, Figure


def stem(kind: str, name: str) -> str:
    """`table2` for table 2. A table or figure that has a name and no number goes by its name."""
    return kind + name if name[0].isdigit() else name


def title(kind: str, name: str) -> str:
    return f"{kind.title()} {name}" if name[0].isdigit() else name.replace("_", " ").capitalize()


def figure_keys(paper: Paper, figure: Figure) -> list[Key]:
    functions = [figure.function] if figure.function else []
    return paper.select(
        algorithm=figure.algorithms, function=functions, dimension=figure.dimensions
    )


def claim_keys(paper: Paper, claim: Claim) -> list[Key]:
    return paper.select(
        algorithm=[claim.algorithm], function=claim.functions, dimension=claim.dimensions
    )


def rests_on(paper: Paper, claim: Claim) -> list[Key]:
    """The cases that the claim compares."""
    names = [claim.algorithm, *claim.rivals]
    return [key._replace(algorithm=name) for name in names for key in claim_keys(paper, claim)]


def _figure_fault(paper: Paper, figure: Figure) -> str | None:
    keys = figure_keys(paper, figure)
    if figure.kind == "convergence" and not keys:
        return "no experiment runs its cases"
    if figure.kind == "convergence" and len({key[1:] for key in keys}) > 24:
        return "more than 24 panels; name a function or dimensions"
    if figure.kind == "surface" and not (figure.function and 2 in {key[2] for key in keys}):
        return "function: name one that an experiment runs at D=2"
    if figure.kind == "flow_chart" and len(figure.steps) < 4:
        return "steps: give a start, a loop, the question that ends it, and an end"
    if figure.kind == "mutation" and len(figure.points) != 3:
        return "points: give three"
    return None


def _claim_fault(paper: Paper, claim: Claim) -> str | None:
    keys = claim_keys(paper, claim)
    dimensions = {key.dimension for key in keys}
    if not keys or not dimensions >= set(claim.dimensions):
        return "no experiment runs its cases"
    for key in (key._replace(algorithm=rival) for key in keys for rival in claim.rivals):
        if key not in paper.keys:
            return f"no experiment runs {describe_key(key)}"
    if claim.test != "beats" and (len(claim.rivals) > 1 or claim.measure == "value"):
        return f"{claim.test} needs one rival, and nfe or generations as its measure"
    if claim.test == "saves" and read_number(claim.percent or "") is None:
        return "percent: give the number that the paper claims"
    if claim.test == "grows" and len(keys) == len({key.function for key in keys}):
        return "grows needs at least two dimensions"
    return None


def check_figures_and_claims(paper: Paper) -> None:
    for name, figure in paper.file.figures.items():
        paper.check_names(f"figures.{name}", figure.algorithms, filter(None, [figure.function]))
        if fault := _figure_fault(paper, figure):
            raise InputError(f"{paper.path}: figures.{name}: {fault}")
    for name, claim in paper.file.claims.items():
        paper.check_names(f"claims.{name}", [claim.algorithm, *claim.rivals], claim.functions)
        if fault := _claim_fault(paper, claim):
            raise InputError(f"{paper.path}: claims.{name}: {fault}")
