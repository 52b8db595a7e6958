"""The years ahead under each scenario, on one set of draws."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishecon.fleets._accounts import Accounts
from fishecon.fleets._elasticities import yearly_spread
from fishecon.fleets._mixed_fishery import UNMANAGED, Conditions, Fished, MixedFishery
from fishecon.fleets._setup import Setup
from fishecon.fleets._steady import SteadyFleets
from fishecon.fleets._stocks import StockCourse, StockPlan
from fishecon.models._entry import BreakEvenEntry, ProfitEntry
from fishecon.support._errors import InputError
from fishecon.support._numerics import Array

USUAL_SPREADS = {"fish": 0.1, "fuel": 0.2}  # of the yearly change in a log price
PERSISTENCE = 0.7  # of a price's departure from the base year's
MOST_ENTRY = 0.1  # of the fleet, in or out, in a year
_MOST_DELAY = 10  # years from a stock's advice to the first quota


@dataclass(frozen=True)
class Season:
    year: int
    conditions: Conditions
    fished: Fished
    after: list[Array]  # each stock's biomass at the year's end


def _across(values: list[Array]) -> Array:
    """Draws down and stocks across. What is certain has one draw."""
    return np.column_stack(np.broadcast_arrays(*values)) if values else np.empty((1, 0))


@dataclass(frozen=True)
class Projection:
    setup: Setup

    @property
    def fishery(self) -> MixedFishery:
        return self.setup.fishery

    @cached_property
    def spreads(self) -> dict[str, tuple[float, str]]:
        """Of each price, with where it comes from."""
        options, rows = self.setup.options, self.setup.data.accounts
        seen = {
            "fish": (options.price_sd, yearly_spread(rows, "landings_value", ["weight"])),
            "fuel": (options.fuel_sd, yearly_spread(rows, "energy", ["fuel_used", "effort"])),
        }
        found = {}
        for name, (given, own) in seen.items():
            found[name] = (
                (USUAL_SPREADS[name], "by default") if own is None else (own, "from the accounts")
            )
            found[name] = found[name] if given is None else (given, "as you gave it")
        return found

    @cached_property
    def luck(self) -> dict[str, Array]:
        """Each price by year and draw. Its mean is exactly one, so means can be checked by hand."""
        options, found = self.setup.options, {}
        for n, (name, (spread, _)) in enumerate(self.spreads.items()):
            rng = np.random.default_rng([options.seed, n])
            logs = spread * rng.standard_normal((len(self.setup.years), options.draws))
            for year in range(1, len(logs)):
                logs[year] += PERSISTENCE * logs[year - 1]
            found[name] = np.exp(logs) / np.exp(logs).mean(axis=1, keepdims=True)
        return found

    @cached_property
    def _stocks(self) -> list[tuple[StockPlan, Array | None]]:
        """Each plan with as many draws as the prices have, and its shocks."""
        options, years = self.setup.options, self.setup.years
        found: list[tuple[StockPlan, Array | None]] = []
        for n, plan in enumerate(self.setup.plans):
            if not plan.assessed:
                found.append((plan, None))
                continue
            if years[0] - plan.assessed.year > _MOST_DELAY:
                raise InputError(
                    f"The advice for {plan.name} is for {plan.assessed.year}, which is over "
                    f"{_MOST_DELAY} years before the first quota, in {years[0]}. Assess it again."
                )
            rng = np.random.default_rng([options.seed, 2, n])
            own = plan.assessed.resampled(options.draws, rng)
            found.append((replace(plan, assessed=own), own.shocks(years.stop - own.year, rng)))
        return found

    @property
    def plans(self) -> list[StockPlan]:
        return [plan for plan, _ in self._stocks]

    @cached_property
    def steady(self) -> SteadyFleets:
        options = self.setup.options
        return SteadyFleets(
            self.fishery, self.plans, 1 + options.price_change, 1 + options.fuel_change
        )

    @property
    def scenarios(self) -> list[str]:
        limiting = [plan.name for plan in self.setup.plans if plan.is_limiting]
        can_enter = bool(self.fishery.stocks) and np.isfinite(self.fishery.base.net_profit).any()
        return [
            *["min", "max"] * bool(limiting),
            "status_quo",
            *limiting,
            *["open_access"] * bool(can_enter),
        ]

    def _next_size(self, size: Array, accounts: Accounts) -> Array:
        """A fleet whose profit is unknown keeps its size."""
        options = self.setup.options
        if options.entry == "profit":
            at_msy, profit = self.steady.at_most_revenue
            law = ProfitEntry(options.entry_speed, at_msy, np.where(profit > 0, profit, np.nan))
            after = law(size, accounts.net_profit)
        else:
            after = BreakEvenEntry(options.entry_speed, MOST_ENTRY)(size, accounts.cr_over_ber)
        return np.where(np.isnan(after), size, after)

    def _conditions(self, step: int, courses: list[StockCourse]) -> Conditions:
        options, held = self.setup.options, self.fishery.share.sum(axis=0)
        return Conditions(
            quota=_across([course.quota for course in courses]),
            biomass=_across([course.ratio for course in courses]),
            most_catch=_across([course.most_catch for course in courses])
            * np.where(held > 0, held, 1),
            fish_price=(1 + options.price_change) * self.luck["fish"][step],
            fuel_price=(1 + options.fuel_change) * self.luck["fuel"][step],
        )

    def _courses(self) -> list[StockCourse]:
        return [StockCourse(plan, self.setup.years[0], shocks) for plan, shocks in self._stocks]

    @cached_property
    def first_conditions(self) -> Conditions:
        return self._conditions(0, self._courses())

    def _others_catch(self, scenario: str, year: Conditions) -> Array:
        """Fleets outside the files take the rest of each quota, or fish on as these do."""
        held = self.fishery.share.sum(axis=0)
        if scenario in ("status_quo", *UNMANAGED):
            usual = self.fishery.catch.sum(axis=0) * (1 - held) / np.where(held > 0, held, np.inf)
            return usual * year.biomass
        return (1 - held) * np.where(np.isfinite(year.quota), year.quota, 0.0)

    def run(self, scenario: str) -> Iterator[Season]:
        fishery, courses = self.fishery, self._courses()
        size, accounts = np.ones((1, len(fishery.fleets))), fishery.base
        for step, year in enumerate(self.setup.years):
            conditions = self._conditions(step, courses)
            if scenario == "open_access":
                effort = size = self._next_size(size, accounts)
            else:
                effort = fishery.chosen_effort(scenario, conditions)
            fished = fishery.fish(effort, conditions, scenario not in UNMANAGED, size)
            taken = fished.by_stock + self._others_catch(scenario, conditions)
            for course, catch in zip(courses, taken.T, strict=True):
                course.fish(catch)
            accounts = fished.accounts
            yield Season(year, conditions, fished, [course.biomass for course in courses])
