"""Page one's words for a stock with an official assessment or quota, and its rebuilding."""

from collections.abc import Iterator
from typing import Any

from fishecon.assessment.report._findings import Findings
from fishecon.support._wording import chance, rounded

# benchmarks/official.py measures this.
MISSES = (
    "We cannot see a year class coming: on ten North Sea stocks, our catch at F_MSY typically "
    "missed the official advice by 15%, and at worst by 68%. If there is an official "
    "quota, give it with --quota."
)
_MARKS = {"B_over_Btrigger": "trigger", "B_over_BMSY": "B_MSY", "B_over_Blim": "limit"}


def quota_lead(words: Findings) -> str:
    value, advised = words.value, words.weight(words.value["advised_catch"])
    ours = f"Our own rule would give {advised}."
    if "quota_profit" not in value:
        return f"To value it, give a price and a cost. {ours}"
    profit = words.summary["quota_profit"]
    return (
        f"It is worth {words.money(value['quota_revenue'])} in revenue, and "
        f"{words.money(profit['estimate'])} in profit (95% interval {rounded(profit['lower'])} to "
        f"{rounded(profit['upper'])}). {ours}"
    )


def official_health(words: Findings) -> dict[str, str] | None:
    """Against the agency's own reference points, if it has any for stock size."""
    value = words.value
    if not (marks := [name for name in _MARKS if words.is_official(name)]):
        return None
    is_low, is_hard = value[marks[0]] < 1, value["F_over_FMSY"] > 1
    size = f"{'below' if is_low else 'above'} its {_MARKS[marks[0]]}"
    if value.get("B_over_Blim", 1) < 1:
        size = "below its limit"
    path = words.tables["trajectory"]
    fished = [row["year"] for row in path if row["F_source"] == "official"]
    ratios = " and ".join(f"{value[name]:.3g} {name.replace('_over_B', '_')}" for name in marks)
    text = (
        f"In {value['status_year']:.0f} the stock was at {ratios}. Fishing in "
        f"{fished[-1] if fished else words.last_year['year']} was at {value['F_over_FMSY']:.3g} "
        f"F_MSY{'' if fished else ', by our estimate'}."
    )
    if "B_over_BMSY" not in marks:
        text += (
            f" By our own estimate, the stock is at {value['B_over_BMSY']:.2g} B_MSY, with a "
            f"chance of {chance(value['P_overfished'])} that it is below B_MSY."
        )
    return {
        "colour": ("green", "orange", "yellow", "red")[2 * is_low + is_hard],
        "title": f"Official status: the stock is {size}, and fished "
        f"{'above' if is_hard else 'at or below'} F_MSY.",
        "text": text,
    }


def rents(words: Findings) -> Iterator[str]:
    if not words.has_official:
        return
    value = words.value
    yield f"At the official target, F_MSY, the rent is {words.money(value['rent_MSY'])} a year."
    rule = "The official rule" if "B_over_Btrigger" in value else "ICES's rule"
    if (cost := words.summary.get("cost_of_official_rule")) and cost["lower"] > 0:
        yield (
            f"{rule} is worth {words.money(cost['estimate'])} less than the optimal "
            "rule, which heeds no risk, in present value."
        )
    elif cost:
        yield f"{rule} costs nothing clear against the optimal rule."


def rebuilding(words: Findings) -> dict[str, Any] | None:
    """A table, from the smallest first catch up, and what it means."""
    if not (rows := words.tables.get("rebuilding")):
        return None

    def year(value: float | None, otherwise: str) -> str:
        return otherwise if value is None else f"{value:.0f}"

    header = "Option|First catch|At B_MSY in|Profit given up|Repaid in|Gain|Present value"
    return {
        "header": [*header.split("|"), "At constant cost"],
        "rows": [
            [
                words.option_name(row["option"]),
                rounded(row["catch"]),
                year(row["rebuilt_year"], "never"),
                rounded(row["profit_given_up"]) if row["profit_given_up"] else "none",
                year(row["repaid_year"], "never" if row["profit_given_up"] else ""),
                *(
                    rounded(row[n])
                    for n in ("gain", "present_value", "present_value_constant_cost")
                ),
            ]
            for row in sorted(rows, key=lambda row: row["catch"])
        ],
        "note": "Each option is set against fishing on at today's rate, over "
        f"{words.options['horizon']} years. Money is discounted at "
        f"{100 * words.options['discount']:g}%, and “never” means not in that time. A rule is "
        "followed, and an official quota leads into the official rule. With no catch, the fishery "
        "reopens at F_MSY once the stock is at B_MSY. Every other option keeps its fishing rate. "
        "B_MSY is reached once half of the futures have touched it. "
        "The last column does not let the cost of a tonne fall as the stock grows. All of these "
        "figures are ours.",
    }
