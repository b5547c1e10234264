"""What every back end must do alike."""

import numpy as np
from numpy.typing import NDArray

from svgct.errors import listing, warn
from svgct.scene.bounds import leaves
from svgct.scene.nodes import Dots, Scene, Text

_DOT_LAYERS = 32
_DOTS_PER_LAYER = 4000


def warn_of_missing_characters(scene: Scene) -> None:
    missing = dict.fromkeys(
        character
        for node, _, _ in leaves(scene.children)
        if isinstance(node, Text)
        for line in node.lines
        if not line.isascii()
        for character in node.font.shape(line).missing
    )
    if missing:
        warn(
            f"no installed font has {listing(missing)}, which may be drawn as boxes: "
            "install a font that has them, such as one of the Noto family"
        )


def dot_layers(dots: Dots) -> list[NDArray[np.float64]]:
    """The centres dealt into a few layers, each to be drawn as one path.

    A path doesn't darken where it overlaps itself, so translucent dots are dealt like cards into
    enough layers for crowding to show.
    """
    total = len(dots.centres)
    count = max(-(-total // _DOTS_PER_LAYER), min(total, _DOT_LAYERS) if dots.opacity < 1 else 0)
    return [dots.centres[first::count] for first in range(count)]
