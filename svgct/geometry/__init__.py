"""Pure layout engines: numbers in, shapes in unit space out."""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.geometry.cc import cc_arrows
    from svgct.geometry.homogeneity import homogeneity_cuts
    from svgct.geometry.kite import kite_shapes
    from svgct.geometry.mosaic import Tile, mosaic_tiles
    from svgct.geometry.wheel import Ring, wheel_curves, wheel_dots, wheel_sectors, wheel_tracks
else:
    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "Tile": "mosaic",
            "cc_arrows": "cc",
            "homogeneity_cuts": "homogeneity",
            "kite_shapes": "kite",
            "mosaic_tiles": "mosaic",
            "wheel_curves": "wheel",
            "Ring": "wheel",
            "wheel_dots": "wheel",
            "wheel_sectors": "wheel",
            "wheel_tracks": "wheel",
        },
    )

__all__ = [
    "Ring",
    "Tile",
    "cc_arrows",
    "homogeneity_cuts",
    "kite_shapes",
    "mosaic_tiles",
    "wheel_curves",
    "wheel_dots",
    "wheel_sectors",
    "wheel_tracks",
]
