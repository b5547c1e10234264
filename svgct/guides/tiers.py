"""Planning one row of labels along a side: wrap them, shift them, or turn them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from svgct.guides.blocks import text_size
from svgct.guides.chart import Area, Cramped
from svgct.guides.placement.spread import spread
from svgct.text import Font, wrap

APART = 0.6
"""The least room between neighbouring labels, in lines."""

_MOST_LINES = 4
# More labels than this, one above the other, read as a list and are set like lines of text.
_LIST = 16
# Side by side, words need more room between them than keys do, and phrases more than words.
_WORDS_APART, _PHRASES_APART = 0.8, 1.05

# What each device costs the reader. Turned text is worse than leaders or three lines.
_LEADERS, _EXTRA_LINE, _TURNED = 1.5, 0.7, 3.5
# Slanting leaders from almost one point cannot be told apart.
_BUNCHED = 3.0
# Labels at the side take their width from the plot.
_SIDE_DEPTH, _WRAPPING_DEPTH = 12.0, 45.0
# A fan is so many leaders that run sideways by more than a line, or fewer that run far.
_FAN, _FANNED = 3, 4.0


class Span(NamedTuple):
    """The stretch of a side that a label names."""

    low: float
    high: float
    text: str

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def root(self, centre: float) -> float:
        """Where the leader to a label starts. One that still faces the span needs only a tick."""
        if not self.low <= centre <= self.high:
            return self.middle
        inset = 0.25 * (self.high - self.low)
        return min(max(centre, self.low + inset), self.high - inset)


class Tier(NamedTuple):
    """Labels with their places along a side.

    Attributes:
        turned: The text runs up the page.
        lead: The depth that leader lines need; 0 if every label plainly sits at its span.
        depth: The depth of the text beyond the leaders.
        strain: How hard the tier is to read; 0 for single lines that sit at their spans.
    """

    spans: Sequence[Span]
    lines: Sequence[tuple[str, ...]]
    centres: Sequence[float]
    font: Font
    turned: bool
    lead: float
    depth: float
    strain: float

    @property
    def slants(self) -> list[float]:
        """How far each label's centre lies beyond its span, in lines."""
        pairs = zip(self.spans, self.centres, strict=True)
        return [max(low - at, at - high, 0) / self.font.leading for (low, high, _), at in pairs]

    @property
    def fanned(self) -> bool:
        runs = [abs(at - span.root(at)) for span, at in zip(self.spans, self.centres, strict=True)]
        long, very = (sum(run > lines * self.font.leading for run in runs) for lines in (1, 2.5))
        return long >= _FAN or very >= _FAN - 1


def plan_tier(
    spans: Sequence[Span],
    font: Font,
    area: Area,
    *,
    across: bool,
    sparse: bool = False,
    overhang: tuple[float, float] = (0, 0),
) -> Tier:
    """The most readable way to label spans, which are in order along a side.

    `across` is true for the top and bottom. With `sparse`, labels without room are left out.
    Labels at the left or right may pass the top and the bottom by `overhang`.
    """
    tiers: list[Tier] = []
    ways = _level_tiers(spans, font, area) if across else _side_tiers(spans, font, area, overhang)
    for tier in filter(None, ways):
        tiers.append(tier)
        # Later ways to set the labels only cost more.
        if not (tier.lead or _spill(tier.spans, tier.lines, font) if across else tier.strain):
            break
    if tiers:
        per_point = (
            0 if across else (_WRAPPING_DEPTH if area.prefer_wrapping else _SIDE_DEPTH) / area.room
        )
        return min(tiers, key=lambda each: each.strain + per_point * each.depth)
    if sparse:
        return plan_tier(thinned(spans, font, across=across), font, area, across=across)
    needed = None if across else _stacked(spans, font, _side_depths(area)[-1])
    raise Cramped(sum(_heights(needed, font)) + 1 if needed else None)


def _level_tiers(spans: Sequence[Span], font: Font, area: Area) -> Iterator[Tier | None]:
    gap = _level_gap(spans, font)
    # Reaching further past the corners would make for long, shallow leaders.
    left, right = (min(max(free, font.size), 3 * font.size) for free in (area.left, area.right))
    reach = (-left, area.width + right)
    tried = []
    for most in range(1, _MOST_LINES + 1):
        # First let wide spans keep their labels whole, then wrap those too.
        for keep in (True, False):
            lines = [
                _wrap(text, font, max(keep * (high - low - gap), 1.2 * font.width(text) / most))
                for low, high, text in spans
            ]
            if lines not in tried and max(map(len, lines)) <= _MOST_LINES:
                tried.append(lines)
                sizes = [text_size(each, font) for each in lines]
                widths, depth = [wide + gap for wide, _ in sizes], max(high for _, high in sizes)
                tier = _placed(spans, lines, widths, depth, reach, font, turned=False)
                yield tier and tier._replace(strain=tier.strain + _spill(spans, lines, font))
    deepest = min(max(9.5 * font.size, 0.3 * area.room), 15 * font.size)
    for limit in (0.6 * deepest, deepest):
        if stacked := _stacked(spans, font, limit):
            depth = max(font.width(line) for each in stacked for line in each)
            yield _placed(spans, stacked, _heights(stacked, font), depth, reach, font, turned=True)


