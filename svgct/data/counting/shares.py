"""Doubting counts that add up as percentages do."""

from collections.abc import Sequence

from svgct.data.counting.totals import Coded
from svgct.data.words.numerals import stated_size
from svgct.errors import decide
from svgct.notices import Setting

# By how much rounded fractions may miss their whole.
_WHOLES = {100: 0.3, 1: 0.015}


def check_lines(
    coded: Coded,
    variables: Sequence[str],
    axes: Sequence[int],
    summed: Sequence[int],
    remedy: Setting,
) -> bool:
    """Warn if every row or every column comes to 100 or to 1. `summed` had totals."""
    # Nobody adds up percentages of different wholes.
    for axis in (axis for axis in axes[::-1] if set(summed) <= {axis}):
        counts = coded.along(axis, axes, coded.kept)
        counts, whole = counts[counts.any(1)], not (counts % 1).any()
        groups = (level for i in axes if i != axis for level in coded.levels[i])
        if whole and any(stated_size(group) == 100 for group in groups):
            return False
        wholes = {100: min((len(counts) - 1) // 2, 2)} if whole else _WHOLES
        for total, off in wholes.items() if min(counts.shape) > 1 else ():
            if (abs(counts.sum(0) - total) <= off + 1e-9).all():
                _doubt(f"they add up to {total} over the levels of {variables[axis]!r}", remedy)
                return True
    return False


def check_whole(coded: Coded, remedy: Setting) -> None:
    """Warn if fractions come to 100 or to 1 over the whole table."""
    counts = coded.weights[coded.kept]
    for total, off in _WHOLES.items() if len(counts) > 1 and (counts % 1).any() else ():
        if abs(counts.sum() - total) <= off:
            _doubt(f"they are fractions that add up to {total}", remedy)


def _doubt(sign: str, remedy: Setting) -> None:
    decide(
        "possible-percentages",
        "read the numbers as counts, but they may be percentages",
        "{sign}",
        "give the counts, which tests need, or say {remedy} if these are counts",
        sign=sign,
        remedy=remedy,
    )
