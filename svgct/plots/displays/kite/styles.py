"""Which elements a kite-square plot shows, and how they are painted."""

from collections.abc import Mapping
from typing import cast

from svgct.errors import unknown
from svgct.guides.paint import Colors, Paint
from svgct.guides.theme import HAIRLINE, Theme
from svgct.plots.displays.kite.options import KiteOptions
from svgct.plots.options.reusable import color_pair
from svgct.scene import Style, contrast, mix, to_color
from svgct.scene.color import LEGIBLE_CONTRAST

_BY_AXIS = ("bars", "intersect", "fill")
# In points: lines and dots shrink with the cells, but below this only where they would fill them.
_FIRM_LINE, _FIRM_DOT = 0.75, 2.1


class ElementStyles:
    """Styles for cells whose side is `cell` points. Elements go by their options' names."""

    def __init__(self, options: KiteOptions, theme: Theme, cell: float) -> None:
        self.options, self.theme = options, theme
        self.colors = _colors(theme, options["colors"] or {})
        self.width = options["line_width"] or min(
            max(0.35 + cell / 110, min(cell / 24, _FIRM_LINE)), 1.3
        )
        self.radius = (
            options["point_size"] or min(max(0.9 + cell / 28, min(cell / 9, _FIRM_DOT)), 4.6)
        ) / 2
        length = options["whisker_length"]
        self.whisker = min(0.6 + cell / 22, 6) if length is None else length

    def shows(self, element: str) -> bool:
        switches = cast(Mapping[str, bool | None], self.options)
        own = switches[element]
        return bool(switches[element.rpartition("_")[0]] if own is None else own)

    def line(self, element: str) -> Style:
        color = self.colors[element]
        if element not in ("kite", "square"):
            return Style(stroke=color, width=self.width)
        width = max(HAIRLINE, self.width * (0.95 if element == "kite" else 0.8))
        pitch = width * (1.8 if element == "kite" else 2.8)
        return Style(stroke=color, width=width, dash=(0.05 * width, pitch), round_caps=True)

    def dot(self, element: str) -> Style:
        return Style(fill=self.colors[element])

    def ring(self) -> Style:
        width = max(HAIRLINE, 0.6 * self.width)
        return Style(fill=self.theme.background, stroke=self.colors["spars"], width=width)

    def area(self, element: str) -> Paint:
        # Without colour, a patch needs hatching to stand out from the fills.
        if element == "chi2" and self.theme.hatched and any(map(self.shows, ("fill_x", "fill_y"))):
            return Paint(Style(fill=self.theme.background), (-45.0,))
        return Paint(Style(fill=self.colors[element], fill_opacity=self.options["opacity"]))

    def lettering(self, axis: str) -> str:
        """The colour of an axis's bars, moved toward the ink until text in it can be read."""
        theme = self.theme
        shades = (mix(self.colors[f"bars_{axis}"], theme.ink, step / 10) for step in range(10))
        legible = (each for each in shades if contrast(each, theme.background) >= LEGIBLE_CONTRAST)
        return next(legible, theme.ink)


def _colors(theme: Theme, given: Colors) -> dict[str, str]:
    if not isinstance(given, Mapping):
        given = dict(zip("xy", color_pair(given, "X", "Y"), strict=True))
    chosen = {element: to_color(color) for element, color in given.items()}
    colors = {"kite": theme.ink, "spars": theme.ink, "square": theme.muted, "chi2": theme.muted}
    for axis, default in (("x", theme.negative), ("y", theme.positive)):
        colors[axis] = chosen.get(axis, default)
        colors |= {f"{element}_{axis}": colors[axis] for element in _BY_AXIS}
    for element in chosen:
        if element not in colors:
            raise unknown("element in colors", element, colors)
    return colors | chosen
