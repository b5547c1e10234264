"""Where shares lie across the plot: the scale's lane, and those that stand apart from it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from svgct.geometry.likert import Lane, LikertSegment
from svgct.guides.chart import Cramped
from svgct.guides.scales import ValueScale


class Lanes(NamedTuple):
    """`unit` is the width of 100% in all lanes. `reach` is in shares, and `zeros` in points."""

    unit: float
    zeros: Mapping[Lane, float]
    reach: Mapping[Lane, tuple[float, float]]

    def x(self, lane: Lane, share: float) -> float:
        return self.zeros[lane] + self.unit * share

    @property
    def scale(self) -> ValueScale:
        """That of the answers on the scale, in percent."""
        low, high = self.reach["scale"]
        ends = self.x("scale", low), self.x("scale", high)
        return ValueScale(100 * low, 100 * high, *ends, unit="%", unsigned=True)


def reach_of(
    segments: Sequence[LikertSegment], *, stacked: bool
) -> dict[Lane, tuple[float, float]]:
    """How far the bars of all panels run in each lane that has any."""
    reach: dict[Lane, tuple[float, float]] = {"scale": (0.0, 1.0 * stacked)}
    for each in segments:
        if each.end > each.start:
            low, high = reach.get(each.lane, (0, 0))
            reach[each.lane] = min(low, each.start), max(high, each.end)
    return {lane: reach[lane] for lane in ("scale", "neutral", "outside") if lane in reach}


def lay_lanes(
    reach: Mapping[Lane, tuple[float, float]], width: float, ends: float, after: float, gap: float
) -> Lanes:
    """Leaves `ends` free on both sides of the scale's lane, and `after` beyond each other lane."""
    free = width - 2 * ends - (len(reach) - 1) * (gap + after)
    if free < 0.4 * width:
        raise Cramped
    unit = free / (sum(high - low for low, high in reach.values()) or 1)
    zeros, at = {}, ends
    for lane, (low, high) in reach.items():
        zeros[lane] = at - unit * low
        at += unit * (high - low) + (ends if lane == "scale" else after) + gap
    return Lanes(unit, zeros, reach)
