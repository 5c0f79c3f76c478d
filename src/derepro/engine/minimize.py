"""`minimize`, the library's front door."""

from collections.abc import Callable
from typing import Any

import numpy as np

from derepro.engine.algorithms import configure
from derepro.engine.functions.objective import Objective, check_seed, read_bounds
from derepro.engine.solve import Result, solve


def minimize(
    objective: str | Callable[..., Any],
    bounds: Any,
    *,
    algorithm: str = "de",
    population: int | None = None,
    generations: int | None = None,
    target: float | None = None,
    seed: int | None = None,
    vectorized: bool = False,
    shift: int | None = None,
    rotate: int | None = None,
    **settings: Any,
) -> Result:
    """Minimise a function over a box.

    Args:
        objective: A built-in's name, or a callable that maps an array of D floats to a number.
            A NaN or infinite value counts as worse than any other.
        bounds: One (low, high) pair per variable. Equal bounds fix the variable.
        algorithm: A name from `derepro list`.
        population: By default the algorithm's own; 10 D for "de".
        generations: How many follow the initial population. 1000 unless `max_evaluations` is set.
        target: Stop after the generation in which the best value is at or below this.
        seed: Equal seeds give equal results. None draws one from the operating system.
        vectorized: The callable takes an array of shape (D, S) and returns S values, as in SciPy.
        shift: A seed from which to move the minimum.
        rotate: A seed from which to rotate the function about its minimum.
        **settings: For a DE: F, CR, updating, repair, max_evaluations and the others in
            docs/library.md.

    Raises:
        InputError: A `ValueError` that names the unknown or impossible setting.
    """
    check_seed("seed", seed)
    problem = Objective(objective, read_bounds(bounds), shift, rotate, bool(vectorized))
    settings.update(population=population, generations=generations, target=target)
    configured = configure(algorithm, problem.dimension, settings)
    return solve(problem, configured, np.random.SeedSequence(seed))
