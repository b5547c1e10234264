"""A grid of panels whose plot areas are equal and aligned, with margins from measured text."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from svgct.guides.blocks import Block, label, paragraph, stack
from svgct.guides.blocks import row as side_by_side
from svgct.guides.chart import Area, Chart, Cramped, Facet
from svgct.guides.legend import Legend, with_roles
from svgct.guides.page.shared_labels import without_repeats
from svgct.guides.theme import Theme
from svgct.phrases import worded
from svgct.scene import Box, Group, Line, Node, bounds
from svgct.text import wrap

_TRIALS = 9
# Early trials may take margins back; later ones only add, so that the search ends.
_FREE_TRIALS = 3
_SMALLEST_AREA = 28.0


class _Framed(NamedTuple):
    facet: Facet
    frame: Sequence[Node]
    reach: Box
    head: Block
    foot: Block


class Grid:
    """Panels in `columns`, exactly `width` wide, and at most `height` high if that is given."""

    def __init__(
        self,
        chart: Chart,
        theme: Theme,
        columns: int,
        width: float,
        height: float | None,
        *,
        squeeze: bool,
        tall: float = 0.0,
    ) -> None:
        """With `squeeze`, labels may leave the plot areas very little width.

        `tall` is a least height for the areas, to win room for the data.
        """
        self._tall, self._squeeze = tall, squeeze
        self._least_share = 0.22 if squeeze else 0.4
        self._chart, self._theme, self._columns, self._width = chart, theme, columns, width
        # Gutters must be plainly wider than any gap inside a panel.
        self._gap = (1.4 if columns > 3 else 2.2) * theme.font_size
        self._room = (width - self._gap * (columns - 1)) / columns
        self.area, self._rows, between = self._settle(height)
        self.height = self._around(self._rows, self.area) + len(self._rows) * self.area.height
        self._pitch = self.area.width + between + self._gap
        used = self.area.left + (columns - 1) * self._pitch + self.area.width + self.area.right
        self.left = (width - used) / 2 + self.area.left
        """Where the first plot area starts."""
        self.top = self._above(self._rows[0])
        right = self.left + (columns - 1) * self._pitch + self.area.width
        bottom = self.height - self._below(self._rows[-1], self.area)
        self.extent = Box(self.left, self.top, right, bottom)
        """The box round all plot areas."""
        self.spare = width - used
        """Width that panels of a rigid shape could not use."""

    def draw(self) -> Block:
        nodes, y, area = [], 0.0, self.area
        for row in self._rows:
            top = y + self._above(row)
            foot = area.height + self._overhang(row, area) + 0.5 * self._theme.font_size
            for column, each in enumerate(row):
                parts = [*self._marks(each.facet), *each.frame]
                for block, at in ((each.head, y - top), (each.foot, foot)):
                    if block.nodes:
                        parts.append(block.at(self._centred(block), at))
                name = f"panel {each.facet.title}".strip()
                nodes.append(Group(tuple(parts), name, self.left + column * self._pitch, top))
            y = top + area.height + self._below(row, area) + self._gap
        return Block(tuple(nodes), self._width, self.height)

    def keys(self) -> list[Legend]:
        """The keys that the panels need, each once."""
        found = (key for _, panel in self._chart.facets if panel for key in panel.keys(self.area))
        distinct = {(key.title, key.note): key for key in found}
        return with_roles(list(distinct.values()), "key_title", "key_note")

    def strain(self) -> float:
        return max(panel.strain(self.area) for _, panel in self._chart.facets if panel)

    def inset(self) -> Block:
        """The legends inside a lone panel; empty if there is no room for them."""
        (_, panel), *others = self._chart.facets
        nodes = panel.inset(self.area, self._chart.legends) if panel and not others else None
        return Block(tuple(nodes or ()))

    def _marks(self, facet: Facet) -> Sequence[Node]:
        if facet.panel:
            marks, emphasis = facet.panel.marks(self.area), facet.panel.emphasis
            return emphasis(marks, self.area) if emphasis else marks
        theme, width, height = self._theme, self.area.width, self.area.height
        lines = wrap(worded("kit.empty_panel"), theme.small_font, 0.8 * width)
        return [label(lines, width / 2, height / 2, theme.small_font, theme.muted)]

    def _centred(self, block: Block) -> float:
        """Centre on the plot area, as far as the panel's edges allow."""
        area = self.area
        x = min((area.width - block.width) / 2, area.width + area.right - block.width)
        return max(x, -area.left)

    def _settle(self, height: float | None) -> tuple[Area, list[list[_Framed]], float]:
        """The largest area whose frames fit, the frames, and their width between two areas."""
        chart, room = self._chart, self._room
        rows = -(-len(chart.facets) // self._columns)
        left = right = between = around = 0.0
        inner = self._columns - 1
        least = self._tall
        for trial in range(_TRIALS):
            wide = room - (left + right + inner * between) / self._columns
            if wide < max(_SMALLEST_AREA, self._least_share * room):
                raise Cramped
            high = max(self._wanted(wide), least) if height is None else (height - around) / rows
            if chart.rigid:
                high = min(high, wide * chart.aspect)
                wide = high / chart.aspect
            if height is not None and high < _SMALLEST_AREA:
                raise Cramped
            alone = len(chart.facets) == 1
            area = Area(wide, high, room, left, right, alone, height is None, self._tall > 0)
            try:
                framed = self._frame(area)
            except Cramped as cramped:
                if cramped.height is None or height is not None or chart.rigid:
                    raise
                least = max(cramped.height, 1.1 * high)
                continue
            reaches = [each.reach for row in framed for each in row]
            needed = (
                -min(reach.left for reach in reaches),
                max(reach.right for reach in reaches) - wide,
                max(
                    (
                        a.reach.right - wide - b.reach.left
                        for row in framed
                        for a, b in pairwise(row)
                    ),
                    default=0.0,
                ),
                0.0 if height is None else self._around(framed, area),
            )
            margins = left, right, between, around
            spare = [had - need for had, need in zip(margins, needed, strict=True)]
            if min(spare) > -0.01 and (max(spare) < 1 or trial >= _FREE_TRIALS):
                return area, framed, between
            if trial < _FREE_TRIALS:
                left, right, between, around = needed
            else:
                left, right, between, around = (
                    had if extra >= 0 else had - extra + 0.5 * trial
                    for had, extra in zip(margins, spare, strict=True)
                )
        raise Cramped

    def _wanted(self, width: float) -> float:
        heights = (panel.height(width) for _, panel in self._chart.facets if panel)
        return max(height or width * self._chart.aspect for height in heights)

    def _frame(self, area: Area) -> list[list[_Framed]]:
        theme, framed = self._theme, []
        # Between panels, text above and below them may reach into the gutter but no further.
        width = area.width + min(
            area.left + area.right, math.inf if self._columns == 1 else 0.7 * self._gap
        )
        frames = [panel.frame(area) if panel else () for _, panel in self._chart.facets]
        if len(frames) > 1:
            frames = without_repeats(frames, self._columns)
        for facet, frame in zip(self._chart.facets, frames, strict=True):
            panel = facet.panel
            box = bounds(frame)
            reach = Box(min(box.left, 0), min(box.top, 0), max(box.right, area.width), box.bottom)
            words = facet.title.split() if self._columns > 1 and not self._squeeze else ()
            if any(theme.bold_font.width(word) > width for word in words):
                # Fewer columns will keep the word whole.
                raise Cramped
            title, heading, caption = (
                paragraph(text, font, color, width, centred=True)
                for text, font, color in (
                    (facet.title, theme.bold_font, theme.ink),
                    (panel.heading if panel else "", theme.label_font, theme.ink),
                    (panel.caption if panel else "", theme.small_font, theme.muted),
                )
            )
            if panel and panel.size and title.nodes:
                title = self._with_size(title, panel.size, width)
            if title.nodes:
                span = max(title.width, area.width)
                rule = Block((Line(((0, 0), (span, 0)), theme.rule),), span, theme.line_width)
                title = stack([title, rule], 0.2 * theme.font_size, centred=True)
            head = stack([title, heading], 0.4 * theme.font_size, centred=True)
            framed.append(_Framed(facet, frame, reach, head, caption))
        return [framed[i : i + self._columns] for i in range(0, len(framed), self._columns)]

    def _with_size(self, title: Block, size: str, width: float) -> Block:
        """A panel's n after its title or, where any panel lacks the room, below it."""
        theme = self._theme
        text, space = paragraph(size, theme.label_font, theme.muted, width), 0.6 * theme.font_size
        widest = max(
            theme.bold_font.width(name) + space + theme.label_font.width(panel.size or "")
            for name, panel in self._chart.facets
            if panel
        )
        return (
            side_by_side([title, text], space)
            if widest <= width
            else stack([title, text], 1, centred=True)
        )

    def _around(self, rows: list[list[_Framed]], area: Area) -> float:
        """The height of everything but the plot areas."""
        margins = sum(self._above(row) + self._below(row, area) for row in rows)
        return margins + self._gap * (len(rows) - 1)

    def _above(self, row: list[_Framed]) -> float:
        return self._spaced([each.head for each in row]) - min(each.reach.top for each in row)

    def _below(self, row: list[_Framed], area: Area) -> float:
        return self._overhang(row, area) + self._spaced([each.foot for each in row])

    def _overhang(self, row: list[_Framed], area: Area) -> float:
        return max(0, *(each.reach.bottom - area.height for each in row))

    def _spaced(self, blocks: list[Block]) -> float:
        height = max(block.height for block in blocks)
        return height and height + 0.5 * self._theme.font_size
