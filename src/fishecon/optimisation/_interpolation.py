"""Local cubic interpolation on a grid that is dense near zero, where value functions bend most."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from fishecon.support._numerics import TINY, Array

# Rows: the cubic's coefficients, from its values at -1, 0, 1 and 2.
_CUBIC = np.linalg.inv(np.vander([-1, 0, 1, 2], increasing=True))
_LINEAR = np.array([[0, 1, 0, 0], [0, -1, 1, 0], [0, 0, 0, 0], [0, 0, 0, 0]])


@dataclass(frozen=True)
class Grid:
    """``points`` nodes from zero to ``upper``, evenly spaced in the square root.

    Beyond ``upper`` a function continues as a straight line in that root. Linear interpolation
    is less accurate than ``cubic``, but never overshoots.
    """

    upper: float
    points: int
    cubic: bool = True

    @property
    def nodes(self) -> Array:
        return self.upper * np.linspace(0, 1, self.points) ** 2

    def _locate(self, x: Array) -> tuple[Array, Array]:
        position = np.sqrt(x / self.upper) * (self.points - 1)
        cell = np.minimum(position, self.points - 2).astype(np.intp)
        return cell, position - cell

    def _stencil(self, cell: Array) -> Array:
        return np.clip(cell[..., None] + np.arange(-1, 3), 0, self.points - 1)

    def _is_cubic(self, cell: Array) -> Array:
        return self.cubic & (cell > 0) & (cell < self.points - 2)

    def fit(self, values: Array) -> Array:
        """The polynomial of each cell, for ``value`` and ``slope``."""
        cell = np.arange(self.points - 1)
        near = values[self._stencil(cell)].T
        return np.where(self._is_cubic(cell), _CUBIC @ near, _LINEAR @ near)

    def value(self, pieces: Array, x: Array) -> Array:
        cell, t = self._locate(x)
        a, b, c, d = pieces.take(cell, axis=1)
        return a + t * (b + t * (c + t * d))

    def slope(self, pieces: Array, x: Array) -> Array:
        cell, t = self._locate(x)
        b, c, d = pieces[1:].take(cell, axis=1)
        stretch = (self.points - 1) ** 2 / (2 * self.upper * (cell + t + TINY))
        return (b + t * (2 * c + 3 * t * d)) * stretch

    def expectation(self, x: Array, probabilities: Array) -> csr_array:
        """The matrix that averages a function over each column of ``x``, from its node values."""
        cell, t = self._locate(x.T)
        powers = np.stack([np.ones_like(t), t, t * t, t * t * t], axis=-1)
        weights = np.where(self._is_cubic(cell)[..., None], powers @ _CUBIC, powers @ _LINEAR)
        weights *= probabilities[:, None]
        starts = np.arange(len(cell) + 1) * weights[0].size
        entries = weights.ravel(), self._stencil(cell).ravel(), starts
        return csr_array(entries, shape=(len(cell), self.points))
