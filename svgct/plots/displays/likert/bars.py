"""One bar: its segments, and the percentages in and beside them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from svgct.formatting import amount, percent
from svgct.geometry.likert import LikertSegment
from svgct.guides.blocks import label
from svgct.guides.chart import Place
from svgct.guides.marks.numbered import fits, number_in, painted
from svgct.plots.displays.likert.context import LikertContext
from svgct.plots.displays.likert.lanes import Lanes
from svgct.scene import Node, Rect
from svgct.stats.likert import Ratings


class Bars:
    """Gathers a panel's segments and numbers, each with the place that it stands for."""

    def __init__(self, stats: Ratings, context: LikertContext, lanes: Lanes, thick: float) -> None:
        self._stats, self._context, self._lanes, self._thick = stats, context, lanes, thick
        self._sign, self._font = context.sign(lanes), context.theme.small_font
        self.shapes: list[tuple[Node, Place]] = []
        self.numbers: list[tuple[Node, Place]] = []

    def add(self, segments: Sequence[LikertSegment], top: float) -> None:
        context, bar = self._context, segments[0].bar
        whole = dict.fromkeys(self._stats.variables[:-1], bar)
        for lane, members in groupby(segments, lambda each: each.lane):
            if lane not in self._lanes.zeros:
                continue
            own = list(members)
            # In a lane apart, one number at the end serves best.
            inside = context.options["numbers"] and (lane == "scale" or len(own) > 1)
            written = [self._segment(each, top, numbered=inside) for each in own]
            ends = self._ends(own, written, top + self._thick / 2)
            self.numbers += ((node, whole) for node in ends)

    def _segment(self, segment: LikertSegment, top: float, *, numbered: bool) -> bool:
        """Returns whether it holds its number."""
        stats, font, paint = self._stats, self._font, self._context.paints[segment.answer]
        share = float(stats.shares[segment.bar, segment.answer])
        if not share:
            return False
        indices = (segment.bar, segment.answer)[-len(stats.variables) :]
        place = dict(zip(stats.variables, indices, strict=True))
        count = amount(stats.observed[segment.bar, segment.answer])
        cell = self._context.names.cell(stats.variables, indices)
        tip = f"{cell}\nCount {count} ({percent(share, 1)})"
        x, wide = self._lanes.x(segment.lane, segment.start), share * self._lanes.unit
        rect, text = Rect(x, top, wide, self._thick, paint.style, tip), self._number(share)
        text *= numbered and fits(text, font, wide, self._thick)
        self.shapes.append((painted(rect, paint, text, font), place))
        if text:
            self.numbers.append((number_in(rect, text, font), place))
        return bool(text)

    def _ends(
        self, own: Sequence[LikertSegment], written: Sequence[bool], y: float
    ) -> Iterator[Node]:
        context, lane, ink = self._context, own[0].lane, self._context.theme.ink
        pad, shares = 0.3 * context.theme.font_size, self._stats.shares[own[0].bar]
        left, right = (
            self._lanes.x(lane, own[0].start) - pad,
            self._lanes.x(lane, own[-1].end) + pad,
        )
        if lane != "scale":
            if context.options["numbers"]:
                total = float(sum(shares[each.answer] for each in own))
                text, font = (
                    (percent(total), context.bold) if own[1:] else (self._number(total), self._font)
                )
                yield label(text, right, y, font, ink, "start")
            return
        for side, x in ((-1, left), (1, right)) if context.diverging else ():
            members = [i for i, each in enumerate(own) if each.side == side]
            total = float(sum(shares[own[i].answer] for i in members))
            if context.summed:
                yield label(percent(total), x, y, context.bold, ink, "end" if side < 0 else "start")
            elif context.options["numbers"] and len(members) == 1 and not written[members[0]]:
                text = self._number(total)
                yield label(text, x, y, self._font, ink, "end" if side < 0 else "start")

    def _number(self, share: float) -> str:
        return percent(share).replace("%", self._sign)
