"""Choosing the reader of a file by its content and its suffix."""

from pathlib import Path

from svgct.data.delimited import Delimited
from svgct.data.options import Reading
from svgct.data.source import Source


def open_file(path: str, reading: Reading) -> Source:
    """The rows of a file, or of standard input for "-"."""
    if _start(path).startswith(b"PAR1\x15") or path.lower().endswith(".parquet"):
        from svgct.data.parquet import open_parquet

        return open_parquet(path)
    return Delimited(path, reading)


def _start(path: str) -> bytes:
    file = Path(path).expanduser()
    if not file.is_file():
        return b""
    with file.open("rb") as stream:
        return stream.read(8)
