"""Shares as level bars or dots, a row for each level."""

from collections.abc import Iterator, Sequence

from svgct.formatting import amount
from svgct.guides.axes.bands import row_heading, stacked_tier
from svgct.guides.blocks import label
from svgct.guides.chart import Area, Cramped, Panel
from svgct.guides.margin import Margin
from svgct.guides.marks.symbols import symbol
from svgct.guides.reference_lines import ReferenceLines
from svgct.guides.scales import ValueScale
from svgct.phrases import editable
from svgct.plots.displays.bars.context import BarsContext, Share
from svgct.scene import Group, Line, Node, Rect, Style, contrast, legible_on

# In ems: the pitch of a mark among several and of a lone one, the least, and the room between rows.
_GROUPED, _LONE, _LEAST, _BETWEEN = 1.35, 1.9, 0.95, 0.8
# Shares of the panel's width that names may take.
_DEPTHS = (0.24, 0.32, 0.42)


class RowsPanel(Panel):
    def __init__(self, index: int, context: BarsContext) -> None:
        self._context, self._shares, self._theme = context, context.panels[index], context.theme
        self._rows, self._series = len(context.roles.order), len(context.paints)

    def height(self, width: float) -> float:
        em, marks = self._theme.font_size, self._rows * self._series
        pitch = _GROUPED if self._series > 1 or marks > 12 else _LONE
        between = _BETWEEN * (1 if self._series > 1 or marks <= 12 else 0.3)
        return self._rows * em * (self._series * pitch + between)

    def frame(self, area: Area) -> Sequence[Node]:
        context, theme = self._context, self._theme
        if self._pitch(area) < _LEAST * theme.font_size:
            raise Cramped(self.height(area.width))
        left, top, bottom = (Margin(side, area, theme) for side in ("left", "top", "bottom"))
        depths = [share * area.room for share in _DEPTHS]
        left.labels(stacked_tier(context.labels(), area.height, theme.label_font, depths))
        bottom.depth = -2.5
        bottom.scale(scale := self._scale(area))
        bottom.title(context.axis_title(self._shares), bold=False, at=scale.end / 2)
        ReferenceLines(context.lines, [scale], across=True).label(top)
        heading = editable("y_title", context.along_title())
        title = row_heading(heading, theme, area, left.depth, top.depth + 1)
        return [*left.group(), *title, *top.group(), *bottom.group(), *self._bases(area)]

    def marks(self, area: Area) -> Sequence[Node]:
        context, theme, scale = self._context, self._theme, self._scale(area)
        places = [each.place for each in self._shares]
        shapes = [
            Group(tuple(self._shapes(x, scale, area)), tooltip=x.tooltip) for x in self._shares
        ]
        values = [
            label(
                x.text, self._end(x, scale), self._y(x, area), theme.small_font, theme.ink, "start"
            )
            for x in self._shares
        ]
        return [
            Group((Line(((0, 0), (0, area.height)), theme.rule),), "baseline"),
            Group(self.marked(shapes, places), "shares"),
            *ReferenceLines(context.lines, [scale], across=True).marks(area, theme, values),
            Group(self.marked(values, places), "numbers"),
        ]

    def _scale(self, area: Area) -> ValueScale:
        """It ends where the value after the longest mark still has room."""
        font, top = self._theme.small_font, self._context.top
        ends = [
            (area.width - font.width(x.text) - font.size) * top / reach
            for own in self._context.panels
            for x in own
            if (reach := max([x.value, *(x.interval or ())]))
        ]
        if (end := min([area.width, *ends])) < 3 * font.size:
            raise Cramped
        return ValueScale(0, top, 0, end, unit="%")

    def _pitch(self, area: Area) -> float:
        band = area.height / self._rows
        between = min(_BETWEEN * self._theme.font_size, 0.25 * band)
        return min((band - between) / self._series, 1.6 * _LONE * self._theme.font_size)

    def _y(self, share: Share, area: Area) -> float:
        offset = (share.series - (self._series - 1) / 2) * self._pitch(area)
        return (share.rank + 0.5) * area.height / self._rows + offset

    def _end(self, share: Share, scale: ValueScale) -> float:
        reach = scale.place(max([share.value, *(share.interval or ())]))
        return max(reach, scale.place(share.value) + 2) + 0.35 * self._theme.font_size

    def _shapes(self, share: Share, scale: ValueScale, area: Area) -> Iterator[Node]:
        theme, paint = self._theme, self._context.paints[share.series]
        x, y, thick = scale.place(share.value), self._y(share, area), 0.88 * self._pitch(area)
        bar = self._context.options["style"] == "bars"
        if bar:
            yield paint.over(Rect(0, y - thick / 2, x, thick, paint.style))
        if share.interval:
            low, high = map(scale.place, share.interval)
            color = theme.ink if bar else theme.visible(paint.color)
            yield Line(((low, y), (high, y)), Style(stroke=color, width=0.7 if bar else 0.9))
            if bar and contrast(color, paint.color) < 2.5:
                yield Line(((low, y), (x, y)), Style(stroke=legible_on(paint.color), width=0.7))
        if not bar:
            yield symbol(share.series, x, y, 0.65 * theme.font_size, paint.style)

    def _bases(self, area: Area) -> list[Node]:
        """A column of n: one for a row whose marks share theirs, and otherwise one for each."""
        theme, font, shares = self._theme, self._theme.small_font, self._shares
        if self._context.bases_in_legend or len({x.base for x in shares}) == 1:
            return []
        by_row = len({(x.rank, x.base) for x in shares}) == len({x.rank for x in shares})
        texts = {
            (x.rank + 0.5) * area.height / self._rows if by_row else self._y(x, area): amount(
                x.base
            )
            for x in shares
        }
        title = editable("n_title", "n")
        right = area.width + font.size + max(map(font.width, [title, *texts.values()]))
        nodes = [label(text, right, y, font, theme.muted, "end") for y, text in texts.items()]
        return [Group((label(title, right, -1, font, theme.muted, "end", hang=1), *nodes), "bases")]
