"""A table whose rows are named by a fleet or a stock, and need no years."""

import difflib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from fishecon.assessment._options import Reading
from fishecon.assessment.reading._header_roles import COST_PARTS, kind_of
from fishecon.assessment.reading._sources import read_sheets
from fishecon.support._errors import InputError
from fishecon.tables._cells import at, is_missing, read_year, readings, text_of
from fishecon.tables._header_words import word_set, words
from fishecon.tables._sheets import Line, Sheet
from fishecon.tables._table import Column, Dialect, Table, listed
from fishecon.tables._units import KILOGRAMS, MULTIPLES, currency_of

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "Path | tuple[str, pd.DataFrame]"
_LONGEST_NAME, _TITLE_DEPTH = 200, 50
_UNITS = (
    word_set("per in of k m real constant nominal l litre litres")
    | KILOGRAMS.keys()
    | MULTIPLES.keys()
)
_TOTALS = word_set("total totals sum all")
SHARED_ROLES = {
    "year": "year|yr",
    "currency": "currency",
    "deflator": "cpi|cpi u|hicp|ppi|deflator|price index|gdp deflator",
}
FLEET = "fleet|fs name|fleet segment|segment|fleet name|fleets"
STOCK = "stock|stock name|stock code|fishstock|species|stocks"


@dataclass(frozen=True)
class Record:
    place: str  # the file and row, for messages
    values: dict[str, float]  # by role, without those that are blank
    year: int | None = None
    fleet: str = ""
    stock: str = ""


@dataclass
class Log:
    """What the reader took each column for, and what a user should know."""

    reading: Reading
    columns: list[tuple[str, str, str]] = field(default_factory=list)
    notes: list[tuple[str, str]] = field(default_factory=list)
    currency: tuple[str, str] | None = None  # the first that was named, and where

    def note(self, text: str, topic: str = "data") -> None:
        if (topic, text) not in self.notes:
            self.notes.append((topic, text))


def plain_name(header: str) -> str:
    """Without case, signs, units or currency."""
    return "".join(w for w in words(header) if not (w in _UNITS or w.isdigit() or currency_of(w)))


def role_finder(roles: Mapping[str, str]) -> dict[str, tuple[str, int]]:
    """Each known name's role, and its rank among that role's names."""
    return {
        plain_name(name): (role, rank)
        for role, names in roles.items()
        for rank, name in enumerate(names.split("|"))
    }


