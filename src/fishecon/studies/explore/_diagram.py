"""The Gordon-Schaefer diagram of any paper: steady revenue and cost, and four steady states."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.optimisation._equilibrium import SteadyState, optimal_steady_state, optimal_yield
from fishecon.studies.explore._paper import Case
from fishecon.support._numerics import Array, Real, find_roots

_POINTS = 120


@dataclass(frozen=True)
class Diagram:
    case: Case

    def rent(self, biomass: Real) -> Array:
        """Revenue less cost in a year that leaves ``biomass`` as it was."""
        return self.case.profit(biomass, self._catch(biomass))

    @cached_property
    def lowest(self) -> float:
        """The least stock that can be held: below it, the stock dies out or outgrows the gear."""
        stock, profit = self.case.stock, self.case.profit

        def room(biomass: Real) -> Array:
            catch = stock.sustainable_yield(biomass)
            return np.minimum(catch, (1 - 1e-9) * profit.most_catch(biomass) - catch)

        grid = stock.unfished_biomass * np.geomspace(1e-9, 1 - 1e-6, 400)
        return max(find_roots(room, grid), default=float(grid[0]))

    @cached_property
    def pays(self) -> bool:
        """Whether any steady catch earns more than it costs."""
        return bool(self._best.catch > 0 and self.rent(self._best.biomass) > 0)

    @cached_property
    def reaches_msy(self) -> bool:
        """If yield rises all the way down the stock, MSY is a limit that no effort reaches."""
        return self._peak.biomass > self.lowest

    @cached_property
    def states(self) -> dict[str, SteadyState]:
        """Where nothing pays, no one fishes. A stock of zero has been fished out."""
        unfished = SteadyState(self.case.stock.unfished_biomass, 0.0)
        return {
            "open_access": self._open_access() if self.pays else unfished,
            "msy": self._peak if self.reaches_msy else self._holding(self.lowest),
            "mey": self._best if self.pays else unfished,
            "optimum": self.case.optimum,
        }

    def place(self, biomass: Real) -> Array:
        """On the horizontal axis: the effort that holds ``biomass``, or else the biomass."""
        held = np.maximum(biomass, self.lowest)
        return self.case.effort(held, self._catch(held)) if self.case.effort else held

    def curves(self) -> tuple[Array, Array, Array]:
        """Places on the axis, with the revenue and the cost at each."""
        unfished, least = self.case.stock.unfished_biomass, self.lowest
        if self.case.effort:  # a long tail of effort would squeeze the four states together
            depleted = max(self.states["open_access"].biomass, least)
            peak = self._peak.biomass if self.reaches_msy else 0.95 * unfished
            edge = max(1.4 * self.place(depleted), 2 * self.place(peak))
            roots = find_roots(lambda x: self.place(x) - edge, np.linspace(unfished, least, 200))
            least = max(roots, default=least)
        biomass = least + (unfished - least) * np.linspace(1, 0, _POINTS) ** 2
        catch = self._catch(biomass)
        revenue = self.case.profit.demand.price(catch) * catch
        return self.place(biomass), revenue, revenue - self.rent(biomass)

    @cached_property
    def _peak(self) -> SteadyState:
        return optimal_yield(self.case.stock)

    @cached_property
    def _best(self) -> SteadyState:
        return optimal_steady_state(self.case.stock, self.case.profit, 0.0)

    def _open_access(self) -> SteadyState:
        """Vessels enter until the rent is gone: the first such stock on the way down from MEY."""
        roots = find_roots(self.rent, np.geomspace(self.lowest, self._best.biomass, 400))
        return self._holding(roots[-1]) if roots else SteadyState(0.0, 0.0)

    def _holding(self, biomass: float) -> SteadyState:
        return SteadyState(biomass, float(self._catch(biomass)))

    def _catch(self, biomass: Real) -> Array:
        return np.maximum(self.case.stock.sustainable_yield(biomass), 0.0)
