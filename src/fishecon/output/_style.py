"""One look for every figure."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, MaxNLocator

# The Okabe-Ito palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE, PURPLE, SKY = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
)
INK, GREY = "#222222", "#777777"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)
WIDTH = 6.4  # inches: the report's text width, so that figures print at their own size

_STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.prop_cycle": cycler(color=COLOURS),
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "lines.linewidth": 1.5,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "text.parse_math": False,  # a dollar sign in a label or a user's name is just that
    "svg.hashsalt": "fishecon",  # otherwise element ids are random
}


_CALLERS: ContextVar[Axes | None] = ContextVar("axes", default=None)


@contextmanager
def drawing_on(ax: Axes | None) -> Iterator[None]:
    """Within this, ``canvas`` gives these axes in place of its first panel."""
    token = _CALLERS.set(ax)
    try:
        yield
    finally:
        _CALLERS.reset(token)


def _plain(value: float, _: object) -> str:
    text = f"{value:,.0f}" if abs(value) >= 1000 else f"{value + 0.0:.6g}"
    return text.replace("-", "−")


def canvas(
    rows: int = 1, columns: int = 1, height: float = 3.0, width: float = WIDTH, **options: Any
) -> tuple[Figure, Any]:
    """A figure and its axes, with plain tick numbers."""
    mpl.rcdefaults()  # a user's matplotlibrc must not change tracked files
    mpl.rcParams.update(_STYLE)
    figure = Figure(figsize=(width, height), layout="constrained")
    axes = figure.subplots(rows, columns, **options)
    if (own := _CALLERS.get()) and isinstance(axes, np.ndarray):
        axes.flat[0] = own
    elif own:
        axes = own
    for ax in np.ravel(axes):
        plain_ticks(ax)
    return figure, axes


def plain_ticks(ax: Axes) -> None:
    """Write 25,000 and not 2.5e4. Call it again after changing an axis to a log scale."""
    ax.xaxis.set_major_formatter(FuncFormatter(_plain))
    ax.yaxis.set_major_formatter(FuncFormatter(_plain))
    ax.tick_params(which="minor", labelbottom=False, labelleft=False)  # a short log axis has them


def year_axis(ax: Axes, label: str = "Year", ticks: int = 8) -> None:
    ax.xaxis.set_major_locator(MaxNLocator(ticks, integer=True, steps=[1, 2, 5, 10]))
    ax.xaxis.set_major_formatter("{x:.0f}")
    ax.set_xlabel(label)


def label(
    ax: Axes, x: float, y: float, text: str, colour: str = INK, dx: float = 5, dy: float = 4
) -> None:
    """Write ``text`` beside a point, on the side that the offset in points leads to."""
    ax.annotate(
        text,
        (x, y),
        xytext=(dx, dy),
        textcoords="offset points",
        color=colour,
        ha=("right", "center", "left")[int(np.sign(dx)) + 1],
        va=("top", "center", "bottom")[int(np.sign(dy)) + 1],
    )


def mark(ax: Axes, x: float, y: float, text: str, dx: float = 5, dy: float = 4) -> None:
    """A labelled point."""
    ax.plot(x, y, "o", color=INK, zorder=5, clip_on=False)
    label(ax, x, y, text, INK, dx, dy)


def legend_below(figure: Figure, axes: Axes | Iterable[Axes], columns: int = 4) -> None:
    """One legend under the panels, where it can cover no data."""
    entries: dict[str, Any] = {}
    for ax in [axes] if isinstance(axes, Axes) else axes:
        handles, names = ax.get_legend_handles_labels()
        entries.update(zip(names, handles, strict=True))
    figure.legend(entries.values(), list(entries), loc="outside lower center", ncols=columns)
