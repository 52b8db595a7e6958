"""The dynamic programme against QuantEcon at equal accuracy, and how both solvers scale."""

from collections.abc import Callable
from functools import partial

import numpy as np
from measure import megabytes, seconds, show
from quantecon.markov import DiscreteDP
from scipy.sparse import csr_matrix

import fishecon as fe

STOCK = fe.Stock(fe.Power(5.111, 0.888), catch_weight=0.75)
PROFIT = fe.Profit(fe.Demand(60), fe.ExponentialCost(100, 9.558e-6))
RATE, LOWER, UPPER = 0.04, 400_000, 2_200_000
LEVELS = np.linspace(700_000, 2_000_000, 27)


def ours(points: int) -> np.ndarray:
    policy = fe.solve_policy(STOCK, PROFIT, RATE, upper=UPPER, points=points)
    return np.array([policy.value(LEVELS), policy.catch(LEVELS)])


def quantecon(points: int) -> np.ndarray:
    """Each action is next year's biomass, and only the feasible ones are stored."""
    grid = np.linspace(LOWER, UPPER, points)
    grown = STOCK.step(grid, 0.0)
    counts = np.searchsorted(grid, grown, side="right")
    state = np.repeat(np.arange(points), counts)
    action = np.arange(len(state)) - np.repeat(counts.cumsum() - counts, counts)
    catch = (grown[state] - grid[action]) / STOCK.catch_weight
    feasible = catch < grid[state]
    state, action, catch = state[feasible], action[feasible], catch[feasible]
    entries = np.ones(len(state)), action, np.arange(len(state) + 1)
    moves = csr_matrix(entries, shape=(len(state), points))
    problem = DiscreteDP(PROFIT(grid[state], catch), moves, 1 / (1 + RATE), state, action)
    found = problem.solve("policy_iteration")
    best = (grown - grid[found.sigma]) / STOCK.catch_weight
    return np.array([np.interp(LEVELS, grid, found.v), np.interp(LEVELS, grid, best)])


def smallest_grid(solve: Callable[[int], np.ndarray], truth: np.ndarray) -> int:
    """The first grid with value within 1e-5 and catch within 0.2% at every level."""
    for points in np.geomspace(20, 12_000, 40).astype(int):
        if np.all(np.abs(solve(points) / truth - 1).max(axis=1) < (1e-5, 2e-3)):
            return int(points)
    raise RuntimeError("No grid was accurate enough.")


def tuna(points: int) -> None:
    profit = fe.Profit(fe.Demand(88.25, 0.0009), fe.StockCost(1.633e11))
    growth = fe.Depensatory(0.2246, 564_795, 71_581)
    fe.solve_hjb(growth, profit, 0.05, lambda x: 0.3 * x, points=points)


if __name__ == "__main__":
    truth = ours(20_000)
    sizes = {solve: smallest_grid(solve, truth) for solve in (quantecon, ours)}
    print("grids at equal accuracy:", {solve.__name__: size for solve, size in sizes.items()})
    times = [seconds(partial(solve, size)) for solve, size in sizes.items()]
    show("QuantEcon / ours", *times, "s")
    for name, solve, points in (("dynamic programme", ours, 1000), ("HJB", tuna, 6400)):
        large, small = partial(solve, 10 * points), partial(solve, points)
        show(f"{name}, ten times the grid", seconds(large), seconds(small), "s")
        show(f"{name}, ten times the grid", megabytes(large), megabytes(small), "MB")
