"""Table 4 as printed, and the growth equation as written."""

from typing import Any

import numpy as np
import pandas as pd

from fishecon.estimation._autoregression import (
    Autoregression,
    likelihood_peaks,
    maximum_likelihood,
    prais_winsten,
    profile_log_likelihood,
)
from fishecon.estimation._regression import Regression, ordinary_least_squares, with_constant
from fishecon.studies._config import Anchovy
from fishecon.studies._tables import Tables, estimate_rows
from fishecon.studies.anchovy._growth import exponent_test, growth_data, rival_forms
from fishecon.support._errors import InputError

# Each calibration, and the growth regression behind it.
_GROWTH_OF = {
    "estimated": "growth_as_printed",
    "corrected": "growth_ml",
    "corrected_ols": "growth_ols",
    "corrected_prais_winsten": "growth_prais_winsten",
}


def estimate(stock: pd.DataFrame, seasons: pd.DataFrame, settings: Anchovy) -> Tables:
    biomass = stock.biomass.to_numpy(float)
    grown, parents, offspring = growth_data(stock, settings.biological_discount)
    removed, lagged = np.exp(grown) - biomass[1:], with_constant(parents)
    typed, same_year = (logs.round(settings.log_decimals) for logs in (grown, offspring))
    survival = np.log1p(-seasons.catch / seasons.biomass).to_numpy()
    hours = with_constant(-seasons.hours.to_numpy(float))
    fits: dict[str, Regression] = {
        "growth_as_printed": prais_winsten(
            typed, with_constant(same_year), 1, settings.rho_tolerance
        ),
        "growth_ols": ordinary_least_squares(grown, lagged),
        "growth_prais_winsten": prais_winsten(grown, lagged),
        "growth_ml": maximum_likelihood(grown, lagged),
        "production": prais_winsten(survival, hours, 2, settings.rho_tolerance),
    }
    statistics = {model: _statistics(model, fit) for model, fit in fits.items()}
    statistics["growth_ml"]["likelihood_peaks"] = len(likelihood_peaks(grown, lagged))
    predictions = {"year": stock.year[1:].to_numpy(), "biomass": biomass[1:]}
    for model in ("growth_as_printed", "growth_ml"):
        predictions[model] = np.exp(grown - _unscaled(fits[model]).residuals) - removed
    rho = np.linspace(-0.95, 0.95, 77).round(3)
    likelihood = profile_log_likelihood(grown, lagged, rho)
    exponents = fits["growth_ml"].coefficients[1], settings.published.exponent
    return {
        "estimates": pd.DataFrame([row for item in fits.items() for row in _estimates(*item)]),
        "fits": pd.DataFrame(statistics.values()),
        "calibrations": _calibrations(fits, settings),
        "predictions": pd.DataFrame(predictions),
        "likelihood": pd.DataFrame({"rho": rho, "log_likelihood": likelihood}),
        "exponent_test": pd.DataFrame([exponent_test(grown, parents, *exponents)]),
        "growth_forms": rival_forms(grown, parents),
    }


def _estimates(model: str, fit: Regression) -> list[dict[str, Any]]:
    names = ("alpha", "q") if model == "production" else ("ln_a", "b")
    rows = estimate_rows(model, names, fit.coefficients, fit.std_errors)
    if isinstance(fit, Autoregression):
        lags = ["rho"] if len(fit.rho) == 1 else ["rho_1", "rho_2"]
        rows += estimate_rows(model, lags, fit.rho, [fit.rho_std_error] * len(lags))
    return rows


def _statistics(model: str, fit: Regression) -> dict[str, Any]:
    row = {
        "model": model,
        "observations": len(fit.residuals),
        "r_squared": fit.r_squared,
        "adjusted_r_squared": fit.adjusted_r_squared,
        "variance": fit.variance,
        "durbin_watson": fit.durbin_watson,
    }
    if model in ("growth_as_printed", "production"):
        unscaled = _unscaled(fit)
        row["variance_unscaled"] = unscaled.variance
        row["durbin_watson_unscaled"] = unscaled.durbin_watson
    return row


def _unscaled(fit: Regression) -> Regression:
    """The printed s² and Durbin-Watsons leave the first residuals unscaled."""
    assert isinstance(fit, Autoregression)
    first, second = (*fit.rho, 0.0)[:2]
    start = fit.errors[0], fit.errors[1] - first / (1 - second) * fit.errors[0]
    residuals = np.append(start, fit.residuals[2:])
    return Regression(fit.coefficients, fit.std_errors, residuals, fit.r_squared)


def _calibrations(fits: dict[str, Regression], settings: Anchovy) -> pd.DataFrame:
    catchability = fits["production"].coefficients[1]
    rows = [{"calibration": "published", **settings.published.model_dump()}]
    for calibration, model in _GROWTH_OF.items():
        fit = fits[model]
        variance = (_unscaled(fit) if calibration == "estimated" else fit).variance
        log_scale, exponent = fit.coefficients
        if not (log_scale > 0 and 0 < exponent < 1 and catchability > 0):
            raise InputError(
                f"The anchovy tables give ln a = {log_scale:.3g}, b = {exponent:.3g} ({model}) and "
                f"q = {catchability:.3g}. The model needs ln a > 0, 0 < b < 1 and q > 0."
            )
        rows.append(
            {
                "calibration": calibration,
                "scale": np.exp(log_scale + variance / 2),  # the log-bias correction
                "exponent": exponent,
                "catchability": catchability,
                "variance": variance,
            }
        )
    return pd.DataFrame(rows)
