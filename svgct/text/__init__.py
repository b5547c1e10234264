"""Finding fonts, and shaping, measuring and wrapping text."""

from svgct.text.characters import printable
from svgct.text.font import Font
from svgct.text.shaping import Glyph, Run, ShapedLine
from svgct.text.typeface import Typeface
from svgct.text.wrapping import wrap

__all__ = ["Font", "Glyph", "Run", "ShapedLine", "Typeface", "printable", "wrap"]
