"""The largest circle that leaves room for the labels of every panel."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from svgct.geometry.cc import cc_arrows
from svgct.guides.chart import Cramped
from svgct.guides.marks.symbols import SYMBOL_REACH
from svgct.guides.placement.radial import RadialLabel, radial_labels, thinned
from svgct.plots.displays.cc.encoding import Encoding
from svgct.scene import Line, Style, bounds
from svgct.stats.cc import CCFit

# The least diameter, as a share of the panel, for which each kind of label is worth having.
_LEAST_SHARE = {None: 0.5, "names": 0.3, "indices": 0.52, "none": 0.5}
_IN_PANELS, _SHRINK = 0.36, 0.96


class Ring(NamedTuple):
    """A size for all circles, how far anything reaches up and down, and each fit's labels."""

    radius: float
    tip: float
    above: float
    below: float
    labels: dict[CCFit, dict[tuple[int, int], RadialLabel]]


class Rings:
    """Circles of one size, so that panels compare at a glance."""

    def __init__(self, fits: Sequence[CCFit], encoding: Encoding) -> None:
        self._fits, self.encoding = fits, encoding
        self._cells = max(1, *(int(fit.placed.sum()) for fit in fits))
        self._found: dict[float, Ring] = {}

    def within(self, width: float, height: float = math.inf) -> Ring:
        """Raises `Cramped` if the labels leave too small a circle."""
        known = self._found.get(width)
        if known and known.above + known.below <= height + 0.01:
            return known
        encoding = self.encoding
        side = min(width, height)
        radius = side / 2 - encoding.font.size * (0.6 if encoding.labels == "none" else 2)
        # Panels side by side have small circles in any case, and their names are worth more.
        share = min(_LEAST_SHARE[encoding.labels], _IN_PANELS if self._fits[1:] else 1)
        while 2 * radius >= max(share * side, 30):
            with suppress(Cramped):
                ring = self._ring(radius, width / 2)
                if ring.above + ring.below <= height:
                    if math.isinf(height):
                        self._found[width] = ring
                    return ring
            radius *= _SHRINK
        raise Cramped

    def _ring(self, radius: float, reach: float) -> Ring:
        roomy = 0.38 * radius / math.sqrt(self._cells)
        tip = self.encoding.options["point_size"] or max(3.0, min(6.0, roomy + 0.5))
        edge = radius + SYMBOL_REACH * tip / 2 + 0.3
        if edge > reach:
            raise Cramped
        labels = {fit: self._labels(fit, edge, reach) for fit in self._fits}
        placed = [label for each in labels.values() for label in each.values()]
        box = bounds([Line(((0, -edge), (0, edge)), Style()), *(each.text for each in placed)])
        return Ring(radius, tip, -box.top, box.bottom, labels)

    def _labels(self, fit: CCFit, edge: float, reach: float) -> dict[tuple[int, int], RadialLabel]:
        encoding = self.encoding
        if encoding.labels == "none":
            return {}
        arrows = cc_arrows(fit.angles, fit.placed)
        if encoding.sparse:
            apart = math.degrees(1.7 * encoding.font.size / edge)
            arrows = [arrows[index] for index in thinned([each.angle for each in arrows], apart)]
        cells = [(arrow.row, arrow.column) for arrow in arrows]
        texts = [encoding.text(*cell) for cell in cells]
        clockwise = [-arrow.angle for arrow in arrows]
        font, ink, insisted = encoding.font, encoding.theme.ink, encoding.labels == "names"
        labels = radial_labels(texts, clockwise, edge, reach, font, ink, stretch=insisted)
        return dict(zip(cells, labels, strict=True))
