"""Decide which column is what, or say which option would settle it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from fishecon.assessment._options import Reading
from fishecon.assessment.reading._catch import check_units, choose_catch
from fishecon.assessment.reading._header_roles import is_logarithm, qualifiers
from fishecon.assessment.reading._hints import data_columns, settle_kinds
from fishecon.assessment.reading._money_roles import MONEY_OPTIONS, choose_money
from fishecon.assessment.reading._official_columns import meaning, official_columns
from fishecon.assessment.reading._traits import trait_of
from fishecon.support._errors import InputError
from fishecon.tables._cells import readings
from fishecon.tables._header_words import column_name, words
from fishecon.tables._named_columns import MOST_SERIES, all_by_name, by_name
from fishecon.tables._table import Column, Table, listed

_RESERVED = {"stock", "year", "catch", "effort", "biomass", "price", "cost"}
_OPTIONS = {"effort": "--effort", "biomass": "--biomass"}


@dataclass
class SeriesColumns:
    name: str
    kind: str
    values: Column
    errors: Column | None = None
    timing: Column | float | None = None
    catch: Column | None = None  # for one fleet's effort, that fleet's catch


@dataclass
class Roles:
    tables: list[Table]
    catch: list[Column]  # to be added
    series: list[SeriesColumns]
    others: dict[str, Column] = field(default_factory=dict)  # the effort
    traits: dict[str, Column] = field(default_factory=dict)
    money: dict[str, list[Column]] = field(default_factory=dict)
    official: dict[str, Column] = field(default_factory=dict)

    def taken(self) -> dict[Column, str]:
        taken = dict.fromkeys(self.catch, "catch" if len(self.catch) == 1 else "catch, added")
        taken |= {column: role for role, column in (self.others | self.traits).items()}
        for kind, columns in self.money.items():
            taken |= dict.fromkeys(
                columns, "cost, added" if kind == "cost" and columns[1:] else kind
            )
        for series in self.series:
            if series.kind == "effort":
                taken[series.values] = f"effort, for the index {series.name} (catch / effort)"
                continue
            taken[series.values] = "biomass" if series.kind == "biomass" else "index"
            for role, column in (("standard error", series.errors), ("timing", series.timing)):
                if isinstance(column, Column):
                    taken[column] = f"{role} of {series.name}"
        if self.official.keys() - {"quota"}:
            spare = {s.values for s in self.series} - {*self.official.values()}
            taken |= {column: f"{taken[column]}, for our own fit" for column in spare}
        for role, column in self.official.items():
            own = f", or {taken[column]} if our own fit is made" if column in taken else ""
            taken[column] = meaning(role) + own
        return taken

    def listing(self) -> list[tuple[str, str, str]]:
        """Every column's file and header, with what it was taken for."""
        taken, found = self.taken(), []
        for table in self.tables:
            fixed = {table.year: "year", table.stock: "stock"}
            for column in table.columns:
                role = fixed.get(column.place) or taken.get(column)
                found.append(
                    (
                        table.sheet.file,
                        column.name if column in taken else column.header,
                        role or "not used",
                    )
                )
            found += [(table.sheet.file, *key) for key in table.keys.items()]
        return list(dict.fromkeys(found))


