"""Money in whole units of one currency, at one year's prices."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from fishecon.fleets.reading._records import SHARED_ROLES, Keyed, Log, Record, Source, some
from fishecon.support._errors import InputError
from fishecon.tables._sheets import Line
from fishecon.tables._units import MoneyUnit, currency_of, is_same_currency


def money_scale(file: Keyed, line: Line, unit: str) -> float:
    """What brings an amount in that ``unit`` to whole money. Every currency must be the same."""
    own, place = file.text(line, "currency"), file.table.place_of(line)
    for named in filter(None, (currency_of(unit), currency_of(own) or own.casefold())):
        first, where = file.log.currency = file.log.currency or (named, place)
        if not is_same_currency(named, first):
            raise InputError(
                f"{place}: {unit!r} is in {named.upper()}, but {where} has {first.upper()}. "
                "Give all money in one currency."
            )
    if (scale := _scale(unit) * _scale(own)) != 1:
        file.log.note(
            f"{unit} {own}".strip() + f" is multiplied by {scale:,.6g}, to be in whole money."
        )
    return scale


@lru_cache(1024)
def _scale(unit: str) -> float:
    return MoneyUnit.of(unit).scale


def read_deflator(source: Source, log: Log) -> list[Record]:
    file = Keyed.read(source, "price indices", SHARED_ROLES, "year", log)
    file.account_for_columns()
    if "deflator" not in file.columns:
        raise InputError(f"{file.label}: has no column of a price index. Head it `cpi`.")
    pairs = ((line, file.number(line, "deflator")) for line in file.lines())
    return [Record(file.table.place_of(x), {"deflator": n}, file.year(x)) for x, n in pairs if n]


def price_index(records: Iterable[Record]) -> dict[int, float]:
    index: dict[int, Record] = {}
    for row in records:
        if row.year is not None and (value := row.values.get("deflator")):
            first = index.setdefault(row.year, row)
            if abs(first.values["deflator"] / value - 1) > 1e-6:
                raise InputError(
                    f"{row.place}: the price index of {row.year} differs from that in "
                    f"{first.place}."
                )
    return {year: row.values["deflator"] for year, row in index.items()}


def in_prices_of(
    year: int, index: dict[int, float], records: list[Record], roles: Iterable[str]
) -> list[Record]:
    """A row without a year is taken to be of that one."""
    if lacking := [row for row in records if (row.year or year) not in index]:
        years = some(str(row.year or year) for row in lacking)
        raise InputError(f"{lacking[0].place}: the price index has no value for {years}.")

    def real(row: Record) -> dict[str, float]:
        factor = index[year] / index[row.year or year]
        return row.values | {
            role: factor * row.values[role] for role in roles if role in row.values
        }

    return [replace(row, values=real(row)) for row in records]
