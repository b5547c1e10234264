"""What the panels of a wheel share: colours, the radial range and the scales."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from svgct.geometry.wheel import Ring, Wedge, track_units
from svgct.guides.chart import Area
from svgct.guides.names import Names
from svgct.guides.paint import Paint, alternating_hatching, dot_colors, named_colors, ordered_colors
from svgct.guides.theme import HAIRLINE, Theme
from svgct.plots.displays.wheel.content import Arrangement, Content
from svgct.plots.displays.wheel.options import WheelOptions
from svgct.plots.displays.wheel.rim import INNER, Rim, Rims
from svgct.scene import Point, Style, mix
from svgct.stats.arrays import Floats
from svgct.stats.wheel.classes import Classes

_PALE = 0.4
# The share of ink in the grey of rows that are not selected: those not active, and active.
_UNSELECTED = (0.13, 0.24)
# The share of its room that the longest active track keeps by default.
_LEAST_FILL = 0.85
_WIDEST_CURVE, _CURVE_INK = 0.028, 32
# Without a floor, a tiny column's sector would have no room for a dot or a tooltip.
_NARROWEST_SECTOR = 0.1
# More classes than this cannot be told apart by grey alone.
_MOST_GREYS = 5


class WheelContext:
    def __init__(
        self,
        contents: Sequence[Content],
        arrangement: Arrangement,
        classes: Classes | None,
        options: WheelOptions,
        theme: Theme,
        names: Names,
    ) -> None:
        self.contents, self.classes, self.options = contents, classes, options
        self.theme, self.names = theme, names
        self.dots = options["style"] == "dots"
        self.sized = (options["sectors"] or ("size" if self.dots else "equal")) == "size"
        stats, columns = contents[0].stats, arrangement.columns
        self.row_variable, variable = names.variable(stats.variables[0]), stats.variables[1]
        attribute = options["color_by"] or ""
        self.attribute = names.variable(attribute)
        self.class_names = classes.labels if classes else ()
        if classes and attribute not in stats.variables:
            self.class_names = names.levels(attribute)
        self.column_names = [names.levels(variable)[column] for column in columns]
        totals = np.sum([each.stats.column_totals[columns] for each in contents], axis=0)
        weights = np.ones(len(columns))
        if self.sized and totals.any():
            weights = np.maximum(totals, _NARROWEST_SECTOR * totals.mean())
        texts = [names.labels(variable)[column] for column in columns]
        self._rims = Rims(
            texts,
            weights.tolist(),
            arrangement.groups,
            theme,
            sparse=names.sparse,
            banded=bool(classes),
        )
        fitted = options["positive"] is None and not self.dots
        self.first = _first_bin(contents) if fitted else 0
        # Tracks start at `floor`. A star may take the ring further in.
        self.floor = float(stats.edges[self.first])
        self.ring = Ring(INNER, self._lowest())
        self.selecting = options["select"] is not None
        # A selected row must stand out from the grey even where it is not active.
        self.pale = 0.6 if self.selecting else _PALE
        self.colors = self._colors()
        self.patterned = theme.hatched and len(self.colors) > _MOST_GREYS
        self.shaped = theme.hatched and self.dots
        self.strongest = max((pair.similarity for c in contents for pair in c.pairs), default=0.0)
        ink = max(sum(pair.similarity for pair in each.pairs) for each in contents)
        # Many equally strong curves would fill the centre solid.
        self._lightness = min(1, math.sqrt(_CURVE_INK * self.strongest / ink)) if ink else 1
        self.fill = cache(self._fill)

    def rim(self, area: Area) -> Rim:
        return self._rims.within(area.width, math.inf if area.free else area.height)

    def counts(self, parts: NDArray[np.intp]) -> NDArray[np.intp]:
        """The rows in each track that is drawn, by sector and bin."""
        counts: NDArray[np.intp] = parts.sum(-1)
        counts[:, : self.first] = 0
        return counts

    def units(self, rim: Rim) -> Floats:
        """For each sector, the arc length per row, as a share of the radius."""
        each = [
            track_units(self.counts(content.parts), content.stats.edges, rim.sectors, self.ring)
            for content in self.contents
        ]
        units: Floats = np.min(each, axis=0)
        return units if self.options["scale"] == "sector" else np.full(len(units), units.min())

    def curve(self, rim: Rim, similarity: float, color: str) -> Style:
        share = similarity / self.strongest
        opacity = round((0.15 + 0.7 * share) * self._lightness, 2)
        width = round(max(_WIDEST_CURVE * rim.radius * share * self._lightness**2, HAIRLINE), 2)
        return Style(stroke=color, width=width, stroke_opacity=opacity)

    @property
    def threshold_style(self) -> Style:
        """The accent, unless the selection has it."""
        theme, taken = self.theme, self.selecting and not self.classes
        dash = (3, 1.5) * (theme.hatched or taken)
        return Style(
            stroke=theme.ink if taken else theme.accent, width=0.6 if taken else 0.8, dash=dash
        )

    @property
    def star_style(self) -> Style:
        return Style(stroke=self.theme.ink, width=0.8)

    def paint(self, kind: int, active: bool = True, faded: bool = False) -> Paint:
        """A class's fill. In print, classes of similar grey differ in hatching."""
        hatched = self.patterned and active and not faded
        return Paint(self.fill(kind, active, faded), alternating_hatching(kind) * hatched)

    def curve_color(self, kind: int, faded: bool = False) -> str:
        """A curve cannot be hatched, so among many greys it shows no class."""
        if faded:
            return mix(self.theme.background, self.theme.ink, 1.2 * _UNSELECTED[True])
        return self.theme.muted if self.patterned else self.colors[kind]

    def _fill(self, kind: int, active: bool, faded: bool) -> Style:
        theme = self.theme
        if faded:
            return Style(fill=mix(theme.background, theme.ink, _UNSELECTED[active]))
        return Style(fill=mix(theme.background, self.colors[kind], 1 if active else self.pale))

    def _lowest(self) -> float:
        """The ring starts at the lowest quarter that holds any row, to leave tracks more room."""
        stats = self.contents[0].stats
        lows = [
            each.stats.associations[each.star, each.columns].min()
            for each in self.contents
            if each.star is not None
        ]
        if self.first:
            return min([self.floor, *(math.floor(4 * r) / 4 for r in lows if r < self.floor)])
        lows.append(stats.threshold)
        for content in () if self.dots else self.contents:
            lows += [0, *stats.edges[:-1][content.parts.any(axis=(0, 2))][:1]]
        floor = 0 if self.options["positive"] else -1
        return min(max(math.floor(4 * min(lows)) / 4, floor), 0.75)

    def _colors(self) -> list[str]:
        theme, classes, colors = self.theme, self.classes, self.options["colors"]
        if not classes:
            usual = theme.accent if self.selecting else mix(theme.positive, theme.ink, 0.25)
            return [named_colors(colors, ["rows"]).get("rows", usual)]
        named = classes.labels[: len(classes.labels) - classes.rest]
        if theme.hatched and colors is None:
            return ordered_colors(theme, len(classes.labels))
        if classes.ordered and colors is None:
            chosen = ordered_colors(theme, len(named))
        else:
            chosen = dot_colors(theme, named, colors)
        greys = [mix(theme.background, theme.ink, share) for share in (0.5, 0.28)]
        return chosen + greys[: classes.rest]


