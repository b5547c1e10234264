"""The wheel's aids: sector grounds, circles of association and the radial scale."""

from svgct.formatting import amount, plain
from svgct.guides.axes.ticks import round_ticks
from svgct.guides.blocks import label
from svgct.phrases import editable
from svgct.plots.displays.wheel.content import Content
from svgct.plots.displays.wheel.context import WheelContext
from svgct.plots.displays.wheel.rim import Rim
from svgct.scene import Group, Line, Node, Sector, Style, mix

# The room of the radial scale, whose ruler is at its right, in font sizes.
_SCALE_LEFT, _SCALE_WIDTH = -1.55, 0.55


def grounds(content: Content, context: WheelContext, rim: Rim) -> Group:
    theme, stats = context.theme, content.stats
    style = Style(fill=mix(theme.background, theme.ink, 0.035))
    inner = context.ring.radius(max(context.floor, context.ring.low)) * rim.radius
    nodes: list[Node] = []
    for name, column, (start, end) in zip(
        context.column_names, content.columns, rim.sectors, strict=True
    ):
        active = stats.active[stats.columns[column]]
        tip = f"{name}\nTotal {amount(stats.column_totals[column])}, {active:,} active"
        nodes.append(Sector(0, 0, inner, rim.radius, start - 90, end - 90, style, tip))
    nodes += [_circle(context, rim, level, theme.grid) for level in _levels(context)]
    return Group(tuple(nodes), "sectors")


def threshold_circle(content: Content, context: WheelContext, rim: Rim) -> list[Node]:
    threshold = content.stats.threshold
    if threshold < context.ring.low:
        return []
    return [Group((_circle(context, rim, threshold, context.threshold_style),), "threshold")]


def scale_middle(context: WheelContext) -> float:
    return (_SCALE_LEFT + _SCALE_WIDTH / 2) * context.theme.small_font.size


def radial_scale(context: WheelContext, rim: Rim) -> Group:
    """A ruler for r, in the opening at the top."""
    theme, ring, font = context.theme, context.ring, context.theme.small_font
    left, thick = _SCALE_LEFT * font.size, _SCALE_WIDTH * font.size

    def height(r: float) -> float:
        return -rim.radius * ring.radius(r)

    nodes: list[Node] = [
        Line(((left + thick, -rim.radius), (left + thick, height(ring.low))), theme.rule)
    ]
    taken: list[float] = []
    # The edge of a bin is seldom a round number, and below the tracks a star passes by.
    lowest = [ring.low] * (context.floor <= ring.low == round(ring.low, 2))
    for r in dict.fromkeys([1, *_levels(context), *lowest]):
        y = height(r)
        if all(abs(y - other) > font.size for other in taken):
            taken.append(y)
            nodes.append(Line(((left + thick, y), (left + thick + 1.5, y)), theme.rule))
            nodes.append(label(plain(r), left + thick + 2.5, y, font, theme.muted, "start"))
    nodes.append(
        label(
            editable("radial_title", "r"),
            left + thick,
            -rim.radius - 0.5,
            font,
            theme.muted,
            "end",
            hang=1,
        )
    )
    return Group(tuple(nodes), "radial scale")


def _levels(context: WheelContext) -> tuple[float, ...]:
    low = context.ring.low
    if low <= -0.25:
        return (0, 0.5, -0.5 if low <= -0.5 else 1)
    if low <= 0.25:
        return (0.5, *(0,) * (low < 0), 0.75, 0.25)
    return tuple(round(r, 10) for r in round_ticks(low, 1, 4))


def _circle(context: WheelContext, rim: Rim, r: float, style: Style) -> Sector:
    radius = rim.radius * context.ring.radius(r)
    return Sector(0, 0, radius, radius, rim.sectors[0].start - 90, rim.sectors[-1].end - 90, style)
