"""Markdown's pipe tables."""

import re
from collections.abc import Iterator
from pathlib import Path

from markdown_it import MarkdownIt

from derepro.inputs.sheets.latex_text import LatexText
from derepro.inputs.sheets.sheet import Record, Sheet, filled
from derepro.inputs.text import read_text_or_guess

_INLINE = MarkdownIt("commonmark")
_TAGS = {"sup": "^", "sub": "_", "br": " ", "s": "~~", "del": "~~"}  # others only change the type
_RULE = re.compile(r"[\s|:]*-[-\s|:+]*")


def _plain(source: str) -> str:
    source = re.sub(r"(?<=\d)\*+(?=-?\d)", lambda stars: r"\*" * len(stars[0]), source)  # 2*10**3
    parts = []
    for token in _INLINE.parseInline(re.sub(r"\[\^\w+\]", "", source))[0].children or ():
        if token.type == "html_inline":
            parts.append(_TAGS.get(token.content.strip("<> ").rstrip("/ ").lower(), ""))
        else:
            parts.append(token.content)
    return "".join(parts)


def _field(source: str, latex: LatexText, line: int) -> str:
    parts = re.split(r"(?<!\\)(\$[^$]+\$)", source)  # formulas are at the odd places
    texts = (latex.text(part, line) if i % 2 else part for i, part in enumerate(parts))
    return _plain("".join(texts)).strip()


def _records(path: Path, text: str) -> Iterator[Record]:
    # The rows are split here: a Markdown parser pads and cuts them to the header's width, unasked.
    text = re.sub(r"(?s)<!--.*?(?:-->|\Z)", lambda comment: "\n" * comment[0].count("\n"), text)
    latex = LatexText(path)
    for line, row in enumerate(text.split("\n"), 1):
        if "|" in row and not _RULE.fullmatch(row):
            inner = re.sub(r"^\||(?<!\\)\|$", "", row.strip())
            yield Record(
                line, [_field(each, latex, line) for each in re.split(r"(?<!\\)\|", inner)]
            )


def read(path: Path) -> list[Sheet]:
    text, guessed_line = read_text_or_guess(path)
    return [Sheet(path, filled(path, _records(path, text)), guessed_line=guessed_line)]
