"""The uniform numbers that MATLAB 5 gives after it starts.

It is Marsaglia's subtract-with-borrow generator, with each fraction masked by a shift register
(Moler, *Numerical Computing with MATLAB*, chapter 9). It is here to replay old papers only.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from fishecon.support._numerics import Array

_WORDS, _BITS, _SEED = 32, 53, 2**31


def _shift_register() -> Iterator[int]:
    state = _SEED
    while True:
        yield state
        state ^= (state << 13) % 2**32
        state ^= state >> 17
        state ^= (state << 5) % 2**32


def matlab_uniforms(count: int) -> Array:
    """The first ``count`` draws."""
    bits = (state >> 19 & 1 for state in islice(_shift_register(), 1, None))
    words = [int("".join(map(str, islice(bits, _BITS))), 2) for _ in range(_WORDS)]
    register, borrow, draws = _shift_register(), 0, np.empty(count)
    low = next(register)
    for n in range(count):
        word = words[(n + 20) % _WORDS] - words[(n + 5) % _WORDS] - borrow
        borrow = int(word < 0)
        word = words[n % _WORDS] = word % 2**_BITS
        high = next(register)
        mask, low, zeros = (high % 2**20) << 32 | low, high, _BITS - word.bit_length()
        draws[n] = ((word << zeros) ^ mask) / 2 ** (_BITS + zeros)
    return draws
