"""The rows under a file's header: which of them are data, and whether they are well formed."""

import csv
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from svgct.data.sources.delimited.parsing import Misquoted, Parser
from svgct.data.sources.headers.layout import Layout
from svgct.data.sources.source import HEAD_ROWS, check_skipped
from svgct.errors import SvgctError, decide, refusal

# Small enough to stay in the processor's cache.
_CHUNK_ROWS = 256


class Body:
    """`grid` holds the file's first rows, and `start` is the number of lines above the data."""

    def __init__(
        self, parser: Parser, layout: Layout, grid: Sequence[list[str]], start: int
    ) -> None:
        self._parser, self._layout, self.start = parser, layout, start
        self.headers = [grid[i] for i in layout.rows]
        self.width = layout.positions[-1] + 1
        blank = sum(not "".join(row).strip() for row in grid[: layout.start])
        titles = layout.start - len(layout.rows) - blank + parser.preamble
        self._top = Counter({"title": titles, "header": len(layout.rows), "blank": blank})
        self._noted: set[str] = set()
        # The lines by the part that they play, once all have been read.
        self.lines: Counter[str] = Counter()

    def chunks(self, offset: int = 0, before: int = 0) -> Iterator[list[list[str]]]:
        """The rows of data, without blank rows, repeated headers and closing notes.

        All rows above a fault come before it is raised, so that the first fault in the file is the
        one reported wherever the chunks are cut. An empty chunk precedes a fault and the end.
        """
        notes: list[list[str]] = []
        kept: list[list[str]] = []
        gap = False
        # Lines that polars has counted are a row each.
        roles = self._top + Counter({"data": max(0, before - self.start)})
        try:
            for rows in self._raw_chunks(offset, before, roles):
                if not (gap or notes) and self._all_regular(rows):
                    yield rows
                    continue
                for row in rows:
                    if not "".join(row).strip():
                        gap = True
                        roles.update({"blank": 1, "data": -1})
                    elif self._repeats_header(row):
                        gap = True
                        roles.update({"repeated header": 1, "data": -1})
                        self._notice(
                            "the rows that repeat its header",
                            "joined files have them",
                            "split the file if they begin another table",
                        )
                    elif self._is_note(row, gap=gap, among_notes=bool(notes)):
                        notes.append(row)
                        if len(notes) > HEAD_ROWS:
                            kept += map(self._checked, notes)
                            notes = []
                    else:
                        kept += map(self._checked, [*notes, row])
                        notes, gap = [], False
                if kept:
                    yield kept
                    kept = []
        except SvgctError:
            yield from (kept, [])
            raise
        yield []
        if notes:
            text = self._parser.file.repair("".join(notes[0]).strip())
            self._notice(
                f"its end, from {text!r}",
                "it stands apart like a note",
                "give it all its cells if it is data",
            )
        skipped = len(set(self._parser.reading.skipped))
        roles.update(
            {"note": len(notes), "data": -len(notes), "skipped": skipped, "blank": -skipped}
        )
        self.lines = roles

    def _notice(self, left_out: str, evidence: str, remedy: str) -> None:
        """Warn once, though the file is read several times."""
        if left_out not in self._noted:
            self._noted.add(left_out)
            decide(
                "notes-left-out",
                "left out of {name} {left_out}",
                "{evidence}",
                "{remedy}",
                name=self._parser.file.name,
                left_out=left_out,
                evidence=evidence,
                remedy=remedy,
            )

    def _raw_chunks(
        self, offset: int, before: int, roles: Counter[str]
    ) -> Iterator[list[list[str]]]:
        with self._parser.rows(offset, before) as reader:
            body = islice(
                self._parser.tolerant(reader, before), 0 if offset else self._layout.start, None
            )
            while True:
                rows: list[list[str]] = []
                try:
                    rows += islice(body, _CHUNK_ROWS)
                except csv.Error:
                    yield rows
                    raise
                if not rows:
                    last = reader.line_num + (before or self._parser.preamble)
                    check_skipped(self._parser.reading, last)
                    roles["continued"] = last - roles.total()
                    return
                roles["data"] += len(rows)
                yield rows

    def _all_regular(self, rows: list[list[str]]) -> bool:
        return (
            set(map(len, rows)) == {self.width}
            and all(map(str.strip, map("".join, rows)))
            and not any(header in rows for header in self.headers)
            and (self.width > 1 or not any(isinstance(row, Misquoted) for row in rows))
        )

    def _repeats_header(self, row: list[str]) -> bool:
        return len(self._layout.positions) > 1 and row in self.headers and not self._layout.doubtful

    def _is_note(self, row: list[str], *, gap: bool, among_notes: bool) -> bool:
        """A line of one cell that is short or set apart, and the footnotes under such a line."""
        positions = self._layout.positions
        if isinstance(row, Misquoted):
            return gap
        lone = not "".join(row[positions[0] + 1 :]).strip()
        filled = [cell for cell in row if cell.strip()]
        footnote = (
            gap
            and among_notes
            and len(filled) == 2
            and len(filled[0]) < 4
            and len(filled[1].split()) > 2
        )
        short = len(row) < self.width
        return len(positions) > 1 and (
            footnote
            or (lone and (gap or short))
            or (short and gap and (among_notes or len(filled) == 1))
        )

    def _checked(self, row: list[str]) -> list[str]:
        if isinstance(row, Misquoted):
            raise row.error
        if len(row) >= self.width and not "".join(row[self.width :]).strip():
            return row
        remedy = "add the missing cells, even if they are empty"
        if len(row) > self.width:
            remedy = "put quotes around cells that hold {separator!r}, or set `separator=`"
        raise refusal(
            "ragged-row",
            "{place} of {file} has {cells} cells where the header has {width}: " + remedy,
            place=self.place(row.__eq__),
            file=self._parser.file.name,
            cells=len(row),
            width=self.width,
            separator=self._parser.separator,
        )

    def place(self, test: Callable[[list[str]], bool]) -> str:
        """The first row of data that passes, numbered as an editor numbers lines."""
        with self._parser.rows() as reader:
            next(
                filter(test, islice(self._parser.tolerant(reader), self._layout.start, None)), None
            )
            return f"row {reader.line_num + self._parser.preamble:,}"
