"""Measured pieces of a page, and ways to put them together."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from svgct.scene import Anchor, Group, Node, Text
from svgct.text import Font, wrap


class Block(NamedTuple):
    """Nodes that lie in the box from (0, 0) to (width, height)."""

    nodes: tuple[Node, ...] = ()
    width: float = 0.0
    height: float = 0.0

    def at(self, x: float, y: float, name: str = "") -> Group:
        return Group(self.nodes, name, x, y)


def text_size(lines: Sequence[str], font: Font) -> tuple[float, float]:
    """The width and height of a label's box."""
    if len(lines) == 1:
        return font.width(lines[0]), sum(font.extent(lines[0]))
    above, below = font.extent(lines[0])[0], font.extent(lines[-1])[1]
    return max(map(font.width, lines)), above + below + font.leading * (len(lines) - 1)


def label(
    lines: str | tuple[str, ...],
    x: float,
    y: float,
    font: Font,
    color: str,
    anchor: Anchor = "middle",
    hang: float = 0.5,
    angle: float = 0.0,
) -> Text:
    """Text placed by its box: (x, y) is at its top if `hang` is 0, its foot if 1.

    `angle` is 0, or ±90 for text that runs down or up the page.
    """
    lines = (lines,) if isinstance(lines, str) else lines
    drop = font.extent(lines[0])[0] - hang * text_size(lines, font)[1]
    if angle:
        return Text(lines, x - drop * angle / 90, y, font, color, anchor, angle)
    return Text(lines, x, y + drop, font, color, anchor)


def paragraph(text: str, font: Font, color: str, width: float, *, centred: bool = False) -> Block:
    """Text wrapped so that it is never wider than `width`."""
    if not text:
        return Block()
    lines = wrap(text, font, width, break_words=True)
    wide, high = text_size(lines, font)
    anchor: Anchor = "middle" if centred else "start"
    return Block((label(lines, centred * wide / 2, 0, font, color, anchor, hang=0),), wide, high)


def stack(blocks: Iterable[Block], gap: float, *, centred: bool = False) -> Block:
    """Blocks one below the other. Empty ones take no room."""
    shown = [block for block in blocks if block.nodes]
    if len(shown) < 2:
        return shown[0] if shown else Block()
    width = max(block.width for block in shown)
    nodes, y = [], 0.0
    for block in shown:
        nodes.append(block.at(centred * (width - block.width) / 2, y))
        y += block.height + gap
    return Block(tuple(nodes), width, y - gap)


def row(blocks: Iterable[Block], gap: float, *, centred: bool = False) -> Block:
    """Blocks side by side. Empty ones take no room."""
    shown = [block for block in blocks if block.nodes]
    if len(shown) < 2:
        return shown[0] if shown else Block()
    height = max(block.height for block in shown)
    nodes, x = [], 0.0
    for block in shown:
        nodes.append(block.at(x, centred * (height - block.height) / 2))
        x += block.width + gap
    return Block(tuple(nodes), x - gap, height)


def flow(blocks: Iterable[Block], width: float, gap: float, line_gap: float) -> Block:
    """Blocks in rows, like words on lines."""
    rows: list[list[Block]] = []
    used = width
    for block in blocks:
        if used + gap + block.width > width:
            rows.append([])
            used = -gap
        rows[-1].append(block)
        used += gap + block.width
    return stack((row(each, gap) for each in rows), line_gap)
