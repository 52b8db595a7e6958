"""The units that a header names."""

import re

from fishecon.tables._header_words import all_words, folded, words

KILOGRAMS = {
    **dict.fromkeys(
        ("t", "mt", "tonne", "tonnes", "ton", "tons", "toneladas", "tonnen", "tonn"), 1e3
    ),
    **dict.fromkeys(("kg", "kgs", "kilo", "kilos", "kilogram", "kilograms"), 1.0),
    **dict.fromkeys(("lb", "lbs", "pound", "pounds"), 0.45359237),
    "kt": 1e6,
}
MULTIPLES = {
    **dict.fromkeys(("000", "000s", "1000", "1000s", "thousand", "thousands"), 1e3),
    **dict.fromkeys(("million", "millions"), 1e6),
}


def kilograms(header: str) -> float | None:
    """The weight of the header's unit, if it names one."""
    found = all_words(header)
    units = {KILOGRAMS[word] for word in found & KILOGRAMS.keys()}
    multiple = max((MULTIPLES[word] for word in found & MULTIPLES.keys()), default=1.0)
    if len(units) > 1 or not (units or multiple > 1):
        return None
    return multiple * next(iter(units), 1e3)


def per_kilograms(header: str) -> float | None:
    """The weight after `per` or a slash, as in a price of EUR/kg."""
    *before, unit = re.split(r"/|\b(?:per|por|par|pro)\b", folded(header).replace("_", " "))
    return kilograms(unit if before else " ".join(set(words(unit)) & {"kg", "lb"}))
