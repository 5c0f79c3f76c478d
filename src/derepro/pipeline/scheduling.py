"""The one place that reaches into Snakemake's scheduler, and only in versions that were read.

Any other version keeps its own scheduler, which does the same work more slowly.
"""

import _thread
import threading
from collections.abc import Callable
from itertools import islice
from typing import Any

import snakemake

KNOWN_VERSIONS = ("9.27.",)
_OFFERED = 32


def _adapted(base: type, cancel: threading.Event, is_local: bool) -> type:
    """Each of Snakemake's rounds walks over every waiting job several times, and holds the
    interpreter while it does. With 20,000 local jobs of milliseconds, that costs more than they do.
    """

    class Scheduler(base):  # type: ignore[misc]
        @property
        def open_jobs(self) -> list[Any]:
            if cancel.is_set():  # between two rounds, no work is half done
                raise KeyboardInterrupt
            return list(islice(self.workflow.dag.ready_jobs, _OFFERED if is_local else None))

        @property
        def remaining_jobs(self) -> Any:
            """While jobs are ready, this serves only to plan for temporary files: we have none."""
            return [] if self.workflow.dag.ready_jobs else super().remaining_jobs

        def job_selector(self, jobs: Any) -> Any:
            selected = super().job_selector(jobs)
            if len(selected) == _OFFERED:  # there may be room for more
                self._open_jobs.release()
            return selected

    return Scheduler


def adapt_scheduler(workflow: Any, cancel: threading.Event) -> Callable[[], object] | None:
    """Return what a signal handler can call to make it look at `cancel`, if it could be adapted."""
    if not snakemake.__version__.startswith(KNOWN_VERSIONS):
        return None
    scheduler = workflow.scheduler
    if not all(hasattr(scheduler, name) for name in ("_open_jobs", "job_selector")):
        return None
    scheduler.__class__ = _adapted(type(scheduler), cancel, workflow.local_exec)
    if workflow.local_exec:  # a limit on submissions is for clusters
        scheduler.job_rate_limiter = None
    # In a bare thread, since the interrupted one may hold any lock.
    return lambda: _thread.start_new_thread(scheduler._open_jobs.release, ())
