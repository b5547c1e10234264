"""Unfolding a wide table, whose columns are levels."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from svgct.data.cells import Cells
from svgct.data.counting.sums import Sums
from svgct.data.forms import Wide
from svgct.data.options import Reading
from svgct.data.request import Request
from svgct.data.sources.source import Declared, Row, Source
from svgct.data.words.names import (
    NA_VALUES,
    default_variables,
    label,
    matches,
    meant,
    own_name,
    require_distinct,
    spelled,
)
from svgct.data.words.numerals import DASHES, percentage, readings
from svgct.data.words.roles import is_total, names_percent, names_share, names_statistic
from svgct.errors import decide, listing, refusal, warn
from svgct.formatting import plural


def gather_wide(source: Source, shape: Wide, request: Request, reading: Reading) -> Cells:
    """An empty cell is 0."""
    across, headers = _column_levels(source, shape.values)
    require_distinct("column", [" - ".join(header) for header in headers])
    corner = [own_name(source.columns[column]) for column in shape.labels] or [""]
    names, depth = _names(corner, across, request, reading), len(corner)
    sums = Sums(source, reading)
    empty, shares, results, rows_read = [], [], [], 0
    firsts = [label(row[shape.values[0]]) for row in source.head]
    whole = 2 * sum(map(str.isdecimal, firsts)) > len(firsts)
    for groups in (
        source.groups([*shape.labels, *shape.values]) if shape.labels else _numbered(source, shape)
    ):
        counted = {}
        for row, rows in groups.items():
            rows_read += rows
            if not any(map(label, row[depth:])):
                empty.append(label(row[0]))
            elif reading.totals == "drop" and _holds_percentages(row, depth, among_whole=whole):
                shares += [label(row[depth - 1]) or label(row[depth])] * rows
            elif reading.totals == "drop" and _holds_statistics(row, depth, firsts):
                results += [label(row[depth - 1])] * rows
            else:
                counted[row] = rows
        sums.add(
            ((*row[:depth], *header), column, value if label(value) else 0, rows)
            for row, rows in counted.items()
            for header, column, value in zip(headers, shape.values, row[depth:], strict=True)
        )
    for name in dict.fromkeys(empty):
        warn(
            "empty-row",
            "left out the row {name!r}, which has no counts: write 0 to keep it",
            name=name,
        )
    aside = {"percentages": shares, "statistics": results}
    for kind, found in aside.items():
        if found:
            decide(
                "statistics-left-out",
                "left out {rows} ({names})",
                "they hold {kind}",
                '`totals="keep"` keeps them',
                rows=plural(len(found), "row"),
                names=listing(found[:3]),
                kind=kind,
            )
    sums.settle()
    if sums.blanks:
        warn(
            "missing-counts",
            "read {counts} ({names}) as 0: write 0 if none was seen",
            counts=plural(sums.blanks.total(), "missing count"),
            names=spelled(sums.blanks),
        )
    behind, weights, _ = sums.take()
    declared = [list(dict.fromkeys(column)) for column in zip(*behind, strict=True)]
    declared[depth:] = [list(dict.fromkeys(column)) for column in zip(*headers, strict=True)]
    layouts = [Declared(levels, "layout") for levels in declared]
    cells = Cells(names, layouts, weights, behind, ordered=True, across=len(across))
    if reading.form is None and reading.count is None:
        _check_guess(cells)
    left_out = {kind: len(found) for kind, found in aside.items()}
    uncounted = rows_read - sum(left_out.values()) - cells.rows_behind(cells.rows)
    return replace(cells, left_out={"missing count": uncounted, **left_out})


def _holds_statistics(row: Row, depth: int, firsts: Sequence[str]) -> bool:
    """Whether a row is named like a mean or a test, and is unlike the whole counts above it."""
    if len(firsts) < 3 or not all(map(_is_whole, firsts[:2])):
        return False
    cells = filter(None, map(label, row[depth:]))
    odd = (not _is_whole(cell) and cell not in (*DASHES, *NA_VALUES) for cell in cells)
    return names_statistic(label(row[depth - 1])) and any(odd)


def _is_whole(text: str) -> bool:
    return any(n % 1 == 0 for n in readings(text).values()) and not text.startswith(("0.", "0,"))


def _holds_percentages(row: Row, depth: int, *, among_whole: bool) -> bool:
    name, cells = label(row[depth - 1]), list(filter(None, map(label, row[depth:])))
    if names_percent(name) or all(map(percentage, cells)):
        return True
    if not among_whole or all(map(str.isdecimal, cells)):
        return False
    numbers = [readings(cell).get(".", readings(cell).get(",", 2)) for cell in cells]
    return any(number % 1 for number in numbers) and (names_share(name) or max(numbers) <= 1)


def _numbered(source: Source, shape: Wide) -> list[dict[Row, int]]:
    """A matrix's rows under the names of its columns if it is square, or else under numbers."""
    columns = source.values()
    rows = list(zip(*(columns[i] for i in shape.values), strict=True))
    names = [level for (level,) in _column_levels(source, shape.values, plain=True)[1]]
    labels = names if len(names) == len(rows) else count(0 if names[0] == "0" else 1)
    return [{(name, *row): 1 for name, row in zip(labels, rows, strict=False)}]


