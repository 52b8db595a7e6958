"""The optimal feedback rule in discrete time, by policy iteration on the Bellman equation."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import eye_array
from scipy.sparse.linalg import gmres, spsolve

from fishecon.models._dynamics import Stock
from fishecon.models._economics import Profit
from fishecon.models._noise import Lognormal
from fishecon.models._rules import Rule
from fishecon.optimisation._interpolation import Grid
from fishecon.support._errors import ConvergenceError, InputError
from fishecon.support._numerics import Array, Real, require_non_negative, require_positive

_SCAN = 12  # trial catches, so that a profit that is not concave still finds its best peak
_SECTIONS = 16
_GOLDEN = (3 - 5**0.5) / 2
_SHOCK_NODES = 61
_TOLERANCE = 1e-9  # on the Bellman residual, relative to the largest value
_ITERATIONS = 40


@dataclass(frozen=True)
class _Problem:
    stock: Stock
    profit: Profit
    discount: float  # the factor, 1 / (1 + rate)
    shocks: Array
    probabilities: Array
    grid: Grid
    most_share: float

    def most_catch(self, biomass: Array) -> Array:
        return np.minimum(self.most_share * biomass, self.profit.most_catch(biomass))

    def unfished_next(self, biomass: Array) -> Array:
        """Next year's biomass without catch: a row for each shock."""
        recruits = self.shocks[:, None] * self.stock.recruitment(biomass)
        return self.stock.survival * biomass + recruits

    def after(self, unfished: Array, catch: Array) -> Array:
        return np.maximum(unfished - self.stock.catch_weight * catch, 0.0)

    def worth(self, pieces: Array, biomass: Array, unfished: Array, catch: Array) -> Array:
        future = self.probabilities @ self.grid.value(pieces, self.after(unfished, catch))
        return self.profit(biomass, catch) + self.discount * future

    def best(self, pieces: Array, biomass: Array) -> tuple[Array, Array]:
        """The best catch and its worth: a scan, golden sections, then a secant step."""
        unfished, step = self.unfished_next(biomass), self.most_catch(biomass) / _SCAN

        def worth(catch: Array) -> Array:
            return self.worth(pieces, biomass, unfished, catch)

        def gain(catch: Array) -> Array:
            left = self.after(unfished, catch)
            future = self.probabilities @ np.where(left > 0, self.grid.slope(pieces, left), 0.0)
            shadow = self.discount * self.stock.catch_weight * future
            return self.profit.marginal(biomass, catch) - shadow

        scan = np.array([worth(k * step) for k in range(_SCAN + 1)])
        peak, scanned = scan.argmax(axis=0), scan.max(axis=0)
        low, high = step * np.maximum(peak - 1, 0), step * np.minimum(peak + 1, _SCAN)
        # Compare values before slopes: while iterating, the value can be rough at a fine scale.
        inner = low + _GOLDEN * (high - low)
        at_inner = worth(inner)
        for _ in range(_SECTIONS):
            other = low + high - inner
            at_other = worth(other)
            better = at_other > at_inner
            dropped, inner = np.where(better, inner, other), np.where(better, other, inner)
            at_inner = np.maximum(at_inner, at_other)
            low = np.where(dropped < inner, dropped, low)
            high = np.where(dropped > inner, dropped, high)
        at_low, at_high = gain(low), gain(high)
        crosses = (at_low > 0) & (at_high < 0)
        share = np.where(crosses, at_low / np.where(crosses, at_low - at_high, 1.0), at_low > 0)
        polished = low + share * (high - low)
        catches = np.array([peak * step, polished, inner])
        worths = np.array([scanned, worth(polished), at_inner])
        choice = (worths >= worths.max(axis=0) - 1e-12 * np.abs(scanned)).argmax(axis=0)
        return np.choose(choice, catches), np.choose(choice, worths)

    def evaluate(self, catch: Array, guess: Array | None = None) -> Array:
        """The value of taking ``catch`` at each node for ever."""
        nodes = self.grid.nodes
        moves = self.grid.expectation(
            self.after(self.unfished_next(nodes), catch), self.probabilities
        )
        system, flow = eye_array(len(nodes)) - self.discount * moves, self.profit(nodes, catch)
        # A stock forgets its start within decades, so a few dozen products do the work of a
        # factorisation, whose fill-in would grow faster than the grid.
        values, failed = gmres(system, flow, guess, rtol=1e-12, restart=80, maxiter=5)
        return spsolve(system.tocsc(), flow) if failed else values


