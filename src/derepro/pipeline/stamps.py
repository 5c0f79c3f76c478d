"""What is current follows from the content of files, so results can be copied anywhere.

A run file holds its own settings. Any later output has a stamp: a digest of itself, of the files
that it was made from, and of the settings and source that made it.
"""

import hashlib
import os
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from derepro.files import digest, write_atomically
from derepro.runs.tasks import Task

_CLOCK = Path(".snakemake/derepro/now")


def content_digest(paths: Sequence[str | Path]) -> str:
    found = hashlib.sha256()
    for path in paths:
        try:
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123 (twice as fast)
                found.update(file.read())
        except OSError:
            found.update(b"missing")
    return found.hexdigest()[:16]


@dataclass(frozen=True, eq=False)
class Step:
    """A job after the runs, by its first output and all that decides it."""

    output: str
    recipe: Any  # settings and source, as data
    action: Callable[[], None]
    files: Sequence[str] = ()
    tasks: Sequence[Task] = ()


class Stamps:
    def __init__(self, results: Path) -> None:
        self._results = results

    def _path(self, step: Step) -> Path:
        return self._results / "stamps" / f"{Path(step.output).relative_to(self._results)}.txt"

    @staticmethod
    def _stamp(step: Step) -> str:
        paths = [step.output, *step.files, *(task.path for task in step.tasks)]
        return digest(step.recipe, content_digest(paths))

    def write(self, step: Step) -> None:
        write_atomically(self._path(step), self._stamp(step))

    def is_current(self, step: Step) -> bool:
        path = self._path(step)
        return path.exists() and path.read_bytes() == self._stamp(step).encode()


def start_clock() -> None:
    write_atomically(_CLOCK, str(time.time_ns()))


def newer_than(output: str) -> list[str]:
    """An input that makes Snakemake redo `output`, if that exists."""
    if not Path(output).exists():
        return []
    now = _CLOCK.stat().st_mtime
    if Path(output).stat().st_mtime >= now:  # it came from a machine whose clock is ahead
        os.utime(output, (now - 2, now - 2))
    return [str(_CLOCK)]
