"""Bring a table with several rows a year to one: by stock, by fleet or series, and by period."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace

from fishecon.assessment._options import Reading
from fishecon.assessment.reading._header_roles import (
    FLEETS,
    GROUP_NAMES,
    PERIODS,
    STOCK_NAMES,
    VALUES,
    is_total,
    kind_of,
)
from fishecon.assessment.reading._periods import by_year
from fishecon.support._errors import InputError
from fishecon.tables._cells import Cell, at, is_missing, read_year, text_of
from fishecon.tables._header_words import words
from fishecon.tables._named_columns import MOST_SERIES, by_name
from fishecon.tables._sheets import Line, too_many
from fishecon.tables._table import Column, Table
from fishecon.tables._units import kilograms, pieces

MOST_STOCKS = 2000
_NO_GROUPS = {"currency"}
_EDITIONS = {"assessment", "assess", "vintage", "edition", "version"}


def _repeats(keys: Sequence[Hashable]) -> bool:
    """More than a slip of the hand would."""
    return len(set(keys)) < 0.9 * len(keys) and len(keys) - len(set(keys)) > 2


def _keys(table: Table, *more: Column) -> list[Hashable]:
    stocks = (
        [[at(cells, table.stock) for _, cells in table.rows]] if table.stock is not None else []
    )
    return list(zip(table.years, *stocks, *(column.cells for column in more), strict=True))


def _others(table: Table) -> list[Column]:
    return [column for column in table.columns if column.place not in (table.year, table.stock)]


def _has_catch(table: Table) -> bool:
    return any(column.kind == "catch" for column in table.columns)


def _is_of_values(table: Table) -> bool:
    """Whether one column holds every number, and another says what each is."""
    numeric = [column for column in _others(table) if column.has_numbers]
    return any(set(words(column.header)) <= VALUES for column in numeric) and not _has_catch(table)


def _stock_column(table: Table, reading: Reading, in_others: bool) -> Column | None:
    own = _others(table)
    if reading.stock:
        return by_name(reading.stock, "--stock", own)
    fleet = by_name(reading.fleet or "", "--fleet", own, required=False)
    named = {" ".join(words(c.header)): c for c in reversed(own) if c is not fleet}
    repeats = _repeats(table.years)
    for name in STOCK_NAMES:
        column = named.get(name)
        if column and (
            not column.has_numbers or repeats or len(set(column.cells)) <= len(table.rows) / 4
        ):
            return column
    groups = {name: named[name] for name in GROUP_NAMES if name in named}
    varied = [name for name, column in groups.items() if len(set(column.cells)) > 1]
    if len(groups) > 1 and varied in (["fishery"], ["name"]):
        return None  # they are parts of the one species or area
    if varied and repeats and (in_others or _has_catch(table) or _is_of_values(table)):
        column = groups[varied[0]]
        if any(kind_of(text_of(cell)) for cell in set(column.cells)) and _is_of_values(table):
            return None
        table.note(
            f"Each {column.header} is assessed as a stock of its own. If they are parts of one, "
            f"use --fleet {column.header}."
        )
        return column
    return None


def _group_column(table: Table, reading: Reading) -> Column | None:
    """The column that names each row's fleet, survey or kind of value."""
    own = _others(table)
    if reading.fleet and (column := by_name(reading.fleet, "--fleet", own, required=False)):
        return column
    rows = len(set(_keys(table)))
    fleets = [c for c in own if FLEETS & set(words(c.header)) and len(words(c.header)) <= 2]
    if not _repeats(_keys(table)):
        # One survey may follow another in the same column, on a scale of its own.
        surveys = [
            c
            for c in fleets
            if not c.has_numbers and any(o.kind == "index" and o.has_numbers for o in own)
        ]
        return next((c for c in surveys if 1 < len(set(c.cells) - {""}) <= rows / 4), None)
    texts = [
        c for c in own if not c.has_numbers and not (PERIODS | _NO_GROUPS) & set(words(c.header))
    ]
    coded = [c for c in fleets if not c.has_numbers or c.kind is None]
    useful = [c for c in (*coded, *texts) if len(set(_keys(table, c))) > 1.1 * rows]
    return max(useful, key=lambda c: len(set(_keys(table, c))), default=None)


def _split(table: Table, key: Column) -> list[Table]:
    groups: dict[str, list[Line]] = defaultdict(list)
    for line, cell in zip(table.rows, key.cells, strict=True):
        groups[text_of(cell)].append(line)
        if len(groups) > 3 * MOST_SERIES:
            raise InputError(too_many(table.sheet.label, f"names in {key.header}", 3 * MOST_SERIES))
    of_values, tables = _is_of_values(table), []
    units = next(
        (c.place for c in table.columns if words(c.header) in (("unit",), ("units",))), None
    )
    for name, rows in groups.items():
        headers = ["" if place == key.place else h for place, h in enumerate(table.headers)]
        named = (
            {text_of(at(cells, units)) for _, cells in rows} - {""} if units is not None else set()
        )
        if of_values and table.stock is None and len({unit.casefold() for unit in named}) > 1:
            raise InputError(
                f"{table.sheet.label}: {table.headers[units or 0]} gives {name!r} in "
                f"{' and '.join(sorted(named)[:3])}. Give it in one unit."
            )
        unit = text_of(at(rows[0][1], units)) if units is not None else ""
        for column in _others(table) * of_values:
            if set(words(column.header)) <= VALUES:
                headers[column.place] = f"{name} ({unit})" if unit else name
        keys = {**table.keys, key.header: "what each row holds" if of_values else "fleet or series"}
        tables.append(
            replace(table, headers=headers, rows=rows, group=name or "unnamed", keys=keys)
        )
    return tables


