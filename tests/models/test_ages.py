"""The stock with ages, and the tax by size."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar

from fishecon.models._ages import AgedStock
from fishecon.models._economics import Demand
from fishecon.models._industry import Industry
from fishecon.models._life_history import LifeHistory
from fishecon.optimisation._size_tax import size_tax
from fishecon.studies.halibut._ages import aged_stock

AREA_2 = {"G": 1.081e-5, "M": 177.2, "q": 1.0014e-3}
INDUSTRY = Industry(Demand(0.3, 0.004), wage=0.002, supply_elasticity=4, idle_share=0.2)


def best_rate(objective):
    grid = np.geomspace(0.01, 1.5, 40)
    peak = np.argmax([objective(rate) for rate in grid])
    return minimize_scalar(lambda rate: -objective(rate), tuple(grid[peak - 1 : peak + 2])).x


@pytest.mark.parametrize(
    ("life", "msy", "spawners"),
    [
        ((118, 0.14, -0.88, 3.0686, 6.688), 45.8, 250),
        ((105.555, 0.18, -0.38, 2.895, 6.155), 58.0, 251),
        ((66.7, 0.32, 0.29, 3.079, 2.2), 75.0, 294),
        ((85.6, 0.19, -0.1, 3.069, 4.105), 48.3, 284),
        ((48, 0.23, -0.1, 2.958, 2.719), 90.7, 234),
        ((33, 0.606, -0.1, 3.198, 1.87), 402.7, 199),
    ],
)
def test_published_reference_points(life, msy, spawners):
    stock = LifeHistory(*life).stock
    rate = best_rate(stock.sustainable_yield)
    fishing = stock.fishing(rate)
    assert stock.sustainable_yield(rate) == pytest.approx(msy, rel=1e-3, abs=0.05)
    assert stock.spawners(stock.equilibrium(fishing), fishing) == pytest.approx(spawners, abs=0.75)


@given(st.floats(0, 0.1), st.floats(0, 0.5), st.floats(0.5, 0.95))
def test_a_projection_settles_at_the_equilibrium(rate, crowding, steepness):
    plaice = LifeHistory(48, 0.23, -0.1, 2.958, 2.719).stock
    stock = replace(plaice, crowding=crowding, steepness=steepness)
    numbers, fishing = stock.unfished, stock.fishing(rate)
    for _ in range(600):
        numbers = stock.step(numbers, fishing)
    assert numbers == pytest.approx(stock.equilibrium(fishing), rel=1e-5)


def test_fish_that_never_change_grow_as_the_logistic():
    """With one size and recruits in proportion to spawners, yield is ``F K (1 - F / r)``."""
    same = np.ones(4)
    stock = AgedStock(same, same, 1e-3 * same, same, steepness=0.2, crowding=4e-3)
    capacity, rates = stock.unfished.sum(), np.array([1e-3, 2e-3, 3e-3])
    expected = rates * capacity * (1 - rates / 4e-3)
    assert stock.sustainable_yield(rates) == pytest.approx(expected, rel=5e-3)


def test_halibut_ages_keep_the_logistic_msy(config):
    stock = aged_stock(config.halibut.ages, AREA_2)
    msy = stock.sustainable_yield(best_rate(stock.sustainable_yield))
    assert msy == pytest.approx(365 * AREA_2["G"] * AREA_2["M"] ** 2 / 4, rel=1e-3)


def test_without_discounting_the_taxed_fishery_has_the_best_lasting_benefit(config):
    stock = aged_stock(config.halibut.ages, AREA_2)
    best = best_rate(lambda f: INDUSTRY.net_benefit(stock.sustainable_yield(f), f / AREA_2["q"]))
    assert size_tax(stock, INDUSTRY, AREA_2["q"], 0.0).rate == pytest.approx(best, rel=1e-5)


@pytest.mark.parametrize("age", [2, 8, 20])
def test_the_tax_is_what_one_more_catch_costs_everyone_else(config, age):
    stock = aged_stock(config.halibut.ages, AREA_2)
    best = size_tax(stock, INDUSTRY, AREA_2["q"], 0.05)
    fishing, extra = stock.fishing(best.rate), 1e-5

    def revenue(more):
        numbers, total = stock.equilibrium(fishing), 0.0
        for year in range(300):
            now = fishing + more * (year == 0) * (np.arange(len(fishing)) == age)
            total += best.price * stock.catch(numbers, now).sum() / 1.05**year
            numbers = stock.step(numbers, now)
        return total

    landed = 2 * extra * best.catch[age] / fishing[age]
    gained = revenue(extra) - revenue(-extra)
    assert best.tax[age] == pytest.approx(best.price - gained / landed, rel=1e-4)
