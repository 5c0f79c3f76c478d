"""A printed cell taken apart: a value, perhaps its deviation, and marks of significance."""

import re
from typing import NamedTuple

from derepro.inputs.numbers import NOT_PRINTED, tidy

_MARK = r"[-+=≈≃∼~†‡§*∗⋆★•◦○●↑↓▲▼]"
_MARKS = re.compile(rf"(?:[ ^]|{_MARK}|\^ ?[a-z]|[(\[] ?{_MARK} ?[)\]])+")
_TRAILING_MARKS = re.compile(_MARKS.pattern + "$")
_PAIR = re.compile(r"([^±(]*?)[ _]*(?:± ?(.+)|\( ?±? ?([^()]+)\))")
_LONGEST = 200  # characters; anything longer is no number, and would make the patterns slow


class Entry(NamedTuple):
    value: str
    deviation: str = ""


def _bare(text: str) -> str:
    return _TRAILING_MARKS.sub("", text.strip().lstrip("*†‡ "))


def is_blank(text: str) -> bool:
    """Whether the cell says that nothing is printed, as in `–` or `n/a (n/a)`."""
    return all(part.strip() in NOT_PRINTED for part in re.split("[±()]", tidy(text)))


def split_entry(text: str) -> Entry:
    """`1.2 (0.3)+` and `1.2 ± 0.3†` give 1.2 and 0.3. The parts need not be numbers."""
    if len(text) > _LONGEST:
        return Entry(text)
    bare = _bare(re.sub(r"\+/?-(?= ?[\d.])", "±", tidy(text)))
    pair = _PAIR.fullmatch(bare)
    if pair is None or re.search(r"[×x*·⋅] ?10 ?(\^|\*\*)$", pair[1]):  # 2*10^(-3)
        return Entry(bare or text)
    deviation = pair[2] or pair[3]
    return Entry(_bare(pair[1]), "" if is_blank(deviation) else _bare(deviation))


def is_tail(text: str) -> bool:
    """Whether this can only be the end of another cell: marks, `± 0.3` or `(0.3)`."""
    text = tidy(text)
    return text.startswith(("±", "(")) or (len(text) < 10 and bool(_MARKS.fullmatch(text)))
