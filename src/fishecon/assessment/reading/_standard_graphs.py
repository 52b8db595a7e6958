"""ICES's Standard Graphs export: one assessment of each stock, and one column of its catch."""

from collections import defaultdict
from dataclasses import replace
from statistics import median

from fishecon.assessment._options import Reading
from fishecon.assessment.reading._official_columns import compact, official_columns
from fishecon.assessment.reading._official_tables import (
    by_compact_name,
    cell_of,
    parsed,
    with_catch,
    with_column,
)
from fishecon.tables._cells import Cell, is_missing
from fishecon.tables._table import Column, Table

_CATCH = "total catch"
_PARTS = ("catches", "landings", "discards", "ibc", "unallocatedremovals")
_NO_DATA = (*_PARTS, "officiallandings", "logbook", "custom", "yield")  # for our own fit


def is_standard_graphs(table: Table) -> bool:
    names = by_compact_name(table).keys()
    return bool(names & {"stockkeylabel", "fishstock"} and names & {"assessmentkey", "purpose"})


def from_standard_graphs(table: Table, reading: Reading) -> Table:
    table, stocks = _latest_advice(table)
    names, ignored = by_compact_name(table), {compact(header) for header in reading.ignore}
    spare = {c.place: None for name, c in names.items() if name.startswith(_NO_DATA)}
    used = dict.fromkeys(("assessmentkey", "purpose", "assessmentcomponent"), "which assessment")
    if not reading.catch:
        parts = {name: names[name] for name in _PARTS if name in names.keys() - ignored}
        used |= dict.fromkeys(parts, f"for the {_CATCH}")
        table = with_catch(table, _CATCH, _catches(table, parts, stocks))
    if not reading.stock:
        used |= dict.fromkeys(("stockkeylabel", "fishstock"), "for the stock")
        if not reading.name or len(set(stocks)) > 1:
            table = with_column(table, "stock", stocks)
    keys = {names[name].header: role for name, role in used.items() if name in names}
    keys.pop(reading.stock or "", None)
    return replace(
        table,
        headers=[header * (header not in keys) for header in table.headers],
        keys=table.keys | keys,
        kinds=table.kinds | spare,
        is_export=True,
    )


def _latest_advice(table: Table) -> tuple[Table, list[str]]:
    """Each component's rows from its newest assessment for advice, and each row's stock."""
    names = by_compact_name(table)
    label = names.get("stockkeylabel") or names["fishstock"]
    ranks: dict[tuple[str, str], set[tuple[bool, str, str]]] = defaultdict(set)
    rows, advised = [], set()
    for line in table.rows:
        purpose, year, key, part = (
            "" if is_missing(text := cell_of(names.get(name), line[1])) else text
            for name in ("purpose", "assessmentyear", "assessmentkey", "assessmentcomponent")
        )
        own = cell_of(label, line[1]), part
        rows.append((line, own, (year, key.zfill(12), "" if key else purpose)))
        if purpose.casefold().startswith("advice"):
            advised.add(rows[-1][1:])
    ranked = [(line, own, ((own, edition) in advised, *edition[:2])) for line, own, edition in rows]
    for _, own, rank in ranked:
        ranks[own].add(rank)
    newest: dict[str, tuple[bool, str]] = {}
    for (stock, _), own_ranks in ranks.items():
        newest[stock] = max(newest.get(stock, (False, "")), max(own_ranks)[:2])
    kept = [
        row for row in ranked if row[2] == max(ranks[row[1]]) and row[2][:2] == newest[row[1][0]]
    ]
    if len(kept) < len(rows):
        table.note("Of a stock's several assessments, the latest one made for advice is used.")
    parts: dict[str, set[str]] = defaultdict(set)
    for _, (stock, part), _ in kept:
        parts[stock].add(part)
    if any(len(own) > 1 for own in parts.values()):
        table.note("Each component of a stock is assessed as a stock of its own.")
    stocks = [
        f"{stock} {part}".strip() if len(parts[stock]) > 1 else stock
        for _, (stock, part), _ in kept
    ]
    return replace(table, rows=[line for line, _, _ in kept]), stocks


def _catches(table: Table, columns: dict[str, Column], stocks: list[str]) -> list[Cell]:
    """The catch where it is given, and else landings, discards and other removals together."""
    blank = [""] * len(stocks)
    whole, *parts = (parsed(columns[n]) if n in columns else blank for n in _PARTS)
    found: list[Cell] = []
    for total, *own in zip(whole, *parts, strict=True):
        fault = next((cell for cell in (total, *own) if isinstance(cell, str) and cell), "")
        added = sum(cell for cell in own if isinstance(cell, float)) if own[0] else ""
        # The export writes zero for a catch that is not yet known.
        found.append(total or fault or added)
    table.note(
        "Catch is ICES's catch where that is given, and else its landings plus any discards and "
        "other removals."
    )
    by_stock: dict[str, list[int]] = defaultdict(list)
    for place in sorted(range(len(stocks)), key=lambda place: table.years[place] or 0):
        by_stock[stocks[place]].append(place)
    official = official_columns(table.columns)
    if {"size", "fishing"} <= official.keys():
        pairs = zip(official["size"].values, official["fishing"].values, strict=True)
        fished = [None if size is None or rate is None else size * rate for size, rate in pairs]
        for stock, places in by_stock.items():
            if filled := _fill_gaps(found, fished, places):
                years = ", ".join(str(table.years[place]) for place in filled)
                table.note(
                    f"A catch that the export lacks is implied by F and stock size: {stock} in "
                    f"{years}."
                )
    return found


def _fill_gaps(catch: list[Cell], fished: list[float | None], places: list[int]) -> list[int]:
    """Inside one stock's series, at the nearest years' ratio of catch to F times stock size."""
    ratios = {
        n: own / product
        for n, place in enumerate(places)
        if isinstance(own := catch[place], float) and (product := fished[place])
    }
    filled = []
    for n in range(min(ratios, default=0), max(ratios, default=0)):
        if catch[places[n]] == "" and (product := fished[places[n]]) is not None:
            nearest = sorted(ratios, key=lambda other: abs(other - n))[:3]
            catch[places[n]] = product * median(ratios[other] for other in nearest)
            filled.append(places[n])
    return filled
