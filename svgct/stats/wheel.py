"""The associations of the Contingency Wheel++ (Alsallakh, Aigner, Miksch and Gröller, 2012).

Work goes a column at a time, so that a million rows need little memory beyond the result.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from svgct.data import Table
from svgct.errors import SvgctError, unknown
from svgct.formatting import amount, fixed, plain
from svgct.stats.loglinear import Floats, ratio
from svgct.stats.report import Report, columns
from svgct.stats.square import require_two_way

Measure: TypeAlias = Literal["adjusted", "adjusted-scaled", "raw", "raw-scaled"]

MOST_BINS = 1000
_CHUNK = 65_536
_LISTED_PAIRS = 5


class Similarity(NamedTuple):
    a: str
    b: str
    value: float


@dataclass(frozen=True, repr=False, eq=False)
class WheelStats(Report):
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
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    n: float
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
    _counts: NDArray[Any]

    def is_active(self, column: int) -> NDArray[np.bool_]:
        """For each row, whether it is active in the column at this position."""
        return self.counted(column) & (self.associations[:, column] >= self.threshold)

    def counted(self, column: int) -> NDArray[np.bool_]:
        """For each row, whether it counts in this column; none does in an empty one."""
        return self.shown & bool(self.column_totals[column])

    def _lines(self) -> Iterator[str]:
        rows, across = self.variables
        yield f"{rows} × {across} ({len(self.rows):,} × {len(self.columns)}), N = {amount(self.n)}"
        yield f"Measure: {self.measure} (cte = {fixed(self.cte, 3)}), in {self.bins} bins"
        yield (
            f"{self.shown.sum():,} rows have a total of {plain(self.support)} or more; "
            f"they are active where r ≥ {plain(self.threshold)}."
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
    """
    require_two_way(table, "the wheel")
    if measure not in get_args(Measure):
        raise unknown("measure", measure, get_args(Measure))
    if not -1 <= threshold <= 1:
        raise SvgctError(f"threshold cannot be {threshold:g}: use an association from −1 to 1")
    if bins is not None and not 1 <= bins <= MOST_BINS:
        raise SvgctError(f"bins cannot be {bins}: use 1 to {MOST_BINS:,}")
    counts, (rows, names) = table.counts, table.levels
    row_totals, column_totals = counts.sum(1, dtype=np.float64), counts.sum(0, dtype=np.float64)
    r, cte = _associations(counts, row_totals, column_totals, measure)
    shown = (row_totals >= support) & (row_totals > 0)
    used = column_totals > 0
    low = 0 if positive else -1
    bins = bins or min(_scott_bins(r, shown, used, 1 - low), most_bins)
    # Dividing last makes edges such as 0 and 0.3 exact.
    edges = (low * bins + (1 - low) * np.arange(bins + 1)) / bins
    active, histograms = {}, {}
    for column, name in enumerate(names):
        values = r[:, column][shown & used[column]]
        active[name] = int((values >= threshold).sum())
        histograms[name] = np.histogram(values, edges)[0].tolist()
    sizes = np.array(list(active.values()))
    similarity = ratio(shared_association(r, shown, threshold), sizes[:, None] + sizes)
    return WheelStats(
        variables=table.variables,
        rows=rows,
        columns=names,
        n=table.total,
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
        _counts=counts,
    )


def shared_association(r: Floats, rows: NDArray[np.bool_], threshold: float) -> Floats:
    """For each pair of columns, Σ r·r over those of `rows` that are active in both."""
    sums = np.zeros((r.shape[1],) * 2)
    for start in range(0, len(r), _CHUNK):
        part = r[start : start + _CHUNK][rows[start : start + _CHUNK]]
        part *= part >= threshold
        sums += part.T @ part
    return sums


def _associations(
    counts: NDArray[Any], row_totals: Floats, column_totals: Floats, measure: Measure
) -> tuple[Floats, float]:
    total = column_totals.sum()
    elsewhere = np.maximum(1 - row_totals / total, 0)
    r = np.empty(counts.shape, order="F")
    cte = 0.0
    for column, share in enumerate(column_totals / total):
        expected = row_totals * share
        excess = counts[:, column] - expected
        # Scaling would blow rounding errors up into associations.
        excess[np.abs(excess) <= 1e-12 * expected] = 0
        spread = np.sqrt(expected * elsewhere * max(1 - share, 0))
        size = np.log1p(ratio(np.abs(excess), spread))
        cte = max(cte, float(size.max()))
        if measure == "adjusted":
            r[:, column] = np.sign(excess) * size
        elif measure == "adjusted-scaled":
            most = np.where(excess > 0, row_totals - expected, expected)
            r[:, column] = np.sign(excess) * ratio(size, np.log1p(ratio(most, spread)))
        else:
            r[:, column] = ratio(excess, row_totals - expected * (measure == "raw-scaled"))
    if measure == "adjusted" and cte:
        r /= cte
    return np.clip(r, -1, 1, out=r), cte


def _scott_bins(r: Floats, shown: NDArray[np.bool_], used: NDArray[np.bool_], span: float) -> int:
    if not shown.any():
        return 1
    parts = (r[:, column][shown] for column in np.flatnonzero(used))
    mean, square = np.mean([(part.mean(), (part * part).mean()) for part in parts], axis=0)
    width = 3.49 * math.sqrt(max(square - mean**2, 0)) * shown.sum() ** (-1 / 3)
    # Without any spread the rule has no answer, and narrow bins show that all lie at one value.
    return math.ceil(span / width) if width > 1e-9 else 41