def _period_column(table: Table) -> Column | None:
    """What tells a year's rows apart: a quarter or month, or a date in the column of years."""
    (dates,) = (column for column in table.columns if column.place == table.year)
    periods = [c for c in _others(table) if PERIODS & set(words(c.header)) and c.kind != "effort"]
    return next((c for c in (*periods, dates) if not _repeats(_keys(table, c))), None)


def _latest_edition(table: Table) -> Table:
    """Of each stock's assessments, if the table holds several."""
    editions = [
        c
        for c in _others(table)
        if _EDITIONS & set(words(c.header)) and all(map(read_year, c.cells))
    ]
    if not editions or not _repeats(_keys(table)):
        return table
    column, latest = editions[0], dict[Hashable, float]()
    stocks = [None if table.stock is None else at(cells, table.stock) for _, cells in table.rows]
    dated = list(zip(stocks, (read_year(cell) or 0 for cell in column.cells), strict=True))
    for stock, year in dated:
        latest[stock] = max(latest.get(stock, 0), year)
    table.note(f"Only the rows of the latest {column.header} are used.")
    return replace(
        table,
        rows=[
            line
            for line, (stock, year) in zip(table.rows, dated, strict=True)
            if year == latest[stock]
        ],
        headers=[header * (place != column.place) for place, header in enumerate(table.headers)],
        keys=table.keys | {column.header: "which assessment"},
    )


def _in_one_unit(table: Table) -> Table:
    """A column of units describes the catch. Each stock's is brought to that of its first row."""
    units = next((c for c in table.columns if words(c.header) in (("unit",), ("units",))), None)
    weights = [c for c in table.columns if c.kind in ("catch", "discards") and c.has_numbers]
    if not units or not weights:
        return table
    first, rows = dict[Cell, str](), []
    for line, cell in zip(table.rows, units.cells, strict=True):
        if (unit := text_of(cell)) and any(not is_missing(at(line[1], c.place)) for c in weights):
            usual = first.setdefault("" if table.stock is None else at(line[1], table.stock), unit)
            sizes = next(
                (own for size in (kilograms, pieces) if all(own := [size(unit), size(usual)])), None
            )
            if not sizes and unit.casefold() != usual.casefold():
                raise units.fault(
                    line, f"but an earlier row has {usual!r}. Give all catch in one unit"
                )
            if sizes and (scale := (sizes[0] or 1) / (sizes[1] or 1)) != 1:
                table.note(f"Catch in {unit} is converted to {usual}, as {units.header} says.")
                scaled = {c.place: scale * x for c in weights if (x := c.number(line)) is not None}
                line = line[0], [scaled.get(place, own) for place, own in enumerate(line[1])]
        rows.append(line)
    shared = set(first.values())
    named = {
        c.place: f"({unit})"
        for c in weights
        for unit in shared
        if len(shared) == 1 and not kilograms(c.header)
    }
    return replace(table, rows=rows, units=table.units | named)


def _without_strata(parts: list[Table]) -> list[Table]:
    """An index's total, such as VAST's `All_areas`, already holds its strata."""
    totals = [part for part in parts if is_total(part.group)]
    if len(totals) != 1 or len(parts) < 2 or _has_catch(parts[0]) or _is_of_values(parts[0]):
        return parts
    totals[0].note(f"Only {totals[0].group} is used, since the other rows are parts of it.")
    return totals


def one_row_a_year(tables: list[Table], reading: Reading) -> list[Table]:
    """Tables with their stock columns found. Any year still repeated is a fault, reported later."""
    found, has_stocks = [], False
    for table in sorted(tables, key=lambda table: not _has_catch(table)):
        if column := _stock_column(table, reading, has_stocks):
            has_stocks, table.stock = True, column.place
            if len(set(column.cells)) > MOST_STOCKS:
                raise InputError(too_many(table.sheet.label, "stocks", MOST_STOCKS))
    for table in map(_in_one_unit, map(_latest_edition, tables)):
        key = _group_column(table, reading)
        for part in _without_strata(_split(table, key)) if key else [table]:
            inner = _group_column(part, reading) if key and _repeats(_keys(part)) else None
            for piece in _split(part, inner) if inner else [part]:
                piece.group = f"{part.group} {piece.group}" if inner else piece.group
                period = _period_column(piece) if _repeats(_keys(piece)) else None
                found.append(by_year(piece, _keys(piece), period, reading) if period else piece)
    if reading.fleet and not any(table.group for table in found):
        by_name(reading.fleet, "--fleet", [c for table in tables for c in _others(table)])
    return found
