"""The bytes of a file, a pipe or standard input, as often as they are needed."""

import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from pathlib import Path
from typing import IO, Any

from svgct.data.examples import EXAMPLES, PREFIX
from svgct.errors import SvgctError
from svgct.files import expanded

_PIPES: dict[tuple[int, int], IO[bytes]] = {}


def name_of(path: str) -> str:
    return "standard input" if path == "-" else repr(path)


@contextmanager
def stored_bytes(path: str) -> Iterator[IO[bytes]]:
    try:
        if path == "-":
            yield _spool(sys.stdin)
        elif (file := expanded(path)).is_fifo() or file.is_char_device():
            yield _pipe(file)
        else:
            with file.open("rb") as stream:
                yield stream
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        remedy = f"write {PREFIX}{path}" if path in EXAMPLES else "check the file's path"
        raise SvgctError(f"cannot read {name_of(path)} ({cause}): {remedy}") from None


def _pipe(file: Path) -> IO[bytes]:
    """A copy of what was last written to a pipe."""
    status = file.stat()
    key = status.st_dev, status.st_ino
    # A pipe that was drained before may have no writer to wait for.
    flags = os.O_RDONLY | (os.O_NONBLOCK if key in _PIPES else 0)
    with open(os.open(file, flags), "rb") as stream:  # noqa: PTH123 - a descriptor
        os.set_blocking(stream.fileno(), True)
        if key not in _PIPES or (not stream.isatty() and stream.peek(1)):
            _PIPES[key] = _spool(stream)
    return _PIPES[key]


def unzipped(stream: IO[bytes]) -> AbstractContextManager[Any]:
    stream.seek(0)
    zipped = stream.read(2) == b"\x1f\x8b"
    stream.seek(0)
    if not zipped:
        return nullcontext(stream)
    import gzip

    return gzip.open(stream)


@cache
def _spool(stream: IO[Any]) -> IO[bytes]:
    """A copy of standard input, which itself can be read only once."""
    import atexit
    from tempfile import TemporaryFile

    copy = TemporaryFile()  # noqa: SIM115 - it lasts as long as the process
    atexit.register(copy.close)
    source = getattr(stream, "buffer", stream)
    while block := source.read(1 << 20):
        copy.write(block.encode() if isinstance(block, str) else block)
    return copy
