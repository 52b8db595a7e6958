import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.signal import lfilter
from statsmodels.regression.linear_model import GLS
from statsmodels.tsa.arima_process import arma_acovf
from statsmodels.tsa.statespace.sarimax import SARIMAX

from fishecon.estimation._autoregression import maximum_likelihood, prais_winsten
from fishecon.estimation._least_squares import fit_least_squares
from fishecon.estimation._regression import (
    durbin_watson_p_value,
    ordinary_least_squares,
    with_constant,
)
from fishecon.support._errors import ConvergenceError, InputError


def autocorrelated(rho, count, seed=1):
    rng = np.random.default_rng(seed)
    design = with_constant(rng.normal(size=count))
    errors = lfilter([1], [1, *-np.array(rho)], rng.normal(size=count + 200))[200:]
    return design @ [2.0, -1.0] + errors, design


def test_durbin_watson_p_value_agrees_with_simulation():
    rng = np.random.default_rng(0)
    design = with_constant(np.arange(9.0))
    noise = rng.normal(size=(9, 400_000))
    residuals = noise - design @ np.linalg.lstsq(design, noise)[0]
    statistics = np.sum(np.diff(residuals, axis=0) ** 2, axis=0) / np.sum(residuals**2, axis=0)
    for value in (1.1, 2.0, 3.0):
        expected = np.mean(statistics <= value)
        assert durbin_watson_p_value(value, design) == pytest.approx(expected, abs=0.003)


@pytest.mark.parametrize("rho", [[0.7], [1.1, -0.5]])
def test_prais_winsten_is_gls_on_the_full_covariance_matrix(rho):
    response, design = autocorrelated(rho, 30)
    fit = prais_winsten(response, design, len(rho))
    covariance = toeplitz(arma_acovf(np.r_[1, -fit.rho], [1], 30))
    oracle = GLS(response, design, covariance).fit()
    assert fit.coefficients == pytest.approx(oracle.params)
    assert fit.std_errors == pytest.approx(oracle.bse)


def test_prais_winsten_recovers_known_parameters():
    fit = prais_winsten(*autocorrelated([1.1, -0.5], 5000), order=2)
    assert fit.rho == pytest.approx([1.1, -0.5], abs=0.04)
    assert fit.coefficients == pytest.approx([2, -1], abs=0.1)


def test_maximum_likelihood_agrees_with_a_kalman_filter():
    response, design = autocorrelated([0.6], 40)
    fit = maximum_likelihood(response, design)
    oracle = SARIMAX(response, design, order=(1, 0, 0)).fit(disp=False, cov_type="approx")
    assert [*fit.coefficients, *fit.rho] == pytest.approx(oracle.params[:3], abs=1e-3)
    assert [*fit.std_errors, fit.rho_std_error] == pytest.approx(oracle.bse[:3], rel=0.01)


def test_explosive_errors_are_reported():
    with pytest.raises(ConvergenceError, match="not stationary"):
        prais_winsten(1.5 ** np.arange(20.0), with_constant(np.cos(np.arange(20.0))))


def test_a_regressor_that_does_not_vary_is_refused():
    with pytest.raises(InputError, match="does not vary"):
        ordinary_least_squares(np.arange(5.0), with_constant(np.full(5, 3.0)))


def test_nonlinear_least_squares_reduces_to_ols():
    response, design = autocorrelated([0.0], 30)
    oracle = ordinary_least_squares(response, design)
    fit = fit_least_squares(
        lambda b: b[0] + b[1] * design[:, 1] - response, [np.ones(2), -np.ones(2)], -np.inf
    )
    assert fit.estimates == pytest.approx(oracle.coefficients)
    assert fit.std_errors == pytest.approx(oracle.std_errors)
    assert fit.agreeing == 2


def test_least_squares_reports_bounds_unidentified_parameters_and_failure():
    response, design = autocorrelated([0.0], 30)
    bounded = fit_least_squares(lambda b: b[0] + b[1] * design[:, 1] - response, [np.ones(2)])
    assert list(bounded.at_bound) == [False, True]
    product = fit_least_squares(lambda b: b[0] * b[1] - response, [np.ones(2)])
    assert np.isnan(product.std_errors).all()
    with pytest.raises(ConvergenceError):
        fit_least_squares(lambda b: response * np.nan, [np.ones(2)])
