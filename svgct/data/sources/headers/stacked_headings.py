"""Recognising the stacked headings of cross tables from Excel, SPSS, R and pandas."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from svgct.data.words.numerals import readings
from svgct.data.words.roles import (
    is_total,
    names_amount,
    names_count,
    names_percent,
    pivot_function,
)
from svgct.errors import SvgctError
from svgct.notices import Notice

_MOST_TITLES = 12
Grid: TypeAlias = Sequence[Sequence[str]]


class Parts(NamedTuple):
    """The variables of rows and then of columns, the rows of headings, and the body."""

    maker: str
    names: Sequence[str]
    headings: Grid
    stubs: Grid
    counts: Grid


def find_parts(rows: Grid) -> Parts | None:
    """The parts of a grid without blank rows and columns, if it has one of these layouts."""
    starts = product(range(min(_MOST_TITLES, len(rows) - 2)), (_pivot, _spss, _indexed))
    parts = next(filter(None, (layout(rows[start:]) for start, layout in starts)), None)
    return parts or _with_margins(rows) or _frequencies(rows)


def no_counts(heading: str) -> Notice:
    template = "the pivot table holds {heading!r} and not counts: summarise its values by count"
    return Notice("not-counts", template, {"heading": heading})


def _pivot(rows: Grid) -> Parts | None:
    """`Count of id` in the corner, beside the names of the columns' variables."""
    named = [i for i, cell in enumerate(rows[0]) if cell][1:]
    last = next((i for i, row in enumerate(rows) if i and row[0]), None)
    if not pivot_function(rows[0][0]) or not named or last is None or all(rows[0]):
        return None
    if pivot_function(rows[0][0]) == "other":
        raise SvgctError(no_counts(rows[0][0]))
    depth = named[0]
    across = [rows[0][i] for i in named] if len(named) == last else [""] * last
    names = [*rows[last][:depth], *across]
    names = ["" if name in ("Row Labels", "Column Labels") else name for name in names]
    return _cut("pivot table", names, rows[1 : last + 1], rows[last + 1 :], depth, depth)


def _spss(rows: Grid) -> Parts | None:
    """A variable's name over its levels, and the other's name to the left of its own."""
    top, levels, *body = rows
    depth = next(i for i, cell in enumerate(top) if cell)
    if depth not in (2, 3) or any(levels[:depth]) or not all(levels[depth:-1]):
        return None
    if any(top[depth + 1 : -1]) or not is_total(top[-1]) or levels[-1] or not body[0][0]:
        return None
    body = body[: next((i + 1 for i, row in enumerate(body) if is_total(row[0])), len(body))]
    if depth == 3:
        statistic = body[0][2]
        if not (names_count(statistic) or names_amount(statistic)):
            raise SvgctError(
                f"the cross table has layers or holds {statistic!r}: export one layer of counts"
            )
        body = [row for row in body if row[2] == statistic]
    names = [body[0][0], top[depth]]
    body = [[row[0] if is_total(row[0]) else row[1], *row[1:]] for row in body]
    return _cut("SPSS cross table", names, [[*levels[:-1], top[-1]]], body, 1, depth)


def _indexed(rows: Grid) -> Parts | None:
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
    return _cut("table of nested columns", names, headings, body, depth, depth)


def _with_margins(rows: Grid) -> Parts | None:
    """Several columns of labels under one header, which only the totals tell from cases."""
    if len(rows) < 4 or not all(rows[0]) or not (is_total(rows[0][-1]) and is_total(rows[-1][0])):
        return None
    depth = next((i for i, cell in enumerate(rows[-1]) if i and cell), 0)
    if not 2 <= depth <= len(rows[0]) - 3 or not readings(rows[-1][depth]):
        return None
    inner, _, across = (name.strip() for name in rows[0][depth - 1].partition("\\"))
    names = [*rows[0][: depth - 1], inner, across or "Column"]
    return _cut("table of nested rows", names, rows[:1], rows[1:], depth, depth)


def _frequencies(rows: Grid) -> Parts | None:
    """SPSS's table of one variable: its valid levels, their total, and then any missing values."""
    start = next((i for i, row in enumerate(rows[:_MOST_TITLES]) if any(row[1:])), 0)
    if len(rows) < start + 4 or len(rows[0]) < 4:
        return None
    top, *body = rows[start:]
    counted = names_count(top[2]) or names_amount(top[2])
    if any(top[:2]) or not counted or not all(map(names_percent, top[3:])) or not body[0][0]:
        return None
    end = next((i for i, row in enumerate(body) if i and (row[0] or is_total(row[1]))), 0)
    closed = end and any(map(is_total, body[-1][:2]))
    if not closed or sum(bool(row[0]) and not is_total(row[0]) for row in body) > 2:
        return None
    missing = [["", row[2]] for row in body[end:] if not any(map(is_total, row[:2]))]
    cells = [*(row[1:3] for row in body[:end]), *missing, ["Total", body[-1][2]]]
    name = rows[start - 1][0] if start else ""
    return _cut("SPSS frequency table", [name], [], cells, 1, 1)


def _cut(
    maker: str, names: Sequence[str], headings: Grid, body: Grid, depth: int, start: int
) -> Parts | None:
    counts = [row[start:] for row in body]
    numeric = [bool(readings(cell.rstrip("%"))) for row in counts for cell in row if cell]
    if 2 * sum(numeric) <= len(numeric):
        return None
    stubs = [row[:depth] for row in body]
    return Parts(maker, names, [row[start:] for row in headings], stubs, counts)
