"""An area's record, as a world in which other regulation can be tried."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from fishecon.estimation._seasonal import DAYS_PER_YEAR, Seasons
from fishecon.models._economics import Demand
from fishecon.models._industry import Industry
from fishecon.models._season import opening_stock
from fishecon.optimisation._regulation import Year
from fishecon.studies._config import HalibutEconomy
from fishecon.studies.halibut._model import growth_of
from fishecon.support._numerics import Array


@dataclass(frozen=True)
class Course:
    """What a regime did, by year. ``stock`` has one more year, after the last season."""

    years: Sequence[Year]
    stock: Array
    effort: Array
    catch: Array

    def net_benefits(self, industry: Industry) -> Array:
        flows = zip(self.years, self.effort, self.catch, strict=True)
        return np.array(
            [year.net_benefit(industry, effort, catch) for year, effort, catch in flows]
        )


@dataclass(frozen=True)
class History:
    """From the second season on, as in Tables 4A-C. The parameters may be arrays of draws."""

    parameters: Mapping[str, Any]
    seasons: Seasons

    @cached_property
    def usual_year(self) -> Year:
        return Year(growth_of(self.parameters), self.parameters["q"], DAYS_PER_YEAR, 0)

    @cached_property
    def actual_years(self) -> list[Year]:
        days = zip(self.seasons.open_days[1:], self.seasons.closed_days[1:], strict=True)
        return [replace(self.usual_year, open_days=a, closed_days=b) for a, b in days]

    @cached_property
    def open_years(self) -> list[Year]:
        """The same intervals, with no closed days."""
        return [
            replace(year, open_days=year.open_days + year.closed_days, closed_days=0)
            for year in self.actual_years
        ]

    @cached_property
    def _inferred(self) -> tuple[Array, Array]:
        """The stock that each season's catch reveals, and the next one's over its prediction."""
        stocks, predicted = [], []
        for year, effort, catch in zip(
            self.actual_years, self.seasons.effort[1:], self.seasons.catch[1:], strict=True
        ):
            days = np.asarray(year.open_days)
            stocks.append(
                opening_stock(year.growth, catch, year.catchability * effort / days, days)
            )
            predicted.append(year.step(stocks[-1], effort)[0])
        return np.array(stocks), np.array([*stocks[1:], predicted[-1]]) / predicted

    @property
    def surprises(self) -> Array:
        return self._inferred[1]

    def replay(self, years: Sequence[Year], effort_for: Callable[[int, Array], Array]) -> Course:
        """Meet the actual stock's unexplained changes, without foreseeing them."""
        return follow(years, effort_for, self._inferred[0][0], self.surprises)

    @cached_property
    def actual(self) -> Course:
        return self.replay(self.actual_years, lambda n, _: self.seasons.effort[1 + n])

    def industry(self, economy: HalibutEconomy) -> Industry:
        """Demand through the mean catch, and a cost that takes ``cost_share`` of all revenue."""
        s, elasticity = self.seasons, economy.demand_elasticity
        catch = s.catch[1:]
        demand = Demand(
            economy.price * (1 + 1 / elasticity), economy.price / (elasticity * catch.mean())
        )
        industry = Industry(demand, 1.0, economy.supply_elasticity, economy.idle_cost_share)
        paid = industry.paid_effort(s.effort[1:], s.open_days[1:], s.closed_days[1:])
        revenue = np.maximum(demand.price(catch), 0) @ catch
        return replace(
            industry, wage=economy.cost_share * revenue / (industry.effort_price(paid) @ paid)
        )


def follow(
    years: Sequence[Year], effort_for: Callable[[int, Array], Array], start: Array, surprises: Array
) -> Course:
    stock, effort, catch = [start], [], []
    for n, (year, surprise) in enumerate(zip(years, surprises, strict=True)):
        effort.append(effort_for(n, stock[-1]))
        after, caught = year.step(stock[-1], effort[-1])
        stock.append(after * surprise)
        catch.append(caught)
    return Course(years, np.array(stock), np.array(effort), np.array(catch))
