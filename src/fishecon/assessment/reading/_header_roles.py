"""What a column's header says that it holds."""

import re
from functools import lru_cache

from fishecon.tables._header_words import BRACKETS, all_words, folded, word_set, words
from fishecon.tables._units import KILOGRAMS, MULTIPLES, MoneyUnit, currency_of

_MONEY = word_set("value revenue revenues valor valeur wert verdi earnings income sales turnover")
_REVENUE = word_set("revenue revenues earnings income sales turnover ingresos umsatz omsetning")
_DEFLATORS = word_set("cpi hicp ppi rpi ipc deflator")
COST_PARTS = word_set(
    "fuel energy diesel oil crew labour labor personnel wages wage salaries repair repairs "
    "maintenance bait ice food gear insurance variable fixed other operating running depreciation"
)
# A price of any of these is not the fish's.
_OTHER_GOODS = (COST_PARTS - {"other"}) | word_set(
    "gas gasoline petrol gasoil electricity feed licence license permit quota lease retail "
    "consumer export import meal fishmeal combustible carburant"
)
# An index of any of these is not of abundance.
_OTHER_INDICES = word_set(
    "nao amo pdo enso oni soi sst temperature upwelling salinity chlorophyll climate rainfall "
    "wage wages inflation exchange gdp condition diversity technology biodiversity gini shannon"
)
_LOGS = word_set("log ln log10")
_DISCARDS = word_set("discard discards discarded descarte descartes rejets rejeicoes utkast bms")
_LANDINGS = word_set(
    "landings landing landed desembarque desembarques debarquement debarquements anlandungen "
    "anlandung landinger aanvoer sbarchi descargas"
)
# In order: the first kind with a word in the header is the column's. None is a column to leave.
_WORDS: dict[str | None, frozenset[str]] = {
    None: _MONEY
    | word_set(
        "lower upper low high lo hi lwr upr lb ub ll ul ci lcl ucl lci uci inf sup inferior "
        "superior min max limit bound bounds quantile percentile pct predicted pred fitted fit "
        "residual msy bmsy id code type tac quota cuota advice cumulative share percent var "
        "variance varianza n nobs count samples sample size stations recruit recruits recruitment "
        "length age stdevfac depletion"
    ),
    "se": word_set("se sd cv stderr stdev stddev std sigma error erreur fehler deviation"),
    "timing": word_set("timing month mes mois monat year yr time"),
    "price": word_set("price prices precio precios prix preis preco prezzo pris prijs"),
    "cost": word_set(
        "cost costs costo costos coste costes cout couts kosten custo custos kostnad "
        "expense expenses expenditure kostnader"
    ),
    "index": word_set(
        "index indices indice indeks idx cpue lpue wpue npue pue survey abundance relative "
        "abundancia abondance abundanz density densidad rendimiento"
    ),
    "effort": word_set(
        "effort hours days vessels boats hooks trips tows esfuerzo esforco sforzo aufwand "
        "fischereiaufwand innsats dias jours dogn"
    ),
    "biomass": word_set("biomass ssb tsb biomasa biomasse biomassa"),
    "discards": _DISCARDS,
    "catch": _LANDINGS
    | word_set(
        "catch catches yield harvest removals captura capturas capture captures catture cattura "
        "prises fang fange fangmenge fangst vangst afli улов вылов"
    ),
}
_WHOLE = {
    **dict.fromkeys(("c", "ct", "obs c", "obsc"), "catch"),
    **dict.fromkeys(("i", "obs i", "obsi", "bt"), "index"),
    **dict.fromkeys(("e", "obs e", "obse"), "effort"),
    **dict.fromkeys(("b", "tb"), "biomass"),
}
# These are a fleet (longline) or a unit beside a catch or an index, and a bound only after one.
_ALSO_NAMES = word_set("ll lb ul n")
_PER_EFFORT = re.compile(r"(catch|landings|captura)\s*(rate|/\s*\w|per (?!year)|por )")
_PER_SAMPLE = re.compile(
    r"(/|\bper\b|\bpor\b|\bpar\b)\s*(?!y(ea)?r\b|ano\b|an\b)\w|[a-z] ?[-⁻]\s?[1¹2²]"
)
_QUANTILE = re.compile(r"\b[qplu](0?2\.?5|0?5|10|90|95|97\.?5)\b|\b(2\.5|5|95|97\.5) ?%")

STOCK_NAMES = ("stock", "stock id", "stockid", "stock name", "stock code", "fishstock")
GROUP_NAMES = ("species", "area", "region", "fishery", "name", "especie", "espece")
FLEETS = word_set(
    "fleet fleets flota flotte flottille frota gear arte engin metier survey surveys vessel "
    "series sector country flag nation pais pays stratum category"
)
PERIODS = word_set(
    "quarter qtr q trimestre quartal kvartal month mes mois monat maned semester semestre half "
    "season period week day date"
)
GEARS = word_set(
    "trawl trawls trawler trawlers line lines longline longlines ll ps bb gn gillnet gillnets net "
    "nets seine seiners purse pot pots trap traps dredge handline hook hooks troll other others "
    "commercial recreational artisanal industrial inshore offshore domestic foreign arrastre "
    "palangre cerco chalut senne"
)
VALUES = word_set("value values obs observation observed amount data valor valeur wert verdi")


