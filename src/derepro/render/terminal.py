"""The comparison as plain text."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from derepro.analysis.comparison import scorecard
from derepro.papers.outputs import title
from derepro.render import escape
from derepro.render.numbers import beside_origin, short

MARKS = {"matches": "✓", "close": "≈", "differs": "✗", "not_comparable": "–"}
MARKS |= {"supported": "✓", "inconclusive": "?", "contradicted": "✗", "consistent": "✓"}


def columns(rows: list[list[Any]], labels: int) -> str:
    """The first `labels` columns, and the last, are set to the left."""
    texts = [
        ["" if pd.isna(field) else escape.terminal(str(field)) for field in row] for row in rows
    ]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    sides = ["<" if k < labels or k == len(widths) - 1 else ">" for k in range(len(widths))]
    lines = ("  ".join(map("{:{}{}}".format, row, sides, widths)).rstrip() for row in texts)
    return "\n".join(f"  {line}" for line in lines)


def interval(cell: Any) -> str:
    if pd.isna(cell.low):
        return ""
    return " … ".join(beside_origin(end, cell.origin, 3) for end in (cell.low, cell.high))


def _cell_rows(cells: pd.DataFrame) -> Iterator[list[Any]]:
    yield [
        "algorithm",
        "function",
        "D",
        "statistic",
        "published",
        "regenerated",
        "95% interval",
        "",
    ]
    for cell in cells.itertuples():
        statistic = cell.statistic if pd.isna(cell.run) else f"run {cell.run:.0f}"
        values = [cell.published, beside_origin(cell.regenerated, cell.origin), interval(cell)]
        verdict = f"{MARKS[cell.verdict]} {cell.verdict}{' (wide)' * cell.wide}"
        yield [cell.algorithm, cell.function, cell.dimension, statistic, *values, verdict]


def comparison_text(
    cells: pd.DataFrame, claims: pd.DataFrame, audit: pd.DataFrame
) -> Iterator[str]:
    for (paper, reading, table), group in cells.groupby(["paper", "reading", "table"], sort=False):
        yield f"{paper}, {reading}: {title('table', table)}\n{columns([*_cell_rows(group)], 4)}"
    if len(audit):
        named = ["paper", "table", "algorithm", "function", "dimension", "statistic", "printed"]
        rows = [[*row[named], short(row.implied, 7), row.rule] for _, row in audit.iterrows()]
        yield "Audit of the printed tables\n" + columns([[*named, "implied", "rule"], *rows], 6)
    if len(claims):
        rows = [
            [claim.paper, claim.reading, f"{MARKS[claim.verdict]} {claim.verdict}", claim.text]
            for claim in claims.itertuples()
        ]
        yield "Claims\n" + columns(rows, 4)
    counts = scorecard(cells)
    rows = [[*row, ""] for row in [counts.columns, *counts.to_numpy()]]
    yield "Scorecard\n" + columns(rows, 2)
    if cells.reduced.any():
        yield "Reduced: these results rest on fewer runs than the papers'."