def _column_levels(
    source: Source, values: Sequence[int], *, plain: bool = False
) -> tuple[list[str], list[tuple[str, ...]]]:
    """The names of the variables across, "" if they have none, and each column's levels."""
    names = [source.columns[i].removeprefix("Column " * source.nameless) for i in values]
    # numpy writes a header as a comment.
    names[0] = names[0].removeprefix("# " * (values[0] == 0))
    pairs = [source.headings[i] for i in values] if source.headings and not plain else []
    both = [pair for pair in pairs if all(pair)]
    uppers, lowers = ({pair[side] for pair in both} for side in (0, 1))
    if len(uppers) == 1 and len(lowers) > 1:
        return [*uppers], [(lower or upper,) for upper, lower in pairs]
    if len(lowers) == 1:
        return [""], [(upper or lower,) for upper, lower in pairs]
    if len(both) == len(values) > len(lowers):
        return ["", ""], list(pairs)
    return [""], [(name,) for name in names]


def _check_guess(cells: Cells) -> None:
    """The shape was recognised from the first rows; the later ones must bear it out."""
    repeated = (key[0] for key, rows in cells.rows.items() if rows > 1 and label(key[0]))
    if (level := next(repeated, None)) is not None and not is_total(label(level)):
        raise refusal(
            "bad-data",
            "the data looks like a wide table, but {level!r} occurs twice among the {size:,} "
            'levels of {variable!r}: say `form="wide"` to add them, or `form="cases"`',
            level=label(level),
            size=len({key[0] for key in cells.rows}),
            variable=cells.variables[0],
        )


def _names(
    corner: Sequence[str], across: Sequence[str], request: Request, reading: Reading
) -> list[str]:
    defaults = default_variables(len(corner) + 1)
    names = [name or default for name, default in zip(corner, defaults, strict=False)]
    for name in across:
        free = (
            each for each in (name, "Column", "Level", "Sublevel") if each and each not in names
        )
        names.append(next(free))
    wanted = [label(name) for name in request.variables]
    both = re.fullmatch(r"(.+?)\s*(?:\\| / )\s*(.+)", corner[-1]) if across == [""] else None
    if both and both[1] != both[2] and not any(matches(name, corner) for name in wanted):
        names[-2:] = both.groups()
    # A wide table does not name its columns' variable, so the caller may.
    new = [name for name in wanted if not meant(name, names)]
    open_axes = [i for i in range(len(names)) if not any(meant(n, names) == [i] for n in wanted)]
    if len(reading.count_columns) > 1:
        open_axes = [i for i in open_axes if i >= len(corner)]
    free_to_name = (
        reading.form == "wide" or not corner[0] or min(open_axes, default=0) >= len(corner)
    )
    if free_to_name and len(new) == len(open_axes):
        for axis, name in zip(open_axes, new, strict=True):
            names[axis] = name
    return names
