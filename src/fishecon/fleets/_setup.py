"""Join the accounts, landings, quotas and assessments into one fishery, or say what disagrees."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from fishecon.fleets._accounts import COSTS, Accounts
from fishecon.fleets._elasticities import Elasticity, catch_elasticities, price_flexibility
from fishecon.fleets._mixed_fishery import MixedFishery
from fishecon.fleets._options import FleetOptions
from fishecon.fleets._stocks import StockPlan
from fishecon.fleets.reading._fleet_data import FleetData
from fishecon.fleets.reading._records import Record, some
from fishecon.models._catch_function import CobbDouglas
from fishecon.support._errors import InputError
from fishecon.support._numerics import Array

_ROUNDING = 1.01  # that shares may add up to
_FAR = 50
_MOST_EXCESS = 1.25  # of one file's total over another's, before they cannot both be right


@dataclass(frozen=True)
class Setup:
    data: FleetData
    options: FleetOptions
    base_rows: list[Record]  # each fleet's accounts in its base year
    fishery: MixedFishery
    plans: list[StockPlan]
    elasticities: list[Elasticity]

    @property
    def has_assessments(self) -> bool:
        return any(plan.assessed for plan in self.plans)

    @property
    def first_year(self) -> int:
        """Of the quotas, or else of the latest advice, or else the one after the data."""
        dated = [row.year for row in self.data.quotas if row.year is not None]
        advised = [plan.assessed.year for plan in self.plans if plan.assessed]
        past = [row.year for row in (*self.base_rows, *self.data.landings) if row.year]
        after = max(past, default=0) + 1
        return (
            max([min((y for y in dated if y >= after), default=max(dated, default=0)), *advised])
            or after
        )

    @property
    def years(self) -> range:
        count = self.options.years if self.has_assessments else 1
        return range(self.first_year, self.first_year + count)


def _base_rows(data: FleetData, year: int | None) -> list[Record]:
    """Those of the landings' year, or else the latest of a fleet's fullest accounts."""
    by_fleet = defaultdict(list)
    for row in data.accounts:
        by_fleet[row.fleet].append(row)

    def rank(row: Record) -> tuple[int, bool, int]:
        return len(row.values.keys() & {"landings_value", *COSTS}), row.year == year, row.year or 0

    rows = [max(own, key=rank) for own in by_fleet.values()]
    if year and (last := max(row.year or 0 for row in data.accounts)) > year:
        data.log.note(
            f"The accounts run to {last}, but the landings end in {year}, so that is the base "
            "year.",
            "doubt",
        )
    newest = year or max(row.year or 0 for row in rows)
    if other := [f"{row.fleet} ({row.year})" for row in rows if row.year and row.year != newest]:
        data.log.note(
            f"The base year is {newest}, but the accounts are of another for {some(other)}.",
            "doubt",
        )
    return rows


def _prices(data: FleetData, price: Array, landed: Array, stocks: list[str]) -> Array:
    """A blank price is the stock's mean. What is not landed needs none."""
    weights = landed * ~np.isnan(price)
    mean = np.nansum(price * landed, axis=0) / np.where(
        weights.any(axis=0), weights.sum(axis=0), np.nan
    )
    blank = np.isnan(price) & (landed > 0)
    if filled := [
        s for s, is_so in zip(stocks, blank.any(axis=0) & ~np.isnan(mean), strict=True) if is_so
    ]:
        data.log.note(f"A blank price of {some(filled)} is taken to be the other fleets' mean.")
    if lacking := [
        s for s, is_so in zip(stocks, blank.any(axis=0) & np.isnan(mean), strict=True) if is_so
    ]:
        data.log.note(
            f"{some(lacking)} has no price, so the revenue of its fleets cannot be projected.",
            "missing",
        )
    return np.where(blank, mean, np.nan_to_num(price))


def _within_accounts(data: FleetData, rows: list[Record], base: Accounts, value: Array) -> Array:
    """What brings each fleet's modelled landings down to its accounts, if they are above them."""
    excess = value / np.where(value > 0, base.landings_value, np.inf)
    for row, own, times in zip(rows, value, excess, strict=True):
        if times > _MOST_EXCESS:
            raise InputError(
                f"{row.place}: {row.fleet} lands {row.values['landings_value']:,.0f} in all, but "
                f"its rows in the landings are worth {own:,.0f}. Check the units of both."
            )
    if above := [row.fleet for row, times in zip(rows, excess, strict=True) if times > _ROUNDING]:
        data.log.note(
            f"The prices of {some(above)} are scaled down to agree with the accounts.", "doubt"
        )
    if 0 < np.nanmax(excess, initial=0) < 0.005:
        data.log.note(
            "The landings are worth under 0.5% of every fleet's accounts. Check their units.",
            "doubt",
        )
    return 1 / np.fmax(excess, 1.0)


