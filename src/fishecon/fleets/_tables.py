"""The fleets' result tables."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from fishecon.assessment._stock_data import Rows, rows_of
from fishecon.fleets._accounts import INDICATORS, Accounts, ratio
from fishecon.fleets._mixed_fishery import Fished, MixedFishery
from fishecon.fleets._projection import Projection, Season
from fishecon.fleets._steady import SIZES
from fishecon.output._csv import csv_bytes
from fishecon.simulation._paths import repayment
from fishecon.support._numerics import Array

_RANGED = ("effort", "catch", *INDICATORS)
_ENDS = {"lower": 0.025, "upper": 0.975}
COLUMNS = {
    "fleet_indicators": ("fleet", "year", *INDICATORS),
    "break_even": ("fleet", "year", "net_profit", "price_fall", "catch_fall", "fuel_rise"),
    "chokes": (
        *("fleet", "choke", "p_choke", "effort", "effort_change", "at_capacity", "unused_quota"),
        *("unused_revenue", "revenue", "revenue_change"),
    ),
    "effort_limits": (
        "fleet",
        "stock",
        "limiting",
        "quota",
        "effort_limit",
        "catch",
        "uptake",
        "unused_revenue",
    ),
    "stock_options": (
        *("scenario", "year", "stock", "quota", "catch", "uptake", "over_quota", "revenue"),
        *("catch_lower", "catch_upper", "fleets_quota", "B_over_BMSY", "risk"),
    ),
    "fleet_options": (
        *("scenario", "year", "fleet", *_RANGED, "p_break_even"),
        *(f"{name}_{end}" for name in _RANGED for end in _ENDS),
    ),
    "rebuilding": (
        "scenario",
        "fleet",
        "measure",
        "profit_given_up",
        "repaid_year",
        "present_value",
        "gain",
    ),
    "vessels": (
        "fleet",
        "vessels",
        "vessels_open_access",
        "vessels_most_rent",
        "rent_today",
        "rent_most",
    ),
    "elasticities": ("quantity", "stock", "estimate", "lower", "upper", "years", "used", "reason"),
    "notes": ("topic", "note"),
    "columns": ("file", "column", "role"),
}


def table_csv(name: str, rows: Rows) -> bytes:
    return csv_bytes(COLUMNS[name], ([row.get(column) for column in COLUMNS[name]] for row in rows))


def _labelled(key: str, names: list[str], columns: Mapping[str, Array], **same: Any) -> Rows:
    return [{**same, key: name, **row} for name, row in zip(names, rows_of(columns), strict=True)]


def _mean(values: Array) -> Array:
    return np.atleast_2d(values).mean(axis=0)


def _bands(name: str, values: Array) -> dict[str, Array]:
    ordered = np.sort(np.atleast_2d(values).T)  # faster than NumPy's quantile, and keeps a NaN last
    ends = {end: ordered[:, round(share * (ordered.shape[1] - 1))] for end, share in _ENDS.items()}
    return {
        f"{name}_{end}": np.where(np.isnan(ordered[:, -1]), np.nan, x) for end, x in ends.items()
    }


def mean_accounts(accounts: Accounts) -> Accounts:
    return replace(accounts, **{name: _mean(x) for name, x in accounts.items.items()})  # type: ignore[arg-type]


def fleet_rows(fishery: MixedFishery, fished: Fished, scenario: str, year: int) -> Rows:
    """Means, so that fleets add up. A ratio is that of the mean accounts."""
    catch = fished.by_fleet * (1.0 if fishery.stocks else np.nan)
    amounts, profit = (
        {"effort": fished.effort * fishery.effort, "catch": catch},
        fished.accounts.net_profit,
    )
    columns = {name: _mean(x) for name, x in amounts.items()} | mean_accounts(
        fished.accounts
    ).indicators()
    columns["p_break_even"] = _mean(np.where(np.isnan(profit), np.nan, profit >= 0))
    for name, values in (amounts | fished.accounts.indicators()).items():
        columns |= _bands(name, values)
    return _labelled("fleet", fishery.fleets, columns, scenario=scenario, year=year)


def _stock_rows(ahead: Projection, season: Season, scenario: str) -> Rows:
    fishery, fished, quota = ahead.fishery, season.fished, _mean(season.conditions.quota)
    catch, quota = fished.by_stock, np.where(np.isinf(quota), np.nan, quota)
    held, states = quota * fishery.share.sum(axis=0), list[Any]()
    for plan, biomass in zip(ahead.plans, season.after, strict=True):
        own = plan.assessed
        states.append(
            (np.median(biomass / own.peak), np.mean(biomass < own.limit)) if own else (np.nan,) * 2
        )
    value = np.einsum("dfs,fs->ds", fished.sold, fishery.worth) * fished.price
    columns = {
        "quota": quota,
        "catch": _mean(catch),
        "uptake": ratio(_mean(catch), held),
        "over_quota": _mean(catch - np.einsum("dfs->ds", fished.sold)),
        "revenue": _mean(value * season.conditions.fish_price[:, None]),
        **_bands("catch", catch),
        "fleets_quota": held,
        **dict(zip(("B_over_BMSY", "risk"), np.reshape(states, (-1, 2)).T, strict=True)),
    }
    return _labelled("stock", fishery.stocks, columns, scenario=scenario, year=season.year)


def _chokes(ahead: Projection) -> tuple[Rows, Rows]:
    """In the first year, under `min`: by fleet, and by fleet and stock."""
    fishery, year = ahead.fishery, ahead.first_conditions
    limits, fished = (
        fishery.effort_limits(year),
        fishery.fish(fishery.chosen_effort("min", year), year),
    )
    middle = np.median(limits, axis=0)
    limits[..., ~fishery.is_limiting] = np.inf
    counts = np.mean(limits.argmin(axis=2)[..., None] == np.arange(len(fishery.stocks)), axis=0)
    is_bound, allowed = np.isfinite(limits.min(axis=(0, 2))), fishery.allowed(year.quota)
    unused = np.nan_to_num(allowed - fished.sold, copy=False, posinf=0.0)
    lost = (
        fishery.worth
        * np.einsum("dfs,ds->fs", unused, fished.price)
        / len(unused)
        * year.fish_price.mean()
    )
    revenue = _mean(fished.accounts.revenue)
    columns = {
        "p_choke": np.where(is_bound, counts.max(axis=1), np.nan),
        "effort": _mean(fished.effort) * fishery.effort,
        "effort_change": _mean(fished.effort) - 1,
        "unused_quota": unused.mean(axis=0).sum(axis=1),
        "unused_revenue": lost.sum(axis=1),
        "revenue": revenue,
        "revenue_change": ratio(revenue, fishery.base.revenue) - 1,
    }
    chokes = _labelled("fleet", fishery.fleets, columns)
    is_full = np.median(fished.effort, axis=0) >= fishery.capacity
    for row, place, bound, full in zip(
        chokes, counts.argmax(axis=1), is_bound, is_full, strict=True
    ):
        row |= {
            "choke": fishery.stocks[place] * bool(bound),
            "at_capacity": "yes" if full and bound else "no",
        }
    quota, catch = allowed.mean(axis=0), fished.catch.mean(axis=0)
    pairs = np.isfinite(quota) & ((fishery.catch > 0) | (quota > 0))
    fleet, stock = np.nonzero(pairs)
    both = {
        "fleet": np.array(fishery.fleets, object)[fleet],
        "stock": np.array(fishery.stocks, object)[stock],
        "limiting": np.where(fishery.is_limiting, "yes", "no")[stock],
        "quota": quota[pairs],
        "effort_limit": (np.where(np.isinf(middle), np.nan, middle) * fishery.effort[:, None])[
            pairs
        ],
        "catch": catch[pairs],
        "uptake": ratio(catch, quota)[pairs],
        "unused_revenue": lost[pairs],
    }
    return chokes, rows_of(both)


def _rebuilding(ahead: Projection, options: Rows) -> Iterator[dict[str, Any]]:
    """Against today's effort with every catch sold. Revenue stands in where costs are unknown."""
    setup, fleets = ahead.setup, ahead.fishery.fleets
    weights = (1 + setup.options.discount) ** -np.arange(float(len(setup.years)))
    measures = np.where(np.isnan(ahead.fishery.base.net_profit), "revenue", "net_profit").tolist()
    free = [mean_accounts(season.fished.accounts) for season in ahead.run("unmanaged")]
    by_scenario = np.array(options, object).reshape(-1, len(free), len(fleets))
    for rows in by_scenario:
        for place, (fleet, measure) in enumerate(zip(fleets, measures, strict=True)):
            own = weights * [row[measure] for row in rows[:, place]]
            gains = own - weights * [getattr(year, measure)[place] for year in free]
            given_up, repaid = (np.nan, None) if np.isnan(gains).any() else repayment(gains)
            yield {
                "scenario": rows[0, 0]["scenario"],
                "fleet": fleet,
                "measure": measure,
                "profit_given_up": given_up,
                "repaid_year": None if repaid is None else setup.years[repaid],
                "present_value": float(own.sum()),
                "gain": float(gains.sum()),
            }


