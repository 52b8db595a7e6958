"""The discrete-time solver, against closed forms, brute force and simulation."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from fishecon.models._dynamics import Stock
from fishecon.models._economics import Demand, ExponentialCost, Profit, SchaeferCost, StockCost
from fishecon.models._growth import Depensatory, Gompertz, Logistic, PellaTomlinson, Power
from fishecon.models._noise import Lognormal
from fishecon.optimisation import _dynamic_programme
from fishecon.optimisation._dynamic_programme import solve_policy
from fishecon.optimisation._equilibrium import approximate_catch
from fishecon.output._csv import where
from fishecon.simulation._paths import present_value, simulate
from fishecon.support._errors import ConvergenceError, InputError
from support import result

ANCHOVY = (
    Stock(Power(5.111, 0.888), catch_weight=0.75),
    Profit(Demand(60), ExponentialCost(100, 9.558e-6)),
    0.04,
)


@given(price=st.floats(105, 300), rate=st.floats(0.01, 0.3), mortality=st.floats(0.1, 0.25))
def test_separable_profit_makes_constant_escapement_optimal(price, rate, mortality):
    def margin(biomass):
        return price - 250_000 / (0.0025 * biomass)

    def gain(left):
        return margin(left) - (1 - mortality) * margin((1 - mortality) * left + 250_000) / (
            1 + rate
        )

    stock = Stock.from_mortality(Power(250_000, 0), mortality)
    policy = solve_policy(stock, Profit(Demand(price), ExponentialCost(250_000, 0.0025)), rate)
    biomass = np.array([1.5e6, 2e6])
    assert biomass - policy.catch(biomass) == pytest.approx(brentq(gain, 1e5, 2e6), rel=1e-4)


def test_noise_leaves_a_costless_escapement_unchanged():
    """Reed's result, for a stock that recruits from the survivors alone."""
    stock = Stock.from_mortality(Power(100, 0), 0.3)
    policy = solve_policy(stock, Profit(Demand(2)), 0.05, Lognormal(0.4))
    assert policy.catch(300.0) == pytest.approx(300)
    assert policy.value(300.0) == pytest.approx(2 * (300 + 100 / 0.05), rel=1e-4)


@pytest.mark.parametrize(
    "growth",
    [Logistic(0.5, 100), Gompertz(0.3, 100), PellaTomlinson(0.6, 100, 2), Depensatory(1, 100, 20)],
)
@pytest.mark.parametrize(
    "profit",
    [
        Profit(Demand(10, 0.2)),
        Profit(Demand(10), SchaeferCost(3, 0.01)),
        Profit(Demand(10, 0.1), ExponentialCost(2, 0.01)),
        Profit(Demand(10, 0.2), StockCost(2000)),
    ],
)
def test_any_growth_and_profit_agree_with_a_brute_force_search(growth, profit):
    stock, levels = Stock.from_surplus(growth), np.linspace(0, 110, 551)
    now = levels[:, None]
    catch = stock.step(now, 0.0) - levels
    allowed = (catch >= 0) & (catch <= np.minimum(now, profit.most_catch(now)))
    flow = np.where(allowed, profit(now, np.where(allowed, catch, 0)), -np.inf)
    value = np.zeros(len(levels))
    for _ in range(90):
        closed = np.interp(stock.step(levels, 0.0), levels, value)
        value = np.maximum((flow + value / 1.15).max(axis=1), closed / 1.15)
    policy = solve_policy(stock, profit, 0.15)
    assert policy.value(levels[250::100]) == pytest.approx(value[250::100], rel=2e-3)


def test_the_value_of_a_rule_is_what_following_it_earns():
    stock, profit, rate = ANCHOVY
    policy, start = solve_policy(*ANCHOVY), np.array([3e5, 1e6])

    def rule(biomass):
        return approximate_catch(*ANCHOVY, biomass)

    for follow, value in (
        (rule, policy.value_of(rule, start)),
        (policy.catch, policy.value(start)),
    ):
        paths = simulate(stock, follow, start, np.ones((400, 2)))
        earned = present_value(profit(paths.biomass[:-1], paths.catch), rate)
        assert earned == pytest.approx(value, rel=1e-6)


def test_a_fine_grid_does_not_stick_at_a_false_optimum():
    coarse, fine = (solve_policy(*ANCHOVY, points=n).catch(7e5) for n in (500, 10_000))
    assert fine == pytest.approx(coarse, rel=1e-4)


def test_an_extinct_stock_stays_extinct():
    assert Stock(Power(3000, 0.4)).step(0.0, 0.0) == 0


def test_what_it_cannot_solve_it_refuses(monkeypatch):
    stock, profit, rate = ANCHOVY
    with pytest.raises(InputError, match="delayed"):
        solve_policy(Stock.from_mortality(Logistic(0.4, 100), 0.15, 3), profit, rate)
    with pytest.raises(InputError, match="without fishing"):
        solve_policy(stock, Profit(Demand(1), StockCost(1, avoidable=False)), rate)
    with pytest.raises(InputError, match="larger `upper`"):
        solve_policy(*ANCHOVY).catch(1e9)
    monkeypatch.setattr(_dynamic_programme, "_ITERATIONS", 1)
    with pytest.raises(ConvergenceError, match="did not converge"):
        solve_policy(*ANCHOVY)


@pytest.mark.parametrize(
    ("study", "biomass", "optimal", "approximate"),
    [
        ("whiting", 1e6, 2_093_137, 2_062_991),
        ("whiting", 1.5e6, 16_546_626, 13_583_380),
        ("anchovy", 7e5, 140_549_020, None),
        ("anchovy", 1e6, 158_929_195, None),
    ],
)
def test_values_match_a_separate_recomputation(study, biomass, optimal, approximate):
    row = where(result(study, "rule_loss"), calibration="published", biomass=biomass).iloc[0]
    assert row.optimal_value == pytest.approx(optimal, rel=1e-6)
    assert approximate is None or row.rule_value == pytest.approx(approximate, rel=1e-6)


@pytest.mark.parametrize("study", ["whiting", "anchovy"])
def test_simulation_with_noise_earns_what_the_solver_expects(study):
    rows = result(study, "rule_performance")
    assert all((rows.value - rows.solver_value).abs() < 3.5 * rows.value_std_error)
    assert all(where(rows, rule="approximate").value_lost > 0)
