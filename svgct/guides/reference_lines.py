"""The author's labelled lines across a value axis."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from svgct.errors import bad_value
from svgct.formatting import plain
from svgct.guides.chart import Area
from svgct.guides.margin import Margin
from svgct.guides.placement.broken_lines import outside
from svgct.guides.scales import ValueScale
from svgct.guides.theme import Theme
from svgct.guides.tiers import Span
from svgct.scene import Group, Line, Node, Style, placed_texts


@dataclass(frozen=True)
class ReferenceLines:
    """Lines at `values` of one scale, or of several that lie end to end.

    `across` is true if the scale runs along the top or the bottom, so that the lines are upright.
    """

    values: Mapping[float, str]
    scales: Sequence[ValueScale]
    across: bool

    def marks(self, area: Area, theme: Theme, texts: Iterable[Node] = ()) -> list[Node]:
        """Dashed lines that break for `texts`, on a halo that shows them on any fill."""
        halo = Style(stroke=theme.background, width=1.3, stroke_opacity=0.7)
        dashed = Style(stroke=theme.ink, width=0.6, dash=(3, 2))
        boxes = [each.box.padded(1) for each in placed_texts(texts)] if self.values else []
        ends = (
            ((at, 0.0), (at, area.height)) if self.across else ((0.0, at), (area.width, at))
            for at, _ in self._placed()
        )
        parts = [part for start, end in ends for part in outside(start, end, boxes)]
        lines = tuple(Line(part, style) for part in parts for style in (halo, dashed))
        return [Group(lines, "reference lines")] if lines else []

    def label(self, margin: Margin) -> None:
        """Name the lines at their ends, in the margin at the top or the right."""
        font, spans = margin.theme.small_font, []
        for at, text in self._placed():
            # A label that stays within this reach of its line needs no leader.
            reach = font.width(text) / 2 + font.size if self.across else 0.7 * font.size
            spans += [Span(at - reach, at + reach, text)] if text else []
        if spans:
            margin.labels(margin.plan(spans, small=True))

    def _placed(self) -> list[tuple[float, str]]:
        for value in self.values:
            if not all(scale.holds(value) for scale in self.scales):
                ends = (plain(round(x, 3)) for x in (self.scales[0].low, self.scales[0].high))
                raise bad_value("lines", value, "the axis runs from {} to {}".format(*ends))
        pairs = self.values.items()
        return sorted((scale.place(x), text) for scale in self.scales for x, text in pairs)
