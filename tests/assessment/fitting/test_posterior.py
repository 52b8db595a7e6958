"""The Bayesian state-space model. benchmarks/nuts.py has the comparison with another sampler."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest
from arviz_stats.base import array_stats
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fishecon as fe
from calibration import CASES, ranks
from fishecon.assessment._assess_stock import stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment.fitting import _parameters
from fishecon.assessment.fitting.checks._residuals import one_step_ahead
from fishecon.assessment.fitting.likelihood import _likelihood_kernel
from fishecon.assessment.fitting.posterior import _posterior_kernel, _sampler
from fishecon.assessment.fitting.posterior._convergence import convergence
from fishecon.assessment.fitting.posterior._sampler_inputs import cold_start, target_of
from support import OFFICIAL, by_quantity, official_comparison, simulated_stock

NOISY = simulated_stock(0.06, 0.1)


def posterior(table=NOISY, **options):
    data = fe.read_fishery(table.drop(columns="biomass"))._understood.stocks[0]
    return stock_fit(data, Options(**{"model": "schaefer", "structural_error": 0, **options}))


def width(stock):
    return np.log(stock.draws.status[-2]).std()


def test_the_two_kernels_lay_out_their_parameters_alike():
    places = {name: place for name, place in vars(_parameters).items() if name.isupper()}
    for kernel in (_likelihood_kernel, _posterior_kernel):
        assert {name: getattr(kernel, name) for name in places} == places


@pytest.mark.parametrize("case", CASES)
def test_ranks_of_the_truth_are_uniform(case):
    found = pd.DataFrame(ranks(50, **CASES[case]))
    assert min(stats.kstest(found[name], "uniform").pvalue for name in found) > 0.002


def filter_on_a_grid(states):
    """Minus the exact log likelihood, the last year's distribution, and one-step residuals."""
    sigma, log = states.process_sigma, np.linspace(np.log(30), np.log(2500), 700)
    biomass, step, total, residuals = np.exp(log), log[1] - log[0], 0, []
    grown = np.log(biomass + states.growth(biomass)) - sigma**2 / 2
    median, spread = states.model.priors_used["initial_depletion"]
    belief = stats.norm.pdf(log, np.log(median * states.growth.capacity), spread) * step
    survey = stats.norm(np.log(states.catchability(0) * biomass), states.observation_sigma(0))
    for catch, index in zip(NOISY.catch, np.log(NOISY.cpue), strict=True):
        residuals.append(stats.norm.ppf(belief @ survey.cdf(index) / belief.sum()))
        belief = belief * survey.pdf(index)
        total -= np.log(belief.sum())
        shocks = (np.log(biomass + catch)[:, None] - grown) / sigma
        moves = np.exp(-(shocks**2) / 2) / (sigma * np.sqrt(2 * np.pi))
        belief = moves @ (belief / belief.sum()) * biomass / (biomass + catch) * step
    return total, (log, belief / belief.sum()), residuals


def test_the_path_the_likelihood_and_the_residuals_agree_with_filtering_on_a_grid():
    stock = posterior(fishing="free")
    typical = stock.best.typical()
    total, (log, belief), residuals = filter_on_a_grid(typical)
    ours, likelihood = one_step_ahead(typical)
    assert likelihood == pytest.approx(total, abs=0.3)
    assert ours[2:] == pytest.approx(residuals[2:], abs=0.1)
    # With its parameters pinned, the sampler must draw the filter's distribution of biomass.
    target = target_of(stock.model)
    pinned = 1e4 * np.column_stack([np.eye(len(typical.theta)), -typical.theta])[target.free]
    particles = _sampler.Particles(
        target._replace(prior=pinned), *cold_start(stock.model, target), np.random.default_rng(1)
    )
    last = _sampler.sample_roughly(particles, 2000, 5).hidden[:, -1] + np.log(stock.model.unit)
    expected = np.interp([0.05, 0.5, 0.95], np.cumsum(belief) - belief / 2, log)
    assert np.quantile(last, [0.05, 0.5, 0.95]) == pytest.approx(expected, abs=0.012)


@given(st.floats(0, 0.95), st.floats(0, 1))
def test_r_hat_and_effective_size_match_arviz(memory, apart):
    chains = np.random.default_rng(1).standard_normal((4, 500))
    for step in range(1, 500):
        chains[:, step] += memory * chains[:, step - 1]
    chains[0] += apart
    r_hat, effective = convergence(chains)
    assert r_hat == pytest.approx(array_stats.rhat(chains), rel=1e-6)
    assert effective == pytest.approx(array_stats.ess(chains), rel=0.05)


def test_chains_that_stay_poor_are_drawn_for_longer_and_reported(monkeypatch):
    lengths, move = [], _sampler.Particles.move
    monkeypatch.setattr(_sampler, "_MOST_THINNING", 12)
    monkeypatch.setattr(_sampler, "convergence", lambda _: (1.03, 200.0))
    monkeypatch.setattr(
        _sampler.Particles, "move", lambda *a, **k: lengths.append(a[2]) or move(*a, **k)
    )
    results = {check.check: check.result for check in posterior().checks()}
    assert results["R-hat"] == results["effective sample size"] == "caution"
    assert {3000, 6000} <= set(lengths)


