"""A header as words, and whether they name the years."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_YEARS = word_set(
    "year years yr yrs ano anos anio annee annees jahr jaar anno ar aar vuosi rok год"
)
_SEASONS = word_set("season temporada saison campagne campana sesong")
_ALSO_YEARS = _SEASONS | word_set("time date fecha datum t y")
BRACKETS = re.compile(r"\((?!se\)|cv\)|sd\)).*?\)|\[.*?\]")


def folded(header: str) -> str:
    """In lower case, without accents, and with a space wherever a capital started a word."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", header).casefold().replace("ø", "o")
    return "".join(c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))


@lru_cache(4096)
def words(header: str) -> tuple[str, ...]:
    """Without any unit in brackets."""
    return tuple(re.findall(r"[^\W\d_]+|\d+", BRACKETS.sub(" ", folded(header))))


def all_words(header: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W\d_]+|\d+", folded(header)))


def year_rank(header: str, is_data: Callable[[str], object] = lambda _: False) -> int:
    """How surely the header names the years: higher is surer, and zero is not at all."""
    found = words(header)
    if found in (("time", "c"), ("timec",), ("time", "period")):  # as SPiCT and SDMX have them
        return 3
    if len(found) == 1:
        return 3 * (found[0] in _YEARS) or int(found[0] in _ALSO_YEARS)
    named = bool((_YEARS | _SEASONS) & set(found))
    return 2 * (len(found) <= 3 and named and not is_data(header))


def names_a_time(header: str) -> bool:
    return bool((_YEARS | _ALSO_YEARS) & set(words(header)))


def column_name(header: str) -> str:
    """A header as it appears in the results, whatever its case and spacing."""
    return (
        "_".join("".join(c if c.isalnum() else " " for c in header.casefold()).split()) or "index"
    )
