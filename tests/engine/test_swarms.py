"""The swarms' steps against their equations. Kernels run here uncompiled."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from support import stream

from derepro import minimize
from derepro.engine.core.lanes import padded
from derepro.engine.core.stream import uniforms
from derepro.engine.swarms import cpso, hpso
from derepro.engine.swarms.swarm import moved, new_swarm

WALLS = np.array([padded([-100] * 8), padded([100] * 8)])


def one_particle(x, pbest, gbest):
    swarm = new_swarm(1, 8)
    swarm.x[0, :8], swarm.pbest[0, :8], swarm.gbest[:8] = x, pbest, gbest
    return swarm


def test_hpso_has_no_inertia_and_coefficients_that_cross():
    swarm, twin = one_particle(1, 3, -4), stream()
    hpso.fly(hpso.Plan(2.5, 0.5, padded([3] * 8), WALLS, False), swarm, 0, 0.25, 8, stream())
    velocity = 2.0 * uniforms(twin) * 2 + 1.0 * uniforms(twin) * -5
    assert swarm.x[0, :8] == approx(1 + np.clip(velocity, -3, 3))


def test_hpso_restarts_a_particle_at_rest():
    source, steps = stream(), []
    for _ in range(60):
        swarm = one_particle(0, 0, 0)
        hpso.fly(hpso.Plan(2.5, 0.5, padded([10] * 8), WALLS, False), swarm, 0, 1.0, 8, source)
        steps += list(swarm.x[0, :8])
    assert stats.kstest(steps, "uniform", (-1, 2)).pvalue > 0.001


def test_cpso_flies_with_falling_inertia():
    swarm, twin = one_particle(1, 3, -4), stream()
    swarm.velocity[0, :8] = 2
    cpso.fly(
        cpso.Plan(1.49, 0.9, 0.4, padded([50] * 8), WALLS, False, True, None),
        swarm,
        0.5,
        8,
        stream(),
    )
    velocity = 0.65 * 2 + 1.49 * uniforms(twin) * 2 + 1.49 * uniforms(twin) * -5
    assert swarm.x[0, :8] == approx(1 + velocity)


def test_a_particle_goes_halfway_to_the_wall_that_it_would_cross():
    assert list(moved(np.full(8, 90.0), np.array([5.0, 30.0] * 4), WALLS, False, 0)[:2]) == [95, 95]
    assert moved(np.full(8, 90.0), np.full(8, -300.0), WALLS, False, 0)[0] == -5


def points_seen(bounds, **settings):
    seen = []
    result = minimize(lambda x: seen.append(x) or x.sum(), bounds, seed=0, **settings)
    return np.array(seen), result


@pytest.mark.parametrize("algorithm", ["hpso_tvac", "cpso_h6"])
@pytest.mark.parametrize("repair", ["midpoint", "clip"])
def test_only_a_clipped_particle_lands_on_the_wall(algorithm, repair):
    seen, _ = points_seen([(-5, 5)] * 2, algorithm=algorithm, repair=repair, generations=10)
    assert np.abs(seen).max() <= 5 and (seen.min() == -5) == (repair == "clip")


@pytest.mark.parametrize(
    "swarm", [{"algorithm": "hpso_tvac"}, {"algorithm": "cpso_h6", "groups": 1, "hybrid": False}]
)
def test_the_velocity_limit_scales_the_longest_step(swarm):
    seen, _ = points_seen([(-5, 5)] * 2, population=8, generations=9, velocity_limit=0.1, **swarm)
    assert np.abs(np.diff(seen.reshape(10, 8, 2), axis=0)).max() == approx(0.5)


@pytest.mark.parametrize(("groups", "sub_swarms"), [(2, 2), (99, 4)])
def test_cpso_s_evaluates_only_its_sub_swarms(groups, sub_swarms):
    settings = {"algorithm": "cpso_h6", "population": 5, "groups": groups, "hybrid": False}
    seen, result = points_seen([(-5, 5)] * 4, generations=6, **settings)
    assert len(seen) == result.nfev == 7 * 5 * sub_swarms
    assert (np.ptp(seen.reshape(-1, 5, 4), axis=1) > 0).sum(axis=1).max() == 4 // sub_swarms
    assert result.fun == seen.sum(axis=1).min() == result.x.sum()
    assert result.history_mean[0] == approx(seen[: 5 * sub_swarms].sum(axis=1).mean())


def test_the_exchange_spares_the_best_and_the_second_half():
    source, fitness = stream(), np.array([5.0, 1, 5, 5, 5, 5, 5, 5])
    assert {cpso.replaceable(fitness, source) for _ in range(100)} == {0, 2, 3}


def test_a_sub_swarm_varies_only_its_own_coordinates():
    seen = []
    settings = {"algorithm": "cpso_h6", "population": 4, "generations": 2, "seed": 0}
    minimize(lambda x: seen.append(x) or x @ x, [(-5, 5)] * 12, **settings)
    blocks = np.reshape(seen, (3, 7, 4, 12))[0]
    varying = [list(np.flatnonzero(np.ptp(block, axis=0))) for block in blocks]
    assert varying == [[2 * k, 2 * k + 1] for k in range(6)] + [list(range(12))]
