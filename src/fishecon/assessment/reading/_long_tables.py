"""Bring a table with several rows a year to one: by stock, by fleet or series, and by period."""

import statistics
from collections import Counter, defaultdict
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
from fishecon.support._errors import InputError
from fishecon.tables._cells import Cell, at, read_year, text_of
from fishecon.tables._header_words import words
from fishecon.tables._named_columns import MOST_SERIES, by_name
from fishecon.tables._sheets import Line, too_many
from fishecon.tables._table import Column, Table

MOST_STOCKS = 2000
_ADDED = ("catch", "discards", "effort")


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
    texts = [c for c in own if not c.has_numbers and not PERIODS & set(words(c.header))]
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


def _by_year(table: Table, period: Column, reading: Reading) -> Table:
    """Add catches and effort over each year, and average the rest."""
    years: dict[Hashable, list[Line]] = defaultdict(list)
    for key, line in zip(_keys(table), table.rows, strict=True):
        years[key].append(line)
    numeric = [c for c in _others(table) if c.has_numbers and c is not period]
    named = [by_name(name, "", numeric, False) for name in (*reading.catch, reading.effort or "")]
    added = [
        c
        for c in numeric
        if c.kind in _ADDED or c in named or (c.kind == "cost" and is_total(c.header))
    ]
    if not added and not any(c.kind for c in numeric):
        return table
    usual, last = (
        Counter(map(len, years.values())).most_common(1)[0][0],
        max(filter(None, table.years)),
    )
    rows = []
    for lines in years.values():
        year, cells = (
            read_year(at(lines[0][1], table.year)),
            [*lines[0][1], *[""] * len(table.headers)],
        )
        if len({at(line[1], period.place) for line in lines}) < len(lines):
            rows += lines  # a period is repeated, which is reported with its rows
            continue
        for column in numeric:
            found = [x for x in map(column.number, lines) if x is not None]
            if column in added and 0 < len(found) < usual and year is not None:
                found = found if int(year) < last else []
                table.note(
                    f"{column.name} lacks part of {int(year)}, "
                    + ("which is taken as zero." if found else "so that year is left out.")
                )
            total: Cell = sum(found) if column in added else statistics.fmean(found or [0])
            cells[column.place] = total if found else ""
        cells[table.year] = cells[table.year] if year is None else float(int(year))
        rows.append((lines[0][0], cells[: len(table.headers)]))
    table.note(
        f"Each year has a row for each {period.header}. Catch and effort are added, and the "
        "rest averaged."
    )
    is_own = period.place != table.year
    headers = [
        "" if is_own and place == period.place else h for place, h in enumerate(table.headers)
    ]
    return replace(
        table,
        headers=headers,
        rows=rows,
        keys=table.keys | {period.header: "part of the year"} if is_own else table.keys,
    )


def one_row_a_year(tables: list[Table], reading: Reading) -> list[Table]:
    """Tables with their stock columns found. Any year still repeated is a fault, reported later."""
    found, has_stocks = [], False
    for table in sorted(tables, key=lambda table: not _has_catch(table)):
        if column := _stock_column(table, reading, has_stocks):
            has_stocks, table.stock = True, column.place
            if len(set(column.cells)) > MOST_STOCKS:
                raise InputError(too_many(table.sheet.label, "stocks", MOST_STOCKS))
    for table in tables:
        key = _group_column(table, reading)
        for part in _split(table, key) if key else [table]:
            inner = _group_column(part, reading) if key and _repeats(_keys(part)) else None
            for piece in _split(part, inner) if inner else [part]:
                piece.group = f"{part.group} {piece.group}" if inner else piece.group
                period = _period_column(piece) if _repeats(_keys(piece)) else None
                found.append(_by_year(piece, period, reading) if period else piece)
    if reading.fleet and not any(table.group for table in found):
        by_name(reading.fleet, "--fleet", [c for table in tables for c in _others(table)])
    return found
