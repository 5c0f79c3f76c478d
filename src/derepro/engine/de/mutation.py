"""Mutation: each operator writes the mutant `v` from rows of `d` coordinates."""

from typing import Any

from derepro.engine.core.jit import kernel
from derepro.engine.core.lanes import WIDTH, Array, load, store
from derepro.engine.core.stream import Stream, integer, uniform
from derepro.engine.de.census import finite, ratio
from derepro.engine.de.donors import other_than, other_than_two, three_others
from derepro.engine.de.settings import Mutation
from derepro.engine.de.state import F, K, Recipe, State, W


@kernel
def difference(v: Array, base: Array, f: float, a: Array, b: Array, d: int) -> None:
    """v = base + F (a - b). Storn & Price's rand/1 and best/1; Zhang & Liu, Eq. 7."""
    for j in range(0, d, WIDTH):
        store(v, j, load(base, j) + f * (load(a, j) - load(b, j)))


@kernel
def two_forces(v: Array, x1: Array, x2: Array, x3: Array, q12: float, q13: float, d: int) -> None:
    """v = x1 + Q12 (x2 - x1) + Q13 (x3 - x1). Zhang & Liu, Eq. 8."""
    for j in range(0, d, WIDTH):
        base = load(x1, j)
        store(v, j, base + (q12 * (load(x2, j) - base) + q13 * (load(x3, j) - base)))


@kernel
def charge(f_i: float, f_j: float, census: Any) -> float:
    """Q_ij = (f_i - f_j) / (f_worst - f_best). Zhang & Liu, Eq. 6."""
    return ratio(finite(f_i, census) - finite(f_j, census), census.f_max - census.f_min)


@kernel
def blended_donor(
    v: Array, x1: Array, x2: Array, x3: Array, mu: tuple[float, float, float], f: float, d: int
) -> None:
    """v = mu1 x1 + mu2 x2 + mu3 x3 + F (x2 - x3). Kumar, Pant & Abraham, Eqs. 4 and 5."""
    for j in range(0, d, WIDTH):
        a, b, c = load(x1, j), load(x2, j), load(x3, j)
        store(v, j, mu[0] * a + mu[1] * b + mu[2] * c + f * (b - c))


@kernel
def donor_weights(stream: Stream, is_convex: bool) -> tuple[float, float, float]:
    """Weights that sum to one: Eq. 5's are all positive; Eq. 4's third may be negative."""
    a, b = uniform(stream), uniform(stream)
    if not is_convex:
        return a, b, 1 - (a + b)
    c = 1 - uniform(stream)
    return a / (a + b + c), b / (a + b + c), c / (a + b + c)


@kernel
def weighted_best(
    v: Array, x: Array, x1: Array, best: Array, pbest: Array, w: float, k: float, f: float, d: int
) -> None:
    """v = W x1 + K (best - x) + F (pbest - x). Li, Eq. 1."""
    for j in range(0, d, WIDTH):
        own = load(x, j)
        store(v, j, w * load(x1, j) + k * (load(best, j) - own) + f * (load(pbest, j) - own))


@kernel
def current_to_pbest(
    v: Array, x: Array, pbest: Array, x1: Array, x2: Array, f: float, d: int
) -> None:
    """v = x + F (pbest - x) + F (x1 - x2). Zhang & Sanderson's JADE."""
    for j in range(0, d, WIDTH):
        own = load(x, j)
        store(v, j, own + f * (load(pbest, j) - own) + f * (load(x1, j) - load(x2, j)))


@kernel
def _one_of_the_best(recipe: Recipe, state: State, stream: Stream) -> int:
    size = state.census.alive
    count = recipe.p * size
    if recipe.random_p:
        count = 2 + uniform(stream) * (count - 2)
    return int(state.ranking[integer(stream, max(2, int(count + 0.5)))])


@kernel
def mutate(kind: int, recipe: Recipe, state: State, i: int, d: int, stream: Stream) -> None:
    """Draw donors for individual i and write its mutant."""
    census, x, fitness = state.census, state.x, state.fitness
    v, f, size = state.trials[i], state.parameters[F, i], census.alive
    if kind == Mutation.WEIGHTED_BEST:
        pbest = state.personal_best[i] if recipe.evaluate_mutants else x[i]
        w, k = state.parameters[W, i], state.parameters[K, i]
        weighted_best(v, x[i], x[other_than(stream, size, i)], x[census.best], pbest, w, k, f, d)
    elif kind == Mutation.CURRENT_TO_PBEST:
        r1 = other_than(stream, size, i)
        r2 = other_than_two(stream, size + census.archived, i, r1)
        r2 += (recipe.population - size) * (r2 >= size)  # the archive follows the population
        current_to_pbest(v, x[i], x[_one_of_the_best(recipe, state, stream)], x[r1], x[r2], f, d)
    elif kind == Mutation.BEST_1:
        r1 = other_than(stream, size, i)
        difference(v, x[census.best], f, x[r1], x[other_than_two(stream, size, i, r1)], d)
    else:
        r1, r2, r3 = three_others(stream, size, i)
        if kind == Mutation.ONE_FORCE:
            difference(v, x[r1], charge(fitness[r2], fitness[r3], census), x[r3], x[r2], d)
        elif kind == Mutation.TWO_FORCES:
            q12 = charge(fitness[r1], fitness[r2], census)
            two_forces(v, x[r1], x[r2], x[r3], q12, charge(fitness[r1], fitness[r3], census), d)
        elif kind != Mutation.RAND_1 and uniform(stream) < recipe.donor_rate:
            mu = donor_weights(stream, kind == Mutation.CONVEX_DONOR)
            blended_donor(v, x[r1], x[r2], x[r3], mu, f, d)
        else:
            difference(v, x[r1], f, x[r2], x[r3], d)
