import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishecon.models._dynamics import Stock
from fishecon.models._economics import Demand, Profit, SchaeferCost
from fishecon.models._growth import Logistic
from fishecon.optimisation._equilibrium import optimal_steady_state, optimal_yield
from fishecon.studies._config import AnchovyPublished, Market, WhitingParameters
from fishecon.studies.anchovy._model import AnchovyFishery
from fishecon.studies.whiting._model import WhitingFishery

rates = st.floats(0.005, 0.15)


@given(
    alpha=st.floats(1e-3, 5e-3),
    price=st.floats(50, 300),
    mortality=st.floats(0.1, 0.5),
    rate=rates,
    biomass=st.floats(1e5, 4e6),
)
def test_whiting_agrees_with_the_papers_closed_forms(alpha, price, mortality, rate, biomass):
    cost = recruits = 250_000
    fishery = WhitingFishery(
        WhitingParameters(
            catchability=alpha,
            cost=cost,
            discount_rate=rate,
            mortality=mortality,
            price=price,
            recruitment=recruits,
        )
    )
    pull, kept = price * alpha * (rate + mortality), cost * (1 - mortality)
    effort = -np.log(cost * (1 + rate) / (pull * biomass + kept)) / alpha  # equation (8)
    assert fishery.advice(biomass)["effort"] == pytest.approx(max(effort, 0), abs=1e-6)
    b, n = -(pull * recruits + kept * rate) / pull, -kept * recruits / pull
    root = (-b + np.sqrt(b * b - 4 * n)) / 2  # equation (9)
    state = fishery.equilibrium()
    assert state["biomass"] == pytest.approx(min(root, recruits / mortality))
    assert state["effort"] >= 0
    assert (state["status"] == "closed") == (state["catch"] == 0)


@given(price=st.floats(20, 200), cost=st.floats(50, 300), rate=rates)
def test_anchovy_optimum_is_where_the_papers_two_curves_cross(config, price, cost, rate):
    market = Market(price=price, cost=cost, discount_rate=rate)
    fishery = AnchovyFishery(config.anchovy.published, 0.75, market)
    (crossing,) = [row for row in fishery.intersections() if row["kind"] == "optimum"]
    assert fishery.optimum()["biomass"] == pytest.approx(crossing["biomass"])
    assert fishery.rule(crossing["biomass"]) == pytest.approx(crossing["catch"])
    assert fishery.rule(0.999 * max(fishery.roots)) == 0


def test_anchovy_reports_every_intersection_and_no_pole():
    calibration = AnchovyPublished(scale=3000, exponent=0.4, catchability=1e-5, variance=0)
    fishery = AnchovyFishery(calibration, 0.75, Market(price=90, cost=5, discount_rate=0.04))
    found = fishery.intersections()
    assert len(found) > 1
    assert [row["kind"] for row in found].count("optimum") == 1
    for row in found:
        numerator, denominator = fishery.phi(row["biomass"])
        assert numerator / denominator == pytest.approx(row["catch"])


@given(delay=st.integers(0, 5), rate=st.floats(0, 0.05))
def test_delayed_recruitment_agrees_with_the_herring_papers_equation_10(delay, rate):
    state = optimal_yield(Stock.from_mortality(Logistic(0.4, 18_500), 0.15, delay), rate)
    expected = 18_500 * (0.4 - (rate + 0.15) * (1 + rate) ** delay) / 0.8
    assert state.biomass == pytest.approx(expected)


def test_extinction_is_optimal_when_fishing_is_free_and_the_stock_grows_too_slowly():
    assert optimal_yield(Stock.from_surplus(Logistic(0.1, 100)), 0.2).biomass == 0


def test_an_unprofitable_fishery_stays_closed():
    profit = Profit(Demand(1), SchaeferCost(200, 1))
    state = optimal_steady_state(Stock.from_surplus(Logistic(0.3, 100)), profit, 0.05)
    assert (state.biomass, state.catch) == (pytest.approx(100), 0)
