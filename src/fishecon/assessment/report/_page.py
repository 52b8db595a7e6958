"""The interactive report: one file, with its charts, tables and draws inside."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from fishecon.assessment._result_tables import file_name
from fishecon.assessment._stock_data import Rows
from fishecon.assessment.report import _labels
from fishecon.assessment.report._chart_library import chart_library
from fishecon.assessment.report._figures import of_stock, records
from fishecon.assessment.report._fit_figures import Tables
from fishecon.assessment.report._future_figures import limit_share
from fishecon.assessment.report._kobe import regions
from fishecon.assessment.report._sentences import Words
from fishecon.assessment.report._templates import packed, templates
from fishecon.output._csv import csv_bytes

if TYPE_CHECKING:
    from fishecon.assessment.advice._projection import Projection

_WORDED = (
    "verdicts",
    "summary",
    "notes",
    "diagnostics",
    "trajectory",
    "rules",
    "catch_options",
    "evaluation",
    "rebuilding",
)
_IN_OVERVIEW = (*_WORDED, "forecast")


def _model(ahead: "Projection") -> dict[str, Any]:
    """All that ``pages/projection.js`` needs to repeat ``Projection.outcome``."""
    from fishecon.assessment.advice._projection import MOST_SHARE, YEARS

    draws, market = ahead.stock.draws, ahead.market
    arrays = {
        "start": ahead.start,
        **vars(draws.growth),
        "peakBiomass": draws.peak_biomass,
        "peakRate": draws.peak_rate,
        "limit": np.broadcast_to(ahead.limit, ahead.start.shape),
        "shocks": ahead.shocks[ahead.interim :][:YEARS],
        **({"unitCost": ahead.unit_cost} if market else {}),
    }
    money = market and {
        "premium": market.demand.intercept - market.price,
        "slope": market.demand.slope,
    }
    return {
        "arrays": {name: packed(values) for name, values in arrays.items()},
        "year": ahead.year,
        "mostShare": MOST_SHARE,
        "money": money,
    }


def _controls(words: Words, ahead: "Projection") -> Iterator[tuple[str, str, str, str, str]]:
    """Each one's name, label and first value, and its slider's end and step."""

    def slider(value: float, most: float) -> tuple[str, str, str]:
        step = 10 ** np.floor(np.log10((most or 1) / 100))
        return f"{value:.7g}", f"{np.ceil((most or 1) / step) * step:.10g}", f"{step:.10g}"

    def with_unit(label: str, unit: str) -> str:
        return f"{label} ({unit})" if unit else label

    first = words.value.get("official_quota", words.value["advised_catch"])
    quota, options = float(f"{first:.6g}"), ahead.stock.options
    most = max(2 * words.value["MSY"], 1.5 * quota, 1.5 * ahead.stock.data.catch[-1])
    yield "quota", with_unit("Quota", options.unit), *slider(quota, most)
    if market := ahead.market:
        cost, per = market.costing.amount, "catch" if market.costing.per == "tonne" else "effort"
        yield "price", "Price per unit of catch", *slider(market.price, 3 * market.price)
        yield "cost", f"Cost per unit of {per}", *slider(cost, 3 * cost or market.price)
        rate = 100 * options.discount
        yield "discount", "Discount rate (%)", *slider(rate, max(30, rate))


def _render(template: str, tables: Tables, data: dict[str, Any], **facts: Any) -> bytes:
    data["tables"] = {
        name: csv_bytes(list(table), table.itertuples(index=False, name=None)).decode()
        for name, table in tables.items()
        if len(table)
    }
    words = facts.get("stocks") or [facts["words"]]
    data["limits"] = {own.stock: limit_share(own.value, own.options) for own in words}
    page = templates().get_template(template)
    return page.render(data=data, library=chart_library(), **facts).encode(errors="replace")


def stock_page(
    tables: Tables, stock: str, options: Mapping[str, Any], ahead: "Projection | None"
) -> bytes:
    tables = of_stock(tables, stock)
    shown = (*_WORDED, "columns", "kobe_matrix")
    rows = {name: records(table) for name, table in tables.items() if name in shown}
    status, pressure = (tables["draws"][n].to_numpy(float) for n in ("B_over_BMSY", "F_over_FMSY"))
    data = {
        "model": _model(ahead) if ahead else None,
        "regions": [outline.round(4).T.tolist() for _, outline in regions(status, pressure)],
        "names": {
            "parameters": _labels.PARAMETER_NAMES,
            "rules": _labels.RULE_NAMES,
            "worlds": _labels.WORLD_NAMES,
        },
    }
    words = Words(rows, options)
    controls = list(_controls(words, ahead)) if ahead else []
    return _render("stock.html", tables, data, words=words, options=options, controls=controls)


def overview_page(tables: Tables, options: Mapping[str, Any], reported: list[str]) -> bytes:
    """The ``reported`` stocks have pages of their own."""
    rows: dict[str, dict[str, Rows]] = defaultdict(lambda: defaultdict(list))
    for name in _WORDED:
        for row in records(tables[name]) if name in tables else ():
            rows[row["stock"]][name].append(row)
    return _render(
        "overview.html",
        {name: table for name, table in tables.items() if name in _IN_OVERVIEW},
        {},
        stocks=[Words(own, options) for own in rows.values()],
        links={stock: f"reports/{file_name(stock)}.html" for stock in reported},
        options=options,
    )