def _parted(header: str) -> list[str]:
    """Its words, with one such as `surveyspring` in two."""
    joined = re.compile(
        r"^(survey|cpue|lpue)(?!s$|ed$|ors?$)(\w{2,})$|^(\w{2,})(survey|cpue|lpue|verdi|kostnader|kosten|dogn)$"
    )
    return [part for word in words(header) for part in joined.split(word) if part]


def _money_kind(header: str, kind: str | None) -> str | None:
    """What money a header holds, given the ``kind`` that its words alone suggest."""
    found, unit = set(_parted(header)), MoneyUnit.of(header)
    if (
        found & (_WORDS[None] - _MONEY - {"n", "lb", "u"})
        or kind in ("se", "timing")
        or "%" in header
    ):
        return None if kind in ("price", "cost") else kind
    is_index = bool(found & {"index", "indice"})
    if found & _DEFLATORS or (
        kind == "price" and is_index and not found & (_OTHER_GOODS - {"consumer"})
    ):
        is_own = found & (_WORDS["catch"] | {"fish", "seafood", "vessel"})  # and not of all goods
        return None if is_own or found & {"change", "rate", "growth"} else "deflator"
    if kind in ("price", "cost"):
        is_other = kind == "price" and found & _OTHER_GOODS
        return None if is_other or is_index or unit.per_span == "volume" else kind
    is_landed = found & _WORDS["catch"]
    if (
        found & _REVENUE
        or (found & _MONEY and (unit.currency or is_landed))
        or (is_landed and unit.currency)
    ):
        if unit.per_kilograms:
            return "price"
        is_part = found & (COST_PARTS | {"net", "added", "subsidies", "profit"}) or is_index
        return None if is_part or (unit.is_rate and unit.per_span != "year") else "revenue"
    if kind is None and unit.currency and found & COST_PARTS and unit.per_span != "volume":
        return "cost"
    return kind


@lru_cache(4096)
def kind_of(header: str) -> str | None:
    kind = _plain_kind(header)
    return None if is_logarithm(header) and kind != "se" else _money_kind(header, kind)


def _plain_kind(header: str) -> str | None:
    text = " ".join(word for word in _parted(header) if not word.isdigit())
    if text in ("currency", "currency code", "moneda", "devise", "valuta"):
        return "currency"
    found, plain = set(text.replace("per year", "").split()), folded(header).replace("_", " ")
    if _PER_EFFORT.search(BRACKETS.sub("", plain)):
        found.add("cpue")
    if found & (_WORDS["price"] | _WORDS["cost"]):
        found -= _MONEY
    if not found & _WORDS["index"] or text.split()[0] in _ALSO_NAMES - {"n"} or "ll" in found:
        found -= _ALSO_NAMES
    kind = next((k for k, known in _WORDS.items() if known & found), _WHOLE.get(text))
    if _QUANTILE.search(plain) or (kind != "se" and is_logarithm(header)):
        return None
    if found == {"effort", "index"} or found == {"fishing", "effort", "index"}:
        return "effort"
    if kind == "index" and found & _OTHER_INDICES:
        return None
    if kind is None and "live weight" in plain and not is_left_out(header):
        return "catch"  # as FAO and Eurostat name it
    if kind in ("catch", "discards") and currency_of(header):
        return None
    if kind in ("biomass", "catch") and _PER_SAMPLE.search(plain) and "(" in plain:
        return "index"  # such as kg/tow
    return kind


def is_left_out(header: str) -> bool:
    """Whether the header names something that is known not to be data for the model."""
    known = (_WORDS[None] - _ALSO_NAMES) & set(words(header))
    return bool(known or is_logarithm(header) or _QUANTILE.search(folded(header)))


def is_logarithm(header: str) -> bool:
    return bool(_LOGS & all_words(header))


def is_landings(header: str) -> bool:
    return bool(_LANDINGS & set(words(header)))


def is_total(header: str) -> bool:
    return bool({"total", "tot", "totale", "totaal", "gesamt", "sum", "all"} & set(words(header)))


def is_only_a_weight(header: str) -> bool:
    """Such as `Tonnes`, which is the catch if nothing else is."""
    amounts = (
        word_set("weight live quantity volume peso poids menge total metric") | MULTIPLES.keys()
    )
    found = set(words(header))
    return bool(found) and found <= amounts | KILOGRAMS.keys() and found != {"total"}


def qualifiers(header: str, *kinds: str) -> set[str]:
    """The words of a header that say which fleet or index it belongs to."""
    plain = _LOGS.union(("standard", "of", "for"), KILOGRAMS, *(_WORDS[kind] for kind in kinds))
    return set(_parted(header)) - plain
