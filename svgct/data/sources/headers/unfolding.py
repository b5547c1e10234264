"""Cross tables under several rows of headings, unfolded into one row per cell."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import product, zip_longest
from math import isclose
from typing import TypeAlias

from svgct.data.options import Reading
from svgct.data.sources.containers import Columns
from svgct.data.sources.headers.stacked_headings import Grid, find_parts
from svgct.data.sources.source import Declared, Source
from svgct.data.words.names import default_variables, label
from svgct.data.words.numerals import readings
from svgct.data.words.roles import is_total
from svgct.errors import SvgctError, decide

MOST_ROWS = 2000
_Key: TypeAlias = tuple[str, ...]


class _Unfolded(Columns):
    """One row per cell of a cross table."""

    decimal = None
    parts: Mapping[str, int]

    def lines(self) -> Mapping[str, int]:
        return self.parts

    def declared(self, column: int) -> Declared | None:
        return Declared(list(dict.fromkeys(self.values()[column])), "layout")

    def place(self, column: int, value: object) -> str:
        row = next(
            (i for i, cell in enumerate(self.values()[column]) if str(value) in str(cell)), 0
        )
        return "the cell " + " / ".join(repr(levels[row]) for levels in self.values()[:-1])


def unfold(
    grid: Sequence[Sequence[object]],
    reading: Reading,
    details: Mapping[str, str],
    others: Mapping[str, int],
    repair: Callable[[str], str] = str,
) -> tuple[Source, Reading] | None:
    """The long form of a cross table with stacked headings, or None for any other grid.

    `others` counts the file's lines that are not in the grid.
    """
    stated = reading.count is not None or reading.header is not None
    if stated or reading.form in ("cases", "matrix") or len(grid) > MOST_ROWS:
        return None
    filled = [texts for row in grid if any(texts := [label(cell) for cell in row])]
    columns = [column for column in zip_longest(*filled, fillvalue="") if any(column)]
    rows = list(zip(*columns, strict=True))
    parts = find_parts(rows)
    if parts is None:
        return None
    stubs, headings = _keys(parts.stubs), _keys(list(zip(*parts.headings, strict=True))) or [()]
    cells = [
        (stub + heading, count or "0")
        for stub, counts in zip(stubs, parts.counts, strict=True)
        for heading, count in zip(headings, counts, strict=True)
        if any(counts)
    ]
    inner = [(key, n) for key, n in cells if "Total" not in key or reading.totals == "keep"]
    if not inner:
        return None
    if reading.totals == "drop":
        _check_totals([cell for cell in cells if "Total" in cell[0]], inner)
    decide(
        "stacked-headings",
        "read a {maker}",
        "its headings are stacked like one's",
        "`header=` reads plain rows under one line",
        maker=parts.maker,
        quiet=True,
    )
    defaults = default_variables(len(parts.names))
    names = [repair(name) or default for name, default in zip(parts.names, defaults, strict=True)]
    count = "count" + "s" * any(name.casefold() == "count" for name in names)
    values = zip(*(map(repair, (*key, n)) for key, n in inner), strict=True)
    source = _Unfolded(zip([*names, count], values, strict=True))
    source.details = {**details, "layout": parts.maker}
    data = sum(
        any(counts) and "Total" not in stub
        for stub, counts in zip(stubs, parts.counts, strict=True)
    )
    roles = {"data": data, "heading or total": len(rows) - data, "blank": len(grid) - len(rows)}
    source.parts = Counter(roles) + Counter(others)
    return source, replace(reading, form="long", count=count)


def _keys(labels: Grid) -> list[_Key]:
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
        keys.append(tuple("" if level == "(blank)" else level for level in key))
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
            decide(
                "totals-left-out",
                "left out the totals",
                "they equal the sums of other levels",
                '`totals="keep"` keeps them',
            )
            return
    raise SvgctError(
        f"the total at {' / '.join(wrong[0])!r} is not the sum of its cells: remove the totals, "
        "and give each variable of nested rows its own column (a pivot table's tabular form)"
    )
