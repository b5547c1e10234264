"""Finding the table in a grid of text cells: its header, and the columns that hold it."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from svgct.data.options import Reading
from svgct.data.sources.headers.header_rows import (
    Cells,
    Header,
    combine,
    extra_rows,
    is_metadata,
    numbered,
)
from svgct.data.words.numerals import are_consecutive, is_period, readings
from svgct.data.words.roles import names_count
from svgct.errors import decide, refusal, warn
from svgct.formatting import series

_MOST_TITLES = 30


class Layout(NamedTuple):
    """Which rows are the header, and which columns are in use. Both count from 0."""

    rows: Sequence[int]
    # The first row that may hold data.
    start: int
    positions: Sequence[int]
    header: Header
    # Whether the header looks like one more row of data.
    doubtful: bool = False
    title: str = ""


def find_layout(
    grid: Sequence[Cells], lines: Sequence[int], reading: Reading, *, short_header: bool = False
) -> Layout:
    """Lay out the first rows of a file, not all blank, which begin on these lines.

    With `short_header`, a header that is one cell short stands over R's row names.
    """
    stripped = ((i, [cell.strip() for cell in row]) for i, row in enumerate(grid))
    places, rows = zip(*((i, row) for i, row in stripped if any(row)), strict=True)
    numbers = [lines[i] for i in places]
    first, end = _header_rows(rows, numbers, reading)
    head, body = list(rows[first:end]), rows[end:]
    if len(head) == 1 and _over_row_names(head[0], body, short_header):
        head = [["", *head[0]]]
    width = max(map(len, head or body[:1]))
    positions = [i for i in range(width) if any(_column(head, i)) or any(_column(body, i))]
    if not head:
        return Layout((), places[first], positions, numbered(len(positions)))
    named = [[row[i] if i < len(row) else "" for i in positions] for row in head]
    # Files joined end to end repeat their header, which says nothing against it.
    others = [row for row in body if row != head[0] or width == 1]
    doubtful = len(head) == 1 and all(_is_like(head[0][i], _column(others, i)) for i in positions)
    if doubtful and reading.header is None and not are_consecutive(named[0]):
        warn(
            "possible-data-header",
            "line {number} looks like data but was read as the header: say `header=False` if "
            "the columns have no names, or `header={number}` if they have",
            number=numbers[first],
        )
    title = " ".join(cell for row in rows[:first] for cell in row if cell)
    start = places[end - 1] + 1
    return Layout(places[first:end], start, positions, combine(named), doubtful, title)


def _header_rows(rows: Sequence[Cells], lines: Sequence[int], reading: Reading) -> tuple[int, int]:
    """Where the header begins and ends among rows that are not blank."""
    if reading.header is False:
        return 0, 0
    if reading.header is not None:
        return _stated(rows, lines, reading.header)
    top = _comments(rows)
    first = top + _header(rows[top:])
    if _is_bare(rows[first:]):
        decide(
            "no-header",
            "read line {line} as data",
            "it holds numbers like the lines below it",
            "`header={line}` reads it as the columns' names",
            line=lines[first],
            quiet=True,
        )
        return first, first
    end = first + 1
    # A fuller row under a sparse one may be the lower half of the header.
    if (
        first > top
        and lines[first] - lines[first - 1] == 1
        and _needs(rows[first], rows[first - 1])
    ):
        first -= 1
    decide(
        "header-line",
        "read the columns' names from line {line}",
        "{detail}",
        "`header=` names another line, and `header=False` none",
        line=lines[first],
        detail="the lines above it fill fewer cells"
        if first > top
        else "it is the first row of the table",
        quiet=True,
    )
    more, evidence = extra_rows(rows[first], rows[end:])
    if end - first > 1:
        evidence = "it takes both to give each column a name of its own"
    end += more
    extra = series([str(line) for line in lines[first + 1 : end]])
    if extra:
        one = end - first == 2
        decide(
            "several-header-lines",
            "read {detail} {extra} as part of the header",
            "{evidence}",
            "`header={line}` reads {detail2} as data",
            detail="line" if one else "lines",
            extra=extra,
            evidence=evidence,
            line=lines[first],
            detail2="it" if one else "them",
        )
    elif evidence:
        decide(
            "possible-heading",
            "counted line {line}, but it may be a second row of headings",
            "{evidence}",
            "`skip={skip}` leaves it out, and `header={line2}` confirms it",
            line=lines[end],
            evidence=evidence,
            skip=[lines[end]],
            line2=lines[first],
        )
    return first, end


def _stated(rows: Sequence[Cells], lines: Sequence[int], line: int) -> tuple[int, int]:
    if line not in lines:
        raise refusal(
            "unreadable-file",
            "line {line:,} is empty, or no row begins there, so it cannot be the header: give "
            "another with `header=`",
            line=line,
        )
    first = last = lines.index(line)
    # A row that cannot name the columns ends a header that begins above it.
    while first and (is_metadata(rows[first]) or _needs(rows[first], rows[first - 1])):
        first -= 1
    if first < last and first and extra_rows(rows[first - 1], rows[first:]).rows > last - first:
        first -= 1
    return first, last + 1


def _needs(row: Cells, above: Cells) -> bool:
    """Whether a row leaves columns unnamed or named alike, which the row above tells apart."""
    if len(above) > len(row) or not any(above[1:]):
        return False
    named = [cell for cell in row if cell]
    spans = len(set(filter(None, above))) > 1
    unnamed = any(upper and not cell for upper, cell in zip(above[1:], row[1:], strict=False))
    cornered = bool(above[0]) and not row[0] and len(above) == len(row)
    return (spans and (len(set(named)) < len(named) or unnamed)) or cornered


def _is_bare(rows: Sequence[Cells]) -> bool:
    """Whether the rows are a small block of numbers whose first row does not number the columns."""
    width = _filled(rows[0])
    rows = [row for row in rows if _filled(row) > 1]
    if width < 2 or not 2 <= len(rows) <= max(2 * width, 6):
        return False
    if not all(_filled(row) == width for row in rows) or not all(rows[0][: width - 1]):
        return False
    numeric = all(readings(cell) for row in rows for cell in row if cell)
    return numeric and (len(rows) == width or not are_consecutive([c for c in rows[0] if c]))


def _column(rows: Sequence[Cells], position: int) -> list[str]:
    return [row[position] for row in rows if position < len(row)]


def _filled(row: Cells) -> int:
    return sum(map(bool, row))


def _comments(rows: Sequence[Cells]) -> int:
    """How many comments open the file. The last may be the header, as numpy writes it."""
    marked = next((i for i, row in enumerate(rows) if not row[0].startswith("#")), 0)
    if marked < 2 or not rows[0][0].startswith(("# ", "##")):
        return 0
    named = _is_header(rows[marked], rows[marked + 1 :])
    return marked - (not named and _filled(rows[marked - 1]) == _filled(rows[marked]))


def _header(rows: Sequence[Cells]) -> int:
    """How many title rows stand above the header."""
    filled = [_filled(row) for row in rows]
    common = Counter(count for count in filled if count > 1).most_common(1)
    if not common:
        return 0
    usual = common[0][0]
    first = next(i for i in range(len(rows)) if filled[i] > 1 or _under_corner(rows, i, usual))
    if first > _MOST_TITLES or (len(rows[0]) == 1 and filled.count(1) > 2 * common[0][1] + 2):
        return 0
    # Titles of several cells give way only to a row that is plainly a header.
    for i in range(first + 1, min(len(rows) - 1, _MOST_TITLES)):
        above, row, below = rows[first:i], rows[i], rows[i + 1 :]
        if any(_names_counts(title, below) for title in above):
            break
        if _names_counts(row, below) and _is_header(row, below):
            return i
        if max(filled[first:i]) >= usual:
            break
        much_fuller = filled[i] > 2 * max(filled[first:i]) and len(rows[first]) != len(row) - 1
        fuller = filled[i] > max(filled[first:i]) and filled[i] >= usual - (not row[0])
        if fuller and (much_fuller or _is_header(row, below)):
            return i
    return first


def _under_corner(rows: Sequence[Cells], i: int, usual: int) -> bool:
    """Whether a row of one cell heads the second of two columns, as in `,count`."""
    if usual != 2 or i + 1 == len(rows) or _filled(rows[i + 1]) != 2:
        return False
    row, after = rows[i], rows[i + 1]
    last = max(position for position, cell in enumerate(after) if cell)
    return last < len(row) and bool(row[last])


def _names_counts(row: Cells, below: Sequence[Cells]) -> bool:
    return any(
        names_count(cell) and any(map(readings, _column(below[:1], i)))
        for i, cell in enumerate(row)
    )


def _is_header(row: Cells, below: Sequence[Cells]) -> bool:
    dated = sum(map(is_period, row)) > 1
    return not any(
        (readings(cell) and not (dated and is_period(cell))) or cell in _column(below, i)
        for i, cell in enumerate(row)
        if cell
    )


def _is_like(cell: str, column: Sequence[str]) -> bool:
    """Whether a header cell could be one more value of its column."""
    return bool(cell and column) and (
        cell in column or bool(readings(cell) and readings(column[0]))
    )


def _over_row_names(header: Cells, body: Sequence[Cells], likely: bool) -> bool:
    if not body or any(len(row) != len(header) + 1 for row in body):
        return False
    names = _column(body, 0)
    counted = names == [str(i + 1) for i in range(len(names))]
    distinct = len(set(names)) == len(names)
    return any(row[-1] for row in body) and (counted or (likely and distinct))
