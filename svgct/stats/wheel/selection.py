"""Selecting rows of a wheel. A selection is a set of shown rows' names, to join with | and &."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import compress
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.data.words.names import find, fold, label
from svgct.errors import SvgctError, listing, warn
from svgct.stats.wheel import WheelStats
from svgct.stats.wheel.query import Term, run_query

Query: TypeAlias = str | Iterable[str] | Callable[[WheelStats], Iterable[str]]

_CALL = re.compile(r"[(|&]")


def rows_in_bin(stats: WheelStats, column: str, index: int) -> frozenset[str]:
    """The rows in one bin of a column's histogram. Bins count from 0, the lowest."""
    if index not in range(stats.bins):
        raise SvgctError(f"there is no bin {index!r}: use a whole number, 0 to {stats.bins - 1}")
    low, high = stats.edges[int(index) : int(index) + 2].tolist()
    last = index == stats.bins - 1
    return rows_in_interval(stats, column, low, high if last else np.nextafter(high, low))


def rows_in_interval(stats: WheelStats, column: str, low: float, high: float) -> frozenset[str]:
    """The rows whose association with a column is from `low` to `high`, both included."""
    if not low <= high:
        raise SvgctError(f"no interval runs from {low:g} to {high:g}: give the lower end first")
    position = _position(stats, column)
    r = stats.associations[:, position]
    return _names(stats, stats.counted(position) & (low <= r) & (r <= high))


def rows_active(stats: WheelStats, *columns: str) -> frozenset[str]:
    """The rows that are active in every one of these columns."""
    if not columns:
        raise SvgctError(f"name the columns in which rows are active: {listing(stats.columns)}")
    masks = [stats.is_active(_position(stats, column)) for column in columns]
    return _names(stats, np.logical_and.reduce(masks))


def rows_inactive(stats: WheelStats) -> frozenset[str]:
    """The rows that are active in no column."""
    mask = stats.shown.copy()
    for position in range(len(stats.columns)):
        mask &= ~stats.is_active(position)
    return _names(stats, mask)


def rows_named(stats: WheelStats, text: str) -> frozenset[str]:
    """The rows whose name contains a text, in any case."""
    part = str(text).casefold()
    shown = compress(stats.rows, stats.shown.tolist())
    return frozenset(name for name in shown if part in name.casefold())


def select_rows(stats: WheelStats, query: Query) -> frozenset[str]:
    """The shown rows that a query selects.

    Args:
        stats: The wheel's statistics.
        query: Row names, one row name, a function from `stats` to row names, or text that joins
            `active(column, ...)`, `inactive()`, `interval(column, low, high)`,
            `bin(column, index)`, `named(text)` and `rows(name, ...)` with `|`, `&` and `-`.
            Names that are single words need no quotes.
    """
    found = query(stats) if callable(query) else query
    if isinstance(found, str) and _CALL.search(found) and label(found) not in stats.rows:
        return run_query(found, _terms(stats))
    several = isinstance(found, Iterable) and not isinstance(found, str)
    return _listed(stats, found if several else [found])


def row_mask(stats: WheelStats, rows: Iterable[str]) -> NDArray[np.bool_]:
    """For each row of the table, whether it is among `rows`."""
    chosen = frozenset([rows] if isinstance(rows, str) else rows)
    return np.fromiter(map(chosen.__contains__, stats.rows), np.bool_, len(stats.rows))


def row_records(
    stats: WheelStats,
    rows: Iterable[str],
    *,
    column: str | None = None,
    attributes: Mapping[str, Sequence[str]] | None = None,
) -> list[dict[str, Any]]:
    """One dict per row, in the table's order, with its "name", "total", "r" and attributes.

    "r" is the association with `column` or, without one, a dict of them by column. `attributes`
    holds a value for each row of the table; one whose name is taken gains " (attribute)".
    """
    position = None if column is None else _position(stats, column)
    extra = {}
    for name, values in (attributes or {}).items():
        if len(values) != len(stats.rows):
            raise SvgctError(
                f"the attribute {name!r} has {len(values):,} values: give one for each of the "
                f"table's {len(stats.rows):,} rows"
            )
        extra[f"{name} (attribute)" if name in ("name", "total", "r") else name] = values
    records = []
    for row in np.flatnonzero(row_mask(stats, rows)).tolist():
        total, r = float(stats.row_totals[row]), stats.associations[row].tolist()
        records.append(
            {
                "name": stats.rows[row],
                "total": int(total) if total.is_integer() else total,
                "r": dict(zip(stats.columns, r, strict=True)) if position is None else r[position],
                **{name: values[row] for name, values in extra.items()},
            }
        )
    return records


def _position(stats: WheelStats, column: str) -> int:
    return find("column", column, stats.columns)


def _names(stats: WheelStats, mask: NDArray[np.bool_]) -> frozenset[str]:
    return frozenset(compress(stats.rows, mask.tolist()))


def _listed(stats: WheelStats, names: Iterable[object]) -> frozenset[str]:
    wanted = set(map(label, names))
    if strangers := wanted.difference(stats.rows):
        wanted -= strangers
        wanted.update(_near(stats, strangers))
    mask = row_mask(stats, wanted)
    if hidden := _names(stats, mask & ~stats.shown):
        warn(
            "rows-left-out",
            "left {names} out of the selection: only rows with a total above 0 and of at least "
            "`support={support}` are shown",
            support=stats.support,
            names=listing(sorted(hidden)),
        )
    return _names(stats, mask & stats.shown)


def _near(stats: WheelStats, names: set[str]) -> list[str]:
    """The one row that differs from each name only in case or spacing."""
    alike: dict[str, list[str]] = {fold(name): [] for name in names}
    for row in stats.rows:
        alike.get(fold(row), []).append(row)
    if lost := sorted(name for name in names if len(alike[fold(name)]) != 1):
        raise SvgctError(
            f"{stats.variables[0]!r} has no row {listing(lost)}: give names such as "
            f"{listing(stats.rows[:3])}, or a query such as active({stats.columns[0]!r})"
        )
    return [row for (row,) in alike.values()]


def _number(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        raise SvgctError(f"{text!r} in the query is not a number: write one such as 0.3") from None
    return int(number) if number.is_integer() else number


def _terms(stats: WheelStats) -> dict[str, Term]:
    def interval(column: str, low: str, high: str) -> frozenset[str]:
        return rows_in_interval(stats, column, _number(low), _number(high))

    def in_bin(column: str, index: str) -> frozenset[str]:
        if not isinstance(number := _number(index), int):
            raise SvgctError(f"there is no bin {index}: use a whole number, 0 to {stats.bins - 1}")
        return rows_in_bin(stats, column, number)

    return {
        "active": Term(partial(rows_active, stats), ("column", "...")),
        "inactive": Term(partial(rows_inactive, stats), ()),
        "interval": Term(interval, ("column", "low", "high")),
        "bin": Term(in_bin, ("column", "index")),
        "named": Term(partial(rows_named, stats), ("text",)),
        "rows": Term(lambda *names: _listed(stats, names), ("name", "...")),
    }
