"""Finding the header of a published table, and which declared column each heading names."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from derepro.errors import InputError
from derepro.inputs.sheets.sheet import Record, Sheet
from derepro.tables.layout import Layout
from derepro.tables.statistics import mean_of_pair
from derepro.tables.words import FACTOR_WORDS, LABEL, SYNONYM, Match, Vocabulary, loosen, squeeze

_SEARCHED_LINES, _TALLEST = 50, 4


class ColumnNames:
    """Reads a heading as the labels of a column's factors, in any order.

    A heading may leave out what all columns share, and the statistic of `mean (deviation)`.
    """

    def __init__(self, layout: Layout) -> None:
        self._columns = layout.columns
        self._exact = {squeeze(" ".join(line.labels)): j for j, line in enumerate(layout.columns)}
        own = [Vocabulary(layout.columns, k) for k in range(len(layout.columns[0].factors))]
        shared = [layout.shared] * len(layout.columns)
        self._factors = (*own, *(Vocabulary(shared, k) for k in range(len(layout.shared.factors))))
        self._own = own
        self.column = cache(self._column)

    def _parses(self, text: str, unused: tuple[Vocabulary, ...]) -> Iterator[Match]:
        for factor in unused:
            others = tuple(each for each in unused if each is not factor)
            for first, rest in factor.beginnings(text):
                if factor not in self._own and text.removesuffix(rest).isdecimal():
                    continue  # a bare number is no heading for what the columns share
                if not rest:
                    yield first
                for more in self._parses(re.sub(r"^[-/,|]", "", rest), others):
                    yield Match(max(first.distance, more.distance), first.lines & more.lines)

    def _column(self, heading: str) -> tuple[int, int] | None:
        """The distance of the heading from a declared column, and that column."""
        if squeeze(heading) in self._exact:
            return LABEL - 1, self._exact[squeeze(heading)]
        found = set()
        for distance, lines in self._parses(loosen(heading), self._factors):
            statistics = {self._columns[j].levels.get("statistic", ""): j for j in lines}
            mean = mean_of_pair(list(statistics))
            if len(lines) == 1:
                found.add((distance, min(lines)))
            elif len(lines) == 2 and mean:
                found.add((distance + SYNONYM + 1, statistics[mean]))
        nearest = [each for each in found if each[0] == min(found)[0]]
        return nearest[0] if len(nearest) == 1 else None

    def is_algorithm(self, text: str) -> bool:
        factors = self._columns[0].factors
        return "algorithm" in factors and bool(self._own[factors.index("algorithm")].find(text))

    def is_heading(self, text: str) -> bool:
        """Whether this is a heading of the table or one line of it, and no mere number."""
        loose = loosen(text)
        is_word = loose in ("best", "worst", "median", "mean", "std", "min", "max")
        return is_word or (not loose.isdecimal() and any(self._parses(loose, self._factors)))


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    records: list[Record]
    body: list[Record]
    headings: list[str]  # of each column of the file, over all lines
    spans: dict[int, int]  # for a column under a heading to its left, where that stands
    claims: dict[int, list[int]]  # for a declared column, the file's that name it best
    named: dict[str, list[int]]  # for a factor of the rows, the file's columns headed by its name

    @property
    def place(self) -> str:
        return self.sheet.place(self.records[-1])

    @property
    def score(self) -> tuple[int, ...]:
        found = sum(len(each) == 1 for each in self.claims.values())
        return found, len(self.claims), len(self.records), len(self.named)


def _headings(records: list[Record], names: ColumnNames) -> tuple[list[str], dict[int, int]]:
    """A heading on an upper line reaches right until the next one, as a merged cell does."""
    *upper, last = records
    repeats = Counter(map(squeeze, last.fields))
    headings, spans, reaching = [], {}, [""] * len(upper)
    start = -1
    for k in range(max(record.width for record in records)):
        own = [record.at(k) for record in upper]
        if any(own):
            first = next(level for level, text in enumerate(own) if text)
            reaching[first:], start = own[first:], k
        heading = " ".join(filter(None, [*reaching, last.at(k)]))
        if not any(own):
            is_rival = repeats[squeeze(last.at(k))] == 1 and names.is_algorithm(last.at(k))
            if not last.at(k) or (is_rival and not names.column(heading)):
                heading = last.at(k)  # beside a name that is broken over two lines
            elif upper:
                spans[k] = start
        headings.append(heading)
    return headings, spans


def _header(sheet: Sheet, start: int, end: int, layout: Layout, names: ColumnNames) -> Header:
    records = sheet.records[start:end]
    headings, spans = _headings(records, names)
    named = {}
    for factor in layout.rows[0].factors:
        own = (" ".join(record.at(k) for record in records) for k in range(len(headings)))
        if found := [
            k for k, text in enumerate(own) if loosen(text) in FACTOR_WORDS[factor].split()
        ]:
            named[factor] = found
    claims: dict[int, list[tuple[int, int]]] = {}
    for k, heading in enumerate(headings):
        if (column := names.column(heading)) and not any(k == each[0] for each in named.values()):
            claims.setdefault(column[1], []).append((column[0], k))
    nearest = {j: [k for far, k in each if far == min(each)[0]] for j, each in claims.items()}
    used = [k for each in nearest.values() for k in each]
    reach = range(max(used, default=-1) + 1)
    is_whole = any(map(records[-1].at, used)) and all(any(map(r.at, reach)) for r in records)
    return Header(
        sheet, records, sheet.records[end:], headings, spans, nearest if is_whole else {}, named
    )


def _possible_headers(sheet: Sheet, layout: Layout, names: ColumnNames) -> Iterator[Header]:
    """Down to a little below the first that has every column: a further line may belong to it."""
    last = min(len(sheet.records), _SEARCHED_LINES)
    end = 0
    while (end := end + 1) <= last:
        for start in range(max(end - _TALLEST, 0), end):
            header = _header(sheet, start, end, layout, names)
            if header.score[0] == len(layout.columns):
                last = min(last, start + _TALLEST)
            yield header


def find_header(path: Path, sheets: list[Sheet], layout: Layout, names: ColumnNames) -> Header:
    """The consecutive lines that name the most columns; of equals, the first."""
    best = []
    for sheet in sheets:
        headers = list(_possible_headers(sheet, layout, names))
        candidates = [each for each in headers if each.claims]
        candidates = candidates or [
            each for each in headers if each.named and len(each.records) == 1
        ]
        best += sorted(candidates, key=lambda each: each.score, reverse=True)[:1]
    if not best:
        raise InputError(f"{path}: found no header; expected {','.join(layout.header)}")
    header, *others = sorted(best, key=lambda each: each.score, reverse=True)
    if header.sheet.name and others and others[0].score[0] == header.score[0] > 0:
        both = f"{header.sheet.name!r} and {others[0].sheet.name!r}"
        raise InputError(f"{path}: the sheets {both} both have the table's headings; keep one")
    return header
