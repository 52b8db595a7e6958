"""Optimal, actual and no regulation of a seasonal fishery."""

import numpy as np
import pytest
from scipy.optimize import minimize

from fishecon.models._growth import Logistic
from fishecon.optimisation._regulation import Regulator, golden_rule, open_access_effort
from fishecon.output._csv import estimates_of, where
from fishecon.simulation._paths import present_value
from fishecon.studies.halibut._history import History
from fishecon.studies.halibut._model import areas
from support import result


@pytest.fixture(scope="module")
def history():
    fit = estimates_of(result("halibut", "estimates"), area="2", model="linear")
    return History(fit, areas(result("halibut", "fishery"))["2"])


@pytest.fixture(scope="module")
def regulator(history, config):
    return Regulator(history.industry(config.halibut.economy), 0.05)


def test_the_actual_effort_replays_the_actual_catch(history):
    assert history.actual.catch == pytest.approx(history.seasons.catch[1:], rel=1e-9)


def test_free_entry_leaves_no_profit_over_the_record(history, regulator):
    industry, course = regulator.industry, history.actual
    days = history.seasons.open_days[1:], history.seasons.closed_days[1:]
    paid = industry.paid_effort(course.effort, *days)
    revenue = industry.demand.price(course.catch) @ course.catch
    assert industry.effort_price(paid) @ paid == pytest.approx(revenue)


def test_the_optimal_rule_settles_at_the_golden_rule(history, regulator):
    year, stock = history.usual_year, np.array(40.0)
    values = regulator.lasting_values(year)
    for _ in range(40):
        stock = year.step(stock, regulator.effort(year, values, stock))[0]
    yearly = Logistic(365 * year.growth.rate, year.growth.capacity)
    expected = golden_rule(regulator.industry, yearly, year.catchability, np.log(1.05))
    assert stock == pytest.approx(expected, rel=0.01)


def test_backward_induction_agrees_with_a_direct_search_over_efforts(history, regulator):
    years, grid = history.actual_years[14:20], history.usual_year.grid
    lasting = regulator.lasting_values(history.usual_year)
    ahead = regulator.values_after(years, lasting)

    def worth(choose):
        stock, flows = np.array(60.0), []
        for n, year in enumerate(years):
            effort = choose(n, stock)
            stock, catch = year.step(stock, effort)
            flows.append(year.net_benefit(regulator.industry, effort, catch))
        return present_value(np.append(flows, np.interp(stock, grid.nodes, lasting)), 0.05)

    direct = minimize(lambda e: -worth(lambda n, _: 100 * e[n]), np.ones(6), bounds=[(0, 9)] * 6)
    ours = worth(lambda n, stock: regulator.effort(years[n], ahead[n], stock))
    assert ours == pytest.approx(-direct.fun, rel=1e-4)


def test_open_access_effort_just_breaks_even(history, regulator):
    industry, year = regulator.industry, history.usual_year
    effort = open_access_effort(industry, year, 60.0)
    catch = year.step(60.0, effort)[1]
    paid = industry.effort_price(effort) * effort
    assert industry.demand.price(catch) * catch == pytest.approx(paid, rel=1e-4)


def test_no_regime_beats_the_optimum_and_money_scales_with_the_price():
    losses = result("halibut", "welfare_loss")
    assert (losses.filter(like="_loss") > 0).all(axis=None)
    usual, dearer = where(losses, varied="nothing"), where(losses, varied="price", value=0.3)
    assert list(dearer.actual_loss) == pytest.approx(list(1.5 * usual.actual_loss), rel=1e-5)


def test_the_rule_simulated_for_a_century_gains_what_the_value_function_says():
    gain = where(result("halibut", "uncertainty"), quantity="area_2_rule_gain").estimate.item()
    loss = where(result("halibut", "welfare_loss"), varied="nothing", area="2").actual_loss.item()
    assert gain == pytest.approx(loss, rel=2e-3)
