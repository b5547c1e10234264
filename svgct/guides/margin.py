"""Drawing along the sides of a plot area: level labels, axes and titles."""

from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias

from svgct.guides.axes.ticks import Tick
from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area
from svgct.guides.scales import ValueScale
from svgct.guides.theme import Theme
from svgct.guides.tiers import APART, Span, Tier, plan_tier
from svgct.phrases import editable
from svgct.scene import Anchor, Group, Node, Path, Point, Segment, Text
from svgct.text import Font, wrap

Side: TypeAlias = Literal["top", "bottom", "left", "right"]

__all__ = ["Margin", "Side", "Tick"]

_TICK = 2.5


class Margin:
    """One side of an area. Each thing added goes outside those before it."""

    def __init__(self, side: Side, area: Area, theme: Theme) -> None:
        self.side, self.area, self.theme = side, area, theme
        self.across = side in ("top", "bottom")
        self.length = area.width if self.across else area.height
        self.depth = 0.0
        self.overhang = (0.0, 0.0)
        """How far labels at the left or right may pass the top and the bottom."""
        self._nodes: list[Node] = []

    def group(self) -> list[Node]:
        """What was added, as one named group; nothing if the margin is empty."""
        return [Group(tuple(self._nodes), f"{self.side} labels")] if self._nodes else []

    def plan(self, spans: Sequence[Span], *, sparse: bool = False, small: bool = False) -> Tier:
        """Plan labels for this side without drawing them. Raises `Cramped` if they cannot fit."""
        font = self.theme.small_font if small else self.theme.label_font
        return plan_tier(
            spans, font, self.area, across=self.across, sparse=sparse, overhang=self.overhang
        )

    def labels(self, tier: Tier, *, brackets: Sequence[Span] = ()) -> float:
        """Draw a tier, beyond a bracket along each of `brackets`. Returns its text's depth."""
        lines: list[Segment] = []
        start = self.depth + 1.5
        if brackets:
            start += 3
            for low, high, _ in brackets:
                lines += self._through(
                    (low, start - 2), (low, start), (high, start), (high, start - 2)
                )
        edge = start + tier.lead + (1 if tier.lead else 1.5)
        for span, centre in zip(tier.spans, tier.centres, strict=True) if tier.lead else ():
            root, end = span.root(centre), start + tier.lead
            lines += self._through(
                (root, start), (root, start + 1.2), (centre, end - 1.2), (centre, end)
            )
        if lines:
            self._nodes.append(Path(tuple(lines), self.theme.rule))
        for text, centre in zip(tier.lines, tier.centres, strict=True):
            self._nodes.append(self._text(text, centre, edge, tier.font, turned=tier.turned))
        self.depth = edge + tier.depth
        return edge

    def axis(self, ticks: Sequence[Tick], extents: Sequence[tuple[float, float]] = ()) -> None:
        """Draw a ruler over each extent, or the whole side. Of labels that clash, one stays."""
        font, base = self.theme.small_font, self.depth + 2.5
        lines: list[Segment] = []
        for low, high in extents or [(0, self.length)]:
            lines += self._through((low, base), (high, base))
        taken: list[tuple[float, float]] = []
        depth = 0.0
        for position, text, color in ticks:
            wide, tall = text_size([text], font)
            half = ((wide if self.across else tall) + APART * font.leading) / 2
            lines += self._through((position, base), (position, base + _TICK))
            if text and all(abs(position - other) >= half + size for other, size in taken):
                taken.append((position, half))
                self._nodes.append(self._text((text,), position, base + _TICK + 1.5, font, color))
                depth = max(depth, tall if self.across else wide)
        self._nodes.append(Path(tuple(lines), self.theme.rule))
        self.depth = base + _TICK + 1.5 + depth

    def scale(self, *scales: ValueScale) -> None:
        """Draw the axis of a scale, or of several that lie end to end."""
        font = self.theme.small_font
        ticks = [tick for each in scales for tick in each.ticks(font, across=self.across)]
        self.axis(ticks, [each.extent for each in scales])

    def bands(
        self, extents: Iterable[Sequence[float]], texts: Iterable[str], *, sparse: bool = False
    ) -> None:
        """Name the levels that lie along these stretches of the side."""
        spans = (Span(low, high, text) for (low, high), text in zip(extents, texts, strict=True))
        self.labels(self.plan(sorted(spans, key=lambda span: span[:2]), sparse=sparse))

    def title(
        self,
        text: str,
        *,
        bold: bool = True,
        color: str | None = None,
        room: float | None = None,
        at: float | None = None,
        role: str | None = None,
    ) -> None:
        """Name the side, with text that runs along it and wraps at `room` or the side's length.

        It is centred on the side, or as near to `at` as the side's ends allow. Its `role` is
        "x_title" or "y_title" by default.
        """
        text = editable(role or ("x_title" if self.across else "y_title"), text)
        if not text:
            return
        font = self.theme.bold_font if bold and self.area.alone else self.theme.label_font
        lines = wrap(text, font, room or self.length, break_words=True)
        start = self.depth + 0.4 * font.size
        half = min(text_size(lines, font)[0], self.length) / 2
        along = self.length / 2 if at is None else min(max(at, half), self.length - half)
        x, y = self._point(along, start)
        angle = {"left": -90, "right": 90}.get(self.side, 0)
        hang = self.side != "bottom"
        title = label(lines, x, y, font, color or self.theme.ink, "middle", hang, angle)
        self._nodes.append(Group((title,), "axis title"))
        self.depth = start + text_size(lines, font)[1]

    def _point(self, along: float, out: float) -> Point:
        match self.side:
            case "top":
                return along, -out
            case "bottom":
                return along, self.area.height + out
            case "left":
                return -out, along
        return self.area.width + out, along

    def _through(self, *places: Point) -> list[Segment]:
        return [("L" if i else "M", self._point(*place)) for i, place in enumerate(places)]

    def _text(
        self,
        lines: tuple[str, ...],
        along: float,
        out: float,
        font: Font,
        color: str | None = None,
        *,
        turned: bool = False,
    ) -> Text:
        x, y = self._point(along, out)
        color = color or self.theme.ink
        if self.across and not turned:
            return label(lines, x, y, font, color, "middle", hang=self.side == "top")
        anchor: Anchor = "end" if self.side in ("left", "bottom") else "start"
        return label(lines, x, y, font, color, anchor, angle=-90 * turned)
