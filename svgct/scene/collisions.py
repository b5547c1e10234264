"""Finding text that overlaps other text or leaves the page."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from svgct.scene.bounds import Box, around, leaves, text_corners
from svgct.scene.nodes import Node, Point, Scene, Text

# Boxes that were laid edge to edge may share this much through rounding.
_SLACK = 0.02


class PlacedText(NamedTuple):
    node: Text
    corners: list[Point]
    box: Box


def placed_texts(nodes: Iterable[Node]) -> list[PlacedText]:
    """Every visible label with its place on the page."""
    found = []
    for node, x, y in leaves(nodes):
        if isinstance(node, Text) and node.text.strip():
            corners = [(u + x, v + y) for u, v in text_corners(node)]
            found.append(PlacedText(node, corners, around(corners).padded(-_SLACK)))
    return found


def label_faults(scene: Scene) -> Iterator[str]:
    """A sentence for each label that leaves the page or overlaps another."""
    page = Box(0, 0, scene.width, scene.height)
    passing: list[PlacedText] = []
    for label in sorted(placed_texts(scene.children), key=lambda each: each.box.top):
        if not page.contains(label.box):
            yield f"{label.node.text!r} leaves the page"
        passing = [other for other in passing if other.box.bottom > label.box.top]
        for other in passing:
            if label.box.overlaps(other.box) and not _apart(label.corners, other.corners):
                yield f"{label.node.text!r} overlaps {other.node.text!r}"
        passing.append(label)


def _apart(a: list[Point], b: list[Point]) -> bool:
    """Two rectangles are apart if their shadows on one of their edges are."""
    for (x0, y0), (x1, y1) in [*pairwise(a[:3]), *pairwise(b[:3])]:
        dx, dy = x1 - x0, y1 - y0
        on_a, on_b = ([x * dx + y * dy for x, y in corners] for corners in (a, b))
        shared = min(max(on_a), max(on_b)) - max(min(on_a), min(on_b))
        if shared <= _SLACK * (dx * dx + dy * dy) ** 0.5:
            return True
    return False