def name_key(name: str) -> str:
    """Names that differ only in case or spacing are the same."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def nearest(name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(name, list(known), n=1)
    return f" Did you mean {close[0]!r}?" if close else ""


def some(names: Iterable[str], most: int = 4) -> str:
    *first, last = own = list(dict.fromkeys(names))
    if len(own) > most + 1:
        return f"{', '.join(own[:most])} and {len(own) - most} more"
    return f"{', '.join(first)} and {last}" if first else last


@dataclass
class Keyed:
    table: Table
    columns: dict[str, Column]
    log: Log

    @classmethod
    def read(
        cls, source: Source, kind: str, roles: Mapping[str, str], key: str, log: Log
    ) -> "Keyed":
        """Of a workbook, the sheet that is named for its ``kind``, or else the best match."""
        known, sheets = role_finder(roles), read_sheets(source, log.reading)
        found = [own for sheet in sheets if (own := _under_header(sheet, known, key, log))]
        if not found:
            label = sheets[0].label if len(sheets) == 1 else source
            problem = next((sheet.problem for sheet in sheets if sheet.problem), None)
            if sum(len(sheet.rows) for sheet in sheets) < 2:
                problem = f"{label}: has no rows of data."
            raise InputError(
                problem or f"{label}: the {kind} need a column headed `{key}`, and one of numbers."
            )
        best = max(
            found, key=lambda own: (kind[:5] in own.table.sheet.title.casefold(), len(own.columns))
        )
        if best.table.sheet.problem or not best.table.rows:
            raise InputError(best.table.sheet.problem or f"{best.label}: has no rows of data.")
        for note in best.table.sheet.notes:
            log.note(note)
        return best

    @property
    def label(self) -> str:
        return self.table.sheet.label

    def lines(self) -> Iterator[Line]:
        width = len(self.table.headers)
        for line in self.table.rows:
            if self.table.sheet.delimiter and any(map(readings, filter(None, line[1][width:]))):
                raise InputError(
                    f"{self.table.place_of(line)}: has {len(line[1])} cells under {width} column "
                    "names. Name every column, and put quotes round a cell that has a comma in it."
                )
            yield line

    def text(self, line: Line, role: str) -> str:
        column = self.columns.get(role)
        return " ".join(text_of(at(line[1], column.place)).split()) if column else ""

    def name(self, line: Line, role: str) -> str:
        if role in self.columns and not 0 < len(self.text(line, role)) <= _LONGEST_NAME:
            raise InputError(
                f"{self.table.place_of(line)}: every row needs a {role}, with a name of up to "
                f"{_LONGEST_NAME} characters."
            )
        return unicodedata.normalize("NFC", self.text(line, role))

    def year(self, line: Line, may_be_blank: bool = False) -> int | None:
        if not (column := self.columns.get("year")):
            return None
        if may_be_blank and is_missing(at(line[1], column.place)):
            return None
        if (year := read_year(at(line[1], column.place))) is None:
            raise column.fault(line, "which is not a year")
        return int(year)

    def number(self, line: Line, role: str, is_signed: bool = False) -> float | None:
        column = self.columns.get(role)
        value = column.number(line) if column else None
        if column and value is not None and value < 0 and not is_signed:
            raise column.fault(line, "but it cannot be negative. Leave it blank if it is unknown")
        return value

    def account_for_columns(self) -> None:
        roles, file = {column: role for role, column in self.columns.items()}, self.table.sheet.file
        self.log.columns += [(file, c.header, roles.get(c, "not used")) for c in self.table.columns]
        if unused := [c for c in self.table.columns if c not in roles and c.has_numbers]:
            self.log.note(f"{file}: these columns of numbers are not used: {listed(unused)}.")
        costs = [c for c in unused if c.kind == "cost" or COST_PARTS & set(words(c.header))]
        if costs and "fleet" in self.columns and "stock" not in self.columns:
            self.log.note(
                f"{file}: {listed(costs)} may be a cost, and is not counted. If it is one, add it "
                "to other_variable or other_fixed.",
                "doubt",
            )
        for note in self.table.notes:
            self.log.note(note)


def _under_header(
    sheet: Sheet, known: dict[str, tuple[str, int]], key: str, log: Log
) -> Keyed | None:
    for top, (_, cells) in enumerate(sheet.rows[:_TITLE_DEPTH]):
        headers, rows = [text_of(cell) for cell in cells], sheet.rows[top + 1 :]
        roles = [known.get(plain_name(header), ("", 0))[0] for header in headers]
        if key not in roles or len(set(roles) - {""}) < 2:
            continue
        place = roles.index(key)
        if (
            rows
            and at(rows[0][1], place) == ""
            and not any(map(readings, filter(None, rows[0][1])))
        ):
            units, rows = rows[0][1], rows[1:]  # the header's second row
            headers = [f"{h} {text_of(at(units, n))}".strip() for n, h in enumerate(headers)]
        table = Table(sheet, headers, place, [], Dialect(kind_of, decimal=log.reading.decimal))
        for line in rows:
            is_remark = len(line[1]) == 1 or line[1] == cells
            if {name_key(text_of(at(line[1], n))) for n in (0, place)} & _TOTALS or is_remark:
                table.note(f"{sheet.file}: rows of totals or remarks are left out.")
            else:
                table.rows.append(line)
        return Keyed(table, _by_role(table, [text_of(cell) for cell in cells], known), log)
    return None


def _by_role(
    table: Table, headers: list[str], known: dict[str, tuple[str, int]]
) -> dict[str, Column]:
    """Of several names for one role, the first in its list wins."""
    found: dict[str, tuple[int, Column]] = {}
    for column in table.columns:
        role, rank = known.get(plain_name(headers[column.place]), ("", 0))
        if role in found and found[role][0] == rank:
            raise InputError(
                f"{table.sheet.label}: {listed([found[role][1], column])} could each be the "
                f"{role}. Keep one."
            )
        if role and rank < found.get(role, (rank + 1,))[0]:
            found[role] = rank, column
    return {role: column for role, (_, column) in found.items()}


def refuse_repeats(records: Iterable[Record]) -> None:
    seen: dict[tuple[str, str, int | None], Record] = {}
    for row in records:
        if (
            first := seen.setdefault((name_key(row.fleet), name_key(row.stock), row.year), row)
        ) is not row:
            what = ", ".join(str(part) for part in (row.fleet, row.stock, row.year) if part)
            raise InputError(
                f"{row.place}: {what} is repeated; it is also in "
                f"{first.place.rpartition(', ')[2]}. "
                "Keep one row for each."
            )
