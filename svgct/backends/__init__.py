"""From a scene to bytes. drawsvg and cairo are imported when a format first needs them."""

from svgct.backends.cairo import to_pdf, to_png
from svgct.backends.svg import to_svg

__all__ = ["to_pdf", "to_png", "to_svg"]
