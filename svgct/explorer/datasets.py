"""The data that the page may name. It sends IDs, which are looked up and never opened."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

from svgct.data import EXAMPLES, Data
from svgct.data.examples import PREFIX, example_path
from svgct.errors import SvgctError, unknown
from svgct.files import expanded
from svgct.notices import Notice

_SUFFIXES = re.compile(r"(\.[A-Za-z0-9]{1,8}){0,2}$")
_WORKBOOK = re.compile(r"\.(xls[xmb]?|ods)$", re.IGNORECASE)
_LONGEST_NAME = 255


@dataclass(frozen=True, eq=False)
class Dataset:
    """`name` is what code calls it: a path, or a variable for data in memory."""

    name: str
    source: Data
    # The reading options that it was given with.
    reading: Mapping[str, Any] = field(default_factory=dict)

    @property
    def in_memory(self) -> bool:
        return not isinstance(self.source, str)

    @property
    def version(self) -> tuple[object, ...]:
        """A key for caches, which changes when the file is saved again."""
        if isinstance(self.source, str) and os.path.isfile(self.source):  # noqa: PTH113 (never raises)
            status = Path(self.source).stat()
            return self, status.st_mtime_ns, status.st_size
        return (self,)

    @property
    def sheets(self) -> list[str]:
        """The sheets of a workbook. Reading it reports one that cannot be opened."""
        if not (isinstance(self.source, str) and _WORKBOOK.search(self.source)):
            return []
        from python_calamine import CalamineError, CalamineWorkbook

        try:
            return CalamineWorkbook.from_path(self.source).sheet_names
        except (CalamineError, OSError):
            return []


class Datasets:
    """The examples, what the server was started with, and uploads."""

    def __init__(self) -> None:
        self._examples = {PREFIX + name: Dataset(PREFIX + name, PREFIX + name) for name in EXAMPLES}
        self._own: dict[str, Dataset] = {}
        self._uploads: dict[str, str] = {}
        self._folder: TemporaryDirectory[str] | None = None
        self._numbers = count()

    def __getitem__(self, key: object) -> Dataset:
        known = self._own | self._examples
        if not isinstance(key, str) or key not in known:
            raise unknown("data set", key, known)
        return known[key]

    def labels(self) -> dict[str, str]:
        return {key: key.removeprefix(PREFIX) for key in self._own | self._examples}

    def start_with(self, data: Data, variable: str, reading: Mapping[str, Any]) -> str:
        """The ID of data from the caller. If it is in memory, code calls it `variable`."""
        if not isinstance(data, str | os.PathLike):
            # An iterator could be read only once.
            source = list(data) if isinstance(data, Iterator) else data
            return self.add(Dataset(variable, source, reading))
        path = os.fsdecode(data)
        if path.startswith(PREFIX):
            return PREFIX + example_path(path).stem
        # A notebook may change its directory while the server runs.
        stored = path if path == "-" else os.path.abspath(expanded(path))  # noqa: PTH100
        return self.add(Dataset(path, stored, reading))

    def add(self, dataset: Dataset) -> str:
        """Give the data an ID. None is used twice, so earlier states keep their meaning."""
        name = "standard input" if dataset.name == "-" else Path(dataset.name).name
        keys = (name if n == 1 else f"{name} ({n})" for n in count(1))
        key = next(key for key in keys if key not in self._own and key not in self._examples)
        self._own[key] = dataset
        return key

    @contextmanager
    def receiving(self, name: str) -> Iterator[tuple[Dataset, BinaryIO]]:
        """A file to write an upload to, which is removed if anything fails."""
        special = name in ("", "-", ".", "..") or name.startswith(PREFIX)
        if special or re.search(r"[/\\\0-\x1f]", name) or len(name) > _LONGEST_NAME:
            raise SvgctError(f"an upload cannot be called {name[:60]!r}: give a plain file name")
        self._folder = self._folder or TemporaryDirectory(
            prefix="svgct-", ignore_cleanup_errors=True
        )
        # Of the name only the suffixes, which tell the format, reach the disk.
        suffixes = _SUFFIXES.search(name)
        path = Path(self._folder.name, f"{next(self._numbers):06}{suffixes[0] if suffixes else ''}")
        self._uploads[str(path)] = name
        try:
            with path.open("wb") as file:
                yield Dataset(name, str(path)), file
        except BaseException:
            path.unlink(missing_ok=True)
            raise

    def uploaded(self, dataset: Dataset) -> bytes:
        if not isinstance(dataset.source, str) or dataset.source not in self._uploads:
            raise SvgctError(f"{dataset.name!r} was not uploaded or pasted: use the file itself")
        return Path(dataset.source).read_bytes()

    def as_named(self, notice: Notice) -> Notice:
        """A notice with uploads called by their names, not by where they are kept."""

        def named(text: str) -> str:
            for path, name in list(self._uploads.items()):
                text = text.replace(repr(path), repr(name)).replace(path, name)
            return text

        return notice.with_texts(named)

    def close(self) -> None:
        if self._folder:
            self._folder.cleanup()
