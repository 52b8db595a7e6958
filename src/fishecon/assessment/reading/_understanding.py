"""Read a user's files or DataFrames into checked series for each stock."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from fishecon.assessment._official_route import POINT_OPTIONS, routed
from fishecon.assessment._options import Options, Reading
from fishecon.assessment._resolved_options import conflict
from fishecon.assessment._stock_data import StockData
from fishecon.assessment.reading._long_tables import one_row_a_year
from fishecon.assessment.reading._roles import assign_roles
from fishecon.assessment.reading._sources import Sources, read_tables
from fishecon.assessment.reading._stock_reader import ByTable, StockReader
from fishecon.support._errors import InputError
from fishecon.tables._cells import at, text_of
from fishecon.tables._header_words import column_name
from fishecon.tables._table import Table

LONGEST_NAME = 200


@dataclass(frozen=True)
class Understood:
    label: str  # the file of catches, for messages
    stocks: list[StockData]
    columns: list[tuple[str, str, str]]  # the file, a header, and what it was taken for

    @property
    def notes(self) -> list[str]:
        return list(
            dict.fromkeys(note for stock in self.stocks for note in (*stock.doubts, *stock.notes))
        )

    def check(self, options: Options, reported: Sequence[str] = ()) -> None:
        """Refuse options that suit none of the stocks, before any computation."""
        readable = [routed(stock, options) for stock in self.stocks if not stock.problem]
        own = [name for name in (*POINT_OPTIONS, "quota") if getattr(options, name) is not None]
        if own and len(self.stocks) > 1:
            column = "official_quota" if own[0] == "quota" else own[0].upper()
            raise InputError(
                f"{self.label}: has several stocks, and --{own[0].replace('_', '-')} is one "
                f"stock's. Give each its own in a column {column}."
            )
        if all(conflict(stock, options) for stock in readable):
            raise InputError(f"{self.label}: {conflict(readable[0], options)}")
        if unknown := sorted(set(reported) - {"all", *(stock.name for stock in self.stocks)}):
            raise InputError(f"{self.label}: has no stock {unknown[0]!r} for --stock-report.")


def understand(sources: Sources, reading: Reading) -> Understood:
    """A fault in one of several stocks becomes its ``problem``. Any other is an error."""
    if not sources:
        raise InputError("There is no file or DataFrame to read.")
    ignored = {column_name(header) for header in reading.ignore}
    tables = [_without(table, ignored) for table in read_tables(sources, reading)]
    tables = [_without(table, ignored) for table in one_row_a_year(tables, reading)]
    left_out = {column_name(header) for table in tables for header in table.keys}
    if unknown := [header for header in reading.ignore if column_name(header) not in left_out]:
        raise InputError(f"{tables[0].sheet.label}: has no column {unknown[0]!r} to --ignore.")
    roles = assign_roles(tables, reading)
    used = [table for table in tables if any(column.table is table for column in roles.taken())]
    first = sources[0]
    default = reading.name or (first.stem if isinstance(first, Path) else first[0])
    stocks, faults = [], []
    # A table that gives only the price index serves every stock.
    own = {column.table for column, role in roles.taken().items() if role != "deflator"}
    shared = {table: table.rows for table in used if table not in own and table.stock is None}
    for name, lines in _by_stock([table for table in used if table not in shared], default).items():
        try:
            stocks.append(StockReader(roles, lines | shared, reading).read(name))
        except InputError as error:
            faults.append(error)
            stocks.append(StockData(name, problem=str(error)))
    if len(faults) == len(stocks):
        raise faults[0]
    notes = list(dict.fromkeys(note for table in tables for note in table.notes))
    stocks = [_portable(replace(s, notes=[*notes, *s.notes]), sources) for s in stocks]
    return Understood(roles.catch[0].table.sheet.label, stocks, roles.listing())


def _portable(stock: StockData, sources: Sources) -> StockData:
    """A stored result should not depend on where its input was."""

    def plain(text: str | None) -> str | None:
        for path in (source for source in sources if isinstance(source, Path)):
            text = text and text.replace(str(path), path.name)
        return text

    if own := stock.official:
        own = replace(own, problem=plain(own.problem), own_problem=plain(own.own_problem))
    return replace(stock, problem=plain(stock.problem), official=own)


def _without(table: Table, ignored: set[str]) -> Table:
    gone = [
        column
        for column in table.columns
        if column_name(column.name) in ignored and column.place not in (table.year, table.stock)
    ]
    if not gone:
        return table
    headers = [h * all(c.place != place for c in gone) for place, h in enumerate(table.headers)]
    return replace(table, headers=headers, keys=table.keys | {c.name: "not used" for c in gone})


def _tidy(name: str) -> str:
    """Names that look the same are the same."""
    return " ".join(unicodedata.normalize("NFC", name).split())


def _join_spellings(stocks: dict[str, ByTable], first: Table) -> None:
    """Names that differ only in case are one stock, unless both have the same year."""
    usual: dict[str, str] = {}
    for name in sorted(stocks, key=lambda name: -sum(map(len, stocks[name].values()))):
        own, main = stocks[name], stocks[known := usual.setdefault(name.casefold(), name)]
        if name == known:
            continue
        years = [
            {(t, at(cells, t.year)) for t, lines in one.items() for _, cells in lines}
            for one in (own, main)
        ]
        if not years[0] & years[1]:
            first.note(f"{name!r} is taken to be the stock {known!r}.")
            for table, lines in stocks.pop(name).items():
                main.setdefault(table, []).extend(lines)


def _by_stock(tables: list[Table], default: str) -> dict[str, ByTable]:
    stocks: dict[str, ByTable] = {}
    for table in tables:
        for line in table.rows if table.stock is not None else ():
            name = _tidy(text_of(at(line[1], table.stock or 0)))
            if not 0 < len(name) <= LONGEST_NAME:
                (column,) = (c for c in table.columns if c.place == table.stock)
                raise column.fault(
                    line, f"but every row needs a name of up to {LONGEST_NAME} characters"
                )
            stocks.setdefault(name, {}).setdefault(table, []).append(line)
    _join_spellings(stocks, tables[0])
    for table in tables:
        if table.stock is None:
            if len(stocks) > 1:
                raise InputError(
                    f"{table.sheet.label}: has no stock column, but another table names "
                    "several stocks."
                )
            stocks.setdefault(next(iter(stocks), default), {})[table] = table.rows
    return stocks
