"""Steady quotas, the calendar, the managers' tables, and ICES's rules."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fishecon as fe
from fishecon.assessment._options import Options
from fishecon.assessment.advice._ices import before_clause, category_3, leading_index
from fishecon.assessment.report._kobe import regions
from fishecon.models._rules import ChangeLimit
from support import OFFICIAL, by_quantity, simulated_stock

TABLE = simulated_stock(0.05, 0.08).drop(columns="biomass")
QUICK = {"paths": 500, "horizon": 25}
LAST = TABLE.catch.iloc[-1]


@pytest.fixture(scope="module")
def fit():
    return fe.fit(TABLE, **QUICK)


@pytest.fixture(scope="module")
def exact():
    """So little noise that a projection has a closed form."""
    frame = simulated_stock(1e-4).drop(columns="cpue")
    options = {"price": 10, "cost_per_tonne": 4, "interim_catch": 90, "advice_year": 2017}
    return fe.fit(frame, errors="process", **QUICK).advise(kobe_catch=[60, 160], **options)


def advised(advice):
    return by_quantity(advice.summary).estimate["advised_catch"]


def caveats(advice):
    return " ".join(advice.notes.note[advice.notes.topic == "caveat"])


@given(wanted=st.floats(0, 1e3), before=st.floats(1, 1e3), biomass=st.floats(0, 600))
def test_a_quota_moves_toward_the_rule_and_falls_freely_only_below_the_limit(
    wanted, before, biomass
):
    limits = ChangeLimit(0, 1.2, 0.8, trigger=150, reopening=20, years=3)
    quota = limits.apply(wanted, before, biomass, 3)
    assert min(wanted, before) <= quota <= min(max(wanted, before), 1.2 * before)
    assert quota >= 0.8 * before if biomass >= 150 else quota <= wanted
    assert limits.apply(wanted, before, biomass, 4) == before


def test_steadiness_and_simplicity_are_priced_and_the_search_can_advise(fit):
    given = {"price": 10, "cost": 5, "last_quota": 20, "max_change": 0.1}
    steady = fit.advise(**given)
    rules, summary = steady.rules.set_index("rule"), by_quantity(steady.summary)
    assert advised(steady) == pytest.approx(22)
    assert rules.mean_change["recommended"] < min(0.1, rules.mean_change["unconstrained"])
    lost = rules.value["unconstrained"] - rules.value["recommended"]
    assert (
        0
        < summary.lower["cost_of_steadiness"]
        < summary.estimate["cost_of_steadiness"]
        == pytest.approx(lost)
    )
    assert "cost_of_simplicity" in summary.index
    assert (
        advised(fit.advise(**given | {"max_change": "none"})) == rules.next_catch["unconstrained"]
    )
    searched = fit.advise(**given, rule="searched").rules.set_index("rule")
    assert list(searched.loc["recommended"].dropna()) == list(rules.loc["searched"].dropna())


def test_a_quota_stands_for_its_years(fit):
    forecast = fit.advise(quota_years=3, implementation_error=0).table("forecast")
    catch = forecast.query("rule == 'recommended' and quantity == 'catch'").estimate.to_numpy()
    assert catch[0] == catch[1] == catch[2] != catch[3] == catch[5]


def test_a_depleted_stock_is_given_its_rebuilding_year_and_the_search_closes_it():
    depleted = fe.fit(simulated_stock(0.05, 0.08, years=60)[:30].drop(columns="biomass"), **QUICK)
    advice = depleted.advise()
    year = by_quantity(advice.summary).estimate["rebuilding_year"]
    assert f"within 5% from {year:.0f}" in caveats(advice)
    assert 2010 < year < 2010 + QUICK["horizon"]
    assert advised(advice) > 0 == advised(depleted.advise(rule="searched", risk=0.01))


def schaefer(biomass, catch):
    return biomass + 0.4 * biomass * (1 - biomass / 1000) - catch


def test_catch_options_follow_the_calendar_and_the_model(exact):
    last = simulated_stock(1e-4).iloc[-1]
    start = schaefer(schaefer(last.biomass, last.catch), 90)
    options = exact.catch_options.set_index("option")
    assert set(options.year) == {2017}
    expected = {"F_MSY": 0.2 * start, "current_F": last.catch / last.biomass * start, "zero": 0}
    assert dict(options.catch[list(expected)]) == pytest.approx(expected, rel=0.01)
    assert options.catch["ices_category_2"] == pytest.approx(0.2 * start, rel=0.01)
    catch, after = options.catch.to_numpy(), schaefer(start, options.catch.to_numpy())
    assert list(options.F_over_FMSY) == pytest.approx(catch / start / 0.2, rel=0.01)
    assert list(options.B_over_BMSY) == pytest.approx(after / 500, rel=0.01)
    profit = (10 - 4 * last.biomass / ((start + after) / 2)) * catch
    assert list(options.profit) == pytest.approx(profit, rel=0.01)


def test_the_kobe_matrix_and_what_if_follow_the_model(exact):
    last = simulated_stock(1e-4).iloc[-1]
    for catch, rows in exact.kobe_matrix.groupby("catch"):
        path = [schaefer(schaefer(last.biomass, last.catch), 90)]
        for _ in range(10):
            path.append(max(schaefer(path[-1], min(catch, 0.9 * path[-1])), 0))
        path = np.array(path)
        assert list(rows.p_B_above_BMSY) == pytest.approx(1.0 * (path[:-1] > 500), abs=0.05)
        assert list(rows.p_F_below_FMSY) == pytest.approx(1.0 * (catch < 0.2 * path[:-1]), abs=0.05)
        assert list(exact.what_if(catch).p_both) == pytest.approx(list(rows.p_both))
    free = exact.what_if(60, price=3, cost=0, discount=0.1)
    assert free.present_value.iloc[-1] == pytest.approx(180 * (1 - 1.1**-10) / (1 - 1 / 1.1))


def test_the_kobe_regions_hold_their_shares_of_other_draws():
    from matplotlib.path import Path

    draws = np.exp(
        np.random.default_rng(0).multivariate_normal([0, 0], [[1, -0.9], [-0.9, 1]], 9000) / 2
    )
    found = regions(*draws[:1000].T)
    held = {share: Path(outline.T).contains_points(draws[1000:]).mean() for share, outline in found}
    assert held == pytest.approx({share: share for share in (0.5, 0.8, 0.95)}, abs=0.035)


def test_a_rejected_fit_gets_ices_rules_and_no_advised_catch():
    frame = TABLE.assign(cpue=1.0, mean_length=45.0)
    growth = {"length_at_capture": 30, "length_infinity": 70, "growth_k": 0.25}
    advice = fe.fit(frame).advise(last_quota=100, **growth)
    assert advice.verdict.verdict.item() == "rejected"
    assert "advised_catch" not in set(advice.summary.quantity)
    safeguard = 1 / 1.4  # the index is at its lowest, so no stability clause applies
    expected = {
        "ices_rb": 100 * safeguard * 0.5,
        "ices_rfb": 100 * 45 / 40 * safeguard * 0.9,
        "ices_chr": TABLE.catch.mean() * safeguard * 0.5,
    }
    assert dict(advice.catch_options.set_index("option").catch) == pytest.approx(expected)


def test_rb_takes_the_longest_index_and_the_calendars_years():
    survey = np.r_[np.full(30, 10.0), 12, 12, np.nan, 15, 15, np.nan]
    frame = TABLE.assign(survey=survey, cpue=TABLE.cpue.where(TABLE.year > 2010))
    (data,) = fe.read_fishery(frame)._understood.stocks
    assert leading_index(data).name == "survey"
    found = dict(before_clause(data, leading_index(data), Options(last_quota=100)))
    assert found == {"ices_rb": pytest.approx(100 * 15 / 12 * 0.5)}


def test_plaice_7e(reference_data):
    (data,) = fe.read_fishery(reference_data / "official/plaice_7e.csv")._understood.stocks
    options = Options(last_quota=1742, length_at_capture=264, length_infinity=585, growth_k=0.1)
    before = dict(before_clause(data, leading_index(data), options))
    assert before == pytest.approx({"ices_rb": 643, "ices_rfb": 1134, "ices_chr": 1138}, abs=1)
    assert list(category_3(data, options)[0].values()) == pytest.approx([1219.4] * 3, abs=0.1)


def test_the_swordfish_kobe_matrix(reference_data):
    """The published biomass of 2019 does not follow the catch, so the quota starts then."""
    file, options = OFFICIAL["swordfish_south_atlantic"]
    official = pd.read_csv(reference_data / "official/swordfish_south_atlantic_kobe.csv")
    assert np.ptp(official.percent_B_above_BMSY[official.year == 2019]) < 2
    calendar = {
        "advice_year": 2019,
        "interim_catch": 10_058,
        "kobe_catch": list(set(official.catch)),
    }
    ours = fe.fit(reference_data / file, **options, **calendar, **QUICK).advise().kobe_matrix
    both = official.merge(ours, on=["catch", "year"])
    assert len(both) > 50
    for name in ("B_above_BMSY", "F_below_FMSY", "both"):
        assert (both[f"percent_{name}"] - 100 * both[f"p_{name}"]).abs().mean() < 10
