"""The tiles of a sieve diagram and their rulings."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from svgct.errors import SvgctError
from svgct.stats.arrays import Floats, ratio

_GAP, _ALL_GAPS = 0.018, 0.2


@dataclass(frozen=True, eq=False)
class SieveTiles:
    """Tiles in the unit square, y down.

    Attributes:
        boxes: Left, top, right and bottom of each cell's tile, along a last axis.
        rows: The top and bottom of each row.
        columns: The left and right of each column.
        squares: How many squares of equal area each tile is ruled into.
        strips: In how many level strips those squares lie.
    """

    boxes: Floats
    rows: Floats
    columns: Floats
    squares: NDArray[np.int64]
    strips: NDArray[np.int64]

    def rulings(self, row: int, column: int) -> Iterator[tuple[float, float, float, float]]:
        """The lines inside a tile, each as x and y of its start and of its end.

        Where the squares do not fill a grid, the upper strips hold one more than the lower.
        """
        left, top, right, bottom = self.boxes[row, column].tolist()
        squares, strips = int(self.squares[row, column]), int(self.strips[row, column])
        if squares < 2:
            return
        fewer, fuller = divmod(squares, strips)
        start = top
        for count, across in ((fuller, fewer + 1), (strips - fuller, fewer)):
            step = (bottom - top) * across / squares
            end = start + count * step
            for index in range(start == top, count):
                yield left, start + index * step, right, start + index * step
            for index in range(1, across if count else 0):
                x = left + (right - left) * index / across
                yield x, start, x, end
            start = end

    def finest(self, width: float, height: float) -> float:
        """The least distance between rulings when the unit square has this size."""
        sizes = (self.boxes[..., 2:] - self.boxes[..., :2]) * (width, height)
        most, least = -(-self.squares // self.strips), self.squares // self.strips
        across = ratio(sizes[..., 0], most)[most > 1]
        down = ratio(sizes[..., 1] * least, self.squares)[self.strips > 1]
        return float(np.concatenate([across, down]).min(initial=np.inf))


def sieve_tiles(
    counts: ArrayLike, *, unit: float = 1.0, aspect: float = 1.0, side: float = 1.0
) -> SieveTiles:
    """Tiles with area ∝ the counts expected under independence, ruled by the observed counts.

    A square stands for `unit` observations, and is nearly square when the whole is drawn `aspect`
    times as high as wide. The tiles reach from 0 to `side` each way.
    """
    observed = np.asarray(counts, dtype=np.float64)
    if observed.ndim != 2:
        raise SvgctError(f"the counts have {observed.ndim} dimensions: give a two-way table")
    if not (np.isfinite(observed).all() and (observed >= 0).all() and observed.any()):
        raise SvgctError("the counts are negative, missing or all zero: give counts of 0 or more")
    if not (unit > 0 and aspect > 0 and side > 0):
        raise SvgctError("unit, aspect and side are sizes: give numbers above 0")
    rows = side * _bands(observed.sum(1), _GAP / aspect)
    columns = side * _bands(observed.sum(0), _GAP)
    edges = np.broadcast_arrays(columns[:, 0], rows[:, :1], columns[:, 1], rows[:, 1:])
    squares = np.floor(observed / unit + 0.5).astype(np.int64)
    shapes = ratio(aspect * np.diff(rows), np.diff(columns).T)
    strips = np.sqrt(squares * shapes).round().clip(1, np.maximum(squares, 1)).astype(np.int64)
    return SieveTiles(np.stack(edges, -1), rows, columns, squares, strips)


def _bands(totals: Floats, gap: float) -> Floats:
    gaps = len(totals) - 1
    gap = min(gap, _ALL_GAPS / max(gaps, 1))
    sizes = totals / totals.sum() * (1 - gap * gaps)
    starts = np.cumsum(sizes + gap) - sizes - gap
    return np.stack([starts, starts + sizes], -1)
