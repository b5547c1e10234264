"""Scales from values to places along a side. A `Margin` draws the axis that follows from one."""

import math
from dataclasses import dataclass

from svgct.formatting import plain
from svgct.guides.axes.log_axis import log_ticks
from svgct.guides.axes.ticks import Tick, round_step
from svgct.text import Font

_MOST_STEPS = 8
# Quarters are round in percent.
_QUARTER = 25


@dataclass(frozen=True)
class ValueScale:
    """`low` lies at `start` and `high` at `end`, in points from the area's left or top.

    Attributes:
        unit: Follows each tick's number, as "%" does.
        whole: The values are counts, so ticks are whole numbers.
        unsigned: Ticks tell the distance from zero, as on both sides of a Likert chart.
        step: Between ticks, where two axes must have the same. By default, what has room.
    """

    low: float
    high: float
    start: float
    end: float
    log: bool = False
    unit: str = ""
    whole: bool = False
    unsigned: bool = False
    step: float | None = None

    @property
    def extent(self) -> tuple[float, float]:
        return min(self.start, self.end), max(self.start, self.end)

    def holds(self, value: float) -> bool:
        slack = 1e-9 * (self.high - self.low)
        return self.low - slack <= value <= self.high + slack

    def place(self, value: float) -> float:
        stretched = math.log if self.log else float
        low, high = stretched(self.low), stretched(self.high)
        return self.start + (self.end - self.start) * (stretched(value) - low) / (high - low or 1)

    def text(self, value: float) -> str:
        return plain(abs(value) if self.unsigned else value) + self.unit

    def ticks(self, font: Font, *, across: bool) -> list[Tick]:
        """Round values whose labels are clearly apart, from zero outwards."""
        length = abs(self.end - self.start)
        if self.log:
            ticks = log_ticks(self.low, self.high, length, font)
            return [tick._replace(position=self.start + tick.position) for tick in ticks]
        step = self.step or self._step(length, font, across=across)
        first, last = math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9)
        values = sorted((index * step for index in range(first, last + 1)), key=abs)
        return [Tick(self.place(value), self.text(value)) for value in values]

    def _step(self, length: float, font: Font, *, across: bool) -> float:
        span = self.high - self.low or 1
        finest = round_step(span / _MOST_STEPS)
        ends = (self.text(round(end / finest) * finest) for end in (self.low, self.high))
        room = max(map(font.width, ends)) + 1.5 * font.size if across else 3.2 * font.size
        least = span / min(max(length / room, 1), _MOST_STEPS)
        step = max(round_step(least), self.whole)
        return _QUARTER if self.unit == "%" and least <= _QUARTER < step else step
