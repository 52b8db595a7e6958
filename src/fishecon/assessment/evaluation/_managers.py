"""Procedures that set a quota from the data so far. Each replicate has its own."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from fishecon.assessment._stock_data import Values, filled
from fishecon.assessment.advice._ices import IndexRule, category_2
from fishecon.assessment.advice._plan import Plan
from fishecon.assessment.advice._projection import MOST_SHARE, grown
from fishecon.assessment.advice._rule import Position, decide
from fishecon.assessment.fitting._refitting import Refitter, with_year
from fishecon.assessment.fitting._states import States
from fishecon.support._numerics import Array


class Manager(ABC):
    @abstractmethod
    def quota(self, year: int, before: float, pending: list[float]) -> float:
        """For the ``year`` counted from the first quota's. ``pending`` catches are not yet data."""

    @abstractmethod
    def observe(self, catch: float, indices: Array) -> None: ...


@dataclass
class Constant(Manager):
    catch: float

    def quota(self, year: int, before: float, pending: list[float]) -> float:
        return self.catch

    def observe(self, catch: float, indices: Array) -> None:
        pass


@dataclass
class _Refitting(Manager):
    refitter: Refitter
    last_catch: float

    def observe(self, catch: float, indices: Array) -> None:
        self.refitter.add_year(catch, indices)
        self.last_catch = catch

    def _ahead(self, draws: States, pending: list[float]) -> tuple[Array, Array]:
        """Biomass at the start of the quota's year, and the fishing rate in the year before."""
        biomass, rate = draws.biomass[-1], self.last_catch / draws.biomass[-2]
        for catch in pending:
            taken = np.minimum(catch, MOST_SHARE * biomass)
            biomass, rate = (
                np.maximum(grown(draws, biomass) - taken, 1e-3 * biomass),
                taken / biomass,
            )
        return biomass, rate


@dataclass
class Recommended(_Refitting):
    """Each refit goes through the same steps as the advice, at the advice's share of F_MSY."""

    plan: Plan

    def __post_init__(self) -> None:
        self._model = self.plan.ahead.stock.model

    def observe(self, catch: float, indices: Array) -> None:
        super().observe(catch, indices)
        self._model = with_year(self._model, catch, indices)

    def quota(self, year: int, before: float, pending: list[float]) -> float:
        stock, draws = self.plan.ahead.stock, self.refitter.draws
        if year % stock.options.quota_years or not year:
            return before if year else self.plan.advised.quota
        pressure = np.median(self.last_catch / (draws.biomass[-2] * draws.peak_rate))
        is_red = bool(np.median(draws.status[-2] / stock.marks(draws).overfished) < 1 < pressure)
        biomass, vouched = self._ahead(draws, pending)[0], stock.vouched_catch(self._model)
        at = Position.of(draws, biomass, is_red, vouched, stock.marks(draws))
        return [*decide(at, self.plan.share, before, stock.options).values()][-1]


@dataclass
class Searched(_Refitting):
    """The rule keeps its place against B_MSY and MSY, as each refit moves them."""

    plan: Plan

    def quota(self, year: int, before: float, pending: list[float]) -> float:
        stock, search = self.plan.ahead.stock, self.plan.search
        first, rule, limits = stock.estimate, search.rule, search.limits
        if not year:
            return self.plan.advised.quota
        draws = self.refitter.draws
        status = np.median(self._ahead(draws, pending)[0] / draws.peak_biomass)
        as_then, growth = (
            status * first.peak_biomass,
            np.median(draws.peak_yield) / first.peak_yield,
        )
        cap = (stock.options.max_catch or growth * rule.cap) if rule.cap else 0.0
        return float(limits.apply(growth * rule(as_then), before, as_then, year, cap))


@dataclass
class Category2(_Refitting):
    years: int = 1

    def quota(self, year: int, before: float, pending: list[float]) -> float:
        if year % self.years:
            return before
        draws = self.refitter.draws
        biomass, rate = self._ahead(draws, pending)
        return category_2(draws, rate, biomass)


@dataclass
class Rb(Manager):
    """Every second year, with the trigger set once."""

    values: Values
    place: int  # of its index among the series
    advice: float

    def __post_init__(self) -> None:
        self._trigger = 1.4 * min(filled(self.values))

    def quota(self, year: int, before: float, pending: list[float]) -> float:
        if year % 2 == 0:
            rule = IndexRule.of(self.values, self._trigger)
            self.advice = rule.steadied(rule.rb(self.advice), self.advice)
        return self.advice

    def observe(self, catch: float, indices: Array) -> None:
        self.values.append(float(indices[self.place]) if indices[self.place] > 0 else None)
