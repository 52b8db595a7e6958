import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishecon.models._dynamics import Stock
from fishecon.models._economics import Demand, ExponentialCost, Profit
from fishecon.models._growth import Depensatory, Gompertz, Logistic, PellaTomlinson, Power
from fishecon.models._noise import Lognormal
from fishecon.models._rules import LinearRule
from fishecon.support._errors import ConvergenceError, InputError
from fishecon.support._numerics import falling_root, find_roots

GROWTHS = [
    Logistic(0.4, 900),
    Gompertz(0.2, 900),
    PellaTomlinson(0.3, 900, 2.5),
    Depensatory(0.3, 900, 100),
    Power(5, 0.8),
]


@pytest.mark.parametrize("growth", GROWTHS)
@given(biomass=st.floats(1, 2000))
def test_slope_agrees_with_a_finite_difference(growth, biomass):
    step = 1e-4
    difference = (growth(biomass + step) - growth(biomass - step)) / (2 * step)
    assert growth.slope(biomass) == pytest.approx(difference, abs=1e-7)


def test_pella_tomlinson_nests_logistic_and_gompertz():
    biomass = np.linspace(0, 1000, 11)
    assert PellaTomlinson(0.4, 900, 1)(biomass) == pytest.approx(Logistic(0.4, 900)(biomass))
    assert PellaTomlinson(0.4, 900, 0)(biomass) == pytest.approx(Gompertz(0.4, 900)(biomass))


@pytest.mark.parametrize("growth", GROWTHS[:4])
def test_an_unfished_stock_settles_at_capacity(growth):
    assert Stock.from_surplus(growth).unfished_biomass == pytest.approx(900)


def test_a_stock_that_cannot_persist_is_refused():
    with pytest.raises(InputError, match="no stable biomass"):
        _ = Stock.from_mortality(Logistic(0.1, 900), 0.2).unfished_biomass


@given(biomass=st.floats(10, 1e7), share=st.floats(0, 0.99))
def test_exponential_effort_inverts_production_and_has_the_textbook_derivatives(biomass, share):
    cost, catch = ExponentialCost(100, 1e-3), share * biomass
    assert -biomass * np.expm1(-1e-3 * cost.effort(biomass, catch)) == pytest.approx(catch)
    profit = Profit(Demand(60), cost)
    left = 1e-3 * (biomass - catch)
    assert profit.marginal(biomass, catch) == pytest.approx(60 - 100 / left, 1e-9, 1e-9)
    assert profit.stock_effect(biomass, catch) == pytest.approx(100 * share / left, 1e-9, 1e-9)


def test_linear_rule_joins_the_safe_minimum_to_the_target():
    rule = LinearRule.through(2500, 5000, 835)
    assert rule(np.array([0, 2500, 5000])) == pytest.approx([0, 0, 835])
    with pytest.raises(InputError, match="not above the safe minimum"):
        LinearRule.through(2500, 2083, 637)


def test_lognormal_quadrature_has_mean_one_and_the_right_variance():
    values, weights = Lognormal(0.6).quadrature(15)
    assert weights @ values == pytest.approx(1)
    assert weights @ values**2 == pytest.approx(np.exp(0.36))


@pytest.mark.parametrize("rate", [0, -1, np.nan, np.inf])
def test_impossible_parameters_are_refused_by_name(rate):
    with pytest.raises(InputError, match="rate"):
        Logistic(rate, 100)


def test_every_root_is_found():
    roots = find_roots(np.sin, np.linspace(1, 10, 50))
    assert roots == pytest.approx([np.pi, 2 * np.pi, 3 * np.pi])


def test_falling_root_stops_at_the_ends_and_reports_nonsense():
    targets = np.array([-1.0, 8.0, 1e6])
    assert falling_root(lambda x: targets - x**3, np.full(3, 5.0)) == pytest.approx([0, 2, 5])
    with pytest.raises(ConvergenceError):
        falling_root(lambda x: x * np.nan, np.ones(1))
