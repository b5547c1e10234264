"""The original wheel's marks: a dot per active cell."""

from collections import defaultdict

import numpy as np

from svgct.errors import refusal
from svgct.formatting import fixed
from svgct.geometry.wheel import dots_fit, wheel_dots
from svgct.guides.marks.symbols import many_symbols, symbol
from svgct.plots.displays.wheel.content import Content
from svgct.plots.displays.wheel.context import WheelContext, on_page
from svgct.plots.displays.wheel.rim import Rim
from svgct.scene import Group, Node, Point
from svgct.stats.arrays import Floats

MOST_DOTS = 100_000

# Beyond this, dots are too small to point at, and go without tooltips in batches.
_MOST_SINGLE = 2000
_DIAMETERS = (6.0, 5.0, 4.2, 3.5, 2.9, 2.4, 2.0, 1.7, 1.4, 1.2)


def dots(content: Content, context: WheelContext, rim: Rim) -> list[Node]:
    stats, diameter = content.stats, _diameter(context, rim)
    rows = context.names.levels(stats.variables[0])
    single = sum(stats.active.values()) <= _MOST_SINGLE
    singles: list[Node] = []
    batches: dict[tuple[bool, str, float, int], list[Point]] = defaultdict(list)
    for name, column, sector in zip(
        context.column_names, content.columns, rim.sectors, strict=True
    ):
        radii = _radii(content, context, rim, column)
        angles = wheel_dots(radii, sector, diameter)
        for row, radius, angle in zip(
            np.flatnonzero(stats.is_active(column)).tolist(),
            radii.tolist(),
            angles.tolist(),
            strict=True,
        ):
            r = float(stats.associations[row, column])
            chosen = content.selection is None or bool(content.selection[row])
            kind = int(content.codes[row])
            style, shape = context.fill(kind, True, not chosen), kind * context.shaped
            size = diameter * (0.55 + 0.4 * round(max(r, 0), 1))
            if single:
                tip = f"{rows[row]}, {name}: r = {fixed(r)}"
                singles.append(symbol(shape, *on_page(radius, angle), size, style, tip))
            else:
                batches[chosen, style.fill or "", size, shape].append(on_page(radius, angle))
    batched = [
        many_symbols(shape, np.array(at), size, color)
        for (_, color, size, shape), at in sorted(batches.items())
    ]
    return [Group((*singles, *batched), "dots")]


def _radii(content: Content, context: WheelContext, rim: Rim, column: int) -> Floats:
    r = content.stats.associations[content.stats.is_active(column), column]
    return np.array(
        [rim.radius * context.ring.radius(max(x, context.ring.low)) for x in r.tolist()]
    )


def _diameter(context: WheelContext, rim: Rim) -> float:
    """The largest at which no dots overlap, but never too small to print."""
    total = sum(sum(content.stats.active.values()) for content in context.contents)
    if total > MOST_DOTS:
        raise refusal(
            "too-large",
            "{total:,} cells are active and the dot wheel takes at most {most_dots:,}: raise "
            '`threshold=` or `support=`, or use `style="histogram"`',
            total=total,
            most_dots=MOST_DOTS,
        )
    crowds = [
        (_radii(content, context, rim, column), sector)
        for content in context.contents
        for column, sector in zip(content.columns, rim.sectors, strict=True)
    ]
    fitting = (d for d in _DIAMETERS if all(dots_fit(*crowd, d) for crowd in crowds))
    return next(fitting, _DIAMETERS[-1])
