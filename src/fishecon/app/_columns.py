"""Show how the reader takes an upload, and turn a user's corrections into its options."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from fishecon.app._field_names import in_our_words
from fishecon.app._uploads import Upload
from fishecon.assessment._fishery import read_fishery
from fishecon.assessment._options import Reading
from fishecon.assessment.reading._official_columns import MEANINGS
from fishecon.assessment.reading._sources import read_sheets, read_tables
from fishecon.support._errors import InputError
from fishecon.support._validation import validate
from fishecon.tables._cells import text_of
from fishecon.tables._sheets import Sheet

# The roles that a user can give a column, with their options.
_SEVERAL = {
    "catch": "catch",
    "index": "index",
    "revenue": "revenue_column",
    "cost": "cost_column",
    "not used": "ignore",
}
_SINGLE = {
    **{role: role for role in ("year", "effort", "biomass", "stock", "fleet")},
    **{"price": "price_column", "deflator": "deflator"},
}
_ABUNDANCE = {"index", "effort", "biomass"}
_ERROR_OF = "standard error of "
_FIRST_ROWS, _WIDEST = 6, 30


def _plain_role(role: str) -> str:
    """Such as "effort", for "effort, for the index cpue"."""
    return role.split(",")[0]


def _columns(upload: Upload, options: Mapping[str, Any]) -> tuple[dict[str, str], list[str], str]:
    """Each header's role, the reader's notes, and its complaint if it has one."""
    try:
        fishery = read_fishery(upload.files, **options)
    except InputError as error:
        # Columns among which the reader asks for a choice must not look already chosen.
        rivals = str(error).partition("Several columns could be")[2]
        guesses = _headers(upload, options).items()
        return {h: "" if repr(h) in rivals else role for h, role in guesses}, [], str(error)
    understood = fishery._understood
    problems = [f"{stock.name}: {stock.problem}" for stock in understood.stocks if stock.problem]
    roles = {header: role for _, header, role in understood.columns}
    return roles, [*problems, *fishery.notes], ""


def _headers(upload: Upload, options: Mapping[str, Any]) -> dict[str, str]:
    """Of files that could not be read whole, with the role that each header suggests."""
    found: dict[str, str] = {}
    reading = validate(Reading, options, {"Columns": options})
    for file in upload.files:
        try:
            for table in read_tables([file], reading):
                for column in table.columns:
                    kind = "year" if column.place == table.year else column.kind
                    found[column.header] = kind if kind in _SEVERAL | _SINGLE else ""
        except InputError:
            with suppress(InputError):
                for sheet in read_sheets(file, reading):
                    first = max((cells for _, cells in sheet.rows[:20]), key=len, default=[])
                    found |= dict.fromkeys(filter(None, map(text_of, first[:_WIDEST])), "")
    return found


def _corrected(roles: dict[str, str], corrections: Mapping[str, str]) -> dict[str, Any]:
    """Naming one column of a kind stops the reader's search, so its fellows are named too."""
    touched = set(corrections.values())
    touched |= _ABUNDANCE if touched & _ABUNDANCE else set()
    kept = {h: _plain_role(role) for h, role in roles.items() if _plain_role(role) != "not used"}
    options: dict[str, Any] = {}
    for header, role in {**kept, **corrections}.items():
        if header in corrections and role.startswith(_ERROR_OF):
            options.setdefault("index_se", {})[role.removeprefix(_ERROR_OF)] = header
        elif role in touched and role in _SEVERAL:
            options.setdefault(_SEVERAL[role], []).append(header)
        elif role in touched & set(_SINGLE) and (
            header in corrections or _SINGLE[role] not in options
        ):
            options[_SINGLE[role]] = header
    return options


def _preview(sheet: Sheet, message: str) -> dict[str, Any]:
    """The first rows, and those around any that the message names."""
    is_about = re.search(rf"(^|[/\\ ]){re.escape(sheet.file)}", message) and sheet.label in message
    named = re.findall(r"(?:\brow |, cell [A-Z]+)(\d+)", message) if is_about else []
    marked = list(map(int, named))
    places = [n for n, (number, _) in enumerate(sheet.rows) if number in marked]
    shown = {*range(_FIRST_ROWS), *(n + step for n in places for step in range(-2, 3))}
    rows = [line for n, line in enumerate(sheet.rows) if n in shown]
    return {
        "title": sheet.label,
        "count": len(sheet.rows),
        "marked": [number for number in marked if number in dict(rows)],
        "rows": [(n, [text_of(cell)[:60] for cell in cells[:_WIDEST]]) for n, cells in rows],
    }


def _plots(upload: Upload, options: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The first stock's series, as they were understood."""
    stocks = read_fishery(upload.files, **options)._understood.stocks
    stock = next(stock for stock in stocks if not stock.problem)
    official = stock.official.series if stock.official else {}
    series: dict[str, Any] = {
        "catch": stock.catch,
        **{s.name: s.values for s in stock.abundance[:9]},
        **{MEANINGS[n]: own for n, own in official.items() if n in MEANINGS},
    }
    return [
        {
            "title": f"{stock.name}: {name}" if stocks[1:] else name,
            "first": stock.first_year,
            "values": values,
        }
        for name, values in {**series, "price": stock.price, "cost": stock.cost}.items()
        if values and any(values)
    ]


def describe(upload: Upload, given: dict[str, Any], corrections: dict[str, Any]) -> dict[str, Any]:
    corrections = {header: str(role) for header, role in corrections.items()}
    reading = validate(Reading, given, {"Columns": given})
    options, (roles, notes, error) = given, _columns(upload, given)
    if corrections:
        options = given | _corrected(roles, corrections)
        roles, notes, error = _columns(upload, options)
    sheets = []
    for file in upload.files:
        with suppress(InputError):
            sheets += [_preview(sheet, error) for sheet in read_sheets(file, reading)[:10]]
    roles |= {h: role for h, role in corrections.items() if error or h not in roles}
    indices = [header for header, role in roles.items() if role == "index"]
    return {
        "options": options,
        "columns": [
            {"header": header, "role": corrections.get(header, _plain_role(role)), "meaning": role}
            for header, role in roles.items()
        ],
        "roles": [
            "year",
            "catch",
            "index",
            *list(_SINGLE)[1:],
            "revenue",
            "cost",
            *(_ERROR_OF + h for h in indices),
            "not used",
        ],
        "sheets": [{**sheet, "title": upload.plain(sheet["title"])} for sheet in sheets],
        "notes": [in_our_words(upload.plain(note)) for note in notes[:30]],
        "error": in_our_words(upload.plain(error)),
        "plots": [] if error else _plots(upload, options),
    }
