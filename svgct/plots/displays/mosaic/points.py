"""A dot per observation, scattered in its tile."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from svgct.formatting import amount
from svgct.geometry.scatter import allot, scatter
from svgct.guides.axes.ticks import round_step
from svgct.guides.chart import Area
from svgct.guides.legend import Entry, Guide, Legend, dot_sample
from svgct.guides.marks.symbols import many_symbols, symbol_sample
from svgct.guides.names import Names
from svgct.guides.paint import Paint, dot_colors
from svgct.guides.theme import Theme
from svgct.phrases import editable, say
from svgct.plots.displays.mosaic.layout import Layout
from svgct.plots.displays.mosaic.options import TileOptions
from svgct.plots.strata import Strata, grades_of
from svgct.scene import Group, Node, Style, contrast, mix
from svgct.scene.color import channels
from svgct.stats.arrays import Floats

MOST_DOTS = 50_000

_COVERAGE = 0.2
# The middle of a two-sided ramp is almost the page's colour, so its dots need ink.
_NEAR_PAGE = 1.7
# Mingled colours are drawn in turns, so that no colour always lies on top.
_TURNS = 8


class Points:
    """The dots of all panels: one size, and one number of observations per dot."""

    def __init__(
        self, numbers: Strata, layout: Layout, options: TileOptions, theme: Theme, names: Names
    ) -> None:
        """`numbers` holds how many observations the dots of each cell stand for."""
        self._layout, self._options, self._theme, self._names = layout, options, theme, names
        self._weighted = numbers.table.weighted
        total = numbers.table.total
        self._per_dot = round_step(total / MOST_DOTS) if total > MOST_DOTS else 1
        self._dots = {key: allot(table.counts / self._per_dot) for key, table in numbers.observed()}
        self._colors: list[str] = []
        if layout.point_color:
            levels = numbers.table.levels_of(layout.point_color)
            self._colors = dot_colors(
                theme, levels, options["colors"], grades_of(numbers.table, layout.point_color)
            )
        self._shaped = theme.hatched and bool(layout.point_color)

    def legends(self, in_legend: frozenset[str]) -> list[Guide]:
        theme, names, variable = self._theme, self._names, self._layout.point_color
        size = amount(round(self._per_dot))
        meaning = say("mosaic.dot", count=size)
        if column := self._options["point_count"]:
            meaning = say("mosaic.dot_of", meaning=meaning, column=column)
        if self._weighted:
            meaning = say("mosaic.dot_rounded", meaning=meaning)
        found: list[Guide] = []
        if variable and variable in in_legend:
            samples = (
                symbol_sample(level * self._shaped, theme.font_size / 1.5, Style(fill=color))
                for level, color in enumerate(self._colors)
            )
            entries = list(map(Entry, samples, names.levels(variable)))
            found.append(Legend(names.variable(variable), entries))
        dot = dot_sample(theme.font_size / 6, Style(fill=theme.muted))
        return [*found, Legend("", [Entry(dot, editable("dot", meaning))])]

    def marks(
        self, key: tuple[str, ...], area: Area, boxes: Floats, paints: Sequence[Paint]
    ) -> list[Node]:
        """The dots of one panel, whose tiles have these boxes and, at full strength, paints."""
        if key not in self._dots:
            return []
        dots, layout = self._dots[key], self._layout
        radius = self._radius(area)
        cells = np.repeat(np.arange(dots.size), dots.ravel())
        tiles = cells // (dots.size // len(boxes))
        centres = scatter(boxes, tiles, radius, self._options["seed"])
        colors, kinds = self._colors, tiles
        if layout.point_color:
            depth = (*layout.variables, *layout.mixed).index(layout.point_color)
            kinds = np.unravel_index(cells, dots.shape)[depth]
        elif self._options["shade"] or not layout.fill:
            colors, kinds = [self._theme.ink], 0 * tiles
        else:
            colors = [self._on_tile(paint) for paint in paints]
        if not self._shaped:
            distinct, codes = np.unique(colors, return_inverse=True)
            colors, kinds = distinct.tolist(), codes[kinds]
        return [Group(tuple(self._layers(centres, kinds, colors, radius)), "points")]

    def _on_tile(self, paint: Paint) -> str:
        theme = self._theme
        if not theme.hatched and _blends_in(paint.color, theme):
            return mix(paint.color, theme.ink, 0.4)
        # Darkening all greys alike keeps them apart.
        return theme.visible(mix(paint.color, theme.ink, 0.2 * theme.hatched))

    def _layers(
        self, centres: Floats, codes: NDArray[np.intp], colors: list[str], radius: float
    ) -> list[Node]:
        turns = _TURNS if self._layout.mixed else 1
        return [
            many_symbols(code * self._shaped, chosen, 2 * radius, color)
            for turn in range(turns)
            for code, color in list(enumerate(colors))[:: -1 if turn % 2 else 1]
            if len(chosen := centres[codes == code][turn::turns])
        ]

    def _radius(self, area: Area) -> float:
        if size := self._options["point_size"]:
            return size / 2
        most = max(1, *(int(dots.sum()) for dots in self._dots.values()))
        return min(max(math.sqrt(_COVERAGE * area.width * area.height / math.pi / most), 0.2), 1.5)


def _blends_in(color: str, theme: Theme) -> bool:
    greyish = max(channels(color)) - min(channels(color)) < 24
    return greyish and contrast(color, theme.background) < _NEAR_PAGE
