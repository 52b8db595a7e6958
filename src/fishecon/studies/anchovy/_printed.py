"""Our values for the results that the anchovy paper prints."""

import math

from fishecon.io._config import Anchovy
from fishecon.io._results import where
from fishecon.reporting._ledger import Reproduced
from fishecon.studies._tables import Tables, items

_CASE = "p={price:g} c={cost:g} delta={discount_rate:g}"


def reproduced(tables: Tables, settings: Anchovy) -> Reproduced:
    estimates, fits = tables["estimates"], tables["fits"]
    optima, rule, comparison, trajectories = (
        where(tables[name], calibration="published")
        for name in ("optima", "rule", "comparison", "trajectories")
    )
    slope = where(estimates, parameter="q")
    slope = slope.assign(estimate=-slope.estimate, t_ratio=-slope.t_ratio)
    path = where(trajectories, start="paper").set_index("year").biomass
    biomass = tables["stock"].set_index("year").biomass
    ratios = optima.price / optima.cost
    return {
        **items(estimates, "{model} {parameter}", "estimate", "std_error", "t_ratio"),
        **items(slope, "production hours coefficient", "estimate", "std_error", "t_ratio"),
        **items(fits, "{model}", *fits.columns[1:]),
        **items(tables["calibrations"], "{calibration}", "scale", "exponent", "catchability"),
        **items(comparison, "{calibration}", "unfished_biomass", "msy_biomass", "msy"),
        **items(optima, _CASE, "biomass", "catch", "effort", "net_revenue", "x1", "x2"),
        **items(rule, _CASE + " rule at {biomass:.0f}", "catch"),
        **{f"simulated biomass {year}": value for year, value in path.items()},
        "year of the simulated peak": path.idxmax(),
        "cases with an optimum below MSY biomass": (
            optima.biomass < comparison.msy_biomass.item()
        ).sum(),
        "lowest price-cost ratio": ratios.min(),
        "highest price-cost ratio": ratios.max(),
        "mean price of the last four years": tables["prices"].price.tail(4).mean(),
        "biomass in 1974 over 1971": biomass.get(1974, math.nan) / biomass.get(1971, math.nan),
    }