def test_every_number_comes_from_the_same_draws_whatever_the_threads():
    stock = posterior(model="ensemble", structural_error=None)
    summary, status = by_quantity(stock.summary()), stock.draws.status[-2]
    assert list(summary.loc["B_over_BMSY"]) == pytest.approx(
        np.quantile(status, [0.5, 0.025, 0.975])
    )
    assert summary.estimate["P_overfished"] == np.mean(status < 1)
    assert summary.estimate[["P_green", "P_yellow", "P_orange", "P_red"]].sum() == pytest.approx(1)
    assert list(np.unique(stock.best.growth.shape.round(9), return_counts=True)[1]) == [2000, 2000]
    assert stock.posterior.r_hat < 1.01 < 1000 <= stock.posterior.effective
    assert np.array_equal(replace(stock, threads=2).draws.theta, stock.draws.theta)


def test_which_prior_on_r_wins():
    def prior(model="schaefer", columns=(), **options):
        return posterior(NOISY.assign(**dict(columns)), model=model, **options).model.priors_used[
            "r"
        ]

    low, own = {"resilience": "Very low"}, {"prior_r": 0.7, "prior_r_sd": 0.1}
    assert prior(columns=low) == (0.039, 0.474)
    assert prior("fox", low, resilience="medium") == (0.2, 0.347)
    assert prior("fox", low, resilience="medium", priors={"r": (0.3, 0.2)}) == (0.3, 0.2)
    assert prior(columns=low | own, priors={"r": (0.3, 0.2)}) == (0.7, 0.1)
    with pytest.raises(fe.InputError, match=r"row 2: resilience is 'big'"):
        prior(columns={"resilience": "big"})


def test_r_is_schaefers_unless_another_shape_is_named():
    for model, peak_rate in ((None, 0.2), ("ensemble", 0.2), ("fox", 0.4)):
        summary = by_quantity(posterior(model=model, priors={"r": (0.4, 0.001)}).summary())
        assert list(summary.estimate[["r", "F_MSY"]]) == pytest.approx([0.4, peak_rate], rel=0.01)


def test_errors_count_at_their_own_size():
    plain = posterior(NOISY.assign(cpue_se=0.02))
    by_column, by_floor = posterior(NOISY.assign(cpue_se=0.4)), posterior(error_floor=0.4)
    assert np.array_equal(by_column.draws.theta, by_floor.draws.theta)
    assert width(by_floor) > 1.3 * width(plain)


def test_creep_is_taken_out_of_a_cpue_and_not_a_survey():
    crept = NOISY.assign(cpue=NOISY.cpue * 1.03 ** (NOISY.year - 2015))
    assert posterior(crept, creep=0.03).model.series[0].values[:-1] == pytest.approx(NOISY.cpue)
    survey = crept.rename(columns={"cpue": "survey"})
    assert posterior(survey, creep=0.03).model.series[0].values[:-1] == pytest.approx(crept.cpue)


def test_heavy_tails_discount_an_outlier():
    spoilt = NOISY.assign(cpue=NOISY.cpue * np.where(NOISY.year == 2015, 5, 1))
    free = partial(posterior, fishing="free")  # or this stock's smooth fishing would do it alone
    clean, normal, heavy = (
        np.median(np.log(stock.draws.status[-2]))
        for stock in (free(), free(spoilt), free(spoilt, heavy_tails=True))
    )
    assert abs(heavy - clean) < abs(normal - clean) / 2


def test_sensitivity_without_an_index_is_the_fit_without_it():
    rising = np.linspace(1, 2.5, 36) * np.random.default_rng(2).lognormal(0, 0.05, 36)
    cases = pd.DataFrame(posterior(NOISY.assign(survey=NOISY.cpue * rising)).sensitivity).set_index(
        "case"
    )
    alone = np.median(posterior().draws.status[-2])
    assert cases.B_over_BMSY["without survey"] == pytest.approx(alone, rel=0.06)
    assert {"without cpue", "wider priors", "Pella-Tomlinson growth"} < set(cases.index)


def test_the_data_teach_more_when_they_have_contrast():
    flat = NOISY.assign(cpue=np.random.default_rng(0).lognormal(0, 0.2, 36))
    told, untold = (posterior(table, fishing="free").comparisons["MSY"] for table in (NOISY, flat))
    assert told.prior.std() == pytest.approx(0.5, rel=0.03)
    assert told.learnt > 0.9 > 0.6 > untold.learnt


@pytest.mark.parametrize("name", OFFICIAL)
def test_official_assessments(reference_data, name):
    verdict, both = official_comparison(reference_data, name)
    assert verdict != "rejected"
    assert len(both) and both.estimate_official.between(both.lower, both.upper).all()
    margin = {"swo": 0.15, "pol": 0.2, "bll": 0.2, "lez": 0.2}.get(name[:3])
    if margin:  # docs/real-stocks.md says why the ray's medians differ
        assert list(both.estimate) == pytest.approx(list(both.estimate_official), rel=margin)
