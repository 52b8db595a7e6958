"""The units that a header or a cell names: weights, numbers, money, and what they are per."""

import re
from dataclasses import dataclass

from fishecon.tables._header_words import all_words, folded, word_set, words

KILOGRAMS = {
    **dict.fromkeys(word_set("t mt tonne tonnes ton tons toneladas tonnen tonn tlw tpw"), 1e3),
    **dict.fromkeys(word_set("kg kgs kilo kilos kilogram kilograms"), 1.0),
    **dict.fromkeys(word_set("lb lbs pound pounds"), 0.45359237),
    "kt": 1e6,
}
MULTIPLES = {
    **dict.fromkeys(word_set("000 000s 1000 1000s thousand thousands miles milliers tausend"), 1e3),
    **dict.fromkeys(word_set("million millions millones mio mln"), 1e6),
}
_COUNTS = word_set("number numbers no nos nr individuals pieces fish count counts")
_CODES = word_set("eur usd gbp nok dkk sek isk aud nzd cad jpy hrk pln zar clp mxn brl cny inr")
_CURRENCY_NAMES = {"€": "eur", "euro": "eur", "euros": "eur", "£": "gbp", "¥": "jpy", "$": "$"}
_CURRENCY_NAMES |= {"dollar": "$", "dollars": "$"} | {code: code for code in _CODES}
_DOLLARS = word_set("$ usd aud nzd cad clp mxn")
_HUNDREDTHS = word_set("cent cents pence centimes centimos ore ¢")
_SPANS = {
    **{name + s: name for name in word_set("day hour trip hook set tow week") for s in ("", "s")},
    **{"d": "day", "h": "hour", "hr": "hour", "hrs": "hour", "jour": "day", "dia": "day"},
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
    plain = re.sub(r"(?<=[kM])(?=[A-Z]{3})", " ", text)
    return re.findall(r"[^\W\d_]+|\d+|[$€£¥¢]", folded(plain))


def currency_of(text: str) -> str | None:
    """A code, or `$` for any dollar."""
    tokens = [t[1:] if t[1:] in _CODES and t[0] in "km" else t for t in _tokens(text)]
    found = {_CURRENCY_NAMES[token] for token in tokens if token in _CURRENCY_NAMES}
    return min(found - {"$"} or found, default=None)


def is_same_currency(one: str | None, other: str | None) -> bool:
    both = {one, other}
    return None in both or len(both) == 1 or ("$" in both and both <= _DOLLARS)


@dataclass(frozen=True)
class MoneyUnit:
    """Such as thousands of euros a tonne. At most one of the last three is set."""

    scale: float  # to whole units of the currency
    currency: str | None
    is_rate: bool  # whether it is per anything
    per_kilograms: float | None
    per_pieces: float | None
    per_span: str | None

    @classmethod
    def of(cls, header: str) -> "MoneyUnit":
        top, *rest = _PER.split(folded(header).replace("_", " "))
        below = " ".join(rest) if rest else " ".join(set(words(header)) & {"kg", "lb"})
        tokens, currency = _tokens(top), currency_of(header)
        prefixes = {t[0] for t in tokens if t[1:] in _CODES} | set(tokens)
        scale = _multiple(frozenset(tokens))
        if currency and scale == 1:
            scale = 1e3 if "k" in prefixes else 1e6 if "m" in prefixes else 1.0
        if _HUNDREDTHS & set(tokens) or (rest and tokens[-1:] in (["p"], ["c"])):
            scale /= 100
        weight = kilograms(below)
        count = (
            multiple_of(below)
            if not weight and all_words(below) & {"fish", "piece", "individual"}
            else None
        )
        span = None if weight or count else span_of(below)
        return cls(scale, currency, bool(below), weight, count, span)
