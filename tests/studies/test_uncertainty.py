"""Draws from each regression, and what they do to the optima."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fishecon as fe
from fishecon.estimation._autoregression import posterior_draws
from fishecon.estimation._least_squares import fit_least_squares, resample_posterior
from fishecon.estimation._regression import with_constant
from fishecon.output._csv import where
from fishecon.studies._uncertainty import chance, resting_biomass
from fishecon.studies.herring._robust import Recruitment
from fishecon.studies.whiting._model import WhitingFishery
from support import result


def row(study, quantity, calibration="estimated"):
    return where(result(study, "uncertainty"), calibration=calibration, quantity=quantity).iloc[0]


@pytest.mark.parametrize("study", ["whiting", "anchovy", "herring", "halibut"])
def test_every_interval_holds_its_estimate(study):
    table = result(study, "uncertainty")
    assert list(table) == ["calibration", "quantity", "estimate", "lower", "upper"]
    assert ((table.lower <= table.estimate) & (table.estimate <= table.upper)).all()
    assert not table.duplicated(["calibration", "quantity"]).any()


def test_whiting_opens_when_catchability_passes_a_closed_form_threshold():
    fit = where(result("whiting", "estimates"), model="exponential").iloc[0]
    threshold = 250_000 * 0.25 / (110 * 250_000)  # c M / (p R)
    expected = stats.t.sf((threshold - fit.estimate) / fit.std_error, 8)
    assert row("whiting", "chance_fishery_opens").estimate == pytest.approx(expected, abs=3e-4)


def test_whiting_escapement_and_values_agree_with_the_dynamic_programme(config):
    fishery, start = WhitingFishery(config.whiting.parameters), np.array(1.5e6)
    assert fishery.escapement == pytest.approx(943_664, abs=1)
    assert fishery.value_of(fishery.optimal_catch, start) == pytest.approx(16_546_626, abs=1)
    assert fishery.value_of(fishery.rule, start) == pytest.approx(13_583_380, abs=1)


@given(st.floats(0.2, 0.95), st.floats(20, 100))
def test_the_rule_rests_at_the_optimal_steady_state(exponent, price):
    stock = fe.Stock(fe.Power(1e6 ** (1 - exponent), exponent), catch_weight=0.75)
    profit = fe.Profit(fe.Demand(price), fe.ExponentialCost(300, 1e-5))
    found = resting_biomass(stock, lambda x: fe.approximate_catch(stock, profit, 0.04, x), 1e6, 1)
    assert found == pytest.approx(fe.optimal_steady_state(stock, profit, 0.04).biomass, rel=1e-8)


def test_autoregressive_draws_cover_the_truth():
    rng, covered = np.random.default_rng(4), []
    for _ in range(300):
        design, errors = with_constant(rng.normal(size=30)), [rng.normal() / 0.8]
        for _ in range(29):
            errors.append(0.6 * errors[-1] + rng.normal())
        drawn = posterior_draws(design @ [1, 2] + errors, design, 400, rng)
        ranks = [np.mean(drawn.coefficients[1] < 2), np.mean(drawn.rho < 0.6)]
        covered.append(np.abs(np.array(ranks) - 0.5) < 0.45)
    assert np.mean(covered, axis=0) == pytest.approx([0.9, 0.9], abs=0.05)


def test_resampled_draws_of_a_linear_model_follow_its_t_distribution():
    rng, x = np.random.default_rng(1), np.linspace(0, 1, 12)
    y = 10 + 20 * x + rng.normal(size=12)
    fit = fit_least_squares(lambda b: b[0] + b[1] * x - y, [np.ones(2)])
    drawn = resample_posterior(lambda b: b[0] + b[1] * x - y, fit, 20_000, rng)
    ratios = (np.quantile(drawn[1], [0.025, 0.5, 0.975]) - fit.estimates[1]) / fit.std_errors[1]
    assert ratios == pytest.approx([-fit.t_value, 0, fit.t_value], abs=0.04)


def test_wilsons_limits():
    expected = stats.binomtest(7, 200).proportion_ci(method="wilson")
    assert chance(np.arange(200) < 7) == pytest.approx((0.035, *expected))


@pytest.mark.parametrize(
    ("rule", "lowest", "highest"), [("strict", 0.14, 0.16), ("robust", 0, 0.05)]
)
def test_herring_risk_under_uncertainty_in_a_plain_simulation(config, rule, lowest, highest):
    chosen = where(result("herring", "robust"), rule=rule).iloc[0]
    stock, rng, paths = result("herring", "stock"), np.random.default_rng(7), 40_000
    fit = Recruitment.fitted(stock, config.herring)
    reported = where(result("herring", "estimates"), model="logistic").iloc[0]
    assert fit.covariance[0, 0] ** 0.5 == pytest.approx(reported.std_error, rel=1e-5)
    rate, crowding = rng.multivariate_normal(fit.estimates, fit.covariance, paths).T
    past = [np.full(paths, float(x)) for x in stock.spawning_biomass[-4:]]
    for _ in range(100):
        now, parents = past[-1], np.minimum(past[-4], 1e5)
        catch = np.clip(chosen.slope * (now * rng.uniform(0, 2, paths) - chosen.threshold), 0, now)
        recruits = np.maximum(parents * (rate - crowding * parents), 0)
        past.append(0.85 * (now - catch) + rng.choice(3, paths, p=[0.1, 0.8, 0.1]) * recruits)
    assert lowest < np.mean(np.min(past, axis=0) < 2500) < highest
