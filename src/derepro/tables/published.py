"""A published table: the CSV file that a user typed or exported, read into the table's layout."""

import csv
import io
import re
from pathlib import Path

from derepro.errors import InputError, unknown
from derepro.inputs.numbers import NOT_PRINTED, Printed, read_number, tidy
from derepro.inputs.text import read_text
from derepro.tables.layout import Cell, Layout, Line

FUNCTION_COLUMNS = ["Function", "D", "Range", "Minimiser", "Minimum"]
Record = tuple[int, list[str]]  # a line number and the fields on it


def _squeeze(text: str) -> str:
    return re.sub(r"[\s_]", "", tidy(text))


def _records(path: Path, text: str, delimiter: str) -> list[Record]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        records = [(reader.line_num, [field.strip() for field in fields]) for fields in reader]
    except csv.Error as error:
        raise InputError(f"{path}: line {reader.line_num}: {error}") from None
    return [(line, fields) for line, fields in records if any(fields)]


def read_columns(path: Path, header: list[str]) -> tuple[list[Record], str]:
    """The rows below the header with their fields in the order of `header`, and the delimiter."""
    text, wanted = read_text(path), [_squeeze(name) for name in header]
    tables = {delimiter: _records(path, text, delimiter) for delimiter in ",;\t|"}
    scores = {
        (delimiter, index): len(set(wanted) & set(map(_squeeze, fields)))
        for delimiter, records in tables.items()
        for index, (_, fields) in enumerate(records[:50])
    }
    if not any(scores.values()):
        raise InputError(f"{path}: found no header; expected {','.join(header)}")
    delimiter, start = max(scores, key=lambda place: scores[place])
    (line, names), *records = tables[delimiter][start:]
    found = [_squeeze(name) for name in names]
    # A further column is one of remarks, unless it holds a number or another is missing.
    remarks = [i for i, name in enumerate(found) if name and name not in wanted]
    for index in remarks:
        entries = [field for _, fields in records for field in fields[index : index + 1]]
        if not set(wanted) <= set(found) or any(read_number(e, m) for e in entries for m in ".,"):
            name = names[index]
            raise InputError(f"{path}: line {line}: {unknown('column', name, header)}")
    for name, squeezed in zip(header, wanted, strict=True):
        if found.count(squeezed) != 1:
            fault = "is there twice" if squeezed in found else "is missing"
            raise InputError(f"{path}: line {line}: the column {name!r} {fault}")

    rows, order = [], [found.index(name) for name in wanted]
    for line, fields in records:
        if list(map(_squeeze, fields)) == found or fields[0].startswith("#"):
            continue  # the header again after a page break, or a note
        if any(field for index, field in enumerate(fields) if index not in order + remarks):
            raise InputError(
                f"{path}: line {line}: a value stands under no heading;"
                f" put numbers that contain {delimiter!r} in quotes"
            )
        if len(fields) <= max(order):
            raise InputError(
                f"{path}: line {line}: {fields[0]!r:.60} has fewer fields than the header"
            )
        rows.append((line, [fields[index] for index in order]))
    return rows, delimiter


def read_definitions(path: Path, labels: dict[str, str]) -> list[tuple[str, str, str]]:
    """The name, range and minimiser of each row in a table of functions; `labels` is by name."""
    known = {_squeeze(text): name for name, label in labels.items() for text in (name, label)}
    rows = []
    for line, (label, _, span, minimiser, _) in read_columns(path, FUNCTION_COLUMNS)[0]:
        if _squeeze(label) not in known:
            raise InputError(f"{path}: line {line}: {unknown('row', label, labels.values())}")
        rows.append((known[_squeeze(label)], span, minimiser))
    if not rows:
        raise InputError(f"{path}: has no rows below its header")
    return rows


def _spellings(row: Line) -> list[tuple[str, ...]]:
    """A row goes by its labels, or by the names that the YAML file uses."""
    return [tuple(map(_squeeze, names)) for names in (row.levels.values(), row.labels)]


def _texts(path: Path, layout: Layout) -> tuple[dict[Cell, tuple[str, str]], str]:
    """For each printed cell, its place in the file and its text; and the delimiter."""
    records, delimiter = read_columns(path, layout.header)
    width, titles = len(layout.headings), [" ".join(row.labels) for row in layout.rows]
    known = {spelling: i for i, row in enumerate(layout.rows) for spelling in _spellings(row)}
    texts, seen, above = {}, set(), [""] * width
    for line, fields in records:
        labels = [re.sub(r"^(\d+)[.,]0+$", r"\1", field) for field in fields[:width]]
        if tuple(map(_squeeze, labels)) not in known:  # merged cells leave their label blank
            labels = [label or last for label, last in zip(labels, above, strict=True)]
        i, above = known.get(tuple(map(_squeeze, labels))), labels
        if i is None:
            raise InputError(f"{path}: line {line}: {unknown('row', ' '.join(labels), titles)}")
        if i in seen:
            raise InputError(f"{path}: line {line}: the row {titles[i]!r} is there twice")
        seen.add(i)
        for j, text in enumerate(fields[width:]):
            place = f"{path}: line {line}, row {titles[i]!r}, column {layout.header[width + j]!r}"
            if tidy(text) not in NOT_PRINTED:
                if (i, j) not in layout.cells:
                    raise InputError(f"{place}: the table's definition has nothing here")
                texts[layout.cells[i, j]] = (place, text)
    for i in sorted(set(range(len(titles))) - seen):
        raise InputError(f"{path}: the row {titles[i]!r} is missing; its cells may be empty")
    return texts, delimiter


def _decimal_mark(texts: list[tuple[str, str]], delimiter: str) -> str:
    """The one mark with which every cell is a number."""
    evidence: dict[str, str] = {}
    undecided = []
    for place, text in texts:
        point, comma = read_number(text, "."), read_number(text, ",")
        if point is None and comma is None:
            raise InputError(f"{place}: {text!r:.60} is not a number")
        if point is None or comma is None:
            evidence.setdefault("." if point else ",", text)
            if len(evidence) == 2:
                raise InputError(
                    f"{place}: the file mixes decimal points and commas,"
                    f" as in {evidence['.']!r} and {evidence[',']!r}"
                )
        elif point != comma and ("," in text or delimiter == ";"):
            undecided.append((place, text))
    for place, text in undecided if not evidence else ():
        raise InputError(
            f"{place}: {text!r} may hold a decimal or a thousands separator; write it"
            f" as {re.sub('[.,]', '', text)} or with an exponent, as in 1.234e0"
        )
    return next(iter(evidence), ".")


def read_published(path: Path, layout: Layout) -> dict[Cell, Printed]:
    texts, delimiter = _texts(path, layout)
    mark = _decimal_mark(list(texts.values()), delimiter)
    numbers = {cell: read_number(text, mark) for cell, (_, text) in texts.items()}
    return {cell: number for cell in layout.cells.values() if (number := numbers.get(cell))}
