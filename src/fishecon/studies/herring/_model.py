"""The herring stock, assembled from the library's models."""

from collections.abc import Callable, Iterable

import numpy as np

from fishecon.models._dynamics import Stock
from fishecon.models._growth import Gompertz, Growth, Logistic, Power
from fishecon.simulation._futures import Futures
from fishecon.studies._config import Herring, HerringSimulation
from fishecon.support._numerics import Array, Real

FORMS: dict[str, Callable[..., Growth]] = {
    "logistic": Logistic,
    "gompertz": Gompertz,
    "power": Power,  # the paper calls it exponential
    "plausible_logistic": Logistic,
}
# scenario -> whether recruitment is random, and whether biomass is observed with error
SCENARIOS = {"recruitment": (True, False), "observation": (False, True), "both": (True, True)}


def herring_stock(model: str, parameters: Iterable[Real], settings: Herring) -> Stock:
    """Equation (1)."""
    return Stock.from_mortality(FORMS[model](*parameters), settings.mortality, settings.delay)


def predict(stock: Stock, biomass: Array, catch: Array) -> Array:
    """One-year predictions of ``biomass[delay + 1:]``.

    Catch exceeds spawning biomass in some years. Like the paper, this keeps the negative
    escapement that results.
    """
    lag = stock.delay
    return stock.expected(biomass[lag:-1], catch[lag:-1], biomass[: -lag - 1])


def noise_from(plan: HerringSimulation, luck: Array, sight: Array) -> tuple[Array, Array]:
    """The paper's recruitment shocks (0, 1 or 2) and observation errors, from uniform draws."""
    chance = plan.extreme_year_chance
    shocks = 1.0 + (luck > 1 - chance) - (luck < chance)
    return shocks, 1 + plan.observation_spread * (2 * sight - 1)


def draw_noise(
    plan: HerringSimulation, rng: np.random.Generator, size: tuple[int, int]
) -> tuple[Array, Array]:
    return noise_from(plan, rng.random(size), rng.random(size))


def herring_futures(
    settings: Herring, r: Real, capacity: Real, history: Array, rng: np.random.Generator, paths: int
) -> Futures:
    """The paper's model with both kinds of noise. A path's value is its mean catch."""
    years, ones = settings.search.years, np.ones(paths)
    shocks, errors = draw_noise(settings.simulation, rng, (years, paths))
    return Futures(
        history=np.outer(history[-settings.delay - 1 :], ones),
        rate=r * ones,
        capacity=capacity * ones,
        shape=None,
        limit=settings.safe_minimum * ones,
        shocks=shocks,
        errors=errors,
        weights=np.full(years, 1 / years),
        survival=1 - settings.mortality,
        catch_weight=1 - settings.mortality,
        carried=0.0,
    )
