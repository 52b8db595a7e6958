"""The compiled inner loop of the search over linear rules. ``project`` is its plain twin."""

import math

import numpy as np
from numba import njit

from fishecon._numerics import Array

BLOCK = 256  # paths stepped together: their state stays in the fastest cache, and vectorises


@njit(cache=True, nogil=True, error_model="numpy")
def run_block(
    rules: Array,
    history: Array,
    traits: Array,
    shape: Array | None,
    cost: Array | None,
    shocks: Array,
    errors: Array,
    weights: Array,
    constants: tuple[float, float, float, float, float, float],
    sums: Array,
    below: Array,
) -> None:
    """Add one block's value, squared value and yearly counts below the limit, for each rule.

    numba compiles a version for each of ``shape`` and ``cost`` being absent, without the branch.
    """
    survival, catch_weight, carried, most_share, price, price_slope = constants
    lag, size = history.shape
    rate, inverse_capacity, limit = traits[0], traits[1], traits[2]
    past, now, value = np.empty((lag, size)), np.empty(size), np.empty(size)
    for rule in range(len(rules)):
        threshold, slope, cap = rules[rule, 0], rules[rule, 1], rules[rule, 2]
        for i in range(size):
            for k in range(lag):
                past[k, i] = history[k, i]
            now[i], value[i] = history[lag - 1, i], 0.0
        for year in range(len(weights)):
            oldest, shock, error = past[year % lag], shocks[year], errors[year]
            weight, count = weights[year], 0
            for i in range(size):
                x, parents = now[i], oldest[i]
                taken = min(max(slope * (x * error[i] - threshold), 0.0), min(cap, most_share * x))
                if shape is None:
                    room = 1 - parents * inverse_capacity[i]
                else:
                    log = math.log(parents * inverse_capacity[i] + 1e-100)
                    room = -math.expm1(shape[i] * log) / shape[i] if abs(shape[i]) > 1e-12 else -log
                grown = parents * max(carried + rate[i] * room, 0.1 * carried)
                margin = price - price_slope * taken
                if cost is not None:
                    margin -= 2 * cost[i] / (x + grown - taken + 1e-100)
                value[i] += weight * margin * taken
                left = max(survival * x - catch_weight * taken + shock[i] * grown, 0.0)
                now[i] = oldest[i] = left
                count += left < limit[i]
            below[rule, year] += count
        total = squares = 0.0
        for i in range(size):
            total += value[i]
            squares += value[i] ** 2
        sums[rule, 0] += total
        sums[rule, 1] += squares
