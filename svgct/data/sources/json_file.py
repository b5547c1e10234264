"""JSON documents, which are read whole, and JSON Lines, which are streamed."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from svgct.data.options import Reading
from svgct.data.sources.containers import Columns, from_records, open_mapping
from svgct.data.sources.source import (
    HEAD_ROWS,
    SMALL_ROWS,
    Groups,
    Opened,
    Row,
    Source,
    refuse_lines,
)
from svgct.data.sources.text_file import TextFile
from svgct.data.table import Table
from svgct.data.words.names import label
from svgct.errors import SvgctError

_BATCH_ROWS = 50_000


class JsonLines(Source):
    """One object per line. A key that a line lacks is a missing value."""

    decimal = "."

    def __init__(self, file: TextFile) -> None:
        self._file = file
        # Any line may bring a new key.
        self._keys = list({key: None for _, record in self._records() for key in record})
        self.columns = list(map(label, self._keys))
        self.head = list(islice(self._rows(range(len(self._keys))), HEAD_ROWS))
        self.details = {"format": "JSON Lines"}
        self.small = file.size < 100 * SMALL_ROWS

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        rows = self._rows(columns)
        try:
            while counts := Counter(islice(rows, _BATCH_ROWS)):
                yield counts
        except TypeError:
            raise SvgctError("a cell holds a list or a dict: give one value per cell") from None

    def values(self) -> Sequence[Sequence[object]]:
        return list(zip(*self._rows(range(len(self._keys))), strict=True))

    def place(self, column: int, value: object) -> str:
        key = self._keys[column]
        lines = (f"row {i:,}" for i, each in self._records() if str(each.get(key)) == str(value))
        return next(lines, "one row")

    def _rows(self, columns: Sequence[int]) -> Iterator[Row]:
        keys = [self._keys[column] for column in columns]
        return (tuple(map(record.get, keys)) for _, record in self._records())

    def _records(self) -> Iterator[tuple[int, dict[str, object]]]:
        with self._file.open() as text:
            for number, line in enumerate(text, 1):
                if line.isspace():
                    continue
                record = _parse(line, self._file, number)
                if not isinstance(record, dict):
                    raise SvgctError(
                        f"row {number:,} of {self._file.name} is not an object: "
                        'write one {"column": value} per line'
                    )
                yield number, record


def open_file(file: TextFile, reading: Reading) -> Opened:
    """Records, columns, counts by level or rows of counts."""
    refuse_lines(reading)
    with file.open() as text:
        first = next(line for line in text if line.strip()).strip()
        if first.startswith("{") and first.endswith("}") and any(map(str.strip, text)):
            return JsonLines(file), reading
    with file.open() as text:
        data = _unwrapped(_parse(text.read(), file, 1))
    source: Source
    if isinstance(data, dict):
        source, reading = open_mapping(data, reading)
    elif data and isinstance(data[0], dict):
        source = from_records(data)
    elif data and isinstance(data[0], list) and all(isinstance(n, str) for n in data[0]):
        source = _from_lists(data[0], data[1:])
    else:
        return Table(data)
    source.details = {"format": "JSON"}
    return source, reading


def _unwrapped(data: Any) -> Any:
    """The rows inside `{"data": [...]}`, and inside the layouts of pandas' `to_json`."""
    if not isinstance(data, dict) or not data:
        return data
    if data.keys() - {"index"} == {"columns", "data"}:
        if "index" in data and all(isinstance(row, list) for row in data["data"]):
            rows = ([key, *row] for key, row in zip(data["index"], data["data"], strict=False))
            return [["", *map(label, data["columns"])], *rows]
        return [list(map(label, data["columns"])), *data["data"]]
    lists = [v for v in data.values() if isinstance(v, list) and v and isinstance(v[0], dict)]
    if len(lists) == 1 and sum(isinstance(v, list) for v in data.values()) == 1:
        return lists[0]
    if all(isinstance(column, dict) for column in data.values()):
        index = dict.fromkeys(key for column in data.values() for key in column)
        worded = any(isinstance(v, str) for column in data.values() for v in column.values())
        if worded and all(map(str.isdecimal, index)):
            return {name: list(map(column.get, index)) for name, column in data.items()}
    if not any(isinstance(v, list | dict) for v in data.values()):
        return [data] if any(isinstance(v, str) for v in data.values()) else data
    return data


def _from_lists(header: Sequence[str], rows: Sequence[Any]) -> Columns:
    for number, row in enumerate(rows, 2):
        if not isinstance(row, list) or len(row) != len(header):
            raise SvgctError(f"row {number:,} is unlike the header: give it {len(header)} values")
    return Columns((name, [row[i] for row in rows]) for i, name in enumerate(header))


def _parse(text: str, file: TextFile, line: int) -> Any:
    try:
        return _DECODER.decode(file.repair(text).rstrip())
    except json.JSONDecodeError as error:
        raise SvgctError(
            f"{file.name} is not valid JSON at row {line + error.lineno - 1:,}, character "
            f"{error.colno:,} ({error.msg}): correct it there"
        ) from None
    except RecursionError:
        raise SvgctError(f"{file.name} is nested too deeply: give flat records") from None


def _spelled(value: object) -> object:
    """Booleans as JSON spells them, which also keeps true apart from 1."""
    if isinstance(value, list):
        return list(map(_spelled, value))
    return str(value).lower() if isinstance(value, bool) else value


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    record = {key: _spelled(value) for key, value in pairs}
    if len(record) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise SvgctError(f"a JSON object has the key {key!r} twice: give each key once")
    return record


_DECODER = json.JSONDecoder(object_pairs_hook=_object)
