"""Each claim across the plausible readings."""

from itertools import combinations, islice, product
from typing import Any

from derepro.analysis.claims import assess
from derepro.analysis.conclusions import conclude
from derepro.papers.outputs import rests_on
from derepro.search.outcome import Outcome
from derepro.search.rounds import FINAL
from derepro.search.space import Options, Part

Reading = dict[Part, int]  # a candidate of each part
_MOST_READINGS = 500


class Claims:
    def __init__(self, outcome: Outcome) -> None:
        self._outcome, self._search = outcome, outcome.search
        self._paper = outcome.search.study.paper
        self._tasks = [self._search.tasks(outcome.history[:n]) for n in range(FINAL + 1)]
        self._verdicts: dict[Any, str] = {}

    def verdict(self, name: str, reading: Reading) -> tuple[str, int] | None:
        """From the last round that ran the claim's cases, with its number; None if none did."""
        claim = self._paper.file.claims[name]
        variants = {
            key: int(part.variants[key][candidate])
            for key in rests_on(self._paper, claim)
            for part, candidate in reading.items()
            if key in part.variants
        }
        for number, tasks in reversed(list(enumerate(self._tasks))):
            if all(variant in tasks.get(key, {}) for key, variant in variants.items()):
                own = [tasks[key][variant] for key, variant in variants.items()]
                memo = name, number, *(task.case.identity for task in own)
                if memo not in self._verdicts:
                    row, _ = assess(self._paper, claim, self._search.forecast(own, number), 1)
                    self._verdicts[memo] = row["verdict"]
                return self._verdicts[memo], number
        return None

    def _readings(self, name: str) -> list[tuple[Options, Reading]]:
        """A part's plausible candidates or, if it has none, those that fit the claim's cases."""
        pools = []
        for scope in (s for s in self._search.scopes if (s.kind, s.name) == ("claim", name)):
            part, whole = scope.part, self._outcome.whole[scope.part].plausible
            fitting = whole if len(whole) else self._outcome.finals[scope].plausible
            numbers, names = part.numbering(scope.keys), part.choices_of(scope.keys)
            unlike = {numbers[each]: each for each in fitting.tolist()}.values()
            pools.append([(part, each, part.options(each, names)) for each in unlike])
        return [
            (
                {choice: option for *_, options in picks for choice, option in options.items()},
                {part: candidate for part, candidate, _ in picks},
            )
            for picks in islice(product(*pools), _MOST_READINGS)
        ]

    def conclusion(self, name: str) -> dict[str, Any]:
        judged = [
            (options, found[0])
            for options, reading in self._readings(name)
            if (found := self.verdict(name, reading))
        ]
        verdicts = [verdict for _, verdict in judged]
        conclusion, reason = conclude(verdicts)
        if conclusion == "depends":
            reason = ", ".join(deciding_choices(judged))
        counts = {verdict: verdicts.count(verdict) for verdict in sorted(set(verdicts))}
        return {"conclusion": conclusion, "reason": reason, "readings": counts}


def deciding_choices(judged: list[tuple[Options, str]]) -> list[str]:
    """Those on which the most similar readings with different verdicts differ."""
    differences = [
        {choice for choice in one if one[choice] != other[choice]}
        for (one, verdict), (other, contrary) in combinations(judged, 2)
        if verdict != contrary
    ]
    fewest = min(map(len, differences))
    deciding = set().union(*(each for each in differences if len(each) == fewest))
    return [choice for choice in judged[0][0] if choice in deciding]
