"""The herring stock, assembled from the library's models."""

from collections.abc import Callable, Iterable

from fishecon._numerics import Array, Real
from fishecon.io._config import Herring
from fishecon.models._growth import Gompertz, Growth, Logistic, Power
from fishecon.models._stock import Stock

FORMS: dict[str, Callable[..., Growth]] = {
    "logistic": Logistic,
    "gompertz": Gompertz,
    "power": Power,  # the paper calls it exponential
    "plausible_logistic": Logistic,
}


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
