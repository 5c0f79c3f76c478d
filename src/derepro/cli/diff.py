"""`derepro diff`."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from derepro.analysis.comparison import COLUMNS
from derepro.analysis.samples import read_frame
from derepro.errors import InputError, require_known
from derepro.pipeline.config import read_config
from derepro.render.terminal import comparison_text


def _read(results: Path, name: str) -> Any:
    path = results / "comparison" / f"{name}.csv"
    if not path.exists():
        raise InputError(f"{path}: not there; run snakemake, or add --results results/reference")
    try:
        return read_frame(path)[COLUMNS[name].split()]
    except (ValueError, KeyError):
        raise InputError(f"{path}: damaged; delete it and run snakemake") from None


def main(arguments: Namespace) -> int:
    results = Path(arguments.results or read_config([], {})[0].results)
    frames = [_read(results, name) for name in ("cells", "claims", "audit")]
    for column in ("paper", "reading", "table"):
        if (wanted := getattr(arguments, column)) is not None:
            known = dict.fromkeys(value for frame in frames for value in frame.get(column, []))
            require_known(column, [wanted], known, str(results / "comparison"))
            frames = [each[each[column] == wanted] if column in each else each for each in frames]
    cells, claims, audit = frames
    print("\n\n".join(comparison_text(cells, claims[:0] if arguments.table else claims, audit)))
    return int(arguments.check and (cells.verdict == "differs").any())
