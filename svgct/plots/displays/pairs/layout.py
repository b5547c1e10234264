"""Sharing out a pairs plot's area: mosaics below the diagonal, and bars along it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from svgct.guides.blocks import text_size
from svgct.guides.chart import Cramped
from svgct.guides.theme import Theme
from svgct.plots.displays.pairs.bars import Bars
from svgct.scene import Box

# In ems: the narrowest mosaic, and the gaps between mosaics.
_NARROWEST, _GAPS = 2.4, (0.55, 1.3)
# How far a mosaic may be from square, for the sake of a page of fixed height.
_STRETCH = 1.7


@dataclass(frozen=True)
class Steps:
    """The staircase for one width. Row i has i mosaics and then the bars of variable i.

    Attributes:
        side: The width of a mosaic.
        head: The room above a mosaic, for its numbers.
        heights: Of each row, under that room.
    """

    bars: Sequence[Bars]
    side: float
    gap: float
    head: float
    heights: Sequence[float]

    @property
    def height(self) -> float:
        return self.mosaic(len(self.bars) - 1, 0).bottom

    def mosaic(self, row: int, column: int) -> Box:
        # The first row has no numbers to make room for.
        start = min(self.bars[0].head - self.head, 0)
        tops = list(accumulate((self.head + x + self.gap for x in self.heights), initial=start))
        left, top = column * (self.side + self.gap), tops[row] + self.head
        return Box(left, top, left + self.side, top + self.heights[row])

    def diagonal(self, row: int) -> tuple[float, Box]:
        """Where a variable's name starts, and the box of its bars."""
        box, own = self.mosaic(row, row), self.bars[row]
        top = box.top - min(self.head, own.head)
        return top, Box(box.left, top + own.head, box.left + own.reach, box.bottom)

    def least(self, row: int) -> float:
        own = self.bars[row]
        return own.height + max(own.head - self.head, 0)

    def within(self, height: float) -> "Steps":
        """The same rows at another height in all. Raises `Cramped` if the bars do not fit."""
        if abs(height - self.height) < 0.01:
            return self
        room = height - self.height + sum(self.heights)
        first, *least = map(self.least, range(len(self.bars)))
        least = [max(each, self.side / _STRETCH**2) for each in least]
        if first + sum(least) > room:
            raise Cramped(height - room + first + sum(least))
        first = min(self.heights[0], room - sum(least))
        # The rows that need the most keep it, and the others share the rest.
        ranked = sorted(least, reverse=True)
        even = min((room - first - sum(ranked[:n])) / (len(least) - n) for n in range(len(least)))
        even = min(even, _STRETCH * self.side)
        return replace(self, heights=[first, *(max(each, even) for each in least)])


def steps_for(
    bars: Sequence[Bars], width: float, theme: Theme, lines: Callable[[float], int]
) -> Steps:
    """The widest mosaics that leave the bars' labels their room.

    `lines` gives the lines that the numbers above a mosaic take at a width.
    """
    count, em = len(bars), theme.font_size
    gap = min(max(0.13 * width / count, _GAPS[0] * em), _GAPS[1] * em)
    # Labels wrap rather than take much more than a mosaic does, unless they then do not fit.
    usual = max(width / count, min(0.3 * width, 14 * em))
    pitch = (width + gap) / count * (1 + 0.3 / count)
    for row, own in enumerate(bars[1:], 1):
        trials = (replace(own, width=share * usual) for share in (1, 1.2, 1.45, 1.75))
        if not (wrapped := next((each for each in trials if each.fits), None)):
            raise Cramped
        pitch = min(pitch, (width - wrapped.reach) / row)
    side = pitch - gap
    # Names that run far along the page are hard to tie to their bars.
    widest = max(2.5 * usual, 24 * em)
    fitted = [
        replace(own, width=min(width - row * pitch, widest) + 0.005) for row, own in enumerate(bars)
    ]
    if side < _NARROWEST * em or not all(each.fits for each in fitted):
        raise Cramped
    head = text_size(["V"] * lines(side), theme.small_font)[1] + 0.3 * em
    steps = Steps(fitted, side, gap, head, [])
    first = steps.least(0) + 0.9 * theme.small_font.size * len(fitted[0].labels)
    rest = [max(steps.least(row), side) for row in range(1, count)]
    return replace(steps, heights=[max(min(first, side), steps.least(0)), *rest])
