"""Read a study's table, apply its corrections and validate it.

This runs while the Snakefile is parsed, so it uses the standard library only.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from fishecon.output._csv import write_rows
from fishecon.support._errors import InputError
from fishecon.tables._encodings import decode, read_bytes, split

Record = dict[str, str]
Numbered = list[tuple[int, Record]]

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_YEAR = re.compile(r"(\d{4})(\.0*|/\d{2})?", re.ASCII)


@dataclass(frozen=True)
class TableSchema:
    """What a table must hold. Years run without gaps within each ``group``."""

    positive: tuple[str, ...]
    non_negative: tuple[str, ...] = ()
    year: str = "year"
    group: str | None = None
    less_than: tuple[str, str] | None = None  # the first column is below the second in every row
    zero_together: tuple[str, str] | None = None  # both are zero, or neither is
    needs: tuple[str, str] | None = None  # where the first is above zero, so is the second
    blank_at_end: str | None = None  # may be empty in a group's last year
    fewest_years: int = 6

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.group, self.year) if self.group else (self.year,)

    @property
    def columns(self) -> tuple[str, ...]:
        return (*self.keys, *self.positive, *self.non_negative)


def corrections_for(table: Path) -> Path | None:
    """The ``corrections.csv`` beside a table, if there is one."""
    path = table.with_name("corrections.csv")
    return path if path.is_file() else None


def read_records(path: Path, required: Sequence[str]) -> Numbered:
    """The rows of a plain table by column name, each with its row number."""
    text, _ = decode(path, read_bytes(path))
    first_line = text.lstrip().partition("\n")[0]
    rows = [row for row in split(path, text, max(",;\t", key=first_line.count)) if any(row[1])]
    if not rows:
        raise InputError(f"{path}: is empty. It needs the columns {', '.join(required)}.")
    header_line, header = rows[0][0], [name.lower() for name in rows[0][1]]
    for name in required:
        if header.count(name) != 1:
            problem = "appears twice" if name in header else "is missing"
            raise InputError(
                f"{path}, row {header_line}: the column {name} {problem}. "
                f"The first row must name the columns {', '.join(required)}."
            )
    for line, cells in rows[1:]:
        if any(cells[len(header) :]):
            raise InputError(
                f"{path}, row {line}: has {len(cells)} cells under {len(header)} column names. "
                "Write numbers with a decimal point and without thousands separators."
            )
    padding = [""] * len(header)
    return [(line, dict(zip(header, cells + padding, strict=False))) for line, cells in rows[1:]]


def load_table(path: Path, schema: TableSchema, corrected: bool = True) -> list[Record]:
    """A table's validated rows, in order of year within each group."""
    rows = read_records(path, schema.columns)
    if not rows:
        raise InputError(f"{path}: has column names but no rows.")
    groups: dict[str, list[tuple[int, int, Record]]] = {}
    for line, row in rows:
        year = _YEAR.fullmatch(row[schema.year])
        if not year:
            raise InputError(f"{path}, row {line}: {row[schema.year]!r} is not a {schema.year}.")
        if schema.group and not row[schema.group]:
            raise InputError(f"{path}, row {line}: {schema.group} is empty.")
        if schema.year == "year":
            row["year"] = year[1]
        group = row[schema.group] if schema.group else ""
        groups.setdefault(group, []).append((int(year[1]), line, row))
    for group, members in groups.items():
        members.sort(key=lambda member: member[:2])
        _check_years(path, schema, f" in {schema.group} {group}" if group else "", members)
    if corrected and (corrections := corrections_for(path)):
        _correct(path, rows, schema, corrections)
    for members in groups.values():
        for _, line, row in members:
            _check_row(f"{path}, row {line}", row, schema, is_last=line == members[-1][1])
    ordered = [row for members in groups.values() for _, _, row in members]
    return [{name: row[name] for name in schema.columns} for row in ordered]


