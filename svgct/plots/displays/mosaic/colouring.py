"""The paint of every tile, and the legends that explain it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from svgct.errors import refusal
from svgct.guides.legend import Guide, paint_legend
from svgct.guides.names import Names
from svgct.guides.paint import Paint, fadable_paints, level_paints, solid, with_hues
from svgct.guides.theme import Theme
from svgct.plots.cells import Cells
from svgct.plots.cells.shading import Cutoffs, Shading, residual_legend
from svgct.plots.displays.mosaic.layout import Layout
from svgct.plots.displays.mosaic.options import TileOptions
from svgct.plots.displays.mosaic.tints import tints
from svgct.plots.strata import Strata, grades_of
from svgct.scene import mix

_UNDER_POINTS = 0.2
_FAINTEST = 0.3


class Colouring:
    """Colour by residual, or by the levels of `fill` and `alpha`."""

    def __init__(
        self,
        strata: Strata,
        layout: Layout,
        options: TileOptions,
        theme: Theme,
        names: Names,
        cutoffs: Cutoffs | None,
    ) -> None:
        self._layout, self._options, self._theme, self._names = layout, options, theme, names
        colors = None if layout.point_color else options["colors"]
        self._shading = cutoffs and Shading(with_hues(theme, colors), cutoffs)
        self._opacities = [1.0]
        if layout.alpha:
            steps = len(strata.table.levels_of(layout.alpha))
            self._opacities = np.linspace(1, _FAINTEST, steps).tolist()
        if self._shading:
            self._fills = self._shading.paints
        elif layout.fill:
            levels, grades = (
                strata.table.levels_of(layout.fill),
                grades_of(strata.table, layout.fill),
            )
            # A faded step of a ramp would pass for its neighbour.
            self._fills = (
                fadable_paints(theme, levels, colors)
                if layout.alpha
                else level_paints(theme, levels, colors, grades)
            )
        elif colors is not None:
            raise refusal("bad-option", "`colors` has no variable to colour: name one with `fill=`")
        else:
            grey = theme.neutral if not layout.points else mix(theme.neutral, theme.ink, 0.15)
            self._fills = [solid(theme, theme.palette[0] if layout.alpha else grey)]
        self._tints = {
            key: tints(table, layout.variables, fill)
            for fill in layout.tinted
            for key, table in strata.observed()
        }
        # The last is for empty tiles, which have no level of a fill that only colours.
        fills = [*self._fills, *[solid(theme, theme.neutral)] * len(layout.tinted)]
        self.strong = [self._faded(fill, share) for fill in fills for share in self._opacities]
        """Every paint that a tile can have, at full strength."""
        self.paints = [self._ground(paint) for paint in self.strong]
        """The same as drawn: faint where dots lie on them."""

    def indices(self, key: tuple[str, ...], cells: Cells) -> NDArray[np.intp]:
        """For each tile, the index of its paint."""
        if self._shading:
            return self._shading.steps(cells.residuals).ravel()
        layout = self._layout
        if layout.tinted:
            fill = self._tints[key] % (len(self._fills) + 1)
        else:
            fill = level_indices(layout, cells, layout.fill)
        return fill * len(self._opacities) + level_indices(layout, cells, layout.alpha)

    def tint_levels(self, key: tuple[str, ...]) -> dict[str, NDArray[np.intp]]:
        """For a fill that only colours, the index of each tile's level of it."""
        return {self._layout.tinted[0]: self._tints[key]} if self._tints else {}

    def tint_names(self, key: tuple[str, ...]) -> list[str]:
        """For each tile, its level of a fill that only colours, as a tooltip words it."""
        named = [*self._names.named_levels(self._layout.tinted[0]), ""]
        return [named[index] for index in self._tints[key].tolist()]

    def zero_color(self, index: int) -> str | None:
        """The colour of an empty cell with this paint; None unless it has a residual to show."""
        theme, neutral = self._theme, len(self._fills) // 2
        if not self._shading or index >= neutral:
            return None
        if theme.hatched:
            # A dash is too small to hatch, and an empty cell can only lie below expectation.
            return mix(theme.ink, theme.background, 0.35 * index / max(neutral - 1, 1))
        return theme.visible(self._fills[index].color)

    def legends(self, panels: Sequence[Cells], in_legend: frozenset[str]) -> list[Guide]:
        layout, theme, names = self._layout, self._theme, self._names
        if self._shading:
            legend = residual_legend(self._shading, panels, names)
            return [replace(legend, paints=self.paints)]
        base = solid(theme, theme.muted) if layout.fill else self._fills[0]
        scales = [
            (layout.fill, self._fills),
            (layout.alpha, [self._faded(base, share) for share in self._opacities]),
        ]
        return [
            paint_legend(theme, names.variable(variable), names.levels(variable), paints)
            for variable, paints in scales
            if variable and variable in in_legend
        ]

    def _faded(self, paint: Paint, opacity: float) -> Paint:
        return paint if opacity == 1 else paint.faded(self._theme, opacity)

    def _ground(self, paint: Paint) -> Paint:
        if not self._layout.points:
            return paint
        share = 2.5 * _UNDER_POINTS if self._shading else _UNDER_POINTS
        fill = mix(self._theme.background, paint.color, share)
        return replace(paint, style=replace(paint.style, fill=fill))


def level_indices(layout: Layout, cells: Cells, variable: str | None) -> NDArray[np.intp]:
    """For each tile, the index of its level of a variable; 0 if there is no variable."""
    if variable is None:
        return np.zeros(cells.counts.size, dtype=np.intp)
    positions = np.unravel_index(np.arange(cells.counts.size), cells.counts.shape)
    return positions[layout.variables.index(variable)]
