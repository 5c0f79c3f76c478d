"""One look for every figure, and the saving of it."""

import io
import threading
from collections.abc import Callable
from typing import Any

import matplotlib as mpl
import seaborn as sns
from matplotlib.figure import Figure

from derepro.files import write_atomically

# Okabe & Ito's colours, which stay distinct for colour-blind readers, and two of Paul Tol's.
BLACK, ORANGE, SKY, GREEN = "#000000", "#E69F00", "#56B4E9", "#009E73"
BLUE, VERMILION, PURPLE, GREY = "#0072B2", "#D55E00", "#CC79A7", "#777777"
_COLOURS = [BLACK, ORANGE, BLUE, GREEN, PURPLE, "#882255", VERMILION, SKY, "#332288"]
_DASHES = ["-", (0, (5, 1.5)), (0, (1.5, 1.2)), (0, (6, 1.5, 1.5, 1.5))]
_SETTINGS = {
    **sns.axes_style("ticks"),
    **sns.plotting_context("paper"),
    "font.sans-serif": ["DejaVu Sans"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "figure.constrained_layout.use": True,
}
_DRAWING = threading.Lock()  # matplotlib's settings and font cache are global


def line_style(index: int) -> dict[str, Any]:
    """For the algorithm at `index` in its paper. The dashes tell lines apart in grey print."""
    return {"color": _COLOURS[index % len(_COLOURS)], "linestyle": _DASHES[index % len(_DASHES)]}


def plain(text: str) -> str:
    """Matplotlib reads text between dollar signs as mathematics, and hides labels that start _."""
    return text.replace("$", r"\$").replace("_", "\u200b_", text.startswith("_"))


def save(draw: Callable[[Figure], None], stem: str, note: str = "") -> None:
    """Write `stem`.png and `stem`.pdf, with the same bytes for the same figure."""
    with _DRAWING, mpl.rc_context(_SETTINGS):
        figure = Figure()
        draw(figure)
        if note:
            figure.suptitle(plain(note), fontsize=8, color=VERMILION)
        for suffix, metadata in (("png", {}), ("pdf", {"CreationDate": None})):
            image = io.BytesIO()
            figure.savefig(image, format=suffix, dpi=200, metadata=metadata)
            write_atomically(f"{stem}.{suffix}", image.getvalue())


def notice(figure: Figure, text: str) -> None:
    """In place of a figure that has nothing to show."""
    figure.set_size_inches(4, 0.5)
    figure.text(0.5, 0.5, text, ha="center", va="center")


def panels(figure: Figure, count: int, most_columns: int = 2, height: float = 2.9) -> list[Any]:
    columns = min(count, most_columns)
    rows = -(-count // columns)
    figure.set_size_inches(max(5.0, min(3.6 * columns, 10.5)), height * rows + 0.6)
    return [figure.add_subplot(rows, columns, index + 1) for index in range(count)]


def shared_legend(figure: Figure, columns: int = 3) -> None:
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)