def copy_table(source: Path, schema: TableSchema, target: Path, corrected: bool = True) -> None:
    """Write the validated table in one plain form."""
    rows = [
        [cell if name in schema.keys else float(cell or "nan") for name, cell in row.items()]
        for row in load_table(source, schema, corrected)
    ]
    write_rows(target, schema.columns, rows)


def _check_years(
    path: Path, schema: TableSchema, where: str, members: list[tuple[int, int, Record]]
) -> None:
    for (before, first_line, _), (year, line, _) in pairwise(members):
        if year == before:
            raise InputError(
                f"{path}, row {line}: the year {year} is repeated{where}; "
                f"it is also in row {first_line}. Keep one row for each year."
            )
    for (before, _, _), (year, line, _) in pairwise(members):
        if year > before + 1:
            raise InputError(
                f"{path}, row {line}: the year {before + 1} is missing{where}; "
                f"the table jumps from {before} to {year}."
            )
    if len(members) < schema.fewest_years:
        raise InputError(
            f"{path}: has {len(members)} years{where}, and needs at least {schema.fewest_years}."
        )


def _check_row(place: str, row: Record, schema: TableSchema, is_last: bool) -> None:
    when = row[schema.year]
    for name in (*schema.positive, *schema.non_negative):
        cell = row[name]
        if not cell and is_last and name == schema.blank_at_end:
            continue
        if not _NUMBER.fullmatch(cell) or not math.isfinite(float(cell)):
            raise InputError(
                f"{place}: {name} is {repr(cell) if cell else 'empty'} in {when}. "
                "Write a plain number, such as 1234.5."
            )
        if float(cell) < 0 or (float(cell) == 0 and name in schema.positive):
            limit = "above zero" if name in schema.positive else "zero or more"
            raise InputError(f"{place}: {name} is {cell} in {when}. It must be {limit}.")
    if schema.less_than:
        small, large = schema.less_than
        if float(row[small]) >= float(row[large]):
            raise InputError(
                f"{place}: {small} is {row[small]} in {when}, and {large} is {row[large]}. "
                f"The model needs {small} to be less than {large}."
            )
    if schema.needs and float(row[schema.needs[0]]) and not float(row[schema.needs[1]]):
        raise InputError(
            f"{place}: {schema.needs[1]} is 0 in {when}, but there is {schema.needs[0]}."
        )
    if schema.zero_together:
        one, other = schema.zero_together
        if (float(row[one]) == 0) != (float(row[other]) == 0):
            raise InputError(
                f"{place}: {one} is {row[one]} in {when}, but {other} is {row[other]}. "
                "In a closed year both are zero; otherwise neither is."
            )


def _same(cell: str, other: str) -> bool:
    if _NUMBER.fullmatch(cell) and _NUMBER.fullmatch(other):
        return float(cell) == float(other)
    return cell == other


def _correct(path: Path, rows: Numbered, schema: TableSchema, corrections: Path) -> None:
    by_key = {tuple(row[key] for key in schema.keys): row for _, row in rows}
    required = ("table", "column", "scanned", "corrected", "evidence")
    for line, fix in read_records(corrections, required):
        if fix["table"] != path.name:
            continue
        place, column = f"{corrections}, row {line}", fix["column"]
        key = tuple(fix.get(name, "") for name in schema.keys)
        cell = f"{column} for {' '.join(key)}"
        if key not in by_key or column not in schema.columns:
            raise InputError(f"{place}: {path} has no {cell}. Fix or delete this correction.")
        if not _same(by_key[key][column], fix["scanned"]):
            raise InputError(
                f"{place}: expects the {cell} to read {fix['scanned']!r}, but {path} has "
                f"{by_key[key][column]!r}. Fix or delete this correction."
            )
        if not fix["evidence"]:
            raise InputError(f"{place}: gives no evidence for the correction.")
        if not _NUMBER.fullmatch(fix["corrected"]):
            raise InputError(f"{place}: the corrected value {fix['corrected']!r} is not a number.")
        by_key[key][column] = fix["corrected"]
