"""A legend that keeps an ordered scale in one row, as its levels lie in the plot."""

from collections.abc import Sequence
from dataclasses import dataclass

from svgct.guides.blocks import Block, label, paragraph, stack, text_size
from svgct.guides.legend import Legend
from svgct.guides.paint import Paint
from svgct.guides.theme import Theme
from svgct.scene import Node, Rect
from svgct.text import wrap

_MOST_LINES = 3
# In ems: the room between names, and a sample's width and height.
_APART, _WIDE, _THICK = 0.9, 2.2, 0.8


@dataclass(frozen=True)
class ScaleLegend(Legend):
    """Where the entries need more than a line, a row of `paints` with their names below."""

    paints: Sequence[Paint] = ()

    def layout(self, theme: Theme, width: float, *, upright: bool) -> Block:
        em = theme.font_size
        line = Legend("", self.entries).layout(theme, width, upright=False)
        row = None if upright or line.height < 1.5 * em else self._row(theme, width)
        if not row:
            return super().layout(theme, width, upright=upright)
        title = paragraph(self.title, theme.bold_font, theme.ink, width)
        note = paragraph(self.note, theme.small_font, theme.muted, width)
        return stack([title, row, note], 0.4 * em)

    def _row(self, theme: Theme, width: float) -> Block | None:
        em, font, count = theme.font_size, theme.small_font, len(self.entries)
        sample = min(_WIDE * em, width / count - _APART * em)
        # Long names get ever less than they would like, until all fit.
        for share in (1.6, 1.45, 1.3, 1.15, 1, 0.85, 0.7):
            lines = [wrap(x.text, font, share * width / count - _APART * em) for x in self.entries]
            needs = [max(text_size(each, font)[0], sample) + _APART * em for each in lines]
            if sum(needs) <= width + 1e-6:
                break
        if sum(needs) > width + 1e-6 or sample < _THICK * em or max(map(len, lines)) > _MOST_LINES:
            return None
        # The narrowest steps grow to one width, as far as there is room.
        ranked = sorted(needs, reverse=True)
        even = min(ranked[0], *((width - sum(ranked[:k])) / (count - k) for k in range(count)))
        nodes: list[Node] = []
        x, top = 0.0, _THICK * em + 2.5
        for paint, text, need in zip(self.paints, lines, needs, strict=True):
            wide = max(need, even)
            nodes.append(
                paint.over(Rect(x + (wide - sample) / 2, 0, sample, _THICK * em, paint.style))
            )
            nodes.append(label(text, x + wide / 2, top, font, theme.ink, hang=0))
            x += wide
        return Block(tuple(nodes), min(x, width), top + max(text_size(x, font)[1] for x in lines))
