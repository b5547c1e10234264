"""Having a lazy frame's engine filter and coarsen, so that few groups come back.

The engine may keep too much: every row still passes the same rules as any other source's.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import narwhals.stable.v2 as nw

from svgct.data.shaping.bands import DIGITS, EXACT_BELOW, NUDGE, finite, number_in
from svgct.data.shaping.settings import Named, Settings
from svgct.data.sources.lazy_frames import Lazy
from svgct.data.sources.source import Source


def pushed_down(
    source: Any, settings: Settings, columns: Mapping[str, int], *, filters: bool
) -> Source:
    frame, schema = source.frame, source.frame.collect_schema()
    names = {column: schema.names()[at] for column, at in columns.items() if at < len(schema)}
    for column, wanted in settings.where.items() if filters else ():
        if (kept := _holding(names[column], schema[names[column]], wanted)) is not None:
            frame = frame.filter(kept)
    # Dask cannot truncate to months.
    span = "1d" if frame.implementation.is_dask() else "1mo"
    for column, rule in settings.cut.items():
        if column not in names:
            continue
        name, dtype, lists = names[column], schema[names[column]], settings.reserved(column)
        if isinstance(rule, str):
            coarse = nw.col(name).dt.truncate(span) if dtype == nw.Datetime and not lists else None
        else:
            coarse = (
                _coarse(nw.col(name).cast(nw.Float64).fill_nan(None), rule)
                if dtype.is_numeric()
                else None
            )
        if coarse is not None and lists:
            exact = nw.col(name).cast(nw.Float64)
            codes = _numbers(lists) or [math.inf]
            coarse = nw.when(exact.is_in(codes) | coarse.is_in(codes)).then(exact).otherwise(coarse)
        if coarse is not None:
            frame = frame.with_columns(coarse.alias(name))
    return Lazy(frame, sample=False)


def only_presence(source: Any, columns: Iterable[int], absent: Iterable[str]) -> Source:
    """The frame with "x" for every answer in these columns."""
    frame, schema = source.frame, source.frame.collect_schema()
    for name in (schema.names()[column] for column in columns):
        blank = nw.col(name).is_null()
        if schema[name].is_numeric():
            codes = [n for text in absent if (n := number_in(text, ".")) is not None]
            value = nw.col(name).cast(nw.Float64).fill_nan(None)
            blank = value.is_null() | value.is_in(codes or [math.inf])
        elif schema[name] == nw.String:
            blank |= nw.col(name).str.strip_chars().is_in(list(absent))
        frame = frame.with_columns(
            nw.when(blank).then(nw.lit("")).otherwise(nw.lit("x")).alias(name)
        )
    return Lazy(frame, sample=False)


def _numbers(lists: Sequence[Named]) -> list[float]:
    texts = (text for named in lists for text in named.texts)
    return [number for text in texts if (number := number_in(text, ".")) is not None]


def _holding(name: str, dtype: Any, wanted: Named) -> nw.Expr | None:
    if wanted.missing or wanted.separator:
        return None
    if dtype.is_numeric():
        return nw.col(name).cast(nw.Float64).is_in(_numbers([wanted]) or [math.inf])
    # Text that stands for a number or a boolean may be spelled in other ways.
    if dtype == nw.String and wanted.literal:
        # An accent or a space has several encodings, which only a label makes alike.
        listed = nw.col(name).str.strip_chars().is_in([*wanted.texts, *wanted.wholes])
        return listed | nw.col(name).str.contains("[^ -~]")
    return None


def _coarse(value: nw.Expr, rule: int | Sequence[float]) -> nw.Expr:
    """As `bands.coarsening`."""
    fraction = (value != value.floor()).cast(nw.Float64) / 2
    if not isinstance(rule, int):
        limits = finite(rule)
        low = value * 0 + (math.floor(limits[0]) - 1)
        for limit in limits:
            low = nw.when(value >= limit).then(nw.lit(limit)).otherwise(low)
        return low + fraction * (0 if any(limit % 1 for limit in limits) else 1)
    size = nw.when(value == 0).then(nw.lit(1.0)).otherwise(value.abs())
    power = (size.log(10) + NUDGE).floor().cast(nw.Float64) + 1 - DIGITS
    step = 10.0 ** nw.when(size < EXACT_BELOW).then(power.clip(upper_bound=0)).otherwise(power)
    low = (value / step + NUDGE).floor() * step
    return (low + step.clip(upper_bound=1) * fraction).round(9)
