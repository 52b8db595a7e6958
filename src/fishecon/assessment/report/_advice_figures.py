"""Figures of economic advice, for one stock or many."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from fishecon.assessment._options import USUAL_RISK
from fishecon.assessment.report._fit_figures import Tables, in_millions
from fishecon.assessment.report._future_figures import draw_evaluation, draw_forecast
from fishecon.assessment.report._kobe import kobe
from fishecon.assessment.report._labels import rule_names
from fishecon.output._style import (
    BLUE,
    COLOURS,
    GREY,
    INK,
    canvas,
    legend_below,
    plain_ticks,
)
from fishecon.support._numerics import Array


def advice_figures(
    tables: Tables, estimates: Mapping[str, float], options: Mapping[str, Any]
) -> dict[str, Callable[[], Figure]]:
    if "advised_catch" not in estimates:
        return {}
    risk = options["risk"] or USUAL_RISK
    value = "Present value" if "B_MEY" in estimates else "Mean catch"
    figures = {
        "forecast": lambda: draw_forecast(
            tables["trajectory"], tables["forecast"], options, estimates
        ),
        "frontier": lambda: _frontier(
            tables["frontier"], tables["rules"], risk, value, rule_names(estimates)
        ),
    }
    if len(tables.get("evaluation", ())):
        figures["evaluation"] = lambda: draw_evaluation(tables["evaluation"], risk)
    if estimates.get("F_MEY"):
        figures["economics"] = lambda: _economics(tables, estimates)
    return figures


def _frontier(
    frontier: pd.DataFrame, rules: pd.DataFrame, risk: float, value: str, names: Mapping[str, str]
) -> Figure:
    figure, ax = canvas(height=2.8)
    tried = 100 * frontier.search_risk, frontier.search_value
    ax.plot(*tried, ".", color=GREY, alpha=0.4, markersize=3, label="Some of the rules tried")
    line = frontier.dropna(subset="risk").sort_values(["risk", "value"])
    line = line[(line.value >= line.value.cummax()) & (line.slope > 0)]
    line = line.drop_duplicates("risk", keep="last")
    ax.plot(
        100 * line.risk,
        line.value,
        ".-",
        color=INK,
        linewidth=1,
        markersize=2,
        label="Best linear rules",
    )
    ax.axvline(100 * risk, color=INK, linewidth=0.8, linestyle="--", label="Risk allowed")
    rules = rules.assign(value=rules.value + rules.consumer_surplus.astype(float).fillna(0))
    shown = rules[(rules.value > 0) | (rules.rule == "recommended")]
    markers = zip(
        "*osD^vPXh", (COLOURS[1], COLOURS[1], *COLOURS[:1], *COLOURS[2:], INK, INK), strict=True
    )
    for row, (marker, colour) in zip(shown.itertuples(), markers, strict=False):
        style = {"color": colour, "markersize": 11 if marker == "*" else 5, "clip_on": False}
        ax.plot(100 * row.risk_worst_year, row.value, marker, label=names[row.rule], **style)
    ax.set(xlabel="Chance of being below the limit in the worst year (%)", ylabel=value)
    right = min(110 * max(4 * risk, shown.risk_worst_year.max()), 102)
    top = max(shown.value.max(), frontier.search_value.max())
    ax.set(xlim=(-0.02 * right, right), ylim=(0, 1.08 * top or 1))
    in_millions(ax)
    legend_below(figure, ax)
    return figure


def _economics(tables: Tables, estimates: Mapping[str, float]) -> Figure:
    figure, (status, rates) = canvas(1, 2, height=2.6)
    path, optima = tables["trajectory"], tables["discounting"]
    ratios = {
        "B_over_BMEY": path.biomass / estimates["B_MEY"],
        "F_over_FMEY": path.catch / path.biomass / estimates["F_MEY"],
    }
    kobe(status, path.assign(**ratios), tables["draws"], "MEY")
    percent = 100 * optima.discount_rate
    rates.fill_between(percent, optima.lower, optima.upper, color=BLUE, alpha=0.2, linewidth=0)
    rates.plot(percent, optima.estimate, "o-", color=BLUE, label="Optimum")
    for name, text, style in (
        ("B", "Today", "-"),
        ("B_MSY", "MSY", "--"),
        ("B_open_access", "Open access", ":"),
    ):
        rates.axhline(estimates[name], color=INK, linewidth=0.8, linestyle=style, label=text)
    rates.set(
        xlabel="Discount rate (%)",
        ylabel="Biomass",
        ylim=(0, 1.6 * max(optima.estimate.max(), estimates["B"])),
    )
    in_millions(rates)
    legend_below(figure, rates)
    return figure


def draw_overview(summary: pd.DataFrame, verdicts: pd.DataFrame) -> Figure:
    (figure, ax), points = canvas(height=4.2), []
    for verdict, colour, marker in (("caution", INK, "^"), ("accepted", BLUE, "o")):
        rows = summary[summary.stock.isin(verdicts.stock[verdicts.verdict == verdict])]
        x, y = (
            rows.estimate[rows.quantity == q].to_numpy(float)
            for q in ("B_over_BMSY", "F_over_FMSY")
        )
        ax.plot(
            *np.clip([x, y], 0.01, 100), marker, color=colour, alpha=0.7, label=verdict.capitalize()
        )
        for name, *place in zip(rows.stock.unique(), *np.clip([x, y], 0.01, 100), strict=True):
            points.append((str(name)[:18], np.log10(place)))
    _log_axes(ax)
    _label(ax, points)
    legend_below(figure, ax)
    return figure


def _label(ax: Axes, points: list[tuple[str, Array]]) -> None:
    """Name as many points as fit, from the outside in. Their places are base-10 logarithms."""
    if not points:
        return
    places = np.array([place for _, place in points])
    low, high = (
        np.minimum(places.min(axis=0), -0.3) - 0.1,
        np.maximum(places.max(axis=0), 0.3) + 0.1,
    )
    high[0] += 0.12 * (high - low)[0]
    ax.set(xlim=(10 ** low[0], 10 ** high[0]), ylim=(10 ** low[1], 10 ** high[1]))
    named: list[Array] = []
    for name, place in sorted(points, key=lambda point: -np.abs(point[1]).sum()):
        if all((np.abs(place - other) > (0.13, 0.03) * (high - low)).any() for other in named):
            named.append(place)
            offset = {"xytext": (4, 0), "textcoords": "offset points", "va": "center"}
            ax.annotate(name, tuple(10**place), fontsize=6, parse_math=False, **offset)  # type: ignore[arg-type]


def _log_axes(ax: Axes) -> None:
    for line in (ax.axhline, ax.axvline):
        line(1, color=INK, linewidth=0.8, linestyle="--")
    ax.set(xscale="log", yscale="log", xlim=(0.1, 10), ylim=(0.1, 10))
    ax.set(xlabel="B / B_MSY (log scale)", ylabel="F / F_MSY (log scale)")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    plain_ticks(ax)
