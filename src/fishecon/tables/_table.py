"""A table with a column of years, and the numbers in its other columns."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from fishecon.support._errors import InputError
from fishecon.tables._cells import (
    Cell,
    Uncalculated,
    at,
    flag_of,
    is_missing,
    marks_shown,
    read_year,
    readings,
    text_of,
)
from fishecon.tables._header_words import words, year_rank
from fishecon.tables._sheets import Line, Sheet

_TIME = re.compile(r"\b(year|yr|time)\b")
_THREE_PLACES = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


@dataclass(frozen=True)
class Dialect:
    """What a caller knows of its tables."""

    kind_of: Callable[[str], str | None]  # what a header says that its column holds
    year: str | None = None  # the header of the years
    decimal: str | None = None

    def year_rank(self, header: str) -> int:
        return year_rank(header, lambda own: self.kind_of(_TIME.sub(" ", " ".join(words(own)))))


@dataclass(eq=False)
class Table:
    """A blank header hides its column. Tables cut from one sheet share its list of ``notes``."""

    sheet: Sheet
    headers: list[str]
    year: int  # the place of its column
    rows: list[Line]
    dialect: Dialect
    notes: list[str] = field(default_factory=list)
    axis: str = "row"  # what a line is in the file: a "column" if the years ran across
    stock: int | None = None  # the place of the column that names each row's stock
    group: str = ""  # the fleet or series whose rows these are
    of_fleets: bool = False  # its columns of catch are known to be parts of the whole
    keys: dict[str, str] = field(default_factory=dict)  # headers that shaped it, and their roles
    kinds: dict[int, str | None] = field(default_factory=dict)  # by place, whatever the header says
    units: dict[int, str] = field(default_factory=dict)  # by place, beyond what the header says
    is_export: bool = False  # an agency's, whose many other columns need no remark
    width: int = 0  # the cells of its header in the file, with any blank ones at the end

    @cached_property
    def columns(self) -> list["Column"]:
        return [Column(self, place, header) for place, header in enumerate(self.headers) if header]

    @cached_property
    def marks(self) -> set[str]:
        # Enough rows to show the mark, however long the table is.
        step = 1 + len(self.rows) // 2000
        return marks_shown(cell for _, cells in self.rows[::step] for cell in cells)

    @cached_property
    def years(self) -> list[int | None]:
        found = (read_year(at(cells, self.year)) for _, cells in self.rows)
        return [None if year is None else int(year) for year in found]

    def place_of(self, line: Line) -> str:
        return f"{self.sheet.label}, {self.axis} {line[0]}"

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


@dataclass(eq=False)
class Column:
    table: Table
    place: int
    header: str

    @cached_property
    def kind(self) -> str | None:
        """What the header says. A file's name or a twin table may settle it otherwise."""
        return self.table.kinds.get(self.place, self.table.dialect.kind_of(self.header))

    @property
    def unit(self) -> str:
        """The text in which to look for its unit."""
        return f"{self.header} {self.table.units.get(self.place, '')}".strip()

    @cached_property
    def name(self) -> str:
        """The header, with the fleet or series if the table was cut from a longer one."""
        group = self.table.group
        return f"{self.header} {group}" if group and group not in self.header else self.header

    @cached_property
    def cells(self) -> list[Cell]:
        return [at(cells, self.place) for _, cells in self.table.rows]

    @cached_property
    def has_numbers(self) -> bool:
        lines = (at(cells, self.place) for _, cells in self.table.rows)
        return any(
            isinstance(cell, Uncalculated) or (cell != "" and readings(cell)) for cell in lines
        )

    @cached_property
    def present(self) -> list[bool]:
        return [not is_missing(cell) for cell in self.cells]

    @cached_property
    def values(self) -> list[float | None]:
        """For telling what the column is, so an unreadable cell is missing and not an error."""
        found = (readings(cell) for cell in self.cells)
        return [both.get(self._mark or "point", next(iter(both.values()), None)) for both in found]

    @cached_property
    def _mark(self) -> str | None:
        """The decimal mark: as told, as this column or the table shows, or as commas imply."""
        table, own = self.table, marks_shown(self.cells)
        if table.dialect.decimal or len(own) > 1:
            return table.dialect.decimal
        if not own and (sign := self._may_mark_thousands()):
            is_plain = sign == "," and "comma" not in table.marks and table.sheet.delimiter == ","
            if not is_plain and table.marks != {"point" if sign == "," else "comma"}:
                return None
        if len(shown := own or table.marks) == 1:
            return next(iter(shown))
        has_comma = any("," in text_of(cell) for cell in self.cells)
        delimiter = table.sheet.delimiter
        if has_comma and delimiter == ",":
            table.note(f"Commas in {self.header} are taken to mark thousands (--decimal).")
        return "point" if delimiter == "," or not (has_comma or delimiter == ";") else None

    def _may_mark_thousands(self) -> str | None:
        """The sign in a column such as 570, 917, 1.295, where decimals would be a great leap."""
        texts = [cell for cell in self.cells if isinstance(cell, str)]
        marked = [match for match in map(_THREE_PLACES.fullmatch, texts) if match]
        whole = [int(text) for text in texts if text.isascii() and text.isdigit() and len(text) < 4]
        least = min((float(match[0].replace(",", ".")) for match in marked), default=math.inf)
        return marked[0][1] if max(whole, default=0) > 30 * least else None

    def number(self, line: Line) -> float | None:
        cell = at(line[1], self.place)
        if isinstance(cell, Uncalculated):
            raise uncalculated(self.table.sheet, cell)
        if is_missing(cell):
            return None
        found = readings(cell)
        values = {found[self._mark]} if self._mark in found else set()
        if self._mark is None:
            values = set(found.values())
            if len(values) > 1:
                why = "which could be read two ways. Say which: --decimal point or --decimal comma"
                raise self.fault(line, why)
            if len(found) == 1:
                raise self.fault(line, "in a column that mixes decimal points and decimal commas")
        if not values:
            raise self.fault(line, "which is not a number. Leave the cell blank if it is unknown")
        value = values.pop()
        if flag_of(cell):
            self.table.note(
                f"{self.name} has flags after some numbers, which are used as they stand."
            )
        if not math.isfinite(value) or (value and not 1e-30 < abs(value) < 1e30):
            raise self.fault(line, "which is out of range")
        return value

    def fault(self, line: Line, why: str) -> InputError:
        cell, year = (text_of(at(line[1], place))[:40] for place in (self.place, self.table.year))
        shown = cell if readings(cell) else repr(cell) if cell else "blank"
        return InputError(f"{self.table.place_of(line)}: {self.name} is {shown} in {year}, {why}.")


def uncalculated(sheet: Sheet, cell: Uncalculated) -> InputError:
    return InputError(
        f"{sheet.label}, cell {cell}: holds a formula with no saved value. Open the workbook, "
        "recalculate it and save it."
    )


def listed(columns: list[Column]) -> str:
    shown = ", ".join(repr(column.name) for column in columns[:12])
    return shown + f" and {len(columns) - 12} more" * (len(columns) > 12)
