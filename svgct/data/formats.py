"""Choosing the reader of a file by its content and its suffix."""

import re
from dataclasses import replace
from itertools import islice
from pathlib import Path

from svgct.data.delimited import Delimited
from svgct.data.options import Reading
from svgct.data.printed import MOST_ROWS, text_grids, unfold
from svgct.data.source import Source
from svgct.data.table import Table
from svgct.data.text_file import TextFile
from svgct.errors import SvgctError

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"(\\.|[^"\\])*"\s*:|\s*\[\s*\[\s*[-\d"]')
_JSON_SUFFIX = re.compile(r"\.(json|jsonl|ndjson)(\.gz)?$", re.IGNORECASE)
# The header that R's write.table gives: quoted names with spaces between them.
_SPACED = re.compile(r'"[^"]*"( "[^"]*")+\s*')


def open_file(path: str, reading: Reading) -> Table | tuple[Source, Reading]:
    """The content of a file, or of standard input for "-", with the reading that it implies."""
    stored = Path(path).expanduser()
    start = b"" if path == "-" else _start(stored)
    if start.startswith(_WORKBOOKS):
        from svgct.data.workbook import open_workbook

        return open_workbook(stored.read_bytes(), repr(path), reading)
    if reading.sheet is not None and path == "-":
        raise SvgctError(
            "sheets cannot be read from standard input: give a workbook's path in place of -, "
            "or leave out sheet="
        )
    if reading.sheet is not None and start:
        raise SvgctError(
            f"{path!r} is not a workbook, so it has no sheets: leave out sheet=, or give the "
            "path of the xlsx, xls or ods file"
        )
    if start.startswith(b"PAR1\x15") or path.lower().endswith(".parquet"):
        from svgct.data.parquet import open_parquet

        return open_parquet(path), reading
    if path != "-" and not start:
        # A pipe can be opened only once, so nothing may look ahead in it.
        return Delimited(path, reading), reading
    file = TextFile(path, reading.encoding)
    with file.open() as text:
        sample = text.read(4096)
    if _JSON.match(sample) or (_JSON_SUFFIX.search(path) and sample.strip()):
        from svgct.data.json_file import open_json

        return open_json(file, reading)
    return _open_text(path, file, reading)


def _start(file: Path) -> bytes:
    """The first bytes of a regular file. The text reader reports one that cannot be opened."""
    try:
        if not file.is_file():
            return b""
        with file.open("rb") as stream:
            return stream.read(8)
    except OSError:
        return b""


def _open_text(path: str, file: TextFile, reading: Reading) -> tuple[Source, Reading]:
    with file.open() as text:
        lines = list(islice(text, MOST_ROWS + 1))
    if len(lines) <= MOST_ROWS:
        for grid in text_grids(lines, reading.separator):
            if opened := unfold(grid, reading, {"format": "text"}, file.repair):
                return opened
    if reading.separator is None and lines and _SPACED.fullmatch(lines[0]):
        reading = replace(reading, separator=" ")
    return Delimited(path, reading), reading
