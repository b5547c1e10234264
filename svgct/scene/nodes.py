"""Immutable drawing nodes.

Coordinates are points from the page's top left corner, y down. Angles are degrees, clockwise on
the page, from the positive x axis. Colours are "#rrggbb". Later nodes are drawn over earlier ones.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.text import Font

Point: TypeAlias = tuple[float, float]
Anchor: TypeAlias = Literal["start", "middle", "end"]
# ("M", (x, y)), ("L", (x, y)), ("C", (x1, y1, x2, y2, x, y)) or ("Z", ())
Segment: TypeAlias = tuple[Literal["M", "L", "C", "Z"], tuple[float, ...]]


@dataclass(frozen=True, slots=True)
class Style:
    """How a shape is painted. Lines join round; `round_caps` rounds their ends too."""

    fill: str | None = None
    stroke: str | None = None
    width: float = 0.5
    dash: tuple[float, ...] = ()
    round_caps: bool = False
    fill_opacity: float = 1.0
    stroke_opacity: float = 1.0


@dataclass(frozen=True, slots=True)
class Rect:
    x: float
    y: float
    width: float
    height: float
    style: Style
    tooltip: str = ""


@dataclass(frozen=True, slots=True)
class Circle:
    x: float
    y: float
    radius: float
    style: Style
    tooltip: str = ""


@dataclass(frozen=True, slots=True)
class Line:
    """An open line through two or more points."""

    points: tuple[Point, ...]
    style: Style
    tooltip: str = ""


@dataclass(frozen=True, slots=True)
class Polygon:
    points: tuple[Point, ...]
    style: Style
    tooltip: str = ""


@dataclass(frozen=True, slots=True)
class Path:
    segments: tuple[Segment, ...]
    style: Style
    tooltip: str = ""


@dataclass(frozen=True, slots=True)
class Sector:
    """The part of a ring about (x, y) from angle `start` clockwise to `end`, 360° at most.

    With `inner` 0 it is a pie slice; with `inner` equal to `outer` it is an open arc.
    """

    x: float
    y: float
    inner: float
    outer: float
    start: float
    end: float
    style: Style
    tooltip: str = ""


@dataclass(frozen=True, slots=True, eq=False)
class Dots:
    """Many equal discs as one node; `centres` has a row (x, y) for each."""

    centres: NDArray[np.float64]
    radius: float
    color: str
    opacity: float = 1.0


@dataclass(frozen=True, slots=True, eq=False)
class Rects:
    """Many plain rectangles as one node; `boxes` has a row (x, y, width, height) for each."""

    boxes: NDArray[np.float64]
    style: Style


@dataclass(frozen=True, slots=True)
class Text:
    """One label. (x, y) is on the first line's baseline, and the label turns about that point.

    Each further line is `font.leading` lower, and `anchor` aligns every line on x.
    """

    lines: tuple[str, ...]
    x: float
    y: float
    font: Font
    color: str
    anchor: Anchor = "start"
    angle: float = 0.0

    @property
    def text(self) -> str:
        return " ".join(self.lines)


@dataclass(frozen=True, slots=True)
class Group:
    """Nodes moved together by (x, y). `name` is the layer's name in a drawing program.

    `data` holds pairs of a key and a value for scripts, which SVG writes as `data-key="value"`.
    """

    children: tuple["Node", ...]
    name: str = ""
    x: float = 0.0
    y: float = 0.0
    tooltip: str = ""
    data: tuple[tuple[str, str], ...] = ()


Shape: TypeAlias = Rect | Circle | Line | Polygon | Path | Sector
Leaf: TypeAlias = Shape | Dots | Rects | Text
Node: TypeAlias = Leaf | Group


@dataclass(frozen=True, slots=True)
class Scene:
    """A page. `title` and `description` are for readers who cannot see it, and are not drawn.

    `finding` is how the description ends. `notes` explain the marks, whether drawn or not.
    """

    width: float
    height: float
    children: tuple[Node, ...]
    background: str = "#ffffff"
    title: str = ""
    description: str = ""
    finding: str = ""
    notes: tuple[str, ...] = ()
