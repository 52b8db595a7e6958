"""Bring a table's quarters or months to years."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import replace

from fishecon.assessment._options import Reading
from fishecon.assessment.reading._money import follows_effort, says_whole
from fishecon.tables._cells import Cell, at, read_year
from fishecon.tables._named_columns import by_name
from fishecon.tables._sheets import Line
from fishecon.tables._table import Column, Table
from fishecon.tables._units import MoneyUnit

_ADDED = ("catch", "discards", "effort", "revenue")


def _mean(column: Column, weight: Column | None, lines: list[Line]) -> Cell:
    pairs = [(column.number(line), weight.number(line) if weight else 1.0) for line in lines]
    known = [(x, by or 0.0) for x, by in pairs if x is not None and (x or column.kind != "price")]
    if not known:
        return ""
    values, weights = zip(*known, strict=True)
    return statistics.fmean(values, weights if sum(weights) > 0 else None)


def _sums(column: Column, keys: list[Hashable]) -> list[float]:
    sums: dict[Hashable, float] = defaultdict(float)
    for key, value in zip(keys, column.values, strict=True):
        sums[key] += value or 0.0
    return list(sums.values())


def by_year(table: Table, keys: list[Hashable], period: Column, reading: Reading) -> Table:
    """Add amounts over each year. Average the rest: prices by catch, and costs by their unit."""
    years: dict[Hashable, list[Line]] = defaultdict(list)
    for key, line in zip(keys, table.rows, strict=True):
        years[key].append(line)
    numeric = [
        c
        for c in table.columns
        if c.place not in (table.year, table.stock, period.place) and c.has_numbers
    ]

    def of_kind(kind: str, *names: str | None) -> list[Column]:
        named = [by_name(name or "", "", numeric, False) for name in names]
        return [c for c in numeric if c in named or c.kind == kind]

    catches, efforts = of_kind("catch", *reading.catch), of_kind("effort", reading.effort)
    catch, effort = (own[0] if len(own) == 1 else None for own in (catches, efforts))
    added = {*catches, *efforts, *of_kind("revenue", *reading.revenue_column)}
    added |= {c for c in numeric if c.kind in _ADDED}
    weights: dict[Column, Column | None]
    weights, units = dict.fromkeys(of_kind("price", reading.price_column), catch), dict(table.units)
    for cost in of_kind("cost", *reading.cost_column):
        unit, by = MoneyUnit.of(cost.unit), effort or catch
        amounts = [_sums(own, keys) for own in (cost, by or cost)]
        if says_whole(cost) or (by and not unit.is_rate and follows_effort(*amounts)):
            added.add(cost)
            units[cost.place] = "" if says_whole(cost) else "per year"
        elif not unit.is_rate:  # once averaged, it can no longer be taken for a total
            units[cost.place] = "per effort"
        weights[cost] = catch if unit.per_kilograms else by
    if not added and not any(c.kind for c in numeric):
        return table
    usual = Counter(map(len, years.values())).most_common(1)[0][0]
    last, rows = max(filter(None, table.years)), []
    for lines in years.values():
        if len({at(line[1], period.place) for line in lines}) < len(lines):
            rows += lines  # a period is repeated, which is reported with its rows
            continue
        year = read_year(at(lines[0][1], table.year))
        cells = [*lines[0][1], *[""] * len(table.headers)]
        fished = [line for line in lines if any(own.number(line) for own in catches)]
        for column in numeric:
            if column not in added:
                cells[column.place] = _mean(column, weights.get(column), lines)
                continue
            found = [x for x in map(column.number, lines) if x is not None]
            # Effort or money for part of a year's catch would give a false rate.
            is_short = column not in catches and column.kind != "discards"
            is_short = is_short and any(column.number(line) is None for line in fished)
            if found and year is not None and (is_short or len(found) < usual):
                found = [] if is_short or int(year) == last else found
                table.note(
                    f"{column.name} lacks part of {int(year)}, "
                    + ("which is taken as zero." if found else "so that year is left out.")
                )
            cells[column.place] = sum(found) if found else ""
        cells[table.year] = cells[table.year] if year is None else float(int(year))
        rows.append((lines[0][0], cells[: len(table.headers)]))
    table.note(
        f"Each year has a row for each {period.header}. Catch and effort are added, "
        + "prices weighted by catch, " * any(column.kind == "price" for column in weights)
        + "and the rest averaged."
    )
    if period.place == table.year:
        return replace(table, rows=rows, units=units)
    headers = [header * (place != period.place) for place, header in enumerate(table.headers)]
    named = table.keys | {period.header: "part of the year"}
    return replace(table, headers=headers, rows=rows, keys=named, units=units)
