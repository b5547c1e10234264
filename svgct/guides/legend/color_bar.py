"""Numbers as colours along a ramp, and the bar that explains them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from svgct.guides.axes.ticks import round_below, round_ticks
from svgct.guides.blocks import Block, label, paragraph, row, stack
from svgct.guides.paint import Paint
from svgct.guides.theme import HAIRLINE, Theme
from svgct.scene import Group, Line, Node, Path, Rect, Shape, Style, mix, ramp

Stretch: TypeAlias = Literal["linear", "sqrt", "log"]

_SLICES, _TICK = 48, 2.0
# In ems.
_THICK, _LONG, _TALL = 0.8, 15, 11


@dataclass(frozen=True)
class _Ruled(Paint):
    """Hatching in a style of its own."""

    ruling: Style = field(default_factory=Style)

    def over(self, shape: Shape) -> Node:
        match drawn := super().over(shape):
            case Group(children=(ground, Path() as lines)):
                return replace(drawn, children=(ground, replace(lines, style=self.ruling)))
        return drawn


@dataclass(frozen=True)
class ColorScale:
    """From `low` to `high` along `stops`. With `hatched`, hatching grows heavier below 0."""

    stops: Sequence[str]
    low: float
    high: float
    stretch: Stretch = "linear"
    hatched: bool = False

    def place(self, value: float) -> float:
        """From 0 to 1."""
        low, high = self._stretched(self.low), self._stretched(self.high)
        return (self._stretched(max(value, self.low)) - low) / (high - low) if high > low else 1.0

    def paint(self, value: float) -> Paint:
        return self.paint_at(self.place(value))

    def paint_at(self, place: float) -> Paint:
        if not self.hatched or place >= self.place(0):
            return Paint(Style(fill=ramp(self.stops, place)))
        size, ground = 1 - place / self.place(0), ramp(self.stops, self.place(0))
        ink = mix(ground, self.stops[-1], min(0.15 + 1.7 * size, 1))
        return _Ruled(Style(fill=ground), (-45.0,), Style(stroke=ink, width=HAIRLINE + size**2))

    def ticks(self, *, whole: bool) -> list[float]:
        """Round values, of which the earlier matter more."""
        if self.stretch == "linear" or self.low < 0:
            values = round_ticks(self.low, self.high, 6, whole=whole)
            step = values[1] - values[0] if len(values) > 1 else 1
            return sorted(values, key=lambda value: (round(value / step) % 2, abs(value)))
        top = math.floor(math.log10(self.high) + 1e-9)
        last = math.floor(math.log10(self.low)) if self.low else top - 2
        rounds = [m * 10.0**power for m in (1, 5, 2) for power in range(top, last - 1, -1)]
        first = [0, round_below(self.high)] if self.stretch == "sqrt" else []
        inside = (x for x in [*first, *rounds] if self.low <= x <= self.high * (1 + 1e-9))
        return [x for x in dict.fromkeys(inside) if not whole or x % 1 == 0] or [self.high]

    def _stretched(self, value: float) -> float:
        if self.stretch == "sqrt":
            return math.copysign(math.sqrt(abs(value)), value)
        return math.log(value) if self.stretch == "log" else value


def rising_stops(theme: Theme) -> list[str]:
    """One hue, from just off the page's colour to far from it."""
    tints = [mix(theme.background, theme.positive, share) for share in (0.09, 0.38, 0.7, 1)]
    return [*tints, mix(theme.positive, theme.ink, 0.5)]


def signed_stops(theme: Theme) -> list[str]:
    """The colours of shaded mosaics."""
    middle = mix(theme.background, theme.ink, 0.04)
    return [theme.negative, middle, theme.positive]


@dataclass(frozen=True)
class ColorBar:
    """A scale as a bar, with as many of its ticks as have room. `whole` is for counts."""

    title: str
    scale: ColorScale
    wording: Callable[[float], str]
    whole: bool = False

    def layout(self, theme: Theme, width: float, *, upright: bool) -> Block:
        em = theme.font_size
        title = paragraph(self.title, theme.bold_font, theme.ink, width)
        if upright:
            return stack([title, self._bar(theme, _TALL * em, upright=True)], 0.5 * em)
        beside = width - title.width - em >= 0.9 * _LONG * em
        room = width - (title.width + em) * beside
        bar = self._bar(theme, min(_LONG * em, room), upright=False)
        if bar.width > room:
            bar = self._bar(theme, min(_LONG * em, room) - (bar.width - room) - em, upright=False)
        return row([title, bar], em) if beside else stack([title, bar], 0.4 * em)

    def _bar(self, theme: Theme, length: float, *, upright: bool) -> Block:
        font, thick, scale = theme.small_font, _THICK * theme.font_size, self.scale

        def part(low: float, high: float, style: Style) -> Rect:
            if upright:
                return Rect(0, (1 - high) * length, thick, (high - low) * length, style)
            return Rect(low * length, 0, (high - low) * length, thick, style)

        paints = [scale.paint_at((i + 0.5) / _SLICES) for i in range(_SLICES)]
        # Each slice runs under the next, so that no seam shows.
        nodes: list[Node] = [
            paint.over(part(i / _SLICES, min((i + 2) / _SLICES, 1), paint.style))
            for i, paint in enumerate(paints)
        ]
        nodes.append(part(0, 1, Style(stroke=theme.muted, width=HAIRLINE)))
        taken: list[tuple[float, float]] = []
        out, widest = thick + _TICK, 0.0
        for value in scale.ticks(whole=self.whole):
            text, at = self.wording(value), scale.place(value) * length
            at, half = (length - at, font.size / 2) if upright else (at, font.width(text) / 2)
            if any(abs(at - other) < half + size + 0.75 * font.size for other, size in taken):
                continue
            taken.append((at, half))
            widest = max(widest, font.width(text))
            if upright:
                nodes.append(Line(((thick, at), (out, at)), theme.rule))
                nodes.append(label(text, out + 1.5, at, font, theme.ink, "start"))
            else:
                nodes.append(Line(((at, thick), (at, out)), theme.rule))
                nodes.append(label(text, at, out + 1, font, theme.ink, hang=0))
        before = max([0, *(half - at for at, half in taken)])
        long = before + max([length, *(at + half for at, half in taken)])
        if upright:
            return Block((Block(tuple(nodes)).at(0, before),), out + 1.5 + widest, long)
        return Block((Block(tuple(nodes)).at(before, 0),), long, out + 1 + font.size)
