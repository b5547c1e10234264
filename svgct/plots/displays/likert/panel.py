"""The bars of one panel, with their names, their axis and their numbers of respondents."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from svgct.data.words.names import ITEM
from svgct.formatting import amount
from svgct.guides.axes.bands import row_heading, stacked_tier
from svgct.guides.blocks import Block, label, paragraph
from svgct.guides.chart import Area, Cramped, Panel
from svgct.guides.margin import Margin
from svgct.guides.reference_lines import ReferenceLines
from svgct.guides.tiers import Tier
from svgct.phrases import editable, say
from svgct.plots.displays.likert.bars import Bars
from svgct.plots.displays.likert.context import LikertContext
from svgct.plots.displays.likert.lanes import Lanes
from svgct.plots.options.reusable import read_lines
from svgct.scene import Group, Line, Node, Style
from svgct.text import wrap

# In ems: a bar's usual thickness, its least and its most; and the room between bars.
_THICK, _THINNEST, _THICKEST, _BETWEEN = 1.7, 1.15, 2.4, 0.6
_MANY_BARS = 16
# Shares of the panel's width that names may take beside the bars.
_DEPTHS = (0.24, 0.32, 0.4)
# In ems, the width of 100% below which bars lose too many of their numbers.
_AMPLE = 17


class _Rows(NamedTuple):
    """The top of each bar, and with names above the bars, each one's name."""

    tops: Sequence[float]
    thick: float
    names: Sequence[Block] = ()


