"""What the "approximately optimal" rule gives up against the dynamic-programming optimum."""

from collections.abc import Iterable
from typing import Any, Protocol

import numpy as np
import pandas as pd

from fishecon.models._dynamics import Stock
from fishecon.models._economics import ExponentialCost, Profit
from fishecon.models._noise import Lognormal
from fishecon.models._rules import tabulated
from fishecon.optimisation._dynamic_programme import solve_policy
from fishecon.simulation._paths import mean_and_error, present_value, simulate
from fishecon.simulation._performance import swing, variation
from fishecon.studies._config import RuleTrial
from fishecon.support._numerics import Array, Real


class Fishery(Protocol):
    @property
    def stock(self) -> Stock: ...
    @property
    def cost(self) -> ExponentialCost: ...
    @property
    def profit(self) -> Profit: ...
    @property
    def discount_rate(self) -> float: ...
    def rule(self, biomass: Real) -> Array: ...


class Comparison:
    """Both rules for one fishery, at the trial's levels of biomass and any ``extra`` ones."""

    def __init__(
        self, fishery: Fishery, trial: RuleTrial, extra: Iterable[float], sigma: float = 0.0
    ) -> None:
        self.fishery, self.trial, self.noise = fishery, trial, Lognormal(sigma)
        self.levels = np.union1d(np.linspace(0, trial.highest_biomass, 81)[1:], list(extra))
        reach = max(fishery.stock.unfished_biomass, self.levels[-1], trial.start)
        self.policy = solve_policy(
            fishery.stock,
            fishery.profit,
            fishery.discount_rate,
            self.noise,
            upper=1.5 * reach * np.exp(2 * sigma),
            points=trial.points,
        )

    def losses(self, **key: Any) -> pd.DataFrame:
        optimal = self.policy.value(self.levels)
        approximate = self.policy.value_of(self.fishery.rule, self.levels)
        # A fishery that never pays is worth nothing, and the solvers' rounding is not a value.
        negligible = 1e-7 * max(optimal.max(), 1.0)
        optimal, approximate = (np.where(v > negligible, v, 0.0) for v in (optimal, approximate))
        loss = np.maximum(optimal - approximate, 0.0) / np.maximum(optimal, negligible)
        columns = {
            "biomass": self.levels,
            "optimal_catch": self.policy.catch(self.levels),
            "rule_catch": self.fishery.rule(self.levels),
            "optimal_value": optimal,
            "rule_value": approximate,
            "relative_loss": loss.round(8),
        }
        return pd.DataFrame({**key, **columns})

    def simulated(self, **key: Any) -> pd.DataFrame:
        """Both rules on the same draws, so that their difference has little sampling error."""
        fishery, trial, policy = self.fishery, self.trial, self.policy
        shocks = self.noise.draw(np.random.default_rng(trial.seed), (trial.years, trial.paths))
        rows, values = [], []
        for name, rule, expected in (
            ("optimal", policy.catch, policy.value(trial.start)),
            ("approximate", fishery.rule, policy.value_of(fishery.rule, trial.start)),
        ):
            fast = tabulated(rule, np.linspace(0, policy.nodes[-1], 4000))
            paths = simulate(fishery.stock, fast, trial.start, shocks, most_share=1 - 1e-9)
            biomass, catch = paths.biomass[:-1], paths.catch
            values.append(present_value(fishery.profit(biomass, catch), fishery.discount_rate))
            effort = fishery.cost.effort(biomass, catch)
            measures = {
                "value": values[-1],
                "value_lost": values[0] - values[-1],
                "mean_catch": catch.mean(axis=0),
                "catch_variation": variation(catch),
                "mean_effort": effort.mean(axis=0),
                "effort_swing": swing(effort),
                "share_of_years_closed": ((catch == 0) & (biomass > 0)).mean(axis=0),
                "share_wiped_out": paths.biomass[-1] == 0,
            }
            row = {**key, "rule": name, "sigma": self.noise.sigma, "solver_value": float(expected)}
            for measure, by_path in measures.items():
                row[measure], row[f"{measure}_std_error"] = mean_and_error(by_path)
            rows.append(row)
        return pd.DataFrame(rows)
