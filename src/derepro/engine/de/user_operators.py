"""Adapters that let the loop call a user's operator on copies, and check its answer."""

import inspect
from collections.abc import Callable
from typing import Any, cast

import numpy as np

from derepro.engine.core.hooks import NO_HOOK, Hooks, real_array
from derepro.engine.core.lanes import Array
from derepro.engine.core.progress import Progress, elapsed
from derepro.engine.de.state import CR, F, State
from derepro.engine.functions.objective import Floats
from derepro.errors import InputError

_CONTROLS = ("F", "CR", "W", "K")


def _for_one_run(operator: Callable[..., Any], setting: str) -> Callable[..., Any]:
    """A new instance of a class, so that what it learns stays in the run; else `operator`."""
    kind = inspect.unwrap(operator)
    if not inspect.isclass(kind):
        return operator
    try:
        inspect.signature(kind).bind()
    except TypeError as error:
        raise InputError(
            f"{setting}: class {kind.__name__} must need no arguments: {error}"
        ) from None
    instance = operator()
    if not callable(instance):
        raise InputError(f"{setting}: class {kind.__name__} needs a __call__ method")
    return cast(Callable[..., Any], instance)


class UserOperators:
    def __init__(
        self, state: State, progress: Progress, box: Floats, hooks: Hooks, seed: Any
    ) -> None:
        self._state, self._progress, self._box = state, progress, box
        self._hooks, self._seed = hooks, seed
        self._rng: np.random.Generator | None = None
        self._learners: list[Callable[..., Any]] = []

    def hook(self, stage: str, function: Any, row: int = F) -> int:
        """The address of the adapter for `stage`, if `function` is the user's."""
        if not callable(function):
            return NO_HOOK
        self._rng = self._rng or np.random.default_rng(self._seed)
        function = _for_one_run(function, _CONTROLS[row] if stage == "control" else stage)
        if hasattr(function, "learn"):
            self._learners.append(function.learn)
        adapter = getattr(self, f"_{stage}")
        return self._hooks.add(lambda first, last: adapter(function, slice(first, last), row))

    def learn_hook(self) -> int:
        """The address at which the operators hooked so far are told which trials survived."""
        return self._hooks.add(self._tell_learners) if self._learners else NO_HOOK

    def _tell_learners(self, first: int, last: int) -> None:
        for learn in self._learners:
            learn(np.arange(first, last), self._state.survived[first:last].copy())

    def _points(self, matrix: Array, block: slice) -> Array:
        return matrix[block, : len(self._box)].copy()

    def _write(self, destination: Array, returned: Any, stage: str) -> None:
        values = real_array(returned, destination.shape, f"the {stage}")
        if not np.isfinite(values).all():
            raise InputError(f"the {stage} returned NaN or an infinity")
        destination[...] = values

    def _mutation(self, function: Callable[..., Any], block: slice, _row: int) -> None:
        state, alive = self._state, slice(self._state.census.alive)
        mutants = function(
            self._points(state.x, alive),
            state.fitness[alive].copy(),
            np.arange(block.start, block.stop),
            state.parameters[F, block, None].copy(),
            self._rng,
        )
        self._write(state.trials[block, : len(self._box)], mutants, "mutation")

    def _repair(self, function: Callable[..., Any], block: slice, _row: int) -> None:
        state, (low, high) = self._state, self._box.T.copy()
        mutants, parents = self._points(state.trials, block), self._points(state.x, block)
        repaired = function(mutants, parents, low, high, self._rng)
        self._write(state.trials[block, : len(self._box)], repaired, "repair")

    def _crossover(self, function: Callable[..., Any], block: slice, _row: int) -> None:
        state = self._state
        mutants, parents = self._points(state.trials, block), self._points(state.x, block)
        trials = function(mutants, parents, state.parameters[CR, block, None].copy(), self._rng)
        self._write(state.trials[block, : len(self._box)], trials, "crossover")

    def _control(self, function: Callable[..., Any], block: slice, row: int) -> None:
        values = function(elapsed(self._progress), self._state.fitness[block].copy(), self._rng)
        values = [values] * block.stop if np.ndim(values) == 0 else values
        self._write(self._state.parameters[row, block], values, "control rule")
