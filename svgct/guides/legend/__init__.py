"""Legends: a title, samples with their meanings, and a note."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol, TypeVar

from svgct.guides.blocks import Block, flow, label, paragraph, row, stack, text_size
from svgct.guides.paint import Paint
from svgct.guides.theme import Theme
from svgct.phrases import editable, numbered
from svgct.scene import Circle, Line, Node, Rect, Style
from svgct.text import wrap


class Guide(Protocol):
    """Anything that explains a plot from outside it. It is a dataclass."""

    @property
    def title(self) -> str: ...

    def layout(self, theme: Theme, width: float, *, upright: bool) -> Block:
        """No wider than `width`; `upright` asks for a narrow column."""


AnyGuide = TypeVar("AnyGuide", bound=Guide)


class Entry(NamedTuple):
    sample: Block
    text: str


@dataclass(frozen=True)
class Legend:
    """Entries on one line where they fit, else in as few rows as the width allows."""

    title: str
    entries: Sequence[Entry]
    note: str = ""
    small: bool = False

    def layout(self, theme: Theme, width: float, *, upright: bool) -> Block:
        em = theme.font_size
        title = paragraph(self.title, theme.bold_font, theme.ink, width)
        note = paragraph(self.note, theme.small_font, theme.muted, width)
        if not upright:
            line = row([title, *self._items(theme, width, aligned=False)], em, centred=True)
            if line.width <= width:
                return stack([line, note], 0.4 * em)
        body = self._columns(theme, width, 1 if upright else 12)
        return stack([title, body, note], 0.4 * em)

    def _columns(self, theme: Theme, width: float, most: int) -> Block:
        gap, leading = 1.2 * theme.font_size, 0.3 * theme.font_size
        items = self._items(theme, width, aligned=True)
        most = min(most, len(items))

        def set_in(count: int, items: list[Block]) -> Block:
            rows = math.ceil(len(items) / count)
            starts = range(0, len(items), rows)
            return row([stack(items[start : start + rows], leading) for start in starts], gap)

        tables = (set_in(count, items) for count in range(most, 1, -1))
        best = next((each for each in tables if each.width <= width), None) or stack(items, leading)
        if most > 8 and best.height > 8 * theme.font_size:
            # A few long names should not keep a long list in one column.
            half = (width - gap) / 2
            words = (word for _, text in self.entries for word in text.split())
            wrapped = set_in(2, self._items(theme, half, aligned=True))
            if wrapped.height < 0.85 * best.height and all(
                theme.label_font.width(word) < 0.75 * half for word in words
            ):
                return wrapped
        return best

    def _items(self, theme: Theme, width: float, *, aligned: bool) -> list[Block]:
        font = theme.small_font if self.small or len(self.entries) > 12 else theme.label_font
        widest = max((entry.sample.width for entry in self.entries), default=0)
        tallest = max((entry.sample.height for entry in self.entries), default=0)
        items = []
        # The author removes an entry by leaving it no text.
        for sample, text in (entry for entry in self.entries if entry.text):
            slot = widest if aligned else sample.width
            indent = slot + 0.4 * theme.font_size
            lines = wrap(text, font, width - indent, break_words=True)
            wide, high = text_size(lines, font)
            # The sample is level with the first line.
            first = text_size(lines[:1], font)[1]
            middle = max(first, tallest if tallest < 2 * first else sample.height) / 2
            nodes = (
                sample.at((slot - sample.width) / 2, middle - sample.height / 2),
                label(lines, indent, middle - first / 2, font, theme.ink, "start", hang=0),
            )
            items.append(Block(nodes, indent + wide, max(2 * middle, middle - first / 2 + high)))
        return items


class LevelNote(Legend):
    """A note that names levels which have no mark, and so is drawn by default."""


@dataclass(frozen=True)
class StepLegend:
    """A bar of steps, lowest first, with a tick label at each join."""

    title: str
    paints: Sequence[Paint]
    ticks: Sequence[str]
    note: str = ""

    def layout(self, theme: Theme, width: float, *, upright: bool) -> Block:
        em = theme.font_size
        title = paragraph(self.title, theme.bold_font, theme.ink, width)
        note = paragraph(self.note, theme.small_font, theme.muted, width)
        step = max(1.9 * em, *(theme.small_font.width(tick) + em / 2 for tick in self.ticks))
        if upright or step * len(self.paints) > width:
            return stack([title, self._upright(theme), note], 0.5 * em)
        bar = self._level(theme, step)
        head = row([title, bar], em)
        return stack([head, note] if head.width <= width else [title, bar, note], 0.4 * em)

    def _level(self, theme: Theme, step: float) -> Block:
        thick, font = 0.9 * theme.font_size, theme.small_font
        nodes: list[Node] = [
            paint.over(Rect(index * step, 0, step, thick, paint.style))
            for index, paint in enumerate(self.paints)
        ]
        for index, tick in enumerate(self.ticks, 1):
            nodes.append(label(tick, index * step, thick + 2, font, theme.ink, hang=0))
        return Block(tuple(nodes), step * len(self.paints), thick + 2 + font.size)

    def _upright(self, theme: Theme) -> Block:
        thick, step, font = 1.1 * theme.font_size, 1.7 * theme.font_size, theme.small_font
        right = thick + 3 + max(map(font.width, self.ticks))
        nodes: list[Node] = [
            paint.over(Rect(0, index * step, thick, step, paint.style))
            for index, paint in enumerate(reversed(self.paints))
        ]
        for index, tick in enumerate(reversed(self.ticks), 1):
            nodes.append(label(tick, right, index * step, font, theme.ink, "end"))
        return Block(tuple(nodes), right, step * len(self.paints))


def note_of(guide: Guide) -> str:
    return guide.note if isinstance(guide, Legend | StepLegend) else ""


def without_notes(guides: Sequence[Guide]) -> list[Guide]:
    """The keys and scales alone."""
    return [
        replace(each, note="") if isinstance(each, Legend | StepLegend) else each
        for each in guides
        if not isinstance(each, Legend) or each.entries
    ]


def only_notes(guides: Sequence[Guide]) -> list[Guide]:
    """What `without_notes` takes away."""
    return [
        Legend("" if without_notes([each]) else each.title, (), note)
        for each in guides
        if (note := note_of(each))
    ]


def with_roles(guides: Sequence[AnyGuide], title: str, note: str) -> list[AnyGuide]:
    """The guides with titles and notes that the author can replace, numbered in their order.

    Where no guide has a title, the first can be given one.
    """
    found: list[Any] = list(guides)
    titled = [i for i, each in enumerate(guides) if each.title]
    keyed = [i for i, each in enumerate(guides) if without_notes([each])]
    for rank, i in enumerate(titled or keyed[:1]):
        found[i] = replace(found[i], title=editable(numbered(title, rank), found[i].title))
    for rank, i in enumerate(i for i, each in enumerate(guides) if note_of(each)):
        found[i] = replace(found[i], note=editable(numbered(note, rank), found[i].note))
    return found


def legend_rows(guides: Sequence[Guide], theme: Theme, width: float) -> Block:
    """Guides side by side, in as many rows as they need."""
    blocks = (each.layout(theme, width, upright=False) for each in guides)
    return flow(blocks, width, 2 * theme.font_size, 0.8 * theme.font_size)


def patch_sample(theme: Theme, paint: Paint) -> Block:
    side = 0.9 * theme.font_size
    return Block((paint.over(Rect(0, 0, side, side, paint.style)),), side, side)


def line_sample(theme: Theme, style: Style) -> Block:
    width, height = 1.6 * theme.font_size, max(style.width, 0.9 * theme.font_size)
    return Block((Line(((0, height / 2), (width, height / 2)), style),), width, height)


def dot_sample(radius: float, style: Style) -> Block:
    return Block((Circle(radius, radius, radius, style),), 2 * radius, 2 * radius)


def key_legend(theme: Theme, title: str, keys: Sequence[str], levels: Sequence[str]) -> Legend:
    """Short keys, spelled out."""
    font = replace(theme.small_font, bold=True)
    samples = (
        Block((label(key, 0, 0, font, theme.muted, "start", hang=0),), *text_size([key], font))
        for key in keys
    )
    return Legend(title, [Entry(*pair) for pair in zip(samples, levels, strict=True)], small=True)


def paint_legend(
    theme: Theme, title: str, levels: Sequence[str], paints: Sequence[Paint], note: str = ""
) -> Legend:
    samples = (patch_sample(theme, paint) for paint in paints)
    return Legend(title, [Entry(*pair) for pair in zip(samples, levels, strict=True)], note)
