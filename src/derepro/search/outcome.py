"""What a finished search found."""

from typing import Any

import numpy as np
import pandas as pd

from derepro.search.contest import Contest
from derepro.search.rounds import FINAL, History, Search
from derepro.search.space import RESULT_COLUMNS, Part

MOST_LISTED = 2000


class Outcome:
    def __init__(self, search: Search, history: History) -> None:
        self.search, self.history = search, history
        self._contests = search.contests(history)
        self.finals = {scope: contests[-1] for scope, contests in self._contests.items()}
        self.whole = {s.part: final for s, final in self.finals.items() if s.kind == "part"}

    def ranking(self, part: Part) -> pd.DataFrame:
        """All of a part's candidates, best first. One that was dropped keeps the distance by which
        it trailed the leader then, because scores from few runs are on another scale."""
        final = self.whole[part]
        scores, rounds = np.zeros(part.size), np.zeros(part.size, int)
        for number, contest in enumerate(self._contests[final.scope], 1):
            scores[contest.candidates] = contest.totals[0] - contest.totals - final.totals[0]
            rounds[contest.candidates] = number
        columns = {n: np.array([*c.options])[part.grid[n]] for n, c in part.choices.items()}
        results = [
            scores,
            np.isin(range(part.size), final.plausible),
            part.changes(part.keys),
            rounds,
        ]
        return _best_first(pd.DataFrame(columns | dict(zip(RESULT_COLUMNS, results, strict=True))))

    def candidates(self) -> pd.DataFrame:
        """The best combinations of the parts. One is plausible if it is so in every part."""
        whole, *others = (self.ranking(part).head(MOST_LISTED) for part in self.search.parts)
        for other in others:
            pairs = np.add.outer(whole.score.to_numpy(), other.score.to_numpy())
            best = np.argsort(-pairs, axis=None, kind="stable")[:MOST_LISTED]
            left, right = (
                frame.iloc[rows].reset_index(drop=True)
                for frame, rows in zip(
                    (whole, other), np.unravel_index(best, pairs.shape), strict=True
                )
            )
            whole = left.join(right.drop(columns=RESULT_COLUMNS)).assign(
                score=left.score + right.score,
                plausible=left.plausible & right.plausible,
                changes=left.changes + right.changes,
                round=np.minimum(left["round"], right["round"]),
            )
        choices = [name for name in whole if name not in RESULT_COLUMNS]
        return _best_first(whole[choices + RESULT_COLUMNS].round({"score": 2}))

    def held_out(self, part: Part) -> dict[str, int]:
        """Each half's best candidate, judged on the other half."""
        costs = [
            self.history[FINAL][key][part.variants[key][contest.candidates[0]]]
            for scope, contest in self.finals.items()
            if scope.part is part
            for key in scope.held_out
        ]
        return {name: sum(getattr(cost, name) for cost in costs) for name in ("values", "matches")}

    def groups(self) -> list[Contest]:
        """Each part and, where none of its candidates is plausible, each of its algorithms."""
        return [
            final
            for scope, final in self.finals.items()
            if scope.kind == "part"
            or (scope.kind == "algorithm" and not len(self.whole[scope.part].plausible))
            if any(key in self.search.printed for key in scope.keys)
        ]

    def describe(self, contest: Contest) -> dict[str, Any]:
        scope, part, plausible = contest.scope, contest.scope.part, contest.plausible
        names, numbers = part.choices_of(scope.keys), part.numbering(scope.keys)
        best = int(plausible[0] if len(plausible) else contest.candidates[0])
        row = contest.candidates.tolist().index(best)
        fitting = [part.options(candidate, names) for candidate in plausible.tolist()]
        return {
            "algorithms": [scope.name] if scope.kind == "algorithm" else part.algorithms,
            "is_whole": scope.kind == "part",
            "tried": len(np.unique(numbers)),
            "plausible": len(np.unique(numbers[plausible])),
            "p": float(contest.p[row]),
            "values": int(contest.costs.values[row].sum()),
            "matches": int(contest.costs.matches[row].sum()),
            "held_out": self.held_out(part) if scope.kind == "part" else None,
            "best": part.options(best, names),
            "simplest": part.options(simplest_plausible(contest), names) if fitting else None,
            "choices": {
                name: [o for o in part.choices[name].options if any(f[name] == o for f in fitting)]
                for name in names
            },
        }


def simplest_plausible(contest: Contest) -> int:
    """With the fewest changes to the first reading; among equals, the best."""
    changes, plausible = contest.scope.part.changes(contest.scope.keys), contest.plausible
    return int(plausible[changes[plausible].argmin()])


def _best_first(frame: pd.DataFrame) -> pd.DataFrame:
    order = {"score": False, "plausible": False, "changes": True}
    return frame.sort_values([*order], ascending=[*order.values()], kind="stable")
