"""Give an official assessment's table what the reader needs: its reference points, and a catch."""

import re
from collections.abc import Sequence
from dataclasses import replace

from fishecon.assessment._options import Reading
from fishecon.assessment.reading._header_roles import is_only_a_weight
from fishecon.assessment.reading._official_columns import (
    compact,
    is_point,
    is_series,
    official_columns,
)
from fishecon.support._errors import InputError
from fishecon.tables._cells import Cell, at, readings, text_of
from fishecon.tables._header_words import year_rank
from fishecon.tables._sheets import Sheet
from fishecon.tables._table import Column, Dialect, Table

RELATIVE_CATCH = "catch / MSY"
_KEYS = (("assessmentkey",), ("stockkeylabel", "fishstock", "stock", "stockid", "stockcode"))


def with_column(table: Table, header: str, cells: Sequence[Cell]) -> Table:
    """Any cells beyond the header stay last, where the reader will find fault with them."""
    width = max(len(table.headers), table.width)
    rows = [
        (number, [*own[:width], *[""] * (width - len(own)), cell, *own[width:]])
        for (number, own), cell in zip(table.rows, cells, strict=True)
    ]
    headers = [*table.headers, *[""] * (width - len(table.headers)), header]
    return replace(table, headers=headers, rows=rows, width=width + 1)


def with_catch(table: Table, header: str, cells: Sequence[Cell]) -> Table:
    wider = with_column(table, header, cells)
    return replace(wider, kinds={**wider.kinds, len(wider.headers) - 1: "catch"})


def by_compact_name(table: Table) -> dict[str, Column]:
    return {compact(column.header): column for column in reversed(table.columns)}


def parsed(column: Column) -> list[Cell]:
    """Its numbers. A cell that is none stays as it is, to be a fault of its own stock alone."""
    found: list[Cell] = []
    for line, cell in zip(column.table.rows, column.cells, strict=True):
        try:
            number = column.number(line)
        except InputError:
            found.append(cell)
        else:
            found.append("" if number is None else number)
    return found


def points_table(sheet: Sheet, dialect: Dialect) -> Table | None:
    """A sheet of reference points, with a row for each assessment and none for each year."""
    top = [[text_of(cell) for cell in cells] for _, cells in sheet.rows[:30]]
    place = next((n for n, texts in enumerate(top) if any(map(is_point, texts))), None)
    if place is None or any(readings(text) for text in top[place] if text):
        return None
    for text in {text for texts in top for text in texts if len(text) < 30}:
        if is_series(text) or year_rank(text) == 3 or dialect.kind_of(text) == "catch":
            return None
    names = [compact(header) for header in top[place]]
    key = next((names.index(name) for own in _KEYS for name in own if name in names), 0)
    return Table(sheet, top[place], key, sheet.rows[place + 1 :], dialect)


def _key(cell: Cell) -> str:
    return re.sub(r"\W", "", text_of(cell).casefold().removesuffix(".0"))


def with_points(table: Table, points: Table) -> Table:
    """Joined on the assessment's key, or else on the stock. One row needs neither."""
    own, theirs = by_compact_name(table), by_compact_name(points)
    if not any(is_series(column.header) for column in table.columns):
        return table
    keys = [
        [side[name] for name in names if name in side] for names in _KEYS for side in (own, theirs)
    ]
    places: list[int | None] = [0] * len(table.rows)
    if pair := next((two for two in (keys[:2], keys[2:]) if all(two)), None):
        known: dict[str, int] = {}
        for place, (line, cell) in enumerate(zip(points.rows, pair[1][0].cells, strict=True)):
            if points.rows[known.setdefault(_key(cell), place)][1] != line[1]:
                raise InputError(
                    f"{points.place_of(line)}: {pair[1][0].header} {text_of(cell)[:40]!r} has "
                    "other reference points in an earlier row. Keep one row for each."
                )
        places = [known.get(_key(cell)) for cell in pair[0][0].cells]
    elif len(points.rows) != 1:
        if points.sheet.file == table.sheet.file:  # a workbook's other sheet may be anything
            return table
        raise InputError(
            f"{points.sheet.label}: has no column `stock` or `AssessmentKey` in common with "
            f"{table.sheet.file}, to say whose reference points these are."
        )
    for role, column in official_columns(points.columns).items():
        if compact(column.header) not in own:
            cells = column.cells if role == "coverage" else parsed(column)
            table = with_column(
                table, column.header, ["" if n is None else cells[n] for n in places]
            )
    table.note(f"The reference points are from {points.sheet.file}.")
    return table


def with_ratios_as_catch(tables: list[Table], reading: Reading) -> list[Table]:
    """Without a catch, B / B_MSY times F / F_MSY gives it as a share of MSY."""
    if reading.catch or len(tables) > 1:
        return tables
    (table,) = tables
    names, found = by_compact_name(table), official_columns(table.columns)
    others = [column for column in table.columns if column not in found.values()]
    if not found or any(c.kind == "catch" or is_only_a_weight(c.header) for c in others):
        return tables
    if total := names.get("tc", names.get("tl")):  # RAM Legacy's total catch, or landings
        return [replace(table, kinds={**table.kinds, total.place: "catch"})]
    if not {"status", "pressure"} <= found.keys():
        return tables
    pairs = zip(parsed(found["status"]), parsed(found["pressure"]), strict=True)
    products = [b * f if isinstance(b, float) and isinstance(f, float) else "" for b, f in pairs]
    return [with_catch(table, RELATIVE_CATCH, products)]


def cell_of(column: Column | None, cells: list[Cell]) -> str:
    return text_of(at(cells, column.place)) if column else ""
