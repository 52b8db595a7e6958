"""Bring columns of money to a price per unit of catch, and a cost per unit of effort or catch."""

import math
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from fishecon.assessment._resolved_options import RECENT
from fishecon.assessment.reading._catch import catch_scales, some_years
from fishecon.assessment.reading._header_roles import is_total
from fishecon.assessment.reading._money_roles import base_year
from fishecon.assessment.reading._roles import Roles
from fishecon.support._errors import InputError
from fishecon.tables._cells import at
from fishecon.tables._header_words import all_words
from fishecon.tables._sheets import Line
from fishecon.tables._table import Column, listed
from fishecon.tables._units import (
    MoneyUnit,
    currency_of,
    is_same_currency,
    kilograms,
    multiple_of,
    pieces,
    span_of,
)

ByYear: TypeAlias = dict[int, float]


def _times(one: ByYear, other: ByYear, power: int = 1) -> ByYear:
    return {
        y: x * other[y] ** power for y, x in one.items() if y in other and (other[y] or power > 0)
    }


def _added(parts: list[ByYear]) -> ByYear:
    """In the years that have every part."""
    return {y: sum(part[y] for part in parts) for y in parts[0] if all(y in part for part in parts)}


def says_whole(column: Column) -> bool:
    """Whether the header makes a cost the whole fleet's."""
    unit = MoneyUnit.of(column.unit)
    named = is_total(column.header) or all_words(column.header) & {
        "annual",
        "yearly",
        "fleet",
        "aggregate",
    }
    return unit.per_span == "year" or (bool(named) and not unit.is_rate)


def follows_effort(costs: list[float], efforts: list[float]) -> bool:
    """Whether a cost is far steadier once divided by effort, as a total is and a rate is not."""
    logs = [
        (math.log(c), math.log(c / e)) for c, e in zip(costs, efforts, strict=True) if c > 0 < e
    ]
    if len(logs) < 4:
        return False
    whole, each = map(statistics.pstdev, zip(*logs, strict=True))
    return each < 0.5 * whole


