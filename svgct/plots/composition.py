"""Several figures on one page."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from string import ascii_lowercase
from typing import Any

from svgct.errors import SvgctError, refusal
from svgct.figure import Figure
from svgct.guides.blocks import label
from svgct.guides.page import PADDING
from svgct.guides.page.fitting import FULL_PAGE
from svgct.plots.assembly import page_size
from svgct.plots.panel_stats import PanelStats
from svgct.scene import MM, Group, Length, Node, Rect, Scene, Style, legible_on, placed_texts
from svgct.text import Font

_GUTTER = 6.0
_NARROWEST = 55 * MM


def compose(
    figures: Iterable[Figure[Any]],
    *,
    columns: int | None = None,
    width: Length | None = None,
    height: Length | None = None,
) -> Figure[Any]:
    """Set figures on one page, lettered a, b, c.

    Each is laid out afresh at its share of the page, so text keeps its point size. The result's
    `stats` holds those of each figure, and its `panels` are theirs in order.

    Args:
        figures: Up to 26 figures, in reading order.
        columns: Figures per row. By default two, or one on a narrow page.
        width: The width of the page; by default 183 mm.
        height: The height of the page. By default, what the figures need.
    """
    parts = [figures] if isinstance(figures, Figure) else list(figures)
    if not 1 <= len(parts) <= 26 or not all(isinstance(part, Figure) for part in parts):
        raise SvgctError("compose takes a list of 1 to 26 figures: pass what the plots return")
    if columns is not None and not (isinstance(columns, int) and columns >= 1):
        raise refusal(
            "bad-option",
            "`columns` cannot be {columns!r}: use a whole number from 1",
            columns=columns,
        )

    def draw(width: float | None, height: float | None) -> Scene:
        wide = width or FULL_PAGE
        count = columns or min(len(parts), 2 if wide >= 2 * _NARROWEST else 1)
        return _page(parts, count, wide, height)

    return Figure(
        draw(*page_size(width, height)),
        [panel for part in parts for panel in part.panels],
        lambda: PanelStats.titled(ascii_lowercase, [part.stats for part in parts]),
        draw,
        lambda: " ".join(
            f"({x}) {part.caption}" for x, part in zip(ascii_lowercase, parts, strict=False)
        ),
    )


def _page(parts: Sequence[Figure[Any]], columns: int, width: float, height: float | None) -> Scene:
    font, rows = _letter_font(parts[0].scene), math.ceil(len(parts) / columns)
    head = PADDING + font.size
    wide = (width - _GUTTER * (columns - 1)) / columns
    high = height and max((height - _GUTTER * (rows - 1)) / rows - head, 1)
    scenes = []
    for letter, part in zip(ascii_lowercase, parts, strict=False):
        try:
            scenes.append(part._redraw(max(wide, 1), high))
        except SvgctError as error:
            raise refusal(
                "no-room",
                "figure {letter} needs more room than its share of the page ({cause}): give "
                "compose fewer columns or a larger page",
                letter=letter,
                cause=error.notice,
            ) from None
    nodes: list[Node] = []
    top = 0.0
    for start in range(0, len(scenes), columns):
        tallest = head + max(scene.height for scene in scenes[start : start + columns])
        for column, scene in enumerate(scenes[start : start + columns]):
            letter, ink = ascii_lowercase[start + column], legible_on(scene.background)
            ground = Rect(0, 0, wide, tallest, Style(fill=scene.background))
            children: tuple[Node, ...] = (
                *([ground] if scene.background != scenes[0].background else []),
                label(letter, PADDING, PADDING, font, ink, "start", hang=0),
                Group(scene.children, y=head),
            )
            nodes.append(Group(children, f"figure {letter}", column * (wide + _GUTTER), top))
        top += tallest + _GUTTER
    described = zip(ascii_lowercase, scenes, strict=False)
    alt = " ".join(f"({letter}) {scene.description}" for letter, scene in described)
    return Scene(
        width, height or top - _GUTTER, tuple(nodes), scenes[0].background, description=alt
    )


def _letter_font(scene: Scene) -> Font:
    """Bold, in the first figure's family, and no smaller than its largest text."""
    fonts = [each.node.font for each in placed_texts(scene.children)]
    largest = max(fonts, key=lambda font: font.size, default=Font())
    return replace(largest, size=max(largest.size, 10), bold=True)
