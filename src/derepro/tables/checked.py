"""A paper's tables, each laid out and with its printed values."""

from dataclasses import dataclass, field
from pathlib import Path

from derepro.errors import InputError, unknown
from derepro.inputs.numbers import Printed
from derepro.papers.case import Key
from derepro.papers.outputs import stem
from derepro.papers.paper import Paper
from derepro.papers.schema import Table
from derepro.tables.layout import Cell, Layout, lay_out, with_successes
from derepro.tables.published import read_definitions, read_published


@dataclass(frozen=True)
class CheckedTable:
    definition: Table
    layout: Layout | None  # with success counts; None for a table of functions
    source: Path | None  # the published file, if there is one
    printed: dict[Cell, Printed]
    functions: tuple[tuple[str, str, str], ...] = ()  # as printed: name, range and minimiser
    remarks: list[str] = field(default_factory=list)  # on what the file holds and is not used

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


def unused_files(paper: Paper) -> list[str]:
    """A sentence for each file beside the published tables that is not read."""
    return [
        f"{path} is not used."
        for path in sorted(_published_folder(paper).glob("[!.~]*"))
        if path.suffix.lower() != ".csv"
    ]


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
