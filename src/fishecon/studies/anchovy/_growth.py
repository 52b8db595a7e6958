"""Equation (2): its data, a test of its exponent, and rival forms of growth."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import chdtrc, chdtri

from fishecon.estimation._autoregression import greatest_log_likelihood, profile_log_likelihood
from fishecon.estimation._regression import with_constant
from fishecon.support._numerics import Array

# ln(F(X) / X) is a constant plus this function of X / k. Every form has two parameters.
_RIVALS: dict[str, Callable[[Array], Array]] = {
    "beverton_holt": lambda share: -np.log1p(share),
    "ricker": lambda share: -share,
    "logistic": lambda share: np.log1p(-share),
    "gompertz": lambda share: np.log(-np.log(share)),
}
_RHOS = np.linspace(-0.99, 0.99, 199)
_NEEDS_ROOM = ("logistic", "gompertz")  # these are negative above k


def growth_data(stock: pd.DataFrame, biological_discount: float) -> tuple[Array, Array, Array]:
    """The logarithms of ``X[t+1] + d Y[t]``, of ``X[t]`` and of ``X[t+1]``."""
    biomass, catch = stock[["biomass", "catch"]].to_numpy(float).T
    grown = biomass[1:] + biological_discount * catch[:-1]
    return np.log(grown), np.log(biomass[:-1]), np.log(biomass[1:])


def exponent_test(grown: Array, parents: Array, best: float, printed: float) -> dict[str, Any]:
    """The likelihood ratio against the ``printed`` exponent, and the 95% profile interval."""
    peak = greatest_log_likelihood(grown, with_constant(parents))

    def ratio(exponent: float) -> float:
        ones = np.ones((len(grown), 1))
        return 2 * (peak - greatest_log_likelihood(grown - exponent * parents, ones))

    def edge(direction: int) -> float:
        for reach in (0.1, 0.3, 1, 3):
            if ratio(best + direction * reach) > chdtri(1, 0.05):
                return brentq(lambda b: ratio(b) - chdtri(1, 0.05), best, best + direction * reach)
        return direction * np.inf

    return {
        "printed": printed,
        "estimate": best,
        "likelihood_ratio": ratio(printed),
        "p_value": chdtrc(1, max(ratio(printed), 0)),
        "profile_lower": edge(-1),
        "profile_upper": edge(1),
    }


def rival_forms(grown: Array, parents: Array) -> pd.DataFrame:
    """Each form's exact likelihood with AR(1) errors, at the best of many values of ``k``."""
    biomass, ones = np.exp(parents), np.ones((len(grown), 1))
    found = {"power": greatest_log_likelihood(grown, with_constant(parents))}
    for name, crowding in _RIVALS.items():
        scales = biomass.max() * ((name in _NEEDS_ROOM) + np.geomspace(1e-3, 1e3, 150))
        left = (grown - parents - crowding(biomass / scale) for scale in scales)
        found[name] = max(profile_log_likelihood(each, ones, _RHOS).max() for each in left)
    # The grids give the peak to about this much.
    return pd.DataFrame({"form": list(found), "log_likelihood": np.round([*found.values()], 2)})
