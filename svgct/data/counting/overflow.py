"""Refusing a table while its source is still being read, once it is certain to be too large."""

from collections.abc import Collection, Mapping, Sequence
from itertools import islice
from typing import Any

from svgct.data.limit import Limit
from svgct.data.options import Reading
from svgct.data.sources.source import Row
from svgct.data.words.names import label, meant, missing_spellings
from svgct.data.words.roles import is_total

# Checks fall at multiples of this many combinations, however the source cuts its batches. Smaller
# tables are read to the end, and refused with their exact size.
_STEP = 50_000


class Overflow:
    """Keeps count of the levels that are sure to reach the table."""

    def __init__(
        self, names: Sequence[str], reading: Reading, limit: Limit | None, changing: Collection[str]
    ) -> None:
        """The levels of the variables in `changing` are yet to be merged or left out."""
        self._names, self._limit = names, limit
        self._absent = missing_spellings(reading)
        self._drops = reading.missing == "drop"
        top = reading.top
        trimmed = top if isinstance(top, Mapping) else () if top is None else names
        covered = {axis for name in (*trimmed, *changing) for axis in meant(name, names)}
        self._levels: dict[int, set[str]] = {
            axis: set() for axis in range(len(names)) if axis not in covered
        }
        self._checked = 0

    def check(self, cells: dict[Row, Any]) -> None:
        """Look at the combinations that were added since the last call."""
        waiting = len(cells) - self._checked
        if self._limit is None or not self._levels or waiting < _STEP:
            return
        new = list(islice(reversed(cells), waiting))[::-1]
        for start in range(0, waiting - _STEP + 1, _STEP):
            self._add(new[start : start + _STEP])
            self._checked += _STEP
            sizes = {axis: len(levels) for axis, levels in self._levels.items()}
            self._limit.check_sizes(self._names, sizes, partial=True)

    def _add(self, keys: Sequence[Row]) -> None:
        columns = [list(map(label, column)) for column in zip(*keys, strict=True)]
        texts = set().union(*columns)
        doubtful = set(filter(is_total, texts)) | (self._absent if self._drops else set())
        kept = list(filter(doubtful.isdisjoint, zip(*columns, strict=True)))
        for axis, levels in self._levels.items():
            levels.update(key[axis] for key in kept)
            levels -= self._absent
