"""One stock's official series and reference points, as its file gives them."""

import re
from collections.abc import Callable
from dataclasses import replace

from fishecon.assessment._stock_data import Official
from fishecon.assessment.reading._official_columns import FACTS, POINTS, SERIES, compact
from fishecon.assessment.reading._official_tables import RELATIVE_CATCH, cell_of
from fishecon.support._errors import InputError
from fishecon.tables._cells import is_missing, read_year
from fishecon.tables._sheets import Line
from fishecon.tables._table import Column
from fishecon.tables._units import kilograms, pieces

_NO_WEIGHT = re.compile(r"/|index|relative|ratio|number|individuals|abundance|\bper\b|divided")
_NO_RATE = re.compile(r"length|\bl(mean|f ?= ?m)|effort")


class OfficialReader:
    def __init__(
        self,
        columns: dict[str, Column],
        catch: Column,
        numbers: Callable[[Column], dict[int, float]],
        lines_of: Callable[[Column], dict[int, Line]],
    ) -> None:
        self.columns, self.catch, self.numbers, self.lines_of = columns, catch, numbers, lines_of

    def latest(self, role: str) -> float | None:
        """A reference point may have been revised, so the last row that has one counts."""
        found = self.numbers(self.columns[role]) if role in self.columns else {}
        return found[max(found)] if found else None

    def _text(self, role: str) -> str:
        if not (column := self.columns.get(role)):
            return ""
        texts = (cell_of(column, line[1]) for _, line in sorted(self.lines_of(column).items()))
        return [*["", *(text for text in texts if not is_missing(text))]][-1]

    def read(self, first_year: int) -> Official | None:
        """A fault is kept and not raised, since our own fit may do without these columns."""
        if not self.columns.keys() - {"quota"}:
            return None
        try:
            return self._read(first_year)
        except InputError as error:
            roles = self.columns.keys()
            is_assessed = roles & {*POINTS, "status", "pressure"} and roles & {"size", "status"}
            return Official(problem=str(error), has_points=bool(is_assessed))

    def _read(self, first_year: int) -> Official:
        by_year = {
            role: {year: x for year, x in self.numbers(column).items() if year >= first_year}
            for role, column in self.columns.items()
            if role not in (*FACTS, *POINTS, "quota")
        }
        for role in by_year.keys() & {"size", "status"}:  # an export's zero is a blank
            by_year[role] = {year: value for year, value in by_year[role].items() if value}
        self._check_bounds(by_year)
        size, fishing = (self._text(f"{role}_description") for role in ("size", "fishing"))
        if _NO_RATE.search(fishing.casefold()):
            by_year = {role: own for role, own in by_year.items() if "fishing" not in role}
        for old, new, is_ratio in (
            ("size", "status", re.fullmatch(r"(ss|t)?b(ss|t)?bmsy", compact(size))),
            ("fishing", "pressure", re.fullmatch(r"ffmsy|hrhrmsy", compact(fishing))),
        ):
            by_year = {r.replace(old, new) if is_ratio else r: own for r, own in by_year.items()}
        last = max((max(own) for own in by_year.values() if own), default=first_year)
        years = range(first_year, last + 1)
        found = Official(
            series={role: [own.get(y) for y in years] for role, own in by_year.items() if own},
            points={role: x for role in POINTS if (x := self.latest(role))},
            coverage=self._coverage(),
            year=int(read_year(self._text("assessment_year")) or 0) or None,
            catch_is_relative=self.catch.header == RELATIVE_CATCH,
        )
        has_points = bool(found.points or found.series.keys() & {"status", "pressure"})
        return replace(found, size_in_catch=self._size_in_catch(size), has_points=has_points)

    def _check_bounds(self, by_year: dict[str, dict[int, float]]) -> None:
        """Bounds under each other's names are put right. One beyond its estimate is dropped."""
        for role in (role for role in SERIES if role in by_year):
            lower, upper = (by_year.get(f"{role}_{end}", {}) for end in ("lower", "upper"))
            for year in lower.keys() | upper.keys():
                ends = sorted((lower.pop(year, 0), upper.pop(year, 0)))
                if 0 < ends[0] <= by_year[role].get(year, 0) <= ends[1] != ends[0]:
                    lower[year], upper[year] = ends

    def _coverage(self) -> float:
        bounds = (c.header for role, c in self.columns.items() if role.endswith("_lower"))
        level = re.search(
            r"(?<![\d.])(0\.)?(50|68|80|9[059]|9\b)", " ".join([self._text("coverage"), *bounds])
        )
        return int(level[2].ljust(2, "0")) / 100 if level else 0.95

    def _size_in_catch(self, description: str) -> float | None:
        if not (column := self.columns.get("size")):
            return 1.0
        unit = self._text("size_unit") or column.unit
        if _NO_WEIGHT.search(f"{description} {unit}".casefold()) or pieces(unit):
            return None
        own, catch = kilograms(unit), kilograms(self._text("catch_unit") or self.catch.unit)
        return own / catch if own and catch else 1.0
