"""One invocation of Snakemake as the user sees it: progress, interruption and the last word."""

import gc
import logging
import os
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from snakemake.logging import logger
from snakemake_interface_logger_plugins.common import LogEvent
from tqdm import tqdm

from derepro.engine.warm_up import compile_apart, is_compiled
from derepro.errors import InputError
from derepro.pipeline.scheduling import shorten_rounds

cancel = threading.Event()

_PER_JOB = {LogEvent.JOB_INFO, LogEvent.JOB_STARTED, LogEvent.JOB_FINISHED, LogEvent.PROGRESS}
_BAR = "{percentage:3.0f}% |{bar}| {n}/{total} jobs, {elapsed} so far, about {remaining} left"


@contextmanager
def refusing_bad_input() -> Iterator[None]:
    """Snakemake would wrap any exception, even an exit, in a traceback."""
    try:
        yield
    except InputError as error:
        print(f"derepro: {error}", file=sys.stderr, flush=True)
        os._exit(2)


class Session(logging.Filter):
    """Replaces Snakemake's messages about each job with one progress bar."""

    def __init__(self, workflow: Any) -> None:
        super().__init__()
        self._workflow = workflow
        self._bar: Any = None
        # The graph of jobs is millions of objects that all stay alive: search it less often.
        gc.set_threshold(100_000)
        if workflow.is_main_process and not workflow.output_settings.verbose:
            logger.addFilter(self)

    def filter(self, record: logging.LogRecord) -> bool:
        event = getattr(record, "event", None)
        if cancel.is_set():
            return False  # the runs that we cancelled are no news
        if self._workflow.dryrun:
            return getattr(record, "rule_name", "") not in ("single_run", "sample", "gather")
        if event == LogEvent.PROGRESS and self._bar is not None:
            self._bar.update(vars(record)["done"] - self._bar.n)
        is_shown = event not in _PER_JOB and record.msg != "Select jobs to execute..."
        if is_shown and self._bar is not None and sys.stderr.isatty():
            self._bar.clear()
        return is_shown

    def start(self, families: Iterable[str]) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, _interrupt)
        # A run's thread needs the interpreter only briefly, and should not queue long for it.
        sys.setswitchinterval(0.001)
        if self._workflow.local_exec:
            shorten_rounds(self._workflow.scheduler)
        try:
            if missing := [family for family in sorted(families) if not is_compiled(family)]:
                logger.info("Compiling the engine for this machine. This happens once.")
                compile_apart(missing)
        except KeyboardInterrupt:
            self.stop()
            raise SystemExit(130) from None
        is_terminal = sys.stderr.isatty()
        self._bar = tqdm(
            total=len(self._workflow.dag),
            bar_format=_BAR if is_terminal else _BAR.replace("|{bar}|", "") + "\n",
            mininterval=0.2 if is_terminal else 30,
            maxinterval=60,
            smoothing=0,
        )

    def stop(self, results: Path | None = None, summary: str = "") -> None:
        if self._bar is not None:
            self._bar.close()
        if summary:
            print(summary, file=sys.stderr)
        if cancel.is_set():
            print("Stopped. The same command resumes from here.", file=sys.stderr)
        elif results is None:
            print("The finished runs are kept. Mend the cause, and repeat.", file=sys.stderr)
        else:
            report = results / "report.html"
            hint = f" Start with {report}." if report.exists() else ""
            print(f"The results are in {results}/.{hint}", file=sys.stderr)


def _interrupt(*_: Any) -> None:
    cancel.set()
    raise KeyboardInterrupt
