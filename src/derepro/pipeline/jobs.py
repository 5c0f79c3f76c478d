"""The jobs that make and gather runs. They import neither pandas nor matplotlib."""

import json
from pathlib import Path

from snakemake.exceptions import WorkflowError

from derepro.files import write_atomically
from derepro.papers.case import Case
from derepro.pipeline.batches import Batch
from derepro.pipeline.session import cancel
from derepro.runs.gather import gather
from derepro.runs.run_file import Run, ensure_run


def run_once(path: str, case: Case, seed: int) -> Run:
    try:
        return ensure_run(Path(path), case, seed, cancel)
    except Exception as error:
        raise WorkflowError(f"The run {path} failed: {type(error).__name__}: {error}") from None


def run_batch(batch: Batch, marker: str) -> None:
    """The runs are not declared as outputs, or Snakemake would delete them all when one fails."""
    for _, case, seed, path in batch.runs:
        run_once(path, case, seed)
    write_atomically(marker, "".join(f"{path}\n" for *_, path in batch.runs))


def gather_case(case: Case, paths: list[str], output: str) -> None:
    """Each run is checked on the way, so a stale or damaged file is made again, never averaged."""
    runs = [run_once(path, case, seed) for seed, path in enumerate(paths, 1)]
    write_atomically(output, json.dumps(gather(case, runs)))
