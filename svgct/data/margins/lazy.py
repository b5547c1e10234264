"""Having a lazy frame's engine count the margins, in few queries with small answers."""

from collections.abc import Callable, Sequence
from itertools import combinations
from math import isqrt, prod
from typing import Any

import narwhals.stable.v2 as nw

from svgct.data.margins.ledger import Axes, Batch, Fate, Ledger, Values
from svgct.data.margins.passes import Cases
from svgct.data.shaping.pushdown import pushed_down
from svgct.data.sources.lazy_frames import Lazy
from svgct.data.words.names import label

# A query may send back a group for so many rows, within these bounds.
_ROWS_PER_GROUP, _FEWEST_GROUPS, _MOST_GROUPS = 20, 256, 50_000


def distinct_values(source: Any, columns: Sequence[int]) -> tuple[int, list[int]]:
    """The number of rows, and of different values in each of these columns."""
    schema = source.frame.collect_schema()
    names = [schema.names()[column] for column in columns]
    sizes = (
        (nw.len() if schema[name].is_nested() else nw.col(name).n_unique()).alias(f"size{i}")
        for i, name in enumerate(names)
    )
    rows, *found = source.frame.select(nw.len().alias("rows"), *sizes).collect().row(0)
    return int(rows), [int(size or 0) for size in found]


def count_lazily(
    cases: Cases, ledger: Ledger, add: Callable[[Batch], object], *, complete: bool
) -> None:
    """A query for every two blocks of variables, which gives all the pairs among them."""
    source, columns, fate = cases.source, cases.shape.variables, None
    narrowed = pushed_down(source, cases.settings, cases.positions, filters=True)
    rows, sizes = distinct_values(narrowed, columns)
    most = min(max(rows // _ROWS_PER_GROUP, _FEWEST_GROUPS), _MOST_GROUPS)
    blocks = _blocks(sizes[: ledger.inside], isqrt(most // max(prod(sizes[ledger.inside :]), 1)))

    def note_values(batch: Batch) -> None:
        for axis, column in zip(batch.axes, batch.columns, strict=True):
            ledger.values[axis].encode(column)

    if complete and len(blocks) > 2:
        # No query sees all of a row's values, so the engine must tell which rows are complete.
        for block in blocks:
            cases.count(source, block, (), note_values)
        source, fate = _with_fates(source, columns, ledger.values), len(source.columns)
    done: set[Axes] = set()
    for first, second in combinations(blocks, 2) if len(blocks) > 1 else [(blocks[0], [])]:
        axes = [*first, *second, *ledger.by]
        margins = [margin for margin in ledger.margins(axes) if margin not in done]
        done.update(margins)
        cases.count(source, axes, margins, add, fate)


def _blocks(sizes: Sequence[int], most: int) -> list[list[int]]:
    """Runs of axes, each with at most so many combinations unless it is a single axis."""
    blocks: list[list[int]] = []
    for axis, size in enumerate(sizes):
        if not blocks or size * prod(sizes[each] for each in blocks[-1]) > most:
            blocks.append([])
        blocks[-1].append(axis)
    return blocks


def _with_fates(source: Any, columns: Sequence[int], values: Sequence[Values]) -> Lazy:
    schema, fate = source.frame.collect_schema(), nw.lit(int(Fate.KEPT))
    for kind in (Fate.MISSING, Fate.DROPPED):
        tests = [
            _is(name, schema[name], value)
            for column, own in zip(columns, values, strict=True)
            for name in [schema.names()[column]]
            for value, its in zip(own.raw, own.fates, strict=True)
            if its == kind
        ]
        if tests:
            met = nw.any_horizontal(*tests, ignore_nulls=True)
            fate = nw.when(met).then(nw.lit(int(kind))).otherwise(fate)
    name = nw.generate_temporary_column_name(8, schema.names())
    return Lazy(source.frame.with_columns(fate.alias(name)), sample=False)


def _is(name: str, dtype: Any, value: object) -> nw.Expr:
    """Whether a column's value has the label of this one."""
    column, text = nw.col(name), label(value)
    if dtype.is_numeric():
        number = column.cast(nw.Float64).fill_nan(None)
        return number == float(text) if text else number.is_null()
    if dtype in (nw.String, nw.Categorical, nw.Enum):
        spellings = [text, value.strip()] if isinstance(value, str) else [text]
        same = column.cast(nw.String).str.strip_chars().is_in(spellings)
        return same if text else same | column.is_null()
    return column == nw.lit(value) if text else column.is_null()  # type: ignore[arg-type]
