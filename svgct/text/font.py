"""A font at a size, and the measurements of text set in it. Lengths are in points."""

from dataclasses import dataclass
from functools import lru_cache

from svgct.text.installed import find_typeface
from svgct.text.shaping import ShapedLine, advance_width, shape
from svgct.text.typeface import BOLD, REGULAR, Typeface

_LEADING, _ABOVE, _BELOW = 1.18, 0.76, 0.22


@dataclass(frozen=True, slots=True)
class Font:
    """`family` is an installed family's name, a font file's path, or None for the bundled Arimo."""

    family: str | None = None
    size: float = 8.0
    bold: bool = False

    def __post_init__(self) -> None:
        if self.family is not None:
            find_typeface(self.family, self._weight)  # an unknown name fails here, not mid-layout

    @property
    def _weight(self) -> int:
        return BOLD if self.bold else REGULAR

    @property
    def typeface(self) -> Typeface:
        return find_typeface(self.family, self._weight)

    @property
    def leading(self) -> float:
        """The distance from one baseline to the next."""
        return _LEADING * self.size

    @property
    def cap_height(self) -> float:
        return self.typeface.cap_height * self.size

    def width(self, text: str) -> float:
        """The kerned width of one line."""
        return _width(text, self.family, self.bold) * self.size

    def extent(self, text: str) -> tuple[float, float]:
        """How far one line's box reaches above and below its baseline."""
        if text.isascii():
            return _ABOVE * self.size, _BELOW * self.size
        above, below = _extent(text, self.typeface, self._weight)
        return above * self.size, below * self.size

    def shape(self, text: str) -> ShapedLine:
        """One line's glyphs, in ems."""
        return shape(text, self.typeface, self._weight)


@lru_cache(maxsize=65536)
def _width(text: str, family: str | None, bold: bool) -> float:
    weight = BOLD if bold else REGULAR
    return advance_width(text, find_typeface(family, weight), weight)


@lru_cache(maxsize=4096)
def _extent(text: str, typeface: Typeface, weight: int) -> tuple[float, float]:
    above, below = _ABOVE, _BELOW
    for run in shape(text, typeface, weight).runs:
        for glyph in run.glyphs:
            top, bottom = run.typeface.ink(glyph.id)
            above, below = max(above, top - glyph.y), max(below, bottom + glyph.y)
    return above, below
