"""What the panels of one heat map share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from svgct.guides.legend.color_bar import ColorScale
from svgct.guides.names import Names
from svgct.guides.paint import Paint
from svgct.guides.theme import SMALLEST_TEXT, Theme
from svgct.plots.cells import Cells
from svgct.plots.displays.heatmap.options import HeatmapOptions
from svgct.plots.displays.heatmap.values import Values
from svgct.scene import Style, mix
from svgct.text import Font


@dataclass(frozen=True)
class HeatmapContext:
    """`square` and `truth` are those of the `Grid`."""

    panels: Sequence[Cells]
    values: Values
    options: HeatmapOptions
    theme: Theme
    names: Names
    square: bool
    truth: str | None

    @property
    def shape(self) -> tuple[int, ...]:
        return self.panels[0].counts.shape

    @cached_property
    def scale(self) -> ColorScale:
        return self.values.scale(self.theme)

    @cached_property
    def fonts(self) -> list[Font]:
        """From the labels' size down. Names in small type serve a grid better than keys do."""
        theme = self.theme
        sizes = [theme.font_size, theme.small_font.size]
        if self.options["font_size"] is None:
            sizes.append(max(0.75 * theme.font_size, SMALLEST_TEXT))
        return [replace(theme.label_font, size=size) for size in dict.fromkeys(sizes)]

    @property
    def label_fonts(self) -> list[Font]:
        return self.fonts if self.options["font_size"] is None else self.fonts[:1]

    @property
    def excluded(self) -> Paint:
        theme = self.theme
        if theme.hatched:
            return Paint(Style(fill=theme.background), (0.0, 90.0))
        return Paint(Style(fill=mix(theme.background, theme.ink, 0.2)))

    def labels(self, axis: int) -> Sequence[str]:
        """One set of keys serves both sides of a confusion matrix."""
        first, own = self.panels[0].variables[0], self.panels[0].variables[axis]
        same = self.names.levels(first) == self.names.levels(own)
        return self.names.labels(first if same else own)
