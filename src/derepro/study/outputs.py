"""What a paper declares besides its runs: tables with their printed values, figures and claims."""

from dataclasses import dataclass
from pathlib import Path

from derepro.errors import InputError, unknown
from derepro.inputs.numbers import Printed, read_number
from derepro.study.case import Key
from derepro.study.layout import Cell, Layout, lay_out, with_successes
from derepro.study.paper import Paper, describe_key
from derepro.study.published import read_definitions, read_published
from derepro.study.schema import Claim, Figure, Table


def stem(kind: str, name: str) -> str:
    """`table2` for table 2. A table or figure that has a name and no number goes by its name."""
    return kind + name if name[0].isdigit() else name


def title(kind: str, name: str) -> str:
    return f"{kind.title()} {name}" if name[0].isdigit() else name.replace("_", " ").capitalize()


@dataclass(frozen=True)
class CheckedTable:
    definition: Table
    layout: Layout | None  # with success counts; None for a table of functions
    source: Path | None  # the published file, if there is one
    printed: dict[Cell, Printed]
    functions: tuple[tuple[str, str, str], ...] = ()  # as printed: name, range and minimiser

    @property
    def keys(self) -> list[Key]:
        cells = self.layout.cells.values() if self.layout else ()
        return list(dict.fromkeys(key for cell in cells for key in cell.keys + cell.baseline_keys))


def _published_folder(paper: Paper) -> Path:
    if paper.file.published is None:
        return Path("paper_tables", paper.name)
    folder = paper.path.parent / paper.file.published
    if not folder.is_dir():
        raise InputError(f"{paper.path}: published: {folder} is not a folder")
    return folder


def _default_table(paper: Paper) -> Table:
    rows = {
        "function": list(paper.file.functions),
        "dimension": sorted({key.dimension for key in paper.keys}),
    }
    columns = {"algorithm": list(paper.file.algorithms), "statistic": ["mean", "std"]}
    caption = "The best value at the end of a run."
    return Table.parse({"caption": caption, "rows": rows, "columns": columns, "bold": True})


def check_tables(paper: Paper) -> dict[str, CheckedTable]:
    definitions = paper.file.tables or {"1": _default_table(paper)}
    names = {f"{stem('table', name)}.csv": name for name in definitions}
    sources = {}
    for path in sorted(_published_folder(paper).glob("[!.~]*.[cC][sS][vV]")):
        if path.name.lower() not in names:
            raise InputError(f"{path}: {paper.path} has an {unknown('table', path.name, names)}")
        sources[names[path.name.lower()]] = path

    checked = {}
    for name, table in definitions.items():
        source = sources.get(name)
        if table.kind == "functions":
            labels = {each: paper.label("function", each) for each in paper.file.functions}
            rows = read_definitions(source, labels) if source else []
            checked[name] = CheckedTable(table, None, source, {}, tuple(rows))
            continue
        try:
            layout, shown = lay_out(paper, table), lay_out(paper, with_successes(paper, table))
        except InputError as error:
            raise InputError(f"{paper.path}: tables.{name}: {error}") from None
        printed = read_published(source, layout) if source else {}
        checked[name] = CheckedTable(table, shown, source, printed)
    return checked


def figure_keys(paper: Paper, figure: Figure) -> list[Key]:
    functions = [figure.function] if figure.function else []
    return paper.select(
        algorithm=figure.algorithms, function=functions, dimension=figure.dimensions
    )


def claim_keys(paper: Paper, claim: Claim) -> list[Key]:
    return paper.select(
        algorithm=[claim.algorithm], function=claim.functions, dimension=claim.dimensions
    )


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