class BarPanel(Panel):
    def __init__(self, index: int, context: LikertContext) -> None:
        self._context, self._stats, self._em = (
            context,
            context.stats[index],
            context.theme.font_size,
        )
        # Each bar has its own n.
        self.size = ""
        self._segments = [list(own) for _, own in groupby(context.segments[index], lambda x: x.bar)]
        self._variable = next(iter(self._stats.variables[:-1]), None)
        self._thick = self._em * (_THICK if len(context.order) <= _MANY_BARS else 1.3)

    def _labels(self) -> list[str]:
        texts = self._context.names.labels(self._variable) if self._variable else [""]
        return [texts[bar] for bar in self._context.order]

    def _names(self, width: float) -> list[Block]:
        theme = self._context.theme
        return [paragraph(text, theme.label_font, theme.ink, width) for text in self._labels()]

    def height(self, width: float) -> float:
        count, em = len(self._context.order), self._em
        if self._context.above:
            names = sum(each.height for each in self._names(width))
            return names + count * (0.9 * self._thick + 1.5 * _BETWEEN * em)
        # A few bars are stouter, or they would be lost between the axis and the legend.
        stout = min(max(0.62 * width / count, self._thick + _BETWEEN * em), 3.2 * em)
        return count * (stout if count <= _MANY_BARS else self._thick + 0.4 * em)

    def _rows(self, area: Area) -> _Rows:
        count, em = len(self._context.order), self._em
        names = self._names(area.width) if self._context.above else []
        pitch = (area.height - sum(each.height for each in names)) / count
        between = 1.5 * _BETWEEN * em if names else min(0.27 * pitch, pitch - _THINNEST * em)
        thick = min(pitch - between, _THICKEST * em)
        if thick < _THINNEST * em - 1e-6 or between < 0.15 * em:
            raise Cramped
        if not names:
            return _Rows([(i + 0.5) * pitch - thick / 2 for i in range(count)], thick)
        tops, y = [], 0.0
        for name in names:
            tops.append(y + name.height + 0.25 * em)
            y += name.height + pitch
        return _Rows(tops, thick, names)

    def _tier(self, area: Area) -> Tier | None:
        if self._context.above or not self._variable:
            return None
        depths = [share * area.room for share in _DEPTHS]
        font, texts = self._context.theme.label_font, self._labels()
        brief = all(len(wrap(text, font, depths[-1])) <= 2 for text in texts)
        return stacked_tier(texts, area.height, font, depths, most_lines=2 if brief else 3)

    def strain(self, area: Area) -> float:
        """Names beside the bars cost their width, and names above them the ease of comparing."""
        narrow = max(1 - self._context.lanes(area.width).unit / (_AMPLE * self._em), 0)
        if not (tier := self._tier(area)):
            return 9 * narrow + 0.1 * len(self._context.order)
        return 9 * narrow + (0, 0.6, 2.5)[max(map(len, tier.lines)) - 1]

    def frame(self, area: Area) -> Sequence[Node]:
        theme, rows, lanes = self._context.theme, self._rows(area), self._context.lanes(area.width)
        left, bottom = Margin("left", area, theme), Margin("bottom", area, theme)
        if tier := self._tier(area):
            left.depth = 0.4 * self._em * self._context.summed
            left.labels(tier)
        bottom.scale(lanes.scale)
        bottom.title("", bold=False)
        top = Margin("top", area, theme)
        self._lines(lanes).label(top)
        sizes = self._sizes(area, rows)
        return [
            *left.group(),
            *self._title(area, left.depth, top.depth),
            *top.group(),
            *bottom.group(),
            sizes,
        ]

    def _title(self, area: Area, depth: float, rise: float) -> list[Node]:
        """Over the names. Items need none, unless the data gives their question."""
        theme = self._context.theme
        text = self._context.names.variable(self._variable) if self._variable else ITEM
        text = editable("y_title", "" if text == ITEM else text)
        return row_heading(text, theme, area, depth, rise + (4 if self._context.above else 1))

    def _lines(self, lanes: Lanes) -> ReferenceLines:
        return ReferenceLines(
            read_lines(self._context.options["lines"]), [lanes.scale], across=True
        )

    def _sizes(self, area: Area, rows: _Rows) -> Group:
        theme, stats, font = self._context.theme, self._stats, self._context.theme.small_font
        texts = [amount(stats.respondents[bar]) for bar in self._context.order]
        # Sums of weights are no numbers of respondents.
        title = editable("n_title", say("kit.total") if (stats.respondents % 1).any() else "n")
        right = area.width + 0.8 * self._em + max(map(font.width, [title, *texts]))
        top = rows.tops[0] - 0.25 * self._em if rows.names else min(rows.tops[0] - 1, 0) - 1
        nodes = [label(title, right, top, font, theme.muted, "end", hang=1)]
        for text, y in zip(texts, rows.tops, strict=True):
            nodes.append(label(text, right, y + rows.thick / 2, font, theme.muted, "end"))
        return Group(tuple(nodes), "respondents")

    def marks(self, area: Area) -> Sequence[Node]:
        context, rows, lanes = self._context, self._rows(area), self._context.lanes(area.width)
        bars = Bars(self._stats, context, lanes, rows.thick)
        for bar, top in zip(context.order, rows.tops, strict=True):
            if self._stats.observed[bar].any():
                bars.add(self._segments[bar], top)
        gap = 0.25 * self._em
        names = [x.at(0, y - x.height - gap) for x, y in zip(rows.names, rows.tops, strict=False)]
        return [
            Group(tuple(self._baselines(area, rows, lanes)), "baselines"),
            Group(self.marked((x for x, _ in bars.shapes), (at for _, at in bars.shapes)), "bars"),
            *self._lines(lanes).marks(area, context.theme, [*names, *(x for x, _ in bars.numbers)]),
            Group(
                self.marked((x for x, _ in bars.numbers), (at for _, at in bars.numbers)), "numbers"
            ),
            *[Group(tuple(names), "names")] * bool(rows.names),
        ]

    def _baselines(self, area: Area, rows: _Rows, lanes: Lanes) -> Iterator[Node]:
        """Behind the bars, and clear of the names above them."""
        theme, em = self._context.theme, self._em
        for lane, x in lanes.zeros.items():
            if lane == "scale" and not self._context.diverging:
                continue
            style = (
                Style(stroke=theme.ink, width=1.5 * theme.line_width)
                if lane == "scale"
                else theme.rule
            )
            start = 0.0
            for name, top in zip(rows.names, rows.tops, strict=False):
                if name.width + 0.3 * em > x:
                    if (end := top - name.height - 0.5 * em) > start:
                        yield Line(((x, start), (x, end)), style)
                    start = top - 0.15 * em
            yield Line(((x, start), (x, area.height + 2.5 * (lane == "scale"))), style)
