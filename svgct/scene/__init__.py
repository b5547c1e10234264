"""The scene graph: what plots build and back ends write."""

from svgct.scene.bounds import Box, bounds, leaves
from svgct.scene.collisions import label_faults, placed_texts
from svgct.scene.color import contrast, legible_on, mix, ramp, to_color
from svgct.scene.length import MM, Length, to_points
from svgct.scene.nodes import (
    Anchor,
    Circle,
    Dots,
    Group,
    Line,
    Node,
    Path,
    Point,
    Polygon,
    Rect,
    Rects,
    Scene,
    Sector,
    Segment,
    Shape,
    Style,
    Text,
)

__all__ = [
    "MM", "Anchor", "Box", "Circle", "Dots", "Group", "Length", "Line", "Node", "Path", "Point",
    "Polygon", "Rect", "Rects", "Scene", "Sector", "Segment", "Shape", "Style", "Text", "bounds",
    "contrast", "label_faults", "leaves", "legible_on", "mix", "placed_texts", "ramp", "to_color",
    "to_points",
]  # fmt: skip
