"""The sets of cases on which candidates compete."""

from dataclasses import dataclass
from typing import Literal

from derepro.papers.case import Key
from derepro.papers.outputs import rests_on
from derepro.runs.work import estimated_seconds
from derepro.search.space import Part


@dataclass(frozen=True, eq=False)
class Scope:
    """A whole part may fit no candidate while an algorithm or a claim does, so each has its own
    contest. A half is chosen on its `keys` and judged on those `held_out`."""

    kind: Literal["part", "algorithm", "claim", "half"]
    name: str
    part: Part
    keys: list[Key]
    held_out: tuple[Key, ...] = ()


def cheapest_first(part: Part, keys: list[Key]) -> list[list[Key]]:
    """A list for each algorithm."""
    costs = {key: max(map(estimated_seconds, part.cases[key])) for key in keys}
    ordered = sorted(keys, key=costs.__getitem__)
    return [[key for key in ordered if key.algorithm == name] for name in part.algorithms]


def find_scopes(part: Part, printed: list[Key]) -> list[Scope]:
    scopes = [Scope("part", "", part, part.keys)]
    for name in part.algorithms if len(part.algorithms) > 1 else ():
        scopes.append(Scope("algorithm", name, part, [k for k in part.keys if k.algorithm == name]))
    for name, claim in part.paper.file.claims.items():
        if keys := [key for key in rests_on(part.paper, claim) if key in part.keys]:
            scopes.append(Scope("claim", name, part, keys))
    keys = [key for own in cheapest_first(part, printed) for key in own]
    if len(keys) > 1:
        scopes.append(Scope("half", "odd", part, keys[::2], tuple(keys[1::2])))
        scopes.append(Scope("half", "even", part, keys[1::2], tuple(keys[::2])))
    return scopes
