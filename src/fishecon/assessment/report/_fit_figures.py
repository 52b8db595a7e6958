"""Figures of one stock's fit."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishecon.assessment.report._kobe import draw_kobe
from fishecon.models._growth import PellaTomlinson
from fishecon.output._style import (
    BLUE,
    GREY,
    INK,
    RED,
    WIDTH,
    canvas,
    legend_below,
    year_axis,
)

Tables = Mapping[str, pd.DataFrame]
_MOST_SERIES = 5  # in a figure, which must fit a page


def fit_figures(tables: Tables, estimates: Mapping[str, float]) -> dict[str, Callable[[], Figure]]:
    path, series = tables["trajectory"], list(tables["fitted"].groupby("series", sort=False))
    pages = [series[start : start + _MOST_SERIES] for start in range(0, len(series), _MOST_SERIES)]
    return {
        "status": lambda: _status(tables["trajectory"], estimates),
        **{f"fit_{n}" if n > 1 else "fit": partial(_fit, page) for n, page in enumerate(pages, 1)},
        "kobe": lambda: draw_kobe(tables["trajectory"], tables["draws"], estimates),
        "production": lambda: _production(tables, estimates),
        **(
            {"deviations": partial(_deviations, path)}
            if path.process_deviation.notna().any()
            else {}
        ),
    }


def level(ax: Axes, value: float, name: str | None = None) -> None:
    ax.axhline(value, color=INK, linewidth=0.8, linestyle="--", label=name)


def in_millions(ax: Axes) -> None:
    if ax.get_ylim()[1] > 3e6:
        ax.yaxis.set_major_formatter(lambda value, _: f"{value / 1e6:,g} million" if value else "0")


def _banded(
    ax: Axes, path: pd.DataFrame, middle: str, lower: str, upper: str, least: float = 0
) -> None:
    """The line sets the axis, since a wide band would flatten it."""
    ax.fill_between(path.year, path[lower], path[upper], color=BLUE, alpha=0.2, linewidth=0)
    ax.plot(path.year, path[middle], color=BLUE)
    top = min(1.05 * path[upper].max(), 1.5 * path[middle].max())
    ax.set_ylim(0, max(top, 1.05 * path[middle].max(), 1.2 * least) or 1)


def _whose(path: pd.DataFrame, column: str) -> str:
    sources = set(path[column].dropna())
    return " (official)" if "official" in sources else " (ours)" if sources else ""


def _status(path: pd.DataFrame, estimates: Mapping[str, float]) -> Figure:
    figure, ((stock, fishing), (biomass, catch)) = canvas(2, 2, height=3.7)
    _banded(stock, path, "B_over_BMSY", "lower", "upper", 1)
    _banded(fishing, path, "F_over_FMSY", "F_lower", "F_upper", 1)
    _banded(biomass, path, "biomass", "biomass_lower", "biomass_upper")
    catch.bar(path.year, path.catch, color=GREY)
    for name, style in (("B_trigger", "--"), ("B_lim", ":")):
        if name in estimates:
            biomass.axhline(estimates[name], color=INK, linewidth=0.8, linestyle=style, label=name)
            biomass.legend(frameon=False, fontsize=7)
    if (msy := estimates["MSY"]) < 3 * path.catch.max():
        level(catch, msy)
    titles = {
        stock: "B / B_MSY" + _whose(path, "status_source"),
        fishing: "F / F_MSY" + _whose(path, "F_source"),
        biomass: "Biomass" + _whose(path, "biomass_source"),
        catch: "Catch, with MSY dashed",
    }
    for ax, title in titles.items():
        ax.set_title(title)
        in_millions(ax)
        year_axis(ax, "", ticks=5)
    for ax in (stock, fishing):
        level(ax, 1)
    return figure


def _deviations(path: pd.DataFrame) -> Figure:
    figure, ax = canvas(height=1.6)
    ax.fill_between(
        path.year, path.deviation_lower, path.deviation_upper, color=BLUE, alpha=0.2, linewidth=0
    )
    ax.plot(path.year, path.process_deviation, color=BLUE)
    level(ax, 0)
    ax.set_ylabel("Log shock")
    year_axis(ax)
    return figure


def _fit(series: list[tuple[str, pd.DataFrame]]) -> Figure:
    height = 0.45 + 1.6 * len(series)
    figure, axes = canvas(len(series), 2, height=height, squeeze=False, sharex=True)
    for (name, rows), (values, residuals) in zip(series, axes, strict=True):
        every = rows.set_index("year").reindex(range(rows.year.min(), rows.year.max() + 1))
        values.fill_between(rows.year, rows.lower, rows.upper, color=BLUE, alpha=0.2, linewidth=0)
        values.plot(rows.year, rows.observed, "o", color=INK, markersize=2.5, label="Observed")
        values.plot(every.index, every.fitted, ".-", color=BLUE, markersize=1.5, label="Fitted")
        if rows.hindcast.notna().any():
            values.plot(
                rows.year, rows.hindcast, "x", color=RED, label="Forecast from earlier years"
            )
        values.set(ylabel=str(name)[:22], ylim=(0, None))
        residuals.bar(rows.year, rows.residual, color=GREY)
        residuals.set_ylabel("Residual (s.d.)")
        for ax in (values, residuals):
            year_axis(ax, "Year" * (name == series[-1][0]), ticks=5)
    legend_below(figure, axes[0, 0])
    return figure


def _production(tables: Tables, estimates: Mapping[str, float]) -> Figure:
    figure, production = canvas(height=2.1, width=WIDTH / 2)
    path, draws = tables["trajectory"], tables["draws"]
    biomass = np.linspace(0, 1.1 * max(estimates["K"], path.biomass.max()), 150)
    curves = PellaTomlinson(*draws[["r", "K", "shape"]].to_numpy(float).T)(biomass[:, None])
    lower, middle, upper = np.quantile(curves, (0.025, 0.5, 0.975), axis=1)
    surplus = (estimates.get("pool_over_B", 1) * path.biomass.diff().shift(-1) + path.catch)[:-1]
    # Large biomasses need shorter tick labels than their digits.
    unit, name = next(
        (u, n)
        for u, n in ((1e6, " (millions)"), (1e3, " (thousands)"), (1, ""))
        if biomass[-1] > 20 * u or u == 1
    )
    production.fill_between(
        biomass / unit, lower / unit, upper / unit, color=BLUE, alpha=0.2, linewidth=0
    )
    production.plot(biomass / unit, middle / unit, color=BLUE)
    production.plot(path.biomass[:-1] / unit, surplus / unit, "o", color=INK, markersize=2.5)
    top, bottom = max(2 * estimates["MSY"], 1.1 * surplus.max()), min(0, 1.1 * surplus.min())
    production.locator_params(axis="x", nbins=4)
    production.set(xlabel=f"Biomass{name}", ylabel=f"Surplus{name}")
    production.set(xlim=(0, biomass[-1] / unit), ylim=(bottom / unit, top / unit))
    return figure
