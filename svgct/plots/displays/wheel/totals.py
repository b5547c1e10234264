"""The bar chart of column totals, under the wheel."""

from collections.abc import Iterator

import numpy as np

from svgct.formatting import amount
from svgct.guides.axes.ticks import round_step
from svgct.guides.blocks import Block
from svgct.guides.chart import Area
from svgct.guides.margin import Margin
from svgct.guides.scales import ValueScale
from svgct.guides.tiers import Span
from svgct.phrases import say
from svgct.plots.displays.wheel.content import Content
from svgct.plots.displays.wheel.context import WheelContext
from svgct.scene import Group, Node, Rect, bounds

# In font sizes: the height of the longest bar, the most room for one, and the space above.
_HEIGHT, _WIDEST, _ABOVE = 6.0, 9.0, 1.5
_BAR = 0.72


def totals_chart(content: Content, context: WheelContext, width: float) -> Block:
    """A bar per sector, largest first. Panels share the order and the scale."""
    if not context.options["total_bars"]:
        return Block()
    theme, em = context.theme, context.theme.font_size
    totals = np.array([each.stats.column_totals[each.columns] for each in context.contents])
    order, top = np.argsort(-totals.sum(0), kind="stable").tolist(), float(totals.max()) or 1.0
    high = _HEIGHT * em
    scale = Margin("left", Area(width, high, width), theme)
    scale.scale(ValueScale(0, top, high, 0, step=max(round_step(top / 4), top >= 2)))
    scale.title(say("kit.total"), bold=False)
    wide = min(width - scale.depth - em / 2, _WIDEST * em * len(order))
    left, pitch = (width - wide + scale.depth - em / 2) / 2, wide / len(order)
    labels = context.names.labels(content.stats.variables[1])
    spans = [
        Span(rank * pitch, (rank + 1) * pitch, labels[content.columns[sector]])
        for rank, sector in enumerate(order)
    ]
    names = Margin("bottom", Area(wide, high, width), theme)
    names.labels(names.plan(spans, sparse=context.names.sparse, small=True))
    bars = [
        Group(
            tuple(_bar(content, context, sector, span, high, top)),
            tooltip=_tip(content, context, sector),
        )
        for sector, span in zip(order, spans, strict=True)
    ]
    nodes = (Group(tuple(bars), "total bars"), *scale.group(), *names.group())
    chart = Group(nodes, "totals", left, _ABOVE * em)
    return Block((chart,), width, bounds([chart]).bottom)


def wheel_area(context: WheelContext, area: Area) -> Area:
    """What the bar chart leaves of a panel."""
    below = totals_chart(context.contents[0], context, area.width).height
    return area._replace(height=area.height - below)


def _bar(
    content: Content, context: WheelContext, sector: int, span: Span, high: float, top: float
) -> Iterator[Node]:
    """As in the tracks, classes divide it and the selected rows lie over the rest."""
    counts = content.stats.observed[:, content.columns[sector]]
    layers = [(counts, content.selection is not None)]
    if content.selection is not None:
        layers.append((counts * content.selection, False))
    wide = _BAR * (span.high - span.low)
    for weights, faded in layers:
        y = high
        for kind, total in enumerate(np.bincount(content.codes, weights).tolist()):
            if total:
                paint, length = context.paint(kind, faded=faded), high * total / top
                y -= length
                yield paint.over(
                    Rect((span.low + span.high - wide) / 2, y, wide, length, paint.style)
                )


def _tip(content: Content, context: WheelContext, sector: int) -> str:
    stats, column = content.stats, content.columns[sector]
    tip = f"{context.column_names[sector]}: total {amount(stats.column_totals[column])}"
    if content.selection is None:
        return tip
    return f"{tip}, selected {amount(float(stats.observed[content.selection, column].sum()))}"
