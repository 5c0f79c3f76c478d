"""An objective's values outside a run, by the engine's own code, uncompiled."""

import numpy as np

from derepro.core.hooks import Hooks
from derepro.core.lanes import rows
from derepro.core.progress import TALLY, new_record
from derepro.core.stream import new_stream
from derepro.functions.objective import Floats, Objective
from derepro.functions.problem import evaluate, new_problem


def values_at(objective: Objective, points: Floats) -> Floats:
    hooks, block = Hooks(new_record(TALLY)), rows(len(points), objective.dimension)
    block[:, : objective.dimension] = points
    values, stream = np.empty(len(points)), new_stream(np.random.SeedSequence(0))
    evaluate(new_problem(objective, len(points), hooks), block, 0, len(points), values, stream)
    if hooks.error is not None:
        raise hooks.error
    return values
