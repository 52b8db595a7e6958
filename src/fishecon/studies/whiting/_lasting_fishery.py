"""The chance that a lasting fishery pays, under each reasonable regression for catchability."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtr, stdtrit

from fishecon.estimation._autoregression import posterior_draws
from fishecon.studies._config import Whiting
from fishecon.studies._tables import Tables
from fishecon.support._numerics import Array

_DRAWS = 200_000  # enough to know a chance to a tenth of a point
_COLUMNS = ("regression", "description", "catchability", "lower", "upper", "chance")


def _least_squares(table: pd.DataFrame, fishing: Array, fleet: Array) -> Iterator[tuple]:
    """Each regression's name, its description and its fit, or none if that did not converge."""
    from statsmodels.regression.linear_model import GLSAR, OLS, WLS  # slow to import

    peak = fleet.argmax()
    others = np.arange(len(fleet)) != peak
    yield "ordinary", "Least squares, as in the paper", OLS(fishing, fleet).fit()
    yield (
        "without_largest_fleet",
        f"Without {table.year.iloc[peak]}, the year of the largest fleet",
        OLS(fishing[others], fleet[others]).fit(),
    )
    yield (
        "proportional_errors",
        "Errors in proportion to the fleet",
        WLS(fishing, fleet, weights=fleet**-2).fit(),
    )
    yield "hc3", "Errors of any size (HC3)", OLS(fishing, fleet).fit(cov_type="HC3")
    fit = GLSAR(fishing, fleet, rho=1).iterative_fit(maxiter=200, rtol=1e-10)
    yield "ar1_two_step", "AR(1) errors, first year dropped", fit if fit.converged else None


def _from_t(fit: Any, needed: float) -> tuple[float, ...]:
    estimate, error, freedom = fit.params[0], fit.bse[0], fit.df_resid
    reach = stdtrit(freedom, 0.975) * error
    return estimate, estimate - reach, estimate + reach, stdtr(freedom, (estimate - needed) / error)


def chance_of_lasting(table: pd.DataFrame, settings: Whiting) -> Tables:
    """Every regression fits ``-ln(1 - Y / X) = alpha E``, and they differ only in its errors.

    A fishery lasts if the unfished stock ``R / M`` is above the break-even one, ``c / (p alpha)``.
    """
    given = settings.parameters
    needed = given.cost * given.mortality / (given.price * given.recruitment)
    catch, biomass, fleet = table[["catch", "biomass", "vessels"]].to_numpy(float).T
    fishing = -np.log1p(-catch / biomass)
    rows = [
        (name, words, *_from_t(fit, needed))
        if fit
        else (name, f"{words} (did not converge)", *[np.nan] * 4)
        for name, words, fit in _least_squares(table, fishing, fleet)
    ]
    # So few years say little about the autocorrelation, so this one averages over its values.
    rng = np.random.default_rng(settings.rule_trial.seed)
    drawn = posterior_draws(fishing, fleet[:, None], _DRAWS, rng).coefficients[0]
    summary = *np.quantile(drawn, (0.5, 0.025, 0.975)), np.mean(drawn > needed)
    rows.append(("ar1_exact", "AR(1) errors, exact posterior", *summary))
    found = pd.DataFrame(rows, columns=_COLUMNS)
    return {"lasting_fishery": found.assign(catchability_needed=needed)}
