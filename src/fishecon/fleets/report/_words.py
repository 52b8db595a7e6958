"""Who is at risk, what cannot be computed, and every convention, in words."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fishecon.assessment._stock_data import Rows
from fishecon.fleets._accounts import COSTS
from fishecon.fleets._projection import MOST_ENTRY, Projection
from fishecon.fleets._steady import SIZES
from fishecon.fleets.reading._records import some
from fishecon.support._wording import rounded

AT_RISK = 0.8  # the chance of breaking even, below which a fleet is named
_SCENARIOS = {
    "min": "Stop at the first quota",
    "max": "Fish until the last quota",
    "status_quo": "Today’s effort, excess unsold",
    "open_access": "Open access",
}
_NEEDS = {
    "landings_value": "revenue or any profit",
    **dict.fromkeys(
        ("energy", "repair", "other_variable", "other_fixed"), "GVA, profit or break-even"
    ),
    "labour": "wages, profit or break-even",
    **dict.fromkeys(("depreciation", "opportunity_cost"), "net profit or break-even"),
    "capital_value": "RoFTA",
}


def scenario_name(scenario: str) -> str:
    return _SCENARIOS.get(scenario, f"Stop at {scenario}")


def when(ahead: Projection) -> str:
    return f"in {year}" if (year := ahead.setup.first_year) > 1 else "in the year ahead"


def headline(ahead: Projection, options: Rows) -> str:
    """Of the first year, under `min` if there are quotas."""
    rows = options[: len(ahead.fishery.fleets)]
    case = (
        "If each fleet stops at its first quota"
        if rows[0]["scenario"] == "min"
        else "At today's effort"
    )
    known = sorted(
        (r for r in rows if not np.isnan(r["p_break_even"])), key=lambda r: r["p_break_even"]
    )
    if not known:
        falls = [
            (row["revenue"] / before - 1, row["fleet"])
            for row, before in zip(rows, ahead.fishery.base.revenue, strict=True)
            if before > 0 and row["revenue"] < 0.9 * before
        ]
        if not falls:
            return (
                "The files lack some costs or prices, so no fleet's chance of breaking even is "
                "known."
            )
        worst = some(f"{fleet} ({-change:.0%})" for change, fleet in sorted(falls))
        return (
            f"{case}, {len(falls)} of {len(rows)} fleets lose over a tenth of their revenue "
            f"{when(ahead)}, "
            f"and are at risk: {worst}. Without costs, profit is unknown."
        )
    unknown = f" The profit of {len(rows) - len(known)} more is unknown." * (len(known) < len(rows))
    if not (risky := [row for row in known if row["p_break_even"] < AT_RISK]):
        return (
            f"{case}, no fleet is at risk {when(ahead)}: each has a chance of at least "
            f"{AT_RISK:.0%} of breaking even.{unknown}"
        )
    return (
        f"{case}, {len(risky)} of {len(known)} fleets {'are' if risky[1:] else 'is'} at risk of "
        "not "
        f"breaking even {when(ahead)}: {some((row['fleet'] for row in risky), 8)}.{unknown}"
    )


def _missing(ahead: Projection) -> Iterator[str]:
    fishery, items = ahead.fishery, ahead.fishery.base.items
    lacking = {n: tuple(np.array(fishery.fleets, object)[np.isnan(items[n])]) for n in _NEEDS}
    if all(len(lacking[name]) == len(fishery.fleets) for name in COSTS):
        yield "The accounts have no costs, so GVA, profit, wages and break-even cannot be computed."
        lacking = {name: lacking[name] for name in ("landings_value",)}
    for name, fleets in lacking.items():
        whose = "every fleet" if len(fleets) == len(fishery.fleets) else fleets and some(fleets)
        if whose:
            hint = " It is totcrewwage plus totunpaidlab." * (name == "labour")
            hint += " It is the interest rate times capital_value." * (name == "opportunity_cost")
            hint += " Write 0 if there is no such cost." * (name in COSTS)
            yield f"{name} is missing for {whose}, so {_NEEDS[name]} cannot be computed.{hint}"
    earlier = [
        r
        for r in ahead.setup.data.accounts
        if not {"landings_value", *COSTS} <= r.values.keys()
        and all(r.fleet not in own for own in lacking.values())
        and np.isfinite(fishery.base.net_profit).any()
    ]
    if earlier:
        yield (
            f"The accounts of {some(f'{r.fleet} in {r.year}' for r in earlier)} are incomplete, so "
            "some indicators are blank there."
        )


def _of_assessments(ahead: Projection, stocks: Rows) -> Iterator[str]:
    """Where a stock's own projection weighs on the results."""
    unaided = [plan.name for plan in ahead.plans if plan.assessed and not plan.ratios]
    if unaided and ahead.fishery.is_limiting.sum() > 1:
        yield (
            f"Next year's catch rate of {some(unaided)} is our projection, which cannot see a year "
            "class coming, and that can decide the chokes. If there is an official forecast, give "
            "it as a biomass_ratio."
        )
    quotas = {
        (row["stock"], row["year"]): row["quota"] for row in stocks if row["scenario"] == "min"
    }
    for (stock, year), before in quotas.items():
        if year == ahead.setup.first_year and quotas.get((stock, year + 1), before) < before / 2:
            yield (
                f"The mean quota of {stock} falls from {rounded(before)} to "
                f"{rounded(quotas[stock, year + 1])} in {year + 1}, which weighs on every later "
                "result. Its rule sets any quota that is not given."
            )


