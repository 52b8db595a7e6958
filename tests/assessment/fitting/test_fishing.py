"""The process for fishing, what assessors can tell the fit, and the refits that check it."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import fishecon as fe
from fishecon.assessment._assess_stock import stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment.fitting.posterior._pooling import rough_posterior
from fishecon.assessment.fitting.posterior._reweighting import without_series
from fishecon.support import _messages
from support import simulated_stock, stock_data

NOISY = simulated_stock(0.06, 0.1)
TABLE = NOISY.drop(columns="biomass")


def stock_of(table=TABLE, **options):
    return stock_fit(fe.read_fishery(table)._understood.stocks[0], Options(**options))


def median(values):
    return float(np.median(values))


def test_fishing_follows_on_except_in_first_years_and_closures():
    catch = [1, 0, 2, 50, 60, 0, 0, 40, 3, 100]
    model = stock_of(TABLE[:10].assign(catch=catch)).model
    assert list(np.flatnonzero(model.follows)) == [4, 8, 9]
    assert not model.with_fishing("free").follows.any()


@pytest.mark.parametrize("fishing", ["reverting", "random-walk"])
def test_a_closure_and_gaps_in_the_index_leave_the_truth_inside(fishing):
    biomass, rows, rng = 900.0, [], np.random.default_rng(3)
    for year in range(40):
        catch = biomass * (0 if 22 <= year < 27 or year == 39 else min(0.02 * (year + 1), 0.3))
        index = np.nan if year % 4 == 1 else biomass * rng.lognormal(0, 0.1)
        rows.append({"year": 1980 + year, "catch": catch, "survey": index, "truth": biomass / 500})
        biomass += 0.4 * biomass * (1 - biomass / 1000) - catch
    table = pd.DataFrame(rows)
    stock = stock_of(table.drop(columns="truth"), fishing=fishing, model="schaefer")
    lower, upper = np.quantile(stock.best.status[-2], (0.025, 0.975))
    assert lower < table.truth.iloc[-1] < upper < 2 * lower
    assert stock.posterior.r_hat < 1.01


def test_the_data_overrule_the_usual_fishing_rate():
    biomass, rows, rng = 950.0, [], np.random.default_rng(1)
    for year, pressure in enumerate([*np.linspace(0.3, 2, 14), *[1.5] * 6, *[0.2] * 18]):
        rows.append(
            (1980 + year, catch := 0.2 * pressure * biomass, biomass * rng.lognormal(0, 0.1))
        )
        biomass += 0.4 * biomass * (1 - biomass / 1000) - catch
    draws = stock_of(pd.DataFrame(rows, columns=["year", "catch", "survey"])).best
    assert median(draws.pressure[-1]) == pytest.approx(0.2, rel=0.4)


def test_the_report_says_when_the_usual_rate_does_the_work():
    rng, years = np.random.default_rng(2), np.arange(30)
    slide = {"catch": 100 * 0.97**years, "survey": 0.97**years * rng.lognormal(0, 0.15, 30)}
    fitted = fe.fit(
        pd.DataFrame({"year": 1990 + years, **slide}), priors={"usual_fishing": (4, 0.1)}
    )
    assert "usual fishing rate is doing the work" in fitted.verdict.reason.item()
    assert "about 4 times F_MSY" in " ".join(fitted.table("notes").note)
    assert {"free fishing", "random-walk fishing"} < set(fitted.table("sensitivity").case)
    results = {check.check: check.result for check in stock_of().checks()}
    assert results["reliance on usual fishing"] == "pass"


def test_what_an_assessor_knows_binds_the_fit():
    known = {"q": (0.004, 0.01), "depletion_2000": (0.15, 0.01), "usual_fishing": (2, 0.01)}
    fitted = fe.fit(TABLE, priors=known, structural_error=0)
    estimate = fitted.summary.set_index("quantity").estimate
    biomass = fitted.table("trajectory").set_index("year").biomass
    found = estimate.q, biomass[2000] / estimate.K, estimate.usual_fishing
    assert found == pytest.approx((0.004, 0.15, 2), rel=0.03)
    assert {"q_cpue", "depletion_2000", "usual_fishing"} < set(fitted.table("priors").quantity)


def test_structural_error_leaves_what_is_known_and_the_verdict_owns_up_to_it():
    stock = stock_of(priors={"q": (0.002, 0.1), "depletion_2015": (0.12, 0.05)})
    own, wide = stock.model_draws, stock.draws
    assert wide.biomass == pytest.approx(own.biomass)
    assert wide.growth.capacity == pytest.approx(own.growth.capacity)
    assert np.log(wide.status[-2]).std() > 1.5 * np.log(own.status[-2]).std()
    assert {c.check: c.result for c in stock.checks()}["reliance on your priors"] == "caution"


def test_a_stock_far_above_its_capacity_is_rejected():
    fitted = fe.fit(TABLE, priors={"q": (2e-5, 0.05), "K": (1000, 0.05)})
    assert "times its carrying capacity" in fitted.verdict.reason.item()
    assert fitted.verdict.verdict.item() == "rejected"


def test_prior_columns_name_an_index_or_a_year():
    columns = {"prior_q_survey2": 0.5, "prior_depletion_1980": 0.7, "depletion_1999_prior": 0.2}
    table = TABLE.assign(survey2=TABLE.cpue, **columns, **{f"{name}_sd": 0.1 for name in columns})
    assert stock_of(table).model.priors == {
        "q_survey2": (0.5, 0.1),
        "initial_depletion": (0.7, 0.1),
        "depletion_1999": (0.2, 0.1),
    }


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("q", {}, "as q_cpue or q_survey"),
        ("q_trawl", {}, "must name one index"),
        ("depletion_1970", {}, "from 1980 to 2016"),
        ("depletion_1990", {"errors": "observation"}, "needs --errors state-space"),
        ("usual_fishing", {"fishing": "free"}, "needs --fishing reverting"),
        ("depletion", {}, "depletion_<year>"),
        ("r", {"fishing": "reverting", "errors": "observation"}, "needs --errors state-space"),
    ],
)
def test_a_prior_that_the_model_cannot_use_is_refused(name, options, message):
    with pytest.raises(fe.InputError, match=message):
        fe.fit(TABLE.assign(survey=TABLE.cpue), priors={name: (0.5, 0.2)}, **options)


@cache
def widened(column):
    stock = stock_fit(
        stock_data(NOISY, column), Options(structural_error=0.5, autocorrelation=True)
    )
    return stock.model_draws, stock.draws


@pytest.mark.parametrize("column", ["cpue", "biomass"])
def test_structural_error_widens_the_draws_about_the_same_medians_and_fit(column):
    own, wide = widened(column)
    for name in ("status", "pressure"):
        before, after = (np.log(getattr(draws, name)[-2]) for draws in (own, wide))
        assert after.std() > 1.5 * before.std()
        assert median(after) == pytest.approx(median(before), abs=0.025)
    assert wide.catchability(0) * wide.biomass == pytest.approx(own.catchability(0) * own.biomass)


@pytest.mark.parametrize("column", ["cpue", "biomass"])
def test_structural_error_makes_no_impossible_stock(column):
    own, wide = widened(column)
    before, after = ((draws.biomass / draws.growth.capacity).max(axis=0) for draws in (own, wide))
    assert (after <= np.maximum(before, 1) + 1e-6).all()
    sizes = [np.sqrt(np.mean((draws.shocks / draws.process_sigma) ** 2)) for draws in (own, wide)]
    assert sizes[1] < 1.01 * sizes[0]
    assert wide.shocks[-1].std() < 1.3 * own.shocks[-1].std()


def test_a_peel_knows_nothing_of_later_years():
    spiked = TABLE.assign(cpue=TABLE.cpue * np.where(TABLE.year == 2015, 4, 1))
    plain, other = (stock_of(table).peels[0].status[-2] for table in (TABLE, spiked))
    assert np.array_equal(plain, other)
    assert median(plain) == pytest.approx(median(stock_of(TABLE[:-1]).best.status[-2]), rel=0.05)


def test_reweighting_leaves_out_an_index_as_a_refit_would():
    rng = np.random.default_rng(1)
    indices = {f"survey_{i}": TABLE.cpue * rng.lognormal(0, 0.3, 36) for i in range(7)}
    indices["survey_0"] *= np.where(TABLE.year > 2012, 2.0, 1)
    stock = stock_of(TABLE[["year", "catch"]].assign(**indices))
    fewer = stock.model.with_series(stock.model.series[1:])
    whole, reweighted, refitted = (
        median(draws.status[-2] / draws.status[-8])
        for draws in (
            stock.best,
            without_series(stock.best, fewer, rng),
            rough_posterior(fewer, 1, 6),
        )
    )
    assert abs(reweighted - refitted) < abs(whole - refitted) / 3


def test_a_long_silence_is_broken(monkeypatch):
    said = _messages.Event()
    monkeypatch.setattr(_messages, "_PATIENCE", 0.01)
    monkeypatch.setattr(_messages, "say", lambda text: "Still working" in text and said.set())
    with _messages.progress():
        assert said.wait(30)
