"""Market equilibria, and their areas against numerical integration."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from fishecon.models._economics import Demand
from fishecon.optimisation._welfare import efficient, open_access, regulated
from fishecon.support._errors import InputError

demands = st.builds(Demand, st.floats(1.05, 15), st.floats(0, 12))


def marginal(output):
    return (1 - output) ** -0.5


@given(demands)
def test_surplus_rent_and_losses_add_up_to_the_efficient_benefit(demand):
    best = efficient(demand)
    assert best.price == pytest.approx(marginal(best.output))
    most = quad(lambda a: demand.price(a) - marginal(a), 0, best.output)[0]
    for state in (best, *open_access(demand)):
        surplus = quad(lambda a, p=state.price: demand.price(a) - p, 0, state.output)[0]
        wrong_output = quad(lambda a: marginal(a) - demand.price(a), best.output, state.output)[0]
        wrong_inputs = state.unit_cost * state.output - quad(marginal, 0, state.output)[0]
        areas = (state.consumer_surplus, state.output_loss, state.input_loss)
        assert areas == pytest.approx((surplus, wrong_output, wrong_inputs), abs=1e-6)
        assert sum(areas) + state.rent == pytest.approx(most, abs=1e-6)


@given(demands)
def test_open_access_finds_every_zero_of_profit(demand):
    share = np.linspace(1e-6, 1, 200_001)
    profit = demand.price(4 * share * (1 - share)) - 1 / share
    crossings = share[np.flatnonzero(np.diff(profit > 0))][::-1]
    assert [s.stock_share for s in open_access(demand)] == pytest.approx(crossings, abs=1e-5)


def test_the_middle_of_three_equilibria_is_unstable():
    assert [state.stable for state in open_access(Demand(11.5, 10))] == [True, False, True]


def test_the_tax_makes_free_entry_efficient():
    best = efficient(Demand(4.9, 4.4))
    assert open_access(Demand(4.9 - best.tax, 4.4))[0].output == pytest.approx(best.output)


def test_raised_costs_are_an_open_access_equilibrium_without_rent():
    state = regulated(Demand(4.9, 4.4), 0.75)
    free = open_access(state.demand, state.unit_cost * state.stock_share)[0]
    assert (free.output, state.rent) == pytest.approx((0.75, 0))
    with pytest.raises(InputError, match="No rise in costs"):
        regulated(state.demand, 0.95)


def test_a_price_below_the_first_cost_closes_the_fishery():
    assert efficient(Demand(0.9, 1)).output == open_access(Demand(0.9, 1))[0].output == 0
