"""One alluvial diagram: ribbons, bars and their labels."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from svgct.formatting import amount, percent
from svgct.geometry.alluvial import Ribbon, alluvial_bars, alluvial_ribbons
from svgct.guides.blocks import label
from svgct.guides.chart import Area, Cramped, Panel
from svgct.guides.emphasis import Emphasis
from svgct.guides.legend import Legend
from svgct.guides.tiers import APART
from svgct.phrases import say
from svgct.plots.displays.alluvial.columns import PAD, STRIP, Column, Label, columns_of
from svgct.plots.displays.alluvial.context import AlluvialContext
from svgct.plots.displays.alluvial.ribbons import Target, anchors, ribbon_node
from svgct.plots.displays.alluvial.titles import axis_titles
from svgct.scene import MM, Anchor, Group, Node, Rect, Style, mix
from svgct.stats.arrays import Floats

# The shares of the height that the cases should get, and must.
_AMPLE, _LEAST = 0.55, 0.25
# More labels than this on an axis read as a list, and are set as closely.
_LIST = 16


class Alluvium(Panel):
    def __init__(self, index: int, context: AlluvialContext) -> None:
        self._index, self._context, self._plan, self._theme = (
            index,
            context,
            context.plan,
            context.theme,
        )
        self._totals = context.plan.totals[index]
        self._total = float(self._totals[0].sum())
        self._base = " of answers" if context.plan.bases[index][0].base else ""
        self._fitted: dict[float, list[Column]] = {}

    def height(self, width: float) -> float:
        columns, high = self._columns(width), min(0.85 * width, 45 * MM + 0.3 * width)
        for _ in range(12):
            if self._bars(columns, high)[0] * self._total >= min(_AMPLE * high, 70 * MM):
                break
            high *= 1.15
        return high

    def frame(self, area: Area) -> Sequence[Node]:
        columns = self._columns(area.width)
        if self._bars(columns, area.height)[0] * self._total < min(_LEAST * area.height, 30 * MM):
            raise Cramped(1.3 * area.height)
        return [Group(tuple(axis_titles(self._context, columns, area)), "titles")]

    def keys(self, area: Area) -> Sequence[Legend]:
        first = self._columns(area.width)[0].labels[self._index][0]
        if first.number or self._context.sizes == "none":
            return ()
        return [Legend("", (), say("alluvial.no_sizes"))]

    def marks(self, area: Area) -> Sequence[Node]:
        plan, columns, panel = self._plan, self._columns(area.width), self.place or {}
        unit, tops = self._bars(columns, area.height)
        ribbons: list[Node] = []
        bars: list[Node] = []
        labels: list[Node] = []
        targets = []
        for gap, counts in enumerate(plan.ribbons[self._index]):
            variables, left, right = plan.dividers(gap), columns[gap].right, columns[gap + 1].left
            shapes = alluvial_ribbons(counts, tops[gap], tops[gap + 1], unit)
            # Thin ribbons lie on top, where they can be followed.
            for ribbon in sorted(shapes, key=lambda each: -each.amount):
                place = dict(zip(variables, ribbon.cell, strict=True))
                paint = self._context.paint(plan.color, {**panel, **place}[plan.color])
                tooltip = self._tooltip(ribbon, variables, gap)
                node = ribbon_node(ribbon, left, right, paint, self._theme, tooltip)
                ribbons += self.marked([node], [place])
                middle = (left + right) / 2, (ribbon.start + ribbon.end + ribbon.thickness) / 2
                targets.append(Target(place, variables[:2], ribbon.amount, middle))
        for axis, (name, column) in enumerate(zip(plan.axes, columns, strict=True)):
            for level in plan.orders[axis]:
                if count := float(self._totals[axis][level]):
                    top, high = float(tops[axis][level]), unit * count
                    bars.append(self._bar(axis, level, column, top, high))
                    middle = column.right - STRIP * self._theme.font_size / 2, top + high / 2
                    targets.append(Target({name: level}, [name], count, middle))
                    if own := column.labels[self._index]:
                        labels += self._label(own[level], axis, column, top, high)
        if self.emphasis:
            # A level's call-out belongs at its bar, so ribbons are no marks by the time it is set.
            highlight = Emphasis(plan.emphases.highlight, (), panel, self._theme, set())
            ribbons = list(highlight(ribbons, area))
            labels += anchors(plan, panel, targets, self._theme)
        layers = {"ribbons": ribbons, "bars": bars, "labels": labels}
        return [Group(tuple(nodes), name) for name, nodes in layers.items()]

    def _columns(self, width: float) -> list[Column]:
        if width not in self._fitted:
            self._fitted[width] = columns_of(self._context, width)
        return self._fitted[width]

    def _gap(self) -> float:
        many = max(map(len, self._totals)) > _LIST
        return self._theme.label_font.leading * (0.2 if many else APART)

    def _bars(self, columns: Sequence[Column], height: float) -> tuple[float, list[Floats]]:
        needs = [
            [each.height for each in column.labels[self._index]] or [0.0] * len(totals)
            for column, totals in zip(columns, self._totals, strict=True)
        ]
        return alluvial_bars(self._totals, self._plan.orders, height, self._gap(), needs)

    def _tooltip(self, ribbon: Ribbon, variables: Sequence[str], gap: int) -> str:
        cell, source = (self._context.names.cell(variables[:n], ribbon.cell[:n]) for n in (None, 1))
        share = percent(ribbon.amount / self._totals[gap][ribbon.cell[0]])
        return f"{cell}; {self._size(ribbon.amount)}; {share} of {source}"

    def _bar(self, axis: int, level: int, column: Column, top: float, high: float) -> Node:
        theme, variable = self._theme, self._plan.axes[axis]
        paint, wide = self._context.paint(variable, level), column.right - column.left
        parts: list[Node] = [paint.over(Rect(column.left, top, wide, high, paint.style))]
        if column.boxed:
            strip = STRIP * theme.font_size
            ground = Style(fill=mix(theme.background, theme.ink, 0.08))
            labels = column.labels[self._index]
            if labels and labels[level].height > high:
                # A ground lower than its label would run through the text.
                ground = Style(fill=theme.background)
            parts = [
                Rect(column.left, top, wide, high, ground),
                *(
                    paint.over(Rect(x, top, strip, high, paint.style))
                    for x in (column.left, column.right - strip)
                ),
            ]
        size = self._size(float(self._totals[axis][level]))
        return Group(
            tuple(parts), tooltip=f"{self._context.names.cell([variable], [level])}; {size}"
        )

    def _size(self, count: float) -> str:
        return f"count {amount(round(count, 9))} ({percent(count / self._total, 1)}{self._base})"

    def _label(
        self, text: Label, axis: int, column: Column, top: float, high: float
    ) -> Iterator[Node]:
        theme, pad = self._theme, PAD * self._theme.font_size
        font, small = theme.label_font, theme.small_font
        y = top + (high - text.height) / 2
        anchor: Anchor = "middle" if column.boxed else "start" if axis else "end"
        x = {
            "middle": (column.left + column.right) / 2,
            "start": column.right + pad,
            "end": column.left - pad,
        }[anchor]
        if not (text.number and text.beside):
            yield label(text.lines, x, y, font, theme.ink, anchor, hang=0)
            if text.number:
                yield label(text.number, x, y + text.height, small, theme.muted, anchor, hang=1)
            return
        start = x - text.width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        name = label(text.lines, start, y, font, theme.ink, "start", hang=0)
        number = label(
            text.number, start + text.width, y + text.height / 2, small, theme.muted, "end"
        )
        yield name
        yield replace(number, y=name.y) if len(text.lines) == 1 else number
