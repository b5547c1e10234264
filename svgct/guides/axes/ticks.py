"""Round numbers for axes and size scales."""

import math
from typing import NamedTuple


class Tick(NamedTuple):
    position: float
    text: str
    color: str | None = None


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * m for m in (1, 2, 5, 10) if power * m >= least * (1 - 1e-9))


def round_below(most: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is at most `most`."""
    power = 10.0 ** math.floor(math.log10(most))
    return next(power * m for m in (5, 2, 1, 0.5) if power * m <= most * (1 + 1e-9))


def round_ticks(low: float, high: float, most: float, *, whole: bool = False) -> list[float]:
    """Evenly spaced round values from `low` to `high`, in at most `most` steps."""
    if high <= low:
        return [low]
    step = max(round_step((high - low) / max(most, 1)), whole)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [index * step for index in range(first, last + 1)]
