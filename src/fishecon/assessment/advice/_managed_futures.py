"""A stock's possible futures, and the harvest rules to try in them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishecon.assessment._resolved_options import RECENT
from fishecon.assessment.advice._market import Market
from fishecon.assessment.advice._projection import (
    ASSUMED_OBSERVATION_ERROR,
    MOST_SHARE,
    Projection,
    correlated,
    grown,
    process_sigma,
)
from fishecon.assessment.advice._rule import Position
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import StockFit
from fishecon.models._dynamics import Stock
from fishecon.models._economics import Demand, MidYearCost, Profit, SchaeferCost
from fishecon.models._noise import Lognormal
from fishecon.models._rules import ChangeLimit, LinearRule, Rule, ceiling_of, tabulated
from fishecon.optimisation._dynamic_programme import solve_policy
from fishecon.optimisation._equilibrium import approximate_catch
from fishecon.simulation._futures import Futures
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array

_LEAST_DISCOUNT = 0.002  # the Bellman equation needs some


@dataclass(frozen=True)
class Outlook:
    ahead: Projection
    observation_share: float = 1.0  # of the observation error that remains

    @property
    def stock(self) -> StockFit:
        return self.ahead.stock

    @property
    def market(self) -> Market | None:
        return self.ahead.market

    def observation_sigma(self, states: States) -> Array:
        given = self.stock.options.observation_error
        if given is None and self.stock.model.errors != "process":
            precisions = [states.survey_error(i) ** -2 for i in self.stock.model.monitored]
            return np.sum(precisions, axis=0) ** -0.5
        return np.full_like(states.rho, ASSUMED_OBSERVATION_ERROR if given is None else given)

    @cached_property
    def bias(self) -> Array:
        """The biomass that a manager infers from the index, over the biomass in each draw."""
        draws, monitored = self.stock.draws, self.stock.model.monitored
        log_q = np.mean([np.log(draws.catchability(i)) for i in monitored], axis=0)
        return np.exp(log_q) * self.ahead.today / np.median(np.exp(log_q) * self.ahead.start)

    def first_quota(self, rule: Rule, limits: ChangeLimit | None, biomass: Array) -> Array:
        wanted = np.minimum(rule(biomass), MOST_SHARE * biomass)
        if not limits:
            return wanted
        return limits.apply(wanted, limits.last, biomass, 0, ceiling_of(rule, biomass))

    def _managed(self, futures: Futures, pick: Array | slice, rng: np.random.Generator) -> Futures:
        """With a manager who sees a late and noisy index, and catches that stray from quotas."""
        ahead, options = self.ahead, self.stock.options
        errors, overruns = rng.standard_normal((2, *futures.shocks.shape))
        observation = self.observation_share * self.observation_sigma(self.stock.draws)[pick]
        errors = self.bias[pick] * np.exp(observation * errors - observation**2 / 2)
        for lag in range(1, ahead.interim + 2):  # a quota is set before the last shocks are seen
            errors[lag:] /= futures.shocks[:-lag]
        spread = options.implementation_error
        overruns = np.exp(spread * overruns - spread**2 / 2)
        # The first quota is the same whatever the truth, and is caught as in the catch options.
        errors[0], overruns[0] = ahead.today / ahead.start[pick], 1.0
        return replace(futures, errors=errors, overruns=overruns)

    @cached_property
    def futures(self) -> Futures:
        """One for each of the fit's draws: the set on which every rule is reported."""
        options = self.stock.options
        rng = np.random.default_rng([options.seed, 5])
        return self._managed(self.ahead.futures(options.horizon), slice(None), rng)

    def draw(self, rng: np.random.Generator, paths: int, limits: ChangeLimit) -> Futures:
        """Others for the search, in which value is the area under the demand curve less cost."""
        ahead, draws, years = self.ahead, self.stock.draws, self.stock.options.horizon
        pick = rng.integers(len(self.bias), size=paths)
        pick = pick[
            np.argsort(np.asarray(draws.growth.shape)[pick].round(6), kind="stable")
        ]  # faster
        noise, process = rng.standard_normal((years, paths)), process_sigma(self.stock, draws)[pick]
        shocks = correlated(noise, draws.rho[pick], process, ahead.shock_before[pick])
        futures = ahead.futures(years, pick)
        own = {"shocks": np.exp(shocks - process**2 / 2), "price_slope": futures.price_slope / 2}
        return self._managed(replace(futures, limits=limits, **own), pick, rng)

    def rules(self, at: Position) -> dict[str, Rule]:
        """The standard rules, each tuned to the point estimates."""
        estimate, options = self.stock.estimate, self.stock.options
        rate = at.full_catch / self.ahead.today
        current = float(np.mean(self.stock.data.catch[-RECENT:]))
        target = float(estimate.peak_biomass)
        limit = float(self.stock.marks(estimate).limit * target)
        if self.market:
            target = float(self.market.steady(estimate).optimum(options.discount))
        target = max(target, 1.1 * limit)
        catch = max(float(estimate.growth(target)), 0.0)
        return {
            "current_catch": lambda x: np.full_like(x, current),
            "constant_F_MSY": LinearRule(0.0, rate),
            "ices_hockey_stick": self.official_rule(at),
            "linear_tac": LinearRule.through(limit, target, catch),
            **(self._economic_rules(self.market) if self.market else {}),
        }

    def official_rule(self, at: Position) -> Rule:
        """ICES's. Below an official B_lim, it allows no more than leaves the stock at that."""
        estimate, basis = self.stock.estimate, self.stock.data.basis
        peak, rate = self.ahead.today / at.status, at.full_catch / self.ahead.today
        trigger, limit = at.marks.ices_trigger * peak, at.marks.limit * peak

        def hockey_stick(biomass: Array) -> Array:
            return rate * biomass * np.minimum(biomass / trigger, 1.0)

        def rebuilding(biomass: Array) -> Array:
            spare = np.where(biomass < limit, grown(estimate, biomass) - limit, np.inf)
            return np.clip(spare, 0.0, hockey_stick(biomass))

        return rebuilding if basis and "b_lim" in basis.points else hockey_stick

    def _economic_rules(self, market: Market) -> dict[str, Rule]:
        estimate, rate = self.stock.estimate, self.stock.options.discount
        growth, cost = estimate.growth, float(market.cost(estimate))
        stock, demand = (
            Stock.from_surplus(growth),
            Demand(market.demand.intercept, market.demand.slope / 2),
        )
        levels = np.linspace(0, 2 * max(float(growth.capacity), self.ahead.today), 1000)
        steady = Profit(demand, SchaeferCost(cost, 1.0))
        rules = {
            "approximate": tabulated(lambda x: approximate_catch(stock, steady, rate, x), levels)
        }
        try:
            policy = solve_policy(
                stock,
                Profit(demand, MidYearCost(cost, growth)),
                max(rate, _LEAST_DISCOUNT),
                Lognormal(float(process_sigma(self.stock, estimate))),
                upper=levels[-1],
                points=300,
                most_share=MOST_SHARE,
            )
        except ConvergenceError:  # the advice says that this comparison is missing
            return rules
        return {**rules, "dynamic_optimum": tabulated(policy.catch, levels)}

    def describe_noise(self) -> str:
        stock, estimate = self.stock, self.stock.estimate

        def source(given: float | None, missing_from: str) -> str:
            fitted = "assumed" if stock.model.errors == missing_from else "estimated"
            return fitted if given is None else "as you gave it"

        return (
            f"Projections have a process error of {float(process_sigma(self.stock, estimate)):.2f} "
            f"({source(stock.options.process_error, 'observation')}) and an observation error of "
            f"{float(self.observation_sigma(estimate)):.2f} "
            f"({source(stock.options.observation_error, 'process')}). After the first year, "
            f"catch strays from its quota by {stock.options.implementation_error:g}. "
            f"Each quota is set from the survey of {self.ahead.interim + 1} "
            f"year{'s' * bool(self.ahead.interim)} before, "
            "with no refit, and productivity never changes."
        )
