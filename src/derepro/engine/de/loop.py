"""The one DE loop. It treats the population in blocks: of all for deferred updating, or of one."""

from derepro.engine.core.hooks import call_hook
from derepro.engine.core.jit import entry_point, kernel, natural
from derepro.engine.core.lane_math import copy_row
from derepro.engine.core.progress import Progress, affordable, close_generation, is_running
from derepro.engine.core.stream import Stream, uniform
from derepro.engine.de.census import rank, take_census
from derepro.engine.de.control import draw, learn
from derepro.engine.de.crossover import cross
from derepro.engine.de.mutation import mutate
from derepro.engine.de.repair import is_inside, repair
from derepro.engine.de.selection import remember_personal_best, select, shrink
from derepro.engine.de.settings import Mutation
from derepro.engine.de.state import CR, USER, Recipe, RuleCode, State
from derepro.engine.functions.problem import Problem, evaluate, scatter


@kernel
def _make_mutants(
    recipe: Recipe, state: State, first: int, last: int, d: int, stream: Stream
) -> None:
    if recipe.mutation == USER:
        call_hook(recipe.mutation_hook, first, last)
    elif recipe.mutation == Mutation.RAND_1 and recipe.attempts == 1:
        for i in range(first, last):  # the usual case, compiled without the other strategies
            mutate(Mutation.RAND_1.value, recipe, state, i, d, stream)
    else:
        for i in range(first, last):
            for _ in range(recipe.attempts):
                mutate(recipe.mutation, recipe, state, i, d, stream)
                if recipe.attempts == 1 or is_inside(state.trials[i], recipe.walls, d):
                    break
    if recipe.repair == USER:
        call_hook(recipe.repair_hook, first, last)
    for i in range(first, last):
        repair(recipe.repair, state.trials[i], state.x[i], recipe.walls, d, stream)


@kernel
def _make_trials(
    recipe: Recipe, state: State, first: int, last: int, d: int, stream: Stream
) -> None:
    if recipe.crossover == USER:
        call_hook(recipe.crossover_hook, first, last)
    else:
        for i in range(first, last):
            cr, size = state.parameters[CR, i], state.census.alive
            cross(recipe.crossover, state.trials[i], state.x[i], i, cr, size, d, stream)


@kernel
def _open_generation(recipe: Recipe, state: State, progress: Progress, stream: Stream) -> None:
    size = state.census.alive
    if recipe.mutation == Mutation.CURRENT_TO_PBEST:
        rank(state.fitness, size, state.ranking)
    for i in range(size if recipe.uses_history else 0):
        state.gains[i], state.slot_draws[i] = 0.0, uniform(stream)
    for row in range(4):
        if progress.tally.nit == 0 or recipe.controls[row].rule != RuleCode.CONSTANT:
            draw(recipe.controls[row], row, state, progress, stream)


@kernel
def _evolve_block(
    problem: Problem,
    recipe: Recipe,
    state: State,
    progress: Progress,
    first: int,
    last: int,
    stream: Stream,
) -> None:
    """Mutate, cross, evaluate and select. Generation 0 only evaluates its random points."""
    d, is_start = problem.dimension, progress.tally.nit < 0
    if is_start:
        scatter(problem, state.trials, first, last, stream)
    else:
        _make_mutants(recipe, state, first, last, d, stream)

    # Mutants and trials share this loop, so that the objectives are compiled into it only once.
    for passes_left in range(1 if recipe.evaluate_mutants and not is_start else 0, -1, -1):
        if passes_left == 0 and not is_start:
            _make_trials(recipe, state, first, last, d, stream)
        last = first + affordable(progress, last - first)
        evaluate(problem, state.trials, first, last, state.trial_fitness, stream)
        progress.tally.nfev += last - first
        for i in range(first, last if recipe.evaluate_mutants else first):
            remember_personal_best(state, i, d)

    for i in range(first, last):
        if is_start:
            copy_row(state.trials[i], state.x[i], d)
            state.fitness[i] = state.trial_fitness[i]
        else:
            select(recipe, state, i, d, stream)


@entry_point("de")
def evolve(
    problem: Problem, recipe: Recipe, state: State, progress: Progress, stream: Stream
) -> None:
    """Run generations until a stopping rule applies or the slice is full."""
    census = state.census
    while is_running(progress):
        if progress.tally.nit >= 0:
            _open_generation(recipe, state, progress, stream)
        block = 1 if recipe.is_immediate else census.alive
        for first in range(0, census.alive, block):
            _evolve_block(problem, recipe, state, progress, natural(first), first + block, stream)
        for row in range(4 if recipe.uses_history else 0):
            learn(recipe.controls[row], row, state)
        if recipe.final_population < recipe.population and progress.tally.nit >= 0:
            shrink(recipe, state, progress, problem.dimension, stream)
        take_census(census, state.fitness)
        close_generation(progress, state.fitness[census.best], state.fitness[: census.alive])
