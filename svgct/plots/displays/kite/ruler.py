"""The ticks of the scale that all cells share."""

import math
from dataclasses import dataclass

from svgct.formatting import plain, with_marks
from svgct.guides.axes.ticks import round_below, round_ticks
from svgct.guides.margin import Tick
from svgct.phrases import say
from svgct.plots.displays.kite.lanes import Lanes
from svgct.text import Font

# In ems.
_ROOMY_LANE = 4


@dataclass(frozen=True)
class Ruler:
    """An axis from 0 to `reach`, in counts or in percent."""

    reach: float
    normalized: bool

    @property
    def title(self) -> str:
        return say("kite.percent") if self.normalized else say("kit.count")

    def ticks(self, lanes: Lanes, cell: float, font: Font, color: str) -> list[Tick]:
        """The same ticks in every lane. Where cells are small, only some lanes have numbers."""
        if min(lanes.sizes) < 1:
            return self._uneven(lanes, cell, font, color)
        values, pitch = self._values(cell, font), 1 + lanes.gap
        size = (
            font.width(_number(values[-1])) + 0.8 * font.size if lanes.across else 1.3 * font.size
        )
        stride = math.ceil(size / (cell * pitch))
        # The origin goes unnumbered where its 0 would crowd the numbers on either side.
        clear = min(values[1] / self.reach, pitch - values[-1] / self.reach + (stride > 1))
        zero = lanes.centred or clear * cell >= (size + 0.8 * font.size) / 2
        ticks = []
        for order, index in enumerate(range(lanes.count)[:: 1 if lanes.across else -1]):
            for value in values:
                numbered = order % stride == 0 and (value or zero or not order)
                position = cell * lanes.place(index, value / self.reach)
                ticks.append(Tick(position, _number(value) if numbered else "", color))
        # Of two numbers that clash, the earlier stays.
        return sorted(ticks, key=lambda tick: tick.text == "0")

    def _uneven(self, lanes: Lanes, cell: float, font: Font, color: str) -> list[Tick]:
        """One step in all lanes, as far as each reaches, with numbers where a lane has room."""
        longest = max(lanes.sizes)
        step = Ruler(self.reach * longest, self.normalized)._values(cell * longest, font)[1]
        roomy = cell * min(lanes.sizes) >= _ROOMY_LANE * font.size
        return [
            Tick(
                cell * lanes.place(index, k * step / self.reach),
                _number(k * step) if roomy or index == lanes.sizes.index(longest) else "",
                color,
            )
            for index, size in enumerate(lanes.sizes)
            # Of two numbers that clash, the earlier stays.
            for k in range(int(size * self.reach / step + 1e-9), -1, -1)
        ]

    def _values(self, cell: float, font: Font) -> list[float]:
        """Both axes get the same values, so the wider need of the two decides."""
        top = round_below(self.reach)
        room = font.width(_number(top)) + 1.1 * font.size
        values = round_ticks(0, self.reach, min(cell / room, 6), whole=self.reach >= 2)
        return values if len(values) > 1 else [0, top]


def _number(value: float) -> str:
    return (
        plain(value)
        if not value or 1e-6 <= value < 1e10
        else with_marks(f"{value:g}").replace("-", "−")
    )
