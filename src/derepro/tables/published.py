"""A published table, in any format and as it is printed, read into the table's layout."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from derepro.errors import InputError, unknown
from derepro.inputs.entries import is_blank
from derepro.inputs.numbers import Printed
from derepro.inputs.sheets import read_sheets
from derepro.inputs.sheets.sheet import Stored
from derepro.inputs.text import not_utf8
from derepro.papers.paper import Cases
from derepro.tables.cells import (
    Text,
    check_trailing_minus,
    parts,
    rates_from_fractions,
    read_numbers,
)
from derepro.tables.header import ColumnNames, find_header
from derepro.tables.layout import Cell, Layout, Line
from derepro.tables.placing import Placing, missing, quoted
from derepro.tables.rows import Rows, find_rows

FUNCTION_COLUMNS = ["Function", "D", "Range", "Minimiser", "Minimum"]
Definition = tuple[str, str, str]  # a function's name, and its range and minimiser as printed


@contextmanager
def _opened(path: Path, layout: Layout) -> Iterator[tuple[Placing, ColumnNames, list[str]]]:
    """The file's columns, and the first remarks. A guessed code page holds only if all is read."""
    sheets, names = read_sheets(path), ColumnNames(layout)
    guessed_line = sheets[0].guessed_line if sheets else 0
    try:
        placing = Placing(find_header(path, sheets, layout, names), layout)
        remarks = [f"{path} is not UTF-8, and was read as Windows-1252."] if guessed_line else []
        if unread := [sheet.name for sheet in sheets if sheet.name != placing.header.sheet.name]:
            remarks.append(f"{path}: sheets that are not used: {quoted(unread)}.")
        yield placing, names, remarks
    except InputError:
        if guessed_line:
            raise not_utf8(path, guessed_line) from None
        raise


def _missing_column(placing: Placing, column: int) -> InputError:
    header, title = placing.header, " ".join(placing.layout.columns[column].labels)
    strangers = [(header.place, header.headings[k]) for k in placing.others]
    return missing("column", title, header.place, strangers)


def _undeclared(path: Path, placing: Placing, rows: list[str]) -> list[str]:
    columns = [placing.header.headings[k] for k in placing.others]
    return [
        f"{path}: {kind} that are not declared, and not used: {quoted(names)}."
        for kind, names in (("columns", columns), ("rows", rows))
        if names
    ]


def read_definitions(path: Path, labels: dict[str, str]) -> tuple[list[Definition], list[str]]:
    """The rows of a table of functions, and remarks. `labels` is by the function's name."""
    rows = [Line({"function": name}, (label,), ("function",)) for name, label in labels.items()]
    columns = [Line({"part": name}, (name,), ("part",)) for name in FUNCTION_COLUMNS[1:]]
    layout = Layout(("Function",), rows, columns, {}, Line({}, (), ()))
    with _opened(path, layout) as (placing, _, remarks):
        if absent := [j for j in range(len(columns)) if j not in placing.values]:
            raise _missing_column(placing, absent[0])
        if not placing.records:
            raise InputError(f"{path}: has no rows below its header")
        placing.check_widths(placing.records)
        definitions, strangers = [], []
        for record in placing.records:
            label = record.at(placing.labels[0] or 0)
            if match := placing.finders[0](label):
                span, minimiser = (record.at(placing.values[j]) for j in (1, 2))
                definitions.append((list(labels)[min(match.lines)], span, minimiser))
            else:
                strangers.append((placing.header.sheet.place(record), label))
        if strangers and {name for name, _, _ in definitions} != set(labels):
            place, label = strangers[0]
            raise InputError(f"{place}: {unknown('row', label, labels.values())}")
        return definitions, remarks + _undeclared(path, placing, [name for _, name in strangers])


def _texts(placing: Placing, rows: Rows, cases: Cases) -> dict[Cell, Text]:
    layout, texts = placing.layout, dict[Cell, Text]()
    wholes = []
    for i, record in rows.found.items():
        for j, k in sorted(placing.values.items()):
            if is_blank(record.at(k)):
                continue
            row, column = (" ".join(line.labels) for line in (layout.rows[i], layout.columns[j]))
            place = f"{placing.header.sheet.place(record)}, row {row!r}, column {column!r}"
            given = Text(place, record.at(k))
            if (i, j) not in layout.cells:
                raise InputError(f"{place}: the table's definition has nothing here")
            if layout.cells[i, j].kind.summary == "count" and "%" in row + column:
                raise given.fault("is headed as a percentage, not a count; declare success_rate")
            wholes.append(given)
            for cell, text in parts(layout.cells[i, j], given, cases):
                if texts.setdefault(cell, text).text != text.text:
                    raise given.fault(f"gives another {cell.statistic} than {texts[cell].text!r}")
    check_trailing_minus(wholes)
    return texts


def _check_complete(placing: Placing, rows: Rows, texts: dict[Cell, Text]) -> None:
    """Every declared row and column is there, unless it is of deviations printed beside means."""
    layout, sheet = placing.layout, placing.header.sheet
    printed = {place for place, cell in layout.cells.items() if cell in texts}
    # Where the mean's cell is empty, so is that of its deviation.
    if any(i not in rows.found or j not in placing.values for i, j in printed):
        at_hand = {
            deviation
            for (i, j), cell in layout.cells.items()
            if i in rows.found and j in placing.values and (deviation := cell.deviation)
        }
        printed |= {place for place, cell in layout.cells.items() if cell in at_hand}
    rows_there = {i for i, _ in printed} | set(rows.found)
    columns_there = {j for _, j in printed} | set(placing.values)
    absent = [row for i, row in enumerate(layout.rows) if i not in rows_there]
    if absent and placing.values:
        strangers = [(sheet.place(record), title) for record, title in rows.strangers]
        raise missing("row", " ".join(absent[0].labels), str(sheet.path), strangers)
    if columns := [j for j in range(len(layout.columns)) if j not in columns_there]:
        raise _missing_column(placing, columns[0])


def _lost_digits(path: Path, texts: dict[Cell, Text]) -> list[str]:
    doubts: dict[str, list[Text]] = {}
    for each in texts.values():
        if isinstance(each.text, Stored) and each.text.doubt:
            doubts.setdefault(each.text.doubt, []).append(each)
    return [
        f"{path}: {len(cells)} of the numbers {doubt}. The last digit sets the rounding, and"
        f" {cells[0].place.removeprefix(f'{path}: ')} is read as {cells[0].text};"
        " store the cells as text to keep the printed digits."
        for doubt, cells in doubts.items()
    ]


def read_published(
    path: Path, layout: Layout, cases: Cases
) -> tuple[dict[Cell, Printed], list[str]]:
    """The printed values, and remarks on what is not used or affects the rounding."""
    with _opened(path, layout) as (placing, names, remarks):
        rows = find_rows(placing, names)
        texts = _texts(placing, rows, cases)
        _check_complete(placing, rows, texts)
        numbers = read_numbers(texts, placing.header.sheet.delimiter)
        percentages = rates_from_fractions(numbers, texts, cases)
    remarks += _undeclared(path, placing, [title for _, title in rows.strangers])
    if not set(numbers) <= set(layout.cells.values()):
        remarks.append(f"{path}: the deviations beside the means are not declared, and not used.")
    if percentages:
        remarks.append(f"{path}: the success rates run from 0 to 1, and are read as fractions.")
    numbers |= percentages
    printed = {cell: numbers[cell] for cell in layout.cells.values() if cell in numbers}
    return printed, remarks + _lost_digits(path, texts)
