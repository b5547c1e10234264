"""One wheel."""

from collections.abc import Sequence

from svgct.guides.chart import Area, Panel
from svgct.plots.wheel import dial, marks
from svgct.plots.wheel.content import Content
from svgct.plots.wheel.dots import dots
from svgct.plots.wheel.look import Look
from svgct.scene import Group, Node


class WheelPanel(Panel):
    """The area holds the names too, as they may stand in its corners."""

    def __init__(self, content: Content, look: Look) -> None:
        self._content, self._look = content, look

    def height(self, width: float) -> float:
        rim = self._look.rim(Area(width, 0, width, free=True))
        return rim.above + rim.below

    def frame(self, area: Area) -> Sequence[Node]:
        self._look.rim(area)
        return ()

    def marks(self, area: Area) -> Sequence[Node]:
        content, look, rim = self._content, self._look, self._look.rim(area)
        scale = dial.radial_scale(look, rim)
        layers = (
            dial.grounds(content, look, rim),
            *dial.threshold_circle(content, look, rim),
            *marks.curves(content, look, rim),
            *(dots if look.dots else marks.tracks)(content, look, rim),
            *marks.band(content, look, rim),
            scale,
            *marks.star(content, look, rim, scale),
            *rim.nodes,
        )
        return [Group(layers, "wheel", area.width / 2, (area.height + rim.above - rim.below) / 2)]
