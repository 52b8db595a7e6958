"""Who catches what, and each stock's quota."""

from dataclasses import dataclass

from fishecon.assessment.reading._money_roles import base_year
from fishecon.fleets.reading._money import money_scale
from fishecon.fleets.reading._records import (
    FLEET,
    SHARED_ROLES,
    STOCK,
    Keyed,
    Log,
    Record,
    Source,
    name_key,
    refuse_repeats,
)
from fishecon.support._errors import InputError
from fishecon.tables._sheets import Line
from fishecon.tables._units import MoneyUnit, kilograms

_LANDINGS = {
    "fleet": FLEET,
    "stock": STOCK,
    **SHARED_ROLES,
    "catch": "catch|catches|total catch",
    "landings": "landings|landed|landings weight|weight",
    "discards": "discards",
    "price": "price|mean price|landing price",
    "value": "value|landings value|revenue",
    "quota_share": "quota share|share|share of quota",
    "biomass": "biomass|ssb",
}
_QUOTAS = {
    "stock": STOCK,
    "year": SHARED_ROLES["year"],
    "quota": "quota|tac|advice|official quota|advised catch",
    "biomass_ratio": "biomass ratio",
    "limiting": "limiting|is limiting|restrictive",
    "assessment": "assessment|assessed as",
}
_ANSWERS = dict.fromkeys(("yes", "y", "true", "1", ""), 1.0) | dict.fromkeys(
    ("no", "n", "false", "0"), 0.0
)


@dataclass(frozen=True)
class Landings:
    rows: list[Record]  # each with catch and landings, and any price, quota_share and biomass
    kilograms: float | None  # in the unit of catch, if its header says
    prices_are_real: bool


def _weight(file: Keyed, line: Line, role: str, unit: float | None) -> float | None:
    if (value := file.number(line, role)) is None:
        return None
    own = kilograms(file.columns[role].header)
    if own and unit and own != unit:
        file.log.note(
            f"{file.columns[role].header} is multiplied by {own / unit:,.6g}, to be in the unit of "
            "catch."
        )
    return value * own / unit if own and unit else value


def _price(file: Keyed, line: Line, landed: float, unit: float | None) -> float | None:
    if (price := file.number(line, "price")) is not None:
        header = file.columns["price"].header
        per = MoneyUnit.of(header).per_kilograms
        if per and not unit and per != 1e3:
            raise InputError(
                f"{file.label}: {header!r} has a unit, and the catch has none. Head that as in "
                "`catch (t)`."
            )
        return price * money_scale(file, line, header) * (unit / per if per and unit else 1)
    if (value := file.number(line, "value")) is not None and landed:
        return value * money_scale(file, line, file.columns["value"].header) / landed
    return None


def _landing(file: Keyed, line: Line, unit: float | None) -> Record:
    catch, landed, discards = (
        _weight(file, line, r, unit) for r in ("catch", "landings", "discards")
    )
    if catch is None and landed is None:
        column = file.columns.get("catch") or file.columns["landings"]
        raise column.fault(line, "but every row needs a catch. Write 0 for none")
    catch = (landed or 0) + (discards or 0) if catch is None else catch
    landed = catch - (discards or 0) if landed is None else landed
    if not 0 <= landed <= 1.001 * catch:
        column = file.columns.get("landings") or file.columns["discards"]
        raise column.fault(line, f"which is more than the catch of {catch:,.6g}")
    share = file.number(line, "quota_share")
    if share and "%" in file.columns["quota_share"].header + file.text(line, "quota_share"):
        share /= 100
    if (share or 0) > 1 + 1e-9:
        raise file.columns["quota_share"].fault(line, "but a share cannot be above 1")
    values = {
        "catch": catch,
        "landings": min(landed, catch),
        "price": _price(file, line, landed, unit),
        "quota_share": share,
        **{role: file.number(line, role) for role in ("biomass", "deflator")},
    }
    return Record(
        file.table.place_of(line),
        {role: value for role, value in values.items() if value is not None},
        file.year(line),
        *(file.name(line, role) for role in ("fleet", "stock")),
    )


def read_landings(source: Source, log: Log) -> Landings:
    file = Keyed.read(source, "landings", _LANDINGS, "stock", log)
    if not (weight := file.columns.get("catch") or file.columns.get("landings")):
        raise InputError(f"{file.label}: has no column `catch` or `landings`.")
    unit = kilograms(weight.header)
    refuse_repeats(rows := [_landing(file, line, unit) for line in file.lines()])
    file.account_for_columns()
    money = file.columns.get("price") or file.columns.get("value")
    return Landings(rows, unit, bool(money and base_year(money) is not None))


def read_quotas(
    source: Source, unit: float | None, log: Log
) -> tuple[list[Record], dict[str, str]]:
    """The rows, and the name under which each stock was assessed, where that is given."""
    file = Keyed.read(source, "quotas", _QUOTAS, "stock", log)
    if not file.columns.keys() & {"quota", "assessment"}:
        raise InputError(f"{file.label}: has no column `quota`.")
    rows, assessed = [], dict[str, str]()
    for line in file.lines():
        if (limiting := _ANSWERS.get(name_key(file.text(line, "limiting")))) is None:
            raise file.columns["limiting"].fault(line, "but it must be yes or no")
        if (growth := file.number(line, "biomass_ratio")) == 0:
            raise file.columns["biomass_ratio"].fault(line, "but it must be above zero")
        values = {
            "quota": _weight(file, line, "quota", unit),
            "biomass_ratio": growth,
            "limiting": limiting,
        }
        known = {role: value for role, value in values.items() if value is not None}
        year, stock = file.year(line, may_be_blank=True), file.name(line, "stock")
        rows.append(Record(file.table.place_of(line), known, year, stock=stock))
        assessed |= {name_key(stock): own} if (own := file.text(line, "assessment")) else {}
    refuse_repeats(rows)
    file.account_for_columns()
    return rows, assessed
