"""Warning of text that no installed font can draw."""

from svgct.errors import listing, warn
from svgct.scene.bounds import leaves
from svgct.scene.nodes import Scene, Text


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
            "missing-characters",
            "no installed font has {missing}, which may be drawn as boxes: install a font that "
            "has them, such as one of the Noto family",
            missing=listing(missing),
        )
