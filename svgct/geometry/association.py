"""The bars of an association plot."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from svgct.errors import SvgctError
from svgct.stats.arrays import Floats, ratio

# As shares of the mean column or row: the space between two, and the least that one is given.
_GAP, _NARROWEST, _LOWEST = 0.14, 0.45, 0.2


@dataclass(frozen=True, eq=False)
class AssociationBars:
    """Bars in the unit square, y down.

    Attributes:
        boxes: Left, top, right and bottom of each cell's bar, along a last axis.
        baselines: The y of each row. Bars above it hold more than expected.
        rows: The top and bottom of the band kept for each row.
        columns: The left and right of the band kept for each column.
        unit_height: The height of a Pearson residual of 1.
    """

    boxes: Floats
    baselines: Floats
    rows: Floats
    columns: Floats
    unit_height: float


def association_bars(observed: ArrayLike, expected: ArrayLike) -> AssociationBars:
    """Bars of width ∝ √e and height ∝ (o − e) / √e, so of area ∝ o − e.

    The arrays are rows × columns, or panels × rows × columns for one grid and one scale.
    """
    o, e = np.asarray(observed, dtype=np.float64), np.asarray(expected, dtype=np.float64)
    if o.shape != e.shape or o.ndim not in (2, 3):
        raise SvgctError("observed and expected are not two-way tables alike: give one shape")
    if not (np.isfinite([o, e]).all() and np.all([o >= 0, e >= 0]) and e.any()):
        raise SvgctError("the counts are negative, missing or all zero: give counts of 0 or more")
    return bars_of_areas(o - e, np.sqrt(e))


def bars_of_areas(areas: Floats, widths: Floats) -> AssociationBars:
    """Bars of these signed areas and widths, in arrays as for `association_bars`."""
    # Scaling would blow rounding errors up into bars.
    residuals = ratio(np.where(np.abs(areas) < 1e-12 * widths**2, 0, areas), widths)

    widest = widths.reshape(-1, areas.shape[-1]).max(0)
    slots = np.maximum(widest, _NARROWEST * widest.mean()) + _GAP * widest.mean()
    columns = _bands(slots)

    by_row = np.moveaxis(residuals, -2, 0).reshape(areas.shape[-2], -1)
    reach = np.maximum([by_row.max(1), -by_row.min(1)], 0)
    mean = reach.sum(0).mean() or 4.0
    above, below = np.maximum(reach, _LOWEST * mean) + _GAP * mean / 2
    rows, unit = _bands(above + below), 1 / (above + below).sum()
    baselines = rows[:, 0] + above * unit

    middles, halves = columns.mean(1), widths / slots.sum() / 2
    tops = baselines[:, None] - np.maximum(residuals, 0) * unit
    boxes = [middles - halves, tops, middles + halves, tops + np.abs(residuals) * unit]
    return AssociationBars(np.stack(boxes, -1), baselines, rows, columns, float(unit))


def _bands(sizes: Floats) -> Floats:
    ends = np.cumsum(sizes)
    bands: Floats = np.stack([ends - sizes, ends], -1) / ends[-1]
    return bands
