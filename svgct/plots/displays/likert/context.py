"""What the panels of one Likert chart share: paints, lanes and the wording of percentages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from svgct.formatting import percent
from svgct.geometry.likert import Lane, LikertSegment
from svgct.guides.marks.numbered import fits
from svgct.guides.names import Names
from svgct.guides.paint import Paint
from svgct.guides.theme import Theme
from svgct.plots.displays.likert.lanes import Lanes, lay_lanes, reach_of
from svgct.plots.displays.likert.options import LikertOptions
from svgct.plots.options.reusable import read_lines
from svgct.stats.likert import Ratings
from svgct.text import Font

# Percent signs go if they would cost more than this share of the numbers their room.
_SIGNS_COST = 0.1


@dataclass(frozen=True)
class LikertContext:
    """`segments` are each panel's, and `order` has the bars from the top.

    With `above`, a bar's name stands over it and not beside it.
    """

    stats: Sequence[Ratings]
    segments: Sequence[Sequence[LikertSegment]]
    order: Sequence[int]
    paints: Sequence[Paint]
    options: LikertOptions
    theme: Theme
    names: Names
    above: bool

    @property
    def diverging(self) -> bool:
        return bool(self.stats[0].sides)

    @property
    def summed(self) -> bool:
        """Whether bars end in subtotals. A side of one answer needs none."""
        sides = self.stats[0].sides
        return self.options["subtotals"] and max(sides.count(-1), sides.count(1)) > 1

    @property
    def bold(self) -> Font:
        return replace(self.theme.small_font, bold=True)

    @cached_property
    def reach(self) -> dict[Lane, tuple[float, float]]:
        reach = reach_of([x for own in self.segments for x in own], stacked=not self.diverging)
        # A diverging axis grows to take in the author's lines.
        lines = [
            x / 100 for x in read_lines(self.options["lines"]) if self.diverging and abs(x) <= 100
        ]
        return reach | {
            "scale": (min([reach["scale"][0], *lines]), max([reach["scale"][1], *lines]))
        }

    def lanes(self, width: float) -> Lanes:
        em, numbers = self.theme.font_size, self.options["numbers"]
        ends = (self.bold.width(percent(0.88)) + 0.4 * em) * (
            self.summed or (self.diverging and numbers)
        )
        after = (self.bold.width(percent(0.88)) + 0.3 * em) * numbers
        return lay_lanes(self.reach, width, ends, after, 0.9 * em)

    def sign(self, lanes: Lanes) -> str:
        """What follows the numbers in segments."""
        font = self.theme.small_font
        shares = [x.end - x.start for own in self.segments for x in own if x.lane == "scale"]
        signed, bare = (
            sum(fits(percent(x).replace("%", sign), font, x * lanes.unit, 1e9) for x in shares)
            for sign in ("%", "")
        )
        return "%" * (signed >= (1 - _SIGNS_COST) * bare)
