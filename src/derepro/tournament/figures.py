"""The tournament's figures."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from derepro.render import style
from derepro.tournament.entry import VARIANTS
from derepro.tournament.measures import BIASED_RATIO, runtime_distribution


def critical_difference(figure: Figure, ranks: pd.DataFrame, tests: pd.DataFrame) -> None:
    """A bar joins algorithms whose ranks differ by less than the critical difference."""
    figure.set_size_inches(7.2, 1.0 + len(VARIANTS) * (0.19 * -(-len(ranks) // 2) + 1.3))
    for axes, test in zip(figure.subplots(len(VARIANTS)), tests.itertuples(), strict=True):
        ordered = ranks.sort_values(test.variant, kind="stable")
        places, count = ordered[test.variant].to_numpy(), len(ordered)
        lasts = np.searchsorted(places, places + test.critical_difference, side="right") - 1
        groups = [(i, j) for i, j in enumerate(lasts) if j > i and (i == 0 or j > lasts[i - 1])]
        for row, (first, last) in enumerate(groups):
            ends = places[first] - 0.08, places[last] + 0.08
            axes.plot(ends, [0.5 + 0.4 * row] * 2, color=style.BLUE, linewidth=2, zorder=3)
        top, half = 1.2 + 0.4 * len(groups), -(-count // 2)
        for index, (place, label) in enumerate(zip(places, ordered.label, strict=True)):
            is_left = index < half
            y = top + (index if is_left else count - 1 - index)
            edge = 0.7 if is_left else count + 0.3
            axes.plot([place, place, edge], [0, y, y], color=style.GREY, linewidth=0.6)
            side = {"ha": "right" if is_left else "left", "va": "center", "size": 6.5}
            axes.text(edge, y, f" {style.plain(label)} ", **side)
        axes.set(xlim=(0.7, count + 0.3), ylim=(top + half, 0), yticks=[])
        axes.set_xticks(np.unique(np.linspace(1, count, 6).round()))
        axes.xaxis.tick_top()
        axes.spines[["left", "bottom"]].set_visible(False)
        axes.spines["top"].set_visible(True)
        axes.set_title(f"Mean rank, {test.variant} (CD = {test.critical_difference:.1f})")


def runtime_distributions(figure: Figure, runtimes: Any, groups: Any, budget: int) -> None:
    """A row per group of entrants, with everyone else in grey; a column per variant."""
    budgets = np.geomspace(min(100, budget / 10), budget, 200)
    figure.set_size_inches(10, 0.5 + 2.0 * len(groups))
    grid = figure.subplots(len(groups), len(VARIANTS), squeeze=False, sharex=True, sharey=True)
    for column, variant in zip(grid.T, VARIANTS, strict=True):
        curves = {
            name: runtime_distribution(each, budgets) for name, each in runtimes[variant].items()
        }
        for axes, labels in zip(column, groups.values(), strict=True):
            for curve in curves.values():
                axes.plot(budgets, curve, color="#dddddd", linewidth=0.5)
            for index, (name, label) in enumerate(labels.items()):
                axes.plot(
                    budgets, curves[name], label=style.plain(label), **style.line_style(index)
                )
        column[0].set(title=variant, xscale="log", ylim=(0, 1.03))
        column[-1].set_xlabel("Evaluations")
    for row in grid:
        row[0].set_ylabel("Share of targets reached")
        row[-1].legend(loc="center left", bbox_to_anchor=(1, 0.5), fontsize=7)


def centre_bias(figure: Figure, ranks: pd.DataFrame, ratios: pd.DataFrame) -> None:
    ordered = ranks.sort_values("shift_ratio", kind="stable")
    figure.set_size_inches(7.2, 1.2 + 0.2 * len(ranks))
    axes, rows = figure.add_subplot(), np.arange(len(ordered))
    each = ratios[ordered.algorithm].to_numpy()
    look: Any = {"linestyle": "", "marker": "|", "color": style.GREY}
    axes.plot(each.ravel(), np.tile(rows, len(each)), label="One function", **look)
    axes.plot(ordered.shift_ratio, rows, "o", color=style.BLUE, label="Geometric mean")
    axes.axvline(BIASED_RATIO, color=style.VERMILION, linestyle="--", label="Ten times worse")
    axes.set(xscale="log", xlabel="Mean error, shifted over plain", ylim=(-0.7, len(rows) - 0.3))
    axes.set_yticks(rows, map(style.plain, ordered.label), fontsize=7.5)
    style.shared_legend(figure)
