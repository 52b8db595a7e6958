"""Find the tables among a sheet's titles and notes: down, across or side by side."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from fishecon.support._errors import InputError
from fishecon.tables._cells import (
    Cell,
    Uncalculated,
    at,
    is_missing,
    read_year,
    readings,
    text_of,
)
from fishecon.tables._header_words import column_name, names_a_time, words, year_rank
from fishecon.tables._sheets import MOST_COLUMNS, Line, Sheet, too_many
from fishecon.tables._table import Dialect, Table, uncalculated

_TIMES = {"timing", "month", "year", "yr", "time", "of", "for"}
_HEADER_DEPTH, _TITLE_DEPTH = 4, 200
_SUMMARY = re.compile(
    r"(grand |sub)?total|sum|mean|av(era)?ge?|median|min|max|all|source|note|[*#]", re.I
)


def _are_years(cells: list[Cell]) -> bool:
    """Whether these are mostly successive calendar years, whatever their header says."""
    years = [read_year(cell) for cell in cells if not is_missing(cell)]
    dated = [int(year) for year in years if year and year >= 1600]
    steps = [abs(b - a) <= 3 for a, b in pairwise(dated)]
    return len(set(dated)) >= 3 and len(dated) > 0.8 * len(years) and sum(steps) > 0.7 * len(steps)


def _find_header(rows: list[Line], dialect: Dialect) -> tuple[int, int, int] | None:
    """The header's row, the first row of data, and the column of years."""

    def rank(cell: Cell) -> int:
        header, named = text_of(cell), dialect.year
        is_named = named and column_name(header) == column_name(named)
        return 4 if is_named else dialect.year_rank(header)

    for top, (_, cells) in enumerate(rows[:_TITLE_DEPTH]):
        if sum(cell != "" for cell in cells) < 2:
            continue
        for place in sorted(range(len(cells)), key=lambda i: -rank(cells[i])):
            if not rank(cells[place]):
                break
            for first, (_, below) in enumerate(rows[top + 1 : top + 1 + _HEADER_DEPTH], top + 1):
                if read_year(year := at(below, place)) is not None or isinstance(
                    year, Uncalculated
                ):
                    return top, first, place
                is_comment = text_of(cells[0]).startswith("#") and rank(year)
                if is_comment or any(text_of(cell) == text_of(cells[place]) for cell in below):
                    break  # the real header is still to come
    # A data frame saved with its years as row names leaves their header blank.
    if len(rows) > 3 and rows[0][1][0] == "" and _are_years([cells[0] for _, cells in rows[1:40]]):
        return 0, 1, 0
    return None


def _with_row_names(sheet: Sheet) -> list[Line]:
    """R writes no header above its row names, which leaves every other one a place to the left."""
    (number, header), *body = sheet.rows or [(0, [])]
    if not sheet.delimiter or {len(cells) for _, cells in body} != {len(header) + 1}:
        return sheet.rows
    places = [1 + i for i, cell in enumerate(header) if year_rank(text_of(cell))] or [0]
    shifted = any(_are_years([cells[place] for _, cells in body[:40]]) for place in places)
    return [(number, ["", *header]), *body] if shifted else sheet.rows


def _transposed(rows: list[Line]) -> list[Line] | None:
    """If the years run across, as DLMtool has them: a line for each column."""
    for top, (_, cells) in enumerate(rows[:_TITLE_DEPTH]):
        dates = [(i, year) for i, cell in enumerate(cells) if (year := read_year(cell)) is not None]
        steps = [b - a for (_, a), (_, b) in pairwise(dates)]
        if len(dates) < 6 or set(steps) not in ({1}, {-1}):
            continue
        if dates[0][1] < 1600 and not year_rank(text_of(cells[0])):
            continue
        start = dates[0][0]
        others = [c for _, c in rows[:top] + rows[top + 1 :] if start and c[0] != ""]
        series = [c for c in others if sum(bool(readings(x)) for x in c[start:]) >= 3]
        names = [" ".join(map(text_of, c[:start])).strip() for c in series]
        # FishStatJ puts a column of flags after each year.
        step = 2 if {b - a for (a, _), (b, _) in pairwise(dates)} == {2} else 1
        columns = [
            (i + 1, [cells[i], *(at(c, i) for c in series)]) for i in range(start, len(cells), step)
        ]
        return [(start, ["year", *names]), *columns] if series else None
    return None


def _headers(parts: list[list[Cell]]) -> list[str]:
    """Join the rows of a header. A merged cell also stands over the named columns to its right."""
    width = max(map(len, parts))
    grid = [[text_of(at(cells, i)) for i in range(width)] for cells in parts]
    for upper, lower in pairwise(grid):
        for i in range(1, width):
            if not upper[i] and lower[i] and lower[i - 1] and not year_rank(upper[i - 1]):
                upper[i] = upper[i - 1]
    return [" ".join(" ".join(column).split()) for column in zip(*grid, strict=True)]


