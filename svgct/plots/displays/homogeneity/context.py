"""What all squares of a figure share: two colours, one size scale, and their legends."""

import math
from collections.abc import Sequence
from dataclasses import replace

from svgct.data.words.scales import non_answers
from svgct.formatting import plain
from svgct.guides.axes.ticks import round_below
from svgct.guides.legend import Entry, Legend, dot_sample
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.plots.options.reusable import color_pair
from svgct.scene import Style
from svgct.stats.homogeneity import Homogeneity


class HomogeneityContext:
    """Pairs are for the first variable being the lower (g1 ≥ g2), then the higher."""

    def __init__(
        self,
        theme: Theme,
        names: Names,
        results: Sequence[Homogeneity],
        colors: Sequence[str] | None,
        point_size: float | None,
    ) -> None:
        self.theme, self.names, self._variables = theme, names, results[0].variables
        self._ends = None if results[0].rising else ends_of(results[0], names)
        pair = theme.positive, theme.negative
        if colors is not None:
            pair = color_pair(colors, "lower", "higher")
        self.points = [Style(fill=color, stroke=theme.background, width=0.5) for color in pair]
        self.lines = [Style(stroke=color, width=0.7, dash=(2.5, 1.8)) for color in pair]
        if theme.hatched and colors is None:
            self.points[1] = Style(fill=theme.background, stroke=theme.ink, width=0.7)
            self.lines[1] = replace(self.lines[0], dash=(0.7, 1.5))
        self._heaviest = max(max(stats.weight) for stats in results)
        usual = theme.font_size * (1.5 if len(results[0].weight) < 6 else 1.1)
        self.radius = (point_size or usual) / 2 / math.sqrt(self._heaviest or 1)
        """The radius of a point of weight 1."""

    def legends(self) -> list[Legend]:
        if not self._heaviest:
            return []
        theme, (first, second) = self.theme, map(self.names.variable, self._variables)
        samples = [dot_sample(0.42 * theme.font_size, style) for style in self.points]
        meanings = [f"{first} {word} than {second}" for word in ("lower", "higher")]
        title, cut, lower = "Most crossings have", "one cut, lower | higher", f"with {first} lower"
        if self._ends:
            title, cut = f"From {first} to {second}, most", "one cut between levels"
            meanings = [f"moved towards {end}" for end in self._ends[::-1]]
            lower = f"that {meanings[0]},"
        largest = round_below(self._heaviest)
        grey = Style(fill=theme.faint, stroke=theme.muted, width=theme.line_width)
        sizes = [
            Entry(dot_sample(self.radius * math.sqrt(weight), grey), f"{plain(100 * weight)}%")
            for weight in (round_below(largest / 4), largest)
        ]
        note = (
            f"A square is {cut}. Of the cases that cross it, g1 is the share "
            f"{lower} and g2 the rest. The number is γ: 0 at the centre, where they "
            "balance, and 1 at a corner. Γ is its weighted mean."
        )
        return [
            Legend(title, list(map(Entry, samples, meanings))),
            Legend("Share of all crossings", sizes, note),
        ]


def ends_of(stats: Homogeneity, names: Names) -> tuple[str, str]:
    """The first and the last level on the scale, quoted."""
    shown, outside = names.levels(stats.variables[0]), non_answers(stats.levels)
    points = [
        x for x, level in zip(shown, stats.levels, strict=True) if level not in outside
    ] or shown
    return f"“{points[0]}”", f"“{points[-1]}”"
