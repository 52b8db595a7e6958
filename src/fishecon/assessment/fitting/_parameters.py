"""The place of each parameter in a model's vector ``theta``.

Each compiled kernel restates these, as numba's cache would not notice a change here.
"""

RATE, CAPACITY, EXPONENT, DEPLETION, SIGMA, RHO, USUAL_FISHING, SIGMA_FISHING, SERIES = range(9)
