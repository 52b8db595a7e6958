"""Figures of the fitted halibut model, one panel for each area."""

from collections.abc import Callable
from functools import partial
from math import ceil

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishecon.estimation._seasonal import DAYS_PER_YEAR
from fishecon.output._csv import where
from fishecon.output._style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    RED,
    canvas,
    legend_below,
    plain_ticks,
    year_axis,
)
from fishecon.studies._config import Halibut
from fishecon.studies._tables import Tables
from fishecon.studies._uncertainty_figure import draw_intervals
from fishecon.studies.halibut._extend import growth_model
from fishecon.studies.halibut._market_figures import draw_markets

_COLUMNS = 3


def draw(tables: Tables, settings: Halibut) -> dict[str, Figure]:
    weight, effort = settings.catch_unit, settings.effort_unit
    by_area = partial(_by_area, tables)
    return {
        **draw_markets(settings.demands),
        "stock": by_area(_stock, f"Stock ({weight})"),
        "catch": by_area(_catch, f"Catch ({weight})"),
        "growth": by_area(partial(_growth, weight), f"Yearly growth ({weight})"),
        "wasted_effort": by_area(_waste, f"Effort ({effort})"),
        "regulation": by_area(_regulation, f"Opening stock ({weight})", legend_columns=2),
        "size_tax": by_area(partial(_size_tax, settings.fish_unit), "Tax (% of the price)"),
        "uncertainty": _uncertainty(tables, settings),
    }


def _by_area(
    tables: Tables, panel: Callable[[Axes, Tables], None], y_label: str, legend_columns: int = 4
) -> Figure:
    areas = list(tables["fishery"].area.unique())
    rows, columns = ceil(len(areas) / _COLUMNS), min(len(areas), _COLUMNS)
    figure, axes = canvas(rows, columns, height=0.4 + 2.1 * rows, squeeze=False)
    estimated = {
        name: where(table, calibration="estimated") if "calibration" in table else table
        for name, table in tables.items()
        if "area" in table
    }
    for ax, area in zip(axes.flat, areas, strict=False):
        panel(ax, {name: where(table, area=area) for name, table in estimated.items()})
        ax.set_title(f"Area {area}")
        ax.set_ylim(0, None)
    for ax in axes.flat[len(areas) :]:
        ax.remove()
    for ax in axes[:, 0]:
        ax.set_ylabel(y_label)
    legend_below(figure, axes.flat[: len(areas)], legend_columns)
    return figure


def _stock(ax: Axes, tables: Tables) -> None:
    stocks = tables["stocks"]
    ax.plot(stocks.year, stocks.opening_stock, color=BLUE, label="Inferred, as the season opens")
    ax.plot(stocks.year, stocks.closing_stock, color=RED, label="Inferred, as it closes")
    level = tables["reference_points"].msy_stock.item()
    ax.axhline(level, color=INK, linewidth=0.8, linestyle="--", label="Stock at MSY")
    year_axis(ax, ticks=4)


def _catch(ax: Axes, tables: Tables) -> None:
    stocks = tables["stocks"]
    ax.plot(stocks.year, stocks.catch, "o", color=INK, markersize=2.5, label="Actual")
    ax.plot(stocks.year, stocks.predicted_catch, color=BLUE, linewidth=1.2, label="Predicted")
    level = tables["reference_points"].msy.item()
    ax.axhline(level, color=GREY, linewidth=0.8, linestyle="--", label="MSY")
    year_axis(ax, ticks=4)


def _growth(unit: str, ax: Axes, tables: Tables) -> None:
    models, stocks = where(tables["growth_models"], converged=True), tables["stocks"]
    seen = stocks.closing_stock.min(), stocks.opening_stock.max()
    ax.axvspan(*seen, color=GREY, alpha=0.15, linewidth=0, label="Stocks inferred from the catches")
    stock = np.linspace(0, min(models.capacity.max(), 1.5 * seen[1]), 200)
    styles = {
        "logistic": (BLUE, "-", "Logistic"),
        "depensation": (RED, "--", "Depensation"),
        "pella_tomlinson": (GREEN, ":", "Pella-Tomlinson"),
    }
    for row in models.itertuples():
        colour, style, name = styles[row.model]
        growth = growth_model(row.model, row.rate, row.capacity, row.extra)
        ax.plot(stock, DAYS_PER_YEAR * growth(stock), style, color=colour, label=name)
    ax.set_ylim(0, 1.1 * max(np.max(line.get_ydata()) for line in ax.lines))
    ax.set_xlabel(f"Stock ({unit})")


def _waste(ax: Axes, tables: Tables) -> None:
    waste = tables["waste"]
    ax.plot(waste.year, waste.effort, "o", color=INK, markersize=2.5, label="Actual")
    ax.plot(
        waste.year, waste.effort_if_rebuilt, color=BLUE, label="Simulated: from a rebuilt stock"
    )
    all_year = waste.effort_if_rebuilt_all_year
    ax.plot(
        waste.year,
        all_year,
        "--",
        color=RED,
        linewidth=1.2,
        label="Simulated: rebuilt, open all year",
    )
    year_axis(ax, ticks=4)


def _regulation(ax: Axes, tables: Tables) -> None:
    for regime, colour, style, name in (
        ("actual", INK, "-", "Inferred from the actual catches"),
        ("optimal", BLUE, "-", "Simulated: optimal, open all year"),
        ("actual_seasons", GREEN, ":", "Simulated: optimal in the actual seasons"),
        ("open_access", RED, "--", "Simulated: open access"),
    ):
        path = where(tables["regulation"], regime=regime)
        ax.plot(path.year, path.opening_stock, style, color=colour, linewidth=1.2, label=name)
    year_axis(ax, ticks=4)


def _size_tax(unit: str, ax: Axes, tables: Tables) -> None:
    models = where(tables["age_models"], converged=True).fillna({"value": 0})
    for model in models[::-1].itertuples():
        rows = where(
            tables["size_tax"].fillna({"value": 0}), varied=model.varied, value=model.value
        )
        tax = 100 * rows.tax / model.price
        if model.varied != "nothing":
            ax.plot(
                rows.weight, tax, color=GREY, linewidth=0.6, label="Other assumed life histories"
            )
            continue
        ax.plot(rows.weight, tax, color=BLUE, label="Assumed life history")
        sizes = model.small_weight, model.large_weight
        ax.axvspan(*sizes, color=BLUE, alpha=0.12, linewidth=0, label="80% of the catch")
    ax.set(xscale="log", xlabel=f"Weight of a fish ({unit})")
    plain_ticks(ax)


def _uncertainty(tables: Tables, settings: Halibut) -> Figure:
    def lines(quantity: str) -> dict[str, tuple[str, str]]:
        areas = tables["fishery"].area.unique()
        return {f"Area {area}": ("estimated", f"area_{area}_{quantity}") for area in areas}

    panels = [
        (f"Optimal stock ({settings.catch_unit})", 1, lines("optimal_stock")),
        (f"Optimal catch ({settings.catch_unit})", 1, lines("optimal_catch")),
        (f"MSY ({settings.catch_unit})", 1, lines("msy")),
        (f"The rule's yearly gain ({settings.money_unit})", 1, lines("rule_gain")),
    ]
    return draw_intervals(tables["uncertainty"], panels)