def _vessels(ahead: Projection, options: Rows) -> Rows:
    steady, today, best = ahead.steady, ahead.fishery.base.vessels, ahead.steady.most_rent
    unknown = np.full_like(today, np.nan)
    free = [row["vessels"] for row in options if row["scenario"] == "open_access"][-len(today) :]
    columns = {
        "vessels": today,
        "vessels_open_access": np.array(free) if free else unknown,
        "vessels_most_rent": unknown if best is None else today * SIZES[best],
        "rent_today": steady.profit[np.abs(SIZES - 1).argmin()],
        "rent_most": unknown if best is None else steady.profit[best],
    }
    return _labelled("fleet", ahead.fishery.fleets, columns)


def _indicators(ahead: Projection) -> Rows:
    """A fleet with no revenue in its accounts takes that of its landings, in the base year."""
    setup, rows = ahead.setup, ahead.setup.data.accounts
    accounts = Accounts.of(rows, setup.options)
    known = dict(zip(map(id, setup.base_rows), ahead.fishery.base.landings_value, strict=True))
    value = np.array(
        [known.get(id(row), x) for row, x in zip(rows, accounts.landings_value, strict=True)]
    )
    found = _labelled(
        "fleet", [row.fleet for row in rows], replace(accounts, landings_value=value).indicators()
    )
    order = {fleet: n for n, fleet in enumerate(ahead.fishery.fleets)}
    dated = [own | {"year": row.year} for own, row in zip(found, rows, strict=True)]
    return sorted(dated, key=lambda row: (order[row["fleet"]], row["year"] or 0))


def result_tables(ahead: Projection) -> dict[str, Rows]:
    setup, fishery = ahead.setup, ahead.fishery
    margins = {"net_profit": fishery.base.net_profit, **fishery.base.break_even()}
    pairs = zip(_labelled("fleet", fishery.fleets, margins), setup.base_rows, strict=True)
    tables = {
        "fleet_indicators": _indicators(ahead),
        "break_even": [own | {"year": row.year} for own, row in pairs],
        "elasticities": [asdict(one) for one in setup.elasticities],
        "fleet_options": [],
        "stock_options": [],
    }
    for scenario in ahead.scenarios:
        for season in ahead.run(scenario):
            tables["fleet_options"] += fleet_rows(fishery, season.fished, scenario, season.year)
            tables["stock_options"] += _stock_rows(ahead, season, scenario)
    if fishery.stocks:
        tables["chokes"], tables["effort_limits"] = _chokes(ahead)
    if setup.has_assessments:
        tables["rebuilding"] = list(_rebuilding(ahead, tables["fleet_options"]))
        tables["vessels"] = _vessels(ahead, tables["fleet_options"])
    return tables
