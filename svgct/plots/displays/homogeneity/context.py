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
from svgct.phrases import editable, say
from svgct.plots.captions.terms import quoted_level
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

    @property
    def axis_titles(self) -> list[str]:
        """What g1 and g2 are: the shares of a cut's crossings that go each way."""
        if self._ends:
            return [say("homogeneity.share_towards", end=end) for end in self._ends[::-1]]
        first = self.names.variable(self._variables[0])
        return [
            say("homogeneity.share_lower", first=first),
            say("homogeneity.share_higher", first=first),
        ]

    def legends(self) -> list[Legend]:
        if not self._heaviest:
            return []
        theme, (first, second) = self.theme, map(self.names.variable, self._variables)
        samples = [dot_sample(0.42 * theme.font_size, style) for style in self.points]
        title = say("homogeneity.crossings")
        meanings = [
            say("homogeneity.lower", first=first, second=second),
            say("homogeneity.higher", first=first, second=second),
        ]
        if self._ends:
            title = say("homogeneity.from_to", first=first, second=second)
            meanings = [say("homogeneity.towards", end=end) for end in self._ends[::-1]]
        meanings = list(map(editable, ("lower", "higher"), meanings))
        largest = round_below(self._heaviest)
        grey = Style(fill=theme.faint, stroke=theme.muted, width=theme.line_width)
        sizes = [
            Entry(dot_sample(self.radius * math.sqrt(weight), grey), f"{plain(100 * weight)}%")
            for weight in (round_below(largest / 4), largest)
        ]
        note = say("homogeneity.note")
        return [
            Legend(title, list(map(Entry, samples, meanings))),
            Legend(say("homogeneity.sizes"), sizes, note),
        ]


def ends_of(stats: Homogeneity, names: Names) -> tuple[str, str]:
    """The first and the last level on the scale, quoted."""
    shown, outside = names.levels(stats.variables[0]), non_answers(stats.levels)
    points = [
        x for x, level in zip(shown, stats.levels, strict=True) if level not in outside
    ] or shown
    return quoted_level(points[0]), quoted_level(points[-1])
