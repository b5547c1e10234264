"""One figure of a composed page, laid out so that its plot area lines up with others."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from svgct.errors import SvgctError
from svgct.figure import Figure
from svgct.guides.chart import Chart
from svgct.guides.legend import Guide
from svgct.guides.legend.merging import without_shared
from svgct.guides.names import Names
from svgct.guides.page import PageText
from svgct.guides.page.fitting import ChartBuilder
from svgct.guides.theme import Theme
from svgct.notices import Notice
from svgct.plots.composition.arrangement import Slot
from svgct.scene import Box, bounds
from svgct.scene.nodes import Scene

# In ems. A plot with no margin this wide has its labels inside its area, which is then no edge
# that the eye would compare.
_LEAST_MARGIN = 0.75
# A margin grows by at most this share of the figure's side to match its neighbour's.
_MOST_GROWTH = 0.22


class Margins(NamedTuple):
    left: float = 0.0
    top: float = 0.0
    right: float = 0.0
    bottom: float = 0.0


class Fitted(NamedTuple):
    """A figure at a size. `margins` lie between its plot areas and the edges of its drawing."""

    scene: Scene
    area: Box
    margins: Margins


class TypeSize(NamedTuple):
    """The size of all labels on a page, and whether keys may stand for names."""

    points: float
    keys: bool


class Part:
    """A figure whose title the page sets beside its letter."""

    def __init__(self, figure: Figure[Any]) -> None:
        self._figure, self.drawing, self.text = figure, figure._drawing, PageText()
        if self.drawing:
            self.text = self.drawing.text._replace(footnote="")
            below = PageText(footnote=self.drawing.text.footnote)
            self.drawing = replace(self.drawing, text=below)

    def leave_out(self, shared: Sequence[Guide]) -> None:
        """Draw it without the legends that the page shows once."""

        def without(build: ChartBuilder, theme: Theme, names: Names) -> Chart:
            chart = build(theme, names)
            return replace(chart, legends=without_shared(chart.legends, shared))

        if self.drawing and shared:
            builders = [partial(without, each) for each in self.drawing.builders]
            self.drawing = replace(self.drawing, builders=builders)

    def fitted(self, width: float, height: float | None, size: TypeSize) -> Fitted | None:
        if not self.drawing:
            with suppress(SvgctError):
                scene = self._figure._redraw(width, height)
                return Fitted(scene, bounds(scene.children), Margins())
            return None
        layout = self.drawing.at_size(width, height, size.points, keys=size.keys)
        if not layout:
            return None
        area, ink = layout.area, bounds(layout.scene.children)
        margins = (
            area.left - ink.left,
            area.top - ink.top,
            ink.right - area.right,
            ink.bottom - area.bottom,
        )
        return Fitted(layout.scene, area, Margins(*(max(each, 0) for each in margins)))

    def refusal(self, width: float, height: float | None) -> Notice | str:
        """Why the figure does not fit, in its own words."""
        try:
            self._figure._redraw(width, height)
        except SvgctError as error:
            return error.notice
        return "its text would be smaller than the others'"

    def aligned(
        self, first: Fitted, width: float, height: float, size: TypeSize, wanted: Margins
    ) -> Fitted:
        """At a size that leaves its area the `wanted` margins, as nearly as its labels allow."""
        best = first
        for _ in range(3):
            extra = Margins(*(max(a - b, 0) for a, b in zip(wanted, best.margins, strict=True)))
            wide, high = width - extra.left - extra.right, height - extra.top - extra.bottom
            if abs(wide - best.scene.width) + abs(high - best.scene.height) < 0.05:
                break
            if not (found := self.fitted(wide, high, size)):
                break
            best = found
        return best


def common_margins(fitted: Sequence[Fitted], slots: Sequence[Slot], em: float) -> list[Margins]:
    """For each figure, the widest margins among those that share each of its slot's edges."""
    lines = [(x.columns.start, x.rows.start, x.columns.stop, x.rows.stop) for x in slots]

    def widest(index: int, side: int) -> float:
        own = fitted[index]
        if side % 2 == 0 and own.margins.left < _LEAST_MARGIN * em:
            return own.margins[side]
        most = own.margins[side] + _MOST_GROWTH * (own.scene.width, own.scene.height)[side % 2]
        peers = (
            x for x, line in zip(fitted, lines, strict=True) if line[side] == lines[index][side]
        )
        return max(x.margins[side] for x in peers if x.margins[side] <= most)

    return [Margins(*(widest(i, side) for side in range(4))) for i in range(len(fitted))]
