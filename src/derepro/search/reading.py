"""What the search found, as a reading to paste into the paper's file."""

from typing import Any

import yaml

from derepro.search.contest import Contest
from derepro.search.outcome import Outcome, simplest_plausible
from derepro.search.space import as_adjustment


def _as_reading(picks: list[tuple[Contest, int]]) -> dict[str, Any]:
    """Algorithms that were fitted alone and take the same option share an entry."""
    entries: dict[str, Any] = {}
    for part in dict.fromkeys(contest.scope.part for contest, _ in picks):
        taken = part.paper.adjustments(part.paper.first_reading)
        for name, choice in part.choices.items():
            for contest, candidate in picks:
                changed = contest.scope.part.changed(contest.scope.keys)
                if name not in changed or not changed[name][candidate]:
                    continue
                option = part.options(candidate)[name]
                label = f"{'found_' * (f'{name}_{option}' in taken)}{name}_{option}"[:60]
                entry = as_adjustment(name, choice, option).model_dump(exclude_defaults=True)
                if contest.scope.kind == "algorithm":
                    earlier = entries.get(label, {}).get("algorithms", [])
                    entry["algorithms"] = [*earlier, contest.scope.name]
                entries[label] = entry
    return entries


def reading_yaml(outcome: Outcome) -> str:
    groups, paper = outcome.groups(), outcome.search.study.paper
    fitted = [contest for contest in groups if len(contest.plausible)]
    readings = {"best": _as_reading([(each, int(each.plausible[0])) for each in fitted])}
    simplest = _as_reading([(each, simplest_plausible(each)) for each in fitted])
    if simplest != readings["best"]:
        readings["simplest"] = simplest
    lines = ["Add these to the `readings` of the paper's file."]
    if "readings" not in paper.file.model_fields_set:
        lines, readings = (
            ["Paste this into the paper's file."],
            {paper.first_reading: {}} | readings,
        )
    if any(contest.scope.kind == "algorithm" for contest in fitted):
        lines.append("No one reading fits all the algorithms, so some are fitted alone.")
    explained = {key for contest in fitted for key in contest.scope.keys}
    if left := [key.algorithm for key in outcome.search.printed if key not in explained]:
        names = ", ".join(dict.fromkeys(left))
        lines.append(f"No candidate fits, so nothing is changed, for: {names}.")
    text = yaml.safe_dump(
        {"readings": readings}, sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    return "".join(f"# {line}\n" for line in lines) + text
