"""Which columns add up to the catch, and the catch that they give in each year."""

import re
from collections.abc import Callable
from itertools import pairwise

from fishecon.assessment.reading._header_roles import GEARS, is_landings, is_total, qualifiers
from fishecon.support._errors import InputError
from fishecon.tables._cells import (
    Uncalculated,
    at,
    is_missing,
    readings,
    text_of,
    year_remark,
)
from fishecon.tables._sheets import Line
from fishecon.tables._table import Column, listed
from fishecon.tables._units import kilograms, multiple_of, pieces

_PART_YEAR = re.compile(
    r"\b(to|until|through|up to|so far|part|partial|parcial|partiel(le)?|incomplet[eo]?|ytd|half|"
    r"hasta|jusqu|bis|q[1-3]|months?|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|january|february|"
    r"march|april|june|july|august|september|october|november)\b",
    re.IGNORECASE,
)
_UNFINISHED = re.compile(
    r"\b(partial|part[- ]year|incomplete|year to date|ytd|so far)\b", re.IGNORECASE
)


def _by_year(column: Column) -> dict[object, float]:
    table = column.table
    stocks = (at(cells, table.stock) if table.stock is not None else "" for _, cells in table.rows)
    keys = zip(stocks, table.years, strict=True)
    return {key: x for key, x in zip(keys, column.values, strict=True) if x is not None}


def is_sum(total: Column, parts: list[Column]) -> bool:
    whole, others = _by_year(total), [_by_year(part) for part in parts]
    close = [
        abs(sum(o.get(key, 0) for o in others) - x) <= 0.02 * x + len(parts) * 1e-9
        for key, x in whole.items()
    ]
    return len(parts) > 1 and sum(close) >= 0.9 * len(close) > 0


def choose_catch(catches: list[Column], discards: list[Column]) -> list[Column] | str:
    """The columns to add, or else what to ask."""
    if not catches:
        return []
    note, every = catches[0].table.note, catches + discards
    for total in catches if 2 < len(every) <= 30 else ():
        others = [column for column in every if column is not total]
        if is_sum(total, others) or is_sum(total, [c for c in others if c in catches]):
            if len(catches) == 1 or is_sum(total, others):
                note(f"{total.name} is the sum of {listed(others)}, and is the catch.")
                return [total]
            catches = [total]
            break
    # One row for each fleet, a table of fleets, or headers that differ only by gear.
    split = all(c.table.group or c.table.sheet.is_fleet for c in catches) and len(
        {c.table for c in catches}
    ) == len(catches)
    split = (
        split
        and len({c.table.sheet.file for c in catches}) == 1
        and not any(is_total(c.name) for c in catches)
    )
    gears = [qualifiers(c.header, "catch") for c in catches]
    by_gear = all(g and g <= GEARS for g in gears) and len(set(map(frozenset, gears))) == len(gears)
    tabled = all(c.table.of_fleets and not is_total(c.header) for c in catches)
    if len(catches) > 1 and not (split or by_gear or tabled):
        return (
            f"Several columns could be the catch: {listed(catches)}. Choose one with --catch, "
            "by its name or number, or repeat --catch to add them."
        )
    if discards and all(is_landings(column.header) for column in catches):
        return catches + discards
    if discards:
        note(
            f"{listed(discards)} is not added, since the catch may include it. To add it, "
            "repeat --catch."
        )
    return catches


def check_units(parts: list[Column]) -> str | None:
    """Weights can be converted. Numbers of fish, and thousands of something unnamed, cannot."""
    units = [
        "weight" if kilograms(c.unit) else "number" if pieces(c.unit) else multiple_of(c.unit)
        for c in parts
    ]
    if len(set(units) - {1.0}) > 1 or (
        "number" in units and any(c.kind == "biomass" for c in parts)
    ):
        return f"{listed(parts)} seem to be in different units. Convert one of them."
    return None


def catch_scales(parts: list[Column]) -> dict[Column, float]:
    """What brings each column to the unit of the first that names one."""
    sizes = {column: kilograms(column.unit) or pieces(column.unit) for column in parts}
    first = next(filter(None, sizes.values()), 1.0)
    return {column: (size or first) / first for column, size in sizes.items()}


