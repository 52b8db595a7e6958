"""Table 2: three production functions."""

import numpy as np
import pandas as pd

from fishecon.estimation._regression import (
    durbin_watson_p_value,
    ordinary_least_squares,
    with_constant,
)
from fishecon.studies._tables import Tables, estimate_rows


def estimate(fishery: pd.DataFrame) -> Tables:
    catch, biomass, vessels = fishery[["catch", "biomass", "vessels"]].to_numpy(float).T
    survival = np.log1p(-catch / biomass)
    # Effort enters with a minus sign, so that alpha is positive, as in Y = X (1 - e^(-alpha E)).
    regressions = {
        "cobb_douglas": (
            ("ln_q", "alpha", "beta"),
            np.log(catch),
            with_constant(np.log(biomass), np.log(vessels)),
        ),
        "exponential_with_constant": (("gamma", "alpha"), survival, with_constant(-vessels)),
        "exponential": (("alpha",), survival, -vessels[:, None]),
    }
    estimates, fits = [], []
    for model, (names, response, design) in regressions.items():
        fit = ordinary_least_squares(response, design)
        estimates += estimate_rows(model, names, fit.coefficients, fit.std_errors)
        fits.append(
            {
                "model": model,
                "degrees_of_freedom": fit.degrees_of_freedom,
                "r_squared": fit.r_squared,
                "adjusted_r_squared": fit.adjusted_r_squared,
                "durbin_watson": fit.durbin_watson,
                "durbin_watson_p": durbin_watson_p_value(fit.durbin_watson, design),
            }
        )
    return {"estimates": pd.DataFrame(estimates), "fits": pd.DataFrame(fits)}
