"""Which field of a published file holds which row and column of the layout."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cache

from derepro.errors import InputError, likely_meant
from derepro.inputs.entries import is_blank, is_tail, split_entry
from derepro.inputs.numbers import read_number
from derepro.inputs.sheets.sheet import Record
from derepro.tables.header import Header
from derepro.tables.layout import Layout
from derepro.tables.statistics import mean_of_pair
from derepro.tables.words import Vocabulary, squeeze


def is_numeric(text: str) -> bool:
    return any(read_number(split_entry(text).value, mark) for mark in ".,")


def quoted(names: list[str]) -> str:
    shown = ", ".join(f"{name!r:.60}" for name in names[:40])
    return shown if len(names) <= 40 else f"{shown} and {len(names) - 40} more"


def missing(kind: str, title: str, place: str, strangers: list[tuple[str, str]]) -> InputError:
    """`strangers` are the places and names of what the file has and the paper does not declare."""
    for where, name in strangers:
        if likely_meant(name, [title]):
            return InputError(f"{where}: unknown {kind} {name!r}; did you mean {title!r}?")
    others = f"; not declared: {quoted([name for _, name in strangers])}" if strangers else ""
    return InputError(f"{place}: the {kind} {title!r} is missing (its cells may be empty){others}")


@dataclass
class Placing:
    """The columns of a file, sorted into labels, declared values and the rest."""

    header: Header
    layout: Layout
    values: dict[int, int] = field(default_factory=dict)  # the file's column for a declared one
    labels: list[int | None] = field(default_factory=list)  # and for each factor of the rows

    def __post_init__(self) -> None:
        header, layout = self.header, self.layout
        for j, (first, *others) in header.claims.items():
            if others:
                title = layout.header[len(layout.headings) + j]
                raise InputError(f"{header.place}: the column {title!r} is there twice")
            self.values[j] = first
        lines = [_content(record) for record in header.records]
        # A header recurs after a page break, and # starts a note.
        self.records = [
            record
            for record in header.body
            if _content(record) not in lines and not record.at(0).startswith("#")
        ]
        self.finders = [cache(Vocabulary(layout.rows, k).find) for k in range(len(layout.headings))]
        for position in range(len(layout.headings)):
            self.labels.append(self._label_column(position))
        self._check_spans()
        self.records = self._with_tails_joined()

    @property
    def others(self) -> list[int]:
        used = {*self.values.values(), *self.labels}
        return [k for k, heading in enumerate(self.header.headings) if heading and k not in used]

    def _label_column(self, position: int) -> int | None:
        """The column that holds the most of the labels, whatever its heading."""
        header, find = self.header, self.finders[position]
        factor, heading = self.layout.rows[0].factors[position], self.layout.headings[position]
        taken = {*self.values.values(), *self.labels}
        named = [k for k in header.named.get(factor, []) if k not in taken]
        taken |= {k for each in header.named.values() for k in each}
        free = [k for k in range(len(header.headings)) if k not in taken]
        read = {
            k: [found.lines if text and (found := find(text)) else None for text in self._texts(k)]
            for k in [*named, *free]
        }
        counts = {k: len(set(lines) - {None}) for k, lines in read.items()}
        # A column that is headed Function and holds none of the labels may hold their long names.
        candidates = [k for k in named if counts[k] or factor == "dimension"] or free
        most = max((counts[k] for k in candidates), default=0)
        best = [k for k in candidates if counts[k] == most] if most else named
        # Numbers to the right of the values are ranks or tallies, if the labels are to the left.
        best = [k for k in best if k < min(self.values.values(), default=0)] or best
        if most and any(read[k] != read[best[0]] for k in best):
            both = quoted([header.headings[k] for k in best])
            raise InputError(
                f"{header.place}: each of {both} may hold the labels; head one {heading!r} alone"
            )
        levels = list(dict.fromkeys(row.levels.get(factor, "") for row in self.layout.rows))
        if not best and not (factor == "statistic" and mean_of_pair(levels)):
            raise InputError(f"{header.place}: the column {heading!r} is missing")
        return best[0] if best else None

    def _texts(self, column: int) -> list[str]:
        return [record.at(column) for record in self.records]

    def _check_spans(self) -> None:
        """A heading over the middle of its group would give each group a column of the next."""
        last = self.header.records[-1]
        repeats = Counter(map(squeeze, last.fields))
        for k, start in self.header.spans.items():
            is_orphan = start < 0 or start in self.labels
            if is_orphan and k not in self.labels and repeats[squeeze(last.at(k))] > 1:
                raise InputError(
                    f"{self.header.place}: the first {last.at(k)!r} has no heading above it;"
                    " put each heading over the first column of its group"
                )

    def _with_tails_joined(self) -> list[Record]:
        """A deviation or a mark in a column without a heading, or on a line without a label."""
        records = [Record(line, list(fields)) for line, fields in self.records]
        owner = None
        for k in range(max((len(record.fields) for record in records), default=0)):
            if k in self.labels or any(self.header.headings[k : k + 1]):
                owner = None if k in self.labels else k
            elif owner is not None:
                held = [record.fields for record in records if record.at(k) and record.at(owner)]
                are_tails = all(is_tail(row[k]) or row[owner].endswith("±") for row in held)
                if are_tails and not all(is_blank(row[k]) and row[k] != "±" for row in held):
                    for row in held:
                        row[owner], row[k] = f"{row[owner]} {row[k]}", ""
        joined: list[Record] = []
        for record in records:
            texts = {k: record.at(k) for k in self.values.values() if not is_blank(record.at(k))}
            has_label = any(record.at(k) for k in self.labels if k is not None)
            if joined and texts and not has_label and all(map(is_tail, texts.values())):
                above = joined[-1].fields
                above[:] = [
                    f"{text} {texts[k]}" if k in texts else text for k, text in enumerate(above)
                ]
            else:
                joined.append(record)
        return joined

    def check_widths(self, records: list[Record]) -> None:
        """A field too many or too few would move the values after it under other headings."""
        sheet, headings = self.header.sheet, self.header.headings
        others = [k for k in self.others if any(is_numeric(record.at(k)) for record in records)]
        needed = max(k for k in [*self.values.values(), *self.labels, *others] if k is not None)
        shortest = min((len(record.fields) for record in records), default=0)
        usual = max(shortest, *(len(record.fields) for record in self.header.records))
        for record in records:
            unheaded = [
                text
                for k, text in enumerate(record.fields)
                if k not in self.labels and not any(headings[k : k + 1])
            ]
            is_pushed = bool(sheet.delimiter and others) and len(record.fields) > usual
            if is_pushed or any(unheaded[self._margin :]):
                hint = f"; put numbers that contain {sheet.delimiter!r} in quotes"
                raise InputError(
                    f"{sheet.place(record)}: a value stands under no heading"
                    + (hint if sheet.delimiter else "")
                )
            if len(record.fields) <= needed and not sheet.name:
                raise InputError(
                    f"{sheet.place(record)}: {record.at(0)!r:.60} has fewer fields than the header"
                )

    @property
    def _margin(self) -> int:
        """How many columns without a heading lie left of the labels: an index, or groups."""
        first = min(k for k in [*self.labels, *self.values.values()] if k is not None)
        return self.header.headings[:first].count("")


def _content(record: Record) -> dict[int, str]:
    return {k: squeeze(text) for k, text in enumerate(record.fields) if text}
