"""The one place that reaches into Snakemake's scheduler, whose version is pinned.

A round of scheduling walks over every waiting job. Snakemake makes one round for each job that
ends and sets a timer for another after each round, so with 20,000 jobs it never rests.
"""

import threading
from typing import Any


class _WakeUp:
    """Stands in for a semaphore: all the calls so far get one round, and so does each second."""

    def __init__(self) -> None:
        self._event = threading.Event()
        self._event.set()

    def release(self) -> None:
        self._event.set()

    def acquire(self) -> None:
        self._event.wait(1)
        self._event.clear()


def skip_idle_rounds(scheduler: Any) -> None:
    scheduler.job_rate_limiter = None
    scheduler._open_jobs = _WakeUp()
