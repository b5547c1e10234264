"""Pure layout engines: numbers in, shapes in unit space out."""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.geometry.mosaic import Tile, mosaic_tiles
else:
    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "Tile": "mosaic",
            "mosaic_tiles": "mosaic",
        },
    )

__all__ = [
    "Tile",
    "mosaic_tiles",
]
