"""A paper's claims, tested on the regenerated runs."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from derepro.analysis.forecast import Forecast
from derepro.analysis.rank_tests import BOOTSTRAP_DRAWS, contest, holm, mean_effect, outcome
from derepro.analysis.samples import Samples
from derepro.analysis.verdicts import verdict
from derepro.inputs.numbers import read_number
from derepro.papers.case import Key
from derepro.papers.outputs import claim_keys
from derepro.papers.paper import Paper
from derepro.papers.schema import Claim
from derepro.tables.layout import Cell

Row = dict[str, Any]


def _pairs(claim: Claim, keys: list[Key], samples: Samples) -> Iterator[tuple[Key, Any, Any]]:
    """The rival's key, the sample that the claim says is smaller, and the other."""

    def runs_of(key: Key) -> Any:
        """Values at the floor of double precision tie."""
        sample = samples[key]
        if claim.measure != "value":
            return sample.values(claim.measure)
        errors = sample.values("error")
        return np.where(np.abs(errors) <= sample.case.resolution, 0.0, errors)

    def relative_cost(key: Key) -> Any:
        own, rival = runs_of(key), runs_of(key._replace(algorithm=claim.rivals[0]))
        count = min(len(own), len(rival))
        return own[:count] / np.maximum(rival[:count], 1)  # of independent runs, in pairs

    if claim.test == "grows":
        for smaller, larger in pairwise(sorted(keys)):
            if smaller.function == larger.function:
                rival = larger._replace(algorithm=claim.rivals[0])
                yield rival, relative_cost(larger), relative_cost(smaller)
    else:
        for name in claim.rivals:
            for key in keys:
                rival = key._replace(algorithm=name)
                yield rival, runs_of(key), runs_of(rival)


def _ranks_verdict(tallies: list[Counter[str]], on: str) -> str:
    """Each tally holds the outcomes against one rival."""
    if on == "all":
        is_won = all(tally["win"] == tally.total() for tally in tallies)
        is_lost = any(tally["loss"] for tally in tallies)
    else:
        is_won = all(2 * tally["win"] > tally.total() for tally in tallies)
        is_lost = any(2 * tally["loss"] >= tally.total() for tally in tallies)
    return "supported" if is_won else "contradicted" if is_lost else "inconclusive"


def _saving(claim: Claim, keys: list[Key], forecast: Forecast) -> tuple[str, Row]:
    statistic = "acceleration_rate" if claim.measure == "nfe" else "efficiency_gain"
    cell = Cell(statistic, tuple(keys), baseline=claim.rivals[0])
    expected, claimed = forecast[cell], read_number(claim.percent or "")
    assert claimed is not None  # checked with the paper's file
    return verdict(cell, {cell: claimed}, forecast)[0], {
        "claimed_percent": claimed.value,
        "percent": expected.regenerated,
        "percent_low": expected.low,
        "percent_high": expected.high,
    }


def assess(
    paper: Paper, claim: Claim, forecast: Forecast, bootstrap: int = BOOTSTRAP_DRAWS
) -> tuple[Row, list[Row]]:
    """The claim's row, and a row for each rank test behind it."""
    keys, rng = claim_keys(paper, claim), np.random.default_rng(0)
    pairs = list(_pairs(claim, keys, forecast.samples))
    contests = [contest(ours, theirs, rng, bootstrap) for _, ours, theirs in pairs]
    tests: list[Row] = []
    tallies = {rival: Counter[str]() for rival in claim.rivals}
    for (key, *_), test, p in zip(pairs, contests, holm([t.p for t in contests]), strict=True):
        tallies[key.algorithm][outcome(test, p)] += 1
        named = {"rival": key.algorithm, "function": key.function, "dimension": key.dimension}
        tests.append({**named, "outcome": outcome(test, p), "p_holm": p, **mean_effect([test])})

    result = _ranks_verdict(list(tallies.values()), "most" if claim.test == "saves" else claim.on)
    size: Row = {}
    if claim.test == "saves":
        agreement, size = _saving(claim, keys, forecast)
        if agreement == "differs":
            result = "contradicted"
        elif agreement != "matches" and result == "supported":
            result = "inconclusive"
    record = "; ".join(
        f"{paper.label('algorithm', rival)} {tally['win']}/{tally['tie']}/{tally['loss']}"
        for rival, tally in tallies.items()
    )
    row = {"text": claim.text, "verdict": result, "wins_ties_losses": record}
    largest_p = max(test["p_holm"] for test in tests)
    return {**row, "largest_p_holm": largest_p, **mean_effect(contests), **size}, tests
