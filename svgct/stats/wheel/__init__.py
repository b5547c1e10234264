"""The associations of the Contingency Wheel++ (Alsallakh, Aigner, Miksch and Gröller, 2012).

Work goes a piece at a time, so that a million rows need little memory beyond the result.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.errors import refusal, unknown
from svgct.formatting import amount, fixed, plain
from svgct.stats.arrays import Floats, ratio
from svgct.stats.checks import require_two_way
from svgct.stats.inference.results import Tested
from svgct.stats.report import Tidy, columns, tidy_cells
from svgct.stats.wheel.measures import Measure, associations

MOST_BINS = 1000
_CHUNK = 4096
_LISTED_PAIRS = 5


class Similarity(NamedTuple):
    """How far the columns named `a` and `b` attract the same rows."""

    a: str
    b: str
    value: float


@dataclass(frozen=True, repr=False, eq=False)
class WheelStats(Tested):
    """How each row of a long table is associated with each column.

    Attributes:
        associations: r for every cell, from −1 to 1; 0 in an empty row or column.
        shown: For each row, whether its total reaches `support`.
        cte: The table's largest ln(1 + |z|), by which the adjusted measure is scaled.
        edges: The edges of the bins. Only the last bin is closed above.
        active: By column, the number of shown rows with r at or above `threshold`.
        histograms: By column, the number of shown rows in each bin.
        similarity: The matrix of similarities between columns; `similarities` lists its pairs.
    """

    variables: tuple[str, ...]
    levels: tuple[tuple[str, ...], ...]
    n: float
    observed: NDArray[np.int64 | np.float64]
    row_totals: Floats
    column_totals: Floats
    measure: Measure
    threshold: float
    support: float
    associations: Floats
    shown: NDArray[np.bool_]
    cte: float
    bins: int
    edges: Floats
    active: dict[str, int]
    histograms: dict[str, list[int]]
    similarity: Floats
    similarities: tuple[Similarity, ...]

    @property
    def rows(self) -> tuple[str, ...]:
        """The names of the rows: the first variable's levels."""
        return self.levels[0]

    @property
    def columns(self) -> tuple[str, ...]:
        """The names of the columns: the second variable's levels."""
        return self.levels[1]

    @property
    def threshold_residual(self) -> float | None:
        """The adjusted residual at which r reaches the threshold.

        None for other measures, where it differs from cell to cell, without any association, and
        where the counts are not those of separate cases.
        """
        if self.measure != "adjusted" or not self.cte or self.descriptive:
            return None
        return math.copysign(math.expm1(abs(self.threshold) * self.cte), self.threshold)

    def is_active(self, column: int) -> NDArray[np.bool_]:
        """For each row, whether it is active in the column at this position."""
        return self.counted(column) & (self.associations[:, column] >= self.threshold)

    def counted(self, column: int) -> NDArray[np.bool_]:
        """For each row, whether it counts in this column; none does in an empty one."""
        return self.shown & bool(self.column_totals[column])

    def _tidy(self) -> Tidy:
        active = np.transpose([self.is_active(column) for column in range(len(self.columns))])
        return tidy_cells(
            self.variables,
            self.levels,
            observed=self.observed,
            association=self.associations,
            active=active,
        )

    def _lines(self) -> Iterator[str]:
        rows, across = self.variables
        yield f"{rows} × {across} ({len(self.rows):,} × {len(self.columns)}), N = {amount(self.n)}"
        yield f"Measure: {self.measure} (cte = {fixed(self.cte, 3)}), in {self.bins} bins"
        z = self.threshold_residual
        residual = "" if z is None else f", an adjusted residual of {fixed(z)}"
        yield (
            f"{self.shown.sum():,} rows have a total of {plain(self.support)} or more; "
            f"they are active where r ≥ {plain(self.threshold)}{residual}."
        )
        totals = zip(self.active.items(), self.column_totals, strict=True)
        body = [[name, amount(total), amount(active)] for (name, active), total in totals]
        yield from ("", *columns([[across, "total", "active rows"], *body]))
        best = sorted(self.similarities, key=lambda pair: -pair.value)[:_LISTED_PAIRS]
        if pairs := [[a, b, fixed(value, 4)] for a, b, value in best if value > 0]:
            yield from ("", *columns([["most alike", "", "similarity"], *pairs], left=2))


