"""Cutting the lines of a text file into cells."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import TYPE_CHECKING

from svgct.data.options import Reading
from svgct.data.sources.delimited import dialect
from svgct.data.sources.text_file import TextFile, blanked
from svgct.errors import SvgctError

if TYPE_CHECKING:
    from _csv import Reader


class Misquoted(list[str]):
    """A line that cannot be cut into cells. That is an error, unless it is a closing note."""

    def __init__(self, error: SvgctError) -> None:
        super().__init__(["…"])
        self.error = error


class Parser:
    """A file with the dialect that its first lines show."""

    def __init__(self, file: TextFile, reading: Reading, lines: Sequence[str]) -> None:
        self.file, self.reading = file, reading
        stated = dialect.SEPARATOR_LINE.fullmatch(lines[0]) if lines else None
        # The number of lines before the first row: 1 for a line such as "sep=;".
        self.preamble = 1 if stated else 0
        self.padded = bool(dialect.PADDED_QUOTE.search("".join(lines)))
        self.separator = dialect.given_separator(reading.separator) or (
            stated[1] if stated else dialect.sniff_separator(lines) or ","
        )

    @contextmanager
    def rows(self, offset: int = 0, before: int = 0) -> Iterator["Reader"]:
        """The rows of the file, or those from a byte offset that has `before` lines above it."""
        with self.file.open(offset) as text:
            lines = blanked(text, () if offset else self.reading.skipped)
            if self.preamble and not offset:
                lines = islice(lines, 1, None)
            if self.padded:
                lines = dialect.unpadded(lines, self.separator)
            # Strict, or one stray quote would swallow the rows after it without a word.
            reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True)
            try:
                yield reader
            except csv.Error as error:
                line = reader.line_num + (before or self.preamble)
                raise self._malformed(line, overlong="field limit" in str(error)) from None

    def tolerant(self, reader: "Reader", before: int = 0) -> Iterator[list[str]]:
        """The rows, with a `Misquoted` one for a line in which quotes stand inside quotes."""
        while True:
            try:
                yield from reader
                return
            except csv.Error as error:
                if "expected after" not in str(error):
                    raise
                yield Misquoted(
                    self._malformed(reader.line_num + (before or self.preamble), overlong=False)
                )

    def _malformed(self, line: int, *, overlong: bool) -> SvgctError:
        name, limit = self.file.name, csv.field_size_limit()
        if overlong:
            with self.file.open() as text:
                # A quote that is never closed makes a long cell too, but of short lines.
                overlong = len(next(islice(text, line - 1, None), "")) > limit / 8
        if overlong:
            return SvgctError(
                f"{name} has a cell that is too long in row {line:,}, of over {limit:,} "
                "characters: shorten it, or remove its column"
            )
        return SvgctError(
            f"{name} has a stray quote at or before row {line:,}: put the whole cell in quotes "
            "and double the quotes inside it"
        )
