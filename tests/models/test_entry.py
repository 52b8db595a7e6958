"""Entry and exit, against Costello et al.'s (2016) own paths."""

import numpy as np
import pandas as pd
import pytest

import fishecon as fe
from fishecon.models._catch_function import CobbDouglas, CobbDouglasCost
from fishecon.models._entry import BreakEvenEntry, ProfitEntry


def test_a_fleet_follows_its_gap_to_break_even_within_limits():
    sizes = BreakEvenEntry(0.2, 0.1)(100, np.array([1, 1.25, 0.8, 50, 0.1, -3]))
    assert sizes == pytest.approx([100, 104, 95, 110, 90, 90])


def upside(reference_data, policy):
    """Their cost, c (g f)^1.3, is that of effort in a Cobb-Douglas catch with g f = catch / B."""
    paths = pd.read_csv(reference_data / "fleets" / "upside_paths.csv")
    for row in pd.read_csv(reference_data / "fleets" / "upside_stocks.csv").itertuples():
        stock = fe.Stock.from_surplus(fe.PellaTomlinson(row.g * (row.phi + 1), row.K, row.phi))
        cost = CobbDouglasCost(row.cost_scale, CobbDouglas(1, 1 / row.beta, 1))
        own = paths[(paths.stock == row.stock) & (paths.policy == policy)]
        yield row, stock, fe.Profit(fe.Demand(row.price), cost), row.MSY / row.g, own


def test_open_access_follows_their_paths(reference_data):
    for row, stock, profit, peak, theirs in upside(reference_data, "open_access"):
        entry = ProfitEntry(row.entry_speed, 1.0, profit(peak, row.MSY))
        biomass, fishing, path = row.B_over_BMSY_2012 * peak, row.F_over_FMSY_2012, []
        for _ in range(len(theirs) + 1):
            catch = row.g * fishing * biomass
            path.append((biomass / peak, fishing, catch, profit(biomass, catch)))
            biomass, fishing = stock.step(biomass, catch), entry(fishing, path[-1][-1])
        assert np.array(path[1:], float) == pytest.approx(theirs.iloc[:, 3:].to_numpy(), rel=1e-3)


def test_our_optimum_is_worth_at_least_as_much_as_theirs(reference_data):
    """Theirs is undiscounted and has no end, so we value both at a low rate, with the rest."""
    for _, stock, profit, peak, theirs in upside(reference_data, "optimal"):
        policy, weights = (
            fe.solve_policy(stock, profit, 0.001),
            1.001 ** -np.arange(len(theirs) + 1.0),
        )
        biomass, ours = theirs.B_over_BMSY.iloc[0] * peak, []
        for _ in range(len(theirs)):
            ours.append(profit(biomass, catch := policy.catch(biomass)))
            biomass = stock.step(biomass, catch)
        left = stock.step(theirs.B_over_BMSY.iloc[-1] * peak, theirs.catch.iloc[-1])
        assert weights @ [*ours, policy.value(biomass)] >= weights @ [
            *theirs.profit,
            policy.value(left),
        ]
        assert biomass / peak == pytest.approx(theirs.B_over_BMSY.iloc[-1], rel=0.01)
