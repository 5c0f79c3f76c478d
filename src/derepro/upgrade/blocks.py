"""Telling a user's text from that of version 1.0, one top-level statement or rule at a time."""

import json
import re
from functools import cache
from pathlib import Path

from derepro.files import digest


def split(text: str) -> list[str]:
    """Pieces that add up to the text. A comment between two statements is a piece of its own."""
    blocks: list[str] = []
    rest = ""
    for line in reversed(text.splitlines(keepends=True)):
        is_inner_comment = line.startswith("#") and rest.strip()
        rest = line + rest
        if re.match(r"[^\s)\]}]", line) and not is_inner_comment:
            blocks.append(rest)
            rest = ""
    return [*filter(None, [rest]), *reversed(blocks)]


def fingerprint(text: str) -> str:
    """Line endings and blank lines do not count."""
    return digest([line.rstrip() for line in text.splitlines() if line.strip()])


def head(block: str) -> str:
    """What stays the same when a rule, a function or an assignment is edited."""
    return "" if block.startswith("#") else block.partition("\n")[0].partition(" = ")[0].strip()


@cache
def _released() -> dict[str, dict[str, str]]:
    """For each file of version 1.0, the head of every block by its fingerprint."""
    return dict(json.loads(Path(__file__).with_name("release1.json").read_bytes()))


def released_files(folder: str) -> list[str]:
    return [name for name in _released() if name.startswith(folder)]


def is_released(name: str, block: str) -> bool:
    return fingerprint(block) in _released()[name]


def is_unedited(name: str, text: str) -> bool:
    return {fingerprint(block) for block in split(text) if block.strip()} == set(_released()[name])


def missing_heads(name: str, text: str) -> set[str]:
    """Of the released blocks that were edited or deleted."""
    present = set(map(fingerprint, split(text)))
    return {head for known, head in _released()[name].items() if head and known not in present}
