"""Where a run is computed."""

import threading
import time
from typing import Any

from derepro.engine.warm_up import load_engine
from derepro.papers.case import Case
from derepro.papers.user_code import UserFunction
from derepro.runs.execute import execute


def has_user_code(case: Case) -> bool:
    values = [case.objective.function, *vars(case.settings).values()]
    return any(isinstance(value, UserFunction) for value in values)


def timed_execute(
    case: Case, seed: int, cancel: threading.Event | None = None, replicate: int = 0
) -> tuple[dict[str, Any], float]:
    """The result of a run, and the CPU seconds that it took."""
    load_engine(case.family)
    start = time.thread_time()
    result = execute(case, seed, cancel, replicate)
    return result, time.thread_time() - start
