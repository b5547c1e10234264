"""Cross tables under several rows of headings, as Excel, SPSS, R and pandas lay them out."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product, zip_longest
from math import isclose
from typing import TypeAlias

from svgct.data.cleanup import is_total
from svgct.data.memory import Columns
from svgct.data.names import default_variables, label
from svgct.data.numerals import readings
from svgct.data.options import Reading
from svgct.data.source import Source
from svgct.errors import SvgctError, warn

MOST_ROWS = 2000
PIVOT_VALUE = re.compile(r"(count|sum) of .+", re.IGNORECASE)
_MOST_TITLES = 12
_Grid: TypeAlias = Sequence[Sequence[str]]
_Key: TypeAlias = tuple[str, ...]


@dataclass(frozen=True)
class _Parts:
    """The variables of rows and then of columns, the rows of headings, and the body."""

    maker: str
    names: Sequence[str]
    headings: _Grid
    stubs: _Grid
    counts: _Grid


class _Unfolded(Columns):
    """One row per cell of a cross table."""

    decimal = None

    def declared(self, column: int) -> Sequence[object] | None:
        return list(dict.fromkeys(self.values()[column]))

    def place(self, column: int, value: object) -> str:
        row = self.values()[column].index(value)
        return "the cell " + " / ".join(repr(levels[row]) for levels in self.values()[:-1])


def text_grids(lines: Sequence[str], separator: str | None) -> Iterator[_Grid]:
    """The ways in which lines might be cut into cells."""
    sample = "".join(lines)
    for mark in separator if separator and len(separator) == 1 else "\t;|,":
        if mark in sample:
            try:
                yield list(csv.reader(lines, delimiter=mark, skipinitialspace=True, strict=True))
            except (csv.Error, ValueError):
                continue
    if sample.startswith("  "):
        lines = [line.rstrip() for line in lines]
        ink = "".join("x" if "".join(c).strip() else " " for c in zip_longest(*lines, fillvalue=""))
        spans = [slice(*found.span()) for found in re.finditer("x+", ink)]
        yield [[line[span].strip().strip('"') for span in spans] for line in lines]


def unfold(
    grid: Sequence[Sequence[object]],
    reading: Reading,
    details: Mapping[str, str],
    repair: Callable[[str], str] = str,
) -> tuple[Source, Reading] | None:
    """The long form of a cross table with stacked headings, or None for any other grid."""
    if reading.form == "cases" or reading.count is not None or len(grid) > MOST_ROWS:
        return None
    filled = [cells for row in grid if any(cells := [label(cell) for cell in row])]
    columns = [column for column in zip_longest(*filled, fillvalue="") if any(column)]
    rows = list(zip(*columns, strict=True))
    starts = product(range(min(_MOST_TITLES, len(rows) - 2)), (_pivot, _spss, _indexed))
    parts = next(filter(None, (layout(rows[start:]) for start, layout in starts)), None)
    if parts is None:
        return None
    stubs, headings = _keys(parts.stubs), _keys(list(zip(*parts.headings, strict=True)))
    cells = [
        (stub + heading, count or "0")
        for stub, counts in zip(stubs, parts.counts, strict=True)
        for heading, count in zip(headings, counts, strict=True)
        if any(counts)
    ]
    inner = [(key, count) for key, count in cells if "Total" not in key]
    if not inner:
        return None
    _check_totals([cell for cell in cells if "Total" in cell[0]], inner)
    defaults = default_variables(len(parts.names))
    names = [repair(name) or default for name, default in zip(parts.names, defaults, strict=True)]
    count = "count" + "s" * any(name.casefold() == "count" for name in names)
    values = zip(*(map(repair, (*key, n)) for key, n in inner), strict=True)
    source = _Unfolded(zip([*names, count], values, strict=True))
    source.details = {**details, "layout": parts.maker}
    return source, replace(reading, form="long", count=count)


def _pivot(rows: _Grid) -> _Parts | None:
    """`Count of id` in the corner, beside the names of the columns' variables."""
    named = [i for i, cell in enumerate(rows[0]) if cell][1:]
    last = next((i for i, row in enumerate(rows) if i and row[0]), None)
    if not PIVOT_VALUE.fullmatch(rows[0][0]) or not named or last is None or all(rows[0]):
        return None
    depth = named[0]
    across = [rows[0][i] for i in named] if len(named) == last else [""] * last
    names = [*rows[last][:depth], *across]
    names = ["" if name in ("Row Labels", "Column Labels") else name for name in names]
    rows = [["\0" if cell == "(blank)" else cell for cell in row] for row in rows]
    return _cut("pivot table", names, rows[1 : last + 1], rows[last + 1 :], depth, depth)


