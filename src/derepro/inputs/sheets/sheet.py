"""What every table format is turned into."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from derepro import limits
from derepro.errors import InputError


class Stored(str):
    """A number that a spreadsheet stores as such, written with a decimal point."""

    doubt = ""  # why its last digit may not be the printed one


class Record(NamedTuple):
    line: int
    fields: list[str]  # a cell that spans several has its text in the first

    @property
    def width(self) -> int:
        """Without the empty fields at the end."""
        return len(self.fields) - next((k for k, text in enumerate(self.fields[::-1]) if text), 0)

    def at(self, index: int) -> str:
        return self.fields[index] if index < len(self.fields) else ""


@dataclass(frozen=True)
class Sheet:
    path: Path
    records: list[Record]
    delimiter: str = ""
    name: str = ""  # in a workbook
    guessed_line: int = 0  # the first whose letters rest on a guess at the code page

    def place(self, record: Record) -> str:
        return f"{self.path}: line {record.line}"


def filled(path: Path, records: Iterable[Record]) -> list[Record]:
    """The records that hold anything. The limits count what spans and references expand to."""
    kept, fields, characters = [], 0, 0
    for record in records:
        fields += len(record.fields) or 1
        characters += sum(map(len, record.fields))
        if max(fields, characters) > limits.FILE_BYTES:
            raise InputError(f"{path}: expands beyond the limit of {limits.FILE_BYTES:,} bytes")
        if len(record.fields) > limits.TABLE_CELLS:
            raise InputError(f"{path}: line {record.line}: over {limits.TABLE_CELLS:,} fields")
        if any(record.fields):
            kept.append(record)
    return kept
