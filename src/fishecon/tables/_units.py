"""The units that a header or a cell names: weights, numbers, money, and what they are per."""

import re
from dataclasses import dataclass
from functools import lru_cache

from fishecon.tables._header_words import all_words, folded, word_set, words

KILOGRAMS = {
    **dict.fromkeys(word_set("t mt tonne tonnes ton tons toneladas tonnen tonn tlw tpw"), 1e3),
    **dict.fromkeys(word_set("kg kgs kilo kilos kilogram kilograms"), 1.0),
    **dict.fromkeys(word_set("lb lbs pound pounds"), 0.45359237),
    "kt": 1e6,
}
MULTIPLES = {
    **dict.fromkeys(word_set("000 000s 1000 1000s thousand thousands miles milliers tausend"), 1e3),
    **dict.fromkeys(word_set("million millions millones mio mln mill mm mn"), 1e6),
    **dict.fromkeys(word_set("billion billions bn mrd milliard milliards"), 1e9),
    **{"100": 1e2, "lakh": 1e5, "lakhs": 1e5, "crore": 1e7, "crores": 1e7},
}
_COUNTS = word_set("number numbers no nos nr individuals pieces fish count counts")
_CODES = word_set("eur usd gbp nok dkk sek isk aud nzd cad jpy hrk pln zar clp mxn brl cny inr idr")
_CURRENCY_NAMES = {"€": "eur", "euro": "eur", "euros": "eur", "£": "gbp", "¥": "jpy", "$": "$"}
_PREFIXES = {"k": 1e3, "t": 1e3, "m": 1e6}  # as in kEUR, TNOK and M€
_SIGNS = {"us$": "usd", "a$": "aud", "au$": "aud", "nz$": "nzd", "c$": "cad", "ca$": "cad"}
_CURRENCY_NAMES |= {"dollar": "$", "dollars": "$"} | {code: code for code in _CODES}
_CURRENCY_NAMES |= {"kr": "kr", "rs": "inr"}
_FAMILIES = {"$": word_set("usd aud nzd cad clp mxn"), "kr": word_set("nok dkk sek isk")}
_HUNDREDTHS = word_set("cent cents pence centimes centimos ore ¢")
_SPANS = {
    **{
        name + s: name
        for name in word_set("day hour trip hook set tow week vessel")
        for s in ("", "s")
    },
    **{"d": "day", "h": "hour", "hr": "hour", "hrs": "hour", "jour": "day", "dia": "day"},
    **{"dias": "day", "jours": "day", "dogn": "day", "boat": "vessel", "boats": "vessel"},
    **dict.fromkeys(word_set("year yr annum ano an jahr"), "year"),
    **dict.fromkeys(word_set("l litre litres liter liters gal gallon barrel bbl kwh"), "volume"),
}
_PER = re.compile(r"/|\b(?:per|por|par|pro)\b")


def _multiple(found: frozenset[str]) -> float:
    return max((MULTIPLES[word] for word in found & MULTIPLES.keys()), default=1.0)


def multiple_of(text: str) -> float:
    """Such as 1,000 for `thousand days`."""
    return _multiple(all_words(text))


def kilograms(text: str) -> float | None:
    """The weight of the unit, if the text names one."""
    found = all_words(text)
    units = {KILOGRAMS[word] for word in found & KILOGRAMS.keys()}
    return _multiple(found) * units.pop() if len(units) == 1 else None


def pieces(text: str) -> float | None:
    """How many things the unit is, if it is a count and not a weight."""
    found = all_words(text)
    counted = found & _COUNTS - {"fish"} or (
        "fish" in found - set(words(text)[:1]) and len(found) > 1
    )
    return _multiple(found) if counted and not found & KILOGRAMS.keys() else None


def span_of(text: str) -> str | None:
    """The day, hour, trip or year that the text names, if just one."""
    found = {_SPANS[word] for word in all_words(text) & _SPANS.keys()}
    return found.pop() if len(found) == 1 else None


def _tokens(text: str) -> list[str]:
    plain = re.sub(
        r"\b[a-z]{1,2}\$", lambda sign: f" {_SIGNS.get(sign[0], sign[0])} ", folded(text)
    )
    return re.findall(r"[^\W\d_]+|\d+|[$€£¥¢]", plain)


@lru_cache(4096)
def currency_of(text: str) -> str | None:
    """A code, or a sign that several share."""
    tokens = [t[1:] if t[1:] in _CODES and t[0] in _PREFIXES else t for t in _tokens(text)]
    found = {_CURRENCY_NAMES[token] for token in tokens if token in _CURRENCY_NAMES}
    return min(found - _FAMILIES.keys() or found, default=None)


def is_same_currency(one: str | None, other: str | None) -> bool:
    both = {one, other}
    return (
        None in both
        or len(both) == 1
        or any(both - codes == {sign} for sign, codes in _FAMILIES.items())
    )


@dataclass(frozen=True)
class MoneyUnit:
    """Such as thousands of euros a tonne. It is per a weight, a number or a span, if any."""

    scale: float  # to whole units of the currency
    currency: str | None
    is_rate: bool  # whether it is per anything
    per_kilograms: float | None
    per_pieces: float | None
    per_span: str | None
    per_words: frozenset[str]

    @classmethod
    def of(cls, header: str) -> "MoneyUnit":
        top, *rest = _PER.split(folded(header).replace("_", " "))
        below = " ".join(rest) if rest else " ".join(set(words(header)) & {"kg", "lb"})
        tokens, currency = _tokens(top), currency_of(header)
        prefixes = {t[0] for t in tokens if t[1:] in _CODES} | (set(tokens) - {"t"})
        scale = _multiple(frozenset(tokens) - {"100"})  # which is the base of a price index
        if currency and scale == 1:
            scale = max(_PREFIXES.get(prefix, 1.0) for prefix in prefixes)
        if _HUNDREDTHS & set(tokens) or (rest and tokens[-1:] in (["p"], ["c"])):
            scale /= 100
        weight = kilograms(below)
        count = (
            multiple_of(below)
            if not weight and all_words(below) & {"fish", "piece", "individual"}
            else None
        )
        span = None if weight or count else span_of(below)
        return cls(scale, currency, bool(below), weight, count, span, all_words(below))
