"""The compiled inner loop of the search over linear rules. ``project`` is its plain twin."""

from typing import Any

import numpy as np
from numba import float32, int32
from numba.extending import intrinsic

from fishecon.support._compiler import compiled
from fishecon.support._numerics import Array

BLOCK = 400  # paths stepped together: their state stays in the fastest cache, and vectorises
# Where each row of BLOCK values starts in ``work``. With fixed offsets in one array, the compiler
# knows that rows do not overlap, and does not test for it every year. The caller fills the first
# five; BEST_FACTOR is carried + rate, and CROWDING is rate / capacity. The past years come last.
RATE, CAPACITY, LIMIT, BEST_FACTOR, CROWDING, NOW, VALUE, LOWEST, QUOTA, ROOM, PAST = range(
    0, 11 * BLOCK, BLOCK
)
LOGISTIC, GOMPERTZ, ANY_SHAPE = range(3)
_inline = compiled(inline="always")


def _bit_cast(_: Any, value: Any) -> Any:
    """A single-precision number as an integer, or the reverse."""
    other = int32 if value == float32 else float32

    def build(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        return builder.bitcast(arguments[0], context.get_value_type(other))

    return other(value), build


_same_bits: Any = intrinsic(_bit_cast)


# The library's log and exp take one number at a time. These two vectorise, and are right to about
# seven digits, which is far finer than the paths' own noise.
@_inline
def _log(x: float) -> Any:
    """With ``x = m 2^e`` and ``m`` near one, by the series of ``2 atanh((m - 1) / (m + 1))``."""
    bits = int32(_same_bits(float32(x)) - int32(0x3F3504F3))
    m = _same_bits(int32((bits & int32(0x7FFFFF)) + int32(0x3F3504F3)))
    s = (m - float32(1)) / (m + float32(1))
    square = s * s
    series = float32(2) + square * (
        float32(2 / 3) + square * (float32(0.4) + square * float32(2 / 7))
    )
    return float32(int32(bits >> 23)) * float32(0.6931471805599453) + s * series


@_inline
def _expm1(x: Any) -> Any:
    """With ``x = n log 2 + y``, by Taylor's series in ``y``."""
    x = min(max(x, float32(-60)), float32(60))
    n = np.rint(x * float32(1.4426950408889634))
    y = x - n * float32(0.6931471805599453)
    tail = float32(1 / 24) + y * (float32(1 / 120) + y * float32(1 / 720))
    small = y + y * y * (float32(0.5) + y * (float32(1 / 6) + y * tail))
    scale = _same_bits(int32(int32(int32(n) + int32(127)) << 23))
    return scale * small + (scale - float32(1))


# Fused multiply-adds, but no reordering of sums.
@compiled(fastmath={"contract"})
def run_block(
    rules: Array,
    work: Array,
    history: Array,
    shape: Array | None,
    kind: int,
    cost: Array | None,
    most_parents: Array | None,
    shocks: Array,
    errors: Array,
    overruns: Array | None,
    limits: Array | None,
    weights: Array,
    constants: tuple[float, float, float, float, float, float],
    sums: Array,
    below: Array,
    ever_below: Array | None,
) -> None:
    """Add one block's value, squared value and counts below the limit, for each rule.

    numba compiles a version for each optional array being absent, without the branch.
    ``most_parents`` is for logistic growth alone.
    """
    survival, catch_weight, carried, most_share, price, price_slope = constants
    lag, size = len(history), min(history.shape[1], BLOCK)
    real = work.dtype.type  # a bare number would turn single precision into double
    zero, one, tiny, least = real(0), real(1), real(1e-30), real(0.1) * carried
    for rule in range(len(rules)):
        threshold, slope, cap = rules[rule, 0], rules[rule, 1], rules[rule, 2]
        for k in range(lag):
            for i in range(size):
                work[PAST + (k & 255) * BLOCK + i] = history[k, i]
        for i in range(size):
            work[NOW + i], work[VALUE + i], work[LOWEST + i] = history[lag - 1, i], 0.0, np.inf
        slot = 0
        if limits is not None:
            for i in range(size):
                work[QUOTA + i] = limits[0]
        for year in range(len(weights)):
            # The mask changes nothing, but proves to the compiler that the index is not negative.
            oldest, weight, count = PAST + (slot & 255) * BLOCK, weights[year], int32(0)
            if shape is not None:  # rows 0 and 1 are 1 / K and r / shape, and row 2 the shape
                if kind == LOGISTIC:
                    for i in range(size):
                        work[ROOM + i] = work[RATE + i] - work[CROWDING + i] * work[oldest + i]
                elif kind == GOMPERTZ:
                    for i in range(size):
                        work[ROOM + i] = -work[RATE + i] * _log(
                            work[oldest + i] * shape[0, i] + tiny
                        )
                else:  # two short loops overlap better than one long chain of operations
                    for i in range(size):
                        work[ROOM + i] = shape[2, i] * _log(work[oldest + i] * shape[0, i] + tiny)
                    for i in range(size):
                        work[ROOM + i] = -shape[1, i] * _expm1(float32(work[ROOM + i]))
            rise = fall = trigger = reopening = zero
            if limits is not None:  # the fields of a ChangeLimit. A quota that stands cannot move
                rise, fall, trigger, reopening = limits[1], limits[2], limits[3], limits[4]
                if year % int(limits[5]):
                    rise, fall, trigger, reopening = one, one, -one, zero
            for i in range(size):
                x, parents = work[NOW + i], work[oldest + i]
                if most_parents is not None:
                    parents = min(parents, most_parents[i])
                seen = x * errors[year, i]
                taken = max(slope * (seen - threshold), zero)
                if limits is not None:
                    before = work[QUOTA + i]
                    taken = max(taken, fall * before if seen >= trigger else zero)
                    taken = min(taken, rise * before if before > zero else reopening)
                taken = min(taken, cap)
                if limits is not None:
                    work[QUOTA + i] = taken
                if overruns is not None:
                    taken *= overruns[year, i]
                taken = min(taken, most_share * x)
                if shape is None:
                    factor = work[BEST_FACTOR + i] - work[CROWDING + i] * parents
                else:
                    factor = carried + work[ROOM + i]
                grown = parents * max(factor, least)
                if cost is None:
                    work[VALUE + i] += weight * taken
                else:
                    spent = cost[i] * ((taken + taken) / (x + grown - taken + tiny))
                    work[VALUE + i] += weight * ((price - price_slope * taken) * taken - spent)
                left = max(survival * x - catch_weight * taken + shocks[year, i] * grown, zero)
                work[NOW + i] = work[oldest + i] = left
                if ever_below is not None:
                    work[LOWEST + i] = min(work[LOWEST + i], left)
                count = int32(count + int32(left < work[LIMIT + i]))
            below[rule, year] += count
            slot = slot + 1 if slot + 1 < lag else 0
        total = squares = 0.0
        for i in range(size):
            total += work[VALUE + i]
            squares += np.float64(work[VALUE + i]) ** 2
            if ever_below is not None:
                ever_below[rule] += work[LOWEST + i] < work[LIMIT + i]
        sums[rule, 0] += total
        sums[rule, 1] += squares
