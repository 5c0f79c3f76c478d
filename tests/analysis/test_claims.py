"""Rank tests, and the verdicts on claims that rest on them."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from synthetic import sample

from derepro.analysis.claims import assess
from derepro.analysis.forecast import Forecast
from derepro.analysis.rank_tests import contest, holm
from derepro.papers.schema import Claim
from derepro.pipeline.project import Project


def test_holm_worked_on_paper():
    assert holm([0.01, 0.04, 0.03, 0.005, 0.9]) == approx([0.04, 0.09, 0.09, 0.025, 0.9])


def test_the_effect_is_the_chance_of_winning():
    ours, theirs = np.array([1, 2, 3, 4.0]), np.array([2, 4, 5, np.inf])
    result = contest(ours, theirs, np.random.default_rng(0))
    assert result.effect == (4 + 3.5 + 3 + 2.5) / 16
    assert result.p == stats.mannwhitneyu(ours, [2, 4, 5, 99]).pvalue


@pytest.mark.parametrize(
    ("claim", "costs", "verdict"),
    [
        ({}, [0.5, 0.5, 0.5], "supported"),
        ({}, [0.5, 0.5, 1], "inconclusive"),
        ({}, [0.5, 0.5, 2], "contradicted"),
        ({"on": "most"}, [0.5, 0.5, 2], "supported"),
        ({"on": "most"}, [0.5, 1, 2], "inconclusive"),
        ({"on": "most"}, [0.5, 2, 2], "contradicted"),
        ({"test": "saves", "percent": 35, "dimensions": 2}, [0.65, 1, 1], "supported"),
        ({"test": "saves", "percent": 35, "dimensions": 2}, [0.7, 1, 1], "inconclusive"),
        ({"test": "saves", "percent": 35, "dimensions": 2}, [0.9, 1, 1], "contradicted"),
        ({"test": "grows"}, [0.9, 0.7, 0.5], "supported"),
        ({"test": "grows"}, [0.7, 0.7, 0.5], "inconclusive"),
        ({"test": "grows"}, [0.5, 0.7, 0.9], "contradicted"),
    ],
)
def test_claims(folder, claim, costs, verdict):
    folder.edit("runs: 4, dimensions: 3", "runs: 20, dimensions: [2, 3, 4], tolerance: 0")
    folder.edit("    caption:", "    where: {dimension: 2}\n    caption:")
    paper, rng = Project().studies["tiny"].paper, np.random.default_rng(0)
    samples = {
        key: sample(
            rng.permutation(np.linspace(950, 1050, 20))
            * (costs[key.dimension - 2] if key.algorithm == "fast" else 1),
            key,
            tolerance=0,
        )
        for key in paper.keys
    }
    base = {"text": "", "algorithm": "fast", "rivals": "slow", "measure": "nfe"}
    row, _ = assess(paper, Claim.parse(base | claim), Forecast(samples))
    assert row["verdict"] == verdict and row["effect_low"] <= row["effect"] <= row["effect_high"]
