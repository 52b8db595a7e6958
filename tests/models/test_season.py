"""The seasonal model, its fit, and the effort that it says was wasted."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from fishecon.estimation._least_squares import aicc, fit_least_squares, profile_interval
from fishecon.estimation._seasonal import Seasons, equilibrium_guess
from fishecon.models._growth import Depensatory, Logistic, PellaTomlinson
from fishecon.models._season import fish, opening_stock
from fishecon.output._csv import estimates_of, where
from fishecon.studies.halibut._extend import fit_growth
from fishecon.studies.halibut._model import areas, residuals
from fishecon.studies.halibut._waste import wasted_effort
from support import result

RATE, CAPACITY, CATCHABILITY = 0.002, 170.0, 0.001
TRUTH = {"G": RATE / CAPACITY, "M": CAPACITY, "q": CATCHABILITY}


def by_ode(growth, stock, mortality, days):
    def change(_, state):
        return [float(growth(state[0])) - mortality * state[0], mortality * state[0]]

    return solve_ivp(change, (0, days), [stock, 0], "DOP853", rtol=1e-12, atol=1e-13).y[:, -1]


def simulated(growth, years=30, noise=0.0):
    rng = np.random.default_rng(3)
    days = rng.uniform(40, 250, years)
    effort = 330 * (1 + 0.7 * np.sin(np.arange(years) / 3))
    stock, catch = 110.0, []
    for length, total in zip(days, effort, strict=True):
        stock, taken = by_ode(growth, stock, CATCHABILITY * total / length, length)
        stock = by_ode(growth, stock, 0, 365 - length)[0] * np.exp(noise * rng.normal())
        catch.append(taken)
    return Seasons(np.arange(years), np.array(catch), effort, days, 365 - days)


@pytest.mark.parametrize("mortality", [0, RATE, RATE * (1 + 1e-13), RATE * (1 - 1e-8), 0.02])
def test_closed_form_matches_an_ode_solver_even_where_it_is_singular(mortality):
    growth = Logistic(RATE, CAPACITY)
    expected = by_ode(growth, 60, mortality, 200)
    assert fish(growth, 60.0, mortality, 200.0) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize(
    "growth", [PellaTomlinson(RATE, CAPACITY, -0.5), Depensatory(RATE, CAPACITY, 20.0)]
)
@given(stock=st.floats(60, 200), mortality=st.floats(1e-5, 0.004), days=st.floats(10, 200))
def test_other_growth_matches_an_ode_solver_and_inverts(growth, stock, mortality, days):
    closing, catch = by_ode(growth, stock, mortality, days)
    assert fish(growth, stock, mortality, days) == pytest.approx([closing, catch], rel=1e-5)
    arrays = (np.array([value]) for value in (catch, mortality, days))
    assert opening_stock(growth, *arrays) == pytest.approx(stock, rel=1e-5)


def test_the_fit_recovers_known_parameters_from_the_papers_starting_procedure():
    seasons = simulated(Logistic(RATE, CAPACITY))
    starts = [equilibrium_guess(seasons, 17, growth) for growth in (0.1, 0.33, 1)]
    fit = fit_least_squares(residuals("linear", {"b": 1}, seasons), starts)
    assert fit.estimates == pytest.approx(list(TRUTH.values()), rel=1e-7)


@pytest.mark.parametrize(
    ("model", "growth", "extra"),
    [
        ("pella_tomlinson", PellaTomlinson(2 * RATE, CAPACITY, 2.5), 2.5),
        ("depensation", Depensatory(2 * RATE, CAPACITY, 17.0), 0.1),
    ],
)
def test_aicc_picks_a_richer_model_when_it_is_true(model, growth, extra):
    seasons = simulated(growth, noise=1e-4)
    fit = fit_growth(model, seasons, TRUTH)
    assert fit.estimates[3] == pytest.approx(extra, rel=0.02)
    assert aicc(fit) < aicc(fit_growth("logistic", seasons, TRUTH)) - 10


def test_profile_interval_of_a_linear_model_is_its_t_interval():
    x = np.linspace(1, 2, 20)
    y = 3 + 2 * x + np.random.default_rng(0).normal(0, 0.1, 20)
    fit = fit_least_squares(errors := lambda p: p[0] + p[1] * x - y, [np.ones(2)])
    expected = fit.estimates[1] + np.array([-1, 1]) * fit.t_value * fit.std_errors[1]
    assert profile_interval(errors, fit, 1) == pytest.approx(expected, rel=1e-6)


def test_a_year_without_effort_joins_the_closed_interval():
    columns = [[1, 2, 3], [5, 0, 6], [9, 0, 8], [100, 0, 90], [265, 365, np.nan]]
    seasons = Seasons.from_years(*map(np.array, columns))
    assert (list(seasons.year), list(seasons.closed_days)) == ([1, 3], [630, 275])


def test_no_extra_stock_wastes_nothing_and_extra_stock_always_saves_effort():
    seasons = areas(result("halibut", "fishery"))["2"]
    assert wasted_effort(TRUTH, seasons, 0)["depletion_gap"] == pytest.approx(0, abs=1e-6)
    assert np.all(wasted_effort(TRUTH, seasons, 50)["depletion_gap"] > 0)


def test_effort_for_a_year_long_season_takes_the_same_catch():
    growth, seasons = Logistic(RATE, CAPACITY), simulated(Logistic(RATE, CAPACITY), 4)
    first = [array[1:2] for array in (seasons.catch, seasons.daily_effort, seasons.open_days)]
    stock = opening_stock(growth, first[0], CATCHABILITY * first[1], first[2])[0] + 20
    efforts = wasted_effort(TRUTH, seasons, 20)["effort_if_rebuilt_all_year"]
    for effort, recorded in zip(efforts, seasons.catch[1:], strict=True):
        stock, catch = by_ode(growth, stock, CATCHABILITY * effort / 365, 365)
        assert catch == pytest.approx(recorded, rel=1e-8)


@pytest.mark.parametrize(("area", "squares"), [("2", 216.104), ("3A", 106.988), ("3B", 2.4245)])
def test_the_minimum_is_confirmed_and_beats_the_printed_estimates(area, squares):
    fit = where(result("halibut", "fits"), data="corrected", area=area, model="linear").iloc[0]
    printed = where(result("halibut", "published_fits"), area=area, model="linear")
    assert fit.sum_of_squares == pytest.approx(squares, rel=2e-5)
    assert fit.sum_of_squares < where(printed, statistic="sum_of_squares").value.item()
    assert fit.starts_agreeing >= 3


def test_the_scan_as_it_stands_gives_a_different_stock():
    scanned = result("halibut", "estimates_as_scanned")
    capacities = [estimates_of(scanned, area=area, model="linear")["M"] for area in ("2", "3A")]
    assert capacities == pytest.approx([111, 65], abs=1)
