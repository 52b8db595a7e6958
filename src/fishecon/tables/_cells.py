"""Years and numbers, as people type them."""

import re
from collections.abc import Iterable
from typing import TypeAlias

Cell: TypeAlias = str | float  # a workbook knows its numbers; a text file does not

_MISSING = {
    *("", "na", "n/a", "#n/a", "n.a.", "nan", "<na>", "null", "none", "nd", "n.d.", "s/d"),
    *("-", "--", "–", "—", ".", "..", "...", "…", ":", "#div/0!", "#¡div/0!"),
}
_LAST_YEAR = 2200
_YEAR = re.compile(
    r"(?P<year>[12][,. ']\d{3}(?!\d)|\d{1,4})"
    r"(?:(?P<part>[.,]\d+)|\s*[/\-–]\s*(?P<next>\d{1,4})|-\d\d-\d\d(?:[ T][\d:]+)?)?"
    r"\s*(?:[*†‡¹²³]+|[a-z]|(?P<remark>\([^()]*\)|(?i:ytd))|\[\w+\])?",
    re.ASCII,
)
_FLAG = re.compile(r"(?<=[\d:])\s+\(?([bdepru]{1,3}|[EFPcz])\)?$")  # Eurostat's and FAO's
_DECORATION = re.compile(r"^[$€£¥]\s*|\s*[$€£¥*†]+$")
_GROUPING = re.compile(r"(?<=\d)[ \u00a0\u2009\u202f'’](?=\d{3}(?!\d))")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:[1-9]\d{{0,2}}(?:\{other}\d{{3}})+|\d+)(?:\{sign}\d*)?|\{sign}\d+)"
        r"(?:[eE][+-]?\d{1,3})?",
        re.ASCII,
    )
    for mark, sign, other in (("point", ".", ","), ("comma", ",", "."))
}


class Uncalculated(str):
    """The address of a formula that the workbook has no value for."""


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and (
        cell.casefold() in _MISSING or (cell[:1] == ":" and bool(flag_of(cell)))
    )


def flag_of(cell: Cell) -> str:
    """The letters after a number, such as `e` for estimated."""
    found = _FLAG.search(cell) if isinstance(cell, str) and " " in cell else None
    return found[1] if found else ""


def read_year(cell: Cell) -> float | None:
    """The year, with any fraction. A season such as 1965/66 is its first year."""
    if not isinstance(cell, str):
        return cell if 0 <= cell < _LAST_YEAR else None
    if not (match := _YEAR.fullmatch(cell.strip("[]") if cell[:1] == "[" else cell)):
        return None
    year = int(re.sub(r"\D", "", match["year"]))
    if year >= _LAST_YEAR or (match["next"] and not str(year + 1).endswith(match["next"])):
        return None
    return year + float("0." + match["part"][1:]) if match["part"] else year


def year_remark(cell: Cell) -> str:
    """Any words after a year, as in `2020 (to March)`."""
    match = _YEAR.fullmatch(cell) if isinstance(cell, str) else None
    return (match and match["remark"]) or ""


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def at(cells: list[Cell], place: int) -> Cell:
    return cells[place] if place < len(cells) else ""


def readings(cell: Cell) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number."""
    if not isinstance(cell, str):
        return dict.fromkeys(_FORMS, cell)
    if cell.isascii() and cell.isdigit():
        return dict.fromkeys(_FORMS, float(cell))
    text = _GROUPING.sub("", _DECORATION.sub("", _FLAG.sub("", cell))).replace("−", "-")
    plain = {"point": text.replace(",", ""), "comma": text.replace(".", "").replace(",", ".")}
    return {mark: float(plain[mark]) for mark, form in _FORMS.items() if form.fullmatch(text)}


def marks_shown(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that some cell proves, by being a number under that mark alone."""
    marked = (c for c in cells if isinstance(c, str) and ("," in c or "." in c))
    return {next(iter(found)) for found in map(readings, marked) if len(found) == 1}
