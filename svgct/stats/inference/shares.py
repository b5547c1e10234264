"""Intervals for shares."""

import numpy as np
from numpy.typing import ArrayLike

from svgct.stats.arrays import Floats


def wilson_limits(shares: ArrayLike, sizes: ArrayLike, z: float) -> tuple[Floats, Floats]:
    share, pull = np.asarray(shares, np.float64), z * z / np.asarray(sizes, np.float64)
    centre, half = share + pull / 2, np.sqrt(pull * (share * (1 - share) + pull / 4))
    low, high = ((centre + side * half) / (1 + pull) for side in (-1, 1))
    return np.where(share > 0, low, 0.0), np.where(share < 1, high, 1.0)
