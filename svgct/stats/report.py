"""What all results share: they print as a report and convert to plain data."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

_MOST_ROWS = 60


class Report(ABC):
    """A result of `svgct.stats`: a frozen dataclass that prints as a readable report."""

    @abstractmethod
    def _lines(self) -> Iterable[str]:
        """The printed report, a line at a time."""

    def to_dict(self) -> dict[str, Any]:
        """The fields as lists, dicts, strings and finite numbers, ready for JSON."""
        return _record(self)

    def __repr__(self) -> str:
        return "\n".join(self._lines())


def columns(rows: Sequence[Sequence[str]], *, left: int = 1) -> list[str]:
    """A header and rows as aligned lines. The first `left` columns hold names, the rest numbers."""
    shown = rows[: _MOST_ROWS + 1]
    widths = [max(map(len, column)) for column in zip(*shown, strict=True)]
    lines = [
        "  ".join(
            cell.ljust(width) if index < left else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in shown
    ]
    return lines + [f"… and {len(rows) - len(shown):,} more"] * (len(rows) > len(shown))


def _record(result: Any) -> dict[str, Any]:
    return {field.name: _plain(getattr(result, field.name)) for field in fields(result)}


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if is_dataclass(value):
        return _record(value)
    if hasattr(value, "_asdict"):
        return _plain(value._asdict())
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
