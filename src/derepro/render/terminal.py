"""The comparison as plain text."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from derepro.analysis.comparison import scorecard
from derepro.papers.outputs import title
from derepro.render import escape
from derepro.render.findings import BASES
from derepro.render.numbers import beside_origin, short

MARKS = {"matches": "✓", "close": "≈", "differs": "✗", "not_comparable": "–"}
MARKS |= {"supported": "✓", "inconclusive": "?", "contradicted": "✗", "consistent": "✓"}
MARKS |= {"inconsistent": "✗", "uninformative": "–"}
MARKS |= {"holds": "✓", "depends": "?", "fails": "✗", "untested": "–"}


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


def p_value(p: float) -> str:
    if pd.isna(p):
        return ""
    return "(p < 0.001)" if p < 0.001 else f"(p = {p:.2g})"


def conclusion_text(conclusion: str, reason: Any) -> str:
    text = f"{MARKS[conclusion]} {conclusion}"
    if not isinstance(reason, str) or not reason:
        return text
    return f"{text} on {reason}" if conclusion == "depends" else f"{text}: {reason}"


def _cell_rows(cells: pd.DataFrame) -> Iterator[list[Any]]:
    names = ["algorithm", "function", "D", "statistic", "published", "regenerated"]
    yield [*names, "95% interval", "runs", ""]
    for cell in cells.itertuples():
        statistic = cell.statistic if pd.isna(cell.run) else f"run {cell.run:.0f}"
        if not pd.isna(cell.generation):
            statistic += f" at {cell.generation:.0f}"
        values = [cell.published, beside_origin(cell.regenerated, cell.origin), interval(cell)]
        verdict = f"{MARKS[cell.verdict]} {cell.verdict}{' (wide)' * cell.wide}"
        if not pd.isna(cell.cause):
            verdict += f": {cell.cause}"
        yield [
            cell.algorithm,
            cell.function,
            cell.dimension,
            statistic,
            *values,
            cell.runs,
            verdict,
        ]


def _tables_text(cells: pd.DataFrame) -> Iterator[str]:
    for (paper, reading, table), group in cells.groupby(["paper", "reading", "table"], sort=False):
        yield f"{paper}, {reading}: {title('table', table)}\n{columns([*_cell_rows(group)], 4)}"


def mismatch_text(cells: pd.DataFrame) -> list[str]:
    misses = cells[cells.verdict.isin(["close", "differs"])]
    return [*_tables_text(misses)] or ["Every comparable value matches."]


def scorecard_text(cells: pd.DataFrame) -> str:
    counts = scorecard(cells)
    return "Scorecard\n" + columns([[*row, ""] for row in [counts.columns, *counts.to_numpy()]], 2)


def _claims_text(claims: pd.DataFrame) -> str:
    """A reading that does not reproduce the print gives no verdict on the paper's claim."""
    lines = ["Claims"]
    for (paper, _), rows in claims.groupby(["paper", "claim"], sort=False):
        first = rows.iloc[0]
        lines.append(f"  {paper}: {escape.terminal(first.text)}")
        if not pd.isna(first.conclusion):
            lines.append(
                f"    {conclusion_text(first.conclusion, first.reason)}; {BASES[first.basis]}"
            )
        for row in rows.itertuples():
            verdict = (
                f"{MARKS[row.verdict]} {row.verdict}" if row.fits else "does not fit the print"
            )
            lines.append(f"    {row.reading}: {verdict}")
    return "\n".join(lines)


def comparison_text(
    cells: pd.DataFrame, algorithms: pd.DataFrame, claims: pd.DataFrame, audit: pd.DataFrame
) -> Iterator[str]:
    yield from _tables_text(cells)
    if len(audit):
        named = ["paper", "table", "algorithm", "function", "dimension", "statistic", "printed"]
        rows = [[*row[named], short(row.implied, 7), row.rule] for _, row in audit.iterrows()]
        yield "Audit of the printed tables\n" + columns([[*named, "implied", "rule"], *rows], 6)
    if len(algorithms):
        named = ["paper", "reading", "table", "algorithm", "values"]
        rows = [
            [*row[named], f"{MARKS[row.verdict]} {row.verdict} {p_value(row.p)}"]
            for _, row in algorithms.iterrows()
        ]
        yield "Algorithms\n" + columns([[*named, ""], *rows], 4)
    if len(claims):
        yield _claims_text(claims)
    yield scorecard_text(cells)
    if cells.reduced.any():
        yield "Reduced: these results rest on fewer runs than the papers'."
