"""The source records behind a cell, a row or a column of a wheel's table."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from svgct.data.records import Records
from svgct.data.words.names import MISSING, find, label, matches
from svgct.errors import SvgctError
from svgct.explorer.wheel.sheet import Field, Positions, Sheet
from svgct.stats.wheel import WheelStats

_OTHER = "Other"


class Stratum(NamedTuple):
    """A panel's place in one variable of `by`."""

    variable: str
    levels: Sequence[str]
    level: str


class Drill:
    """Finds records. Its fields keep their codes, which take a while for a million records."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self._fields = [Field(name, values) for name, values in records.columns.items()]

    def sheet(
        self,
        stats: WheelStats,
        options: Mapping[str, Any],
        panel: Sequence[Stratum],
        cell: Mapping[str, str | None],
    ) -> Sheet:
        """The records of a "row", a "column" or both, among all those that the table counts."""
        fields, (down, across) = self._fields, stats.variables
        merged = {old: new for new, olds in (options.get("merge") or {}).items() for old in olds}
        pooled = options.get("top") is not None
        if None in (found := (_named(fields, down), _named(fields, across))):
            # A wide table has no cases: its cells are all that there is to list.
            fields, merged, panel = _cells(stats), {}, ()
            found = fields[0], fields[1]
        kept = np.ones(len(fields[0].values), np.bool_)
        for name, levels, level in panel:
            if field := _named(fields, name):
                kept &= _levels(field, levels, {}, pooled=pooled) == levels.index(level)
        chosen = np.ones_like(kept)
        axes = ("row", stats.rows), ("column", stats.columns)
        for field, (axis, levels) in zip(filter(None, found), axes, strict=True):
            codes = _levels(field, levels, merged if axis == "column" else {}, pooled=pooled)
            kept &= codes >= 0
            if (wanted := cell.get(axis)) is not None:
                chosen &= codes == find(axis, wanted, levels)
        if not kept.any():
            raise SvgctError("no record matches this table: leave out the options that recode it")
        return Sheet(fields, np.flatnonzero(chosen & kept), np.flatnonzero(kept))


def _named(fields: Sequence[Field], name: str) -> Field | None:
    return next((fields[i] for i in matches(name, [field.name for field in fields])), None)


def _levels(
    field: Field, levels: Sequence[str], renamed: Mapping[str, str], *, pooled: bool
) -> Positions:
    """Each record's position among the levels, or −1 if the table leaves it out."""
    texts, codes = field.factors
    places = {level: place for place, level in enumerate(levels)}
    for old, new in renamed.items():
        places.update({texts[i]: places[label(new)] for i in matches(old, texts)})
    places[""] = places.get(MISSING, -1)
    rest = places.get(label(renamed.get(_OTHER, _OTHER)), -1) if pooled else -1
    return np.array([places.get(text, rest) for text in texts], np.intp)[codes]


def _cells(stats: WheelStats) -> list[Field]:
    rows, columns = np.nonzero(stats.observed)
    return [
        Field(stats.variables[0], [stats.rows[row] for row in rows.tolist()]),
        Field(stats.variables[1], [stats.columns[column] for column in columns.tolist()]),
        Field("count", stats.observed[rows, columns].astype(float)),
    ]
