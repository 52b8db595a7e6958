"""What the errors in growth and catchability do to the optimum, and to the feedback rule."""

import numpy as np

from fishecon.estimation._autoregression import Posterior, posterior_draws
from fishecon.estimation._regression import with_constant
from fishecon.output._csv import where
from fishecon.simulation._paths import present_value, simulate
from fishecon.studies._config import Anchovy, AnchovyPublished
from fishecon.studies._tables import Tables
from fishecon.studies._uncertainty import (
    Interval,
    chance,
    interval,
    median,
    resting_biomass,
    uncertainty_table,
)
from fishecon.studies.anchovy._calibrations import calibration, fishery
from fishecon.studies.anchovy._growth import growth_data
from fishecon.studies.anchovy._model import AnchovyFishery
from fishecon.support._numerics import Array

_LARGEST_LOG = 40  # of an unfished biomass that floating point can still work with


class Worlds:
    """Draws from one growth regression and from the production regression."""

    def __init__(self, tables: Tables, settings: Anchovy, name: str) -> None:
        self.settings, plan = settings, settings.uncertainty
        self.start = float(tables["stock"].biomass.iloc[-1])
        rng = np.random.default_rng(plan.seed)
        grown, parents, same_year = growth_data(tables["stock"], settings.biological_discount)
        design = with_constant(parents if name == "corrected" else same_year)
        drawn = posterior_draws(grown, design, plan.draws, rng)
        row = where(tables["estimates"], model="production", parameter="q").iloc[0]
        freedom = len(tables["seasons"]) - 2
        catchability = row.estimate + row.std_error * rng.standard_t(freedom, plan.draws)
        self.shocks = np.exp(_errors(drawn, plan.years, rng) - drawn.variance / 2)
        log_scale, self.exponent = drawn.coefficients
        log_scale = log_scale + drawn.variance / 2  # the paper's log-bias correction
        self.usable = (self.exponent > 0) & (catchability > 0)
        self.usable &= (log_scale > 0) & (log_scale < _LARGEST_LOG * (1 - self.exponent))
        self.best = calibration(tables["calibrations"], name)
        self.drawn = {
            "scale": np.exp(log_scale),
            "exponent": self.exponent,
            "catchability": catchability,
        }

    def _fishery(self, market_name: str, with_best: bool) -> AnchovyFishery:
        values = {
            key: np.append([getattr(self.best, key)] * with_best, draws[self.usable])
            for key, draws in self.drawn.items()
        }
        parameters = AnchovyPublished.model_construct(None, **values)
        market = getattr(self.settings, market_name)
        return AnchovyFishery(parameters, self.settings.biological_discount, market)

    def optima(self) -> dict[str, Interval]:
        found = {
            "exponent": interval(np.append(self.best.exponent, self.exponent)),
            "chance_outside_model": chance(~self.usable),
        }
        for name in ("base", "current"):
            case = self._fishery(name, with_best=True)
            unfished = np.asarray(case.calibration.scale ** (1 / (1 - case.calibration.exponent)))
            biomass = resting_biomass(case.stock, case.rule, unfished, len(unfished))
            catch, advice = case.rule(biomass), case.rule(np.full_like(biomass, self.start))
            found |= {
                f"{name}_optimal_biomass": interval(biomass),
                f"{name}_optimal_catch": interval(catch),
                f"{name}_net_revenue": interval(case.profit(biomass, catch)),
                f"{name}_advised_catch": interval(advice),
                f"{name}_chance_fishery_opens": chance(catch[1:] > 0),
                f"{name}_chance_open_last_year": chance(advice[1:] > 0),
            }
        return found

    def risks(self, believed: AnchovyFishery) -> dict[str, Interval]:
        """The base market's rule, fixed at the parameters ``believed``, in each of these worlds."""
        true = self._fishery("base", with_best=False)
        shocks = self.shocks[:, self.usable]
        paths = simulate(true.stock, believed.rule, self.start, shocks, most_share=1 - 1e-9)
        value = present_value(true.profit(paths.biomass[:-1], paths.catch), true.discount_rate)
        return {
            "rule_value": median(value),
            "chance_rule_wipes_out": chance(paths.biomass[-1] == 0),
        }


def _errors(drawn: Posterior, years: int, rng: np.random.Generator) -> Array:
    """Future errors in log growth, which carry on from the last year's."""
    errors = [drawn.last_error]
    for _ in range(years):
        errors.append(drawn.rho * errors[-1] + rng.normal(0, np.sqrt(drawn.variance)))
    return np.array(errors[1:])


def propagate(tables: Tables, settings: Anchovy) -> Tables:
    """Each rule meets its own regression's worlds. The published one meets equation (2)'s."""
    worlds = {name: Worlds(tables, settings, name) for name in ("estimated", "corrected")}
    found = [(name, own.optima()) for name, own in worlds.items()]
    for name, met in (*worlds.items(), ("published", worlds["corrected"])):
        found.append(
            (name, met.risks(fishery(tables["calibrations"], name, settings, settings.base)))
        )
    return {"uncertainty": uncertainty_table(found)}
