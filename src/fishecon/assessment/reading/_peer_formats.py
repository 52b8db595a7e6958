"""Other tools' and agencies' tables, whose headers mean something of their own."""

from dataclasses import replace

from fishecon.tables._cells import Cell, at, read_year, readings, text_of
from fishecon.tables._header_words import column_name
from fishecon.tables._sheets import Sheet
from fishecon.tables._table import Table
from fishecon.tables._units import kilograms

_SS_ERRORS = {"se_log", "stderr", "se", "err", "log_se", "std_in"}


def with_spict_times(sheet: Sheet) -> Sheet:
    """SPiCT's ``timeC`` starts each catch's year, so a survey's date counts from there."""
    names = [
        column_name(text_of(cell)).replace("_", "") for _, cells in sheet.rows[:1] for cell in cells
    ]
    if "timec" not in names:
        return sheet
    starts = (read_year(at(cells, names.index("timec"))) for _, cells in sheet.rows[1:])
    shares = {round(start % 1, 6) for start in starts if start}
    if len(shares) != 1 or not (share := shares.pop()):
        return sheet

    def shifted(name: str, cell: Cell) -> Cell:
        time = read_year(cell) if name.startswith("time") else None
        return round(time - share, 6) if time else cell

    rows = [
        (n, [shifted(text_of(at(list(names), i)), c) for i, c in enumerate(cells)])
        for n, cells in sheet.rows
    ]
    note = f"timeC starts each year at {share:g}, so the surveys are timed from there."
    return replace(sheet, rows=rows, notes=(*sheet.notes, note))


def as_our_own(table: Table) -> Table:
    places = {column_name(column.header): column.place for column in table.columns}
    fleet = places.get("index", places.get("fleet", places.get("flt")))
    if "obs" in places and fleet is not None and _SS_ERRORS & set(places):
        return _stock_synthesis(table, places, fleet)
    if {"time_period", "obs_value", "unit"} <= set(places):
        return _sdmx(table, places)
    return table


def _stock_synthesis(table: Table, places: dict[str, int], fleet: int) -> Table:
    """Its CPUE table: ``index`` numbers the fleet, and a negative one takes the row out."""
    codes = [next(iter(readings(at(cells, fleet)).values()), 0.5) for _, cells in table.rows]
    if any(code % 1 for code in codes):
        return table
    month, rows = places.get("month"), []
    for code, (number, cells) in zip(codes, table.rows, strict=True):
        if code > 0 and not text_of(at(cells, table.year)).startswith("-"):
            own = [*cells[:fleet], f"fleet {code:g}", *cells[fleet + 1 :]]
            if month is not None and (when := readings(at(cells, month)).get("point")):
                own[month] = (when - 1) / 12  # month 7 is the first of July
            rows.append((number, own))
    if len(rows) < len(table.rows):
        table.note(
            "Rows with a negative year or fleet are left out, as Stock Synthesis leaves them."
        )
    names = {fleet: "fleet", places["obs"]: "index", month: "timing", places.get("seas"): ""}
    keys = {
        table.headers[at]: f"read as {name}" if name else "not used"
        for at, name in names.items()
        if at is not None
    }
    table.note(
        f"{table.sheet.file} is read as Stock Synthesis's CPUE table, in which obs is the index."
    )
    headers = [names.get(place, header) for place, header in enumerate(table.headers)]
    return replace(table, headers=headers, rows=rows, keys=table.keys | keys)


def _sdmx(table: Table, places: dict[str, int]) -> Table:
    """As Eurostat exports it. The rows whose unit is a weight are the catch."""
    rows = [line for line in table.rows if kilograms(text_of(at(line[1], places["unit"])))]
    if not rows:
        return table
    if len(rows) < len(table.rows):
        table.note(f"{table.sheet.file}: the rows whose unit is no weight are left out.")
    codes = {place: None for name, place in places.items() if name != "obs_value"}
    return replace(table, rows=rows, kinds={**codes, places["obs_value"]: "catch"})
