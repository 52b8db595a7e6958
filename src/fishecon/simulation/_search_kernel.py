"""The compiled inner loop of the search over linear rules. ``project`` is its plain twin."""

import math

import numpy as np
from numba import njit

from fishecon._numerics import Array

BLOCK = 256  # paths stepped together: their state stays in the fastest cache, and vectorises
# The rows of ``traits``. The last two are carried + rate and rate / capacity, worked out once.
RATE, CAPACITY, LIMIT, BEST_FACTOR, CROWDING = range(5)


# Fused multiply-adds, but no reordering of sums.
@njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})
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
    work: Array,
    lowest: Array | None,
    sums: Array,
    below: Array,
) -> None:
    """Add one block's value, squared value and counts below the limit (ever, and by year).

    numba compiles a version for each optional array being absent, without the branch.
    ``work`` and ``lowest`` are scratch space, with ``BLOCK`` columns.
    """
    survival, catch_weight, carried, most_share, price, price_slope = constants
    lag, size = history.shape
    past, now, value = work[:lag], work[lag], work[lag + 1]
    for rule in range(len(rules)):
        threshold, slope, cap = rules[rule, 0], rules[rule, 1], rules[rule, 2]
        for i in range(size):
            for k in range(lag):
                past[k, i] = history[k, i]
            now[i], value[i] = history[lag - 1, i], 0.0
            if lowest is not None:
                lowest[i] = np.inf
        for year in range(len(weights)):
            # No row is sliced here: a view's reference count would cost more than the sums.
            oldest, weight, count = year % lag, weights[year], 0
            for i in range(size):
                x, parents = now[i], past[oldest, i]
                taken = max(slope * (x * errors[year, i] - threshold), 0.0)
                taken = min(taken, min(cap, most_share * x))
                if shape is None:
                    factor = traits[BEST_FACTOR, i] - traits[CROWDING, i] * parents
                else:
                    log = math.log(parents / traits[CAPACITY, i] + 1e-100)
                    room = -math.expm1(shape[i] * log) / shape[i] if abs(shape[i]) > 1e-12 else -log
                    factor = carried + traits[RATE, i] * room
                grown = parents * max(factor, 0.1 * carried)
                if cost is None:
                    value[i] += weight * taken
                else:
                    unit_cost = 2 * cost[i] / (x + grown - taken + 1e-100)
                    value[i] += weight * (price - price_slope * taken - unit_cost) * taken
                left = max(survival * x - catch_weight * taken + shocks[year, i] * grown, 0.0)
                now[i] = past[oldest, i] = left
                if lowest is not None:
                    lowest[i] = min(lowest[i], left)
                count += left < traits[LIMIT, i]
            below[rule, year] += count
        total = squares = ever = 0.0
        for i in range(size):
            total += value[i]
            squares += value[i] ** 2
            if lowest is not None:
                ever += lowest[i] < traits[LIMIT, i]
        sums[rule, 0] += total
        sums[rule, 1] += squares
        sums[rule, 2] += ever
