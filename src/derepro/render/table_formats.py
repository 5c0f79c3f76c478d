"""A grid as CSV, Markdown and LaTeX."""

import re
from itertools import groupby

from derepro.render import escape
from derepro.render.grid import Entry, Grid


def as_csv(grid: Grid, reduction: str) -> str:
    rows = [[*labels, *(entry.exact for entry in entries)] for labels, entries in grid.rows]
    if reduction:
        return escape.csv_text([[*grid.header, "Note"], *([*row, reduction] for row in rows)])
    return escape.csv_text([grid.header, *rows])


def markdown_table(header: list[str], rows: list[list[str]], labels: int) -> str:
    """The first `labels` columns are set to the left. Cells are already escaped."""
    rule = [":--" if index < labels else "--:" for index in range(len(header))]
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])


def as_markdown(grid: Grid, title: str) -> str:
    grid = grid.joined or grid

    def text(entry: Entry) -> str:
        both = grid.pair.format(entry.text, entry.deviation) if entry.deviation else entry.text
        return f"**{both}**" if entry.is_best else escape.markdown(both)

    rows = [
        [*map(escape.markdown, grid.shown_labels(index)), *map(text, entries)]
        for index, (_, entries) in enumerate(grid.rows)
    ]
    table = markdown_table([*map(escape.markdown, grid.header)], rows, len(grid.headings))
    return (
        f"**{title}.** {escape.markdown(grid.caption)}\n\n{table}\n{escape.markdown(grid.note)}\n"
    )


def _latex_number(text: str, is_best: bool) -> str:
    number = re.fullmatch(r"(-?[\d.]+)(?:e([-+]\d+))?", text)
    if number is None:
        return escape.latex(text)
    math = number[1] + (rf" \times 10^{{{int(number[2])}}}" if number[2] else "")
    return rf"{{\boldmath${math}$}}" if is_best else f"${math}$"


def _latex_entry(entry: Entry, pair: str) -> str:
    if entry.formula:
        return rf"\parbox[t]{{8cm}}{{\raggedright ${entry.formula}$}}"
    value, deviation = (
        _latex_number(text, entry.is_best) for text in (entry.text, entry.deviation)
    )
    return pair.replace("±", r"$\pm$").format(value, deviation) if deviation else value


def _latex_header(grid: Grid) -> list[str]:
    lines, indent = [], len(grid.headings)
    for level in range(len(grid.columns[0]) - 1):
        cells, rules, first = [""] * indent, "", indent + 1
        for labels, group in groupby(column[: level + 1] for column in grid.columns):
            width = len(list(group))
            cells.append(rf"\multicolumn{{{width}}}{{c}}{{{escape.latex(labels[-1])}}}")
            rules += rf"\cmidrule(lr){{{first}-{first + width - 1}}}"
            first += width
        lines += [" & ".join(cells) + r" \\", rules]
    last = [*grid.headings, *(column[-1] for column in grid.columns)]
    return [*lines, " & ".join(map(escape.latex, last)) + r" \\"]


def as_latex(grid: Grid, label: str) -> str:
    """Needs booktabs and graphicx. A table too wide for the line is scaled to fit."""
    grid, body = grid.joined or grid, []
    for index, (_, entries) in enumerate(grid.rows):
        cells = [escape.latex(label) for label in grid.shown_labels(index)]
        cells += [_latex_entry(entry, grid.pair) for entry in entries]
        body += [r"\addlinespace"] * grid.starts_group(index) + [" & ".join(cells) + r" \\"]
    alignment = "l" * len(grid.headings)
    alignment += "".join("l" if entry.formula else "r" for entry in grid.rows[0][1])
    lines = [
        r"% \usepackage{booktabs,graphicx}",
        r"\begin{table}[htbp]",
        r"\centering\small",
        rf"\caption{{{escape.latex(f'{grid.caption} {grid.note}')}}}",
        rf"\label{{tab:{label}}}\smallskip",
        r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\toprule",
        *_latex_header(grid),
        r"\midrule",
        *body,
        r"\bottomrule",
        r"\end{tabular}}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"