class _Chooser:
    def __init__(self, tables: list[Table]) -> None:
        self.label = " and ".join(dict.fromkeys(table.sheet.label for table in tables))
        self.columns = [c for t in tables for c in t.columns if c.place not in (t.year, t.stock)]
        self.numeric = [column for table in tables for column in data_columns(table)]
        self.claimed: set[Column] = set()
        self.problems: list[str] = []

    def named(self, name: str, option: str, among: list[Column] | None = None) -> list[Column]:
        by_name(name, option, self.columns if among is None else among)
        found = all_by_name(name, option, self.columns if among is None else among)
        self.claimed.update(found)
        return found

    def found(self, kind: str | None) -> list[Column]:
        return [c for c in self.numeric if c.kind == kind and c not in self.claimed]

    def single(self, kind: str, found: list[Column]) -> Column | None:
        if (
            len(found) > 1
            and all(c.table.group or c.table.sheet.is_fleet for c in found)
            and kind != "biomass"
        ):
            return None
        if len(found) > 1:
            self.problems.append(
                f"Several columns could be the {kind}: {listed(found)}. Choose one with "
                f"{_OPTIONS[kind]}, by its name or number."
            )
        return found[0] if found else None

    def companion(self, kind: str, index: Column, alone: bool, option: str) -> Column | None:
        """The standard errors or timing that belong to ``index``: by name, then by coverage."""
        own = set(words(index.header))

        def fit(column: Column) -> tuple[bool, int, bool, bool]:
            hints, same = qualifiers(column.header, kind), column.present == index.present
            belongs = hints <= own and (bool(hints) or alone)
            is_log = is_logarithm(column.header) or "cv" in words(column.header)
            return (
                belongs or (same and not all(index.present)),
                len(hints & own) * (not alone),
                is_log,
                same,
            )

        near = [column for column in self.found(kind) if column.table is index.table]
        by_name_alone = [c for c in near if qualifiers(c.header, kind) == own]
        ranked = (
            sorted((c for c in near if fit(c)[0]), key=fit, reverse=True)
            if alone or len(by_name_alone) != 1
            else by_name_alone
        )
        if len(ranked) > 1 and fit(ranked[0]) == fit(ranked[1]):
            self.problems.append(
                f"{listed(ranked[:2])} could each belong to {index.name!r}. "
                f"Choose one with {option} INDEX=COLUMN."
            )
        return ranked[0] if ranked else None

    def attach(
        self, series: SeriesColumns, alone: bool, given: dict[str, dict[Column, str]]
    ) -> None:
        index = series.values
        own = [column for column in self.columns if column.table is index.table]
        if (errors := given["--index-se"].get(index)) is None:
            series.errors = series.errors or self.companion("se", index, alone, "--index-se")
        else:
            series.errors = (
                None if errors.casefold() == "none" else self.named(errors, "--index-se", own)[0]
            )
        if (timing := given["--timing"].get(index)) is None:
            series.timing = self.companion("timing", index, alone, "--timing")
        elif 0 <= (share := readings(timing).get("point", -1)) < 1:
            series.timing = share
        elif share > 0:
            raise InputError(f"--timing {timing} must be a share of the year, from 0 to under 1.")
        else:
            series.timing = self.named(timing, "--timing", own)[0]


def _unique(name: str, taken: list[SeriesColumns]) -> str:
    used = _RESERVED | {s.name + ending for s in taken for ending in ("", "_se", "_timing")}
    return next(n for n in (name, *(f"{name}_{k}" for k in range(2, 999))) if n not in used)


def _of_efforts(
    efforts: list[Column], catch: list[Column], taken: list[SeriesColumns]
) -> list[SeriesColumns]:
    """An index for each effort that has its own catch, or one from the only effort."""
    series: list[SeriesColumns] = []
    fleets = [effort.table for effort in efforts if effort.table.group]
    if len(set(fleets)) < len(fleets):  # each fleet has rival measures of effort
        return []
    for effort in efforts if len(catch) > 1 else ():
        hints = qualifiers(effort.name, "effort")
        same_rows = [
            c
            for c in catch
            if c.table is effort.table
            and c.kind != "discards"
            and (c.table.group or c.table.sheet.is_fleet)
        ]
        own = same_rows or [c for c in catch if hints and qualifiers(c.name, "catch") == hints]
        if len(own) == 1:
            name = column_name(" ".join(["cpue", *sorted(hints)]))
            series.append(
                SeriesColumns(_unique(name, taken + series), "effort", effort, catch=own[0])
            )
    if not series and len(efforts) == 1:
        series = [SeriesColumns(_unique("cpue", taken), "effort", efforts[0])]
    for one in series:
        one.timing = 0.5 if one.values.table.sheet.is_fleet else None  # ASPIC's is the year's mean
    return series


def _as_list(names: list[str] | str | None) -> list[str]:
    return [names] if isinstance(names, str) else names or []


