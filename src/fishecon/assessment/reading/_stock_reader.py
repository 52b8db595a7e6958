"""One stock's series, checked and aligned by year."""

import math
import statistics
from dataclasses import replace
from typing import TypeAlias

from fishecon.assessment._options import Reading
from fishecon.assessment._resolved_options import FEWEST_YEARS
from fishecon.assessment._stock_data import Abundance, Official, StockData, Values
from fishecon.assessment.reading._catch import catch_scales, missing_codes, read_catch, some_years
from fishecon.assessment.reading._header_roles import is_logarithm
from fishecon.assessment.reading._money import MoneyReader
from fishecon.assessment.reading._money_roles import base_year
from fishecon.assessment.reading._official_reader import OfficialReader
from fishecon.assessment.reading._plausibility import doubts
from fishecon.assessment.reading._roles import Roles, SeriesColumns
from fishecon.assessment.reading._traits import read_traits
from fishecon.support._errors import InputError
from fishecon.tables._cells import at, read_year, text_of
from fishecon.tables._header_words import all_words
from fishecon.tables._sheets import Line
from fishecon.tables._table import Column, Table

MOST_YEARS = 300
_FEWEST_VALUES = 3

ByTable: TypeAlias = dict[Table, list[Line]]


def _by_year(table: Table, lines: list[Line]) -> dict[int, Line]:
    found: dict[int, Line] = {}
    for line in lines:
        place, cell = table.place_of(line), at(line[1], table.year)
        if (year := read_year(cell)) is None:
            raise InputError(
                f"{place}: {text_of(cell)[:40]!r} is not a year. Correct or delete the "
                f"{table.axis}."
            )
        # A remark may stand beside the table. A further number may be half of one with a comma.
        if table.sheet.delimiter and any(
            text_of(c)[:1].isdigit() for c in line[1][max(len(table.headers), table.width) :]
        ):
            raise InputError(
                f"{place}: has {len(line[1])} cells under {len(table.headers)} column names. "
                "Name every column, and put quotes round a number that has a comma in it."
            )
        if int(year) in found:
            raise InputError(
                f"{place}: the year {int(year)} is repeated; it is also in {table.axis} "
                f"{found[int(year)][0]}. Keep one row for each year, or name the column that tells "
                "them apart: --fleet adds their catches, and --stock assesses them apart."
            )
        found[int(year)] = line
    return found


