"""Tables that were written for people to read: a module per way of marking their cells."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

from svgct.data.options import Reading
from svgct.data.sources.grid import open_grid
from svgct.data.sources.source import Opened, check_skipped
from svgct.data.sources.text_file import TextFile
from svgct.data.words.numerals import is_count
from svgct.errors import SvgctError, decide

# Rows of cells, each with the number of the line on which it begins.
Rows: TypeAlias = list[tuple[int, list[str]]]

# Consoles shorten a long table, and say so with dots or in a last line.
_DOTS = re.compile(r"\.\.\.?|…|⋮|·")
_CONTENTS = re.compile(r",? (n|N|No\.) ?\(.*%.*\)$")
_SHORTENED = re.compile(r"[\d,]+ more (rows|variables|columns)|\(\d+ shown\)|omitted \d+ rows")


def lines_of(file: TextFile, reading: Reading) -> list[str]:
    with file.open() as text:
        lines = [file.repair(line.rstrip("\n")) for line in text]
    check_skipped(reading, len(lines))
    return ["" if i in reading.skipped else line for i, line in enumerate(lines, 1)]


def open_tables(
    tables: Sequence[Rows], lines: Sequence[str], kind: str, file: TextFile, reading: Reading
) -> Opened | None:
    """The one table among those found in the lines, or None if there is none."""
    filled = [[(line, row) for line, row in table if any(row)] for table in tables]
    tables = [each for each in filled if len(each) > 1 and max(len(row) for _, row in each) > 1]
    if not tables:
        return None
    rows = max(tables, key=lambda table: sum(len(row) for _, row in table))
    if len(tables) > 1:
        starts = ", ".join(str(table[0][0]) for table in tables)
        decide(
            "several-tables",
            "read the table that begins on line {row}",
            "it is the largest of those on lines {starts}",
            "give a file of its own to the one that you want",
            row=rows[0][0],
            starts=starts,
        )
    dotted = any(2 * sum(bool(_DOTS.fullmatch(c)) for c in row) > len(row) for _, row in rows)
    if dotted or "..." in rows[0][1] or "…" in rows[0][1] or any(map(_SHORTENED.search, lines)):
        raise shortened(file)
    width = max(len(row) for _, row in rows)
    rows = [(line, row + [""] * (width - len(row))) for line, row in rows]
    if reading.header is None and _join_index_names(rows) > 1 and reading.form is None:
        reading = replace(reading, form=None if reading.count is not None else "wide")
    if reading.header is None and kind in ("HTML", "LaTeX"):
        _join_spanner(rows)
    _repeat_labels([row for _, row in rows])
    blank = sum(not line.strip() for line in lines) - len(set(reading.skipped))
    others = {"blank": blank, "skipped": len(set(reading.skipped))}
    # Markup may put several rows on a line, or a row on several.
    others["markup or prose"] = len(lines) - len(rows) - sum(others.values())
    return open_grid([(n, [*row]) for n, row in rows], file.name, reading, {"format": kind}, others)


def shortened(file: TextFile) -> SvgctError:
    return SvgctError(
        f"{file.name} shows only a part of its table, so the counts would be wrong: print all "
        "rows and columns, or save the table as CSV"
    )


def _join_index_names(rows: Rows) -> int:
    """Put a line that only names the rows' variables, as pandas prints one, into the header.

    Returns the number of those variables.
    """
    (_, top), (_, names), *body = rows
    depth = sum(map(bool, names))
    counts = [cell for _, row in body for cell in row[depth:] if cell]
    if (
        not counts
        or not all(names[:depth])
        or not all(top[depth:])
        or sum(map(bool, top[:depth])) > 1
    ):
        return 0
    # R's flat tables keep a column for the name of the variable across.
    if not all(map(is_count, counts)) or not any(row[depth] for _, row in body):
        return 0
    across = "".join(top[:depth])
    top[:depth] = [*names[: depth - 1], names[depth - 1] + f"\\{across}" * bool(across)]
    del rows[1]
    return depth if across else 0


def _join_spanner(rows: Rows) -> None:
    """Put a heading that spans the columns of counts into the corner."""
    (_, top), (_, names), *body = rows
    spans = [i for i, cell in enumerate(top) if cell]
    if (
        len(spans) != 1
        or not 0 < (at := spans[0]) < len(top) - 1
        or not all(names[:at])
        or not body
    ):
        return
    if all(is_count(row[at]) for _, row in body) and not is_count(body[0][1][at - 1]):
        names[at - 1] += "\\" + _CONTENTS.sub("", top[at])
        del rows[0]


def _repeat_labels(rows: Sequence[list[str]]) -> None:
    """Fill in outer labels that are printed only when they change."""
    body = [row for row in rows[1:] if is_count(row[-1])]
    for column in range(len(rows[0]) - 2):
        inner = [row[column + 1] for row in body]
        named = [tuple(row[: column + 1]) for row in body if row[column]]
        grouped = body and body[0][column] and len(set(named)) == len(named) < len(body)
        if grouped and len(set(inner)) < len(inner) and not all(map(is_count, filter(None, inner))):
            for above, row in pairwise(body):
                row[column] = row[column] or above[column] * bool(row[column + 1])
