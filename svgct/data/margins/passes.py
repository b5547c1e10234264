"""Going through a source's cases, with their weights, for a `Ledger`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np

from svgct.data.counting.numerals import CountReader, readings
from svgct.data.levels.names import label, missing_spellings, spelled
from svgct.data.margins.ledger import Amounts, Axes, Batch, Ledger
from svgct.data.options import Reading
from svgct.data.recognition.forms import Long
from svgct.data.shaping.narrowing import FILTERED, Narrowed
from svgct.data.shaping.settings import Settings
from svgct.data.sources.source import Pooled, Row, Source
from svgct.errors import warn
from svgct.formatting import plural


class Weights:
    """Survey weights, read by both decimal marks until it shows which one the source has."""

    def __init__(self, source: Source, column: int, reading: Reading) -> None:
        self._column, self._name = column, source.columns[column]
        self._reader, self._absent = (
            CountReader(source, reading.decimal),
            missing_spellings(reading),
        )
        self._first_undecided: object = None
        self._whole = self._undecided = 0
        self.blanks: Counter[str] = Counter()

    def amounts(self, values: Sequence[object], rows: Amounts, *, first: bool) -> Amounts:
        """Rows, and weights and their squares by either mark. A blank weight gives NaN.

        Only the `first` pass over the rows adds to the tallies of blank and doubtful weights.
        """
        known = {value: self._read(value) for value in dict.fromkeys(values)}
        point, point_squared, comma, comma_squared = np.array([known[x] for x in values]).T
        if first:
            for index in np.flatnonzero(np.isnan(point)).tolist():
                self.blanks[label(values[index])] += int(rows[index])
            self._whole += int(rows[point == comma].sum())
            self._undecided += int(rows[abs(point - comma) > 0].sum())
        return rows * np.array([np.ones(len(rows)), point, point_squared, comma, comma_squared])

    def settle(self) -> list[int]:
        """Which of the amounts are the rows, the weights and their squares."""
        if self.blanks:
            warn(
                f"left out {plural(self.blanks.total(), 'row')} with a missing weight "
                f"({spelled(self.blanks)} in {self._name!r}): give each one"
            )
        if (value := self._first_undecided) is None:
            return [0, 1, 2]
        number = self._reader.settle(self._column, value, self._whole, self._undecided)
        return [0, 1, 2] if number == readings(value)["."] else [0, 3, 4]

    def _read(self, value: object) -> tuple[float, ...]:
        if isinstance(value, Pooled):
            self._reader.learn(self._column, value)
            return (float(value.mean), value.square) * 2
        if label(value) in self._absent:
            return (np.nan,) * 4
        if (number := self._reader.read(self._column, value)) is not None:
            return (number, number * number) * 2
        self._first_undecided = self._first_undecided or value
        point, comma = readings(value)["."], readings(value)[","]
        return point, point * point, comma, comma * comma


class Cases:
    """The rows that `where` keeps, as batches."""

    def __init__(self, source: Source, shape: Long, settings: Settings, reading: Reading) -> None:
        self.source, self.shape, self.settings = source, shape, settings
        self._reading = reading
        self.positions = {name: i for i, name in enumerate(shape.names)}
        self.weights = None if shape.weight is None else Weights(source, shape.weight, reading)
        # The rows of each stratum and cluster, whether they are kept or not.
        self.units: Counter[Row] = Counter()

    def batches(self, ledger: Ledger, *, complete: bool) -> Iterator[Batch]:
        """One pass over all the variables, unless an engine can group a few at a time."""
        if hasattr(self.source, "frame"):
            from svgct.data.margins.lazy import lazy_batches

            return lazy_batches(self, ledger, complete=complete)
        axes = range(len(self.shape.variables))
        return self.grouped(self.source, axes, ledger.margins(axes))

    def grouped(
        self, source: Source, axes: Sequence[int], margins: Sequence[Axes], fate: int | None = None
    ) -> Iterator[Batch]:
        """The groups of some axes. `fate` is a column of the source that has each row's."""
        shape, decimal = self.shape, self._reading.decimal or source.decimal
        rows = Narrowed(source, self.settings, self.positions, decimal, shape.survey)
        own = [*(shape.variables[axis] for axis in axes), *([] if fate is None else [fate])]
        read = [*own, *shape.design]
        weight, units = shape.weight, slice(len(own), len(read))
        for groups in (
            rows.groups(read) if weight is None else rows.sums(read, weight, squares=True)
        ):
            if shape.survey is not None and self.settings.where:
                # A cluster counts even where none of its cases do.
                outside = {key for key in groups if any(each is FILTERED for each in key)}
                for key in outside if () in margins else ():
                    self.units[key[units]] += groups[key]
                groups = {key: size for key, size in groups.items() if key not in outside}
            if not groups:
                continue
            columns = list(zip(*groups, strict=True))
            amounts = np.fromiter(groups.values(), np.float64)[None]
            if self.weights:
                amounts = self.weights.amounts(columns[-1], amounts[0], first=() in margins)
                if not (filled := ~np.isnan(amounts[1])).all():
                    columns = [tuple(compress(each, filled.tolist())) for each in columns]
                    amounts = amounts[:, filled]
                    if not filled.any():
                        continue
            found = list(zip(*columns[units], strict=True)) or [()] * amounts.shape[1]
            if () in margins:
                for unit, size in zip(found, amounts[0].tolist(), strict=True):
                    self.units[unit] += int(size)
            fates = () if fate is None else columns[len(axes)]
            yield Batch(axes, columns[: len(axes)], found, amounts, margins, fates)
