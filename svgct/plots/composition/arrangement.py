"""Which rows and columns of a page each figure takes."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from numbers import Real
from typing import NamedTuple

from svgct.errors import bad_value, refusal
from svgct.scene import MM

_NARROWEST = 55 * MM


class Slot(NamedTuple):
    rows: range
    columns: range


class Arrangement(NamedTuple):
    """A slot for each figure, and the relative sizes of the columns and, if given, of the rows."""

    slots: Sequence[Slot]
    widths: Sequence[float]
    heights: Sequence[float] | None
    rows: int


def arrangement_of(
    count: int,
    width: float,
    layout: str | None,
    columns: int | None,
    widths: Sequence[float] | None,
    heights: Sequence[float] | None,
) -> Arrangement:
    if columns is not None and not (isinstance(columns, int) and columns >= 1):
        raise bad_value("columns", columns, "use a whole number from 1")
    if layout is not None and columns is not None:
        raise refusal("bad-option", "`layout` sets the columns itself: leave out `columns=`")
    if layout is None:
        usual = len(widths) if isinstance(widths, Sequence) else 2 if width >= 2 * _NARROWEST else 1
        columns = columns or max(min(count, usual), 1)
        places = (divmod(index, columns) for index in range(count))
        slots = [Slot(range(i, i + 1), range(j, j + 1)) for i, j in places]
        rows = math.ceil(count / columns)
    else:
        slots, rows, columns = _read(layout, count)
    across = _sizes("widths", widths, columns, "column") or [1.0] * columns
    return Arrangement(slots, across, _sizes("heights", heights, rows, "row"), rows)


def _read(layout: str, count: int) -> tuple[list[Slot], int, int]:
    """The slots of a layout in the order of their letters, and its numbers of rows and columns."""
    if not isinstance(layout, str) or not re.fullmatch(r"[A-Za-z.;\s]+", layout):
        raise bad_value("layout", layout, 'write rows of letters, such as "AAB;CCB"')
    rows = [row for row in re.split(r"[;\n]", re.sub(r"[^\S\n]", "", layout.upper())) if row]
    if len(set(map(len, rows))) != 1:
        raise bad_value("layout", layout, "give all rows one length, with a dot for an empty cell")
    letters = sorted(set("".join(rows)) - {"."})
    if len(letters) != count:
        raise bad_value("layout", layout, f"use one letter for each figure, {count} in all")
    slots = []
    for letter in letters:
        cells = [(i, j) for i, row in enumerate(rows) for j, x in enumerate(row) if x == letter]
        slot = Slot(*(range(min(own), max(own) + 1) for own in zip(*cells, strict=True)))
        if len(cells) != len(slot.rows) * len(slot.columns):
            raise bad_value("layout", layout, f"make the cells of {letter} a rectangle")
        slots.append(slot)
    return slots, len(rows), len(rows[0])


def _sizes(option: str, sizes: object, count: int, noun: str) -> list[float] | None:
    if sizes is None:
        return None
    listed = list(sizes) if isinstance(sizes, Iterable) else []
    if len(listed) != count or not all(
        isinstance(x, Real) and 0 < float(x) < math.inf for x in listed
    ):
        raise bad_value(option, sizes, f"give a positive number for each {noun}, {count} in all")
    return list(map(float, listed))


def edges(sizes: Sequence[float], length: float, gutter: float) -> list[float]:
    """Where each column or row starts, and where a further one would."""
    unit = (length - gutter * (len(sizes) - 1)) / sum(sizes)
    return list(accumulate((unit * size + gutter for size in sizes), initial=0.0))
