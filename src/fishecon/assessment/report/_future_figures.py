"""Figures of the years ahead: the forecast, and each rule's trade-off in each world."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishecon.assessment._options import USUAL_LIMIT
from fishecon.assessment.report._fit_figures import in_millions, level
from fishecon.assessment.report._labels import RULE_NAMES, WORLD_NAMES
from fishecon.output._csv import where
from fishecon.output._style import BLUE, COLOURS, INK, RED, canvas, legend_below, year_axis

_PAST_YEARS = 30
_FANS = (
    ("current_catch", "Last 3 years' mean catch", RED, "--"),
    ("recommended", "The advice", BLUE, "-"),
)


def limit_share(estimates: Mapping[str, float], options: Mapping[str, Any]) -> float:
    """The limit, as a share of the median B_MSY."""
    if options["limit"] is None and "B_over_Blim" in estimates:
        return estimates["B_over_BMSY"] / estimates["B_over_Blim"]
    return options["limit"] or USUAL_LIMIT


def draw_forecast(
    path: pd.DataFrame,
    forecast: pd.DataFrame,
    options: Mapping[str, Any],
    estimates: Mapping[str, float],
) -> Figure:
    titles = {
        "B_over_BMSY": "Stock size, B / B_MSY",
        "catch": f"Catch ({options['unit'][:20]})".removesuffix(" ()"),
        "profit": f"Profit ({options['currency'][:20]})".removesuffix(" ()"),
    }
    names = {"recommended": "Our own rule"} if "official_quota" in estimates else {}
    limit = limit_share(estimates, options)
    quantities, past = forecast.groupby("quantity", sort=False), path.tail(_PAST_YEARS)
    figure, axes = canvas(1, quantities.ngroups, height=2.0)
    for ax, (name, rows) in zip(axes, quantities, strict=True):
        if name in past:
            ax.plot(past.year, past[name], color=INK, linewidth=1.1, label="History")
        for rule, label, colour, style in _FANS:
            fan = where(rows, rule=rule)
            for ends in ((fan.lower, fan.upper), (fan.lower_50, fan.upper_50)):
                ax.fill_between(fan.year, *ends, color=colour, alpha=0.15, linewidth=0)
            ax.plot(fan.year, fan.estimate, style, color=colour, label=names.get(rule, label))
        lines = [rows.upper_50.max(), *past.get(name, []), name == "B_over_BMSY"]
        ax.set(title=titles[str(name)], ylim=(0, 1.25 * np.nanmax(lines) or 1))
        in_millions(ax)
        year_axis(ax, "", ticks=4)
    axes[0].fill_between(past.year, past.lower, past.upper, color=INK, alpha=0.1, linewidth=0)
    level(axes[0], 1)
    axes[0].axhline(limit, color=INK, linewidth=0.9, linestyle=":", label="Limit")
    legend_below(figure, axes[0])
    return figure


def draw_evaluation(evaluation: pd.DataFrame, risk: float) -> Figure:
    worlds = evaluation.groupby("world", sort=False)
    columns = min(worlds.ngroups, 4)
    rows = -(-worlds.ngroups // columns)
    shared: dict[str, Any] = {"sharex": True, "sharey": True, "squeeze": False}
    figure, axes = canvas(rows, columns, height=0.9 + 1.5 * rows, **shared)
    for ax, (world, rules) in zip(axes.flat, worlds, strict=False):
        for row, marker, colour in zip(rules.itertuples(), "osD^", COLOURS, strict=False):
            style = {"color": colour, "markersize": 5.5, "clip_on": False}
            ax.plot(100 * row.risk, row.mean_catch, marker, label=RULE_NAMES[row.rule], **style)
        ax.axvline(100 * risk, color=INK, linewidth=0.8, linestyle="--", label="Risk allowed")
        ax.set_title(WORLD_NAMES[str(world)])
        ax.tick_params(labelbottom=True)
    for ax in axes.flat[worlds.ngroups :]:
        ax.remove()
    axes[0, 0].set(xlim=(0, None), ylim=(0, 1.1 * evaluation.mean_catch.max() or 1))
    for ax in axes[:, 0]:
        ax.set_ylabel("Mean catch")
    for ax in axes.flat[: worlds.ngroups][-columns:]:
        ax.set_xlabel("Risk (%)")
    legend_below(figure, axes[0, 0], 5)
    return figure
