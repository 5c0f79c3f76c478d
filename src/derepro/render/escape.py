"""Users' text stays text, in each format that it is written into."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from derepro.inputs.numbers import read_number

_LATEX = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "−": "$-$",
    "…": r"\ldots{}",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "≠": r"$\ne$",
}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta kappa mu nu xi pi rho sigma tau phi omega"
_LATEX |= {unicodedata.lookup(f"GREEK SMALL LETTER {n}"): f"$\\{n}$" for n in _GREEK.split()}
_LATEX["λ"] = r"$\lambda$"


def _one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def latex(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in _one_line(text))


def markdown(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&#~$]", lambda match: "\\" + match[0], _one_line(text))


def restructured(text: str) -> str:
    return re.sub(r"[^\w\s]|_", lambda match: "\\" + match[0], _one_line(text))


def terminal(text: str) -> str:
    return _one_line(text)


def spreadsheet(value: Any) -> Any:
    """A leading apostrophe keeps a spreadsheet from taking text for a formula."""
    is_text = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return "'" + value if is_text and read_number(value) is None else value


def csv_text(rows: Iterable[Iterable[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(spreadsheet, row) for row in rows)
    return text.getvalue()


def frame_text(frame: Any) -> str:
    rows = frame.astype(object).where(frame.notna(), None).itertuples(index=False)
    return csv_text([frame.columns, *rows])
