"""A variable on the diagonal: its name, and a labelled bar for each level."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from svgct.formatting import amount, percent
from svgct.guides.blocks import label, text_size
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.scene import Box, Line, Node, Rect, Style, mix
from svgct.stats.arrays import Floats
from svgct.text import wrap

_MOST_LINES = 3
# In ems: between a bar, its label and its share, and between the labels of one line and of more.
_SPACE, _APART, _WRAPPED_APART = 0.4, 0.2, 0.6
# Bars spread over the height of their row, by at most so many ems each.
_LOOSEST = 1.6


@dataclass(frozen=True)
class Bars:
    """No wider than `width`. A bar for all the cases would be `unit` long."""

    variable: str
    counts: Floats
    shares: Sequence[float]
    unit: float
    width: float
    theme: Theme
    names: Names

    @cached_property
    def title(self) -> tuple[str, ...]:
        name = self.names.variable(self.variable)
        return wrap(name, self.theme.bold_font, self.width, break_words=True)

    @cached_property
    def labels(self) -> list[tuple[str, ...]]:
        font, texts = self.theme.small_font, self.names.labels(self.variable)
        return [
            wrap(text, font, max(self.width - self._beside(share), 1))
            for text, share in zip(texts, self.shares, strict=True)
        ]

    @property
    def reach(self) -> float:
        """The width that is in fact taken."""
        font = self.theme.small_font
        pairs = zip(self.labels, self.shares, strict=True)
        rows = (text_size(lines, font)[0] + self._beside(share) for lines, share in pairs)
        return max(text_size(self.title, self.theme.bold_font)[0], *rows)

    @property
    def fits(self) -> bool:
        return self.reach <= self.width + 0.01 and max(map(len, self.labels)) <= _MOST_LINES

    @property
    def head(self) -> float:
        """The height of the name, with the room under it."""
        return text_size(self.title, self.theme.bold_font)[1] + _SPACE * self.theme.font_size

    @property
    def height(self) -> float:
        """The least height of the bars."""
        return sum(self._heights)

    @cached_property
    def _heights(self) -> list[float]:
        font = self.theme.small_font
        apart = _APART if max(map(len, self.labels)) == 1 else _WRAPPED_APART
        return [text_size(lines, font)[1] + apart * font.size for lines in self.labels]

    def _percent(self, share: float) -> str:
        """After a level such as 1, a bare 4% would read as 14%."""
        numbered = any(text[-1:].isdigit() for text in self.names.labels(self.variable))
        return f"({percent(share)})" if numbered else percent(share)

    def _beside(self, share: float) -> float:
        font = self.theme.small_font
        return self.unit * share + font.width(self._percent(share)) + 2.2 * _SPACE * font.size

    def _extra(self, box: Box) -> float:
        spare = (box.height - self.height) / len(self.labels)
        return min(spare, _LOOSEST * self.theme.small_font.size)

    def levels(self, box: Box) -> Iterator[list[Node]]:
        """Each level's bar and text, from the top of a box and spread as far as looks well."""
        theme, font = self.theme, self.theme.small_font
        extra, y = self._extra(box), box.top
        pitch = min(self._heights) + extra
        thick = min(0.78 * pitch, 0.5 * pitch + 0.45 * font.size, 2 * font.size)
        style = Style(fill=mix(theme.background, theme.ink, 0.5))
        rows = zip(self.labels, self.shares, self._heights, strict=True)
        for index, (lines, share, high) in enumerate(rows):
            middle, end = y + (high + extra) / 2, box.left + self.unit * share
            tip = f"{self.names.cell([self.variable], [index])}\n"
            tip += f"Count {amount(self.counts[index])} ({percent(share, 1)})"
            start = end + _SPACE * font.size
            after = start + text_size(lines, font)[0] + 1.2 * _SPACE * font.size
            yield [
                Rect(box.left, middle - thick / 2, end - box.left, thick, style, tip),
                label(lines, start, middle, font, theme.ink, "start"),
                label(self._percent(share), after, middle, font, theme.muted, "start"),
            ]
            y += high + extra

    def axis(self, box: Box) -> list[Node]:
        """The line that the bars stand on."""
        foot = box.top + self.height + self._extra(box) * len(self.labels)
        return [Line(((box.left, box.top), (box.left, foot)), self.theme.rule)]
