"""The fleets' interactive report: one file, with its charts, tables and draws inside."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fishecon.assessment._stock_data import Rows
from fishecon.assessment.report._chart_library import chart_library
from fishecon.assessment.report._templates import packed, templates
from fishecon.fleets._mixed_fishery import MOST_PRICE_RISE
from fishecon.fleets._projection import Projection
from fishecon.fleets.report._words import AT_RISK, scenario_name, when
from fishecon.output._csv import csv_bytes
from fishecon.support._shipped import FLEET_PAGES

_MOST_BYTES = 600_000  # of a table that the page offers
_CHARTED = ("min", "status_quo", "open_access")


def _model(ahead: Projection) -> dict[str, Any]:
    """All that ``pages/fleet-year.js`` needs to repeat the first year."""
    fishery, year = ahead.fishery, ahead.first_conditions
    by_stock = np.broadcast_arrays(year.quota, year.biomass, year.most_catch)
    arrays = {
        **fishery.base.items,
        **dict(zip(("quota", "biomass", "mostCatch"), by_stock, strict=True)),
        **{
            name: getattr(fishery, name)
            for name in ("effort", "capacity", "catch", "landed", "share")
        },
        "worth": fishery.worth,
        "limiting": fishery.is_limiting,
        "flexibility": fishery.flexibility,
        "otherSpecies": fishery.other_species,
        "crewShare": fishery.base.crew_share,
        "fishLuck": ahead.luck["fish"][0],
        "fuelLuck": ahead.luck["fuel"][0],
    }
    return {
        "arrays": {name: packed(values) for name, values in arrays.items()},
        "fleets": fishery.fleets,
        "stocks": fishery.stocks,
        "effortPower": fishery.catch_function.effort_elasticity,
        "stockPower": fishery.catch_function.stock_elasticity,
        "labourIsFixed": fishery.base.labour_is_fixed,
        "othersFollowEffort": fishery.others_follow_effort,
        "mostPriceRise": MOST_PRICE_RISE,
    }


def _courses(rows: Rows, measure: str) -> str:
    columns = ("fleet", "scenario", "year", measure, f"{measure}_lower", f"{measure}_upper")
    values = ([row[name] for name in columns] for row in rows if row["scenario"] in _CHARTED)
    return csv_bytes((*columns[:3], "estimate", "lower", "upper"), values, 5).decode()


def fleets_page(ahead: Projection, tables: Mapping[str, Rows], files: Mapping[str, bytes]) -> bytes:
    setup, has_costs = ahead.setup, bool(np.isfinite(ahead.fishery.base.net_profit).any())
    offered = {name: text.decode() for name, text in files.items() if len(text) < _MOST_BYTES}
    data = {
        "tables": offered,
        "model": _model(ahead),
        "atRisk": AT_RISK,
        "courses": _courses(
            tables["fleet_options"] * setup.has_assessments,
            "net_profit" if has_costs else "revenue",
        ),
        "names": {scenario: scenario_name(scenario) for scenario in _CHARTED},
    }
    base = {(row.fleet, row.year) for row in setup.base_rows}
    page = templates(FLEET_PAGES).get_template("fleets.html")
    return page.render(
        data=data,
        library=chart_library(),
        is_partial=len(offered) < len(files),
        results=tables,
        base_year=[
            row for row in tables["fleet_indicators"] if (row["fleet"], row["year"]) in base
        ],
        options=setup.options,
        currency=setup.options.currency or (setup.data.log.currency or [""])[0].upper(),
        when=when(ahead),
        has_costs=has_costs,
        has_fuel=np.isfinite(ahead.fishery.base.energy).any(),
        has_accounts=any("landings_value" in row.values for row in setup.base_rows),
        scenarios={s: scenario_name(s) for s in ahead.scenarios if s != "open_access"},
        limited=[plan.name for plan in setup.plans if plan.quotas or plan.assessed],
    ).encode(errors="replace")