def _spss(rows: _Grid) -> _Parts | None:
    """A variable's name over its levels, and the other's name to the left of its own."""
    top, levels, *body = rows
    depth = next(i for i, cell in enumerate(top) if cell)
    if depth not in (2, 3) or any(levels[:depth]) or not all(levels[depth:-1]):
        return None
    if any(top[depth + 1 : -1]) or not is_total(top[-1]) or levels[-1] or not body[0][0]:
        return None
    body = body[: next((i + 1 for i, row in enumerate(body) if is_total(row[0])), len(body))]
    if depth == 3:
        if body[0][2] != "Count":
            raise SvgctError(
                f"the cross table has layers or holds {body[0][2]!r}: export one layer of counts"
            )
        body = [row for row in body if row[2] == "Count"]
    names = [body[0][0], top[depth]]
    body = [[row[0] if is_total(row[0]) else row[1], *row[1:]] for row in body]
    return _cut("SPSS cross table", names, [[*levels[:-1], top[-1]]], body, 1, depth)


def _indexed(rows: _Grid) -> _Parts | None:
    """Rows of headings, and then a row with nothing but the names of the rows' variables."""
    last = next((i for i, row in enumerate(rows[:6]) if i and row[0] and not any(row[-2:])), None)
    if last is None or last + 1 == len(rows):
        return None
    headings, body = rows[:last], rows[last + 1 :]
    down = [cell for cell in rows[last] if cell]
    depth = len(down)
    if not all(rows[last][:depth]):
        return None
    if not any(row[depth] for row in body) and all(r[depth] and not r[0] for r in headings):
        names = [*down, *(row[depth] for row in headings)]
        return _cut("flat table", names, headings, body, depth, depth + 1)
    outer, inner = headings[0][depth:], [cell for cell in headings[-1][depth:] if cell]
    nested = (
        last > 1 and len(set(inner)) < len(inner) and len(set(filter(None, outer))) < len(outer)
    )
    if not nested or not outer[0] or any(sum(map(bool, row[:depth])) > 1 for row in headings):
        return None
    # Headings of numbers are as likely the first rows of a plain table.
    if all(map(readings, inner)) and any(readings(row[0]) for row in headings):
        return None
    names = [*down, *("".join(row[:depth]) for row in headings)]
    return _cut("nested columns", names, headings, body, depth, depth)


def _cut(
    maker: str, names: Sequence[str], headings: _Grid, body: _Grid, depth: int, start: int
) -> _Parts | None:
    counts = [row[start:] for row in body]
    numeric = [bool(readings(cell.rstrip("%"))) for row in counts for cell in row if cell]
    if 2 * sum(numeric) <= len(numeric):
        return None
    stubs = [row[:depth] for row in body]
    return _Parts(maker, names, [row[start:] for row in headings], stubs, counts)


def _keys(labels: _Grid) -> list[_Key]:
    """Whole tuples of levels, where an outer one is written only when it changes.

    A level that is summed over becomes "Total".
    """
    keys: list[_Key] = []
    for cells in labels:
        first = next((i for i, cell in enumerate(cells) if cell), len(cells) - 1)
        key = [*(keys[-1][:first] if keys else cells[:first]), *cells[first:]]
        for i, level in enumerate(key):
            if any(key[i + 1 :]):
                continue
            if is_total(level):
                key[i:] = ["Total"] * (len(key) - i)
            elif level.endswith(" Total") and i + 1 < len(key):
                key[i:] = [level.removesuffix(" Total"), *["Total"] * (len(key) - i - 1)]
        keys.append(tuple("" if level in ("\0", "(blank)") else level for level in key))
    return keys


def _check_totals(totals: Sequence[tuple[_Key, str]], inner: Sequence[tuple[_Key, str]]) -> None:
    """Totals are left out only if, under one decimal mark, they all add up."""
    if not totals or not all(readings(count) for _, count in inner):
        return
    wrong = []
    for mark in ".,":
        sums: dict[_Key, float] = {}
        for key, count in inner:
            for margin in product(*((level, "Total") for level in key)):
                sums[margin] = sums.get(margin, 0) + readings(count).get(mark, 0)
        wrong = [
            key
            for key, count in totals
            if not isclose(sums.get(key, 0), readings(count).get(mark, -1), rel_tol=1e-6)
        ]
        if not wrong:
            warn("left out the totals, which equal the sums of the other levels")
            return
    raise SvgctError(
        f"the total at {' / '.join(wrong[0])!r} is not the sum of its cells: remove the totals, "
        "and give each variable of nested rows its own column (a pivot table's tabular form)"
    )