class StockReader:
    def __init__(self, roles: Roles, lines: ByTable, reading: Reading) -> None:
        self.roles, self.reading = roles, reading
        self.lines = {table: _by_year(table, lines.get(table, [])) for table in roles.tables}
        self.label, self.notes = roles.catch[0].table.sheet.label, list[str]()
        self.catch, self.parts = read_catch(
            roles.catch, lambda c: self.lines[c.table], reading.fill_gaps, self.notes
        )
        if len(self.catch) > MOST_YEARS:
            raise InputError(
                f"{self.label}: has {len(self.catch):,} years, and the limit is {MOST_YEARS}."
            )
        self.years = range(min(self.catch), max(self.catch) + 2)

    def _series(self) -> list[Abundance]:
        series = [found for one in self.roles.series if (found := self._abundance(one))]
        years = {i for one in series for i, value in enumerate(one.values) if value is not None}
        if len(years) < FEWEST_YEARS:
            raise InputError(
                f"{self.label}: only {len(years)} years have both catch and abundance data. "
                f"A fit needs at least {FEWEST_YEARS}."
            )
        return series

    def _beside(self, official: Official) -> tuple[list[Abundance], Official]:
        """The series for our own fit, whose faults and notes matter only if that is made."""
        start, series, problem = len(self.notes), [], None
        try:
            series = self._series()
        except InputError as error:
            problem = str(error)
        notes, self.notes[start:] = self.notes[start:], []
        asked = [f"--{name}" for name in ("index", "biomass") if getattr(self.reading, name)]
        return series, replace(official, choices=asked, own_problem=problem, own_notes=notes)

    def read(self, name: str) -> StockData:
        given = OfficialReader(
            self.roles.official, self.roles.catch[0], self._numbers, lambda c: self.lines[c.table]
        )
        official = given.read(self.years[0])
        series, official = self._beside(official) if official else (self._series(), None)
        effort = self.roles.others.get("effort")
        money = MoneyReader(
            self.roles,
            self._numbers,
            lambda c: self.lines[c.table],
            self.catch,
            self._effort(series),
            self.notes,
        )
        money.check_currencies()
        price = money.price()
        cost, by_weight = money.cost(price)
        if cost:
            self.notes.append(
                f"The cost is read as per unit of {'catch' if by_weight else 'effort'}."
            )
        resilience, priors = read_traits(self.roles.traits, lambda c: self.lines[c.table])
        lengths = self.roles.traits.get("mean_length")
        mean_length = self._aligned(self._numbers(lengths)) if lengths else None
        notes = list(dict.fromkeys(self.notes))
        priced = [c for kind in ("price", "revenue") for c in self.roles.money.get(kind, ())]
        data = StockData(
            name,
            self.years[0],
            list(self.catch.values()),
            series,
            self._aligned(self._numbers(effort)) if effort else None,
            self._aligned(price) if priced else None,
            self._aligned(cost) if "cost" in self.roles.money else None,
            notes,
            resilience=resilience,
            priors=priors,
            mean_length=mean_length,
            cost_is_per_catch=by_weight,
            landed_share=money.landed_share() if priced else 1.0,
            prices_are_real="deflator" in self.roles.money
            or any(base_year(c) is not None for c in priced),
            official=official,
            official_quota=given.latest("quota"),
        )
        return replace(data, doubts=list(doubts(data, self.parts)))

    def _effort(self, series: list[Abundance]) -> tuple[str, dict[int, float]] | None:
        """The whole fishery's, with its name."""
        if column := self.roles.others.get("effort"):
            return "effort", self._numbers(column)
        if [one.kind for one in series] != ["index"]:
            return None
        pairs = zip(self.catch.items(), series[0].values, strict=False)
        return f"effort (catch / {series[0].name})", {y: catch / x for (y, catch), x in pairs if x}

    def _numbers(
        self, column: Column, negative: str = "leave it blank if unknown"
    ) -> dict[int, float]:
        lines = self.lines[column.table]
        read = ((year, column.number(line)) for year, line in sorted(lines.items()))
        found = {year: value for year, value in read if value is not None}
        if coded := missing_codes(found):
            self.notes.append(
                f"{column.name} is {found[coded[0]]:g} in {some_years(coded)}, which is taken "
                "as a code for a missing value."
            )
        for year, value in found.items():
            if value < 0 and year not in coded:
                hint = "leave out the sign" if column.kind == "cost" else negative
                raise column.fault(lines[year], f"but it cannot be negative; {hint}")
        return {year: value for year, value in found.items() if year not in coded}

    def _observed(self, series: SeriesColumns) -> dict[int, float]:
        column = series.values
        found = self._numbers(
            column, "if it is on the log scale, give its exponential; if unknown, leave it blank"
        )
        begun = min((year for year, value in found.items() if value), default=0)
        if early := [year for year in found if year < begun]:
            self.notes.append(
                f"{column.name} is zero until {early[-1]}, which is taken as not sampled."
            )
        if (
            series.kind == "biomass"
            and (scale := catch_scales([*self.roles.catch, column])[column]) != 1
        ):
            self.notes.append(
                f"{column.name} is multiplied by {scale:,.6g}, to be in the catch's unit."
            )
            found = {year: scale * value for year, value in found.items()}
        zeros = [year for year, value in found.items() if value == 0 and year > begun]
        errors = self._numbers(series.errors) if series.errors and zeros else None
        for year in zeros:
            # VAST writes a zero with no error for a year that was not sampled.
            if errors is None or errors.get(year):
                why = "but it must be above zero. Leave it blank if there was no observation"
                raise column.fault(self.lines[column.table][year], why)
        if zeros:
            self.notes.append(
                f"{column.name} is zero with no error in {some_years(zeros)}, which is taken "
                "as not sampled."
            )
        return {year: value for year, value in found.items() if value}

    def _aligned(self, by_year: dict[int, float]) -> Values:
        return [by_year.get(year) for year in self.years]

    def _abundance(self, series: SeriesColumns) -> Abundance | None:
        values = self._catch_rates(series) if series.kind == "effort" else self._observed(series)
        timing = self._timing(series, values)
        after = self.years[-1]  # the model reaches the start of this year, and no further
        dropped = [y for y in values if y not in self.years or (y == after and timing.get(y))]
        if dropped:
            self.notes.append(
                f"{series.name} is not used in {some_years(dropped)}, for which there is no catch."
            )
        values = {year: value for year, value in values.items() if year not in dropped}
        if len(values) < _FEWEST_VALUES:
            self.notes.append(f"{series.name} is not used: it has under {_FEWEST_VALUES} values.")
            return None
        if series.kind == "biomass" and statistics.median(
            values.values()
        ) < 0.5 * statistics.median(self.catch.values()):
            self.notes.append(
                f"{series.values.name} is far below the catch. If it is not biomass in the "
                "unit of catch, name it with --index."
            )
        errors = self._errors(series, values)
        companions = (self._aligned(c) if any(c.values()) else None for c in (errors, timing))
        return Abundance(series.name, series.kind, self._aligned(values), *companions)

    def _catch_rates(self, series: SeriesColumns) -> dict[int, float]:
        column, catch = series.values, self._numbers(series.catch) if series.catch else self.catch
        efforts = {year: effort for year, effort in self._numbers(column).items() if year in catch}
        for year, effort in efforts.items():
            if bool(effort) != bool(catch[year]):
                raise column.fault(
                    self.lines[column.table][year],
                    f"but catch is {catch[year]:g}. Both are zero in a closed year; "
                    "otherwise leave effort blank",
                )
        return {year: catch[year] / effort for year, effort in efforts.items() if effort}

    def _timing(self, series: SeriesColumns, values: dict[int, float]) -> dict[int, float]:
        source, table = series.timing, series.values.table
        lines = self.lines[table]
        if source is None:  # a fractional year is the survey's date
            return {y: (read_year(at(lines[y][1], table.year)) or 0) % 1 for y in values}
        if not isinstance(source, Column):
            return dict.fromkeys(values, source)
        given, found = self._numbers(source), {}
        for year in values:
            share = given.get(year, -1.0)
            if all_words(source.header) & {"month", "mes", "mois", "monat"}:
                share = (share - 0.5) / 12
            elif share >= year:
                share -= year
            if not 0 <= share < 1:
                why = f"but {series.name} needs a share of that year, such as 0.5 or {year}.5"
                raise source.fault(lines[year], why)
            found[year] = share
        return found

    def _errors(self, series: SeriesColumns, values: dict[int, float]) -> dict[int, float]:
        """Of the logarithm. Zero, as in a standardised index's reference year, is missing."""
        if not series.errors:
            return {}
        header, read = series.errors.header, self._numbers(series.errors)
        given = {year: error for year, error in read.items() if year in values and error}
        if not given:
            return {}
        is_cv, typical = "cv" in all_words(header), statistics.median(given.values())
        percent = "%" in header or (is_cv and typical > 3)
        relative = (
            is_cv
            or percent
            or is_logarithm(header)
            or (0.01 <= typical <= 1.5 and not _scales_with(given, values))
        )
        # Read as absolute, a small error beside a large index would be smaller than any survey's.
        relative = relative or typical < min(1.5, 0.002 * statistics.median(values.values()))
        scale = self.reading.se_scale or ("log" if relative else "absolute")
        lacking = [year for year in values if year not in given]
        self.notes.append(
            f"{series.errors.name} is read on the {scale} scale{', in percent' * percent} "
            "(--se-scale)."
            + (
                f" It is zero or blank in {some_years(lacking)}, which gets the mean."
                if lacking
                else ""
            )
        )
        return {
            y: error / (values[y] if scale == "absolute" else 100 if percent else 1)
            for y, error in given.items()
        }


def _scales_with(errors: dict[int, float], values: dict[int, float]) -> bool:
    """Whether the errors are much steadier as a share of the index, as absolute ones are."""
    own = statistics.pstdev(math.log(error) for error in errors.values())
    return statistics.pstdev(math.log(error / values[y]) for y, error in errors.items()) < 0.7 * own
