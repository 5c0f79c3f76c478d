"""Whole runs against SciPy, against published values, and against the same code run otherwise."""

import os
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from derepro import minimize


@pytest.mark.parametrize("updating", ["deferred", "immediate"])
def test_results_are_distributed_as_scipys(updating):
    bounds = [(-5, 5)] * 5

    def ours(f):
        settings = {"population": 20, "generations": 60, "F": f, "CR": 0.7, "updating": updating}
        return [minimize("sphere", bounds, seed=seed, **settings).fun for seed in range(1000)]

    theirs = [
        optimize.differential_evolution(
            lambda x: x @ x,
            bounds,
            strategy="rand1bin",
            maxiter=60,
            popsize=4,
            mutation=0.6,
            recombination=0.7,
            tol=0,
            init="random",
            polish=False,
            updating=updating,
            rng=seed,
        ).fun
        for seed in range(150)
    ]
    assert stats.mannwhitneyu(ours(0.6), theirs).pvalue > 0.01
    assert stats.mannwhitneyu(ours(0.7), theirs).pvalue < 0.01


# Means of 50 runs, from Zhang & Sanderson 2009 and Tanabe & Fukunaga 2013. On the sphere the
# adaptive algorithms' runs span many decades and one run decides the mean, hence the slack.
@pytest.mark.parametrize(
    ("algorithm", "function", "published", "decades"),
    [
        ("de", "sphere", 9.8e-14, 0.3),
        ("de", "ackley", 0.11, 0.15),
        ("jade", "sphere", 1.3e-54, 5),
        ("jade", "ackley", 3.0e-9, 0.3),
        ("shade", "sphere", 1.0e-70, 2),
        ("shade", "ackley", 2.5e-10, 0.3),
    ],
)
def test_outside_values(algorithm, function, published, decades):
    reach, generations = {"sphere": (100, 1500), "ackley": (32, 500)}[function]
    settings = {"algorithm": algorithm, "population": 100, "generations": generations}
    settings |= {"repair": "clip"} if algorithm == "de" else {}
    values = [minimize(function, [(-reach, reach)] * 30, seed=s, **settings).fun for s in range(50)]
    assert np.log10(np.mean(values) / published) == approx(0, abs=decades)


def test_lshade_shrinks_linearly_from_18_d_to_4():
    result = minimize("sphere", [(-9, 9)] * 10, algorithm="lshade", max_evaluations=20_000, seed=0)
    sizes, used = np.diff(result.history_nfev)[1:-1], result.history_nfev[1:-2]
    assert result.history_nfev[0] == 180 and result.nfev == 20_000 and result.fun < 1e-8
    assert sizes == approx(180 - 176 * used / 20_000, abs=0.5)


RUN_EVERYTHING = """
from derepro import minimize
from derepro.engine.algorithms import ALGORITHMS
from derepro.engine.functions.catalog import BUILTINS
runs = [(name, "rastrigin", {}) for name in ALGORITHMS] + [("de", name, {}) for name in BUILTINS]
for algorithm, function, more in runs + [("de", "griewank", {"shift": 1, "rotate": 2})]:
    bounds = [BUILTINS[function].bounds] * (BUILTINS[function].max_dimension or 11)
    more |= {"algorithm": algorithm, "population": 8, "generations": 12, "seed": 5}
    result = minimize(function, bounds, **more)
    print(algorithm, function, result.nfev, result.history_mean.tolist(), result.x.tolist())
"""


@pytest.mark.parametrize("variables", [{"NUMBA_DISABLE_JIT": "1"}, {"NUMBA_CPU_NAME": "generic"}])
def test_results_are_identical_uncompiled_and_on_a_generic_cpu(variables, capsys):
    command = [sys.executable, "-c", RUN_EVERYTHING]
    other = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)
    exec(RUN_EVERYTHING, {})
    assert other.stdout.splitlines() == capsys.readouterr().out.splitlines(), other.stderr
