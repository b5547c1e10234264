"""Pure layout engines: numbers in, shapes in unit space out."""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.geometry.agreement import agreement_boxes
    from svgct.geometry.association import association_bars
    from svgct.geometry.cc import cc_arrows
    from svgct.geometry.correspondence import correspondence_map
    from svgct.geometry.fourfold import fourfold_quadrants
    from svgct.geometry.homogeneity import homogeneity_cuts
    from svgct.geometry.kite import kite_shapes
    from svgct.geometry.mosaic import Tile, mosaic_tiles
    from svgct.geometry.sieve import sieve_tiles
    from svgct.geometry.wheel import Ring, wheel_curves, wheel_dots, wheel_sectors, wheel_tracks
else:
    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "Ring": "wheel",
            "Tile": "mosaic",
            "agreement_boxes": "agreement",
            "association_bars": "association",
            "cc_arrows": "cc",
            "correspondence_map": "correspondence",
            "fourfold_quadrants": "fourfold",
            "homogeneity_cuts": "homogeneity",
            "kite_shapes": "kite",
            "mosaic_tiles": "mosaic",
            "sieve_tiles": "sieve",
            "wheel_curves": "wheel",
            "wheel_dots": "wheel",
            "wheel_sectors": "wheel",
            "wheel_tracks": "wheel",
        },
    )

__all__ = [
    "Ring",
    "Tile",
    "agreement_boxes",
    "association_bars",
    "cc_arrows",
    "correspondence_map",
    "fourfold_quadrants",
    "homogeneity_cuts",
    "kite_shapes",
    "mosaic_tiles",
    "sieve_tiles",
    "wheel_curves",
    "wheel_dots",
    "wheel_sectors",
    "wheel_tracks",
]
