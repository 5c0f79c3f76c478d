"""The one place that reaches into Snakemake's scheduler, whose version is pinned.

Each round of scheduling walks over every waiting job several times, and holds the interpreter
while it does. With 20,000 jobs of milliseconds, that costs more than the jobs' own bookkeeping.
"""

from itertools import islice
from typing import Any

from snakemake.scheduling.job_scheduler import JobScheduler

_OFFERED = 32


class _ShortRounds(JobScheduler):  # type: ignore[misc]
    @property
    def open_jobs(self) -> list[Any]:
        return list(islice(self.workflow.dag.ready_jobs, _OFFERED))

    @property
    def remaining_jobs(self) -> Any:
        """While jobs are ready, this serves only to plan for temporary files, and we have none."""
        return [] if self.workflow.dag.ready_jobs else super().remaining_jobs

    def job_selector(self, jobs: Any) -> Any:
        selected = super().job_selector(jobs)
        if len(selected) == _OFFERED:  # there may be cores for more
            self._open_jobs.release()
        return selected


def shorten_rounds(scheduler: Any) -> None:
    scheduler.__class__ = _ShortRounds
    scheduler.job_rate_limiter = None  # it sets a timer for another round after every round
