"""The series in an input file of ASPIC 7 (Prager). Its settings are not read."""

import re
from pathlib import Path

from fishecon.support._errors import InputError
from fishecon.tables._cells import Cell
from fishecon.tables._sheets import Line, Sheet

# A series' code -> its columns after the year, and the share of the year at which it is taken
_SERIES = {
    "CC": (("cpue", "catch"), 0.5),
    "CE": (("effort", "catch"), None),
    "I0": (("index",), None),
    "I1": (("index",), 0.5),
    "I2": (("index",), 0.999),
    "B0": (("biomass",), None),
    "B1": (("biomass",), 0.5),
    "B2": (("biomass",), 0.999),
}

_NAME = re.compile(r"\b(?!(?i:per|por|par|log|ln)\b)[^\W\d_]{3,}")


def is_aspic(text: str) -> bool:
    return text.lstrip().upper().startswith("ASPIC-V7")


def read_aspic(path: Path, text: str) -> list[Sheet]:
    """A sheet for each series. A negative value is missing, and a further column is a CV."""
    lines = [(n, line.partition("#")[0].strip()) for n, line in enumerate(text.splitlines(), 1)]
    start = next((n for n, line in lines if line.upper() == "DATA"), None)
    if start is None:
        raise InputError(f"{path}: is an ASPIC 7 input file, but has no line `DATA`.")
    series: list[tuple[str, str, list[Line]]] = []
    title = ""
    for number, line in filter(lambda item: item[1], lines[start:]):
        code = line.strip("\"' ").upper()
        if code in _SERIES and title:
            series.append((title, code, []))
            title = ""
        elif re.match(r"\d{1,4}[\s,]", line) and series and not title:
            cells = re.sub(r"(?<=[\d.])[dD](?=[+-]?\d)", "e", line).replace(",", " ").split()
            series[-1][2].append((number, ["NA" if c.startswith("-") else c for c in cells]))
        elif title:
            raise InputError(
                f"{path}, row {number}: is not one of ASPIC's series codes, {', '.join(_SERIES)}."
            )
        else:
            title = line.strip("\"' ") or "series"
    if not series:
        raise InputError(f"{path}: is an ASPIC 7 input file with no series after `DATA`.")
    return [_sheet(path, n, *found) for n, found in enumerate(series, 1)]


def _sheet(path: Path, place: int, title: str, code: str, rows: list[Line]) -> Sheet:
    names, timing = _SERIES[code]
    # The title goes in brackets, where its words are not taken for a role.
    tag = f"({' '.join(_NAME.findall(title)[:4])} {place})"
    headers: list[Cell] = ["year", *(f"{name} {tag}" for name in names)]
    if rows and len(rows[0][1]) > len(headers):
        headers.append(f"cv {tag}")
    if timing:
        headers.insert(1, f"timing {tag}")
        rows = [(number, [cells[0], timing, *cells[1:]]) for number, cells in rows]
    top = rows[0][0] - 1 if rows else 0
    return Sheet(
        str(path), path.name, f"series {place}", [(top, headers), *rows], " ", is_fleet=True
    )
