"""`derepro search`."""

import json
import textwrap
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from derepro.errors import InputError, require_known
from derepro.pipeline.config import read_config
from derepro.pipeline.project import SNAPSHOT
from derepro.render.terminal import columns, conclusion_text
from derepro.search.text import choice_lines, fit_sentence, group_title


def _lines(folder: Path, with_reading: bool) -> Iterator[str]:
    summary = json.loads((folder / "summary.json").read_bytes())
    yield f"{folder.name} (from {folder}{', on reduced runs' if summary['reduced'] else ''})"
    for group in summary["groups"]:
        sentence = f"{group_title(group, str)}: {fit_sentence(group)}"
        yield textwrap.fill(sentence, 100, initial_indent="  ", subsequent_indent="  ")
        if lines := choice_lines(group):
            yield textwrap.indent(columns([[*line] for line in lines], 2), "  ")
    if summary["claims"]:
        claims = summary["claims"].items()
        yield "  Claims"
        rows = [
            [name, conclusion_text(each["conclusion"], each["reason"])] for name, each in claims
        ]
        yield textwrap.indent(columns(rows, 2), "  ")
    reading = folder / "reading.yaml"
    yield reading.read_text("utf-8") if with_reading else f"  The best reading is in {reading}.\n"


def main(arguments: Namespace) -> int:
    """Shows your own searches or, where you have made none, the snapshot's."""
    results = Path(arguments.results or read_config([], {})[0].results)
    roots = [results] if arguments.results else [results, SNAPSHOT]
    found = [
        {p.parent.name: p.parent for p in sorted(r.glob("search/*/summary.json"))} for r in roots
    ]
    if not any(found):
        raise InputError(f"{results / 'search'}: not there; run `snakemake --cores 8 search` first")
    if arguments.paper:
        known = found[-1] | found[0]
        require_known("paper", [arguments.paper], known, str(results / "search"))
        folders = [known[arguments.paper]]
    else:
        folders = list(next(filter(None, found)).values())
    for folder in folders:
        try:
            print(*_lines(folder, len(folders) == 1), sep="\n")
        except (ValueError, LookupError, TypeError):
            raise InputError(f"{folder}: damaged; run `snakemake search` again") from None
    return 0