@dataclass
class MoneyReader:
    """For one stock. ``effort`` is the whole fishery's, or catch over its only index, or none."""

    roles: Roles
    numbers: Callable[[Column], ByYear]
    lines_of: Callable[[Column], dict[int, Line]]
    catch: ByYear
    effort: tuple[str, ByYear] | None
    notes: list[str]

    def _fault(self, columns: list[Column], why: str) -> InputError:
        label = columns[0].table.sheet.label
        return InputError(f"{label}: {why}. Convert it, or leave it out with --ignore.")

    def check_currencies(self) -> None:
        columns = [c for kind, own in self.roles.money.items() if kind != "deflator" for c in own]
        named = [(currency_of(c.unit), c) for c in columns if currency_of(c.unit)]
        for currency, column in named:
            if not is_same_currency(currency, named[0][0]):
                other = named[0][1].name
                raise self._fault([column], f"{column.name!r} is not in the currency of {other!r}")

    def _in_one_currency(self, column: Column, values: ByYear) -> ByYear:
        """Only the years in the latest one, if a column or the cells' signs name several."""
        source = next((c for c in column.table.columns if c.kind == "currency"), column)
        every = ((year, at(self.lines_of(column)[year][1], source.place)) for year in values)
        cells = {year: cell for year, cell in every if isinstance(cell, str)}
        names = {
            y: currency_of(x) or (source is not column and x.casefold()) for y, x in cells.items()
        }
        last = next((name for name in reversed(names.values()) if name), None)
        if not (others := [year for year, name in names.items() if name and name != last]):
            return values
        self.notes.append(
            f"{column.name} is not used in {some_years(others)}, which {source.header} shows to be "
            "in another currency."
        )
        return {year: x for year, x in values.items() if year not in others}

    def _in_last_prices(self, column: Column, values: ByYear) -> ByYear:
        if not (deflators := self.roles.money.get("deflator")):
            return values
        index = {year: x for own in deflators for year, x in self.numbers(own).items() if x}
        name, base = deflators[0].name, base_year(column)
        last = max((year for year in index if year <= max(self.catch)), default=None)
        if last is None or (base is not None and base not in index):
            self.notes.append(
                f"{name} does not cover the prices of {column.name}, which stays as it is."
            )
            return values
        self.notes.append(f"{column.name} is put in the prices of {last}, with {name}.")
        if lacking := [y for y in values if (base or y) not in index and y in self.catch]:
            self.notes.append(
                f"{column.name} is not used in {some_years(lacking)}, which {name} lacks."
            )
        return {
            y: x * index[last] / index[base or y] for y, x in values.items() if (base or y) in index
        }

    def _amounts(self, column: Column) -> ByYear:
        """In whole units of one currency at one year's prices, and per the catch's own unit."""
        unit, catch = MoneyUnit.of(column.unit), self.roles.catch[0]
        factor, weight, count = unit.scale, kilograms(catch.unit), pieces(catch.unit)
        if (unit.per_kilograms and count) or (unit.per_pieces and weight):
            raise self._fault([column], f"{column.name!r} is not per the unit of {catch.name!r}")
        if per := unit.per_kilograms or unit.per_pieces:
            if own := weight or count:
                factor *= own / per
            elif per != 1e3 or "(" in catch.unit:
                self.notes.append(
                    f"{column.name} must be per unit of {catch.name}, whose header gives no "
                    "weight. Check that it is."
                )
        if factor != 1:
            aim = f"per unit of {catch.name}" if per else "in whole units of money"
            self.notes.append(f"{column.name} is multiplied by {factor:,.6g}, to be {aim}.")
        values = {year: factor * x for year, x in self.numbers(column).items()}
        return self._in_last_prices(column, self._in_one_currency(column, values))

    def _landed(self, column: Column | None) -> ByYear:
        """The catch that a column's money is for: its own fleet's, and never the discards."""
        scales = catch_scales(self.roles.catch)
        sold = [c for c in self.roles.catch if c.kind != "discards"]
        own = [c for c in sold if column and c.table is column.table and c.table.group] or sold
        if len(own) == len(self.roles.catch):
            return self.catch
        parts = [(scales[c], self.numbers(c)) for c in own]
        return {y: sum(scale * part.get(y, 0.0) for scale, part in parts) for y in self.catch}

    def _per_landed(self, totals: dict[Column, ByYear]) -> ByYear:
        """Fleets weigh by their catch. One that has no figure in a year is left out of it."""
        tables = {column.table if column.table.group else None: column for column in totals}
        fleets = [
            (
                _added([x for c, x in totals.items() if table in (c.table, None)]),
                self._landed(column),
            )
            for table, column in tables.items()
        ]
        known = {
            y: [(money[y], own[y]) for money, own in fleets if y in money and own.get(y)]
            for y in self.catch
        }
        return {
            y: sum(m for m, _ in own) / sum(c for _, c in own) for y, own in known.items() if own
        }

    def _check_prices(self) -> None:
        for column in self.roles.money.get("revenue", ()):
            if (unit := MoneyUnit.of(column.unit)).is_rate and unit.per_span != "year":
                raise self._fault([column], f"{column.name!r} is not a whole year's revenue")
        for column in self.roles.money.get("price", ()):
            unit = MoneyUnit.of(column.unit)
            is_known = unit.per_kilograms or unit.per_pieces or unit.per_words & {"unit", "catch"}
            if (
                unit.is_rate
                and not is_known
                and not unit.per_words & all_words(self.roles.catch[0].unit)
            ):
                raise self._fault([column], f"{column.name!r} is not per the unit of catch")

    def landed_share(self) -> float:
        """Of recent catches. Discards earn nothing."""
        landed, years = self._landed(None), list(self.catch)[-RECENT:]
        total = sum(self.catch[year] for year in years)
        return sum(landed[year] for year in years) / total if total else 1.0

    def price(self) -> ByYear:
        self._check_prices()
        if columns := self.roles.money.get("revenue"):
            self.notes.append(
                f"The price is {listed(columns)} divided by the catch that was landed."
            )
            found = self._per_landed({column: self._amounts(column) for column in columns})
        elif len(columns := self.roles.money.get("price", [])) > 1:
            self.notes.append("The price is the mean of the fleets', weighted by their catch.")
            prices = {c: {y: x for y, x in self._amounts(c).items() if x} for c in columns}
            found = self._per_landed({c: _times(own, self._landed(c)) for c, own in prices.items()})
        else:
            found = self._amounts(columns[0]) if columns else {}
        return {year: price for year, price in found.items() if price}

    def _effort_of(self, column: Column) -> tuple[Column | None, ByYear]:
        own = [c for c in column.table.columns if c.kind == "effort" and c.table.group]
        if source := next(iter(own), self.roles.others.get("effort")):
            return source, self.numbers(source)
        return None, self.effort[1] if self.effort else {}

    def _cost_part(self, column: Column, price: ByYear) -> tuple[str, ByYear]:
        """Whether it is per "catch" or "effort", the "whole" fleet's or "unsure"."""
        unit, values = MoneyUnit.of(column.unit), self._amounts(column)
        source, effort = self._effort_of(column)
        if unit.per_kilograms or unit.per_pieces:
            return "catch", values
        if says_whole(column):
            return "whole", values
        if unit.is_rate and source:
            if unit.per_span and span_of(source.unit) not in (None, unit.per_span, "year"):
                raise self._fault(
                    [column], f"{column.name!r} is not per the unit of {source.name!r}"
                )
            if (factor := multiple_of(source.unit) if unit.per_span else 1.0) != 1:
                self.notes.append(
                    f"{column.name} is multiplied by {factor:,g}, as {source.name} is."
                )
            return "effort", {year: factor * x for year, x in values.items()}
        if unit.is_rate:
            return self._through_catch_rate(column, unit, values)
        # The header does not say, so the numbers must.
        effort, revenue = effort or self.catch, _times(price, self._landed(column))
        years = [year for year in values if effort.get(year)]
        is_whole = follows_effort([values[y] for y in years], [effort[y] for y in years])
        if shares := _times({y: values[y] for y in years}, revenue, -1):
            as_whole, as_rate = (
                statistics.median(x.values()) for x in (shares, _times(shares, effort))
            )
            is_whole = 0.005 < as_whole < 3 and (as_rate > 5 or is_whole)
        return "whole" if is_whole else "unsure", values

    def _through_catch_rate(
        self, column: Column, unit: MoneyUnit, values: ByYear
    ) -> tuple[str, ByYear]:
        """With no effort, a cost per day over an index in kg per day is a cost per kg."""
        indices = [one.values for one in self.roles.series if one.kind == "index"]
        rates = {index: MoneyUnit.of(index.unit).per_span for index in indices}
        same = [index for index in indices if unit.per_span and rates[index] == unit.per_span]
        if unit.per_span and len(indices) == 1 and rates[indices[0]] and not same:
            raise self._fault(
                [column], f"{column.name!r} is not per the unit of {indices[0].name!r}"
            )
        weight, own = (
            kilograms(self.roles.catch[0].unit),
            kilograms(same[0].unit) if len(same) == 1 else None,
        )
        if not (weight and own) or (weight == own and len(indices) == 1):
            return "effort", values
        self.notes.append(f"{column.name} is divided by {same[0].name}, to be per unit of catch.")
        return "catch", {
            y: x * weight / own for y, x in _times(values, self.numbers(same[0]), -1).items()
        }

    def cost(self, price: ByYear) -> tuple[ByYear, bool]:
        """By year, and whether it is per unit of catch and not of effort."""
        if not (columns := self.roles.money.get("cost")):
            return {}, False
        parts = {column: self._cost_part(column, price) for column in columns}
        # A small part of an account may look like either. It goes with the others.
        usual = "whole" if any(base == "whole" for base, _ in parts.values()) else "effort"
        parts = {c: (usual if base == "unsure" else base, own) for c, (base, own) in parts.items()}
        if partly := sorted(
            {y for _, own in parts.values() for y in own}
            - set(_added([own for _, own in parts.values()]))
        ):
            self.notes.append(f"A part of the cost is blank in {some_years(partly)}.")
        bases, by_fleet = {base for base, _ in parts.values()}, any(c.table.group for c in columns)
        if len(columns) > 1:
            self.notes.append(f"The cost is made up of {listed(columns)}.")
        if bases in ({"catch"}, {"effort"}) and not (by_fleet and len(self.roles.catch) > 1):
            return _added([values for _, values in parts.values()]), bases == {"catch"}
        totals = {}
        for column, (base, values) in parts.items():
            if base == "effort" and not self._effort_of(column)[1]:
                raise self._fault(
                    [column], f"{column.name!r} is per unit of effort, but there is no effort"
                )
            by = {"catch": self._landed(column), "effort": self._effort_of(column)[1]}
            totals[column] = _times(values, by[base]) if base in by else values
        per, divisors = self.effort if self.effort and not by_fleet else ("catch", self.catch)
        if whole := [column for column, (base, _) in parts.items() if base == "whole"]:
            self.notes.append(
                f"{listed(whole)} is taken for a year's total, and divided by its {per}."
            )
        if by_fleet:
            return self._per_landed(totals), True
        return _times(_added(list(totals.values())), divisors, -1), per == "catch"
