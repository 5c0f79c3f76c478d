"""What the search found, as a reading to paste into the paper's file."""

from typing import Any

import yaml

from derepro.search.contest import Contest
from derepro.search.outcome import Outcome, simplest_plausible
from derepro.search.space import as_adjustment


def _changes(contest: Contest, candidate: int) -> dict[str, Any]:
    scope, part, changes = contest.scope, contest.scope.part, {}
    options = part.options(candidate)
    for name, is_changed in part.changed(scope.keys).items():
        if is_changed[candidate]:
            change = as_adjustment(name, part.choices[name], options[name])
            label = f"{name}_{options[name]}"
            if scope.kind == "algorithm":
                change = change.model_copy(update={"algorithms": [scope.name]})
                label = f"{scope.name}_{label}"
            while label[:60] in part.paper.adjustments(part.paper.first_reading):
                label = f"found_{label}"
            changes[label[:60]] = change.model_dump(exclude_defaults=True)
    return changes


def reading_yaml(outcome: Outcome) -> str:
    readings: dict[str, dict[str, Any]] = {"best": {}, "simplest": {}}
    unexplained = []
    for contest in outcome.groups():
        simplest, scope = simplest_plausible(contest), contest.scope
        if simplest is not None:
            readings["best"] |= _changes(contest, int(contest.plausible[0]))
            readings["simplest"] |= _changes(contest, simplest)
        elif scope.kind == "algorithm" or len(scope.part.algorithms) == 1:
            unexplained.append(scope.keys[0].algorithm)
    if readings["best"] == readings["simplest"]:
        del readings["simplest"]
    paper = outcome.search.study.paper
    lines = ["Paste this into the paper's file. `simplest` has the fewest changes that fit."]
    if "readings" in paper.file.model_fields_set:
        lines = ["Add these under `readings`. `simplest` has the fewest changes that fit."]
    else:
        readings = {paper.first_reading: {}, **readings}
    if unexplained:
        lines.append(f"No candidate fits, so nothing is changed, for: {', '.join(unexplained)}.")
    text = yaml.safe_dump({"readings": readings}, sort_keys=False, allow_unicode=True, width=100)
    return "".join(f"# {line}\n" for line in lines) + text
