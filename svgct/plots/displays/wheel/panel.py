"""One wheel."""

import json
from collections.abc import Sequence

from svgct.guides.chart import Area, Panel
from svgct.phrases import say
from svgct.plots.displays.wheel import dial, marks
from svgct.plots.displays.wheel.content import Content
from svgct.plots.displays.wheel.context import WheelContext
from svgct.plots.displays.wheel.dots import dots
from svgct.plots.displays.wheel.legends import residual_words
from svgct.plots.displays.wheel.rim import Rim
from svgct.plots.displays.wheel.totals import totals_chart, wheel_area
from svgct.scene import Group, Node


class WheelPanel(Panel):
    """The area holds the names too, as they may stand in its corners."""

    def __init__(self, content: Content, context: WheelContext) -> None:
        self._content, self._context = content, context
        # Each panel scales r by its own largest residual.
        if len(context.contents) > 1 and (residual := residual_words(content.stats)):
            self.caption = say("wheel.panel_threshold", residual=residual)

    def height(self, width: float) -> float:
        rim = self._context.rim(Area(width, 0, width, free=True))
        return rim.above + rim.below + totals_chart(self._content, self._context, width).height

    def frame(self, area: Area) -> Sequence[Node]:
        self._context.rim(wheel_area(self._context, area))
        return ()

    def marks(self, area: Area) -> Sequence[Node]:
        content, context, upper = self._content, self._context, wheel_area(self._context, area)
        rim, totals = context.rim(upper), totals_chart(content, context, area.width)
        scale = dial.radial_scale(context, rim)
        layers = (
            dial.grounds(content, context, rim),
            *dial.threshold_circle(content, context, rim),
            *marks.curves(content, context, rim),
            *(dots if context.dots else marks.tracks)(content, context, rim),
            *marks.band(content, context, rim),
            scale,
            *marks.star(content, context, rim, scale),
            *rim.nodes,
        )
        x, y = area.width / 2, (upper.height + rim.above - rim.below) / 2
        wheel = Group(layers, "wheel", x, y, data=(("wheel", self._geometry(rim)),))
        return [wheel, totals.at(0, y + rim.below)] if totals.nodes else [wheel]

    def _geometry(self, rim: Rim) -> str:
        """What a script needs to tell the sector, the bin or the curve at a point."""
        content, ring = self._content, self._context.ring
        geometry = {
            "radius": round(rim.radius, 2),
            "inner": ring.inner,
            "low": ring.low,
            "scale": round(dial.scale_middle(self._context), 2),
            "bins": [content.stats.edges[0], 0 if self._context.dots else content.stats.bins],
            "columns": [content.stats.columns[column] for column in content.columns],
            "sectors": [[round(angle, 2) for angle in sector] for sector in rim.sectors],
            "tracks": []
            if self._context.dots
            else marks.track_reaches(content, self._context, rim),
            "pairs": [[pair.a, pair.b] for pair in content.pairs],
        }
        return json.dumps(geometry, separators=(",", ":"))
