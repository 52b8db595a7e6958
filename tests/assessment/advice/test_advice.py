"""Economic reference points, the search over rules, and the advice that they give."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishecon.assessment._assess_stock import assess_stock
from fishecon.assessment._options import Options
from fishecon.estimation._demand import estimate_demand
from fishecon.models._economics import Demand
from fishecon.models._growth import PellaTomlinson
from fishecon.models._rules import ChangeLimit, LinearRule
from fishecon.optimisation import _welfare
from fishecon.optimisation._gordon_schaefer import SteadyStates
from fishecon.simulation._futures import Futures, break_even_catch, project
from fishecon.simulation._paths import simulate
from fishecon.simulation._search import batches, recommend, rule_grid, score_rules
from fishecon.studies.herring._model import herring_futures, herring_stock
from oracles import herring_search
from support import by_quantity, simulated_stock, stock_data

TABLE = simulated_stock(0.05, 0.08)
RULES = rule_grid(np.linspace(0, 800, 6), np.array([0.1, 0.4, 1.0]), cap=300)


def clark_munro(rate, capacity, break_even, discount):
    term = break_even / capacity + 1 - discount / rate
    return capacity / 4 * (term + np.sqrt(term**2 + 8 * break_even * discount / capacity / rate))


@given(rate=st.floats(0.05, 1.5), break_even=st.floats(1, 990), discount=st.floats(0, 0.4))
def test_gordon_schaefer_and_clark_munro(rate, break_even, discount):
    steady = SteadyStates(PellaTomlinson(rate, 1000.0, 1.0), Demand(3), 3 * break_even)
    assert steady.open_access() == pytest.approx(break_even)
    assert steady.optimum(0) == pytest.approx((1000 + break_even) / 2)
    assert steady.optimum(discount) == pytest.approx(clark_munro(rate, 1000, break_even, discount))
    taxed = replace(steady, demand=Demand(3 - steady.margin(steady.optimum(discount))))
    assert taxed.open_access() == pytest.approx(steady.optimum(discount))


@pytest.mark.parametrize("demand", [Demand(4.9, 4.4), Demand(11.5, 10), Demand(4.8, 1.4)])
def test_falling_demand_gives_the_halibut_papers_equilibria(demand):
    steady = SteadyStates(PellaTomlinson(4.0, 1.0, 1.0), demand, 1.0)
    best = _welfare.efficient(demand)
    assert steady.optimum(0) == pytest.approx(best.stock_share)
    assert steady.benefit(best.stock_share) == pytest.approx(best.rent + best.consumer_surplus)
    assert steady.open_access() == pytest.approx(_welfare.open_access(demand)[0].stock_share)


def test_demand_is_recovered_or_doubted():
    rng, year = np.random.default_rng(0), np.arange(30)
    catch, noise = rng.uniform(50, 150, 30), rng.normal(0, 0.1, 30)
    found = estimate_demand(year, catch, 10 - 0.03 * catch + noise)
    assert (found.slope, found.doubt) == (pytest.approx(0.03, rel=0.05), None)
    assert "rises" in estimate_demand(year, catch, 10 + 0.03 * catch + noise).doubt
    falling = 200 - 4 * year + rng.normal(0, 3, 30)
    assert "trend" in estimate_demand(year, falling, 5 + 0.2 * year + noise, is_real=True).doubt
    assert "inflation" in estimate_demand(year, falling, 5 + 0.2 * year + noise).doubt


def futures(rng, paths, start=600.0, **changes):
    capacity = rng.uniform(800, 1200, paths)
    shocks, errors = np.exp(0.15 * rng.standard_normal((2, 30, paths)))
    plain = Futures(
        np.full((1, paths), start), rng.uniform(0.2, 0.6, paths), capacity, None, 0.25 * capacity,
        shocks, errors, 1.05 ** -np.arange(30.0), most_share=0.9,
    )  # fmt: skip
    return replace(plain, **changes)


@pytest.mark.parametrize("shape", [None, np.zeros(300), np.linspace(-0.5, 3, 300)])
@pytest.mark.parametrize(
    "money", [{}, {"cost": np.full(300, 900.0), "price": 5, "price_slope": 0.004}]
)
@pytest.mark.parametrize("limits", [None, ChangeLimit(80, 1.2, 0.8, 200, 20, years=2)])
def test_the_kernel_agrees_with_plain_projection(shape, money, limits):
    rng = np.random.default_rng(1)
    overruns = limits and rng.lognormal(0, 0.1, (30, 300))
    world = futures(rng, 300, shape=shape, limits=limits, overruns=overruns, **money)
    worst, ever = (score_rules(RULES, [world], any_time=flag) for flag in (False, True))
    outcomes = [project(world, LinearRule(*rule)) for rule in RULES]
    below = np.array([outcome.biomass < world.limit for outcome in outcomes])
    # With a shape, the search runs in single precision.
    values = [outcome.value.mean() for outcome in outcomes]
    assert worst.value == pytest.approx(values, rel=1e-8 if shape is None else 1e-5)
    assert worst.risk == pytest.approx(below.mean(axis=2).max(axis=1))
    assert ever.risk == pytest.approx(below.any(axis=1).mean(axis=1))


@given(st.floats(1, 20), st.floats(0, 0.05), st.floats(0, 5000), st.floats(0, 2000))
def test_a_fleet_stops_where_revenue_only_covers_cost(price, slope, cost, span):
    catch = np.linspace(0, span, 4001)[:-1]
    pays = (price - slope * catch) * (span - catch) > 2 * cost
    expected = catch[np.argmin(pays)] if not pays.all() else span
    found = break_even_catch(price, slope, np.array(cost), np.array(span))
    assert found == pytest.approx(expected, abs=span / 3999 + 1e-9)


def test_the_herring_search_is_the_papers_simulation(config):
    history = np.array([4400.0, 5100, 5500, 5483])
    world = herring_futures(config.herring, 0.4, 18_500, history, np.random.default_rng(2), 400)
    rules = np.array([[2500, 0.334, np.inf], [4000, 0.9, np.inf]])
    scores = score_rules(rules, [world])
    np.testing.assert_allclose(herring_search(rules, world), [scores.value, scores.risk], 1e-9)
    stock = herring_stock("logistic", (0.4, 18_500), config.herring)
    paths = simulate(stock, LinearRule(2500, 0.334), world.history, world.shocks, world.errors)
    assert scores.value[0] == pytest.approx(paths.catch.mean())


def test_threads_and_groups_of_rules_change_no_bit():
    draws = list(batches(futures, 2500, 1, 0))
    one, three, part = (
        score_rules(RULES, draws),
        score_rules(RULES, draws, 3),
        score_rules(RULES[5:9], draws),
    )
    assert np.array_equal([one.value, one.risk], [three.value, three.risk])
    assert np.array_equal(one.value[5:9], part.value)


def test_the_recommendation_keeps_its_limit_on_draws_that_it_never_saw():
    rules = rule_grid(np.linspace(0, 800, 20), np.geomspace(0.05, 1, 20))

    def draw(rng, paths):
        return futures(rng, paths, limit=np.full(paths, 400.0))

    found = recommend(rules, draw, 1000, 0.05, seed=1)
    unseen = score_rules(rules, batches(draw, 30_000, 99, 0))
    chosen = np.flatnonzero((rules[:, :2] == (found.rule.threshold, found.rule.slope)).all(axis=1))
    assert unseen.risk[unseen.value.argmax()] > 0.05 >= unseen.risk[chosen]
    # The choice keeps two standard errors inside the limit, on draws that may err by two more.
    clearly_safe = unseen.risk <= 0.05 - 4 * np.sqrt(0.05 * 0.95 / found.confirmed.paths)
    assert unseen.value[chosen] >= unseen.value[clearly_safe].max()


def test_a_limit_too_fine_for_the_search_still_finds_a_rule_that_fishes():
    rules = rule_grid(np.linspace(0, 800, 20), np.geomspace(0.05, 1, 20))
    assert recommend(rules, futures, 500, 0.002, seed=1).rule.slope > 0


def test_when_no_rule_meets_the_limit_it_says_so():
    found = recommend(RULES, partial(futures, start=100.0), 500, 0.05, seed=1)
    assert (found.meets_limit, found.rule.slope) == (False, 0)


def advised(data=None, **options):
    tables = assess_stock(data or stock_data(TABLE), Options(paths=500, **options))
    return by_quantity(tables["summary"]), tables, " ".join(n["note"] for n in tables["notes"])


def test_advice_with_economics():
    summary, tables, notes = advised(
        errors="observation",
        price=10,
        cost=5,
        discount=0.08,
        assumed=True,
        max_change=None,
        rule="searched",
    )
    r, capacity, q = summary.estimate[["r", "K", "q"]]
    free = 5 / (10 * q)
    expected = [free, (capacity + free) / 2, clark_munro(r, capacity, free, 0.08)]
    assert list(summary.estimate[["B_open_access", "B_MEY", "B_optimal"]]) == pytest.approx(
        expected
    )
    bounded = summary.drop("neg_log_likelihood")
    assert all((bounded.lower <= bounded.estimate) & (bounded.estimate <= bounded.upper))
    rules = pd.DataFrame(tables["rules"]).set_index("rule")
    best = rules.loc["recommended"]
    assert len(rules) == 8
    assert best.risk_worst_year <= 0.05
    assert best.next_catch == pytest.approx(
        min(best.slope * (summary.estimate["B_next"] - best.threshold), 2 * summary.estimate["MSY"])
    )
    assert rules.value["dynamic_optimum"] > rules.value["constant_F_MSY"]
    assert summary.lower["value_of_halving_error"] > 0
    assert "ASSUMED" in notes


def test_without_uncertainty_no_rule_beats_the_dynamic_programme():
    data = stock_data(simulated_stock(0.002), "biomass")
    _, tables, _ = advised(
        data,
        errors="process",
        rule="searched",
        price=10,
        cost=4,
        observation_error=0,
        implementation_error=0,
        horizon=200,
        max_change=None,
    )
    values = pd.DataFrame(tables["rules"]).set_index("rule").value
    assert values.idxmax() == "dynamic_optimum"
    assert values["recommended"] == values["searched"] > 0.995 * values.max()


def test_biomass_data_takes_effort_or_a_cost_per_tonne():
    effort = [*(TABLE.catch / (0.002 * TABLE.biomass)), None]
    by_effort, _, _ = advised(
        stock_data(TABLE, "biomass", effort=effort), errors="process", price=10, cost=5
    )
    assert by_effort.estimate["B_open_access"] == pytest.approx(250)
    by_tonne, _, notes = advised(stock_data(TABLE, "biomass"), errors="process", price=10, cost=4)
    assert by_tonne.estimate["B_open_access"] == pytest.approx(0.4 * TABLE.biomass.iloc[-1])
    assert "4 per unit of catch" in notes


def test_price_and_cost_columns_with_linear_demand():
    prices = 12 - 0.03 * TABLE.catch + 0.05 * np.sin(TABLE.year)
    data = stock_data(TABLE, price=[*prices, None], cost=[5.0] * 37)
    summary, _, notes = advised(data, errors="observation", demand="linear")
    catch, biomass = summary.estimate[["catch_open_access", "B_open_access"]]
    assert 12 - 0.03 * catch == pytest.approx(5 / summary.estimate["q"] / biomass, rel=0.01)
    assert "Price falls by 0.03" in notes


def test_an_unprofitable_fishery_is_reported_as_one():
    summary, _, notes = advised(errors="observation", price=1, cost=5)
    assert "is unprofitable" in notes
    assert summary.estimate["advised_catch"] == summary.estimate["rent_MEY"] == 0
    assert summary.estimate["B_MEY"] == summary.estimate["K"]


def test_without_economics_the_advice_is_biological_and_can_be_capped():
    summary, _, notes = advised(price=10, max_catch=50, model="fox")
    assert "needs a cost" in notes
    assert "B_MEY" not in summary.index
    assert summary.estimate["advised_catch"] == 50
