"""Arrays of numbers, and division that gives no NaN."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]


def ratio(top: ArrayLike, bottom: ArrayLike) -> Floats:
    """top / bottom, and 0 where bottom is 0."""
    result = np.zeros(np.broadcast(top, bottom).shape)
    np.divide(top, bottom, out=result, where=np.not_equal(bottom, 0))
    return result
