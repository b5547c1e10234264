"""Dots scattered in boxes."""

import numpy as np
from numpy.typing import NDArray

from svgct.stats.arrays import Floats


def allot(quotas: Floats) -> NDArray[np.intp]:
    """Whole numbers nearest to the quotas that keep their rounded sum, by largest remainders."""
    whole = np.floor(quotas).astype(np.intp).ravel()
    left = round(float(quotas.sum())) - int(whole.sum())
    whole[np.argsort(whole - quotas.ravel(), kind="stable")[:left]] += 1
    return whole.reshape(quotas.shape)


def scatter(boxes: Floats, owners: NDArray[np.intp], inset: float, seed: int) -> Floats:
    """A uniformly random point in `boxes[owner]` for each owner, `inset` clear of its edges."""
    low, high = boxes[owners, :2], boxes[owners, 2:]
    margin = np.minimum(inset, (high - low) / 2)
    shares = np.random.default_rng(seed).random((len(owners), 2))
    return np.asarray(low + margin + shares * (high - low - 2 * margin))
