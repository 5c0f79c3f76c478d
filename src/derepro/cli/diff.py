"""`derepro diff`."""

from argparse import Namespace
from pathlib import Path
from typing import Any

import pandas as pd

from derepro.analysis.comparison import COLUMNS
from derepro.analysis.samples import read_frame
from derepro.errors import InputError, require_known
from derepro.pipeline.config import read_config
from derepro.render.summary import read_findings, summary_text
from derepro.render.terminal import comparison_text, mismatch_text, scorecard_text

# The results of version 1.0 lack these columns, and the file algorithms.csv.
_LATER = {"generation", "runs", "cause", "fits", "conclusion", "reason", "basis"}


def _read(results: Path, name: str) -> Any:
    path, wanted = results / "comparison" / f"{name}.csv", COLUMNS[name].split()
    if not path.exists() and name == "algorithms":
        return pd.DataFrame(columns=wanted)
    if not path.exists():
        raise InputError(f"{path}: not there; run snakemake, or add --results results/reference")
    try:
        frame = read_frame(path)
    except ValueError:
        frame = pd.DataFrame()
    if set(wanted) - set(frame) - _LATER:
        raise InputError(f"{path}: damaged; delete it and run snakemake")
    return frame.reindex(columns=wanted)


def _summary(results: Path, paper: str | None, cells: Any) -> str:
    if not (results / "comparison/findings.csv").exists():
        return scorecard_text(cells)
    return summary_text(
        [row for name, row in read_findings(results).items() if paper in (None, name)]
    )


def main(arguments: Namespace) -> int:
    results = Path(arguments.results or read_config([], {})[0].results)
    frames = [_read(results, name) for name in ("cells", "algorithms", "claims", "audit")]
    for column in ("paper", "reading", "table"):
        if (wanted := getattr(arguments, column)) is not None:
            known = dict.fromkeys(value for frame in frames for value in frame.get(column, []))
            require_known(column, [wanted], known, str(results / "comparison"))
            frames = [each[each[column] == wanted] if column in each else each for each in frames]
    cells, algorithms, claims, audit = frames
    blocks = [_summary(results, arguments.paper, cells)] if arguments.summary else []
    if arguments.mismatches:
        blocks += mismatch_text(cells)
    if not blocks:
        blocks += comparison_text(
            cells, algorithms, claims[:0] if arguments.table else claims, audit
        )
    print("\n\n".join(blocks))
    return int(arguments.check and (cells.verdict == "differs").any())
