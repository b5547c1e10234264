"""CSV and its relatives, read in constant memory."""

import csv
from collections import Counter
from collections.abc import Generator, Iterator, Mapping, Sequence
from itertools import chain, islice
from operator import itemgetter

from svgct.data.options import Reading
from svgct.data.sources.delimited import dialect
from svgct.data.sources.delimited.body import Body
from svgct.data.sources.delimited.parsing import Parser
from svgct.data.sources.delimited.progress import Progress
from svgct.data.sources.headers.layout import find_layout
from svgct.data.sources.headers.unfolding import MOST_ROWS, unfold
from svgct.data.sources.source import HEAD_ROWS, Groups, Opened, Source, head_rows
from svgct.data.sources.text_file import TextFile, needs_repair
from svgct.data.words.names import label, missing_spellings
from svgct.errors import SvgctError

# Batches bound the memory.
_BATCH_GROUPS = 50_000
# Below this size, importing polars takes longer than it saves.
POLARS_FROM_BYTES = 8 << 20
_GZIP_RATIO = 4
_SMALL_BYTES = 8 << 20


def open_file(file: TextFile, reading: Reading) -> Opened:
    """A cross table under stacked headings, or else rows under a header."""
    lines, whole = file.first_lines(MOST_ROWS, reading.skipped)
    sample = "".join(lines)
    given = dialect.given_separator(reading.separator)
    for mark in filter(sample.__contains__, given or dialect.SEPARATORS) if whole else ():
        try:
            grid = list(csv.reader(lines, delimiter=mark, skipinitialspace=True, strict=True))
        except csv.Error:
            continue
        others = {"continued": len(lines) - len(grid)}
        if opened := unfold(grid, reading, {"format": "text"}, others, file.repair):
            return opened
    return Delimited(file, reading), reading


class Delimited(Source):
    """A text file of separated values."""

    def __init__(self, file: TextFile, reading: Reading) -> None:
        self._file, self._reading = file, reading
        self.may_have_title = reading.header is None
        lines, _ = file.first_lines(HEAD_ROWS, reading.skipped)
        sample = "".join(lines)
        if "\0" in sample:
            raise SvgctError(f"{self._file.name} is not CSV: save it as CSV or pass a data frame")
        parser = self._parser = Parser(file, reading, lines)
        self.decimal = {",": ".", ";": ","}.get(parser.separator)
        self.small = file.size * (_GZIP_RATIO if file.zipped else 1) < _SMALL_BYTES
        with parser.rows() as reader:
            deep = head_rows(max((line.count(parser.separator) for line in lines[:5]), default=0))
            numbered = [(reader.line_num, row) for row in islice(parser.tolerant(reader), deep + 5)]
        grid = [row for _, row in numbered]
        if not "".join(chain.from_iterable(grid)).strip():
            raise SvgctError(f"{self._file.name} is empty: give a header and rows of data")
        ends = [parser.preamble + end for end in (0, *(end for end, _ in numbered))]
        from_r = parser.separator != "," or sample.startswith('"')
        layout = find_layout(grid, [end + 1 for end in ends], reading, short_header=from_r)
        self._layout, self._body = layout, Body(parser, layout, grid, ends[layout.start])
        self.details: Mapping[str, str] = {
            "format": "TSV" if parser.separator == "\t" else "CSV",
            "encoding": self._file.encoding.removesuffix("-sig"),
            "separator": dialect.SPOKEN.get(parser.separator, parser.separator),
            "header line": str(ends[layout.rows[0]] + 1) if layout.rows else "none",
            "compression": "gzip" if self._file.zipped else "none",
        }
        if needs_repair(sample):
            self.details = {
                **self.details,
                "encoding": file.code_page.replace("cp1252", "windows-1252"),
            }
        layout.header.describe(self, lambda name: label(file.repair(name)))
        self.title = file.repair(layout.title, quietly=True)
        rows = islice(chain.from_iterable(self._body.chunks()), head_rows(len(self.columns)))
        self.head = [tuple(row[i] for i in layout.positions) for row in rows]
        if needs_repair(sample):
            self.head = [
                tuple(file.repair(str(cell), quietly=True) for cell in row) for row in self.head
            ]

    def lines(self) -> Mapping[str, int]:
        return self._body.lines

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        return self._grouped(columns, None)

    def sums(
        self, columns: Sequence[int], count: int, *, squares: bool = False
    ) -> Iterator[Groups]:
        return self._grouped([*columns, count], count)

    def _grouped(self, columns: Sequence[int], count: int | None) -> Iterator[Groups]:
        positions = [self._layout.positions[column] for column in columns]
        progress = Progress()
        try:
            offset, lines = yield from self._counted_by_polars(positions, count, progress)
            yield from self._streamed(positions, progress, offset, lines)
        finally:
            progress.wipe()

    def _counted_by_polars(
        self, positions: Sequence[int], count: int | None, progress: Progress
    ) -> Generator[Groups, None, tuple[int, int]]:
        """Count as far as polars can, and return the bytes and lines that lie behind."""
        size = self._file.size * (_GZIP_RATIO if self._file.zipped else 1)
        plain = (
            self._file.encoding == "utf-8-sig"
            and self._parser.separator in dialect.SEPARATORS + ":"
        )
        plain &= max(self._reading.skipped, default=0) <= self._body.start
        header = self._body.headers[0] if self._body.headers else []
        if size < POLARS_FROM_BYTES or not plain or needs_repair("".join(header)):
            return 0, 0
        try:
            from svgct.data.sources.delimited.polars_blocks import BlockCounter
            from svgct.data.sources.delimited.pooling import pooling_for
        except ImportError:
            return 0, 0
        pooling = None
        if count is not None:
            first, absent = (row[count] for row in self.head), missing_spellings(self._reading)
            pooling = pooling_for(first, self._reading.decimal, absent)
        counter = BlockCounter(
            self._parser.separator,
            self._body.width,
            positions,
            header,
            self._parser.padded,
            pooling,
        )
        with self._file.binary() as stream:
            top = [stream.readline(1 << 16) for _ in range(self._body.start)]
            if not all(line.endswith(b"\n") and b"\r" not in line[:-2] for line in top):
                return 0, 0
            offset, lines = sum(map(len, top)), len(top)
            for length, rows, batches in counter.count(stream):
                yield from batches
                offset, lines = offset + length, lines + rows
                progress.show(lines - len(top), self._file.share())
        return offset, lines

    def _streamed(
        self, positions: Sequence[int], progress: Progress, offset: int, lines: int
    ) -> Iterator[Groups]:
        pick = itemgetter(*positions)
        counts: Counter[tuple[str, ...]] = Counter()
        done = max(0, lines - self._body.start)
        for rows in self._body.chunks(offset, lines):
            counts.update(map(pick, rows) if len(positions) > 1 else zip(map(pick, rows)))
            done += len(rows)
            if rows:
                progress.show(done, self._file.share())
            if len(counts) >= _BATCH_GROUPS or not rows:
                progress.wipe()
                yield self._file.repair_groups(counts)
                counts = Counter()

    def values(self) -> Sequence[Sequence[object]]:
        rows = list(chain.from_iterable(self._body.chunks()))
        columns = [list(map(itemgetter(position), rows)) for position in self._layout.positions]
        return [
            list(map(self._file.repair, cells)) if needs_repair("".join(cells)) else cells
            for cells in columns
        ]

    def place(self, column: int, value: object) -> str:
        at = self._layout.positions[column]
        return self._body.place(lambda row: at < len(row) and self._file.repair(row[at]) == value)
