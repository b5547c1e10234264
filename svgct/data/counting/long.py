"""Counting cases, and adding up a long table or a survey's weights."""

from collections import Counter
from collections.abc import Sequence

from svgct.data.counting.cells import Cells
from svgct.data.counting.design import with_design
from svgct.data.counting.overflow import Overflow
from svgct.data.counting.sums import Sums
from svgct.data.decisions import decide
from svgct.data.levels.names import fold, label, spelled
from svgct.data.levels.words import is_total
from svgct.data.options import Reading
from svgct.data.recognition.forms import Long
from svgct.data.sources.source import Row, Source
from svgct.errors import listing, warn
from svgct.formatting import plural

_MOST_SEARCHED = 500


def gather_long(
    source: Source, shape: Long, columns: Sequence[int], reading: Reading, overflow: Overflow
) -> Cells:
    """The cells of these columns. Stops as soon as the table is sure to pass its limit."""
    columns = [*columns, *shape.design]
    names = [shape.names[column] for column in columns]
    passes = len(shape.items) + 1
    if (count := shape.count if shape.weight is None else shape.weight) is None:
        cases: Counter[Row] = Counter()
        for groups in source.groups(columns):
            cases.update(groups)
            overflow.check(cases)
        if not reading.where:
            _warn_of_unused_counts(shape, cases)
        if reading.totals == "drop" and not reading.shapes:
            _warn_of_total_row(names, cases)
        cells = Cells(names, list(map(source.declared, columns)), cases, cases)
        return with_design(cells, cases, reading, passes) if shape.design else cells
    weighted = shape.weight is not None
    sums = Sums(source, reading, squares=weighted)
    for groups in source.sums(columns, count, squares=weighted):
        try:
            sums.add((key[:-1], count, key[-1], rows) for key, rows in groups.items())
        finally:
            # An overflow above a bad count is the earlier fault.
            overflow.check(sums.rows)
    sums.settle()
    kind, remedy = (
        ("weight", "give each one") if weighted else ("count", "write 0 if none was seen")
    )
    if sums.blanks and sums.weights:
        warn(
            f"left out {plural(sums.blanks.total(), 'row')} with a missing {kind} "
            f"({spelled(sums.blanks)} in {shape.names[count]!r}): {remedy}"
        )
    cells = Cells(
        names,
        list(map(source.declared, columns)),
        sums.weights,
        sums.rows,
        ordered=source.ordered and not weighted,
        left_out={f"missing {kind}": sums.blanks.total()},
    )
    if weighted and sums.weights:
        return with_design(cells, sums.squares, reading, passes)
    return cells


def _warn_of_total_row(names: Sequence[str], cases: Counter[Row]) -> None:
    """A spreadsheet's closing row counts or adds up the cases, and shares no level with them."""
    if len(cases) > _MOST_SEARCHED or cases.total() < max(10, 2 * len(cases)):
        return
    columns: list[Counter[str]] = [Counter() for _ in names]
    for key, rows in cases.items():
        for column, value in zip(columns, key, strict=True):
            column[label(value)] += rows

    def sums_up(level: str, column: Counter[str]) -> bool:
        if not level.isdecimal():
            return is_total(level) and fold(level) != "all"
        numbers = {
            float(text): n for text, n in column.items() if text.isdecimal() and text != level
        }
        summed = sum(value * n for value, n in numbers.items())
        answered = column.total() - column[""] - 1
        return float(level) in (summed, answered) and float(level) > 2 * max(numbers, default=0)

    for key in (key for key, rows in cases.items() if rows == 1):
        pairs = list(zip(map(label, key), columns, strict=True))
        if all(column[level] == 1 and sums_up(level, column) for level, column in pairs):
            decide(
                f"counted the row with {listing(map(label, key))}, but it may be a row of totals",
                "no other row has its values, which count or add up theirs",
                f'drop={ {names[0]: [pairs[0][0]]}!r} leaves it out, and totals="keep" confirms it',
            )


def _warn_of_unused_counts(shape: Long, cases: Counter[Row]) -> None:
    levels = [i for i, column in enumerate(shape.variables) if column not in shape.spare]
    if not shape.spare or not levels or len(cases) < 2 or cases.total() > len(cases):
        return
    # With no variables named, the would-be count was itself taken for a variable.
    if len({tuple(key[i] for i in levels) for key in cases}) < len(cases):
        levels = [i for i, column in enumerate(shape.variables) if column != shape.spare[-1]]
        if len({tuple(key[i] for i in levels) for key in cases}) < len(cases):
            return
    names = [shape.names[column] for column in shape.spare]
    several = ', form="wide" if the numeric columns are levels' if len(names) > 1 else ""
    warn(
        f"every combination occurs once, and the numbers in {listing(names)} were not used as "
        f'counts: say count="{names[-1]}" if they are{several}, or count=False if not'
    )
