"""Every shape as straight lines and cubic Béziers."""

import math

from svgct.scene.nodes import Circle, Line, Path, Point, Polygon, Rect, Sector, Segment, Shape

_CLOSE: Segment = ("Z", ())
# A cubic follows 45° of a circle to within five millionths of the radius.
_WIDEST_ARC = 45.0


def outline(shape: Shape) -> tuple[Segment, ...]:
    """The shape's edge, to be filled by the non-zero winding rule."""
    match shape:
        case Rect(x, y, width, height):
            corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height)
            return (*_through(corners), _CLOSE)
        case Circle(x, y, radius):
            return (*_arc((x, y), radius, 0, 360), _CLOSE)
        case Line(points):
            return _through(points)
        case Polygon(points):
            return (*_through(points), _CLOSE) if points else ()
        case Path(segments):
            return segments
        case Sector():
            return _sector(shape)


def _through(points: tuple[Point, ...]) -> tuple[Segment, ...]:
    return tuple(("L" if index else "M", point) for index, point in enumerate(points))


def _sector(sector: Sector) -> tuple[Segment, ...]:
    centre, start, sweep = (sector.x, sector.y), sector.start, sector.end - sector.start
    sweep = sweep % 360 if sweep < -1e-9 else min(sweep, 360)
    outer = _arc(centre, sector.outer, start, sweep)
    inner = _arc(centre, sector.inner, start + sweep, -sweep)
    if sweep > 360 - 1e-9:  # a whole ring has no seam
        hole = (*inner, _CLOSE) if 0 < sector.inner != sector.outer else ()
        return (*outer, _CLOSE, *hole)
    if sector.inner == sector.outer:
        return outer
    if sector.inner == 0:
        return (*outer, ("L", centre), _CLOSE)
    return (*outer, ("L", inner[0][1]), *inner[1:], _CLOSE)


def _arc(centre: Point, radius: float, start: float, sweep: float) -> tuple[Segment, ...]:
    count = max(1, math.ceil(abs(sweep) / _WIDEST_ARC))
    step, angle = math.radians(sweep) / count, math.radians(start)
    handle = 4 / 3 * math.tan(step / 4)

    def at(angle: float, along_tangent: float = 0.0) -> Point:
        dx, dy = radius * math.cos(angle), radius * math.sin(angle)
        return centre[0] + dx - along_tangent * dy, centre[1] + dy + along_tangent * dx

    segments: list[Segment] = [("M", at(angle))]
    for _ in range(count):
        segments.append(("C", (*at(angle, handle), *at(angle + step, -handle), *at(angle + step))))
        angle += step
    return tuple(segments)
