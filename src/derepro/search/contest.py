"""The candidates of one scope, ranked by the costs of one round."""

from typing import Any

import numpy as np

from derepro.analysis.fit import FIT_LEVEL, Cost, fit_p
from derepro.papers.case import Key
from derepro.search.scopes import Scope

Costs = dict[Key, dict[int, Cost]]  # by variant
# A candidate may trail the best by this much, plus so many standard errors of our own sampling.
PLAUSIBLE_MARGIN, HOPEFUL_MARGIN = (3.0, 2.0), (6.0, 3.0)
_HOPELESS_P = 1e-6


class Contest:
    def __init__(self, scope: Scope, costs: Costs, entrants: Any) -> None:
        """`entrants` are the candidates that are still in. They come out best first."""
        self.scope, part = scope, scope.part
        keys = [key for key in scope.keys if key in costs]
        table = np.zeros((len(Cost._fields), len(entrants), len(keys)))
        for column, key in enumerate(keys):
            variants, places = np.unique(part.variants[key][entrants], return_inverse=True)
            table[:, :, column] = np.array([costs[key][v] for v in variants.tolist()], float)[
                places
            ].T
        totals = Cost(*table).surprise.sum(axis=1).round(9)  # type: ignore[attr-defined]
        order = np.lexsort((part.changes(scope.keys)[entrants], totals))
        self.candidates, self.totals = entrants[order], totals[order]
        self.costs: Any = Cost(*table[:, order])  # each field has a row per candidate
        self.p = fit_p(self.costs)

    def _is_near_best(self, margin: tuple[float, float]) -> Any:
        surprise, noise = self.costs.surprise, self.costs.noise
        variance = ((surprise != surprise[0]) * (noise + noise[0])).sum(axis=1)
        return self.totals - self.totals[0] <= margin[0] + margin[1] * np.sqrt(variance)

    @property
    def plausible(self) -> Any:
        return self.candidates[self._is_near_best(PLAUSIBLE_MARGIN) & (self.p >= FIT_LEVEL)]

    def survivors(self, leaders: int) -> Any:
        """Those that may yet prove plausible and, in any case, the first few that differ."""
        _, firsts, places = np.unique(self.totals, return_index=True, return_inverse=True)
        if self.scope.kind == "half":
            return self.candidates[firsts[:leaders]]
        is_hopeful = (self.p >= _HOPELESS_P) | (places < leaders)
        return self.candidates[self._is_near_best(HOPEFUL_MARGIN) & is_hopeful]
