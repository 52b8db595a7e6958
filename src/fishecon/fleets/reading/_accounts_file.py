"""Accounts, in the Annual Economic Report's long layout or as a plain wide table."""

from dataclasses import replace

from fishecon.fleets.reading._money import money_scale
from fishecon.fleets.reading._records import (
    FLEET,
    SHARED_ROLES,
    Keyed,
    Log,
    Record,
    Source,
    name_key,
    plain_name,
    refuse_repeats,
    role_finder,
)
from fishecon.support._errors import InputError
from fishecon.tables._sheets import Line
from fishecon.tables._units import MoneyUnit, kilograms, multiple_of, span_of

# role -> our name, the Report's code and name, and other headers
MONEY = {
    "landings_value": "landings value|totlandginc|gross value of landings|value of landings|"
    "landings income|landed value|totlandgval|revenue|turnover",
    "other_income": "other income|tototherinc",
    "labour": "labour|labor|labour cost|labour costs|labor cost|labor costs",
    "paid_labour": "totcrewwage|personnel costs|crew wage|crew wages|wages|crew cost|crew costs",
    "unpaid_labour": "totunpaidlab|value of unpaid labour|unpaid labour value",
    "energy": "energy|totenercost|energy costs|energy cost|fuel cost|fuel costs|fuel",
    "repair": "repair|totrepcost|repair maintenance costs|repairs|repair costs|repair cost|"
    "repair and maintenance|maintenance",
    "other_variable": "other variable|totvarcost|other variable costs|other variable cost",
    "other_fixed": "other fixed|totnovarcost|other non variable costs|other fixed costs|"
    "other fixed cost|fixed costs|fixed cost",
    "depreciation": "depreciation|totdepcost|consumption of fixed capital|depreciation costs",
    "opportunity_cost": "opportunity cost|opportunity cost of capital|opportunity costs",
    "capital_value": "capital value|totdeprep|value of physical capital|capital",
}
_COUNTS = {
    "vessels": "vessels|totves|number of vessels|boats",
    "effort": "effort|days at sea|totseadays|sea days|days",
    "capacity": "capacity|effort capacity|max effort|maximum effort",
    "most_days": "maxseadays|maximum days at sea|max days",
    "fte": "fte|totnatfte|fte national|jobs",
    "crew": "crew|totjob|engaged crew|employment",
    "weight": (
        "landings|totlandgwght|live weight of landings|landings weight|weight of landings|catch"
    ),
    "fuel_used": "totenercons|energy consumption|fuel consumption|fuel used",
}
_LONG = {"variable": "variable code|variable name|variable", "value": "value", "unit": "unit"}
_ITEMS = MONEY | _COUNTS


def read_accounts(source: Source, log: Log) -> list[Record]:
    roles = {"fleet": FLEET, "stock": "stock", **SHARED_ROLES, **_ITEMS, **_LONG}
    file = Keyed.read(source, "accounts", roles, "fleet", log)
    if "stock" in file.columns and "variable" not in file.columns:
        raise InputError(
            f"{file.label}: has a column of stocks, but accounts are each fleet's totals. If these "
            "are the landings, give them with --landings."
        )
    is_long = {"variable", "value"} <= file.columns.keys()
    for role in _ITEMS if is_long else _LONG:
        file.columns.pop(role, None)
    if (fuel := file.columns.get("energy")) and span_of(fuel.header) == "volume":
        file.columns["fuel_used"] = file.columns.pop("energy")
    rows = _from_long(file) if is_long else [_from_wide(file, line) for line in file.lines()]
    refuse_repeats(rows)
    file.account_for_columns()
    if not any(row.values.keys() & {"landings_value", "effort", "vessels"} for row in rows):
        raise InputError(
            f"{file.label}: has no figures for `landings_value`, `effort` or `vessels`. The "
            "manual's "
            "page on fleets lists the headers."
        )
    has_unpaid = is_long or "unpaid_labour" in file.columns
    spellings: dict[str, str] = {}
    return [
        replace(
            _completed(row, has_unpaid), fleet=spellings.setdefault(name_key(row.fleet), row.fleet)
        )
        for row in rows
    ]


def _scaled(file: Keyed, line: Line, role: str, value: float, unit: str) -> float:
    if role not in MONEY:
        return value * ((kilograms(unit) or 1) if role == "weight" else multiple_of(unit))
    if (own := MoneyUnit.of(unit)).is_rate and own.per_span != "year":
        raise InputError(
            f"{file.table.place_of(line)}: {unit!r} is not a year's total for the whole fleet."
        )
    return value * money_scale(file, line, unit)


def _from_wide(file: Keyed, line: Line) -> Record:
    values = {}
    for role in (role for role in file.columns if role in _ITEMS):
        if (value := file.number(line, role, role == "opportunity_cost")) is not None:
            values[role] = _scaled(file, line, role, value, file.columns[role].header)
    values |= {"deflator": index} if (index := file.number(line, "deflator")) else {}
    return Record(file.table.place_of(line), values, file.year(line), file.name(line, "fleet"))


def _from_long(file: Keyed) -> list[Record]:
    known, rows = role_finder(_ITEMS), dict[tuple[str, int | None], Record]()
    items, ranked = [], []
    for line in file.lines():
        if not (variable := known.get(plain_name(name := file.text(line, "variable")))):
            continue
        (role, rank), fleet, year = variable, file.name(line, "fleet"), file.year(line)
        row = rows.setdefault(
            (name_key(fleet), year), Record(file.table.place_of(line), {}, year, fleet)
        )
        items.append(Record(file.table.place_of(line), {}, year, fleet, name))
        if (value := file.number(line, "value", role == "opportunity_cost")) is not None:
            unit = file.text(line, "unit") or file.columns["value"].header
            ranked.append((rank, row, role, _scaled(file, line, role, value, unit)))
        if index := file.number(line, "deflator"):
            row.values["deflator"] = index
    refuse_repeats(items)
    for _, row, role, value in sorted(ranked, key=lambda item: item[0]):
        row.values.setdefault(role, value)
    return list(rows.values())


def _completed(row: Record, has_unpaid: bool) -> Record:
    """With labour as paid plus unpaid, and capacity from the most days that a vessel can fish."""
    own = dict(row.values)
    if "labour" not in own and "paid_labour" in own and ("unpaid_labour" in own or not has_unpaid):
        own["labour"] = own["paid_labour"] + own.get("unpaid_labour", 0)
    if own.get("capacity", float("inf")) < own.get("effort", 0):
        raise InputError(
            f"{row.place}: capacity is {own['capacity']:,.6g}, below the effort of "
            f"{own['effort']:,.6g}. It is the most effort that {row.fleet} can make in a year."
        )
    if "capacity" not in own and {"most_days", "vessels", "effort"} <= own.keys():
        own["capacity"] = max(own["most_days"] * own["vessels"], own["effort"])
    return replace(row, values=own)
