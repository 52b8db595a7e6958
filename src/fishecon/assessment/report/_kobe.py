"""The Kobe plot: status against fishing pressure."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishecon.output._style import BLUE, GREEN, INK, ORANGE, RED, canvas
from fishecon.support._numerics import Array

YELLOW = "#F0E442"
_SHARES, _CELLS = (0.95, 0.8, 0.5), 48


def regions(x: Array, y: Array) -> list[tuple[float, Array]]:
    """Outlines that hold 95%, 80% and 50% of the draws, from a kernel density of their logs."""
    logs = np.log([x[(x > 0) & (y > 0)], y[(x > 0) & (y > 0)]])
    if logs.shape[1] < 50 or np.linalg.det(np.cov(logs)) < 1e-20:
        return []
    # The two are closely correlated, so the density is taken on axes where they are not.
    centre, root = logs.mean(axis=1, keepdims=True), np.linalg.cholesky(np.cov(logs))
    scores, grid = np.linalg.solve(root, logs - centre), np.linspace(-5, 5, _CELLS)
    across, up = np.exp(-0.5 * ((grid[:, None] - scores[:, None]) / 0.4) ** 2)
    density = up @ across.T
    column, row = np.clip(np.round((scores + 5) / 10 * (_CELLS - 1)), 0, _CELLS - 1).astype(int)
    tracer = contour_generator(grid, grid, density)
    return [
        (share, np.exp(root @ np.asarray(line).T + centre))
        for share in _SHARES
        for line in tracer.lines(np.quantile(density[row, column], 1 - share))
    ]


def kobe(ax: Axes, path: pd.DataFrame, draws: pd.DataFrame, point: str) -> None:
    """``path`` and ``draws`` have ratios to the reference ``point``, MSY or MEY."""
    x, y = f"B_over_B{point}", f"F_over_F{point}"
    path = path.dropna(subset=[x, y])
    right, top = (1.15 * max(2, path[c].max(), draws[c].quantile(0.85)) for c in (x, y))
    for span, low, high, colour in (
        ((0, 1), 1, top, RED),
        ((0, 1), 0, 1, YELLOW),
        ((1, right), 1, top, ORANGE),
        ((1, right), 0, 1, GREEN),
    ):
        ax.fill_between(span, low, high, color=colour, alpha=0.22, linewidth=0)
    for _, outline in regions(draws[x].to_numpy(float), draws[y].to_numpy(float)):
        ax.fill(*outline, color=BLUE, alpha=0.2, linewidth=0)
    ax.plot(path[x], path[y], ".-", color=INK, linewidth=0.6, markersize=2)
    ends = []
    for end, marker in ((0, "s"), (-1, "o")):
        row = path.iloc[end]
        style: dict = {"color": INK, "markerfacecolor": "white", "markersize": 5, "clip_on": False}
        ends += ax.plot(row[x], row[y], marker, label=f"{row.year:.0f}", **style)
    place = {"loc": "lower right", "bbox_to_anchor": (1, 1), "borderaxespad": 0, "borderpad": 0.1}
    ax.legend(handles=ends, ncols=2, handletextpad=0, columnspacing=0.5, **place)  # type: ignore[call-overload]
    ax.set(xlim=(0, right), ylim=(0, top), xlabel=f"B / B_{point}", ylabel=f"F / F_{point}")


def draw_kobe(path: pd.DataFrame, draws: pd.DataFrame, estimates: Mapping[str, float]) -> Figure:
    figure, ax = canvas(height=2.5, width=2.6)
    kobe(ax, path, draws, "MSY")
    for colour, x, y in (("red", 0, 1), ("orange", 1, 1), ("yellow", 0, 0), ("green", 1, 0)):
        ax.text(
            0.02 + 0.96 * x,
            0.02 + 0.96 * y,
            f"{estimates[f'P_{colour}']:.0%}",
            transform=ax.transAxes,
            ha=("left", "right")[x],
            va=("bottom", "top")[y],
            fontweight="bold",
            bbox={"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 1},
        )
    return figure
