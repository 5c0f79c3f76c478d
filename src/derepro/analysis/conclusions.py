"""What becomes of a claim across the readings that fit the values on which it rests."""

from collections.abc import Collection

CONCLUSIONS = ["holds", "depends", "fails", "untested"]
NO_FIT = "no reading fits the values behind it"
UNDECIDED = "our runs do not decide it"


def conclude(verdicts: Collection[str]) -> tuple[str, str]:
    """From the claim's verdict under each fitting reading: the conclusion, and why if untested."""
    found = set(verdicts)
    if not found:
        return "untested", NO_FIT
    if found == {"inconclusive"}:
        return "untested", UNDECIDED
    if len(found) > 1:
        return "depends", ""
    return ("holds" if found == {"supported"} else "fails"), ""
