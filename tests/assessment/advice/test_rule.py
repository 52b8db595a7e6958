"""What always holds for the recommended rule, and that its words and numbers agree."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fishecon as fe
from fishecon.assessment._assess_stock import stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment.advice._market import find_market
from fishecon.assessment.advice._plan import Plan
from fishecon.assessment.advice._projection import Projection
from fishecon.assessment.advice._rule import Position, decide
from fishecon.assessment.report._sentences import Words
from support import by_quantity, simulated_stock, stock_data

TABLE = simulated_stock(0.05, 0.08).drop(columns="biomass")
QUICK = {"paths": 500, "horizon": 20}
ALLOWANCE = 1.03  # for Monte Carlo error
REAL = [
    *(f"stocks/{name}.csv" for name in ("abalone", "albacore", "bigeye", "pink_ling")),
    *(f"official/{name}.csv" for name in ("blonde_ray", "faroe_cod", "plaice_7e", "white_marlin")),
    *(f"official/swordfish_{name}.csv" for name in ("indian", "south_atlantic")),
    *(f"official/spict/{name}.csv" for name in ("bll.27.3a47de", "lez.27.6b", "ple.27.7fg")),
    *(f"official/spict/{name}.csv" for name in ("nep.fu.25", "nep.fu.2627", "pol.27.89a")),
]


def quota_of(status, full_catch, last, is_red=False, share=0.6, **options):
    at = Position(status, full_catch, is_red)
    return [*decide(at, share, last, Options(**{"trigger": 1, **options})).values()][-1]


@pytest.mark.parametrize(
    ("status", "full_catch", "last", "expected"),
    [
        (1.2, 100, 65, 60),  # the share
        (0.9, 100, 60, 54),  # below the trigger
        (1.2, 100, 40, 48),  # the largest rise
        (1.2, 100, 90, 72),  # the largest cut
        (0.8, 100, 200, 100),  # ICES's F_MSY
        (0.4, 100, 200, 80),  # which is reduced below 0.5
        (0.29, 100, 200, 0),  # and is zero below the limit
        (0.9, 100, 0, 54),  # reopening
    ],
)
def test_the_rule_by_hand(status, full_catch, last, expected):
    assert quota_of(status, full_catch, last) == pytest.approx(expected)


@given(*[st.floats(0.01, 3)] * 3, *[st.floats(0.1, 1)] * 3, st.booleans())
def test_nothing_worse_gives_more(status, full, last, lower, fewer, less, is_red):
    quota = quota_of(status, full, last)
    worse = quota_of(lower * status, fewer * full, last, is_red, 0.6 * less)
    assert worse <= quota <= full
    assert worse <= last or not is_red


def plan_of(stock, **options):
    stock = stock.with_options(stock.options.model_copy(update=options))
    return Plan(Projection(stock, find_market(stock)[0]))


def lowered(data, factor):
    """With the last three values of every index multiplied."""
    series = []
    for one in data.abundance:
        recent = [t for t, value in enumerate(one.values) if value][-3:]
        recent = recent * (recent[-1] >= len(data.catch) - 3)
        values = [x * factor if t in recent else x for t, x in enumerate(one.values)]
        series.append(replace(one, values=values))
    return replace(data, abundance=series)


def check_what_always_holds(data):
    stocks = [stock_fit(lowered(data, x), Options(horizon=20)) for x in (1, 0.85, 0.7, 0.6)]
    plans, last = [plan_of(stock) for stock in stocks], data.catch[-1]
    quotas = np.array([plan.advised.quota for plan in plans])
    assert (quotas[1:] <= ALLOWANCE * np.minimum.accumulate(quotas)[:-1]).all()
    for plan, quota in zip(plans, quotas, strict=True):
        assert plan.ahead.outcome(quota)["F_over_FMSY"][0] <= 1 + 1e-6
        assert quota <= last or not plan.position.is_red
    for name, values, more in (
        ("risk", (None, 0.3, 0.1, 0.03), {}),
        ("max_fishing", (1.0, 0.6, 0.3), {}),
        ("cost_per_tonne", (0, 3, 7, 12), {"price": 10}),
    ):
        found = [
            plan_of(stocks[0], max_change=None, **{name: x}, **more).advised.quota for x in values
        ]
        assert found == sorted(found, reverse=True), name
    if plans[0].position.status > 0.5:
        other = plan_of(stock_fit(data, Options(horizon=20, seed=2))).advised.quota
        assert other == pytest.approx(quotas[0], rel=0.05)


@pytest.mark.parametrize(
    "seed", [1, 2, *(pytest.param(n, marks=pytest.mark.slow) for n in (3, 4, 5, 6))]
)
def test_what_always_holds_on_random_stocks(seed):
    rng = np.random.default_rng(seed)
    table = simulated_stock(rng.uniform(0.03, 0.15), rng.uniform(0.1, 0.3), years=40, seed=seed)
    check_what_always_holds(stock_data(table[: rng.integers(18, 41)]))


@pytest.mark.slow
@pytest.mark.parametrize("file", REAL)
def test_what_always_holds_on_real_stocks(reference_data, file):
    check_what_always_holds(*fe.read_fishery(reference_data / file)._understood.stocks)


@cache
def fitted():
    return fe.fit(TABLE.assign(price=12 - 0.03 * TABLE.catch + 0.05 * (TABLE.year % 3)), **QUICK)


def reason(advice):
    return " ".join(advice.notes.note[advice.notes.topic == "reason"])


def test_a_manager_can_work_the_quota_from_the_reason():
    advice = fitted().advise(max_change="none", max_fishing=0.5, trigger=2)
    status, full = map(
        float, re.search(r"at (\S+) B_MSY, and F_MSY would take (\S+) ", reason(advice)).groups()
    )
    quota = by_quantity(advice.summary).estimate["advised_catch"]
    assert quota == pytest.approx(0.5 * full * status / 2, rel=0.01)
    assert "below its trigger" in reason(advice)


def test_a_cut_for_the_sake_of_cost_says_so():
    assert "cost of fishing is the reason" in reason(
        fitted().advise(cost_per_tonne=8.5, last_quota=55)
    )
    assert "cost of fishing" not in reason(fitted().advise(cost_per_tonne=1, last_quota=55))


def test_a_given_risk_is_met_by_the_largest_share_that_meets_it():
    loose = fitted().advise(max_fishing=1.2, max_change="none").rules.iloc[0]
    allowed = 0.7 * loose.risk_worst_year
    strict = fitted().advise(max_fishing=1.2, max_change="none", risk=allowed).rules.iloc[0]
    more = fitted().advise(max_fishing=strict.share + 0.01, max_change="none").rules.iloc[0]
    assert strict.risk_worst_year <= allowed < more.risk_worst_year


def test_a_change_of_units_changes_nothing_else():
    plain = fe.fit(TABLE, **QUICK).advise().catch_options
    scaled = fe.fit(TABLE.assign(catch=1000 * TABLE.catch, cpue=TABLE.cpue / 7), **QUICK).advise()
    assert list(scaled.catch_options.catch) == pytest.approx(list(1000 * plain.catch), rel=1e-6)
    assert list(scaled.catch_options.risk_ten_years) == list(plain.risk_ten_years)


def test_a_number_is_the_same_wherever_it_appears():
    advice = fitted().advise(cost_per_tonne=6, demand="linear", limit=0.8)
    options, forecast = advice.catch_options.set_index("option"), advice.table("forecast")
    for row in options.itertuples():
        years = advice.what_if(row.catch)
        ours = row.risk, row.profit, row.risk_ten_years, row.profit_ten_years
        assert ours == pytest.approx(
            (years.risk[0], years.profit[0], years.risk.max(), years.present_value[9])
        )
    own, plan = options.loc["recommended"], advice._stocks[0].plan
    assert plan.advised.yearly_risk(plan.outlook.futures)[0] == own.risk > 0
    status = forecast.query("rule == 'recommended' and quantity == 'B_over_BMSY'").estimate
    assert status.iloc[1] == pytest.approx(own.B_over_BMSY)
    matrix = advice.kobe_matrix[np.isclose(advice.kobe_matrix.catch, own.catch)]
    assert list(matrix.p_both) == list(advice.what_if(own.catch).p_both)
    assert np.isclose(advice.kobe_matrix.catch, TABLE.catch.iloc[-1]).any()


def test_a_fleet_stops_before_a_loss_and_its_profit_leaves_out_consumers():
    advice = fitted().advise(cost_per_tonne=6, demand="linear")
    heavy, free = advice.what_if(170), advice.what_if(50, cost=0)
    assert (heavy.profit >= 0).all() and heavy.expected_catch.iloc[-1] < 130
    assert list(heavy.risk) == list(advice.what_if(170, cost=0).risk)
    assert free.profit[0] == pytest.approx(50 * (12.05 - 0.03 * 50), rel=0.01)
    assert free.consumer_surplus[0] == pytest.approx(0.03 * 50**2 / 2, rel=0.05)


def test_projections_keep_the_surveys_known_error():
    plan = plan_of(stock_fit(stock_data(TABLE), Options(error_floor=0.4)))
    assert re.search(r"observation error of 0\.4\d", plan.outlook.describe_noise())


def test_page_one_orders_its_options_and_ranks_distinct_caveats():
    advice = fitted().advise()
    tables = dict(advice._stocks[0].tables)
    tables["trajectory"] = advice.trajectory.replace(np.nan, None).to_dict("records")
    runs = {"result": "caution", "reason": "In runs."}
    tables["diagnostics"] = [{"check": f"residual runs p: {name}", **runs} for name in "abc"]
    tables["evaluation"] = [{"rule": "recommended", "world": "effort_creep", "risk": 0.1}]
    said = Words(tables, advice._options()).all()
    assert "“Effort creep”, with 10%" in said["caveats"][0]
    assert [*said["caveats"], *said["more_caveats"]].count("In runs.") == 1
    assert pd.Series([float(row[1]) for row in said["options"]["rows"]]).is_monotonic_increasing
