"""A regenerated table, filled in and ready for any format."""

import math
from dataclasses import dataclass
from typing import Any

from derepro.analysis.samples import Samples, gathered_samples
from derepro.analysis.summaries import regenerate
from derepro.engine.functions.catalog import BUILTINS
from derepro.papers.case import Case
from derepro.papers.paper import Cases
from derepro.render.numbers import cell_text, short
from derepro.runs.study import Study
from derepro.tables.layout import Cell, Layout
from derepro.tables.published import FUNCTION_COLUMNS


@dataclass(frozen=True)
class Entry:
    text: str = ""
    exact: Any = ""  # for CSV
    is_best: bool = False
    formula: str = ""  # LaTeX of our own, to be set in place of the text
    cell: Cell | None = None


@dataclass(frozen=True)
class Grid:
    caption: str
    headings: tuple[str, ...]
    columns: list[tuple[str, ...]]  # a label per level of the header
    rows: list[tuple[tuple[str, ...], list[Entry]]]
    note: str

    @property
    def header(self) -> list[str]:
        return [*self.headings, *(" ".join(labels) for labels in self.columns)]

    def shown_labels(self, index: int) -> list[str]:
        """A row's labels, without those that merely repeat the group above."""
        labels, above = self.rows[index][0], self.rows[index - 1][0] if index else ()
        repeats = [labels[: k + 1] == above[: k + 1] for k in range(len(labels))]
        return ["" if same else label for label, same in zip(labels, repeats, strict=True)]

    def starts_group(self, index: int) -> bool:
        return index > 0 and len(self.headings) > 1 and bool(self.shown_labels(index)[0])


def _best_cells(values: dict[Cell, float]) -> set[Cell]:
    """Among the algorithms, the lowest of each statistic on each problem."""
    groups: dict[Any, list[Cell]] = {}
    for cell, value in values.items():
        if not (cell.kind.is_rate or cell.kind.measure == "success" or math.isnan(value)):
            problems = tuple(key[1:] for key in cell.keys)
            groups.setdefault((cell.statistic, cell.run, cell.generation, problems), []).append(
                cell
            )
    rivals = [group for group in groups.values() if len(group) > 1]
    return {
        cell
        for cells in rivals
        for cell in cells
        if values[cell] == min(map(values.__getitem__, cells))
    }


def _exact(value: float) -> float | str:
    if math.isnan(value):
        return ""
    return int(value) if abs(value) < 1e15 and value % 1 == 0 else value


def _result_rows(layout: Layout, bold: bool, cases: Cases, samples: Samples) -> Any:
    values = {cell: regenerate(cell, samples) for cell in layout.cells.values()}
    best = _best_cells(values) if bold else set()

    def entry(cell: Cell | None) -> Entry:
        if cell is None:
            return Entry()
        value, case = values[cell], cases[cell.keys[0]]
        if cell.kind.measure == "success" and case.settings.target is None:
            return Entry()
        is_level = cell.kind.measure == "value" and cell.statistic != "std"
        text = cell_text(cell, value, case.minimum * is_level, len(samples[case.key]))
        return Entry(text, _exact(value), cell in best, cell=cell)

    return [
        (row.labels, [entry(layout.cells.get((i, j))) for j in range(len(layout.columns))])
        for i, row in enumerate(layout.rows)
    ]


def _definition(case: Case) -> list[Entry]:
    objective, box = case.objective, case.objective.box
    known = BUILTINS.get(str(objective.function))
    span = f"[{box[0, 0]:g}, {box[0, 1]:g}]" if (box == box[0]).all() else "per variable"
    minimiser = "moved" if known else "unknown"
    if known and objective.shift is None:
        ends = [short(each) for each in known.pattern]
        minimiser = f"({', '.join([*ends, '...', *ends[: len(ends) == 1]])})"
    texts = [str(case.key.dimension), span, minimiser, short(case.minimum, 6)]
    formula = known.formula if known else str(objective.function).partition("@")[0]
    last = Entry(formula, formula, formula=known.latex if known else "")
    return [*(Entry(text, text) for text in texts), last]


def fill(study: Study, reading: str, name: str) -> Grid:
    table, cases = study.tables[name], study.paper.cases[reading]
    caption, layout = table.definition.caption, table.layout
    note = f"{study.paper.file.authors or study.name}, {reading} reading."
    if layout is None:
        problems = {key[1:]: case for key, case in cases.items()}
        rows = [
            ((study.paper.label("function", f),), _definition(c)) for (f, _), c in problems.items()
        ]
        columns = [(label,) for label in [*FUNCTION_COLUMNS[1:], "Formula"]]
        return Grid(caption, (FUNCTION_COLUMNS[0],), list(columns), list(rows), note)
    if any(cell.statistic == "successes" for cell in layout.cells.values()):
        note += " A run that misses its target counts with its last value and its whole budget."
    samples = gathered_samples(study, reading, table.keys)
    rows = _result_rows(layout, table.definition.bold, cases, samples)
    labels = [column.labels for column in layout.columns]
    return Grid(caption, layout.headings, labels, rows, f"{note} {study.reduction}".strip())
