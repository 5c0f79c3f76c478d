"""What users of SciPy expect of `minimize`."""

import functools
import json

import numpy as np
import pytest

from derepro import InputError, minimize
from derepro.cli import main

BOX = [(-5, 5)] * 4
each_loop = pytest.mark.parametrize("algorithm", ["de", "lshade", "hpso_tvac", "cpso_h6"])


def sphere(x):
    return (x * x).sum(axis=0)


def noisy(x, scale=1.0, *, rng):
    return sphere(x) + scale * rng.random(x.shape[1:])


def small(objective="sphere", **more):
    return minimize(objective, BOX, **{"population": 12, "generations": 15, "seed": 1, **more})


@each_loop
def test_x0_is_evaluated_first_and_never_lost(algorithm):
    seen, x0 = [], [1.0, -2.0, 5.0, 0.25]
    result = small(lambda x: seen.append(x) or sphere(x - x0), algorithm=algorithm, x0=x0)
    assert seen[0].tolist() == result.x.tolist() == x0 and result.history[0] == 0


def test_x0_replaces_only_one_member():
    plain, guided = (small(generations=0, x0=x0).population for x0 in (None, np.zeros(4)))
    assert (guided[0] == 0).all() and (guided[1:] == plain[1:]).all()


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("args", [(2, 3), [2, 3], 2])
def test_args_follow_the_point(args, vectorized):
    result = small(lambda x, a, b=3: a * sphere(x) + b, args=args, vectorized=vectorized)
    assert result.fun == pytest.approx(2 * sphere(result.x) + 3)


@each_loop
def test_a_callback_sees_each_generation_and_changes_nothing(algorithm):
    seen = []
    watched, plain = small(algorithm=algorithm, callback=seen.append), small(algorithm=algorithm)
    assert watched.history.tolist() == plain.history.tolist() and watched.stop == "generations"
    assert [each.nit for each in seen] == list(range(1, 16)) and seen[0].stop == "running"
    for each in seen:
        assert each.fun == pytest.approx(sphere(each.x))
        assert each.history.tolist() == plain.history[: each.nit + 1].tolist()


def test_a_callback_stops_the_run():
    stopped = small(callback=lambda result: result.nit == 4)
    assert (stopped.stop, stopped.nfev, stopped.fun) == ("callback", 60, small(generations=4).fun)
    assert small(callback=lambda result: next(iter([]))).nit == 1


@pytest.mark.parametrize(
    "seed",
    [None, 7, np.random.default_rng(7), np.random.RandomState(7), np.random.SeedSequence([1, 2])],
)
def test_the_results_seed_repeats_the_run(seed):
    first = small(noisy, seed=seed)
    assert small(noisy, seed=first.seed).history.tolist() == first.history.tolist()


def test_generators_advance_and_spawned_sequences_differ_in_every_stream():
    rng = np.random.default_rng(3)
    assert small(seed=np.random.default_rng(3)).fun == small(seed=rng).fun != small(seed=rng).fun
    assert small(seed=np.random.SeedSequence(1)).fun == small().fun
    draws = set()
    for child in np.random.SeedSequence(1).spawn(2):
        small(
            lambda x, rng: draws.add(rng.random()) or x[0],
            F=lambda time, fitness, rng: draws.add(rng.random()) or 0.5,
            generations=1,
            seed=child,
        )
    assert len(draws) == 2 * (24 + 1)


def test_the_population_is_the_last_one():
    result = small(algorithm="lshade")
    assert result.population.shape == (4, 4)
    assert sphere(result.population.T).mean() == pytest.approx(result.history_mean[-1])


def test_rng_is_given_only_where_nothing_else_fills_it():
    def draw(x, rng):
        return rng.random()

    @functools.wraps(draw)
    def supplied(x):
        return draw(x, np.random.default_rng(5))

    @functools.wraps(draw)
    def negated(*arguments, **keywords):
        return -draw(*arguments, **keywords)

    own = np.random.default_rng(5).random(12 * 16)
    assert small(draw, args=np.random.default_rng(5)).fun == own.min()
    assert small(functools.partial(draw, rng=np.random.default_rng(5))).fun == own.min()
    assert small(supplied).fun == own[0] and small(negated).fun < -0.9
    assert small(noisy, vectorized=True).fun == pytest.approx(small(noisy).fun)


def test_a_file_with_args_and_noise_replays(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.py").write_text("def f(x, a, b, rng):\n    return a - b + rng.random()\n")
    settings = ["--dimension", "2", "--bounds", "-1", "1", "--generations", "5"]
    assert main(["run", "own.py:f", *settings, "--set", "args=[9, 2]", "--output", "r.json"]) == 0
    stored = json.loads((tmp_path / "r.json").read_text())
    assert stored["spec"]["problem"]["args"] == [9, 2] and 7 < stored["result"]["fun"] < 8
    assert main(["run", "r.json"]) == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"maxiter": 9, "recombination": 0.7}, "use generations; .* use CR"),
        ({"popsize": 15}, "times the dimension"),
        ({"strategy": "best1bin"}, "mutation='best_1'"),
        ({"tol": 0.01}, "spread"),
        ({"workers": 2}, "vectorized"),
        ({"mutation": 0.8}, "use F"),
        ({"mutation": (0.5, 1)}, "uniform"),
        ({"x0": [0, 0]}, "each of the 4"),
        ({"x0": [0, 0, 6, 0]}, r"6 is outside the bounds \(variable 2"),
        ({"x0": [0, np.nan, 0, 0]}, "nan is outside"),
        ({"args": (1,)}, "sphere takes none"),
        ({"callback": 3}, "callback"),
    ],
)
def test_mistakes_get_our_names(arguments, message):
    with pytest.raises(InputError, match=message):
        small(**arguments)
