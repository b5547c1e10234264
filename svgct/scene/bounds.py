"""How far nodes reach."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from svgct.scene.hatch import flatten
from svgct.scene.nodes import (
    Circle,
    Dots,
    Group,
    Leaf,
    Line,
    Node,
    Point,
    Polygon,
    Rect,
    Rects,
    Text,
)

BEFORE_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.top + y, self.right + x, self.bottom + y)

    def padded(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def contains(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and self.top <= other.top
            and other.right <= self.right
            and other.bottom <= self.bottom
        )


def around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def leaves(nodes: Iterable[Node]) -> list[tuple[Leaf, float, float]]:
    """Every node that is not a group, with the offset that its groups give it."""
    found: list[tuple[Leaf, float, float]] = []

    def collect(nodes: Iterable[Node], x: float, y: float) -> None:
        for node in nodes:
            if isinstance(node, Group):
                collect(node.children, x + node.x, y + node.y)
            else:
                found.append((node, x, y))

    collect(nodes, 0.0, 0.0)
    return found


def bounds(nodes: Iterable[Node]) -> Box:
    """The box about all nodes, leaving line widths aside. It is a point at 0 if there are none."""
    points = [(u + x, v + y) for node, x, y in leaves(nodes) for u, v in _extremes(node)]
    return around(points or [(0.0, 0.0)])


def text_corners(text: Text) -> list[Point]:
    """The corners of a label's box, in order round it."""
    font = text.font
    width = max(map(font.width, text.lines))
    left = -width * BEFORE_ANCHOR[text.anchor]
    top = -font.extent(text.lines[0])[0]
    bottom = font.leading * (len(text.lines) - 1) + font.extent(text.lines[-1])[1]
    corners = [(left, top), (left + width, top), (left + width, bottom), (left, bottom)]
    if not text.angle:
        return [(text.x + u, text.y + v) for u, v in corners]
    cos, sin = math.cos(math.radians(text.angle)), math.sin(math.radians(text.angle))
    return [(text.x + u * cos - v * sin, text.y + u * sin + v * cos) for u, v in corners]


def _extremes(node: Leaf) -> Iterable[Point]:
    match node:
        case Text():
            return text_corners(node)
        case Line() | Polygon():
            return node.points
        case Rect():
            return [(node.x, node.y), (node.x + node.width, node.y + node.height)]
        case Circle(x=x, y=y, radius=radius):
            return [(x - radius, y - radius), (x + radius, y + radius)]
        case Dots(centres=centres, radius=radius) if len(centres):
            return [tuple(centres.min(axis=0) - radius), tuple(centres.max(axis=0) + radius)]
        case Rects(boxes=boxes) if len(boxes):
            far = boxes[:, :2] + boxes[:, 2:]
            return [tuple(boxes[:, :2].min(axis=0)), tuple(far.max(axis=0))]
        case Dots() | Rects():
            return []
    return [point for ring in flatten(node) for point in ring]
