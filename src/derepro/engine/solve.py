"""One run: start the optimiser that the settings describe, drive it, and collect the result."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from derepro.engine.core.context import Context, Optimiser
from derepro.engine.core.hooks import Hooks
from derepro.engine.core.interrupts import keeping_interrupts
from derepro.engine.core.progress import Settings, Stop, new_progress
from derepro.engine.core.stream import OPERATORS, new_stream, side_seed
from derepro.engine.de import start as de
from derepro.engine.de.settings import DESettings
from derepro.engine.functions.objective import Floats, Objective
from derepro.engine.swarms import cpso, hpso
from derepro.engine.swarms.settings import CPSOSettings, HPSOSettings

_STARTERS: dict[type[Settings], Any] = {
    DESettings: de.start,
    HPSOSettings: hpso.start,
    CPSOSettings: cpso.start,
}
_COORDINATES_PER_SLICE = 10**8  # a few tenths of a second
_USUAL_POOL_SIZE = np.random.SeedSequence(0).pool_size
_MESSAGES = {
    "running": "The run goes on.",
    "callback": "The callback stopped the run.",
    "target": "Reached the target.",
    "spread": "The population's values agree to within the spread.",
    "generations": "Completed the generations.",
    "evaluations": "Used the budget of evaluations.",
}


@dataclass(frozen=True, eq=False)
class Result:
    """The outcome of a run. The first six names are SciPy's."""

    x: Floats
    fun: float
    nfev: int
    nit: int
    success: bool  # the value is finite, and any target was reached
    message: str
    stop: str  # "target", "spread", "generations", "evaluations" or "callback"
    hit_nit: int | None  # generations and evaluations when the target was first reached
    hit_nfev: int | None
    history: Floats = field(repr=False)  # the best value at the start and after each generation
    history_mean: Floats = field(repr=False)  # the population's mean at the same times
    history_nfev: Floats = field(repr=False)
    seed: int | np.random.SeedSequence  # repeats the run
    population: Floats = field(repr=False)  # a row per member


class _History:
    """The trace so far. Its room doubles, so that a callback costs the same late as early."""

    def __init__(self) -> None:
        self._values, self._nfev, self._length = np.empty((2, 0)), np.empty(0, np.int64), 0

    def extend(self, trace: Floats) -> None:
        start, end = self._length, self._length + len(trace)
        if end > len(self._nfev):
            self._values = np.concatenate([self._values[:, :start], np.empty((2, end))], axis=1)
            self._nfev = np.concatenate([self._nfev[:start], np.empty(end, np.int64)])
        self._nfev[start:end], self._values[:, start:end] = trace[:, 0], trace[:, 1:].T
        self._length = end

    def columns(self, is_final: bool) -> list[Any]:
        """Best, mean and evaluations; read-only while the run still needs them."""
        columns = [column[: self._length] for column in (*self._values, self._nfev)]
        for column in columns:
            column.flags.writeable = is_final
        return columns


def _plain_seed(seed: np.random.SeedSequence) -> int | np.random.SeedSequence:
    """The number that gives this sequence, if one does."""
    is_plain = not seed.spawn_key and seed.pool_size == _USUAL_POOL_SIZE
    return int(seed.entropy) if is_plain and isinstance(seed.entropy, int | np.integer) else seed


class _Run:
    def __init__(
        self,
        objective: Objective,
        settings: Settings,
        seed: np.random.SeedSequence,
        cancel: threading.Event | None,
        slice_generations: int,
    ) -> None:
        self._dimension, self._target, self._seed = objective.dimension, settings.target, seed
        self._progress, self._history = new_progress(settings, slice_generations), _History()
        self.tally = self._progress.tally
        operator_seed = side_seed(seed, OPERATORS)
        self._hooks = Hooks(self.tally, cancel, seed)
        context = Context(self._progress, new_stream(seed), self._hooks, operator_seed)
        self._optimiser: Optimiser = _STARTERS[type(settings)](objective, settings, context)

    @property
    def stop(self) -> Stop:
        return Stop(int(self.tally["stop"]))

    def advance(self) -> None:
        self._hooks.raise_if_cancelled()
        self.tally.traced = 0
        self._optimiser.advance()
        self._hooks.raise_if_failed()
        self._history.extend(self._progress.trace[: self.tally.traced])

    def result(self, is_final: bool) -> Result:
        tally, stop = self.tally, self.stop.name.lower()
        best, mean, nfev = self._history.columns(is_final)
        is_hit, is_finite = bool(tally.hit_nit >= 0), bool(np.isfinite(best[-1]))
        is_missed = self._target is not None and not is_hit
        message = _MESSAGES[stop] + (" The target was not reached." if is_missed else "")
        return Result(
            x=self._optimiser.best_point()[: self._dimension].copy(),
            fun=float(best[-1]),
            nfev=int(tally.nfev),
            nit=int(tally.nit),
            success=is_finite and not is_missed,
            message=message if is_finite else "The objective never returned a finite value.",
            stop=stop,
            hit_nit=int(tally.hit_nit) if is_hit else None,
            hit_nfev=int(tally.hit_nfev) if is_hit else None,
            history=best,
            history_mean=mean,
            history_nfev=nfev,
            seed=_plain_seed(self._seed),
            population=self._optimiser.population()[:, : self._dimension].copy(),
        )


def _slice_generations(objective: Objective, settings: Settings) -> int:
    d = objective.dimension
    coordinates = settings.evaluations_per_generation * d * (1 if objective.rotate is None else d)
    return min(max(_COORDINATES_PER_SLICE // coordinates, 1), 20_000)


def _asks_to_stop(callback: Callable[[Result], Any], result: Result) -> bool:
    try:
        return bool(callback(result))
    except StopIteration:  # SciPy's other way to say so
        return True


def solve(
    objective: Objective,
    settings: Settings,
    seed: np.random.SeedSequence,
    cancel: threading.Event | None = None,
    callback: Callable[[Result], Any] | None = None,
) -> Result:
    slice_generations = _slice_generations(objective, settings) if callback is None else 1
    with keeping_interrupts() as raise_if_interrupted:
        run = _Run(objective, settings, seed, cancel, slice_generations)
        while run.stop == Stop.RUNNING:
            raise_if_interrupted()
            run.advance()
            if callback is not None and run.tally.nit > 0:
                is_asked = _asks_to_stop(callback, run.result(is_final=False))
                if is_asked and run.stop == Stop.RUNNING:
                    run.tally.stop = Stop.CALLBACK.value
        return run.result(is_final=True)
