"""The files that an assessment writes."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, zip_longest

from fishecon.assessment._options import Choices, Options
from fishecon.assessment._stock_data import Official, Rows, StockData, Values, filled
from fishecon.assessment.reading._understanding import Understood
from fishecon.output._csv import csv_bytes

_MEASURES = (
    *("value", "mean_catch", "catch_variation", "years_closed", "years_to_rebuild"),
    *("chance_rebuilt", "risk_worst_year", "risk_any_time", "mean_change"),
)
# table -> its columns after `stock`
FIT_TABLES = {
    "summary": "quantity estimate lower upper source",
    "verdicts": "verdict reason",
    "diagnostics": "check value result reason threshold",
    "notes": "topic note",
    "trajectory": "year catch biomass B_over_BMSY lower upper F_over_FMSY biomass_lower "
    "biomass_upper F_lower F_upper process_deviation deviation_lower deviation_upper "
    "biomass_source status_source F_source",
    "fitted": "series year observed fitted residual hindcast lower upper",
    "profiles": "quantity value excess threshold",
    "retrospective": "last_year year B_over_BMSY",
    "sensitivity": "case B_over_BMSY lower upper F_over_FMSY MSY",
    "priors": "quantity value prior posterior learnt",
    "draws": "r K shape B_over_BMSY F_over_FMSY B_over_BMEY F_over_FMEY",  # then every parameter
}
ADVICE_TABLES = {
    "rules": "rule threshold slope cap next_catch "
    + " ".join(f"{m} {m}_std_error" for m in _MEASURES)
    + " share trigger consumer_surplus consumer_surplus_std_error",
    "frontier": (
        "threshold slope search_value search_risk value value_std_error risk risk_std_error chosen"
    ),
    "discounting": "discount_rate quantity estimate lower upper",
    "catch_options": "option year catch F_over_FMSY B_over_BMSY profit risk change risk_ten_years "
    "risk_tenth_year profit_ten_years expected_catch consumer_surplus",
    "kobe_matrix": "catch year p_B_above_BMSY p_F_below_FMSY p_both",
    "forecast": "rule quantity year estimate lower upper lower_50 upper_50",
    "rebuilding": "option catch rebuilt_year profit_given_up repaid_year present_value gain "
    "gain_std_error present_value_constant_cost",
}
_ALL = (
    FIT_TABLES
    | ADVICE_TABLES
    | {"evaluation": "world rule mean_catch present_value risk mean_change risk_std_error"}
)


def result_csv(name: str, stocks: Iterable[Mapping[str, Rows]]) -> bytes:
    own = [tables[name] for tables in stocks if tables.get(name)]
    columns = dict.fromkeys(["stock", *_ALL[name].split()])
    if name == "draws":  # the parameters depend on the model, and on each stock's indices
        columns |= {column: None for rows in own for column in rows[0]}
    rows = chain.from_iterable(own)
    return csv_bytes(list(columns), ([row.get(column) for column in columns] for row in rows))


def _series_of(stock: StockData) -> dict[str, Values]:
    found: dict[str, Values | None] = {"catch": [*stock.catch, None]}
    for series in stock.abundance:
        found[series.name] = series.values
        found |= {f"{series.name}_se": series.errors, f"{series.name}_timing": series.timing}
    found |= {
        "effort": stock.effort,
        "price": stock.price,
        "cost": stock.cost,
        "mean_length": stock.mean_length,
    }
    found |= {
        f"official_{role}": own for role, own in (stock.official or Official()).series.items()
    }
    return {name: values for name, values in found.items() if values}


def _input_csv(stocks: Sequence[StockData]) -> bytes:
    """The data as understood."""
    series = [(stock, _series_of(stock)) for stock in stocks if not stock.problem]
    names = list(dict.fromkeys(name for _, found in series for name in found))
    rows = []
    for stock, found in series:
        columns = zip_longest(*(found.get(name, ()) for name in names))
        for i, values in enumerate(map(list, columns)):
            if filled(values):
                rows.append([stock.name, stock.first_year + i, *values])
    return csv_bytes(["stock", "year", *names], rows)


def input_csvs(understood: Understood) -> dict[str, bytes]:
    roles = csv_bytes(("file", "column", "role"), understood.columns)
    return {"input": _input_csv(understood.stocks), "columns": roles}


def table_names(options: Options) -> list[str]:
    return [
        *FIT_TABLES,
        *(() if options.fit_only else ADVICE_TABLES),
        *["evaluation"] * options.evaluate,
    ]


def report_names(stocks: Sequence[StockData], choices: Choices) -> dict[str, str | None]:
    """Each report's name and its stock, or no stock for the overview of several."""
    names, asked = [stock.name for stock in stocks], choices.stock_report
    own = {f"reports/{file_name(n)}": n for n in names if n in asked or "all" in asked}
    return {} if choices.fit_only else {"report": names[0] if len(names) == 1 else None, **own}


def is_advice(name: str) -> bool:
    """Whether a file of an earlier run would be misleading beside a new fit."""
    return name.removesuffix(".csv") in ADVICE_TABLES or bool(
        re.match(r"report[s.]|evaluation\.|data/", name)
    )


def file_name(stock: str) -> str:
    """A name that is safe in any file system, and differs between stocks."""
    plain = unicodedata.normalize("NFKD", stock).encode("ascii", "ignore").decode()
    slug = re.sub(r"[^A-Za-z0-9]+", "-", plain).strip("-")[:40] or "stock"
    return f"{slug}-{hashlib.sha256(stock.encode()).hexdigest()[:8]}"
