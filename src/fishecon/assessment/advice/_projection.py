"""Each draw's next years under a constant catch: for the catch options, Kobe matrix and page."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishecon._numerics import TINY, Array, Real
from fishecon.assessment._choices import advice_year, interim_years
from fishecon.assessment.advice._market import Market
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import StockFit
from fishecon.assessment.fitting._structural import ASSUMED_PROCESS_ERROR

YEARS = 10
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
    """Years down, and draws across. ``status`` is at each year's start, and has one more."""

    status: Array
    pressure: Array
    catch: Array
    profit: Array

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

    @cached_property
    def interim(self) -> int:
        return interim_years(self.stock.data, self.stock.options)

    @cached_property
    def _log_shocks(self) -> Array:
        """From the last year of catch on."""
        draws, rng = self.stock.draws, np.random.default_rng([self.stock.options.seed, 3])
        noise, last = rng.standard_normal((self.interim + YEARS, len(draws.rho))), last_shock(draws)
        return np.vstack(
            [last, correlated(noise, draws.rho, process_sigma(self.stock, draws), last)]
        )

    @property
    def shock_before(self) -> Array:
        return self._log_shocks[self.interim]

    @cached_property
    def shocks(self) -> Array:
        return np.exp(self._log_shocks[1:] - process_sigma(self.stock, self.stock.draws) ** 2 / 2)

    def _through_interim(self, states: States, shocks: Array) -> tuple[list[Array], list[Array]]:
        biomass, catch, given = [states.biomass[-1]], [], self.stock.options.interim_catch
        rate = self.stock.data.catch[-1] / states.biomass[-2]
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

    def course(
        self,
        quota: float,
        years: int = YEARS,
        price: float | None = None,
        cost: float | None = None,
    ) -> Course:
        """``price`` and ``cost`` stand in for the user's. A demand curve keeps its slope."""
        draws, biomass = self.stock.draws, [self.start]
        catch, profit = np.full((2, years, len(self.start)), np.nan)
        for year, shock in enumerate(self.shocks[self.interim :][:years]):
            now, later = biomass[-1], grown(draws, biomass[-1])
            taken = catch[year] = np.minimum(quota, MOST_SHARE * now)
            if market := self.market:
                paid = market.demand.price(taken / 2) + (
                    0 if price is None else price - market.price
                )
                spent = (market.costing.amount if cost is None else cost) * self.unit_cost
                profit[year] = (paid - 2 * spent / (now + later - taken + TINY)) * taken
            biomass.append(np.maximum(later * shock - taken, 0.0))
        path = np.array(biomass)
        rate = np.minimum(quota / (path[:-1] + TINY), 1e3)  # above one, the quota cannot be caught
        return Course(path / draws.peak_biomass, rate / draws.peak_rate, catch, profit)

    def outcome(
        self,
        quota: float,
        price: float | None = None,
        cost: float | None = None,
        discount: float | None = None,
    ) -> dict[str, Array]:
        """By year. Status and its risk are at the year's end, and Kobe's chances at its start."""
        course, options = self.course(quota, YEARS, price, cost), self.stock.options
        weights = (1 + (options.discount if discount is None else discount)) ** -np.arange(
            float(YEARS)
        )
        return {
            "year": self.year + np.arange(YEARS),
            "B_over_BMSY": np.median(course.status[1:], axis=1),
            "F_over_FMSY": np.median(course.pressure, axis=1),
            "risk": np.mean(course.status[1:] < options.limit, axis=1),
            **course.kobe_chances(),
            "profit": course.profit.mean(axis=1),
            "present_value": np.cumsum(weights * course.profit.mean(axis=1)),
        }
