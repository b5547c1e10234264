"""The CC plot's fit: an angle per cell, so that cosines match the correlations between cells.

After Hong and Oh, "Correlation plot for a contingency table" (2021).
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from threadpoolctl import threadpool_limits

from svgct.data.table import Table
from svgct.errors import SvgctError, listing, refusal, warn
from svgct.formatting import amount, fixed
from svgct.stats.arrays import Floats
from svgct.stats.cc.angles import Target, refine, search
from svgct.stats.inference.results import Tested
from svgct.stats.report import Tidy, columns, tidy_cells

# Hong and Oh's readable 3×3 examples have errors of 0.23 to 0.30. Independence, which asks for
# right angles that a circle cannot give, has 0.5 at 3×3 and nears 0.71 in larger tables.
_LARGEST_READABLE_RMSE = 0.4
# Memory grows with the square of the number of cells, and time faster still.
_MOST_CELLS = 900


@dataclass(frozen=True, repr=False, eq=False)
class CCFit(Tested):
    """The angles of a CC plot of an I×J table, and how well they fit.

    `angles` are degrees in [0, 360), with the first placed cell at 0. Cells of an empty level
    belong to no pair: `placed` is false for them and their angle is 0. `objective` sums
    (cosine − correlation)² over the `pairs` ordered pairs, `rmse` is the root of its mean, and
    the angles are `interpretable` when that is at most 0.4.

    `correlations[i, j, k, l]` is that of cells (i, j) and (k, l), or 0 where they are no pair.
    `correlation_matrix` has a row for each (i, k) with i ≠ k and a column for each (j, l) with
    j ≠ l, both in dictionary order.
    """

    variables: tuple[str, ...]
    levels: tuple[tuple[str, ...], ...]
    n: float
    observed: NDArray[np.int64 | np.float64]
    angles: Floats
    placed: NDArray[np.bool_]
    objective: float
    rmse: float
    pairs: int
    correlations: Floats
    correlation_matrix: Floats
    interpretable: bool

    def _tidy(self) -> Tidy:
        angles = np.where(self.placed, self.angles, np.nan)
        return tidy_cells(self.variables, self.levels, observed=self.observed, angle=angles)

    def _lines(self) -> Iterator[str]:
        down, across = self.variables
        yield f"CC plot of {down} × {across} (Hong and Oh, 2021), n = {amount(self.n)}"
        yield (
            f"Cosines match the correlations of {self.pairs:,} ordered pairs of cells with "
            f"RMSE = {fixed(self.rmse, 3)} (sum of squares {fixed(self.objective, 3)})."
        )
        if not self.interpretable:
            yield f"The fit is too poor to interpret the angles (RMSE > {_LARGEST_READABLE_RMSE})."
        yield ""
        yield f"Angles in degrees, {down} down and {across} across:"
        rows = [["", *self.levels[1]]]
        for level, angles, placed in zip(self.levels[0], self.angles, self.placed, strict=True):
            cells = zip(angles.round(1) % 360, placed, strict=True)
            rows.append([level, *(fixed(angle, 1) if shown else "–" for angle, shown in cells)])
        yield from columns(rows)
        if not self.placed.all():
            yield "Cells marked – belong to an empty level and have no angle."
        yield "Only angles between cells in different rows and different columns are fitted."


def fit_cc(table: Table, *, start: ArrayLike | None = None) -> CCFit:
    """Fit an angle to each cell of a two-way table, and warn if the fit is too poor to read.

    The search is seeded, so every run agrees. Of the two mirror images it returns the one whose
    first arrow off the horizontal, in reading order, points upward. `start`, an angle in degrees
    for each cell, replaces the search: it is refined to a minimum close by and not mirrored.
    """
    placed = _cells_in_use(table)
    correlations, paired = _correlations(table.counts)
    used = np.ix_(placed.ravel(), placed.ravel())
    target = Target(
        (int(placed.any(axis=1).sum()), int(placed.any(axis=0).sum())),
        correlations.reshape(placed.size, -1)[used],
        paired.reshape(placed.size, -1)[used],
    )
    # On these small matrices BLAS threads gain nothing, and on a busy machine they stall.
    with threadpool_limits(1, user_api="blas"):
        if start is not None:
            radians = refine(target, np.radians(_checked_start(start, placed.shape)[placed] % 360))
        elif target.shape == (2, 2):
            radians = _two_by_two(target.rho[0, 3])
        else:
            radians = _upward(search(target))
    angles = np.zeros(placed.shape)
    # Rounding first keeps an angle a hair under zero from becoming 360.
    angles[placed] = np.degrees(radians - radians[0]).round(6) % 360
    objective = target.objective(np.radians(angles[placed]))
    pairs = int(paired.sum())
    rmse = math.sqrt(objective / pairs)
    interpretable = rmse <= _LARGEST_READABLE_RMSE
    if not interpretable:
        warn(
            "poor-fit",
            "the CC plot of {repr} fits too poorly for its angles to be interpreted (RMSE "
            "{rmse}, above {largest_readable_rmse}), as happens near independence or with many "
            "levels: merge levels or use a shaded mosaic",
            repr=" × ".join(map(repr, table.variables)),
            rmse=fixed(rmse, 3),
            largest_readable_rmse=_LARGEST_READABLE_RMSE,
        )
    return CCFit(
        variables=table.variables,
        levels=table.levels,
        n=table.respondents,
        observed=table.counts,
        angles=angles,
        placed=placed,
        objective=objective,
        rmse=rmse,
        pairs=pairs,
        correlations=correlations,
        correlation_matrix=_as_matrix(correlations),
        interpretable=interpretable,
    )


def _cells_in_use(table: Table) -> NDArray[np.bool_]:
    """The cells whose row and column both hold cases. Exactly these have a partner."""
    if len(table.variables) != 2:
        found = f" ({listing(table.variables)})" if table.variables else ""
        raise SvgctError(
            f"a CC fit needs a two-way table, not a {len(table.variables)}-way one{found}: "
            "name two variables"
        )
    if table.counts.size > _MOST_CELLS:
        sizes = zip(table.variables, table.counts.shape, strict=True)
        raise SvgctError(
            f"{' × '.join(f'{name!r} ({size:,})' for name, size in sizes)} has more than the "
            f"{_MOST_CELLS} cells that a CC fit can take: merge levels or leave some out"
        )
    rows, across = table.counts.any(axis=1), table.counts.any(axis=0)
    for variable, in_use in zip(table.variables, (rows, across), strict=True):
        if np.sum(in_use) < 2:
            raise SvgctError(
                f"a CC fit needs at least two levels in use, but {variable!r} has "
                f"{np.sum(in_use)}: choose a variable with cases at two or more levels"
            )
    return np.outer(rows, across)


def _correlations(counts: ArrayLike) -> tuple[Floats, NDArray[np.bool_]]:
    """The phi coefficient of the 2×2 subtable that each two cells span, and where it exists."""
    n = np.asarray(counts, dtype=np.float64)
    n = n / n.max()
    a, b, c, d = n[:, :, None, None], n[:, None, None, :], n.T[None, :, :, None], n[None, None]
    scale = np.sqrt((a + b) * (c + d)) * np.sqrt((a + c) * (b + d))
    other_row, other_column = (~np.eye(size, dtype=bool) for size in n.shape)
    paired = (scale > 0) & other_row[:, None, :, None] & other_column[None, :, None, :]
    rho = np.divide(a * d - b * c, scale, out=np.zeros(scale.shape), where=paired)
    return rho.clip(-1, 1), paired


def _as_matrix(correlations: Floats) -> Floats:
    other_row, other_column = (~np.eye(size, dtype=bool) for size in correlations.shape[:2])
    return correlations.transpose(0, 2, 1, 3)[other_row][:, other_column]


def _two_by_two(rho: float) -> Floats:
    """The exact fit, with the off-diagonal cells either side of the first."""
    half = math.acos(-rho) / 2
    return np.array([0, half, -half, math.acos(rho)])


def _upward(radians: Floats) -> Floats:
    """The mirror image whose first arrow off the axis of the first cell is above that axis."""
    heights = np.sin(radians - radians[0])
    return -radians if heights[np.argmax(np.abs(heights) > 1e-3)] < 0 else radians


def _checked_start(start: ArrayLike, shape: tuple[int, ...]) -> Floats:
    remedy = f"give {shape[0]} rows of {shape[1]} angles in degrees, one for each cell"
    try:
        if np.iscomplexobj(start):
            raise TypeError
        angles = np.array(start, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise refusal(
            "bad-option",
            "`start=` must be numbers in rows of equal length: {remedy}",
            remedy=remedy,
        ) from None
    if angles.shape != shape:
        raise refusal(
            "bad-option",
            "`start=` has shape {shape}, not the table's {shape2}: {remedy}",
            shape=angles.shape,
            shape2=shape,
            remedy=remedy,
        )
    if not np.isfinite(angles).all():
        raise refusal(
            "bad-option", "`start=` holds a missing or infinite angle: {remedy}", remedy=remedy
        )
    return angles
