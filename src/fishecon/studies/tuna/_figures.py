"""The tuna paper's Figures 1 to 5, and the value function behind them."""

from collections.abc import Iterator
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishecon.output._csv import where
from fishecon.output._style import COLOURS, INK, RED, canvas, legend_below, year_axis
from fishecon.studies._config import Tuna
from fishecon.studies._tables import Tables

_BIOMASS, _CATCH = "Biomass (thousand t)", "Catch (thousand t per year)"


def draw(tables: Tables, settings: Tuna) -> dict[str, Figure]:
    certain = {"cost": "standing"}
    noisy = {"cost": "avoidable", "discount_rate": settings.base_discount_rate}
    series = tables["series"]
    return {
        "discounting": _rules(tables, certain, "discount_rate"),
        "ratio": _over_time(where(series, **certain), "discount_rate", ratio=True),
        "catches": _over_time(where(series, **certain), "discount_rate"),
        "noise": _rules(tables, noisy, "volatility"),
        "noisy_catches": _over_time(where(series, **noisy), "volatility"),
        "value": _values(where(tables["policy"], **noisy)),
    }


def _lines(table: pd.DataFrame, by: str) -> Iterator[tuple[pd.DataFrame, dict[str, str]]]:
    for (level, rows), colour in zip(table.groupby(by), cycle(COLOURS), strict=False):
        yield rows, {"color": colour, "label": f"{by.replace('_', ' ').capitalize()} {level:g}"}


def _mark_source(ax: Axes, series: pd.DataFrame) -> str:
    """Say on the figure itself when its series is not the real past."""
    if series.source.iloc[0] != "simulated":
        return "Recorded catch"
    ax.set_title("SIMULATED series: not the history of the fishery", color=RED, weight="bold")
    return "Simulated catch"


def _rules(tables: Tables, case: dict, by: str) -> Figure:
    figure, ax = canvas(height=2.8)
    limits = where(tables["thresholds"], **case)
    for rows, style in _lines(where(tables["policy"], **case), by):
        opens = where(limits, **{by: rows[by].iloc[0]}).zero_profit_biomass.item()
        fished = rows[rows.biomass > opens]
        biomass = np.r_[0, opens, opens, fished.biomass]
        catch = np.r_[0, 0, fished.catch[:1] if len(fished) else 0, fished.catch]
        ax.plot(biomass / 1e3, catch / 1e3, **style)
    static = limits.static_optimum.iloc[0] / 1e3
    ax.axhline(static, color=INK, linewidth=0.8, linestyle="--", label="Static optimum")
    series = tables["series"].drop_duplicates("year")
    if series.source.iloc[0] != "simulated":  # simulated points would pass for data
        points = series.biomass / 1e3, series.catch / 1e3
        ax.plot(*points, "o", color=INK, markersize=2.5, label="Recorded catch")
    ax.set(xlabel=_BIOMASS, ylabel=_CATCH, xlim=(0, None))
    legend_below(figure, ax)
    return figure


def _over_time(series: pd.DataFrame, by: str, ratio: bool = False) -> Figure:
    figure, ax = canvas(height=3.0)
    name = _mark_source(ax, series)
    for rows, style in _lines(series, by):
        unit = rows.catch.where(rows.catch > 0) if ratio else 1e3
        ax.plot(rows.year, rows.optimal_catch / unit, linewidth=1.2, **style)
    ax.plot(rows.year, rows.catch / unit, "--", color=INK, linewidth=1.2, label=name)
    ax.set_ylabel(f"Optimal catch / {name.lower()}" if ratio else _CATCH)
    year_axis(ax, "Year" if name.startswith("Recorded") else "Year of the simulation")
    legend_below(figure, ax, columns=3)
    return figure


def _values(policy: pd.DataFrame) -> Figure:
    figure, (value, shadow) = canvas(1, 2, height=2.7)
    for rows, style in _lines(policy, "volatility"):
        value.plot(rows.biomass / 1e3, rows.value / 1e6, **style)
        shadow.plot(rows.biomass / 1e3, rows.shadow_price, **style)
    value.set(xlabel=_BIOMASS, ylabel="Value (million price units)")
    shadow.set(xlabel=_BIOMASS, ylabel="Shadow price per tonne")
    shadow.set_ylim(0, 1.3 * policy.shadow_price.quantile(0.98))
    legend_below(figure, value)
    return figure