def read_catch(
    parts: list[Column],
    lines_of: Callable[[Column], dict[int, Line]],
    fill_gaps: int,
    notes: list[str],
) -> tuple[dict[int, float], dict[str, dict[int, float]]]:
    """A stock's catch in every year from its first to its last, and each part of it."""
    label, unknown = parts[0].table.sheet.label, set[int]()
    found = []
    for column, scale in catch_scales(parts).items():
        own = _part(column, lines_of(column), fill_gaps, unknown)
        found.append({year: scale * weight for year, weight in own.items()})
        if scale != 1:
            notes.append(f"{column.name} is multiplied by {scale:,.6g}, to be in the catch's unit.")
    catch = {
        year: sum(part.get(year, 0) for part in found)
        for year in sorted(set().union(*found) - unknown)
    }
    if not any(catch.values()):
        raise InputError(f"{label}: has no catch above zero, so nothing sets the stock's size.")
    for column, part in zip(parts, found, strict=True):
        blank = [year for year in catch if part and min(part) < year and year not in part]
        if blank:
            notes.append(
                f"{column.name} is blank in {some_years(blank)}, and counts there as zero."
            )
    lines = {
        year: (column, line)
        for column in reversed(parts)
        for year, line in lines_of(column).items()
    }
    if blank := [year for year in sorted(lines) if not min(catch) <= year <= max(catch)]:
        notes.append(f"Catch is blank in {', '.join(map(str, blank))}, at an end of the series.")
    _drop_unfinished(catch, lines, notes)
    for before, after in pairwise(list(catch)):
        gap = range(before + 1, after)
        if len(gap) > fill_gaps:
            advice = (
                "The model needs every year's catch. Write 0 for a closed year, or interpolate an "
                f"unknown one with --fill-gaps {len(gap)}"
            )
            if gap[0] in lines:
                raise lines[gap[0]][0].fault(lines[gap[0]][1], f"which leaves a gap. {advice}")
            column, line = lines[after]
            raise InputError(
                f"{column.table.place_of(line)}: the year {gap[0]} is missing, so catch has a gap "
                f"from {before} to {after}. {advice}."
            )
        for year in gap:
            catch[year] = catch[before] + (catch[after] - catch[before]) * (year - before) / (
                after - before
            )
            notes.append(
                f"The catch of {year} is unknown, and is interpolated as {catch[year]:,.6g}."
            )
    return dict(sorted(catch.items())), {c.name: own for c, own in zip(parts, found, strict=True)}


def some_years(years: list[int]) -> str:
    return f"{years[0]}" + (
        f" and {len(years) - 1} more years"
        if len(years) > 2
        else "".join(f" and {y}" for y in years[1:])
    )


def _part(
    column: Column, lines: dict[int, Line], fill_gaps: int, unknown: set[int]
) -> dict[int, float]:
    found = {}
    for year, line in sorted(lines.items()):
        cell = at(line[1], column.place)
        is_word = (
            isinstance(cell, str)
            and not isinstance(cell, Uncalculated)
            and not is_missing(cell)
            and not readings(cell)
        )
        if is_word and not fill_gaps:
            raise column.fault(
                line,
                "which is not a number. Correct it, or interpolate an unknown catch with "
                "--fill-gaps 1",
            )
        value = None if is_word else column.number(line)
        if value is not None and value < 0:
            raise column.fault(line, "but it cannot be negative; write 0 for a closed year")
        if is_word:
            unknown.add(year)
        elif value is not None:
            found[year] = value
    for year in missing_codes(found):
        if not fill_gaps:
            raise column.fault(
                lines[year],
                "which looks like a code for a missing value. Correct it, or interpolate it "
                "with --fill-gaps 1",
            )
        unknown.add(year)
    return found


def missing_codes(by_year: dict[int, float]) -> list[int]:
    """The years with a value such as 9999 or -99 that is far from all the others."""
    coded = {y for y, x in by_year.items() if re.fullmatch(r"-?99+(\.9+)?", f"{x:.10g}")}
    largest = max((x for year, x in by_year.items() if year not in coded), default=0)
    far = 2 if len(coded) > 1 else 4
    return [
        year for year in sorted(coded) if by_year[year] < 0 or by_year[year] > far * largest > 0
    ]


def _drop_unfinished(
    catch: dict[int, float], lines: dict[int, tuple[Column, Line]], notes: list[str]
) -> None:
    """Part of a year, or a year that has only a quota so far, would pass for light fishing."""
    for year in list(catch):
        column, line = lines[year]
        remark = year_remark(at(line[1], column.table.year))
        if _PART_YEAR.search(remark) and year < max(catch):
            raise column.fault(line, "which is only part of a year. Give the whole year's catch")
    last = max(catch)
    column, (_, cells) = lines[last]
    remark = year_remark(at(cells, column.table.year))
    others = [
        c
        for c in column.table.columns
        if c.place not in (column.place, column.table.year, column.table.stock)
    ]
    filled = [c for c in others if not is_missing(at(cells, c.place))]
    quotas = [c for c in filled if c.kind is None and any(readings(at(cells, c.place)).values())]
    is_planned = (
        not catch[last]
        and quotas
        and not any(c.kind in ("index", "biomass", "effort") for c in filled)
    )
    said = _PART_YEAR.search(remark) or any(_UNFINISHED.search(text_of(cell)) for cell in cells)
    if len(catch) > 1 and (said or is_planned):
        del catch[last]
        why = "covers only part of the year" if said else f"has no catch yet, only {listed(quotas)}"
        notes.append(f"Catch ends in {last - 1}: the row for {last} {why}.")
        return
    recent = [catch[year] for year in range(last - 3, last) if year in catch]
    if recent and catch[last] < 0.3 * min(recent):
        notes.append(
            f"The catch of {last} is far below the years before. Delete it if that year is "
            "not over."
        )
