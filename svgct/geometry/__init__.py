"""Pure layout engines: numbers in, shapes in unit space out.

Each function is named after its plot, and returns records that are listed here
too. None of them knows of colours, fonts or the size of the page.
"""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.geometry.agreement import AgreementBox, agreement_boxes
    from svgct.geometry.association import AssociationBars, association_bars
    from svgct.geometry.cc import Arrow, cc_arrows
    from svgct.geometry.correspondence import CorrespondenceMap, correspondence_map
    from svgct.geometry.fourfold import Quadrant, fourfold_quadrants
    from svgct.geometry.homogeneity import Cut, homogeneity_cuts
    from svgct.geometry.kite import KiteShapes, kite_shapes
    from svgct.geometry.mosaic import Tile, mosaic_tiles
    from svgct.geometry.sieve import SieveTiles, sieve_tiles
    from svgct.geometry.wheel import (
        Curve,
        Ring,
        Track,
        Wedge,
        wheel_curves,
        wheel_dots,
        wheel_sectors,
        wheel_tracks,
    )
else:
    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "AgreementBox": "agreement",
            "Arrow": "cc",
            "AssociationBars": "association",
            "CorrespondenceMap": "correspondence",
            "Curve": "wheel",
            "Cut": "homogeneity",
            "KiteShapes": "kite",
            "Quadrant": "fourfold",
            "Ring": "wheel",
            "SieveTiles": "sieve",
            "Tile": "mosaic",
            "Track": "wheel",
            "Wedge": "wheel",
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
    "AgreementBox",
    "Arrow",
    "AssociationBars",
    "CorrespondenceMap",
    "Curve",
    "Cut",
    "KiteShapes",
    "Quadrant",
    "Ring",
    "SieveTiles",
    "Tile",
    "Track",
    "Wedge",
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