def _shares(
    data: FleetData, plan: StockPlan, rows: list[Record], catch: Array, given: Array
) -> Array:
    """As given, or else each fleet's part of the whole stock's catch."""
    total = whole = catch.sum()
    if own := plan.assessed:
        year = min(own.catch, key=lambda known: abs(known - (plan.base_year or own.year)))
        if total > 2 * max(own.catch.values()):
            raise InputError(
                f"{rows[0].place}: the fleets catch {total:,.6g} of {plan.name}, but its "
                "assessment "
                f"has {own.catch[year]:,.6g} in {year}. Give both in one unit."
            )
        whole = own.catch[year] if own.catch[year] > _ROUNDING * total else total
        if total < 0.01 * whole:
            data.log.note(
                f"These fleets take under 1% of the assessed catch of {plan.name}. Check the "
                "units.",
                "doubt",
            )
    if all("quota_share" not in row.values for row in rows):
        if plan.is_limiting or plan.quotas:
            data.log.note(
                "Without a quota_share, each fleet's share of a quota is its share of the catch."
            )
        return catch / whole if whole else catch
    running = 0.0
    for row in rows:
        if "quota_share" not in row.values:
            raise InputError(
                f"{row.place}: quota_share is blank, but other fleets have one of {plan.name}. "
                "Write 0 for none."
            )
        if (running := running + row.values["quota_share"]) > _ROUNDING:
            raise InputError(
                f"{row.place}: the quota shares of {plan.name} pass 1 here, and add up to "
                f"{np.nansum(given):.3g}. They cannot be above 1."
            )
    return np.nan_to_num(given) / max(running, 1.0)


def _check_quotas(data: FleetData, catches: dict[str, float], base_year: int | None) -> None:
    rows = [row for row in data.quotas if row.values.get("quota") and catches[row.stock]]
    far = [row for row in rows if not 1 / _FAR < row.values["quota"] / catches[row.stock] < _FAR]
    if far:
        data.log.note(
            f"The quota of {some(row.stock for row in far)} is over {_FAR} times above or below "
            f"these fleets' catch: {far[0].values['quota']:,.6g} against "
            f"{catches[far[0].stock]:,.6g}. Check that both are in one unit.",
            "doubt",
        )
    if (
        base_year
        and (years := [row.year for row in data.quotas if row.year])
        and max(years) <= base_year
    ):
        data.log.note(
            f"The quotas are for {max(years)}, which is not after the base year, {base_year}.",
            "doubt",
        )


def _elasticities(
    data: FleetData, plans: list[StockPlan], options: FleetOptions
) -> list[Elasticity]:
    effort = {(row.fleet, row.year): row.values.get("effort", 0.0) for row in data.accounts}
    known = {plan.name: plan.assessed.biomass for plan in plans if plan.assessed}
    by_stock = defaultdict(list)
    for row in data.landings:
        if row.stock in known:  # one stock's biomass must all come from one source
            own = {"biomass": known[row.stock].get(row.year or 0, 0.0)}
            by_stock[row.stock].append(replace(row, values=row.values | own))
        else:
            by_stock[row.stock].append(row)
    by_effort, by_biomass = catch_elasticities(
        (r for own in by_stock.values() for r in own), effort
    )
    doubt = "" if data.prices_are_real else "the prices may include inflation (--deflator)"
    return [
        by_effort.judged(0.3, 1.5, options.effort_elasticity),
        by_biomass.judged(0, 1.5, options.stock_elasticity),
        *(
            price_flexibility(p.name, by_stock[p.name]).judged(
                0, 1, options.price_flexibility, doubt
            )
            for p in plans
        ),
    ]


def set_up(data: FleetData, options: FleetOptions) -> Setup:
    year = max((row.year for row in data.landings if row.year), default=None)
    rows, landings = _base_rows(data, year), [row for row in data.landings if row.year == year]
    fleets, stocks = (
        [row.fleet for row in rows],
        list(dict.fromkeys(row.stock for row in data.landings)),
    )
    if gone := set(stocks) - {row.stock for row in landings}:
        data.log.note(
            f"{some(sorted(gone))} has no landings in {year}, so no fleet catches it.", "doubt"
        )
    base_year = year or max((row.year for row in rows if row.year), default=None)
    plans = [data.plan_of(stock, base_year) for stock in stocks]
    names = ("catch", "landings", "price", "quota_share")
    table, by_stock = np.full((len(names), len(fleets), len(stocks)), np.nan), defaultdict(list)
    places = [{name: n for n, name in enumerate(own)} for own in (fleets, stocks)]
    for row in landings:
        table[:, places[0][row.fleet], places[1][row.stock]] = [
            row.values.get(n, np.nan) for n in names
        ]
        by_stock[row.stock].append(row)
    catch, landed = np.nan_to_num(table[:2])
    price, base = _prices(data, table[2], landed, stocks), Accounts.of(rows, options)
    value = (price * landed).sum(axis=1)
    if stocks:
        price = price * _within_accounts(data, rows, base, value)[:, None]
        is_unknown = np.isnan(base.landings_value) & catch.any(axis=1)
        base = replace(base, landings_value=np.where(is_unknown, value, base.landings_value))
    shares = [
        _shares(data, plan, by_stock[plan.name], catch[:, n], table[3, :, n])
        for n, plan in enumerate(plans)
    ]
    effort = np.array([row.values.get("effort") or 1.0 for row in rows])
    most = [row.values.get("capacity", 0) * bool(row.values.get("effort")) for row in rows] / effort
    found = _elasticities(data, plans, options)
    _check_quotas(data, dict(zip(stocks, catch.sum(axis=0), strict=True)), base_year)
    fishery = MixedFishery(
        fleets,
        stocks,
        base,
        effort,
        capacity=np.where(most > 0, most, options.capacity),
        catch=catch,
        landed=landed / np.where(catch > 0, catch, 1.0),
        price=price,
        share=np.reshape(shares, (len(stocks), len(fleets))).T,
        is_limiting=np.array([plan.is_limiting for plan in plans], bool),
        catch_function=CobbDouglas(1.0, found[0].used, found[1].used),
        flexibility=np.array([one.used for one in found[2:]]),
        others_follow_effort=options.other_species == "effort",
    )
    return Setup(data, options, rows, fishery, plans, found)
