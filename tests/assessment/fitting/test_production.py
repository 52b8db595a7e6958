"""The surplus-production fits of every kind, their diagnostics and their verdicts."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm, shapiro, ttest_1samp
from statsmodels.sandbox.stats.runs import Runs
from statsmodels.stats.diagnostic import acorr_ljungbox

from fishecon.assessment._assess_stock import assess_stock, stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment._stock_data import Abundance
from fishecon.assessment.fitting.checks._peels import hindcasts, mase, mohns_rho
from fishecon.assessment.fitting.checks._residuals import residual_tests
from support import by_quantity, simulated_stock, stock_data

NOISY = simulated_stock(0.06, 0.1)


def fitted(data, **options):
    return assess_stock(data, Options(fit_only=True, **options))


@pytest.mark.parametrize(("model", "shape"), [("schaefer", 1), ("fox", 0), ("pella", 0.5)])
@pytest.mark.parametrize("errors", ["observation", "process", "state-space"])
def test_every_model_recovers_the_truth_and_runs_every_diagnostic(model, shape, errors):
    table = simulated_stock(0.003 * (errors != "observation"), 0.003, shape)
    data = stock_data(table, "biomass" if errors == "process" else "cpue")
    tables = fitted(data, model=model, errors=errors, structural_error=0)
    summary = by_quantity(tables["summary"])
    assert list(summary.estimate[["r", "K", "B0"]]) == pytest.approx([0.4, 1000, 900], rel=0.06)
    bounded = summary.drop("neg_log_likelihood")
    assert all((bounded.lower <= bounded.estimate) & (bounded.estimate <= bounded.upper))
    assert "not run" not in {row["result"] for row in tables["diagnostics"]}
    assert tables["verdicts"][0]["verdict"] != "rejected"
    assert {"Fox growth", "Schaefer growth"} <= {row["case"] for row in tables["sensitivity"]}


def test_autocorrelation_is_recovered():
    table = simulated_stock(0.05, years=250, rho=0.6)
    rho = by_quantity(fitted(stock_data(table, "biomass"), autocorrelation=True)["summary"]).loc[
        "rho"
    ]
    assert 0.3 < rho.lower < 0.6 < rho.upper


def test_two_indices_with_gaps_timing_and_weights():
    biomass = simulated_stock(years=37).biomass.to_numpy()
    table = simulated_stock(years=37).iloc[:36]
    jitter = np.exp(0.002 * np.random.default_rng(0).standard_normal((2, 36)))
    early = [*(0.002 * biomass[:36] * jitter[0])[:20], *[None] * 17]
    late = [*[None] * 12, *(5 * np.sqrt(biomass[:-1] * biomass[1:]) * jitter[1])[12:], None]
    late[25], late[30] = None, 3 * late[30]
    errors = [1000.0 if year == 30 else 0.001 for year in range(37)]
    series = [Abundance("a", "index", early), Abundance("b", "index", late, errors, [0.5] * 37)]
    summary = by_quantity(
        fitted(replace(stock_data(table), abundance=series), errors="observation")["summary"]
    )
    assert list(summary.estimate[["MSY", "q_a", "q_b"]]) == pytest.approx([100, 0.002, 5], rel=0.02)


@pytest.mark.parametrize("errors", ["observation", "state-space"])
def test_a_change_of_units_changes_nothing_else(errors):
    plain, scaled = (
        by_quantity(fitted(stock_data(table), errors=errors)["summary"]).select_dtypes("number")
        for table in (NOISY, NOISY.assign(catch=1000 * NOISY.catch, cpue=NOISY.cpue / 1000))
    )
    factors = dict.fromkeys(("K", "B0", "MSY", "MSY_model_only", "B_MSY", "B", "B_next"), 1000) | {
        "q": 1e-6
    }
    expected = plain.mul([factors.get(name, 1) for name in plain.index], axis=0)
    pd.testing.assert_frame_equal(scaled, expected, rtol=1e-6, atol=0)


def test_a_prior_moves_the_fit_and_is_stated():
    tables = fitted(stock_data(NOISY), priors={"K": (1500, 0.01)}, structural_error=0)
    assert by_quantity(tables["summary"]).estimate["K"] == pytest.approx(1500, rel=0.01)
    assert "K 1,500 (0.01)" in tables["notes"][0]["note"]


@pytest.mark.parametrize("errors", ["observation", "state-space"])
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("decline", [0.0, 0.04])
def test_a_flat_index_or_a_one_way_decline_is_never_accepted(errors, seed, decline):
    rng = np.random.default_rng(seed)
    index = np.exp(-decline * np.arange(25) + 0.08 * rng.standard_normal(25))
    table = pd.DataFrame({"year": range(25), "catch": 100 * index**0.5, "cpue": index})
    verdict = fitted(stock_data(table), errors=errors)["verdicts"][0]["verdict"]
    if errors == "state-space" and decline:
        assert verdict == "caution"  # the priors carry it, and the reason says so
    assert verdict != "accepted"


def test_a_parameter_at_its_bound_rejects_the_fit_and_gives_no_quota():
    table = simulated_stock(0.002, shape=14)
    tables = assess_stock(
        stock_data(table, "biomass"), Options(model="pella", errors="process", price=1, cost=0.1)
    )
    assert tables["verdicts"][0]["verdict"] == "rejected"
    assert "limit allowed" in tables["verdicts"][0]["reason"]
    assert not {"advised_catch", "B_MEY"} & set(by_quantity(tables["summary"]).index)


@pytest.mark.parametrize(("errors", "margin"), [("observation", 1e-4), ("state-space", 0.03)])
def test_a_peel_is_the_fit_to_fewer_years(errors, margin):
    stock = stock_fit(stock_data(NOISY), Options(errors=errors))
    shorter = [stock_fit(stock_data(NOISY.iloc[:-n]), stock.options).best for n in range(1, 6)]
    assert [len(peel.model.catch) for peel in stock.peels] == [35, 34, 33, 32, 31]
    full = stock.best.middle(stock.best.status)
    errors = [s.middle(s.status[-2]) / full[len(s.status) - 2] - 1 for s in shorter]
    rho = mohns_rho(stock.best, stock.peels)["B_over_BMSY"]
    assert rho == pytest.approx(np.mean(errors), abs=margin)


def test_the_true_model_forecasts_better_than_no_change():
    stock = stock_fit(stock_data(simulated_stock(observation=0.001)), Options(errors="observation"))
    assert mase(hindcasts(stock.model, stock.peels)) < 0.2


@pytest.mark.parametrize("count", [8, 11, 12, 30, 200])
def test_residual_tests_match_scipy_and_statsmodels(count):
    values = np.random.default_rng(1).standard_t(5, count)
    expected = {
        "bias": ttest_1samp(values, 0).pvalue,
        "autocorrelation": acorr_ljungbox(values, [min(4, count // 5)]).lb_pvalue.item(),
        "normality": shapiro(values).pvalue,
        "runs": norm.cdf(Runs(values > 0).runs_test(correction=False)[0]),
    }
    assert residual_tests(values) == pytest.approx(expected, rel=1e-4)


def public(folder, name):
    table = pd.read_csv(folder / "stocks" / f"{name}.csv")
    return stock_data(table, table.columns[2])


@pytest.mark.parametrize(
    ("name", "model", "expected", "likelihood"),
    [
        ("abalone", "schaefer", [0.3895, 9129, 3385, 888.9], -41.37511),
        ("pink_ling", "schaefer", [0.2424, 5173, 2846, 313.5], -12.12879),
        ("pink_ling", "fox", [0.1382, 6130, 2757, 311.7], -12.35283),
        ("albacore", "schaefer", [0.3082, 251.6, 289.5, 19.38], -18.62428),
    ],
)
def test_reference_fits(reference_data, name, model, expected, likelihood):
    tables = fitted(public(reference_data, name), model=model, errors="observation")
    estimates = by_quantity(tables["summary"]).estimate
    assert list(estimates[["r", "K", "B0", "MSY"]]) == pytest.approx(expected, rel=0.002)
    assert estimates["neg_log_likelihood"] == pytest.approx(likelihood, abs=0.001)


@pytest.mark.parametrize(
    ("name", "msy", "status"),
    [
        ("albacore", (17.71, 22.43), (0.52, 0.92)),
        ("abalone", (770, 1031), (0.98, 1.36)),
        ("pink_ling", (205, 482), (0.95, 2.07)),
    ],
)
def test_state_space_fits_fall_inside_spicts_intervals(reference_data, name, msy, status):
    tables = fitted(public(reference_data, name), model="schaefer")
    estimates, densities = by_quantity(tables["summary"]).estimate, by_quantity(tables["profiles"])
    # SPiCT reports a mode. Abalone's MSY has a long upper tail, and its median is 4% outside.
    assert msy[0] < densities.loc["MSY"].sort_values("excess").value.iloc[0] < msy[1]
    assert status[0] < estimates["B_over_BMSY"] < status[1]
