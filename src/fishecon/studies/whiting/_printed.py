"""Our values for the results that the whiting paper prints."""

import pandas as pd

from fishecon.io._config import Whiting
from fishecon.io._results import where
from fishecon.reporting._ledger import Reproduced
from fishecon.studies._tables import Tables, items


def reproduced(tables: Tables, settings: Whiting) -> Reproduced:
    estimates, fits = tables["estimates"], tables["fits"]
    equilibria = where(tables["equilibria"], calibration="published")
    rule = where(tables["rule"], calibration="published")
    # The paper prints the coefficient on effort, which is minus alpha.
    slopes = where(estimates[estimates.model != "cobb_douglas"], parameter="alpha")
    slopes = slopes.assign(estimate=-slopes.estimate, t_ratio=-slopes.t_ratio)
    return {
        **items(estimates, "{model} {parameter}", "estimate", "t_ratio"),
        **items(slopes, "{model} effort coefficient", "estimate", "t_ratio"),
        **items(fits, "{model}", *fits.columns[1:]),
        **items(equilibria, "{case} equilibrium", "biomass", "effort", "catch"),
        **items(equilibria, "{case}", "catchability", "break_even_biomass"),
        **items(rule, "{case} at {biomass:.0f}", "effort", "catch"),
        "mean of the 44 yields": pd.concat([equilibria.catch, rule.catch]).mean(),
    }
