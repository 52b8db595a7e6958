"""Each draw's future. Every risk, catch and profit in the advice comes from this one set."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishecon.assessment._resolved_options import advice_year, interim_years
from fishecon.assessment.advice._market import Market
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import StockFit
from fishecon.assessment.fitting._structural import ASSUMED_PROCESS_ERROR
from fishecon.models._economics import Demand
from fishecon.models._rules import Rule
from fishecon.simulation._futures import Futures, Outcome, project
from fishecon.support._numerics import TINY, Array, Real

YEARS = 10
ASSUMED_OBSERVATION_ERROR = 0.2
MOST_SHARE = 0.9  # of the stock, in one year


def process_sigma(stock: StockFit, states: States) -> Array:
    given = stock.options.process_error
    if given is None and stock.model.errors != "observation":
        return states.process_sigma
    return np.full_like(states.process_sigma, ASSUMED_PROCESS_ERROR if given is None else given)


def grown(states: States, biomass: Array) -> Array:
    return np.maximum(biomass + states.growth(biomass), 0.1 * biomass)


def last_shock(states: States) -> Array:
    """Of the last year of catch, which autocorrelation carries on."""
    return np.nan_to_num(states.shocks[-1])


def correlated(noise: Array, rho: Real, sigma: Real, last: Real) -> Array:
    """Log shocks by year, from standard normal noise."""
    shocks = np.empty_like(noise)
    for year, fresh in enumerate(noise):
        shocks[year] = last = rho * last + sigma * np.sqrt(1 - rho**2) * fresh
    return shocks


@dataclass(frozen=True)
class Course:
    """Years down, and draws across."""

    draws: States
    start: Array
    caught: Outcome  # if every quota is caught, which is what risk and status assume
    fleet: Outcome  # if the fleet stops short of a loss, for profit and expected catch
    surplus: Array  # the consumers'

    @cached_property
    def status(self) -> Array:
        """At each year's start, and at the last one's end."""
        return np.vstack([self.start, self.caught.biomass]) / self.draws.peak_biomass

    @cached_property
    def pressure(self) -> Array:
        rate = self.caught.quota / (self.status[:-1] * self.draws.peak_biomass + TINY)
        return np.minimum(rate, 1e3) / self.draws.peak_rate  # above one, it cannot be caught

    def kobe_chances(self) -> dict[str, Array]:
        above, below = self.status[:-1] > 1, self.pressure < 1
        events = {"p_B_above_BMSY": above, "p_F_below_FMSY": below, "p_both": above & below}
        return {name: happens.mean(axis=1) for name, happens in events.items()}


@dataclass(frozen=True)
class Projection:
    stock: StockFit
    market: Market | None

    @property
    def year(self) -> int:
        return advice_year(self.stock.data, self.stock.options)

    @property
    def limit(self) -> Real:
        """As a share of each draw's B_MSY."""
        return self.stock.marks(self.stock.draws).limit

    @cached_property
    def interim(self) -> int:
        return interim_years(self.stock.data, self.stock.options)

    @cached_property
    def log_shocks(self) -> Array:
        """From the last year of catch on."""
        draws, rng = self.stock.draws, np.random.default_rng([self.stock.options.seed, 3])
        years, last = self.interim + max(YEARS, self.stock.options.horizon), last_shock(draws)
        noise = rng.standard_normal((years, len(last)))
        return np.vstack(
            [last, correlated(noise, draws.rho, process_sigma(self.stock, draws), last)]
        )

    @property
    def shock_before(self) -> Array:
        return self.log_shocks[self.interim]

    @cached_property
    def shocks(self) -> Array:
        return np.exp(self.log_shocks[1:] - process_sigma(self.stock, self.stock.draws) ** 2 / 2)

    def _through_interim(self, states: States, shocks: Array) -> tuple[list[Array], list[Array]]:
        biomass, catch, given = [states.biomass[-1]], [], self.stock.options.interim_catch
        rate = states.last_rate
        for shock in shocks[: self.interim]:
            now = biomass[-1]
            catch.append(np.minimum(rate * now if given is None else given, MOST_SHARE * now))
            biomass.append(np.maximum(grown(states, now) * shock - catch[-1], 1e-6 * now))
        return biomass, catch

    @cached_property
    def interim_course(self) -> tuple[list[Array], list[Array]]:
        """Biomass up to the start of the advice's year, and the catches between."""
        return self._through_interim(self.stock.draws, self.shocks)

    @property
    def start(self) -> Array:
        return self.interim_course[0][-1]

    @cached_property
    def today(self) -> float:
        """The estimate of that biomass, to which the first quota is set."""
        if self.stock.centre is self.stock.draws:
            return float(np.median(self.start))
        return float(self._through_interim(self.stock.centre, np.ones(self.interim))[0][-1])

    @cached_property
    def unit_cost(self) -> Array:
        """Each draw's ``cost``, if the user's were one."""
        assert self.market
        return replace(self.market, costing=replace(self.market.costing, amount=1.0)).cost(
            self.stock.draws
        )

    @property
    def cost(self) -> Array | None:
        return self.market.costing.amount * self.unit_cost if self.market else None

    def futures(self, years: int, pick: Array | slice = slice(None)) -> Futures:
        """For the draws of ``pick``, with a manager who knows biomass, and a catch to its quota."""
        draws, market, start = self.stock.draws, self.market, self.start[pick]
        growth, steps = draws.growth, np.arange(years)
        demand, discount = market.demand if market else Demand(1.0), self.stock.options.discount
        return Futures(
            history=start[None],
            rate=np.asarray(growth.rate)[pick],
            capacity=np.asarray(growth.capacity)[pick],
            shape=np.asarray(growth.shape)[pick],
            limit=(self.limit * draws.peak_biomass)[pick],
            shocks=self.shocks[self.interim :][:years, pick],
            errors=np.ones((years, 1)),
            weights=(1 + discount) ** -steps if market else np.full(years, 1 / years),
            most_share=MOST_SHARE,
            price=demand.intercept,
            price_slope=demand.slope,
            cost=None if self.cost is None else self.cost[pick],
        )

    def run(self, futures: Futures, rule: Rule) -> Course:
        caught = fleet = project(futures, rule)
        if futures.cost is not None and (caught.profit < 0).any():
            fleet = project(futures, rule, stops=True)
        surplus = futures.price_slope * fleet.catch**2 / 2
        return Course(self.stock.draws, self.start, caught, fleet, surplus)

    def course(self, quota: float, price: float | None = None, cost: float | None = None) -> Course:
        """At one quota. ``price`` and ``cost`` replace the user's; demand keeps its slope."""
        futures = self.futures(YEARS)
        if self.market and price is not None:
            futures = replace(futures, price=futures.price + price - self.market.price)
        if self.market and cost is not None:
            futures = replace(futures, cost=cost * self.unit_cost)
        return self.run(futures, lambda biomass: np.full_like(biomass, quota))

    def outcome(
        self,
        quota: float,
        price: float | None = None,
        cost: float | None = None,
        discount: float | None = None,
    ) -> dict[str, Array]:
        """By year. Status and its risk are at the year's end, and Kobe's chances at its start."""
        course, options = self.course(quota, price, cost), self.stock.options
        weights = (1 + (options.discount if discount is None else discount)) ** -np.arange(
            float(YEARS)
        )
        money = 1.0 if self.market else np.nan
        profit = money * course.fleet.profit.mean(axis=1)
        return {
            "year": self.year + np.arange(YEARS),
            "B_over_BMSY": np.median(course.status[1:], axis=1),
            "F_over_FMSY": np.median(course.pressure, axis=1),
            "risk": np.mean(course.status[1:] < self.limit, axis=1),
            **course.kobe_chances(),
            "profit": profit,
            "present_value": np.cumsum(weights * profit),
            "expected_catch": course.fleet.catch.mean(axis=1),
            "consumer_surplus": money * course.surplus.mean(axis=1),
        }
