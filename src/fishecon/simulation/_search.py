"""Search threshold-and-slope rules for the most value within a limit on risk."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple, dataclass
from typing import Any, TypeAlias

import numpy as np

from fishecon.models._rules import LinearRule
from fishecon.simulation._futures import Futures
from fishecon.simulation._search_kernel import ANY_SHAPE, BLOCK, GOMPERTZ, LOGISTIC, PAST, run_block
from fishecon.support._numerics import Array

Draw: TypeAlias = Callable[[np.random.Generator, int], Futures]

_BATCH = 5 * BLOCK  # paths held in memory at once
FRESH = 4  # the two later sets of draws have this many times the search's paths


@dataclass(frozen=True)
class Scores:
    """For each rule (threshold, slope, cap): its mean value, and its risk."""

    rules: Array
    value: Array
    value_error: Array
    risk: Array
    paths: int

    @property
    def risk_error(self) -> Array:
        return np.sqrt(self.risk * (1 - self.risk) / self.paths)

    @property
    def frontier(self) -> Array:
        """The first rule, which is a closure, then those that no safer one matches in value."""
        order = np.lexsort((-self.value, self.risk))
        best_before = np.append(-np.inf, np.maximum.accumulate(self.value[order])[:-1])
        return np.append(0, order[(self.value[order] > best_before) & (order > 0)])


def rule_grid(thresholds: Array, slopes: Array, cap: float = np.inf) -> Array:
    """Every pair, after a first rule that never fishes."""
    pairs = [(threshold, slope, cap) for threshold in thresholds for slope in slopes]
    return np.array([(0.0, 0.0, cap), *pairs])


def batches(draw: Draw, paths: int, seed: int, stage: int) -> Iterator[Futures]:
    """One stage's draws, a batch at a time. Different stages share none."""
    for done in range(0, paths, _BATCH):
        yield draw(np.random.default_rng([seed, stage, done]), min(_BATCH, paths - done))


def _precision(f: Futures) -> type[np.floating]:
    """Seven digits are plenty to rank rules, and twice as fast. A paper's stock keeps them all."""
    sizes = np.abs([np.min(f.capacity), np.max(f.capacity), f.price])
    in_range = np.all((sizes > 1e-9) & (sizes < 1e14))
    return np.float32 if f.shape is not None and in_range else np.float64


def _aligned(array: Array, real: type) -> Array:
    """A copy that starts on a cache line, so that no vector load straddles two."""
    room: Array = np.empty(array.size + 16, real)
    start = -room.ctypes.data % 64 // room.itemsize
    copy = room[start : start + array.size].reshape(array.shape)
    copy[...] = array
    return copy