def _first_bin(contents: Sequence[Content]) -> int:
    """The lowest bin to show if the active tracks are to set the scale.

    Most rows lie just below 0, and their tracks would shrink all others to hairlines. So the ring
    reaches from the threshold toward 0 only as far as that costs the active tracks little.
    """
    stats = contents[0].stats
    names = [stats.columns[column] for column in contents[0].columns]
    rows = max(sum(each.stats.active[name] for name in names) for each in contents)
    if not rows:
        return 0
    longest = np.max([each.parts.sum(-1).max(0) for each in contents], axis=0)
    zero, active = np.searchsorted(stats.edges[1:-1], [0, stats.threshold], side="right").tolist()
    if rows < len(names):
        # So few would leave most sectors blank.
        return int(min(zero, active))
    for first in range(zero, active):
        ring = Ring(INNER, stats.edges[first])
        every, own = (
            track_units([longest[k:]], stats.edges[k:], [Wedge(0, 1)], ring)[0]
            for k in (first, active)
        )
        if every >= _LEAST_FILL * own:
            return first
    return int(active)


def on_page(radius: float, angle: float) -> Point:
    """A place about the wheel's centre, from an angle clockwise from the top."""
    return radius * math.sin(math.radians(angle)), -radius * math.cos(math.radians(angle))
