"""The inside of the grid: tiles, their numbers, and the diagonal."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from svgct.data.table.bases import of_base, totals_over
from svgct.formatting import amount, fixed, percent
from svgct.geometry.heatmap import heatmap_tiles
from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area, Panel
from svgct.guides.marks.numbered import fits, number_in, painted
from svgct.guides.paint import Paint, solid
from svgct.guides.theme import HAIRLINE
from svgct.plots.displays.heatmap.context import HeatmapContext
from svgct.plots.displays.heatmap.numbers import UNDER, Numbers
from svgct.scene import Group, Line, Node, Rect, Style, mix
from svgct.text import Font

# In larger grids, an empty cell gets no tile, and so no tooltip.
_MOST_TILES = 2_500
# Cells lower or narrower than this, in points, have a line only after every fifth or tenth.
_PARTED = 8


class Tiles:
    """Those of the panel at `index`."""

    def __init__(
        self, context: HeatmapContext, index: int, area: Area, numbers: Numbers | None
    ) -> None:
        self._context, self._index, self._area, self._numbers = context, index, area, numbers
        self._cells, self._sized = context.panels[index], context.options["area"]
        self._side = min(area.width / context.shape[1], area.height / context.shape[0])
        self._values = np.nan_to_num(context.values.arrays[index].ravel())
        self._filled = self._cells.counts.ravel() > 0
        if context.values.signed and not self._sized:
            self._filled = ~np.isnan(context.values.arrays[index].ravel())

    def draw(self, panel: Panel) -> list[Node]:
        context, cells, numbers = self._context, self._cells, self._numbers
        largest = context.values.largest_count if self._sized else None
        whole, boxes = (
            heatmap_tiles(cells.counts, *self._area[:2], largest=each).reshape(-1, 4).tolist()
            for each in (None, largest)
        )
        excluded, tips = cells.model.excluded.ravel(), self._tooltips()
        font = numbers.font if numbers else context.theme.small_font
        written = numbers.texts[self._index] if numbers else [""] * len(tips)
        drawn = [
            i
            for i, shown in enumerate((self._filled | excluded).tolist())
            if shown or written[i] or len(tips) <= _MOST_TILES
        ]
        tiles: list[Node] = []
        texts: dict[int, Node] = {}
        for i in drawn:
            left, top, right, bottom = (boxes if self._filled[i] else whole)[i]
            paint = context.excluded if excluded[i] else self._paint(i)
            style = replace(self._parting, fill=paint.color) if self._parting else paint.style
            rect = Rect(left, top, right - left, bottom - top, style, tips[i])
            tile, text = self._tile(rect, paint, written[i], font, bool(self._filled[i]))
            tiles.append(tile)
            if text:
                texts[i] = text
        return [
            Group(panel.marked(tiles, cells.places(drawn)), "tiles"),
            # The frame would dull the outlines of highlighted tiles.
            Group(tuple(() if panel.emphasis and self._parting else self._grid()), "grid"),
            *self._diagonal(whole),
            Group(panel.marked(texts.values(), cells.places(texts)), "numbers"),
        ]

    def _paint(self, cell: int) -> Paint:
        if not self._filled[cell]:
            return Paint(Style(fill=self._context.theme.background))
        return self._context.scale.paint(float(self._values[cell]))

    def _tile(
        self, rect: Rect, paint: Paint, text: str, font: Font, filled: bool
    ) -> tuple[Node, Node | None]:
        theme = self._context.theme
        if self._sized and filled:
            rect = replace(rect, style=solid(theme, paint.color).style)
            if text and not fits(text, font, rect.width, rect.height):
                # The tile and the number under it are centred together.
                lines = tuple(text.split("\n"))
                rect = replace(rect, y=rect.y - (text_size(lines, font)[1] + UNDER) / 2)
                at = rect.x + rect.width / 2, rect.y + rect.height + UNDER
                return paint.over(rect), label(lines, *at, font, theme.ink, hang=0)
        color = theme.muted if paint.color == theme.background and not filled else None
        return painted(rect, paint, text, font), number_in(
            rect, text, font, color
        ) if text else None

    @cached_property
    def _parting(self) -> Style | None:
        """Each tile's edge: the page's colour among full cells, and a line among blank ones."""
        theme = self._context.theme
        if self._sized or self._side < _PARTED or self._filled.size > _MOST_TILES:
            return None
        if self._filled.mean() > 0.75:
            return Style(stroke=theme.background, width=min(self._side / 22, 0.9))
        return Style(stroke=mix(theme.background, theme.faint, 0.7), width=HAIRLINE)

    def _grid(self) -> Iterator[Node]:
        """The frame, and lines that lead the eye where tiles have no edges to do so."""
        area, theme, (rows, columns) = self._area, self._context.theme, self._context.shape
        step = 1 if self._side >= _PARTED else 10 if max(rows, columns) > 60 else 5
        step = max(rows, columns) if self._parting else step
        style = Style(stroke=theme.faint, width=HAIRLINE)
        for y in (i * area.height / rows for i in range(step, rows, step)):
            yield Line(((0, y), (area.width, y)), style)
        for x in (j * area.width / columns for j in range(step, columns, step)):
            yield Line(((x, 0), (x, area.height)), style)
        yield Rect(0, 0, area.width, area.height, theme.grid)

    def _diagonal(self, boxes: Sequence[Sequence[float]]) -> list[Node]:
        context = self._context
        if not context.square:
            return []
        own = boxes[:: context.shape[0] + 1]
        side = min(own[0][2], own[0][3])
        style = Style(stroke=context.theme.ink, width=min(max(side / 16, HAIRLINE), 0.9))
        return [Group(tuple(Rect(a, b, c - a, d - b, style) for a, b, c, d in own), "diagonal")]

    def _tooltips(self) -> list[str]:
        context, cells = self._context, self._cells
        counts = cells.counts
        wholes = [totals_over(cells.table, axes) for axes in ((0, 1), (1,), (0,))]
        (total,), rows, columns = (each.sums.ravel().tolist() for each in wholes)
        of_all, of_row, of_column = (of_base(each.base) for each in wholes)
        of_row, of_column = (f"{x} in" if x else " of" for x in (of_row, of_column))
        tips = []
        named = product(*(enumerate(context.names.named_levels(x)) for x in cells.variables))
        for ((i, row), (j, column)), count in zip(named, counts.ravel().tolist(), strict=True):
            tip = f"{row}, {column}\nCount {amount(count)}"
            if count:
                tip += (
                    f" ({percent(count / total, 1)}{of_all})\n"
                    f"{percent(count / rows[i], 1)}{of_row} the row, "
                    f"{percent(count / columns[j], 1)}{of_column} the column"
                )
            if cells.unmodelled[i, j]:
                tip += "\nLeft out of the model"
            elif context.values.signed:
                residual = fixed(cells.residuals[i, j], signed=True)
                tip += f"\nExpected {amount(cells.fit.expected[i, j])}, residual {residual}"
            tips.append(tip)
        return tips