@dataclass(frozen=True)
class Policy:
    """The optimal rule. ``residual`` is the Bellman residual, relative to the largest value."""

    _problem: _Problem
    _values: Array
    iterations: int
    residual: float

    def catch(self, biomass: Real) -> Array:
        """The optimal catch at ``biomass``."""
        return self._best(biomass)[0]

    def value(self, biomass: Real) -> Array:
        """The expected present value of profit from ``biomass``, this year's included."""
        return self._best(biomass)[1]

    def value_of(self, rule: Rule, biomass: Real) -> Array:
        """The expected present value of following another ``rule`` instead."""
        problem, points = self._problem, self._checked(biomass)

        def taken(at: Array) -> Array:
            return np.clip(rule(at), 0.0, problem.most_catch(at))

        pieces = problem.grid.fit(problem.evaluate(taken(problem.grid.nodes)))
        worth = problem.worth(pieces, points, problem.unfished_next(points), taken(points))
        return worth.reshape(np.shape(biomass))

    @property
    def nodes(self) -> Array:
        """The biomass levels on which it was solved."""
        return self._problem.grid.nodes

    @cached_property
    def _pieces(self) -> Array:
        return self._problem.grid.fit(self._values)

    def _checked(self, biomass: Real) -> Array:
        require_non_negative(biomass=biomass)
        if np.max(biomass) > self._problem.grid.upper:
            raise InputError(
                f"The policy was solved up to a biomass of {self._problem.grid.upper:,.6g}, "
                f"not {np.max(biomass):,.6g}. Solve it with a larger `upper`."
            )
        return np.ravel(biomass).astype(float)

    def _best(self, biomass: Real) -> list[Array]:
        found = self._problem.best(self._pieces, self._checked(biomass))
        return [array.reshape(np.shape(biomass)) for array in found]


def _iterate(problem: _Problem, values: Array) -> Policy | None:
    nodes, catch = problem.grid.nodes, None
    for iteration in range(1, _ITERATIONS + 1):
        pieces = problem.grid.fit(values)
        better, worth = problem.best(pieces, nodes)
        if catch is not None:
            # Keeping a catch that the search cannot beat stops it cycling between near ties.
            kept = problem.worth(pieces, nodes, problem.unfished_next(nodes), catch)
            better, worth = np.where(kept > worth, catch, better), np.maximum(kept, worth)
        residual = float(np.abs(worth - values).max() / (np.abs(worth).max() or 1.0))
        if residual < _TOLERANCE:
            return Policy(problem, values, iteration, residual)
        catch, values = better, problem.evaluate(better, worth)
    return None


def _first_guess(problem: _Problem) -> Array:
    """A coarse solution, which leaves the full grid two or three steps to take."""
    grid = replace(problem.grid, points=problem.grid.points // 8)
    if grid.points >= 50:
        coarse = replace(problem, grid=grid)
        if policy := _iterate(coarse, _first_guess(coarse)):
            return grid.value(policy._pieces, problem.grid.nodes)
    return np.zeros(problem.grid.points)


def solve_policy(
    stock: Stock,
    profit: Profit,
    discount_rate: float,
    noise: Lognormal | None = None,
    *,
    upper: float | None = None,
    points: int = 1000,
    most_share: float = 1.0,
) -> Policy:
    """Solve ``V(X) = max_Y profit(X, Y) + E V(X') / (1 + discount_rate)``.

    ``noise`` multiplies recruitment after the catch is chosen. The catch is at most
    ``most_share`` of the biomass. ``V`` is interpolated on ``points`` levels up to ``upper``,
    which by default lies well above the unfished biomass. Iteration stops when the Bellman
    residual is below 1e-9 of the largest value, and raises ``ConvergenceError`` otherwise.
    """
    require_positive(discount_rate=discount_rate, most_share=most_share)
    if stock.delay:
        raise InputError("With delayed recruitment, this year's biomass is not the whole state.")
    if points < 10:
        raise InputError(f"points is {points}. It must be at least 10.")
    if profit.has_fixed_cost:
        raise InputError(
            "A cost that is paid without fishing has no bound as the stock falls to zero, "
            "which a year's catch can cause. Make the cost avoidable."
        )
    noise = noise or Lognormal(0.0)
    upper = upper or 2 * stock.unfished_biomass * float(np.exp(3 * noise.sigma))
    require_positive(upper=upper)
    grid = Grid(upper, points)
    discount, shocks = 1 / (1 + discount_rate), noise.quadrature(_SHOCK_NODES)
    problem = _Problem(stock, profit, discount, *shocks, grid, most_share)
    # A cubic can overshoot at a jump in value, and then the iteration need not settle.
    for trial in (problem, replace(problem, grid=Grid(upper, 4 * points, cubic=False))):
        if policy := _iterate(trial, _first_guess(trial)):
            return policy
    raise ConvergenceError(f"Policy iteration did not converge in {_ITERATIONS} steps.")
