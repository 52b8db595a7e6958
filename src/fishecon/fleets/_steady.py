"""What each size of the whole fishery earns once the assessed stocks have settled under it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.fleets._mixed_fishery import Conditions, MixedFishery
from fishecon.fleets._stocks import StockPlan
from fishecon.support._numerics import Array

SIZES = np.linspace(0, 3, 151)  # the number of vessels in every fleet, over today's
_DRAWS = 200
_LEVELS = np.geomspace(1e-4, 1, 400)  # of K


@dataclass(frozen=True)
class SteadyFleets:
    """Every vessel fishes as many days as today, and no quota applies."""

    fishery: MixedFishery
    plans: list[StockPlan]
    fish_price: float
    fuel_price: float

    def _settled(self, place: int) -> Array:
        """Biomass over the base year's, by size and draw: the largest that bears the catch."""
        plan, law = self.plans[place], self.fishery.catch_function
        if not (own := plan.assessed):
            return np.full((len(SIZES), 1), next(reversed(list(plan.ratios.values())), 1.0))
        own = own.resampled(_DRAWS, np.random.default_rng(place))
        biomass, held = (
            _LEVELS[::-1, None] * own.growth.capacity,
            self.fishery.share[:, place].sum(),
        )
        ratio, usual = biomass / own.biomass_in(plan.base_year), self.fishery.catch[:, place].sum()
        spare = np.maximum(
            own.growth(biomass) - (usual * (1 - held) / held if held else 0) * ratio, 0
        )
        # The size that each biomass can bear. Past its peak, the stock collapses.
        borne = np.maximum.accumulate(law.effort(ratio, spare / (usual + 1e-12)))
        pairs = zip(borne.T, ratio.T, strict=True)
        return np.array([np.interp(SIZES, x, y, right=y[-1]) for x, y in pairs]).T

    @cached_property
    def _means(self) -> Array:
        """Revenue from the assessed stocks, and net profit, by size and fleet."""
        settled = np.stack(
            np.broadcast_arrays(*map(self._settled, range(len(self.plans)))), axis=-1
        )
        is_assessed, found = np.array([bool(plan.assessed) for plan in self.plans]), []
        none, prices = (
            np.full((1, len(self.plans)), np.inf),
            np.array([[self.fish_price], [self.fuel_price]]),
        )
        for size, biomass in zip(SIZES, settled, strict=True):
            year = Conditions(none, biomass, none, *prices)
            fished = self.fishery.fish(
                np.full((1, len(self.fishery.fleets)), size), year, False, size
            )
            weights = np.nan_to_num(self.fishery.worth, nan=1.0) * is_assessed
            found.append(
                [
                    (fished.catch.mean(axis=0) * weights).sum(axis=1),
                    fished.accounts.net_profit.mean(axis=0),
                ]
            )
        return np.array(found).swapaxes(0, 1)

    @property
    def profit(self) -> Array:
        return self._means[1]

    @property
    def at_most_revenue(self) -> tuple[float, Array]:
        """A mixed fishery's MSY: the size whose assessed catch is worth most, and its profits."""
        best = self._means[0].sum(axis=1).argmax()
        return float(SIZES[best]), self.profit[best]

    @property
    def most_rent(self) -> int | None:
        """Its place among the sizes. There is none if profit is unknown, or still rising."""
        best = int(np.nansum(self.profit, axis=1).argmax())
        return None if np.isnan(self.profit[1]).all() or best == len(SIZES) - 1 else best
