"""All the files together, with every fleet and stock under one name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from fishecon.assessment._options import Reading
from fishecon.fleets._options import FleetOptions
from fishecon.fleets._stocks import AssessedStock, StockPlan
from fishecon.fleets.reading._accounts_file import MONEY, read_accounts
from fishecon.fleets.reading._catch_files import Landings, read_landings, read_quotas
from fishecon.fleets.reading._money import in_prices_of, price_index, read_deflator
from fishecon.fleets.reading._records import Log, Record, Source, name_key, nearest, some
from fishecon.support._errors import InputError

if TYPE_CHECKING:
    from fishecon.fleets.reading._assessed import Stored

SCENARIOS = ("min", "max", "status_quo", "open_access", "unmanaged")


@dataclass(frozen=True)
class FleetData:
    accounts: list[Record]
    landings: list[Record]
    quotas: list[Record]
    assessed: dict[str, AssessedStock]  # by the stock's name in the landings
    prices_are_real: bool
    log: Log

    def plan_of(self, stock: str, base_year: int | None) -> StockPlan:
        rows, assessed = (
            [row for row in self.quotas if row.stock == stock],
            self.assessed.get(stock),
        )
        quotas, ratios = (
            {row.year: row.values[role] for row in rows if role in row.values}
            for role in ("quota", "biomass_ratio")
        )
        is_limiting = bool(quotas or assessed) and all(row.values["limiting"] for row in rows)
        return StockPlan(stock, is_limiting, quotas, ratios, assessed, base_year)


def _with_known_names(landings: list[Record], fleets: list[str]) -> list[Record]:
    known, stocks, found = {name_key(name): name for name in fleets}, dict[str, str](), []
    for row in landings:
        if not row.fleet and len(fleets) > 1:
            raise InputError(f"{row.place}: the landings need a column `fleet`.")
        if (fleet := known.get(name_key(row.fleet or fleets[0]))) is None:
            raise InputError(
                f"{row.place}: the fleet {row.fleet!r} is not in the "
                f"accounts.{nearest(row.fleet, fleets)}"
            )
        if row.stock in SCENARIOS:
            raise InputError(f"{row.place}: {row.stock!r} names a scenario. Rename the stock.")
        found.append(
            replace(row, fleet=fleet, stock=stocks.setdefault(name_key(row.stock), row.stock))
        )
    return found


def _of_known_stocks(quotas: list[Record], stocks: Mapping[str, str]) -> list[Record]:
    for row in quotas:
        if name_key(row.stock) not in stocks:
            raise InputError(
                f"{row.place}: the stock {row.stock!r} is unknown: it is not in the landings."
                + nearest(row.stock, stocks.values())
            )
    return [replace(row, stock=stocks[name_key(row.stock)]) for row in quotas]


def _matched(
    runs: "Sequence[Stored]", stocks: Mapping[str, str], named: Mapping[str, str], log: Log
) -> dict[str, AssessedStock]:
    found: dict[str, AssessedStock] = {}
    for run in runs:
        for one in run.stocks(log):
            if found.setdefault(name_key(one.name), one) is not one:
                raise InputError(
                    f"{run.label}: {one.name!r} is also in another folder of --stocks."
                )
    if len(found) == len(stocks) == 1 and not named:
        named = {next(iter(stocks)): next(iter(found))}
    matched = {
        stock: own
        for key, stock in stocks.items()
        if (own := found.get(name_key(named.get(key, key))))
    }
    if runs and not matched:
        raise InputError(
            f"{runs[0].label}: no usable assessment is named as a stock of the landings "
            f"({some(stocks.values())}). "
            + (f"It has {some(x.name for x in found.values())}. " if found else "")
            + "Use one name, or give the assessment's in a column `assessment` of the quotas."
        )
    if runs and (lost := [name for key, name in named.items() if stocks[key] not in matched]):
        log.note(f"--stocks has no usable assessment named {some(lost)}.", "doubt")
    if spare := [x.name for x in found.values() if all(x is not own for own in matched.values())]:
        log.note(f"The assessment of {some(spare)} matches no stock in the landings.", "doubt")
    if doubtful := [stock for stock, own in matched.items() if own.verdict == "caution"]:
        log.note(
            f"The assessment of {some(doubtful)} has the verdict “caution”. Read its report.",
            "doubt",
        )
    return matched


def _check_unmanaged(data: FleetData) -> None:
    """A part share of a quota that does not exist is a slip in the stock's name."""
    managed = {row.stock for row in data.quotas} | data.assessed.keys()
    left = [row for row in data.landings if managed and row.stock not in managed]
    for row in left:
        own = (x for x in left if (x.stock, x.year) == (row.stock, row.year))
        if data.quotas and 0 < sum(x.values.get("quota_share", 0) for x in own) < 0.99:
            raise InputError(
                f"{row.place}: the stock {row.stock!r} is unknown: it has a quota share, but no "
                "row "
                f"in the quotas.{nearest(row.stock, managed)} If it has no quota, give it a row "
                "with a blank one."
            )
    if left:
        data.log.note(
            f"{some(row.stock for row in left)} has no quota, and so limits no fleet.", "doubt"
        )


def read_fleets(
    files: Mapping[str, Source], runs: "Sequence[Stored]", options: FleetOptions
) -> FleetData:
    log = Log(Reading(decimal=options.decimal, encoding=options.encoding))
    accounts = read_accounts(files["accounts"], log)
    given = (
        read_landings(files["landings"], log) if "landings" in files else Landings([], None, False)
    )
    landings = _with_known_names(given.rows, list(dict.fromkeys(row.fleet for row in accounts)))
    stocks = {name_key(row.stock): row.stock for row in landings}
    quotas, named = (
        read_quotas(files["quotas"], given.kilograms, log) if "quotas" in files else ([], {})
    )
    quotas = _of_known_stocks(quotas, stocks)
    apart = read_deflator(files["deflator"], log) if "deflator" in files else []
    index, years = (
        price_index([*apart, *accounts, *landings]),
        [r.year for r in (*accounts, *landings) if r.year],
    )
    if index and years:
        accounts = in_prices_of(max(years), index, accounts, MONEY)
        landings = (
            landings
            if given.prices_are_real
            else in_prices_of(max(years), index, landings, ["price"])
        )
        log.note(f"All money is put in the prices of {max(years)}.")
    is_real = bool(index) or given.prices_are_real
    data = FleetData(accounts, landings, quotas, _matched(runs, stocks, named, log), is_real, log)
    _check_unmanaged(data)
    return data
