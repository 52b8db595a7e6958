"""The whiting paper's claims."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishecon.output._csv import estimates_of
from fishecon.studies._claims import CANNOT_TELL, Claim, claims_table, listed, verdict
from fishecon.studies._config import Whiting
from fishecon.studies._tables import Tables
from fishecon.studies.whiting._model import WhitingFishery
from fishecon.studies.whiting._rivals import cobb_douglas_equilibria, second_order_rule

# The parameter raised -> the claim, and the sign that it gives each outcome.
_STATICS = {
    "catchability": (
        "Higher catchability lowers the equilibrium stock, and raises the fleet and the catch",
        {"biomass": -1, "effort": 1, "catch": 1},
    ),
    "cost": (
        "Higher cost raises the equilibrium stock, and lowers the fleet and the catch",
        {"biomass": 1, "effort": -1, "catch": -1},
    ),
    "discount_rate": (
        "A higher discount rate slightly lowers the stock, and raises the fleet and the catch",
        {"biomass": -1, "effort": 1, "catch": 1},
    ),
    "mortality": (
        "Higher mortality works to close the long-run fishery, but raises this year's catch",
        {"catch": -1, "advice": 1},
    ),
    "price": (
        "A higher price works to open the long-run fishery, and raises this year's catch",
        {"catch": 1, "advice": 1},
    ),
    "recruitment": (
        "Higher mean recruitment raises the equilibrium stock, fleet and catch",
        {"biomass": 1, "effort": 1, "catch": 1},
    ),
}
_OUTCOMES = {
    "biomass": "the stock",
    "effort": "the fleet",
    "catch": "the catch",
    "advice": "this year's catch",
}
_RISE, _KOLBERG_LOSS, _DOUBT = 0.01, 0.01, 0.05


def _of_the_long_run(tables: Tables) -> Iterator[Claim]:
    chances = tables["lasting_fishery"].chance.dropna()
    lowest, highest = chances.min(), chances.max()
    is_clear = lowest > 1 - _DOUBT or highest < _DOUBT
    yield (
        "The stock supports a fleet in the long run, as in the base case",
        verdict(lowest > 1 - _DOUBT) if is_clear else CANNOT_TELL,
        f"Across {len(chances)} regressions for catchability, the chance runs from {lowest:.1%} "
        f"to {highest:.1%}.",
    )


def _of_statics(settings: Whiting) -> Iterator[Claim]:
    base = settings.parameters

    def outcomes(**change: float) -> dict[str, float]:
        fishery = WhitingFishery(base.model_copy(update=change))
        state = {**fishery.equilibrium(), "advice": float(fishery.rule(settings.rule_trial.start))}
        return {name: float(state[name]) for name in _OUTCOMES}

    before = outcomes()
    for parameter, (claim, signs) in _STATICS.items():
        if not all(before.values()):
            yield claim, verdict(), "The base case is closed, in the long run or this year."
            continue
        after = outcomes(**{parameter: (1 + _RISE) * getattr(base, parameter)})
        changes = {name: after[name] / before[name] - 1 for name in signs}
        words = listed(f"{_OUTCOMES[name]} by {100 * x:+.2g}%" for name, x in changes.items())
        tests = (changes[name] * sign > 0 for name, sign in signs.items())
        yield claim, verdict(*tests), f"A rise of {_RISE:.0%} changes {words}."


def _of_cobb_douglas(tables: Tables, settings: Whiting) -> Iterator[Claim]:
    fit = estimates_of(tables["estimates"], model="cobb_douglas")
    claim = "The fitted Cobb-Douglas function would make the equilibrium unstable"
    evidence, base = f"Effort has the exponent {fit['beta']:.2f}", settings.parameters
    evidence += ", so no equilibrium is a maximum. " if fit["beta"] > 1 else ". "
    for price in base.price * np.array([1, 1.5, 2, 3] if fit["beta"] > 0 else []):
        if found := cobb_douglas_equilibria(base.model_copy(update={"price": price}), fit):
            if price > base.price:
                evidence += "At the base price there is none with a catch. "
            factors = listed(
                f"{factor:.2f} near {round(biomass, -3):,.0f} t" for biomass, factor in found
            )
            evidence += f"At ${price:g} a tonne, the rule multiplies a gap each year by {factors}."
            yield claim, verdict(*(abs(factor) > 1 for _, factor in found)), evidence
            return
    yield claim, verdict(), evidence + "We find none with a catch."


def _of_cited_results(settings: Whiting) -> Iterator[Claim]:
    """Whether what other authors found for other resources is also true of whiting."""
    fishery, highest = WhitingFishery(settings.parameters), settings.rule_trial.highest_biomass
    state = fishery.equilibrium()
    rest, opens = float(state["biomass"]), float(state["break_even_biomass"])
    claims = (
        "The first-order rule is within 1% of the best value (Kolberg 1990)",
        "The second-order rule is within 1% of the best value (Kolberg 1990)",
        "The rule takes too little below equilibrium, and too much above (Burt and Cummings 1977)",
    )
    if state["status"] == "closed" or highest <= rest:
        yield from (
            (c, verdict(), "The base case has no open equilibrium in range.") for c in claims
        )
        return
    starts = np.linspace(rest, highest, 101)
    best = fishery.value_of(fishery.optimal_catch, starts)
    for claim, rule in zip(
        claims, (fishery.rule, second_order_rule(fishery, highest)), strict=False
    ):
        loss = np.max(1 - fishery.value_of(rule, starts) / best)
        size = f"up to {loss:.1%}" if loss >= 0.001 else "less than 0.1%"
        yield (
            claim,
            verdict(loss < _KOLBERG_LOSS),
            f"From stocks between the equilibrium and {highest:,.0f} t, it loses {size}.",
        )
    below = np.linspace(opens, rest, 101)[1:-1]
    short, over = (fishery.rule(x) - fishery.optimal_catch(x) for x in (below, starts[1:]))
    examples = (np.floor(rest / 1e4) * 1e4, np.round((rest + highest) / 2, -5))
    yield (
        claims[2],
        verdict(all(short <= 0), all(over >= 0)),
        "; ".join(
            f"{at} {x:,.0f} t it takes {fishery.rule(x):,.0f} t, against an optimal "
            f"{fishery.optimal_catch(x):,.0f} t"
            for at, x in zip(("At", "at"), examples, strict=True)
        )
        + ".",
    )


def judge_claims(tables: Tables, settings: Whiting) -> Tables:
    """The results that the paper only cites stand apart, since they are not its claims."""
    groups = _of_statics(settings), _of_cobb_douglas(tables, settings), _of_the_long_run(tables)
    answers = {"holds": "yes", "partly holds": "in part", "fails": "no"}
    cited = [(c, answers.get(found, found), why) for c, found, why in _of_cited_results(settings)]
    return {
        "claims": claims_table(*groups),
        "cited_results": pd.DataFrame(cited, columns=["result", "carries_over", "evidence"]),
    }