def _accounting(ahead: Projection) -> Iterator[str]:
    options, rows = ahead.setup.options, ahead.setup.data.accounts
    yield (
        "Revenue is the value of landings plus other income, which is zero if blank. Subsidies and "
        "quota leases are left out. GVA is revenue less energy, repair and other costs; gross "
        "profit also takes off labour, and net profit depreciation and the opportunity cost of "
        "capital."
    )
    if options.interest is not None:
        yield f"Capital costs a real rate of {100 * options.interest:g}% (--interest)."
    elif any("opportunity_cost" in row.values for row in rows):
        yield "The opportunity cost of capital is the file's (--interest replaces it)."
    else:
        yield (
            "No interest is charged on capital, which flatters net profit. Give a real rate with "
            "--interest."
        )
    if options.labour == "variable":
        yield (
            "Labour, with unpaid labour, is a variable cost: the crew gets the base year's share "
            "of revenue, and jobs follow effort (--labour)."
        )
    else:
        yield (
            "Labour, with unpaid labour, is a fixed cost: wages and jobs follow the number of "
            "vessels (--labour)."
        )
    yield (
        "A fleet breaks even if its net profit is at least zero, which is a CR/BER of at least 1. "
        f"It is at risk if its chance of that is under {AT_RISK:.0%}."
    )
    if jobs := next(
        (name for name in ("fte", "crew") if any(name in row.values for row in rows)), None
    ):
        yield f"Jobs are {'full-time equivalents' if jobs == 'fte' else 'the engaged crew'}."
    else:
        yield "The accounts have no column fte or crew, so jobs are unknown."
    if not ahead.setup.data.prices_are_real and len({row.year for row in rows}) > 1:
        yield "Each year's money is in its own prices, as there is no price index (--deflator)."


