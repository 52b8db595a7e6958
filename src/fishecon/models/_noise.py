"""Multiplicative shocks."""

from dataclasses import dataclass

import numpy as np

from fishecon.support._numerics import Array, require_non_negative


@dataclass(frozen=True)
class Lognormal:
    """A shock with mean one, whose logarithm has standard deviation ``sigma``."""

    sigma: float

    def __post_init__(self) -> None:
        require_non_negative(sigma=self.sigma)

    def draw(self, rng: np.random.Generator, size: tuple[int, ...]) -> Array:
        """Independent draws."""
        return self._from_normal(rng.standard_normal(size))

    def quadrature(self, nodes: int) -> tuple[Array, Array]:
        """Values and their probabilities, evenly spaced in the logarithm.

        That beats Gauss-Hermite on a function with a kink, as where a fishery closes.
        """
        points = np.linspace(-6, 6, nodes) if self.sigma else np.zeros(1)
        weights = np.exp(-(points**2) / 2)
        return self._from_normal(points), weights / weights.sum()

    def _from_normal(self, normal: Array) -> Array:
        return np.exp(self.sigma * normal - self.sigma**2 / 2)
