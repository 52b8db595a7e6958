"""Each stock's biomass and quota, year by year, as the fleets fish it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fishecon.models._growth import PellaTomlinson
from fishecon.models._rules import ChangeLimit, Rule, ceiling_of
from fishecon.models._surplus import peak_share
from fishecon.support._numerics import Array, Real

MOST_SHARE = 0.9  # of a stock, in one year
_LEAST_LEFT = 1e-6


@dataclass(frozen=True)
class AssessedStock:
    """Its arrays have a value for each draw. Biomass is in the unit of the assessment."""

    name: str
    verdict: str
    year: int  # of its first quota
    growth: PellaTomlinson
    pool: float  # the weight that the fleets fish, for each unit of biomass
    start: Array  # in that year
    scale: Array  # the draw's past biomass, over the estimate
    biomass: Mapping[int, float]  # the estimates, by year
    catch: Mapping[int, float]
    sigma: Array
    rho: Array
    shock: Array  # of the year before the start
    error: Array  # the log standard deviation of the biomass that its manager sees
    limit: Array
    rule: Rule
    limits: ChangeLimit
    first_quota: float

    def resampled(self, count: int, rng: np.random.Generator) -> "AssessedStock":
        """Each draw as often as any other, in an order that no other stock shares."""
        pick = np.resize(rng.permutation(len(self.start)), count)
        own: dict[str, Any] = {
            name: x[pick] for name, x in vars(self).items() if isinstance(x, np.ndarray)
        }
        return replace(
            self, growth=PellaTomlinson(*(x[pick] for x in vars(self.growth).values())), **own
        )

    @property
    def peak(self) -> Array:
        return self.growth.capacity * peak_share(self.growth.shape)

    def biomass_in(self, year: int | None) -> Array:
        """Without a year, in the last that has a catch."""
        year = year or max(self.catch)
        if year >= self.year:
            return self.start
        return self.scale * self.biomass[min(self.biomass, key=lambda known: abs(known - year))]

    def after(self, biomass: Array, catch: Real, shock: Real = 1.0) -> Array:
        """A year on, as in the stock's own projections."""
        grown = np.maximum(biomass + self.growth(biomass) / self.pool, 0.1 * biomass)
        taken = np.minimum(catch / self.pool, MOST_SHARE * biomass)
        return np.maximum(grown * shock - taken, _LEAST_LEFT * self.start)

    def quota(self, year: int, biomass: Array, before: Real) -> Array:
        """By its rule. The manager sees how far ``biomass`` has moved from today's estimate."""
        if year == self.year:
            return np.full_like(biomass, self.first_quota)
        seen = np.median(self.start) * biomass / self.start
        most = ceiling_of(self.rule, seen)
        return self.limits.apply(self.rule(seen), before, seen, year - self.year, most)

    def shocks(self, years: int, rng: np.random.Generator) -> Array:
        """Multipliers of each year's grown biomass, and of what the manager sees of it."""
        last, found = self.shock, []
        for fresh in rng.standard_normal((years, len(last))):
            last = self.rho * last + self.sigma * np.sqrt(1 - self.rho**2) * fresh
            found.append(np.exp(last - self.sigma**2 / 2))
        seen = np.exp(self.error * rng.standard_normal(np.shape(found)) - self.error**2 / 2)
        seen[1:] /= np.array(found)[:-1]  # a quota is set before the last shock is seen
        return np.array([found, seen])


@dataclass(frozen=True)
class StockPlan:
    """What is known of a stock in the years ahead. A key of ``None`` is for every year."""

    name: str
    is_limiting: bool = False
    quotas: Mapping[int | None, float] = field(default_factory=dict)
    ratios: Mapping[int | None, float] = field(default_factory=dict)  # biomass over the base year's
    assessed: AssessedStock | None = None
    base_year: int | None = None


def _latest(values: Mapping[int | None, float], year: int, otherwise: float) -> float:
    dated = [known for known in values if known is not None and known <= year]
    return values.get(year, values.get(None, values[max(dated)] if dated else otherwise))


class StockCourse:
    """One stock through one scenario."""

    def __init__(self, plan: StockPlan, year: int, shocks: Array | None) -> None:
        self.plan, self._shocks, self._before = plan, shocks, np.array(0.0)
        self._first, self.year, self.biomass = year, year, np.ones(1)
        if own := plan.assessed:
            self.year, self.biomass, self._base = (
                own.year,
                own.start,
                own.biomass_in(plan.base_year),
            )
            while self.year < year:  # an older assessment is brought up to date under its quotas
                self.fish(self.quota)

    @property
    def quota(self) -> Array:
        """Infinite if there is none."""
        own, given = self.plan.assessed, self.plan.quotas
        if own and self._shocks is not None and not given.keys() & {self.year, None}:
            seen = self.biomass * self._shocks[1, self.year - own.year]
            return own.quota(self.year, seen, self._before)
        return np.array([_latest(given, self.year, np.inf)])

    @property
    def ratio(self) -> Array:
        given = self.plan.ratios
        if not self.plan.assessed:
            return np.array([_latest(given, self.year, 1.0)])
        # A given forecast may see a year class that ours cannot, so it sets that year's median.
        own = self.biomass / self._base
        wanted = given.get(self.year, given.get(None) if self.year == self._first else None)
        return own * wanted / np.median(own) if wanted else own

    @property
    def most_catch(self) -> Array:
        return (
            MOST_SHARE * self.biomass * (self.plan.assessed.pool if self.plan.assessed else np.inf)
        )

    def fish(self, catch: Array) -> None:
        if (own := self.plan.assessed) and self._shocks is not None:
            self._before = self.quota
            self.biomass = own.after(self.biomass, catch, self._shocks[0, self.year - own.year])
        self.year += 1
