"""The place of each parameter in a model's vector ``theta``.

Each compiled kernel restates these, as numba's cache would not notice a change here.
"""

RATE, CAPACITY, EXPONENT, DEPLETION, SIGMA, RHO, SERIES = range(7)