def _blocks(f: Futures) -> Iterator[tuple]:
    traits = np.array([f.rate, f.capacity, f.limit, f.carried + f.rate, f.rate / f.capacity])
    scalars = f.survival, f.catch_weight, f.carried, f.most_share, f.price, f.price_slope
    real = _precision(f)
    limits, shapes = np.array(astuple(f.limits), real) if f.limits else None, None
    if f.shape is not None:
        exponent = np.where(np.abs(f.shape) < 1e-9, 1e-9, f.shape)
        shapes = np.array([1 / f.capacity, f.rate / exponent, exponent])
    for start in range(0, len(f.rate), BLOCK):
        own = traits[:, start : start + BLOCK]
        work = np.zeros((PAST // BLOCK + len(f.history), BLOCK), real)
        work[: len(own), : own.shape[1]] = own
        part = slice(start, start + BLOCK)
        history, shape, *rest = (
            a if a is None else _aligned(a[..., part], real)
            for a in (f.history, shapes, f.cost, f.most_parents, f.shocks, f.errors, f.overruns)
        )
        kind = ANY_SHAPE
        if f.shape is not None:
            kind = next(
                (
                    k
                    for k, p in ((LOGISTIC, 1), (GOMPERTZ, 0))
                    if np.allclose(f.shape[part], p, 0, 1e-9)
                ),
                kind,
            )
        yield (
            work.ravel(),
            history,
            shape,
            kind,
            *rest,
            limits,
            f.weights.astype(real),
            tuple(map(real, scalars)),
        )


def score_rules(
    rules: Array,
    futures: Iterable[Futures],
    threads: int = 1,
    any_time: bool = False,
) -> Scores:
    """Run every rule on the same draws. Risk is in the worst year, or else at ``any_time``.

    Threads share out the rules, and each adds up the paths in order, so the result is the same
    to the last bit for any number of them.
    """
    sums, below, paths = np.zeros((len(rules), 2)), np.zeros((0, 0), dtype=np.int64), 0
    ever = np.zeros(len(rules), dtype=np.int64)
    edges = np.linspace(0, len(rules), threads + 1).astype(int)

    def run(part: slice, blocks: list[tuple]) -> None:
        totals = sums[part], below[part], ever[part] if any_time else None
        for work, *block in blocks:
            real = work.dtype.type
            arguments: tuple = (rules[part].astype(real), _aligned(work, real), *block, *totals)
            run_block(*arguments)

    with ThreadPoolExecutor(threads) as pool:
        for batch in futures:
            if not paths:
                below = np.zeros((len(rules), len(batch.weights)), dtype=np.int64)
            list(pool.map(run, map(slice, edges, edges[1:]), [list(_blocks(batch))] * threads))
            paths += len(batch.rate)
    mean, square = sums.T / paths
    error = np.sqrt(np.maximum(square - mean**2, 0) / (paths - 1))
    return Scores(rules, mean, error, (ever if any_time else below.max(axis=1)) / paths, paths)


@dataclass(frozen=True)
class Recommendation:
    """If no rule ``meets_limit``, not even a closure, the ``rule`` is a closure."""

    rule: LinearRule
    meets_limit: bool
    searched: Scores
    places: Array  # of the shortlist, in ``searched``: the frontier, and some safe reserves
    confirmed: Scores  # the shortlist, on draws that played no part in ranking it
    chosen: int  # the rule's place in ``confirmed``


def recommend(
    rules: Array,
    draw: Draw,
    paths: int,
    most_risk: float,
    seed: int,
    threads: int = 1,
    any_time: bool = False,
) -> Recommendation:
    """The most valuable of ``rules`` whose risk is at most ``most_risk``.

    The winner of a search is partly lucky, so there are three sets of draws. The first finds the
    frontier. The second chooses from it, two standard errors inside the limit. The third gives
    the figures to report, and can only veto a choice.
    """
    searched = score_rules(rules, batches(draw, paths, seed, 0), threads, any_time)
    return confirm(searched, draw, most_risk, seed, threads, any_time)


def confirm(
    searched: Scores,
    draw: Draw,
    most_risk: float,
    seed: int,
    threads: int = 1,
    any_time: bool = False,
) -> Recommendation:
    """The later stages of ``recommend``."""
    rules, paths = searched.rules, searched.paths
    # Where the search saw almost no risk it cannot rank by it, so humbler rules go forward too.
    within = np.flatnonzero(searched.risk <= most_risk)
    ranks = np.geomspace(1, len(within), 40).astype(int) - 1 if len(within) else within
    places = np.union1d(searched.frontier, within[np.argsort(-searched.value[within])[ranks]])
    frontier = rules[places]
    chosen_on, confirmed = (
        score_rules(frontier, batches(draw, FRESH * paths, seed, stage), threads, any_time)
        for stage in (1, 2)
    )
    safe = (chosen_on.risk + 2 * chosen_on.risk_error <= most_risk) & (confirmed.risk <= most_risk)
    chosen = int(np.argmax(np.where(safe, chosen_on.value, -np.inf)))
    rule = LinearRule(*map(float, frontier[chosen]))
    return Recommendation(rule, bool(safe.any()), searched, places, confirmed, chosen)


def frontier_rows(found: Recommendation) -> list[dict[str, Any]]:
    """The shortlist, in the search and on fresh draws, then a sample of the other rules."""
    searched, fresh = found.searched, found.confirmed

    def searched_row(place: int) -> dict[str, Any]:
        return {
            "threshold": searched.rules[place, 0],
            "slope": searched.rules[place, 1],
            "search_value": searched.value[place],
            "search_risk": searched.risk[place],
        }

    frontier = [
        {
            **searched_row(place),
            "value": fresh.value[i],
            "value_std_error": fresh.value_error[i],
            "risk": fresh.risk[i],
            "risk_std_error": fresh.risk_error[i],
            "chosen": i == found.chosen,
        }
        for i, place in enumerate(found.places)
    ]
    others = np.setdiff1d(np.arange(0, len(searched.rules), 7), found.places)
    return frontier + [{**searched_row(place), "chosen": False} for place in others]
