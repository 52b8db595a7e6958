"""Try the advice and the other harvest rules on one set of draws, and set out the results."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fishecon.assessment._stock_data import Rows
from fishecon.assessment.advice._official_quota import official_catches, quota_value
from fishecon.assessment.advice._options_table import catch_options, forecast, kobe_matrix
from fishecon.assessment.advice._plan import Plan, Procedure
from fishecon.assessment.advice._projection import Course
from fishecon.assessment.advice._reasons import caveats, reasons, rebuilding_year
from fishecon.assessment.advice._rebuilding import rebuilding
from fishecon.assessment.advice._rule import HockeyStick
from fishecon.assessment.advice._searched import Search
from fishecon.assessment.fitting._stock_fit import interval_row
from fishecon.models._rules import LinearRule
from fishecon.simulation._futures import Futures
from fishecon.simulation._paths import mean_and_error
from fishecon.simulation._performance import measure, summarise
from fishecon.simulation._search import frontier_rows
from fishecon.support._numerics import Array
from fishecon.support._threads import in_threads


@dataclass(frozen=True)
class _Trial:
    """A procedure's measures, path by path."""

    course: Course
    measures: dict[str, Array]

    @classmethod
    def of(cls, plan: Plan, procedure: Procedure, futures: Futures) -> "_Trial":
        course = plan.ahead.run(procedure.within(futures), procedure.rule)
        target = plan.ahead.stock.draws.peak_biomass
        measures = measure(replace(course.fleet, biomass=course.caught.biomass), futures, target)
        if plan.ahead.market:
            measures["consumer_surplus"] = futures.weights @ course.surplus
        return cls(course, measures)

    @property
    def worth(self) -> Array:
        """To the fleet and consumers together."""
        return self.measures["value"] + self.measures.get("consumer_surplus", 0.0)


def _monte_carlo(name: str, mean: float, error: float, least: float = -np.inf) -> dict:
    ends = {"lower": max(mean - 1.96 * error, least), "upper": mean + 1.96 * error}
    return {"quantity": name, "estimate": mean, **ends}


def _procedures(plan: Plan) -> dict[str, Procedure]:
    options, found = plan.ahead.stock.options, {"recommended": plan.advised}
    if options.max_change or options.quota_years > 1:
        free = Search(plan.outlook, None, plan.threads, is_yearly=True)
        found["unconstrained"] = (
            plan.by_rule(free.rule, free.limits)
            if plan.is_searched
            else plan.hockey_stick(plan.share, is_steady=False)
        )
    found |= {name: plan.by_rule(rule) for name, rule in plan.outlook.rules(plan.position).items()}
    return found | {"searched": plan.by_rule(plan.search.rule, plan.search.limits)}


def _settings(procedure: Procedure) -> dict[str, Any]:
    if isinstance(rule := procedure.rule, HockeyStick):
        return {
            "threshold": 0.0,
            "slope": rule.share * rule.at.full_catch / rule.today,
            "cap": min(rule.options.max_catch or np.inf, rule.at.vouched),
            "share": rule.share,
            "trigger": rule.at.marks.trigger * rule.today / rule.at.status,
        }
    return vars(rule) if isinstance(rule, LinearRule) else {}


def _comparisons(plan: Plan, trials: dict[str, _Trial], risk: float) -> Iterator[dict]:
    """Differences in worth, path by path. The searches may take as much ``risk`` as the advice."""
    own, futures = trials["recommended"].worth, plan.outlook.futures

    def searched(search: Search) -> Array:
        rule = search.best_within(max(risk, plan.ahead.stock.options.allowed_risk))
        return _Trial.of(plan, plan.by_rule(rule, search.limits), search.outlook.futures).worth

    best = searched(plan.search)
    gains = {} if plan.is_searched else {"cost_of_simplicity": best - own}
    if "unconstrained" in trials:
        gains["cost_of_steadiness"] = trials["unconstrained"].worth - own
    if plan.ahead.market:
        measures = trials["recommended"].measures
        gains |= {"present_value": measures["value"]}
        gains |= {"consumer_surplus": measures["consumer_surplus"]} if futures.price_slope else {}
        if "dynamic_optimum" in trials:
            gains["value_given_up"] = trials["dynamic_optimum"].worth - own
            if plan.ahead.stock.data.basis:
                official = trials["ices_hockey_stick"].worth
                gains["cost_of_official_rule"] = trials["dynamic_optimum"].worth - official
        sharper = replace(plan.search, outlook=replace(plan.outlook, observation_share=0.5))
        gains["value_of_halving_error"] = searched(sharper) - best
    return (_monte_carlo(name, *mean_and_error(gain)) for name, gain in gains.items())


def advise_stock(plan: Plan, other_catches: dict[str, float]) -> dict[str, Rows]:
    ahead, outlook, advised, procedures = plan.ahead, plan.outlook, plan.advised, _procedures(plan)
    futures = outlook.futures
    tried = in_threads(lambda one: _Trial.of(plan, one, futures), procedures.values(), plan.threads)
    trials = dict(zip(procedures, tried, strict=True))
    table: Rows = [
        {
            "rule": name,
            **ahead.stock.reported(_settings(one)),
            "next_catch": one.quota,
            **summarise([trials[name].measures]),
        }
        for name, one in procedures.items()
    ]
    risks = trials["recommended"].measures["below"].mean(axis=1)
    if_known = outlook.first_quota(advised.rule, advised.limits, ahead.start * outlook.bias)
    summary = [
        interval_row("advised_catch", advised.quota, if_known),
        *(
            _monte_carlo(n, table[0][n], table[0][f"{n}_std_error"], 0.0)
            for n in ("mean_catch", "risk_worst_year", "risk_any_time")
        ),
        *_comparisons(plan, trials, risks.max()),
        *quota_value(plan),
    ]
    if year := rebuilding_year(plan, risks):
        summary.append(_monte_carlo("rebuilding_year", year, 0.0))
    notes = {
        "reason": reasons(plan),
        "caveat": list(caveats(plan, risks)),
        "calendar": list(_calendar(plan)),
        "method": [outlook.describe_noise()],
    }
    if ahead.market and "dynamic_optimum" not in trials:
        notes["caveat"].append("The dynamic programme did not converge, so its rule is left out.")
    options = catch_options(plan, other_catches | official_catches(plan))
    return {
        "summary": summary,
        "rules": table,
        "frontier": [ahead.stock.reported(row) for row in frontier_rows(plan.search.found)],
        "catch_options": options,
        "rebuilding": rebuilding(plan, {row["option"]: row["catch"] for row in options}),
        "kobe_matrix": kobe_matrix(ahead, advised.quota),
        "forecast": [
            row
            for name in ("recommended", "current_catch")
            for row in forecast(ahead, name, trials[name].course)
        ],
        "notes": [{"topic": topic, "note": note} for topic, own in notes.items() for note in own],
    }


def _calendar(plan: Plan) -> Iterator[str]:
    ahead, given = plan.ahead, plan.ahead.stock.options.interim_catch
    if ahead.interim:
        level = "the last year's fishing rate" if given is None else f"{given:,.6g} a year"
        yield (
            f"From {ahead.year - ahead.interim} until the quota starts, catch is taken to be at "
            f"{level}."
        )
