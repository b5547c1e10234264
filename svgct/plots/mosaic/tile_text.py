"""Text in tiles: what it says, and where it goes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from string import Formatter
from typing import Any

from svgct.errors import SvgctError, unknown
from svgct.formatting import amount, fixed, percent
from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area
from svgct.guides.paint import Paint
from svgct.guides.repel import Wish, repel
from svgct.guides.theme import HAIRLINE, Theme
from svgct.plots.mosaic.cells import Cell
from svgct.scene import Box, Circle, Group, Line, Node, Rect, Style, contrast, legible_on
from svgct.scene.color import LEGIBLE_CONTRAST
from svgct.text import wrap

_FORMATS: dict[str, Callable[[Any], str]] = {
    "levels": ", ".join,
    "count": amount,
    "percent": lambda value: percent(value / 100),
    "conditional": lambda value: percent(value / 100),
    "expected": amount,
    "residual": lambda value: fixed(value, 1, signed=True),
}
_PADDING = 1.2
# Beyond these, leaders can no longer be followed.
_MOST_REPELLED = 150
_FARTHEST = 70.0


class Wording:
    """The `labels` option as a function from a cell to its text."""

    def __init__(self, labels: str | Callable[[Any], object]) -> None:
        self._function = None if isinstance(labels, str) else labels
        self._parts = _parse(labels) if isinstance(labels, str) else []
        used = {name for _, name, _ in self._parts}
        self.fitted = bool(self._function or used & {"expected", "residual"})
        """Whether the text may need the model."""
        self.meaning = _MEANINGS.get(next(iter(used))) if len(self._parts) == 1 else None

    def __call__(self, cell: Cell) -> str:
        if self._function:
            text = self._function(cell)
            return "" if text is None else str(text)
        return "".join(text + _field(cell, name, spec) for text, name, spec in self._parts)


_MEANINGS = {
    "count": "Numbers are counts.",
    "percent": "Percentages are of the total.",
    "conditional": "Percentages are of the enclosing group.",
    "expected": "Numbers are expected counts.",
    "residual": "Numbers are residuals.",
}


def _parse(labels: str) -> list[tuple[str, str, str]]:
    template = labels.replace("\\n", "\n") if "{" in labels else f"{{{labels}}}"
    try:
        parts = list(Formatter().parse(template))
    except ValueError as error:
        raise SvgctError(f'labels {labels!r}: {error}; write it like "{{count}}"') from None
    for _, name, _, _ in parts:
        if name is not None and name not in _FORMATS:
            raise unknown("field in labels", name, (field.name for field in fields(Cell)))
    return [(text, name or "", spec or "") for text, name, spec, _ in parts]


def _field(cell: Cell, name: str, spec: str) -> str:
    if not name:
        return ""
    value = getattr(cell, name)
    if not spec:
        return _FORMATS[name](value)
    if spec.endswith("%") and name in ("percent", "conditional"):
        value /= 100
    try:
        return format(value, spec).replace("-", "−")
    except (TypeError, ValueError):
        raise SvgctError(
            f"labels cannot format {name} as {spec!r}: write {{{name}}}, or for a number "
            "something like {count:.1f}"
        ) from None


def tile_text(
    texts: Sequence[str],
    boxes: Iterable[Box],
    paints: Sequence[Paint],
    area: Area,
    theme: Theme,
    *,
    boxed: bool,
    repelled: bool,
    obstacles: Sequence[Box],
) -> list[Node]:
    """Each text in its tile if it fits. With `repelled`, the others move to where there is room."""
    font = theme.small_font
    nodes: list[Node] = []
    taken, homeless = list(obstacles), []
    for text, tile, paint in zip(texts, boxes, paints, strict=True):
        if not text or (min(tile.width, tile.height) < font.size / 2 and not repelled):
            continue
        lines = wrap(text, font, tile.width - 3 * _PADDING)
        box = _centred(tile, *text_size(lines, font))
        if tile.padded(-0.5 * (boxed or bool(paint.hatching))).contains(box):
            taken.append(box)
            ground = None if boxed or paint.hatching else paint.color
            nodes += _text(lines, box, theme, ground, edged=boxed)
        elif repelled:
            homeless.append((wrap(text, font, 9 * font.size), tile))
    homeless.sort(key=lambda each: -each[1].width * each[1].height)
    del homeless[_MOST_REPELLED:]
    sizes = (_centred(tile, *text_size(lines, font)) for lines, tile in homeless)
    wishes = [Wish(box.centre, box.width, box.height, 1.0) for box in sizes]
    places = repel(wishes, Box(0, 0, area.width, area.height), taken, nearest=4, farthest=_FARTHEST)
    leaders: list[Node] = []
    for (lines, tile), place in zip(homeless, places, strict=True):
        if place and place.leader:
            leaders += _leader(tile.centre, place.leader[1], theme)
            # A backing tells moved text from the text of the tile that it now lies on.
            nodes += _text(lines, place.box, theme, None, edged=boxed)
    return [Group((*leaders, *nodes), "tile text")] if nodes else []


def _centred(tile: Box, width: float, height: float) -> Box:
    (x, y), across, down = tile.centre, width / 2 + _PADDING, height / 2 + _PADDING / 2
    return Box(x - across, y - down, x + across, y + down)


def _text(
    lines: tuple[str, ...], box: Box, theme: Theme, ground: str | None, *, edged: bool
) -> list[Node]:
    """Text straight on a ground of one colour, or else on a box of its own."""
    x, y = box.centre
    if ground:
        legible = contrast(theme.ink, ground) >= 1.3 * LEGIBLE_CONTRAST
        return [label(lines, x, y, theme.small_font, theme.ink if legible else legible_on(ground))]
    style = Style(fill=theme.background, stroke=theme.muted if edged else None, width=HAIRLINE)
    backing = Rect(box.left, box.top, box.width, box.height, style)
    return [backing, label(lines, x, y, theme.small_font, theme.ink)]


def _leader(start: tuple[float, float], end: tuple[float, float], theme: Theme) -> list[Node]:
    """A line with a halo, so that it shows on any fill, from a dot in the tile."""
    return [
        Line((start, end), Style(stroke=theme.background, width=1.1)),
        Circle(*start, 0.95, Style(fill=theme.ink, stroke=theme.background, width=HAIRLINE)),
        Line((start, end), Style(stroke=theme.ink, width=theme.line_width)),
    ]