def _projecting(ahead: Projection) -> Iterator[str]:
    setup, law, options = ahead.setup, ahead.fishery.catch_function, ahead.setup.options
    dated = [row.year for row in setup.base_rows if row.year]
    start = f"Projections start from the accounts of {max(dated)}." if dated else ""
    yield (
        f"{start} Energy, repair and other variable costs follow effort, and fixed costs follow "
        "vessels."
    ).strip()
    if setup.first_year == 1:
        yield "The files have no years, so the year of the quotas is numbered 1."
    spreads = [
        f"{value:.2g} for {name} ({source})" for name, (value, source) in ahead.spreads.items()
    ]
    yield (
        f"Figures are means of {options.draws:,} draws, with 95% intervals. The yearly change in "
        "log "
        f"price has a spread of {' and '.join(spreads)}. All fleets meet the same prices."
    )
    if options.price_change or options.fuel_change:
        yield (
            f"Fish prices change by {options.price_change:+.0%}, and fuel by "
            f"{options.fuel_change:+.0%}, in the projections alone."
        )
    if not ahead.fishery.stocks:
        return
    by_effort, by_biomass, *prices = setup.elasticities
    yield (
        f"Catch follows effort to the power {law.effort_elasticity:.3g} ({by_effort.reason}), and "
        "biomass "
        f"to the power {law.stock_elasticity:.3g} ({by_biomass.reason})."
    )
    moving = [f"{one.stock} ({one.used:.2g})" for one in prices if one.used]
    yield (
        f"Price falls as landings rise, with a flexibility of: {some(moving)}."
        if moving
        else "Price does not respond to landings (--price-flexibility)."
    )
    yield (
        "Catch above a fleet's share of a quota earns nothing, and neither do its usual discards. "
        "Revenue from "
        f"other species {'follows effort' if ahead.fishery.others_follow_effort else 'is fixed'} "
        "(--other-species). "
        "Fleets keep their mix of stocks, and swap no quota."
    )
    if open_ended := [row.fleet for row in setup.base_rows if not row.values.get("capacity")]:
        yield (
            f"The capacity of {some(open_ended)} is taken as {options.capacity:g} times today's "
            "effort (--capacity)."
        )
    if any(not row.values.get("effort") for row in setup.base_rows):
        yield "Where the accounts have no effort, it is given as a multiple of the base year's."
    if fixed := [plan.name for plan in setup.plans if not plan.assessed]:
        yield (
            f"The biomass of {some(fixed)} is taken as known: the base year's, times any "
            "biomass_ratio. "
            "That forecast decides the chokes, and its error is not in the intervals."
        )
    if assessed := [plan.name for plan in setup.plans if plan.assessed]:
        yield (
            f"The biomass of {some(assessed)} follows the draws of its assessment, and its quota "
            "that assessment's rule, unless one is given. Any biomass_ratio sets the first year's "
            "median catch rate."
        )
    if "open_access" in ahead.scenarios:
        law_words = f"{options.entry_speed:g} (R − BER) / R a year, and at most {MOST_ENTRY:.0%}"
        if options.entry == "profit":
            law_words = (
                f"{options.entry_speed:g} times its size at MSY, times its profit over that at "
                "MSY. One that loses money at MSY keeps its size"
            )
        yield (
            f"Under open access no quota applies, and each fleet changes by {law_words} (--entry)."
        )


def rent_sentence(ahead: Projection) -> str:
    if np.isnan(ahead.steady.profit[1]).all():
        return "Without costs, the fleet that gives the most rent is unknown."
    if (best := ahead.steady.most_rent) is None:
        return (
            f"Rent still rises at {SIZES[-1]:g} times today's vessels, so no best size is given. "
            "Only the assessed stocks can be fished down here."
        )
    return (
        f"The lasting rent is greatest with {SIZES[best]:.0%} of today's vessels in every fleet, "
        "each "
        "fishing as many days as today. Only the assessed stocks respond to that."
    )


def notes(ahead: Projection, options: Rows, stocks: Rows) -> list[dict[str, Any]]:
    found = [
        ("headline", headline(ahead, options)),
        *(("missing", note) for note in _missing(ahead)),
        *(("doubt", note) for note in _of_assessments(ahead, stocks)),
        *ahead.setup.data.log.notes,
        *(("convention", note) for note in (*_accounting(ahead), *_projecting(ahead))),
        *([("vessels", rent_sentence(ahead))] if ahead.setup.has_assessments else []),
    ]
    return [{"topic": topic, "note": note} for topic, note in found]
