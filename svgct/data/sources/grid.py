"""A table in a grid of cells that is held in memory: a sheet, or a table pasted as text."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import TypeAlias

from svgct.data.options import Reading
from svgct.data.sources.containers import Columns
from svgct.data.sources.headers.layout import find_layout
from svgct.data.sources.headers.unfolding import unfold
from svgct.data.sources.source import Opened, head_rows
from svgct.data.words.names import label
from svgct.errors import SvgctError, decide, warn

# Rows with the numbers of the lines on which they begin.
Numbered: TypeAlias = list[tuple[int, list[object]]]


class Grid(Columns):
    """The table under its header, whose rows keep their numbers."""

    decimal = None

    def __init__(
        self, rows: Numbered, name: str, reading: Reading, others: Mapping[str, int]
    ) -> None:
        first = list(islice(rows, head_rows(len(rows[0][1])) + 5))
        texts = [list(map(label, row)) for _, row in first]
        layout = find_layout(texts, [line for line, _ in first], reading)
        header, body = [rows[i][1] for i in layout.rows], rows[layout.start :]
        self._lines = Counter({"title": layout.start - len(header), "header": len(header)})
        if len(layout.positions) > 1:
            table = _without_notes(body, layout.positions[0], name)
            data = [(i, row) for i, row in table if layout.doubtful or row not in header]
            self._lines.update(
                {"note": len(body) - len(table), "repeated header": len(table) - len(data)}
            )
            body = data
        self._lines.update({"data": len(body), **others})
        cells = list(zip(*(row for _, row in body), strict=True)) or [()] * len(rows[0][1])
        # A column may be empty at the top, and have no name.
        late = [
            i for i, each in enumerate(cells) if i not in layout.positions and any(map(label, each))
        ]
        used = [*layout.positions, *late]
        super().__init__(
            zip([*layout.header.names, *[""] * len(late)], (cells[i] for i in used), strict=True)
        )
        layout.header.describe(self)
        self.title = layout.title
        if max(used) - min(used) >= len(used):
            _warn_of_second_table(self.columns, layout.positions, cells, name)
        self._numbers = [i for i, _ in body]
        self.header_line = rows[layout.rows[0]][0] if layout.rows else None

    def place(self, column: int, value: object) -> str:
        values = self.values()[column]
        return f"row {self._numbers[values.index(value)]:,}" if value in values else "one row"

    def lines(self) -> Mapping[str, int]:
        return self._lines


def open_grid(
    rows: Numbered,
    name: str,
    reading: Reading,
    details: Mapping[str, str],
    others: Mapping[str, int],
) -> Opened:
    """The table in rows of equal length that are not blank. `others` counts the other lines."""
    if not rows:
        raise SvgctError(f"{name} is empty: give a header and rows of data")
    if opened := unfold([row for _, row in rows], reading, details, others):
        return opened
    source = Grid(rows, name, reading, others)
    source.may_have_title = "sheet" in details and reading.header is None
    heading = "header row" if "sheet" in details else "header line"
    source.details = {**details, heading: str(source.header_line or "none")}
    return source, reading


def _without_notes(body: Numbered, first: int, name: str) -> Numbered:
    """Without closing rows of one cell that a blank row sets apart."""
    end = len(body)
    while end and not any(map(label, body[end - 1][1][first + 1 :])):
        end -= 1
    for i in range(max(end, 1), len(body)):
        if body[i][0] > body[i - 1][0] + 1:
            text = "".join(map(label, body[i][1]))
            decide(
                "notes-left-out",
                "left out the end of {name}, from {text!r}",
                "it stands apart like a note",
                "remove the blank row above it if it is data",
                name=name,
                text=text,
            )
            return body[:i]
    return body


def _warn_of_second_table(
    titles: Sequence[str], used: Sequence[int], columns: Sequence[Sequence[object]], name: str
) -> None:
    """A blank column with a shorter or longer block beyond it parts two tables."""
    gap = next((i for i in range(1, len(used)) if used[i] > used[i - 1] + 1), len(used))
    heights = {
        max((row for i in side for row, cell in enumerate(columns[i]) if label(cell)), default=0)
        for side in (used[:gap], used[gap:])
    }
    if len(heights) > 1 and len(used) - gap > 1:
        warn(
            "second-table",
            "{name} seems to hold a second table, from {title!r} on, and both were read as one: "
            "give each its own sheet",
            name=name,
            title=titles[gap],
        )
