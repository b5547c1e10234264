"""Which of a survey's columns to cross when none are named."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

from svgct.data.evidence import Evidence
from svgct.data.evidence.kinds import MANY_VALUES, kind_of
from svgct.data.forms import Long
from svgct.data.margins.crossing import Crossing
from svgct.data.options import Reading
from svgct.data.sources.source import Source
from svgct.data.words.names import brief, meant, missing_spellings
from svgct.errors import decide, some

_FEW_LEVELS, _MOST_COMPARED = 7, 40


class _Column(NamedTuple):
    levels: int
    numeric: bool
    # Few answered it, or it decides who answers many others and so is constant beside them.
    awkward: bool = False


def suitable(
    source: Source, shape: Long, reading: Reading, by: Sequence[int], crossing: Crossing
) -> Long:
    """The shape without constants and columns of many values.

    If too many variables remain, it keeps the first few that are easy to read.
    """
    columns = [i for i in shape.variables if i not in by]
    options = (reading.cut, reading.multiple, reading.recode, reading.top)
    keys = [key for each in options if isinstance(each, Mapping) for key in each]
    wanted = {i for key in keys for i in meant(key, shape.names, source.display_names)}
    found = dict(zip(columns, _surveyed(source, columns, reading), strict=True))
    aside = {}
    for column, (levels, numeric, _) in found.items():
        many = levels > (MANY_VALUES if numeric else crossing.levels[0])
        if column not in wanted and (levels < 2 or (many and not isinstance(reading.top, int))):
            aside[column] = "constant" if levels < 2 else "many values"
    kept = [i for i in columns if i not in aside]
    if len(kept) < 2:
        return shape
    if (first := crossing.first) and len(kept) > crossing.variables:
        kept.sort(key=lambda i: (i not in wanted, found[i].levels > _FEW_LEVELS, found[i].awkward))
        kept, others = sorted(kept[:first]), sorted(kept[first:])
        decide(
            "variables-chosen",
            "took the first {first} variables that have few levels and are mostly answered",
            "none were named and {size:,} are too many for one figure",
            "name up to {variables}, by any part of their names. The others are {names}",
            first=first,
            size=len(columns),
            variables=crossing.variables,
            names=some([repr(brief(shape.names[i])) for i in [*others, *aside]]),
        )
    elif aside:
        decide(
            "variables-chosen",
            "left out {names}",
            "no variables were named",
            "name the variables to choose others"
            + (
                ", and merge values with `cut=` or `top=`"
                if "many values" in aside.values()
                else ""
            ),
            names=some([f"{brief(shape.names[i])!r} ({why})" for i, why in aside.items()]),
        )
    return replace(shape, variables=[*kept, *by])


def _surveyed(source: Source, columns: Sequence[int], reading: Reading) -> list[_Column]:
    """From the first rows, or from a lazy frame's engine, which sends back no rows."""
    if hasattr(source, "frame"):
        from svgct.data.margins.lazy import distinct_values

        types, sizes = source.frame.collect_schema().dtypes(), distinct_values(source, columns)[1]
        return [_Column(n, types[i].is_numeric()) for i, n in zip(columns, sizes, strict=True)]
    evidence, absent = (
        Evidence(source, missing_spellings(reading), reading.decimal),
        missing_spellings(reading),
    )
    answered = [[x not in absent for x in evidence.texts(i)] for i in columns[:_MOST_COMPARED]]

    def described(column: int) -> _Column:
        texts = evidence.texts(column)
        times = Counter(x for x in texts if x not in absent or reading.missing != "drop")
        constant = sum(len(set(compress(texts, rows)) - absent) < 2 for rows in answered)
        return _Column(
            len(times),
            kind_of(evidence.names[column], times) in ("number", "date"),
            2 * times.total() < evidence.rows or 3 * constant > len(answered),
        )

    return list(map(described, columns))
