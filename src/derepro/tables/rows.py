"""Which declared row each line of a published table is."""

from dataclasses import dataclass, field
from typing import NamedTuple

from derepro.errors import InputError
from derepro.inputs.sheets.sheet import Record
from derepro.tables.header import ColumnNames
from derepro.tables.placing import Placing, is_numeric
from derepro.tables.statistics import deviation_of
from derepro.tables.words import NAME


@dataclass
class Rows:
    found: dict[int, Record] = field(default_factory=dict)  # by the row of the layout
    strangers: list[tuple[Record, str]] = field(default_factory=list)  # with their labels


class _Claim(NamedTuple):
    distance: int
    record: Record
    title: str


def _row(placing: Placing, labels: list[str]) -> tuple[int, int] | None:
    """The distance of these labels from a declared row, and that row."""
    rows = placing.layout.rows
    distance, lines = 0, set(range(len(rows)))
    for find, column, label in zip(placing.finders, placing.labels, labels, strict=True):
        if column is None:  # means and deviations share their cells
            lines = {i for i in lines if deviation_of(rows[i].levels.get("statistic", ""))}
        elif match := find(label):
            distance, lines = distance + match.distance, lines & match.lines
        else:
            return None
    return (distance, lines.pop()) if len(lines) == 1 else None


def _labelled(placing: Placing) -> list[tuple[Record, list[str], bool]]:
    """Each line with its labels, and whether some come from above: merged cells leave blanks."""
    lines, above = [], [""] * len(placing.labels)
    for record in placing.records:
        own = ["" if k is None else record.at(k) for k in placing.labels]
        has_numbers = any(is_numeric(record.at(k)) for k in placing.values.values())
        has_title = any(own) or any(record.fields[: placing.labels[0] or 0])
        labels = own
        # Numbers without any label are a further row of the one above, in an undeclared factor.
        if (any(own) or (has_numbers and not has_title)) and not _row(placing, own):
            labels = [label or last for label, last in zip(own, above, strict=True)]
        if has_numbers and any(own) and not labels[0] and not _row(placing, labels):
            raise InputError(
                f"{placing.header.sheet.place(record)}: the row has no"
                f" {placing.layout.headings[0]}; put a label for several rows on the first of them"
            )
        above = labels if any(own) else above
        lines.append((record, labels, labels != own))
    return lines


def _nearest(placing: Placing, row: int, claims: list[_Claim]) -> list[_Claim]:
    """The claims in order. `JADE` may be a rival of the row `JADE+` that the YAML calls jade."""
    best, *others = sorted(claims)
    for other in others:
        if other.distance == best.distance or other.distance > NAME or is_numeric(other.title):
            raise InputError(
                f"{placing.header.sheet.place(other.record)}: the row"
                f" {' '.join(placing.layout.rows[row].labels)!r} is there twice; if line"
                f" {best.record.line} has another dimension, generation or statistic, declare that"
            )
    return [best, *others]


def find_rows(placing: Placing, names: ColumnNames) -> Rows:
    rows, other_header = Rows(), None
    claims: dict[int, list[_Claim]] = {}
    for record, labels, is_filled in _labelled(placing):
        texts = [record.at(k) for k in placing.values.values()]
        row, title = _row(placing, labels), " ".join(filter(None, labels))
        if row and other_header:
            raise InputError(
                f"{placing.header.sheet.place(other_header)}: these headings differ from those"
                " above; give one header, with the declared columns"
            )
        if row and is_filled and not any(texts):  # perhaps only the heading of a group of rows
            rows.found.setdefault(row[1], record)
        elif row:
            claims.setdefault(row[1], []).append(_Claim(row[0], record, title))
        elif any(map(names.is_heading, texts)):
            other_header = record
        elif any(texts) or not placing.finders[0](labels[0]):
            rows.strangers.append((record, title or next(filter(None, record.fields), "")))
    for index, rivals in claims.items():
        best, *others = _nearest(placing, index, rivals)
        rows.found[index] = best.record
        rows.strangers += [(other.record, other.title) for other in others]
    placing.check_widths([rows.found[index] for index in claims])
    return rows
