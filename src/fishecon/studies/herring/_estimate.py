"""Table 2: delayed recruitment by constrained maximum likelihood."""

from functools import partial
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from fishecon.estimation._least_squares import fit_least_squares
from fishecon.studies._config import Herring
from fishecon.studies._tables import Tables, estimate_rows
from fishecon.studies.herring._model import herring_stock, predict
from fishecon.support._numerics import Array


def estimate(stock: pd.DataFrame, settings: Herring) -> Tables:
    biomass, catch = stock[["spawning_biomass", "catch"]].to_numpy(float).T
    first = settings.delay + 1
    observed, peak = biomass[first:], biomass.max()
    dome = [np.array(start) for start in product((0.1, 0.5), (peak, 5 * peak))]
    rising = [np.array([0.2 * peak ** (1 - eta), eta]) for eta in (0.2, 0.5, 0.8)]
    problems = {  # names, starts and upper bounds; every parameter is also kept above zero
        "logistic": (("r", "K"), dome, np.array([np.inf, np.inf])),
        "gompertz": (("r", "K"), dome, np.array([np.inf, np.inf])),
        "power": (("gamma", "eta"), rising, np.array([np.inf, 1.0])),
    }
    estimates, fits = [], []
    predictions = {"year": stock.year[first:].to_numpy(), "observed": observed}

    def errors(model: str, parameters: Any) -> Array:
        return predict(herring_stock(model, parameters, settings), biomass, catch) - observed

    def record(model: str, residuals: Array, at_bound: bool = False) -> None:
        predictions[model] = observed + residuals
        squares = residuals @ residuals
        fits.append(
            {
                "model": model,
                "observations": len(observed),
                "sum_of_squares": squares,
                "r_squared": 1 - squares / np.sum((observed - observed.mean()) ** 2),
                "log_likelihood": -len(observed)
                / 2
                * np.log(2 * np.pi * np.e * np.mean(residuals**2)),
                "at_bound": at_bound,
            }
        )

    for model, (names, starts, upper) in problems.items():
        fit = fit_least_squares(partial(errors, model), starts, 1e-9, upper)
        estimates += estimate_rows(model, names, fit.estimates, fit.std_errors)
        record(model, fit.residuals, bool(fit.at_bound.any()))
    plausible = settings.published.plausible_logistic
    record("plausible_logistic", errors("logistic", (plausible.r, plausible.K)))
    survivors = (1 - settings.mortality) * (biomass - catch)[first - 1 : -1]
    record("survivors_only", survivors - observed)
    return {
        "estimates": pd.DataFrame(estimates),
        "fits": pd.DataFrame(fits),
        "predictions": pd.DataFrame(predictions),
    }
