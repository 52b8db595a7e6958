"""The continuous-time solver, and the tuna study that uses it."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishecon.models._economics import Demand, ExponentialCost, Profit, SchaeferCost
from fishecon.models._growth import Gompertz, Logistic, PellaTomlinson, Power
from fishecon.optimisation import _hjb
from fishecon.optimisation._hjb import solve_hjb
from fishecon.output._csv import estimates_of, read_table, where
from fishecon.studies.tuna._history import compare_history
from fishecon.studies.tuna._model import TunaFishery
from fishecon.support._errors import ConvergenceError, InputError
from support import ROOT, result, snakemake


@given(rate=st.floats(0.1, 1), discount=st.floats(0.01, 0.3), break_even=st.floats(0.05, 0.7))
def test_a_constant_price_gives_the_clark_munro_stock(rate, discount, break_even):
    profit = Profit(Demand(1), SchaeferCost(break_even, 1))
    policy = solve_hjb(Logistic(rate, 1), profit, discount, points=6000)
    term = break_even + 1 - discount / rate
    expected = (term + np.sqrt(term**2 + 8 * break_even * discount / rate)) / 4
    assert policy.steady_state == pytest.approx(expected, abs=2e-3)
    assert policy.moratorium == pytest.approx(expected, abs=2e-3)


def test_a_stochastic_problem_with_a_closed_form():
    """With profit sqrt(h) and growth m x, the best catch is a constant share of the stock."""

    class Root(Profit):
        def __call__(self, biomass, catch):
            return np.sqrt(catch + 1e-12)

    slope, discount, volatility = 0.02, 0.2, 0.3
    problem = Power(slope, 1), Root(Demand(1)), discount, lambda x: volatility * x
    policy = solve_hjb(*problem, upper=60, most_catch=100, points=20_000)
    share = 2 * discount - slope + volatility**2 / 4
    assert policy.catch(2.0) == pytest.approx(2 * share, rel=1e-3)
    assert policy.value(2.0) == pytest.approx(np.sqrt(2 / share), rel=1e-3)


@pytest.mark.parametrize("growth", [Gompertz(0.3, 100), PellaTomlinson(0.5, 100, 2)])
@pytest.mark.parametrize("cost", [None, SchaeferCost(2, 0.01), ExponentialCost(2, 0.01)])
def test_any_growth_and_cost_rest_where_the_golden_rule_holds(growth, cost):
    profit = Profit(Demand(10, 0.1), cost)
    stock = solve_hjb(growth, profit, 0.05, points=8000).steady_state
    catch = growth(stock)
    own_return = growth.slope(stock) + profit.stock_effect(stock, catch) / profit.marginal(
        stock, catch
    )
    assert own_return == pytest.approx(0.05, abs=1e-3)


def test_standing_cost_with_noise_is_refused(config):
    with pytest.raises(InputError, match="ill posed"):
        TunaFishery(config.tuna.parameters, config.tuna.grid, "standing", 0.05, 0.1).solve()


def test_a_solver_that_stops_early_says_so(monkeypatch):
    monkeypatch.setattr(_hjb, "_ITERATIONS", 2)
    with pytest.raises(ConvergenceError, match="did not converge"):
        solve_hjb(Logistic(0.3, 1), Profit(Demand(1, 1)), 0.05)


@pytest.mark.parametrize(
    ("cost", "rate", "volatility", "moratorium", "catch"),
    [
        ("standing", 0.05, 0, 190_230, 45_588),
        ("standing", 0.35, 0, 93_400, 48_506),
        ("avoidable", 0.05, 0, 304_800, 45_588),
        ("avoidable", 0.05, 0.1, 262_700, 45_471),
        ("avoidable", 0.05, 0.3, 228_600, 45_253),
    ],
)
def test_tuna_matches_a_separate_recomputation(cost, rate, volatility, moratorium, catch):
    key = {"cost": cost, "discount_rate": rate, "volatility": volatility}
    threshold = where(result("tuna", "thresholds"), **key).moratorium.item()
    assert threshold == pytest.approx(moratorium, rel=3e-3)
    ours = where(result("tuna", "policy"), **key, biomass=700_000).catch.item()
    assert ours == pytest.approx(catch, rel=1e-3)


def test_other_grids_the_saddle_path_and_simulation_confirm_the_policies():
    checks = result("tuna", "checks")
    assert set(checks.method) == {"refined", "widened", "saddle_path"}
    assert checks.catch_difference.max() < 1e-3
    assert checks.threshold_difference.max() < 3e-3
    values = result("tuna", "simulated_values")
    assert all((values.simulated_value - values.solver_value).abs() < 3.5 * values.std_error)


def test_a_history_made_by_the_model_gives_back_its_parameters(config):
    given = config.tuna.parameters
    case = TunaFishery(given, config.tuna.grid, "standing", 0.2)
    rows, biomass = [], 700_000.0
    for year in range(1960, 1997):
        rows.append((year, biomass, float(case.paper_rule(biomass))))
        biomass += float(case.growth(biomass)) - rows[-1][2]
    history = pd.DataFrame(rows, columns=["year", "biomass", "catch"])
    grid = config.tuna.grid.model_copy(update={"points": 2000})
    tables = compare_history(history, None, config.tuna.model_copy(update={"grid": grid}))
    implied = estimates_of(tables["estimates"], model="growth_implied")
    assert implied == pytest.approx({"r": given.r, "K": given.K, "k": given.k, "r_squared": 1})
    assert where(tables["implied_discount_rate"], best=True).discount_rate.item() == 0.2


def test_a_history_reaches_the_figures_and_the_claims(tmp_path):
    series = result("tuna", "series").drop_duplicates("year")[["year", "biomass", "catch"]]
    series.assign(year=series.year + 1959).to_csv(tmp_path / "past.csv", index=False)
    (tmp_path / "mine.yaml").write_text("tuna: {history: past.csv, grid: {points: 2000}}")
    options = ["-s", str(ROOT / "Snakefile"), "--configfile", "mine.yaml", "--cores", "2"]
    run = snakemake(tmp_path, "figures/tuna/ratio.svg", "results/tuna/claims.csv", *options)
    assert run.returncode == 0, run.stderr
    assert "SIMULATED" not in (tmp_path / "figures/tuna/ratio.svg").read_text()
    assert "SIMULATED" in (ROOT / "figures/tuna/ratio.svg").read_text()
    assert "not tested" not in set(read_table(tmp_path / "results/tuna/claims.csv").verdict)
