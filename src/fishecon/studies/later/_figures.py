"""The record of each stock, beside its replays."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishecon.output._csv import where
from fishecon.output._style import BLUE, GREY, INK, RED, canvas, legend_below, year_axis
from fishecon.studies._tables import Tables

OUR_RULE = {"anchovy": "corrected", "herring": "robust"}  # for the others it is `optimal`
_SHOWN_IN = {"t": (1000, "thousand t")}
_JOINED = {"halibut": "Implied stock", "tuna": "Joined stock"}


def draw(tables: Tables) -> dict[str, Figure]:
    return {"stocks": _panels(tables, "biomass"), "catches": _panels(tables, "catch")}


def _panels(tables: Tables, column: str) -> Figure:
    stocks = where(tables["replays"], assumption="base", rule="actual")
    columns = min(len(stocks), 2)
    rows = -(-len(stocks) // columns)
    figure, grid = canvas(rows, columns, height=1.0 + 1.15 * rows, squeeze=False)
    axes = list(grid.flat)
    if len(axes) > len(stocks):
        axes.pop().remove()
    for ax, stock in zip(axes, stocks.itertuples(), strict=True):
        size, unit = _SHOWN_IN.get(stock.unit, (1, stock.unit))
        paths = where(tables[stock.study], area=stock.area)
        _lines(ax, paths.assign(shown=paths[column] / size), stock.study, column == "biomass")
        area = f", Area {stock.area}" * (stock.study == "halibut")
        ax.set_title(stock.study.capitalize() + area)
        name = "Catch" if column == "catch" else _JOINED.get(stock.study, "Stock")
        ax.set_ylabel(f"{name}\n({unit})")
        ax.set_ylim(bottom=0)
        year_axis(ax, "", ticks=5)
    legend_below(figure, axes, columns=2 if column == "biomass" else 3)
    return figure


def _lines(ax: Axes, paths: pd.DataFrame, study: str, with_forecast: bool) -> None:
    """Only the record has points. All that is simulated is a broken line."""
    lines = [
        ("base", "actual", "The record", INK, "o-"),
        ("no_shocks", "actual", "Simulated: the paper's model, actual catches", GREY, ":"),
        ("base", "paper", "Replay: the paper's rule", BLUE, "--"),
        ("base", OUR_RULE.get(study, "optimal"), "Replay: our rule", RED, "-."),
    ]
    for assumption, rule, name, colour, style in lines:
        if with_forecast or assumption == "base":
            own = where(paths, assumption=assumption, rule=rule)
            width = 0.8 if colour == INK else 1.2
            ax.plot(own.year, own.shown, style, color=colour, label=name, lw=width, markersize=2)
