"""Which columns hold an official assessment: its series, their intervals, and its points."""

import re
from collections.abc import Iterable

from fishecon.tables._header_words import words
from fishecon.tables._table import Column

_B = "(?:ssb|sb|tsb|tb|ssf|b|biomass|spawningbiomass)"
_F = "(?:f|fbar|u|er|h|hr)"
_OVER = "(?:div|over|rel|to)"
# role -> the headers that name it, without spaces, signs or units. An earlier one is preferred.
_SERIES = {
    "status": (f"{_B}(?:{_OVER}|{_OVER}?{_B})msypref", f"{_B}(?:{_OVER}|{_OVER}?{_B})msy"),
    "pressure": (f"{_F}(?:{_OVER}|{_OVER}?{_F})msypref", f"{_F}(?:{_OVER}|{_OVER}?{_F})msy"),
    "size": ("stocksize", "ssb|sb|spawning(?:stock)?biomass", "(?:total|stock|t)?biomass|tsb|tb|b"),
    "fishing": (
        "fishingpressure",
        r"(?:mean)?f(?:bar|mean)?(?:(?:ages?)?\d{2,4})?|fishingmortality(?:rate)?",
        "hr|er|(?:harvest|exploitation)(?:rate|ratio)",
    ),
}
POINTS = {
    "b_msy": ("(?:ssb|sb)msy", f"{_B}msy"),
    "f_msy": ("f(?:bar)?msy", f"{_F}msy"),
    "msy": ("msy",),
    "b_lim": (f"{_B}lim(?:it)?",),
    "b_trigger": (f"(?:msy)?{_B}trig(?:ger)?",),
}
FACTS = {
    "coverage": ("confidenceintervaldefinition",),
    "assessment_year": ("assessmentyear",),
    "size_description": ("stocksizedescription",),
    "size_unit": ("stocksizeunits?",),
    "catch_unit": ("catcheslandingsunits|units",),
    "fishing_description": ("fishingpressuredescription",),
}
_ENDS = {"lower": "(?:low|lower|lo|lwr|lci|lcl)", "upper": "(?:high|upper|hi|up|upr|uci|ucl)"}
_LEVEL = "(?:ci)?(?:80|90|95)?(?:ci)?"
MEANINGS = {
    "status": "B / B_MSY",
    "pressure": "F / F_MSY",
    "size": "stock size",
    "fishing": "fishing pressure",
    "b_msy": "B_MSY",
    "f_msy": "F_MSY",
    "msy": "MSY",
    "b_lim": "B_lim",
    "b_trigger": "B_trigger",
    "coverage": "level of the intervals",
    "assessment_year": "year of the assessment",
    "size_description": "kind of stock size",
    "size_unit": "unit of stock size",
    "catch_unit": "unit of catch",
    "fishing_description": "kind of fishing pressure",
    "quota": "quota",
}
SERIES = tuple(_SERIES)


def compact(header: str) -> str:
    """RAM Legacy ends a header with `best` where it has chosen among an assessment's series."""
    return "".join(words(header)).removesuffix("best")


def _first(patterns: Iterable[str], columns: list[Column]) -> Column | None:
    found = (c for one in patterns for c in columns if re.fullmatch(one, compact(c.header)))
    return next(found, None)


def is_point(header: str) -> bool:
    return any(re.fullmatch(one, compact(header)) for own in POINTS.values() for one in own)


def is_series(header: str) -> bool:
    return any(re.fullmatch(one, compact(header)) for own in _SERIES.values() for one in own)


def official_columns(columns: list[Column], size: Column | None = None) -> dict[str, Column]:
    """By role. Biomass alone is no sign of an assessment. ``size`` is the user's own choice."""
    numeric = [column for column in columns if column.has_numbers]
    found = {role: c for role, own in (_SERIES | POINTS).items() if (c := _first(own, numeric))}
    quota = {"quota": given} if (given := _first(["officialquota"], numeric)) else {}
    if not found.keys() - {"size"}:
        return quota
    found |= {"size": size} if size else {}
    for role in [role for role in SERIES if role in found]:
        name = re.escape(compact(found[role].header))
        for end, word in _ENDS.items():
            if bound := _first([f"{word}{_LEVEL}{name}|{name}{_LEVEL}{word}{_LEVEL}"], numeric):
                found[f"{role}_{end}"] = bound
    return found | quota | {role: c for role, own in FACTS.items() if (c := _first(own, columns))}


def meaning(role: str) -> str:
    series, _, end = role.rpartition("_")
    if end in _ENDS:
        return f"{end} bound of the official {MEANINGS[series]}"
    return f"{'official ' * (role not in FACTS)}{MEANINGS[role]}"
