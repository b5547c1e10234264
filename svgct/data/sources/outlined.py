"""A small table that was laid out for the eye, as plain rows.

Its outer labels are written only where they change, or each row of counts has rows of percentages
under it.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

from svgct.data.forms import MOST_DIMENSIONS
from svgct.data.options import Reading
from svgct.data.sources.containers import Columns
from svgct.data.sources.source import Declared, Source
from svgct.data.words.names import label
from svgct.data.words.numerals import is_count
from svgct.data.words.roles import (
    names_amount,
    names_count,
    names_percent,
    names_statistic,
    names_total,
)
from svgct.errors import decide, listing
from svgct.formatting import plural

_Rows = list[list[object]]


def as_plain_rows(source: Source, reading: Reading) -> Source:
    cases = reading.form == "cases" or reading.count is False or reading.weight or reading.items
    if cases or not source.complete or len(source.head) < 4 or len(source.columns) < 3:
        return source
    rows = list(map(list, source.head))
    depth = _label_columns(rows)
    if depth < 2:
        return source
    filled = [] if reading.missing != "drop" else _fill_down(rows, depth)
    if filled:
        decide(
            "labels-filled-down",
            "gave the empty cells of {names} the label above",
            "each label stands once, at the top of its group",
            '`missing="keep"` takes them for missing values',
            names=listing(source.columns[i] for i in filled),
        )
    columns = list(range(len(source.columns)))
    chosen = reading.where or reading.drop or reading.totals == "keep"
    if not chosen and (statistic := _counted(rows, depth - 1)):
        rows = [row for row in rows if label(row[depth - 1]) == statistic]
        # In a long table it may be named as a variable.
        if len(columns) - depth > 1:
            del columns[depth - 1]
        decide(
            "statistics-left-out",
            "read only the rows of {statistic!r}",
            "percentages or other statistics fill {rows}",
            '`totals="keep"` keeps them',
            statistic=statistic,
            rows=plural(len(source.head) - len(rows), "row"),
        )
    return _Plain(source, rows, columns) if filled or len(rows) < len(source.head) else source


def _label_columns(rows: _Rows) -> int:
    """How many columns of labels stand before those of numbers; 0 if none follow."""
    for column in range(1, min(len(rows[0]), MOST_DIMENSIONS)):
        texts = Counter(text for row in rows if (text := label(row[column])))
        if 2 * sum(n for text, n in texts.items() if is_count(text)) > texts.total():
            return column
    return 0


def _fill_down(rows: _Rows, depth: int) -> list[int]:
    """Repeat the outer labels, and return the columns that needed it."""
    given = [[label(cell) for cell in row[:depth]] for row in rows]
    filled = []
    for column in range(depth - 1):
        if all(texts[column] for texts in given):
            continue
        values = [row[column] for row in rows]
        for i, texts in enumerate(given[1:], 1):
            if not any(texts[: column + 1]) and any(texts):
                values[i] = values[i - 1]
        keys = [
            (*map(label, row[:column]), label(value))
            for row, value in zip(rows, values, strict=True)
        ]
        tops = [key for key, texts in zip(keys, given, strict=True) if texts[column]]
        sizes = [n for key, n in Counter(keys).items() if not names_total(key[-1])]
        inner = [tuple(texts[column + 1 :]) for texts in given]
        # Among cases, a missing value falls anywhere, and its neighbours repeat.
        grouped = sum(n > 1 for n in sizes) >= max(2, len(sizes) / 2)
        once = given[0][column] and len(set(tops)) == len(tops) < len(rows)
        labelled = [pair for pair in zip(keys, inner, strict=True) if pair[1][0]]
        crossed = len(set(labelled)) == len(labelled) and len(set(inner)) < len(inner)
        if grouped and once and crossed:
            filled.append(column)
            for row, value in zip(rows, values, strict=True):
                row[column] = value
    return filled


def _counted(rows: _Rows, column: int) -> str:
    """The name of the counts, if a column names the statistic in each row."""
    names = {label(row[column]) for row in rows}
    counts = [n for n in names if names_count(n) or names_amount(n) or n.casefold() == "observed"]
    if len(counts) != 1:
        return ""
    others = [name for name in names if names_percent(name) or names_statistic(name)]
    return counts[0] if len(others) == len(names) - 1 > 0 else ""


class _Plain(Columns):
    nested = True

    def __init__(self, source: Source, rows: _Rows, columns: Sequence[int]) -> None:
        super().__init__((source.columns[i], [row[i] for row in rows]) for i in columns)
        self._source, self._columns = source, columns
        self.decimal, self.details, self.ordered = source.decimal, source.details, source.ordered
        self.nameless, self.may_be_wide = source.nameless, source.may_be_wide
        self.display_names = [source.display_names[i] for i in columns if source.display_names]
        self.headings = [source.headings[i] for i in columns if source.headings]

    def lines(self) -> Mapping[str, int]:
        gone, lines = len(self._source.head) - len(self.head), Counter(self._source.lines())
        lines.update({"data": -gone, "statistics": gone} if lines else {})
        return lines

    def place(self, column: int, value: object) -> str:
        return self._source.place(self._columns[column], value)

    def declared(self, column: int) -> Declared | None:
        return self._source.declared(self._columns[column])
