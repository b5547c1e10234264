"""Hatching as plain lines, so that every back end draws it alike and none needs a pattern."""

import math
from collections import defaultdict
from itertools import pairwise

from svgct.scene.nodes import Point, Segment, Shape
from svgct.scene.outline import outline

_CURVE_STEPS = 12


def flatten(shape: Shape) -> list[list[Point]]:
    """A shape's outlines with short straight pieces in place of curves."""
    rings: list[list[Point]] = []
    for command, values in outline(shape):
        if command == "M":
            rings.append([(values[0], values[1])])
        elif command == "L":
            rings[-1].append((values[0], values[1]))
        elif command == "C":
            (x0, y0), (x1, y1, x2, y2, x3, y3) = rings[-1][-1], values
            for step in range(1, _CURVE_STEPS + 1):
                t = step / _CURVE_STEPS
                a, b, c, d = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
                rings[-1].append(
                    (a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3)
                )
    return rings


def hatch(shape: Shape, angle: float, spacing: float) -> tuple[Segment, ...]:
    """Parallel lines at `angle`, cut to the inside of a shape."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    crossings: dict[int, list[float]] = defaultdict(list)
    for ring in flatten(shape):
        turned = [(x * cos + y * sin, (y * cos - x * sin) / spacing) for x, y in ring]
        for (u0, v0), (u1, v1) in pairwise([*turned, turned[0]]):
            for line in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                crossings[line].append(u0 + (u1 - u0) * (line - v0) / (v1 - v0))
    segments: list[Segment] = []
    for line, cuts in sorted(crossings.items()):
        v = line * spacing
        for index, u in enumerate(sorted(cuts)):
            segments.append(("L" if index % 2 else "M", (u * cos - v * sin, u * sin + v * cos)))
    return tuple(segments)
