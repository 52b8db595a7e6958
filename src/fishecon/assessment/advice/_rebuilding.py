"""What each catch option gives up to rebuild a depleted stock, and when that is repaid."""

from dataclasses import dataclass, replace

import numpy as np

from fishecon.assessment._stock_data import Rows
from fishecon.assessment.advice._plan import Plan, Procedure
from fishecon.assessment.advice._projection import Course
from fishecon.models._rules import LinearRule
from fishecon.simulation._futures import project
from fishecon.simulation._paths import mean_and_error, repayment
from fishecon.support._numerics import Array

BASELINE = "current_F"


@dataclass
class _ClosedUntil:
    """No catch until the stock first reaches its target, and F_MSY from then on."""

    target: float
    rate: float
    is_open: Array | bool = False

    def __call__(self, biomass: Array) -> Array:
        self.is_open = self.is_open | (biomass >= self.target)
        return self.rate * biomass * self.is_open


def _courses(plan: Plan, catches: dict[str, float]) -> dict[str, Course]:
    """A rule is followed, and any other option keeps its fishing rate."""
    ahead, at, futures = plan.ahead, plan.position, plan.outlook.futures
    official = plan.outlook.official_rule(at)
    found = {}
    for option, catch in catches.items():
        if option == "recommended":
            procedure = plan.advised
        elif option in ("official", "official_rule"):
            procedure = Procedure(official, None, catch)
        elif option in (BASELINE, "F_MSY", "MEY"):
            procedure = Procedure(LinearRule(0.0, catch / ahead.today), None, catch)
        else:
            continue
        found[option] = ahead.run(procedure.within(futures), procedure.rule)
    closure = _ClosedUntil(ahead.today / at.status, at.full_catch / ahead.today)
    shut = Procedure(closure, None, 0.0).within(futures)
    # Each projection needs a closure of its own, as that remembers where it has opened.
    caught, fleet = (project(shut, replace(closure), stops) for stops in (False, True))
    return found | {"zero": Course(ahead.stock.draws, ahead.start, caught, fleet, 0 * fleet.catch)}


def rebuilding(plan: Plan, catches: dict[str, float]) -> Rows:
    """Against fishing on at today's rate. Nothing, without money or for a stock above B_MSY."""
    ahead, futures = plan.ahead, plan.outlook.futures
    if futures.cost is None or plan.position.status >= 1:
        return []
    courses, weights = _courses(plan, catches), futures.weights
    todays_cost = futures.cost / ahead.stock.draws.biomass[ahead.stock.now]
    rows = []
    for option, course in courses.items():
        gains = weights[:, None] * (course.fleet.profit - courses[BASELINE].fleet.profit)
        given_up, repaid = repayment(gains.mean(axis=1))
        rebuilt = np.flatnonzero(np.median(np.maximum.accumulate(course.status), axis=1) >= 1)
        catch = course.caught.catch
        margin = np.maximum(futures.price - futures.price_slope * catch - todays_cost, 0)
        gain, error = mean_and_error(gains.sum(axis=0))
        rows.append(
            {
                "option": option,
                "catch": catches[option],
                "rebuilt_year": ahead.year + int(rebuilt[0]) if len(rebuilt) else None,
                "profit_given_up": given_up,
                "repaid_year": None if repaid is None else ahead.year + repaid,
                "present_value": float(course.fleet.value.mean()),
                "gain": gain,
                "gain_std_error": error,
                "present_value_constant_cost": float((weights @ (margin * catch)).mean()),
            }
        )
    return rows