def wheel_statistics(
    table: Table,
    *,
    measure: Measure = "adjusted",
    threshold: float = 0.3,
    support: float = 1,
    bins: int | None = None,
    positive: bool = False,
    most_bins: int = MOST_BINS,
) -> WheelStats:
    """Associate the rows of a two-way table with its columns.

    Args:
        table: Many rows by a few columns.
        measure: "adjusted" is the logarithm of the adjusted residual, scaled by the table's
            largest; "raw" is (f − e) over the row's total. The scaled forms divide by the most
            that the cell could reach.
        threshold: The least association of an active row.
        support: The least total of a row that is shown.
        bins: The number of bins. By default Scott's rule gives it, up to `most_bins`.
        positive: Bin the associations from 0 to 1, not from −1.
        most_bins: The most bins that Scott's rule may give.
    """
    require_two_way(table, "the wheel")
    if measure not in get_args(Measure):
        raise unknown("measure", measure, get_args(Measure))
    if not -1 <= threshold <= 1:
        raise refusal(
            "bad-option",
            "`threshold` cannot be {threshold:g}: use an association from −1 to 1",
            threshold=threshold,
        )
    if not support >= 0:
        raise refusal(
            "bad-option",
            "`support` cannot be {support:g}: use a row total of 0 or more",
            support=support,
        )
    if bins is not None and bins not in range(1, MOST_BINS + 1):
        raise refusal(
            "bad-option",
            "`bins` cannot be {bins}: use a whole number, 1 to {most_bins:,}",
            bins=bins,
            most_bins=MOST_BINS,
        )
    counts, names, traits = table.counts, table.levels[1], traits_of(table)
    row_totals, column_totals = (
        np.einsum(axis, counts).astype(float) for axis in ("ij->i", "ij->j")
    )
    # The logarithm would make r depend on the scale of a survey's weights.
    scale = table.respondents / table.total if traits.sample and traits.sample.design else 1.0
    r, cte = associations(counts, row_totals, column_totals, measure, scale)
    shown = (row_totals >= support) & (row_totals > 0)
    used = column_totals > 0
    low = 0 if positive else -1
    bins = int(bins) if bins else min(_scott_bins(r, shown, used, 1 - low), most_bins)
    # Dividing last makes edges such as 0 and 0.3 exact.
    edges = (low * bins + (1 - low) * np.arange(bins + 1)) / bins
    active, histograms = {}, {}
    for column, name in enumerate(names):
        values = _among(r[:, column], shown & used[column])
        active[name] = int(np.count_nonzero(values >= threshold))
        histograms[name] = np.histogram(values, edges)[0].tolist()
    sizes = np.array(list(active.values()))
    similarity = ratio(shared_association(r, shown, threshold), sizes[:, None] + sizes)
    return WheelStats(
        variables=table.variables,
        levels=table.levels,
        n=table.respondents,
        descriptive=bool(table.weighted or traits.sample or traits.doubtful),
        observed=counts,
        row_totals=row_totals,
        column_totals=column_totals,
        measure=measure,
        threshold=threshold,
        support=support,
        associations=r,
        shown=shown,
        cte=cte,
        bins=bins,
        edges=edges,
        active=active,
        histograms=histograms,
        similarity=similarity,
        similarities=tuple(
            Similarity(names[a], names[b], float(similarity[a, b]))
            for a, b in combinations(range(len(names)), 2)
        ),
    )


def shared_association(r: Floats, rows: NDArray[np.bool_], threshold: float) -> Floats:
    """For each pair of columns, Σ r·r over those of `rows` that are active in both."""
    sums = np.zeros((r.shape[1],) * 2)
    for start in range(0, len(r), _CHUNK):
        part = r[start : start + _CHUNK]
        part = part * ((part >= threshold) & rows[start : start + _CHUNK, None])
        sums += part.T @ part
    return sums


def _scott_bins(r: Floats, shown: NDArray[np.bool_], used: NDArray[np.bool_], span: float) -> int:
    rows = int(shown.sum())
    if not rows:
        return 1
    # Empty columns hold zeros, which add nothing to the sums.
    parts = (_among(column, shown) for column in r.T)
    sums = np.sum([(part.sum(), np.einsum("i,i", part, part)) for part in parts], axis=0)
    mean, square = sums / (rows * used.sum())
    width = 3.49 * math.sqrt(max(square - mean**2, 0)) * rows ** (-1 / 3)
    # Without any spread the rule has no answer, and narrow bins show that all lie at one value.
    return math.ceil(span / width) if width > 1e-9 else 41


def _among(values: Floats, rows: NDArray[np.bool_]) -> Floats:
    return values if rows.all() else values[rows]
