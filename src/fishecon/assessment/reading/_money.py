"""Bring columns of price and cost to the units that the advice needs."""

from fishecon.assessment._stock_data import Abundance, Values
from fishecon.assessment.reading._header_roles import is_total
from fishecon.tables._header_words import all_words
from fishecon.tables._table import Column
from fishecon.tables._units import kilograms, per_kilograms


def per_unit_of_catch(values: Values, column: Column, catch: Column, notes: list[str]) -> Values:
    """A price per kg beside a catch in tonnes would be a thousand times too low."""
    per, unit = per_kilograms(column.header), kilograms(catch.header)
    if per and not unit and per != 1e3:
        notes.append(
            f"{column.name} must be per unit of {catch.name}, whose header gives no unit. "
            "Check that it is."
        )
    if not (per and unit) or per == unit:
        return values
    notes.append(
        f"{column.name} is multiplied by {unit / per:,.6g}, to be per unit of {catch.name}."
    )
    return [value and value * unit / per for value in values]


def unit_cost(
    values: Values,
    column: Column,
    catch: tuple[Column, list[float]],
    effort: Values | None,
    abundance: list[Abundance],
    notes: list[str],
) -> tuple[Values, bool]:
    """The cost by year, and whether it is per unit of catch and not of effort."""
    found = all_words(column.header)
    if per_kilograms(column.header):
        return per_unit_of_catch(values, column, catch[0], notes), True
    is_whole = is_total(column.header) or bool(found & {"annual", "yearly", "fleet", "aggregate"})
    if (
        not is_whole
        or "per" in found
        or "/" in column.header.replace("/year", "").replace("/yr", "")
    ):
        return values, False
    caught: Values = [*catch[1], None]
    divisors, per = effort, "effort"
    if not effort and [series.kind for series in abundance] == ["index"]:
        pairs = zip(caught, abundance[0].values, strict=True)
        divisors = [weight / index if weight and index else None for weight, index in pairs]
        per = f"effort (catch / {abundance[0].name})"
    elif not effort:
        per = "catch"
    notes.append(f"{column.name} is the whole fleet's, and is divided by each year's {per}.")
    pairs = zip(values, divisors or caught, strict=True)
    return [total / by if total is not None and by else None for total, by in pairs], per == "catch"
