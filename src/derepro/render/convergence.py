"""Convergence curves: the median error over the runs, inside the band between the quartiles."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter

from derepro.analysis.samples import read_gathered
from derepro.papers import schema
from derepro.papers.case import Key
from derepro.papers.outputs import figure_keys
from derepro.render import style
from derepro.runs.study import Study


def _panel(axes: Any, study: Study, reading: str, keys: list[Key], x: str) -> None:
    paper = study.paper
    curves = {key: read_gathered(study, reading, key)["curves"] for key in keys}
    errors = np.concatenate([np.ravel(curve["errors"]) for curve in curves.values()])
    is_log = errors.min() >= 0 and errors.max() > 0
    floor = errors[errors > 0].min() / 10 if is_log else -np.inf
    for key, curve in curves.items():
        look = style.line_style(list(paper.file.algorithms).index(key.algorithm))
        lower, median, upper = np.maximum(curve["errors"], floor)
        axes.fill_between(curve[x], lower, upper, color=look["color"], alpha=0.18, linewidth=0)
        label = style.plain(paper.label("algorithm", key.algorithm))
        axes.plot(curve[x], median, label=label, linewidth=1.5, **look)
    case = paper.cases[reading][keys[0]]
    if case.settings.target is not None:
        gap = case.settings.target - case.minimum
        axes.axhline(gap, color=style.GREY, linewidth=0.7, label="Target", zorder=0)
    if is_log:
        axes.set_yscale("log")
    if is_log and (errors == 0).any():
        axes.axhline(floor, color=style.GREY, linewidth=0.7, linestyle=":", zorder=0)
        axes.annotate("exactly 0", (0.02, floor), xycoords=axes.get_yaxis_transform(), va="bottom")
    if x == "evaluations":
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    title = f"{paper.label('function', case.key.function)}, D = {case.key.dimension}"
    axes.set(title=style.plain(title), xlabel=x.title(), ylabel="Error (median and quartiles)")
    axes.set_xlim(left=0)


def draw(figure: Figure, study: Study, reading: str, definition: schema.Figure) -> None:
    problems: dict[Any, list[Key]] = {}
    for key in figure_keys(study.paper, definition):
        problems.setdefault(key[1:], []).append(key)
    for axes, keys in zip(style.panels(figure, len(problems)), problems.values(), strict=True):
        _panel(axes, study, reading, keys, definition.x)
    labels = [study.paper.label("algorithm", key.algorithm) for key in keys]
    style.shared_legend(figure, 2 if max(map(len, labels)) > 14 else 4)
