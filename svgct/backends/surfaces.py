"""cairosvg surfaces that leave text and batches to us. Importing this loads cairo.

cairosvg neither kerns nor finds uninstalled fonts, and parses long paths slowly. So those nodes
go into the SVG as numbered placeholders, and are drawn from the scene when cairosvg reaches them.
"""

import io
import math
from typing import Any

import cairocffi
from cairosvg.colors import color
from cairosvg.parser import Tree
from cairosvg.surface import Surface

from svgct.backends import markup
from svgct.backends.glyphs import fill_run, show_run
from svgct.backends.shared import Leaf, dot_layers
from svgct.backends.svg import write_document
from svgct.scene.nodes import Dots, Rects, Scene, Text
from svgct.text import printable

_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}


def draw_pdf(scene: Scene, created: str) -> bytes:
    output = io.BytesIO()
    target = cairocffi.PDFSurface(output, scene.width, scene.height)
    if cairocffi.cairo_version() >= 11600:
        target.set_metadata(cairocffi.PDF_METADATA_CREATOR, "svgct")
        # Newer cairo stamps the time unless it is given a date, even an empty one.
        target.set_metadata(cairocffi.PDF_METADATA_CREATE_DATE, created)
        if scene.title:
            target.set_metadata(cairocffi.PDF_METADATA_TITLE, printable(scene.title))
        if scene.description:
            target.set_metadata(cairocffi.PDF_METADATA_SUBJECT, printable(scene.description))
    _SceneSurface(scene, target, scene.width, scene.height, selectable=True)
    target.finish()
    return output.getvalue()


def draw_png(scene: Scene, width: int, height: int) -> bytes:
    target = cairocffi.ImageSurface(cairocffi.FORMAT_ARGB32, width, height)
    # Outlines take no hinting, colour fringes or pixel snapping from the machine's font settings.
    _SceneSurface(scene, target, width, height, selectable=False)
    return bytes(target.write_to_png())


class _SceneSurface(Surface):  # type: ignore[misc]
    """Draws a scene, as it is constructed, to fill a cairo surface of the given size."""

    device_units_per_user_units = 1

    def __init__(
        self, scene: Scene, target: Any, width: float, height: float, *, selectable: bool
    ) -> None:
        self._target = target
        self._draw_run = show_run if selectable else fill_run
        self._held: list[Text | Dots | Rects] = []
        tree = Tree(bytestring=write_document(scene, self._element).encode())
        # Whole pixels change the proportions slightly, which must not leave a bare edge.
        tree["preserveAspectRatio"] = "none"
        tree["width"], tree["height"] = str(width), str(height)
        super().__init__(tree, None, 72)

    def _create_surface(self, width: float, height: float) -> tuple[Any, float, float]:
        return self._target, width, height

    def _element(self, node: Leaf, attributes: str) -> str:
        if not isinstance(node, Text | Dots | Rects):
            return markup.element(node, attributes)
        self._held.append(node)
        return f'<held index="{len(self._held) - 1}"/>'

    def draw(self, node: Any) -> None:
        if node.tag == "held":
            with self.context:
                self.context.new_path()
                match self._held[int(node["index"])]:
                    case Text() as text:
                        self._draw_text(text)
                    case Dots() as dots:
                        self._draw_dots(dots)
                    case Rects() as rects:
                        self._draw_rects(rects)
        elif node.tag not in ("title", "desc"):
            with self.context:
                # cairosvg only ever turns these on, so a child could not turn them off again.
                self.context.set_dash(())
                self.context.set_line_cap(cairocffi.LINE_CAP_BUTT)
                if node.get("stroke-dasharray") == "none":
                    del node["stroke-dasharray"]
                super().draw(node)

    def _draw_text(self, text: Text) -> None:
        context, font = self.context, text.font
        context.set_source_rgba(*color(text.color))
        context.translate(text.x, text.y)
        context.rotate(math.radians(text.angle))
        for row, line in enumerate(text.lines):
            shaped = font.shape(line)
            with context:
                left = -_ANCHORS[text.anchor] * shaped.width * font.size
                context.translate(left, row * font.leading)
                for run in shaped.runs:
                    self._draw_run(context, run, font.size)

    def _draw_dots(self, dots: Dots) -> None:
        context = self.context
        context.set_source_rgba(*color(dots.color, dots.opacity))
        context.set_line_width(2 * dots.radius)
        context.set_line_cap(cairocffi.LINE_CAP_ROUND)
        context.set_dash(())
        for layer in dot_layers(dots):
            for x, y in layer.tolist():
                context.move_to(x, y)
                context.line_to(x, y)
            context.stroke()

    def _draw_rects(self, rects: Rects) -> None:
        context, style = self.context, rects.style
        for box in rects.boxes.tolist():
            context.rectangle(*box)
        if style.fill:
            context.set_source_rgba(*color(style.fill, style.fill_opacity))
            context.fill_preserve()
        if style.stroke:
            context.set_source_rgba(*color(style.stroke, style.stroke_opacity))
            context.set_line_width(style.width)
            context.set_dash(style.dash)
            round_caps = style.round_caps
            context.set_line_cap(
                cairocffi.LINE_CAP_ROUND if round_caps else cairocffi.LINE_CAP_BUTT
            )
            context.stroke_preserve()
        context.new_path()