def assign_roles(tables: list[Table], reading: Reading) -> Roles:
    chooser, twins = _Chooser(tables), settle_kinds(tables)
    traits = {role: column for column in chooser.columns if (role := trait_of(column.header))}
    chooser.claimed.update(traits.values())
    if reading.year and not any(
        column_name(reading.year) in column_name(t.headers[t.year]) for t in tables
    ):
        raise InputError(f"{chooser.label}: --year {reading.year} is not a column of years.")
    catch = [column for name in reading.catch for column in chooser.named(name, "--catch")]
    names = {kind: getattr(reading, flag[2:].replace("-", "_")) for kind, flag in _OPTIONS.items()}
    named = {kind: chooser.named(name, _OPTIONS[kind]) for kind, name in names.items() if name}
    given_money = {
        kind: [
            c
            for name in _as_list(getattr(reading, flag[2:].replace("-", "_")))
            for c in chooser.named(name, flag)
        ]
        for kind, flag in MONEY_OPTIONS.items()
    }
    indices = [column for name in reading.index for column in chooser.named(name, "--index")]
    free = [column for column in chooser.columns if column not in chooser.claimed]
    official = official_columns(free, next(iter(named.get("biomass", ())), None))
    chooser.claimed.update(column for role, column in official.items() if role != "size")
    if not (indices or reading.biomass or reading.effort):
        indices = chooser.found("index")
    if len(indices) > MOST_SERIES:
        raise InputError(
            f"{chooser.label}: has more than the limit of {MOST_SERIES} indices. Choose some "
            "with --index."
        )
    if not catch:
        chosen = choose_catch(chooser.found("catch"), chooser.found("discards"))
        catch = chooser.found("catch") if isinstance(chosen, str) else chosen
        chooser.problems += [chosen] if isinstance(chosen, str) else []
    catch = list(dict.fromkeys(catch))
    unwanted = ("biomass", "effort") * bool(reading.index)
    found = {
        kind: named.get(kind, [] if kind in unwanted else chooser.found(kind)) for kind in _OPTIONS
    }

    if len(found["biomass"]) > 1 and official.get("size") in found["biomass"]:
        found["biomass"] = [official["size"]]

    series: list[SeriesColumns] = []
    for column in dict.fromkeys(indices):
        series.append(
            SeriesColumns(
                _unique(column_name(column.name), series), "index", column, twins.get(column)
            )
        )
    if biomass := chooser.single("biomass", found.pop("biomass")):
        series.append(SeriesColumns("biomass", "biomass", biomass))
    values = [one.values for one in series]
    given = {
        flag: {c: value for name, value in pairs.items() for c in chooser.named(name, flag, values)}
        for flag, pairs in (("--index-se", reading.index_se), ("--timing", reading.timing))
    }
    for one in series:
        chooser.attach(one, sum(c.table is one.values.table for c in values) == 1, given)
    if not series:
        series = _of_efforts(found["effort"], catch, [])
    elif not reading.effort:  # ASPIC fits every series, also those of catch and effort
        series += _of_efforts([c for c in found["effort"] if c.table.sheet.is_fleet], catch, series)
    if any(one.catch for one in series) or (len(found["effort"]) > 1 and series):
        found["effort"] = []  # no one effort stands for the whole fishery
    others = {kind: only for kind in found if (only := chooser.single(kind, found[kind]))}
    money = choose_money(
        given_money,
        {kind: chooser.found(kind) for kind in (*MONEY_OPTIONS, None)},
        chooser.problems,
    )

    chooser.problems += _gaps(
        chooser, catch, series, biomass, bool(official.keys() & {"size", "status"})
    )
    if chooser.problems:
        raise InputError(f"{chooser.label}: {' '.join(chooser.problems)}")
    roles = Roles(tables, catch, series, others, traits, money, official)
    _remark(roles, chooser)
    return roles


def _remark(roles: Roles, chooser: _Chooser) -> None:
    note, taken = roles.tables[0].note, roles.taken()
    if len(roles.catch) > 1:
        note(f"Catch is the sum of {listed(roles.catch)}.")
    if any(words(one.values.header) == ("bt",) and one.kind == "index" for one in roles.series):
        note("bt is taken as an index. If it is biomass in the unit of catch, use --biomass bt.")
    explained = " ".join(text for table in roles.tables for text in table.notes)
    left = [c for c in chooser.numeric if c not in taken and c.kind != "row numbers"]
    if unused := [c for c in left if repr(c.name) not in explained and not c.table.is_export]:
        note(
            f"These columns of numbers are not used: {listed(unused)}. Name any that is catch or "
            "abundance with --catch or --index, and any money with --price-column, "
            "--revenue-column or --cost-column."
        )


def _gaps(
    chooser: _Chooser,
    catch: list[Column],
    series: list[SeriesColumns],
    biomass: Column | None,
    is_official: bool,
) -> Iterator[str]:
    unknown = chooser.found(None)
    if not catch:
        yield (
            f"No column of catches was found among {listed(chooser.columns)}. Name it with --catch."
        )
    lacking = not series and not is_official
    if lacking and len(chooser.found("effort")) < 2:
        yield (
            "There is no abundance index, effort or biomass, and catch alone is too little to fit."
            if not unknown
            else "No header names an abundance index, effort or biomass, and catch alone is too "
            f"little to fit. If any of {listed(unknown)} is one, name it with --index, --effort "
            "or --biomass."
        )
        if logs := [column for column in unknown if is_logarithm(column.header)]:
            yield f"{listed(logs)} seems to be on the log scale: give its exponential."
    elif lacking and not chooser.problems:
        yield "No effort could be matched with its own catch. Choose one with --effort."
    if not chooser.problems and (problem := check_units([*catch, biomass] if biomass else catch)):
        yield problem
