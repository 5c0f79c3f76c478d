"""A search's summary in words, for the terminal, the report and the manual."""

from collections.abc import Callable
from typing import Any

from derepro.render.findings import listed


def group_title(group: dict[str, Any], label: Callable[[str], str]) -> str:
    names = listed([label(name) for name in group["algorithms"]])
    return names if group["is_whole"] else f"{names} alone"


def fit_sentence(group: dict[str, Any]) -> str:
    tried, plausible = group["tried"], group["plausible"]
    matched = f"{group['matches']} of {group['values']} values"
    if tried == 1:
        text = f"The only candidate {'fits' if plausible else 'does not fit'}. It matches {matched}"
    elif plausible:
        verb = "is" if plausible == 1 else "are"
        text = f"{plausible:,} of {tried:,} candidates {verb} plausible. The best matches {matched}"
    else:
        text = f"None of {tried:,} candidates fits. The nearest, which is no reconstruction,"
        text += f" matches {matched}"
    held = group["held_out"]
    if held and held["values"] and tried > 1:
        text += f"; chosen on one half of the cases, the best matches {held['matches']} of"
        text += f" {held['values']} on the other"
    return f"{text}."


def choice_lines(group: dict[str, Any]) -> list[tuple[str, str]]:
    """What the print says about each choice. It says nothing where no candidate fits."""
    return [
        (name, f"identified: {each[0]}" if len(each) == 1 else f"cannot tell: {' or '.join(each)}")
        for name, each in group["choices"].items()
        if each
    ]
