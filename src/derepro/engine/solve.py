"""One run: start the optimiser that the settings describe, drive it, and collect the result."""

import threading
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from derepro.engine.core.context import Context, Optimiser
from derepro.engine.core.hooks import Hooks
from derepro.engine.core.progress import Settings, Stop, new_progress
from derepro.engine.core.stream import new_stream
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
_MESSAGES = {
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
    stop: str  # "target", "spread", "generations" or "evaluations"
    hit_nit: int | None  # generations and evaluations when the target was first reached
    hit_nfev: int | None
    history: Floats = field(repr=False)  # the best value at the start and after each generation
    history_mean: Floats = field(repr=False)  # the population's mean at the same times
    history_nfev: Floats = field(repr=False)


def _drive(optimiser: Optimiser, context: Context) -> Floats:
    tally, slices = context.progress.tally, []
    while tally.stop == Stop.RUNNING:
        context.hooks.raise_if_cancelled()
        tally.traced = 0
        optimiser.advance()
        slices.append(context.progress.trace[: tally.traced].copy())
    if context.hooks.error is not None:
        raise context.hooks.error
    return np.concatenate(slices)


def solve(
    objective: Objective,
    settings: Settings,
    seed: np.random.SeedSequence,
    cancel: threading.Event | None = None,
) -> Result:
    d = objective.dimension
    coordinates = settings.evaluations_per_generation * d * (1 if objective.rotate is None else d)
    progress = new_progress(settings, min(max(_COORDINATES_PER_SLICE // coordinates, 1), 20_000))
    user_seed = np.random.SeedSequence(seed.entropy, spawn_key=(1,))
    context = Context(progress, new_stream(seed), Hooks(progress.tally, cancel), user_seed)
    optimiser = _STARTERS[type(settings)](objective, settings, context)
    nfev, best, mean = _drive(optimiser, context).T

    tally, stop = progress.tally, Stop(progress.tally.stop).name.lower()
    is_hit, is_finite = bool(tally.hit_nit >= 0), bool(np.isfinite(best[-1]))
    is_missed = settings.target is not None and not is_hit
    message = _MESSAGES[stop] + (" The target was not reached." if is_missed else "")
    return Result(
        x=optimiser.best_point()[:d].copy(),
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
        history_nfev=nfev.astype(np.int64),
    )