def _level_gap(spans: Sequence[Span], font: Font) -> float:
    if any(" " in span.text for span in spans):
        return _PHRASES_APART * font.leading
    return (_WORDS_APART if any(len(span.text) > 3 for span in spans) else APART) * font.leading


def _spill(spans: Sequence[Span], lines: Sequence[tuple[str, ...]], font: Font) -> float:
    """The strain of a line that could be broken and reaches well over its neighbours' spans."""
    beyond = [
        font.width(line) - (high - low)
        for (low, high, _), each in zip(spans, lines, strict=True)
        for line in each
        if " " in line
    ]
    return min(max(max(beyond, default=0) / font.size - 1, 0), 2 * _EXTRA_LINE)


def _wrap(text: str, font: Font, width: float) -> tuple[str, ...]:
    """Wrapped, unless that parts a sign from its number, as in "< 6,000"."""
    lines = wrap(text, font, width)
    stranded = len(lines) == 2 and any(len(line) == 1 and not line.isalnum() for line in lines)
    return wrap(text, font, font.width(text)) if stranded else lines


def _side_tiers(
    spans: Sequence[Span], font: Font, area: Area, overhang: tuple[float, float]
) -> Iterator[Tier | None]:
    # The first and the last label have no neighbour beyond them.
    free = 1 + APART * font.leading / 2 * (len(spans) <= _LIST)
    reach = (-free - overhang[0], area.height + free + overhang[1])
    for limit in _side_depths(area):
        if lines := _stacked(spans, font, limit):
            depth = max(font.width(line) for each in lines for line in each)
            heights = _heights(lines, font)
            yield _placed(
                spans,
                lines,
                heights,
                depth,
                reach,
                font,
                turned=False,
            )


def _side_depths(area: Area) -> tuple[float, ...]:
    return 0.2 * area.room, 0.28 * area.room, 0.36 * area.room


def _stacked(spans: Sequence[Span], font: Font, depth: float) -> list[tuple[str, ...]] | None:
    """Labels wrapped to a depth, if that needs no broken words and few lines."""
    lines = [_wrap(span.text, font, depth) for span in spans]
    fits = all(len(each) < _MOST_LINES and text_size(each, font)[0] <= depth for each in lines)
    return lines if fits else None


def _heights(lines: Sequence[tuple[str, ...]], font: Font) -> list[float]:
    listed = len(lines) > _LIST and all(len(each) == 1 for each in lines)
    gap = 0.12 * font.size if listed else APART * font.leading
    return [text_size(each, font)[1] + gap for each in lines]


def _placed(
    spans: Sequence[Span],
    lines: Sequence[tuple[str, ...]],
    sizes: Sequence[float],
    depth: float,
    reach: tuple[float, float],
    font: Font,
    *,
    turned: bool,
) -> Tier | None:
    if sum(sizes) > reach[1] - reach[0]:
        return None
    centres = spread([span.middle for span in spans], sizes, *reach)
    shift = max(abs(centre - span.middle) for centre, span in zip(centres, spans, strict=True))
    strain = _EXTRA_LINE * (max(map(len, lines)) - 1) + turned * (_TURNED + depth / 5 / font.size)
    # A label's size includes room that is no part of the label.
    lead, own = 0.0, [size - 0.4 * font.size * (len(spans) <= _LIST) for size in sizes]
    if not all(map(_plain, spans, centres, own)):
        # Leaders that run far need depth, or they merge into one line.
        lead = min(0.55 * font.size + 0.22 * shift, 3 * font.size)
        strain += _LEADERS + shift / (1.5 * font.size)
        far = [
            s.middle for s, c in zip(spans, centres, strict=True) if abs(c - s.middle) > 1.5 * lead
        ]
        strain += _BUNCHED * any(b - a < font.size / 2 for a, b in pairwise(far))
    tier = Tier(spans, lines, centres, font, turned, lead, depth, strain)
    return tier._replace(strain=strain + _FANNED) if lead and tier.fanned else tier


def _plain(span: Span, centre: float, size: float) -> bool:
    """Whether a label could not be taken for its neighbour's."""
    length = span.high - span.low
    return length >= 0.3 * size and abs(centre - span.middle) <= max(
        0.22 * length, (length - size) / 2
    )


def thinned(spans: Sequence[Span], font: Font, *, across: bool) -> list[Span]:
    """The labels that can sit right at their spans, those of wide spans first."""
    size = font.size + APART * font.leading
    if across:
        size = max(font.width(span.text) for span in spans) + _level_gap(spans, font)
    kept: list[Span] = []
    for span in sorted(spans, key=lambda each: round(each.low - each.high, 6)):
        if all(abs(span.middle - other.middle) >= size for other in kept):
            kept.append(span)
    return sorted(kept)
