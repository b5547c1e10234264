"""Folding the batches of the usual count into a `Ledger`."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import nullcontext

import numpy as np

from svgct.data.counting.long import RowCounts
from svgct.data.forms import Long
from svgct.data.margins.ledger import Axes, Batch
from svgct.data.options import Reading
from svgct.data.shaping.narrowing import Narrowed, is_filtered
from svgct.data.shaping.settings import Settings
from svgct.data.sources.source import Row, Source
from svgct.errors import quiet


class Cases:
    """The rows that `where` keeps."""

    def __init__(self, source: Source, shape: Long, settings: Settings, reading: Reading) -> None:
        self.source, self.shape, self.settings = source, shape, settings
        self._reading = reading
        self.positions = {name: i for i, name in enumerate(shape.names)}
        # The rows of each stratum and cluster, whether they are kept or not.
        self.units: Counter[Row] = Counter()
        self.blanks = 0

    def count(
        self,
        source: Source,
        axes: Sequence[int],
        margins: Sequence[Axes],
        add: Callable[[Batch], object],
        fate: int | None = None,
    ) -> None:
        """One pass over some axes. `fate` is a column of the source that has each row's."""
        shape, decimal = self.shape, self._reading.decimal or source.decimal
        narrowed = Narrowed(source, self.settings, self.positions, decimal, shape.survey)
        counts, first = RowCounts(narrowed, shape, self._reading), () in margins
        own = [*(shape.variables[axis] for axis in axes), *([] if fate is None else [fate])]

        def fold(_: object = None) -> None:
            amounts = counts.take()
            for key, rows in amounts[0].items() if first and shape.survey is not None else ():
                self.units[key[len(own) :]] += rows
            filters = shape.survey is not None and self.settings.where
            keys = [key for key in amounts[0] if not (filters and is_filtered(key))]
            if not keys:
                return
            columns = list(zip(*keys, strict=True))
            units = list(zip(*columns[len(own) :], strict=True)) or [()] * len(keys)
            sums = [np.fromiter(map(each.__getitem__, keys), np.float64) for each in amounts]
            fates = () if fate is None else columns[len(axes)]
            add(Batch(axes, columns[: len(axes)], units, np.array(sums), margins, fates))

        with nullcontext() if first else quiet():
            counts.read([*own, *shape.design], fold)
        fold()
        self.blanks = counts.blanks
