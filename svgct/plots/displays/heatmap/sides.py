"""The names of a grid's rows and columns."""

from collections.abc import Sequence
from contextlib import suppress

from svgct.guides.axes.bands import least_pitch, level_tier, sparse_ticks, stacked_tier
from svgct.guides.chart import Area, Cramped
from svgct.guides.margin import Margin
from svgct.guides.tiers import Tier
from svgct.plots.displays.heatmap.context import HeatmapContext
from svgct.text import Font

# Shares of the panel's width that names may take, at the left and turned at the top.
_DEPTHS, _TURNED = (0.2, 0.28, 0.38), (0.22, 0.38)
# So many rows are no longer given a line each, if that stretches the cells by more than this.
_MANY, _STRETCH = 40, 2.2
_BRIEF = 3


class Sides:
    """Rows are named at the left and columns at the top, in one size of type.

    Columns that are too narrow for their names are numbered like the rows, if they have the same
    levels, and otherwise named at the top and the bottom in turn. `below` has those of the bottom.
    """

    def __init__(self, context: HeatmapContext, area: Area) -> None:
        self._context, self._area = context, area
        self._rows, self._columns = context.labels(0), context.labels(1)
        self.left, self.top = (
            Margin("left", area, context.theme),
            Margin("top", area, context.theme),
        )
        self.below: Tier | None = None
        self.turned = False
        fonts, rows = context.label_fonts, len(self._rows)
        tall = area.height / rows > _STRETCH * area.width / len(self._columns)
        if (
            rows > _MANY
            and tall
            and area.free
            and not (context.names.sparse or context.options["aspect"])
        ):
            raise Cramped
        roomy = [x for x in fonts if least_pitch(rows, x) * rows <= area.height + 1e-6]
        self.font = self._name_columns(roomy or fonts[-1:])
        self._name_rows()

    def _name_columns(self, fonts: Sequence[Font]) -> Font:
        area, texts = self._area, self._columns
        depths = [min(share * area.room, 22 * fonts[0].size) for share in _TURNED]
        for font in fonts[:2]:
            if tier := level_tier(texts, area.width, font):
                self.top.labels(tier)
                return font
        for font in fonts:
            with suppress(Cramped):
                self.top.labels(stacked_tier(texts, area.width, font, depths, turned=True))
                self.turned = True
                return font
        font = fonts[0]
        twins = texts == self._rows
        if not twins and not self._context.names.sparse:
            return self._alternate(fonts[-1], depths)
        if max(map(len, texts)) > _BRIEF and not self._context.names.sparse:
            texts = [str(number) for number in range(1, len(texts) + 1)]
            self.left.labels(stacked_tier(texts, area.height, font, [area.room]))
        small = self._context.theme.small_font
        self.top.axis(sparse_ticks(texts, area.width, max(map(small.width, texts)) + small.size))
        return font

    def _alternate(self, font: Font, depths: Sequence[float]) -> Font:
        width, texts = self._area.width, self._columns
        if len(texts) <= _MANY / 2:
            raise Cramped
        whole = stacked_tier(texts, 2 * width, font, depths, turned=True, most_lines=1)
        spans = [x._replace(low=x.low / 2, high=x.high / 2) for x in whole.spans]
        upper, self.below = (
            whole._replace(
                spans=spans[first::2],
                lines=whole.lines[first::2],
                centres=[span.middle for span in spans[first::2]],
                depth=max(map(font.width, texts[first::2])),
                lead=2.5,
            )
            for first in (0, 1)
        )
        self.top.labels(upper)
        self.turned = True
        return font

    def _name_rows(self) -> None:
        area, texts = self._area, self._rows
        try:
            depths = [share * area.room for share in _DEPTHS]
            most = 1 if len(texts) > _MANY else 3
            self.left.labels(stacked_tier(texts, area.height, self.font, depths, most_lines=most))
        except Cramped:
            if not self._context.names.sparse:
                raise
            self.left.axis(
                sparse_ticks(texts, area.height, 2 * self._context.theme.small_font.size)
            )
