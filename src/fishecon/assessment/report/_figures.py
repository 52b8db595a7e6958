"""Which figures a stock has, for the report and for a notebook."""

import io
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias, cast

import matplotlib as mpl
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishecon.assessment._stock_data import Rows
from fishecon.assessment.report._advice_figures import advice_figures, draw_overview
from fishecon.assessment.report._check_figures import check_figures
from fishecon.assessment.report._fit_figures import Tables, fit_figures
from fishecon.output._csv import where
from fishecon.output._style import drawing_on
from fishecon.support._errors import InputError

Drawings: TypeAlias = dict[str, Callable[[], Figure]]


def of_stock(tables: Tables, stock: str | None) -> Tables:
    if stock is None:
        return {
            name: tables[name]
            for name in ("summary", "verdicts", "catch_options")
            if name in tables
        }
    return {name: where(t, stock=stock) if "stock" in t else t for name, t in tables.items()}


def records(table: pd.DataFrame) -> Rows:
    """With ``None`` for an empty cell."""
    return [{n: None if x != x else x for n, x in row.items()} for row in table.to_dict("records")]


def drawings(tables: Tables, stock: str | None, options: Mapping[str, Any]) -> Drawings:
    """For the tables ``of_stock``. A stock with no fit has none."""
    if stock is None:
        return {"overview": partial(draw_overview, tables["summary"], tables["verdicts"])}
    if not (estimates := dict(tables["summary"][["quantity", "estimate"]].to_numpy())):
        return {}
    return (
        fit_figures(tables, estimates)
        | check_figures(tables)
        | advice_figures(tables, estimates, options)
    )


def draw_one(
    tables: Tables,
    stock: str | None,
    options: Mapping[str, Any],
    name: str | None,
    usual: str,
    ax: Axes | None,
) -> Figure:
    tables = of_stock(tables, stock)
    if not (found := drawings(tables, stock, options)):
        raise InputError(f"{stock} has no fit to plot. {tables['verdicts'].reason.iloc[0]}")
    name = name or (usual if usual in found else next(iter(found)))
    if name not in found:
        raise InputError(f"There is no figure {name!r} here. Choose from {', '.join(found)}.")
    with mpl.rc_context(), drawing_on(ax):  # our style must not become the caller's
        figure = found[name]()
    if stock is not None and tables["verdicts"].verdict.iloc[0] == "rejected":
        title = ax.set_title if ax else figure.suptitle
        title("Rejected fit: for diagnosis only", fontsize=9, fontweight="bold")
    if ax:
        if figure.legends and ax.get_legend_handles_labels()[0]:
            ax.legend(frameon=False, fontsize=8)
        return cast(Figure, ax.figure)
    # A notebook shows a figure by itself only once pyplot is in use.
    vars(figure)["_repr_png_"] = partial(_png, figure)
    return figure


def _png(figure: Figure) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=120)
    return buffer.getvalue()
