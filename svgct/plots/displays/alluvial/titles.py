"""The names of an alluvial diagram's axes."""

from collections.abc import Sequence
from itertools import pairwise

from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area, Cramped
from svgct.guides.placement.spread import spread
from svgct.phrases import editable, numbered
from svgct.plots.displays.alluvial.columns import Column
from svgct.plots.displays.alluvial.context import AlluvialContext
from svgct.scene import Anchor, Node
from svgct.text import Font, wrap


def axis_titles(context: AlluvialContext, columns: Sequence[Column], area: Area) -> list[Node]:
    """Above the axes or, where whole words do not fit there, above and below them in turn."""
    theme, names = context.theme, map(context.names.variable, context.plan.axes)
    texts = [editable(numbered("x_title", index), name) for index, name in enumerate(names)]
    font = theme.bold_font if area.alone else theme.label_font
    centres = [(column.left + column.right) / 2 for column in columns]
    clear = 0.6 * theme.font_size
    for tiers, broken in ((1, False), (2, False), (min(2, len(texts) - 1), True)):
        rows = [
            _row(texts[i::tiers], centres[i::tiers], area.width, font, broken=broken)
            for i in range(tiers)
        ]
        if all(rows) and (tiers == 1 or len(texts) > 2):
            return [
                label(
                    lines,
                    x,
                    area.height + clear if below else -clear,
                    font,
                    theme.ink,
                    anchor,
                    1 - below,
                )
                for below, row in enumerate(rows)
                for lines, x, anchor in row
            ]
    raise Cramped


def _row(
    texts: Sequence[str], centres: Sequence[float], width: float, font: Font, *, broken: bool
) -> list[tuple[tuple[str, ...], float, Anchor]]:
    """Titles that are clearly apart and each over its own axis; none if they cannot be."""
    apart = 1.5 * font.size
    for share in (2, 1.5, 1.2, 1, 0.85, 0.7):
        room = min(
            share * (width + apart) / len(texts) - apart, 0.45 * width if texts[1:] else width
        )
        lines = [wrap(text, font, room, break_words=broken) for text in texts]
        widths = [text_size(each, font)[0] for each in lines]
        sizes = [wide + apart for wide in widths]
        places = spread(centres, sizes, -apart / 2, width + apart / 2)
        pitch = min((b - a for a, b in pairwise(centres)), default=width)
        near = (
            abs(at - centre) <= wide / 2
            and (i in (0, len(texts) - 1) or abs(at - centre) < pitch / 4)
            for i, (at, centre, wide) in enumerate(zip(places, centres, widths, strict=True))
        )
        if sum(sizes) <= width + apart and all(near):
            return [(each, at, "middle") for each, at in zip(lines, places, strict=True)]
    return []