def find_tables(sheet: Sheet, dialect: Dialect) -> list[Table]:
    """None, if the sheet has no years."""
    rows, axis = _with_row_names(sheet), "row"
    across = _transposed(rows)
    head = _find_header(rows, dialect)
    # Under `Year`, the next row's label is no year. So a header that is found wins.
    if across and not head:
        rows, axis, head = across, "column", (0, 1, 0)
    if not head:
        return []
    if sheet.problem:
        raise InputError(sheet.problem)
    top, first, year = head
    while first > top + 1 and any(map(readings, rows[first - 1][1])):
        first -= 1  # numbers make it a row of data with a bad year, and not more of the header
    start = top
    # A year headed in the lower row of two leaves the groups' names in the row above.
    if (
        top
        and rows[top - 1][0] == rows[top][0] - 1
        and _spans_groups(rows[top - 1][1], rows[top][1], year, dialect)
    ):
        start -= 1
    headers = _headers([cells for _, cells in rows[start:first]])
    headers[year] = headers[year] or "year"
    if axis == "row" and len(headers) > MOST_COLUMNS:
        raise InputError(too_many(sheet.label, "columns", MOST_COLUMNS))
    whole = Table(sheet, headers, year, rows[first:], dialect, list(sheet.notes), axis)
    whole.width = dict(sheet.widths).get(rows[first - 1][0], 0) if axis == "row" else 0
    stray = [n for n, cells in whole.rows if any(map(readings, cells[len(headers) :]))]
    if stray and axis == "row":
        whole.note(f"{sheet.file}: numbers under no header are not used, from row {stray[0]}.")
    tables = [replace(table, rows=_body(table, rows[top][1])) for table in _side_by_side(whole)]
    kept = {number for table in tables for number, _ in table.rows}
    if ignored := sorted({number for number, _ in whole.rows} - kept):
        whole.note(
            f"{sheet.file}: {axis}s taken as notes, not data: {len(ignored)}, from {axis} "
            f"{ignored[0]}."
        )
    if hidden := sorted(kept & sheet.hidden_rows) if axis == "row" else []:
        whole.note(
            f"{sheet.file}: hidden rows are used as data: {len(hidden)}, from row {hidden[0]}."
        )
    return tables


def _spans_groups(above: list[Cell], header: list[Cell], year: int, dialect: Dialect) -> bool:
    named = [i for i, cell in enumerate(above) if cell != ""]
    is_text = all(isinstance(above[i], str) and len(words(text_of(above[i]))) <= 3 for i in named)
    return (
        is_text
        and year < named[0]
        and named[-1] < len(header)
        and any(dialect.kind_of(text_of(above[i])) for i in named)
    )


def _changes(values: Sequence[object]) -> int:
    return sum(one != other for one, other in pairwise(values))


def _side_by_side(table: Table) -> list[Table]:
    """A further column of years, if they differ from the first's, dates the columns beside it."""
    starts, headers = [table.year], list(table.headers)
    for column in table.columns:
        if (
            column.place == table.year
            or not names_a_time(column.header)
            or not _are_years(column.cells[:400])
        ):
            continue
        if all(column.present) and 4 * _changes(column.cells) < _changes(table.years):
            continue  # it dates whole blocks of rows, such as editions of the table
        pairs = zip(table.years, map(read_year, column.cells), strict=True)
        if any(own is not None and int(own) != main for main, own in pairs):
            starts.append(column.place)
        elif year_rank(column.header) and not any((read_year(c) or 0) % 1 for c in column.cells):
            headers[column.place] = ""  # the same years again
    if len(starts) == 1:
        return [replace(table, headers=headers)]
    times = [
        c.place
        for c in table.columns
        if c.place in starts or (names_a_time(c.header) and _are_years(c.cells[:400]))
    ]

    def owner(place: int) -> int:
        """The years that share its name, as timeI and obsI do, or else the nearest to its left."""
        own = set(words(table.headers[place]))
        hints = {t: {w for w in words(table.headers[t]) if w not in _TIMES} for t in times}
        named = sorted(
            (t for t in times if hints[t] and own >= hints[t]), key=lambda t: -len(hints[t])
        )
        found = (
            place
            if place in times
            else next(iter(named), max((t for t in times if t < place), default=times[0]))
        )
        return found if found in starts else table.year

    owners, tables = [owner(place) for place in range(len(headers))], []
    for start in starts:
        mine = [place == start for place in owners]
        rows = [
            (n, [c if kept else "" for c, kept in zip(cells, mine, strict=False)])
            for n, cells in table.rows
        ]
        rows = [line for line in rows if not all(map(is_missing, line[1]))]
        names = [header * kept for header, kept in zip(headers, mine, strict=True)]
        tables.append(replace(table, headers=names, year=start, rows=rows))
    return tables


def _body(table: Table, header: list[Cell]) -> list[Line]:
    """The rows of data. One with a bad year stays, so that it is reported and not lost."""
    rows, years, year = table.rows, table.years, table.year
    for _, cells in rows:
        if isinstance(cell := at(cells, year), Uncalculated) and not _SUMMARY.match(
            text_of(cells[0])
        ):
            raise uncalculated(table.sheet, cell)
    least = 1000 if next(found for found in years if found is not None) >= 1000 else 0
    last = max(i for i, found in enumerate(years) if found is not None and found >= least)

    def is_note(cells: list[Cell]) -> bool:
        label = text_of(next(cell for cell in cells if cell != ""))
        summary = _SUMMARY.match(text_of(at(cells, year)) or label)
        return bool(cells == header or summary or not any(map(readings, cells)))

    while last + 1 < len(rows) and rows[last + 1][0] == rows[last][0] + 1:
        if is_note(rows[last + 1][1]):
            break
        last += 1
    kept = zip(rows[: last + 1], years, strict=False)
    return [line for line, found in kept if found is not None or not is_note(line[1])]
