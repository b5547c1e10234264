"""Data kept as rows, for attributes that describe the levels of a table."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from svgct.data.options import Data, Reading
from svgct.data.read import open_source
from svgct.data.sources.containers import Columns, from_records
from svgct.data.sources.source import Source
from svgct.data.table import Table
from svgct.data.words.names import label, matches, missing_spellings, own_name, require_distinct
from svgct.errors import SvgctError, listing, warn
from svgct.formatting import plural

_DEFAULT = Reading()
_SHOWN = 3


@dataclass(frozen=True)
class Records:
    """Columns of equal length, as labels. A missing value is the empty string."""

    columns: dict[str, list[str]]


def read_records(data: Data, reading: Reading = _DEFAULT) -> Records:
    """The rows of a file, frame, dict of columns or list of dicts, in order and with repeats."""
    source = _source(data, reading)
    if not source.head:
        raise SvgctError("the data has no records: give at least one row under the header")
    names = [
        own_name(name) or (f"Column {i + 1}" if i else "Row")
        for i, name in enumerate(source.columns)
    ]
    require_distinct("column", names)
    absent = missing_spellings(reading)
    return Records(
        {
            name: ["" if text in absent else text for text in map(label, values)]
            for name, values in zip(names, source.values(), strict=True)
        }
    )


def read_attributes(
    data: Data, variable: str, rows: Sequence[str], reading: Reading = _DEFAULT
) -> dict[str, list[str]]:
    """Every column but the key, aligned with `rows`, the levels of `variable`.

    The key is the column named like `variable`, or else the first. A row without a record has
    the empty string throughout.
    """
    columns = dict(read_records(data, reading).columns)
    names = list(columns)
    key = names[(matches(variable, names) or [0])[0]]
    keys = columns.pop(key)
    if not columns:
        raise SvgctError(f"the attributes have only the column {key!r}: add one per attribute")
    places = _places(key, keys, columns, frozenset(rows))
    if not places:
        raise SvgctError(
            f"no level of {variable!r} (such as {listing(rows[:_SHOWN])}) is in the attributes' "
            f"column {key!r} ({listing(keys[:_SHOWN])}): put the levels in a column named "
            f"{variable!r}"
        )
    if lacking := [row for row in rows if row not in places]:
        warn(
            "missing-attributes",
            "the attributes have no record for {levels} of {variable!r} (such as {names}), so "
            "their values count as missing",
            levels=plural(len(lacking), "level"),
            variable=variable,
            names=listing(lacking[:_SHOWN]),
        )
    found = list(map(places.get, rows))
    return {
        name: ["" if place is None else values[place] for place in found]
        for name, values in columns.items()
    }


def _places(
    key: str, keys: Sequence[str], columns: Mapping[str, Sequence[str]], wanted: frozenset[str]
) -> dict[str, int]:
    """The first record of each wanted level. Later ones must agree with it."""
    places: dict[str, int] = {}
    for place, level in enumerate(keys):
        if level not in wanted or (first := places.setdefault(level, place)) == place:
            continue
        for name, values in columns.items():
            if values[first] != values[place]:
                raise SvgctError(
                    f"the attributes give {key} {level!r} both {values[first]!r} and "
                    f"{values[place]!r} as its {name!r}: keep one record per level"
                )
    return places


def _source(data: Any, reading: Reading) -> Source:
    if isinstance(data, Mapping) and data:
        values = data.values()
        if all(isinstance(value, Mapping) for value in values):
            return from_records([{"": key, **record} for key, record in data.items()])
        if not any(isinstance(v, Iterable) and not isinstance(v, str) for v in values):
            return Columns([("", list(data)), ("value", list(values))])
    elif hasattr(data, "to_frame"):
        # A series keeps its index, which holds the keys, only as a frame.
        data = data.to_frame()
    opened = open_source(data, replace(reading, count=False, form="cases"))
    if isinstance(opened, Table):
        raise SvgctError(
            "a table of counts has no records: pass a path, a data frame, a dict of columns or "
            "a list of dicts"
        )
    return opened[0]
