"""Parquet files, through whichever of pyarrow and polars is installed."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from importlib.util import find_spec
from itertools import chain
from typing import Any

import narwhals.stable.v2 as nw

from svgct.data.options import Reading
from svgct.data.sources.frames import Frame
from svgct.data.sources.lazy_frames import Lazy
from svgct.data.sources.source import (
    HEAD_ROWS,
    SMALL_ROWS,
    Declared,
    Groups,
    Opened,
    Source,
    refuse_lines,
    row_of,
)
from svgct.data.words.names import label
from svgct.errors import SvgctError
from svgct.files import expanded

_BATCH_ROWS = 500_000


def open_file(path: str, reading: Reading) -> Opened:
    refuse_lines(reading)
    # pyarrow comes first because it keeps the order of categories that pandas stored.
    engine = next(filter(find_spec, ("pyarrow", "polars")), None)
    if engine is None:
        raise SvgctError(f"reading the Parquet file {path!r} needs polars: pip install polars")
    local = expanded(path).resolve()
    try:
        if engine == "pyarrow":
            source: Source = _Batches(import_module("pyarrow.parquet").ParquetFile(local))
        else:
            source = Lazy(nw.from_native(import_module("polars").scan_parquet(local, glob=False)))
    except Exception as error:
        # Each engine has exceptions of its own for a damaged file.
        raise _unreadable(error) from None
    source.details = {"format": "Parquet"}
    return source, reading


class _Batches(Source):
    """A file that is read a batch of the wanted columns at a time."""

    decimal = "."

    def __init__(self, file: Any) -> None:
        self._file = file
        names = file.schema_arrow.names
        # pandas stores its index last, but it labels the rows.
        stored = (file.schema_arrow.pandas_metadata or {}).get("index_columns", [])
        index = [name for name in stored if name in names]
        self._names = [*index, *(name for name in names if name not in index)]
        self.columns = ["" if n.startswith("__index_level_") else label(n) for n in self._names]
        self._first = next(self._frames(range(len(names)), HEAD_ROWS), None)
        self.head = self._first.head if self._first else []
        self.small = file.metadata.num_rows <= SMALL_ROWS

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        for frame in self._frames(columns, _BATCH_ROWS):
            yield from frame.groups(range(len(columns)))

    def values(self) -> Sequence[Sequence[object]]:
        return [self._column(column) for column in range(len(self._names))]

    def place(self, column: int, value: object) -> str:
        return row_of(self._column(column), value)

    def declared(self, column: int) -> Declared | None:
        pandas = (self._file.schema_arrow.pandas_metadata or {}).get("columns", [])
        kinds = {each["field_name"]: each["pandas_type"] for each in pandas}
        categorical = kinds.get(self._names[column]) == "categorical"
        return self._first.declared(column) if self._first and categorical else None

    def _column(self, column: int) -> list[object]:
        return list(chain(*(frame.values()[0] for frame in self._frames([column], _BATCH_ROWS))))

    def _frames(self, columns: Sequence[int], rows: int) -> Iterator[Frame]:
        names = [self._names[column] for column in columns]
        arrow = import_module("pyarrow")
        try:
            for batch in self._file.iter_batches(rows, columns=names):
                yield Frame(nw.from_native(arrow.table(batch).select(names), eager_only=True))
        except (OSError, arrow.ArrowException) as error:
            raise _unreadable(error) from None


def _unreadable(error: Exception) -> SvgctError:
    cause = " ".join(str(error).split())[:120]
    return SvgctError(f"the Parquet file is damaged ({cause}): write it again")
