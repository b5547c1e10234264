"""SPSS, Stata and SAS files, with their labels, through pyreadstat."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from svgct.data.options import Reading
from svgct.data.sources.source import (
    SMALL_ROWS,
    Declared,
    Groups,
    Opened,
    Row,
    Source,
    head_rows,
    refuse_lines,
    row_of,
)
from svgct.data.words.names import label, missing_spellings
from svgct.errors import SvgctError, decide, listing, refusal
from svgct.files import expanded

_BATCH_ROWS = 250_000
_PROGRAMS = {"sav": "SPSS", "por": "SPSS", "dta": "Stata", "sas7bdat": "SAS", "xport": "SAS"}
_STARTS = {b"$FL": "sav", b"\0\0\0": "sas7bdat", b"HEA": "xport"}
_SUFFIXES = {".sav": "sav", ".zsav": "sav", ".por": "por", ".sas7bdat": "sas7bdat", ".xpt": "xport"}


def open_file(path: str, reading: Reading) -> Opened:
    refuse_lines(reading)
    file = expanded(path)
    with file.open("rb") as stream:
        kind = _STARTS.get(stream.read(3)) or _SUFFIXES.get(file.suffix.lower(), "dta")
    return Labelled(file, kind, reading), reading


class Labelled(Source):
    """Codes are read as their labels, a batch of the wanted columns at a time."""

    decimal = "."
    # Each column is a variable, even if its codes have no labels.
    may_be_wide = False

    def __init__(self, file: Path, kind: str, reading: Reading) -> None:
        self._name = f"the {_PROGRAMS[kind]} file {str(file)!r}"
        try:
            import pyreadstat
        except ImportError:
            raise SvgctError(
                f'reading {self._name} needs the extra "labelled": pip install pyreadstat'
            ) from None
        self._faults = (pyreadstat.PyreadstatError, pyreadstat.ReadstatError, UnicodeError)
        self._reader = partial(getattr(pyreadstat, f"read_{kind}"), file, output_format="dict")
        if kind in ("sav", "dta", "sas7bdat"):
            self._reader = partial(self._reader, user_missing=True)
        if reading.encoding and kind != "por":
            self._reader = partial(self._reader, encoding=reading.encoding)
        _, meta = self._read(metadataonly=True)
        self._names: list[str] = meta.column_names
        self._meta, self._keep = meta, reading.na_values is not None and not any(reading.na_values)
        labels = {**_catalogue(file, meta), **meta.variable_value_labels}
        self._labels = {name: _distinct(own) for name, own in labels.items()}
        self._absent = missing_spellings(reading)
        self._seen: list[dict[object, object]] = [{} for _ in self._names]
        self.columns = list(map(label, self._names))
        self.display_names = [" ".join(label(text).split()) for text in meta.column_labels]
        self.details = {"format": _PROGRAMS[kind]}
        self.small = (meta.number_rows or 0) <= SMALL_ROWS
        first, _ = self._read(row_limit=head_rows(len(self._names)))
        self.head = list(
            zip(*(self._decoded(i, first[n]) for i, n in enumerate(self._names)), strict=True)
        )

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        for batch in self._batches(columns):
            counts: Counter[Row] = Counter(zip(*batch, strict=True))
            yield counts
        for column in columns:
            self._tell_of_missing(column)

    def values(self) -> Sequence[Sequence[object]]:
        data, _ = self._read()
        return [self._decoded(i, data[name]) for i, name in enumerate(self._names)]

    def place(self, column: int, value: object) -> str:
        return row_of([each for (batch,) in self._batches([column]) for each in batch], value)

    def declared(self, column: int) -> Declared | None:
        """The levels that occur, in the order of their codes."""
        if not self._labels.get(self._names[column]):
            return None
        seen = self._seen[column]
        levels = [seen[code] for code in sorted(seen, key=lambda c: (isinstance(c, str), c))]
        ordinal = self._meta.variable_measure.get(self._names[column]) == "ordinal"
        return Declared(levels, "ordinal" if ordinal else "fixed")

    def _batches(self, columns: Sequence[int]) -> Iterator[list[list[object]]]:
        names = [self._names[column] for column in columns]
        for start in count(0, _BATCH_ROWS):
            data, _ = self._read(
                usecols=[*dict.fromkeys(names)], row_offset=start, row_limit=_BATCH_ROWS
            )
            yield [self._decoded(i, data[name]) for i, name in zip(columns, names, strict=True)]
            if len(data[names[0]]) < _BATCH_ROWS or start + _BATCH_ROWS == self._meta.number_rows:
                return

    def _decoded(self, column: int, codes: Sequence[object]) -> list[object]:
        labels = self._labels.get(self._names[column], {})
        known = {
            code: None if self._is_missing(column, code) else self._level(code, labels)
            for code in set(codes)
            if code is not None and code == code
        }
        if labels or None in known.values():
            self._seen[column].update(known)
        return list(map(known.get, codes))

    def _level(self, code: object, labels: Mapping[object, str]) -> object:
        """A code that `na_values` names stays as it is, and so is found missing."""
        return code if label(code) in self._absent else labels.get(code, code)

    def _is_missing(self, column: int, code: Any) -> bool:
        if self._keep:
            return False
        name = self._names[column]
        # Stata and SAS write their kinds of missing number as letters.
        if isinstance(code, str) and self._meta.readstat_variable_types[name] != "string":
            return True
        return any(
            each["lo"] <= code <= each["hi"] for each in self._meta.missing_ranges.get(name, ())
        )

    def _tell_of_missing(self, column: int) -> None:
        labels = self._labels.get(self._names[column], {})
        codes = [code for code, level in self._seen[column].items() if level is None]
        if codes:
            decide(
                "declared-missing",
                "read {names} in {column!r} as missing",
                "the file declares it so",
                '`na_values=""` makes such answers levels',
                names=listing(sorted(label(labels.get(code, code)) for code in codes)),
                column=self.columns[column],
            )

    def _read(self, **options: object) -> tuple[Any, Any]:
        try:
            found: tuple[Any, Any] = self._reader(**options)
        except self._faults as error:
            raise refusal(
                "unreadable-file",
                "cannot read {name} ({error}): save it again, or name its `encoding=`",
                name=self._name,
                error=error,
            ) from None
        return found


def _distinct(labels: Mapping[object, str]) -> dict[object, str]:
    """Codes that share a label are told apart by their numbers."""
    times = Counter(labels.values())
    return {x: f"{text} ({label(x)})" if times[text] > 1 else text for x, text in labels.items()}


def _catalogue(file: Path, meta: Any) -> Mapping[str, Mapping[Any, str]]:
    """SAS keeps value labels in a file of their own, beside the data."""
    beside = (file.with_suffix(".sas7bcat"), file.with_name("formats.sas7bcat"))
    found = next(filter(Path.is_file, beside), None)
    if not found or not meta.variable_to_label or meta.variable_value_labels:
        return {}
    import pyreadstat

    try:
        formats = pyreadstat.read_sas7bcat(found, output_format="dict")[1].value_labels
    except (pyreadstat.PyreadstatError, pyreadstat.ReadstatError) as error:
        raise SvgctError(
            f"cannot read the labels in {str(found)!r} ({error}): move it away"
        ) from None
    return {name: formats[each] for name, each in meta.variable_to_label.items() if each in formats}
