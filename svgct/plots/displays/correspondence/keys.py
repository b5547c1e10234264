"""What the maps of two and of more variables do alike with their options."""

from collections.abc import Mapping

from svgct.errors import SvgctError, refusal
from svgct.formatting import percent, series
from svgct.guides.axes.ticks import round_below
from svgct.guides.legend import Entry, Legend, dot_sample
from svgct.guides.paint import Colors
from svgct.plots.displays.correspondence.panel import Dress
from svgct.plots.options.reusable import color_pair
from svgct.plots.strata import Strata
from svgct.scene import Style, to_color

CROWDED = "Where points crowd, those with the most inertia are labelled first."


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


def mass_legends(dress: Dress) -> list[Legend]:
    if not dress.heaviest:
        return []
    top, ring = round_below(dress.heaviest), Style(stroke=dress.theme.muted)
    samples = [
        Entry(dot_sample(dress.diameter(mass) / 2, ring), percent(mass, int(top < 0.1)))
        for mass in (top / 10, round_below(top / 2), top)
    ]
    return [Legend("Share of observations", samples)]
