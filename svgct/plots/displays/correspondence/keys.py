"""What the maps of two and of more variables do alike with their options."""

from collections.abc import Mapping, Sequence

from svgct.errors import SvgctError, refusal
from svgct.formatting import percent, series
from svgct.guides.axes.ticks import round_below
from svgct.guides.legend import Entry, Legend, dot_sample
from svgct.guides.names import Names
from svgct.guides.paint import Colors
from svgct.phrases import say
from svgct.plots.displays.correspondence.panel import MapContext
from svgct.plots.options.reusable import color_pair
from svgct.plots.strata import Strata
from svgct.scene import Style, to_color


def chosen_colors(strata: Strata, colors: Colors) -> dict[str, str]:
    """The user's colours by variable."""
    variables = strata.variables
    if isinstance(colors, Mapping):
        chosen = {strata.resolve(name): to_color(color) for name, color in colors.items()}
        if stray := sorted(set(chosen) & set(strata.by)):
            raise SvgctError(
                f"{stray[0]!r} gives the panels and has no points: leave it out of colors"
            )
        return chosen
    if len(variables) == 2:
        return dict(zip(variables, color_pair(colors, *map(repr, variables)), strict=True))
    if len(colors) != len(variables):
        each = series(list(map(repr, variables)))
        raise refusal(
            "bad-option",
            "`colors` has {size}: give {size2}, for {each}",
            size=len(colors),
            size2=len(variables),
            each=each,
        )
    return dict(zip(variables, map(to_color, colors), strict=True))


def crowding(names: Names) -> str:
    return say("correspondence.crowded") if names.sparse else ""


def absent_note(names: Names, variable: str, levels: Sequence[str]) -> str:
    return say("kit.absent", variable=names.variable(variable), levels=", ".join(levels))


def mass_legends(context: MapContext) -> list[Legend]:
    if not context.heaviest:
        return []
    top, ring = round_below(context.heaviest), Style(stroke=context.theme.muted)
    samples = [
        Entry(dot_sample(context.diameter(mass) / 2, ring), percent(mass, int(top < 0.1)))
        for mass in (top / 10, round_below(top / 2), top)
    ]
    return [Legend(say("correspondence.mass"), samples)]
