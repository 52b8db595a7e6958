"""The optimal feedback rule in continuous time, from the Hamilton-Jacobi-Bellman equation."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_banded

from fishecon.models._economics import Profit, StockCost
from fishecon.models._growth import Growth
from fishecon.support._errors import ConvergenceError, InputError
from fishecon.support._numerics import (
    Array,
    Curve,
    Real,
    falling_root,
    find_roots,
    require_non_negative,
    require_positive,
)

_TOLERANCE = 1e-12  # on the residual, as a change in value relative to the largest value
_TIE = 1e-9
_ITERATIONS = 400
_COARSEST = 150
_FASTEST = 100  # the default cap on catch at a constant price, in multiples of the largest growth


@dataclass(frozen=True)
class FeedbackPolicy:
    """The solution at each of the ``nodes``. Catch, growth and profit are rates per year."""

    nodes: Array
    catches: Array
    values: Array
    drifts: Array
    profits: Array
    iterations: int
    residual: float

    def catch(self, biomass: Real) -> Array:
        """The optimal catch. It jumps, and does not ramp, where the fishery opens."""
        is_open = self._at(biomass, (self.catches > 0).astype(float))
        between = self._at(biomass, self.catches) / np.maximum(is_open, 0.5)
        return np.where(is_open >= 0.5, between, 0.0)

    def value(self, biomass: Real) -> Array:
        """The expected present value of profit."""
        return self._at(biomass, self.values)

    def shadow_price(self, biomass: Real) -> Array:
        """What one more tonne in the water is worth."""
        return self._at(biomass, np.gradient(self.values, self.nodes))

    @property
    def moratorium(self) -> float:
        """The biomass above which the fishery is always open."""
        return self._last(self.catches <= 0)

    @property
    def zero_profit_biomass(self) -> float:
        """The biomass above which the optimal catch always makes a profit."""
        return self._last(self.profits <= 0)

    @property
    def steady_state(self) -> float:
        """The largest biomass that is not expected to fall."""
        return self._last(self.drifts >= 0)

    def _last(self, holds: Array) -> float:
        last = np.flatnonzero(holds).max(initial=0)
        return float(self.nodes[last : last + 2].mean() if last else self.nodes[0])

    def _at(self, biomass: Real, series: Array) -> Array:
        require_non_negative(biomass=biomass)
        if np.min(biomass) < self.nodes[0] or np.max(biomass) > self.nodes[-1]:
            raise InputError(
                f"The policy holds for a biomass from {self.nodes[0]:,.0f} to "
                f"{self.nodes[-1]:,.0f}, and nowhere else."
            )
        return np.asarray(np.interp(biomass, self.nodes, series))


def _solve_on(
    nodes: Array,
    catch: Array,
    growth: Array,
    variance: Array,
    most: Array,
    profit: Profit,
    discount_rate: float,
) -> FeedbackPolicy:
    """Policy iteration from ``catch``, on the upwind scheme, which is monotone."""
    gaps = np.diff(nodes)
    ahead, behind = np.append(gaps, np.inf), np.append(np.inf, gaps)  # no way off the grid
    spread = variance / (ahead + behind)
    hold = np.clip(growth, 0.0, most)

    def wanted(shadow_price: Array) -> Array:
        if profit.demand.slope and isinstance(profit.cost, StockCost | None):  # a linear margin
            return np.clip(
                (profit.demand.intercept - shadow_price) / (2 * profit.demand.slope), 0, most
            )
        return falling_root(lambda catch: profit.marginal(nodes, catch) - shadow_price, most)

    catch, values = np.minimum(catch, most), np.zeros(len(nodes))
    rise = fall = values
    for iteration in range(_ITERATIONS):
        catch[0] = min(catch[0], hold[0])
        flow, drift = profit(nodes, catch), growth - catch
        up, down = (spread + np.maximum(drift, 0)) / ahead, (spread - np.minimum(drift, 0)) / behind
        diagonal = discount_rate + up + down
        error = flow + up * rise - down * fall - discount_rate * values
        residual = float(np.max(np.abs(error) / diagonal) / (np.abs(values).max() or 1.0))
        if residual < _TOLERANCE and iteration:
            return FeedbackPolicy(nodes, catch, values, drift, flow, iteration, residual)
        bands = np.array([np.roll(-up, 1), diagonal, np.roll(-down, -1)])
        values = values + solve_banded((1, 1), bands, error)
        rise, fall = np.diff(values, append=values[-1]), np.diff(values, prepend=values[0])
        forward, backward = rise / ahead, fall / behind
        # No catch, the best catch that lets the stock grow, and the best that does not.
        growing, falling = np.minimum(wanted(forward), hold), np.maximum(wanted(backward), hold)
        falling[0] = hold[0]
        options = np.array([0 * hold, growing, falling])
        drifts = growth - options
        gains = profit(nodes, options) + drifts * np.where(drifts > 0, forward, backward)
        # Open and closed can tie at the moratorium, and rounding must not decide between them.
        gains[0] += np.where(catch > 0, -_TIE, _TIE) * np.abs(flow[1:]).max()
        catch = np.choose(gains.argmax(axis=0), options)
    raise ConvergenceError(
        f"The HJB iteration did not converge in {_ITERATIONS} steps (residual {residual:.1e})."
    )


def solve_hjb(
    growth: Growth,
    profit: Profit,
    discount_rate: float,
    diffusion: Curve | None = None,
    *,
    upper: float | None = None,
    points: int = 64_000,
    most_catch: float | None = None,
) -> FeedbackPolicy:
    """Solve ``delta V = max_h [profit(x, h) + V' (growth(x) - h)] + diffusion(x)² V'' / 2``.

    The error falls in proportion to ``points``, which lie between zero and ``upper`` (by default
    15 times the carrying capacity). A stock that reaches zero stays there. At a constant price
    the optimum fishes as fast as it can, so ``most_catch`` caps the rate; the default is 100
    times the largest growth. Raises ``ConvergenceError`` unless the residual falls below 1e-12.
    """
    require_positive(discount_rate=discount_rate)
    if points < 10:
        raise InputError(f"points is {points}. It must be at least 10.")
    with np.errstate(over="ignore", invalid="ignore"):
        roots = find_roots(growth, np.geomspace(1e-12, 1e18, 6001))
    if not (roots or upper):
        raise InputError("This growth function has no carrying capacity. Give `upper`.")
    upper = upper or 15 * roots[-1]
    scale = roots[-1] / 2 if roots else upper / 30
    lower = 0.0
    if profit.has_fixed_cost:
        if diffusion is not None and np.any(diffusion(np.linspace(0, upper, 100))):
            raise InputError(
                "A standing cost with noise is ill posed. Noise can carry the stock towards zero, "
                "where a cost that is paid without fishing has no bound, so the answer would "
                "depend on where the grid ends. Make the cost avoidable, or remove the noise."
            )
        # Below the critical biomass the stock dies out, and the standing cost is infinite.
        lower = roots[-2] if len(roots) > 1 else 1e-4 * scale
    require_positive(**{"upper, less the lowest biomass": upper - lower})

    sizes = [points]
    while sizes[0] > 2 * _COARSEST:  # the opening threshold moves about a node in each step
        sizes.insert(0, sizes[0] // 3)
    policy = None
    for size in sizes:
        nodes = lower + scale * np.sinh(np.linspace(0, np.arcsinh((upper - lower) / scale), size))
        nodes[-1] = upper
        natural = np.where(nodes > 0, growth(nodes), 0.0)
        demand = profit.demand
        cap = demand.intercept / (2 * demand.slope) if demand.slope else _FASTEST * natural.max()
        most = np.where(nodes > 0, np.minimum(most_catch or cap, profit.most_catch(nodes)), 0.0)
        variance = diffusion(nodes) ** 2 if diffusion else np.zeros(size)
        guess = policy.catch(nodes) if policy else np.zeros(size)
        policy = _solve_on(nodes, guess, natural, variance, most, profit, discount_rate)
    assert policy is not None
    return policy
