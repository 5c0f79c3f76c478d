"""Published against regenerated: every comparable value of one reading in one picture."""

from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from derepro.analysis.verdicts import CLOSE_COUNT, CLOSE_ERROR
from derepro.render import style
from derepro.tables.statistics import STATISTICS

_WIDE = "matches, wide interval"
_LOOKS = {
    "differs": (style.VERMILION, "X"),
    "close": (style.ORANGE, "^"),
    "matches": (style.BLUE, "o"),
    _WIDE: (style.SKY, "P"),
}
SMALLEST_ERROR = 1e-36


def _scatter(axes: Any, cells: pd.DataFrame, smallest: float, band: float) -> None:
    ends = np.array([smallest, max(cells[["x", "y"]].max().max(), 10 * smallest)]) * [0.5, 2]
    axes.fill_between(ends, ends / band, ends * band, color="#e8e8e8", linewidth=0)
    axes.plot(ends, ends, color=style.GREY, linewidth=0.6)
    for name, (colour, marker) in _LOOKS.items():
        shown = cells[cells.verdict == name][["x", "y"]].clip(lower=smallest)
        look = {"color": colour, "marker": marker, "s": 18, "linewidth": 0.3, "alpha": 0.85}
        sns.scatterplot(shown, x="x", y="y", ax=axes, label=name, legend=False, **look)
    axes.set(xscale="log", yscale="log", xlabel="Published", ylabel="Regenerated", aspect=1)
    axes.minorticks_off()


def draw(figure: Figure, cells: pd.DataFrame) -> None:
    kinds = cells.statistic.map(STATISTICS)
    cells = cells.assign(
        x=cells.published.astype(float) - cells.origin,
        y=cells.regenerated - cells.origin,
        verdict=cells.verdict.mask((cells.verdict == "matches") & cells.wide.astype(bool), _WIDE),
        is_error=[kind.is_objective for kind in kinds],
    ).loc[
        (cells.verdict != "not_comparable")
        & np.array([not k.is_rate and k.measure != "success" for k in kinds], bool)
    ]
    readings = list(cells.reading.unique())
    if not readings:
        style.notice(figure, "No published values to compare with.")
        return
    figure.set_size_inches(max(3.6 * len(readings), 5), 7.2)
    grid = figure.subplots(2, len(readings), squeeze=False, sharex="row", sharey="row")
    for (top, bottom), reading in zip(grid.T, readings, strict=True):
        own = cells[cells.reading == reading]
        errors, counts = own[own.is_error], own[~own.is_error]
        for axes, shown, smallest, band, title in (
            (top, errors, SMALLEST_ERROR, CLOSE_ERROR, "errors (clipped at $10^{-36}$)"),
            (bottom, counts, 1.0, 1 + CLOSE_COUNT, "evaluations, generations"),
        ):
            axes.set_title(f"{reading}: {title}")
            if len(shown):
                _scatter(axes, shown, smallest, band)
            else:
                axes.axis("off")
    style.shared_legend(figure, 4)
