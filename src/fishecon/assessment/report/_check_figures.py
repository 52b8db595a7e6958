"""Figures that question a fit: its priors or profiles, its retrospective, and its sensitivity."""

from collections.abc import Callable
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, NullLocator

from fishecon.assessment.report._fit_figures import Tables, level
from fishecon.assessment.report._labels import PARAMETER_NAMES
from fishecon.output._style import BLUE, COLOURS, GREY, INK, WIDTH, canvas, year_axis


def check_figures(tables: Tables) -> dict[str, Callable[[], Figure]]:
    found = {
        "priors": lambda: _priors(tables["priors"]),
        "profiles": lambda: _profiles(tables["profiles"]),
        "retrospective": lambda: _retrospective(tables["retrospective"], tables["trajectory"]),
        "sensitivity": lambda: _sensitivity(tables["sensitivity"]),
    }
    del found["profiles" if len(tables["priors"]) else "priors"]
    return {name: draw for name, draw in found.items() if len(tables[name])}


def _log_ticks(ax: Axes, values: pd.Series) -> None:
    """At most three round numbers, on an axis that holds the base-10 logarithms of ``values``."""
    low, high = values.min(), values.max()
    powers = 10.0 ** np.arange(np.floor(np.log10(low)), np.log10(high))
    for sizes in ((1,), (1, 3), (1, 2, 5), range(1, 10), np.arange(1, 10, 0.1)):
        ticks = np.outer(powers, sizes).ravel()
        if len(ticks := ticks[(ticks >= low) & (ticks <= high)]) >= 3:
            break
    ticks = ticks[:: 1 + max(len(ticks) - 1, 0) // 3]
    show = EngFormatter(sep="") if high > 1e4 else "{:,g}".format
    ax.set_xticks(np.log10(ticks), [show(tick) for tick in ticks])


def _priors(priors: pd.DataFrame) -> Figure:
    panels = list(priors.groupby("quantity", sort=False))[:12]
    lines = -(-len(panels) // 4)
    figure, axes = canvas(lines, 4, height=1.35 * lines)
    for ax in axes.flat[len(panels) :]:
        ax.set_visible(False)
    for ax, (name, rows) in zip(axes.flat, panels, strict=False):
        logs = np.log10(rows.value)
        ax.fill_between(logs, rows.prior, color=GREY, alpha=0.35, linewidth=0)
        ax.plot(logs, rows.posterior, color=BLUE)
        title = PARAMETER_NAMES.get(str(name), str(name)[:18])
        ax.set(title=f"{title}: {rows.learnt.iloc[0]:.0%}", ylim=(0, None))
        ax.yaxis.set_major_locator(NullLocator())
        ax.spines.left.set_visible(False)
        _log_ticks(ax, rows.value)
    return figure


def _profiles(profiles: pd.DataFrame) -> Figure:
    figure, axes = canvas(1, 3, height=1.8, sharey=True)
    for ax, (name, rows) in zip(axes, profiles.groupby("quantity", sort=False), strict=False):
        ax.plot(np.log10(rows.value), rows.excess, ".-", color=BLUE, markersize=3)
        level(ax, rows.threshold.iloc[0])
        ax.set(xlabel=name, ylim=(-0.2, 6))
        _log_ticks(ax, rows.value)
    axes[0].set_ylabel("Worse fit (−log L)")
    return figure


def _retrospective(peels: pd.DataFrame, path: pd.DataFrame) -> Figure:
    figure, ax = canvas(height=2.1, width=WIDTH / 2)
    for (_, rows), colour in zip(peels.groupby("last_year"), cycle(COLOURS), strict=False):
        ax.plot(rows.year, rows.B_over_BMSY, "o-", color=colour, linewidth=0.9, markevery=[-1])
    ax.plot(path.year, path.B_over_BMSY, color=INK)
    ax.set(ylabel="B / B_MSY", ylim=(0, None))
    year_axis(ax, ticks=5)
    return figure


def _sensitivity(cases: pd.DataFrame) -> Figure:
    figure, ax = canvas(height=min(0.6 + 0.2 * len(cases), 8))
    places = np.arange(len(cases))
    ax.hlines(places, cases.lower, cases.upper, color=BLUE)
    ax.plot(cases.B_over_BMSY, places, "o", color=BLUE)
    ax.axvline(cases.B_over_BMSY.iloc[0], color=GREY, linewidth=0.6)
    ax.axvline(1, color=INK, linewidth=0.8, linestyle="--")
    ax.set_yticks(places, [f"{case[0].upper()}{case[1:40]}" for case in cases.case])
    ax.set(xlabel="B / B_MSY", xlim=(0, None), ylim=(len(cases) - 0.5, -0.5))
    return figure
