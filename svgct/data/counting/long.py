"""Counting cases, and adding up a long table or a survey's weights."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from svgct.data.cells import Cells
from svgct.data.counting.design import with_design
from svgct.data.counting.overflow import Overflow
from svgct.data.counting.sums import Sums
from svgct.data.forms import Long
from svgct.data.options import Reading
from svgct.data.sources.source import Row, Source
from svgct.data.words.names import fold, label, spelled
from svgct.data.words.roles import is_total
from svgct.errors import decide, listing, warn
from svgct.formatting import plural

_MOST_SEARCHED = 500


class RowCounts:
    """The rows, weights and squared weights of each tuple of raw values, as the batches go by."""

    def __init__(self, source: Source, shape: Long, reading: Reading) -> None:
        self._source, self._shape = source, shape
        self._weighted = shape.weight is not None
        self._amount = shape.weight if self._weighted else shape.count
        self._sums = Sums(source, reading, squares=self._weighted)
        self.kind = "weight" if self._weighted else "count"

    @property
    def blanks(self) -> int:
        """The rows that were left out for having no count or weight."""
        return self._sums.blanks.total()

    def read(self, columns: Sequence[int], after_batch: Callable[[Counter[Row]], object]) -> None:
        """`after_batch` is shown the rows that have not been taken."""
        sums, amount = self._sums, self._amount
        if amount is None:
            for groups in self._source.groups(columns):
                sums.rows.update(groups)
                after_batch(sums.rows)
            return
        counted = False
        for groups in self._source.sums(columns, amount, squares=self._weighted):
            try:
                sums.add((key[:-1], amount, key[-1], rows) for key, rows in groups.items())
            finally:
                # An overflow above a bad count is the earlier fault.
                counted = counted or bool(sums.rows)
                after_batch(sums.rows)
        sums.settle()
        if sums.blanks and counted:
            warn(
                "missing-counts",
                "left out {rows} with a missing {kind} ({spellings} in {name!r}): {remedy}",
                rows=plural(self.blanks, "row"),
                kind=self.kind,
                spellings=spelled(sums.blanks),
                name=self._shape.names[amount],
                remedy="give each one" if self._weighted else "write 0 if none was seen",
            )

    def take(self) -> tuple[Counter[Row], Mapping[Row, float], Mapping[Row, float]]:
        """What has been counted since the last call."""
        if self._amount is not None:
            return self._sums.take()
        rows, self._sums.rows = self._sums.rows, Counter()
        return rows, rows, rows


def gather_long(
    source: Source, shape: Long, columns: Sequence[int], reading: Reading, overflow: Overflow
) -> Cells:
    """The cells of these columns. Stops as soon as the table is sure to pass its limit."""
    columns, counts = [*columns, *shape.design], RowCounts(source, shape, reading)
    counts.read(columns, overflow.check)
    rows, weights, squares = counts.take()
    names = [shape.names[column] for column in columns]
    if weights is rows and reading.totals == "drop" and not reading.shapes:
        _warn_of_total_row(names, rows)
    cells = Cells(
        names,
        list(map(source.declared, columns)),
        weights,
        rows,
        ordered=source.ordered and shape.count is not None,
        left_out={f"missing {counts.kind}": counts.blanks} if counts.blanks else {},
    )
    if shape.survey is None or not weights:
        return cells
    return with_design(cells, squares, reading, len(shape.items) + 1)


def _warn_of_total_row(names: Sequence[str], cases: Counter[Row]) -> None:
    """A spreadsheet's closing row counts or adds up the cases, and shares no level with them."""
    if len(cases) > _MOST_SEARCHED or cases.total() < max(10, 2 * len(cases)):
        return
    columns: list[Counter[str]] = [Counter() for _ in names]
    for key, rows in cases.items():
        for column, value in zip(columns, key, strict=True):
            column[label(value)] += rows

    def sums_up(level: str, column: Counter[str]) -> bool:
        if not level.isdecimal():
            return is_total(level) and fold(level) != "all"
        numbers = {
            float(text): n for text, n in column.items() if text.isdecimal() and text != level
        }
        summed = sum(value * n for value, n in numbers.items())
        answered = column.total() - column[""] - 1
        return float(level) in (summed, answered) and float(level) > 2 * max(numbers, default=0)

    for key in (key for key, rows in cases.items() if rows == 1):
        pairs = list(zip(map(label, key), columns, strict=True))
        if all(column[level] == 1 and sums_up(level, column) for level, column in pairs):
            decide(
                "possible-total",
                "counted the row with {names}, but it may be a row of totals",
                "no other row has its values, which count or add up theirs",
                '`drop={drop}` leaves it out, and `totals="keep"` confirms it',
                names=listing(map(label, key)),
                drop={names[0]: [pairs[0][0]]},
            )
