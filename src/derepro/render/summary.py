"""The findings for the terminal. A run that had nothing to do prints them too, so no pandas."""

import csv
import textwrap
from pathlib import Path

from derepro.render.escape import terminal


def read_findings(results: Path) -> dict[str, dict[str, str]]:
    with (results / "comparison/findings.csv").open(encoding="utf-8", newline="") as file:
        return {row["paper"]: row for row in csv.DictReader(file)}


def summary_text(findings: list[dict[str, str]]) -> str:
    blocks = [
        f"{terminal(row['citation'])}\n"
        + textwrap.fill(terminal(row["text"]), 100, initial_indent="  ", subsequent_indent="  ")
        for row in findings
    ]
    notes = dict.fromkeys(row["note"] for row in findings if row["note"])
    return "\n".join([*blocks, *notes])
