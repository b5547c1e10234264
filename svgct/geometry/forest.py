"""The squares, whiskers and diamonds of a forest plot, along an axis from 0 to 1."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from svgct.errors import SvgctError

Estimate: TypeAlias = tuple[float | None, tuple[float, float] | None]

# One vague stratum should not squeeze the others: a ratio's limits beyond this may be cut off.
_FARTHEST, _WORTH_CUTTING = math.log(100), math.log(2)
# As shares of what the estimates span: the room beyond them, and the least on a side of no effect.
_CLEAR, _LEAST_SIDE = 0.04, 0.12


class Whisker(NamedTuple):
    """An estimate and its interval, as places from 0 to 1.

    Attributes:
        at: None if the estimate lies off the axis.
        cut: Whether the interval runs on past the low end, and past the high one.
    """

    at: float | None
    low: float
    high: float
    cut: tuple[bool, bool]


@dataclass(frozen=True)
class ForestAxis:
    """From `low` to `high`; logarithmic for ratios."""

    low: float
    high: float
    log: bool

    def __post_init__(self) -> None:
        if not (0 if self.log else -math.inf) < self.low < self.high < math.inf:
            raise SvgctError(
                f"an axis cannot run from {self.low:g} to {self.high:g}: give the lower limit "
                f"first{', and for a ratio keep both above 0' * self.log}"
            )

    def place(self, value: float) -> float:
        """Where a value lies; outside 0 to 1 if it is off the axis."""
        low, high, at = (_stretched(x, log=self.log) for x in (self.low, self.high, value))
        return (at - low) / (high - low)

    def whisker(self, estimate: float, interval: tuple[float, float] | None) -> Whisker:
        """An estimate without an interval gets a whisker of no length."""
        at, low, high = map(self.place, (estimate, *(interval or (estimate, estimate))))
        ends = (min(max(end, 0.0), 1.0) for end in (low, high))
        return Whisker(at if 0 <= at <= 1 else None, next(ends), next(ends), (low < 0, high > 1))


def forest_axis(estimates: Iterable[Estimate], *, log: bool) -> ForestAxis:
    """The shortest axis with no effect, every finite estimate and all but the vaguest limits."""
    needed, limits = [0.0], []
    for estimate, interval in estimates:
        if estimate is None:
            continue
        at, *ends = (_stretched(x, log=log) for x in (estimate, *(interval or ())))
        finite = list(filter(math.isfinite, ends))
        limits += finite
        # An estimate of 0 or infinity shows only by its other limit, and the arrow from there.
        if math.isfinite(at):
            needed.append(at)
        else:
            needed += [x for end in finite for x in (end, end + math.copysign(1, at))]
    low, high = min(needed + limits), max(needed + limits)
    if log:
        least, most = min(-_FARTHEST, min(needed) - 1), max(_FARTHEST, max(needed) + 1)
        low = least if low < least - _WORTH_CUTTING else low
        high = most if high > most + _WORTH_CUTTING else high
    span = high - low or 1.0
    low = min(low, min(needed) - _CLEAR * span, -_LEAST_SIDE * span)
    high = max(high, max(needed) + _CLEAR * span, _LEAST_SIDE * span)
    if log:
        return ForestAxis(math.exp(low), math.exp(high), log=True)
    return ForestAxis(max(low, -1.0), min(high, 1.0), log=False)


def forest_squares(weights: Iterable[float | None], least: float = 0.0) -> list[float]:
    """Sides up to 1, for areas in proportion to the weights. None is shorter than `least`."""
    known = [each or 0.0 for each in weights]
    heaviest = max(known, default=0.0)
    return [max(math.sqrt(each / heaviest) if heaviest else 0.5, least) for each in known]


def _stretched(value: float, *, log: bool) -> float:
    return value if not log else math.log(value) if value else -math.inf
