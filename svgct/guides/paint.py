"""Fills for data marks: a colour, or in print a grey with hatching."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from svgct.errors import bad_value, listing, refusal, unknown
from svgct.guides.shared_paints import PaintRequest, shared
from svgct.guides.theme import HAIRLINE, MARK_CONTRAST, Theme
from svgct.phrases import say
from svgct.scene import Group, Node, Path, Shape, Style, contrast, legible_on, mix, ramp, to_color
from svgct.scene.hatch import hatch

Colors: TypeAlias = Sequence[str] | Mapping[str, str]

_RISING, _FALLING, _LEVEL, _UPRIGHT = (-45.0,), (45.0,), (0.0,), (90.0,)
_CROSSED, _SQUARED = _FALLING + _RISING, _LEVEL + _UPRIGHT
_HATCHES = (_RISING, _CROSSED, _LEVEL, _FALLING, _UPRIGHT, _SQUARED)
# For marks that lie at every angle, where lines one way alternate with lines both ways.
_ALTERNATING = ((), _FALLING, _SQUARED, _RISING, _CROSSED)
_HATCH_GROUNDS = ("#ffffff", "#bdbdbd", "#555555")
_HATCH_SPACING = 2.4
# The share of ink in the grey for levels outside a scale of one side, and of two.
_OUTSIDE = (0.35, 0.5)
_MOST_GREYS = 5
_DOT_GREYS = (0.0, 0.66, 0.38)


@dataclass(frozen=True, slots=True)
class Paint:
    """A style, and the angles of the hatching drawn over it."""

    style: Style
    hatching: tuple[float, ...] = ()

    @property
    def color(self) -> str:
        return self.style.fill or "#ffffff"

    def over(self, shape: Shape) -> Node:
        """A shape that has this paint's style, with the hatching added."""
        lines = [part for angle in self.hatching for part in hatch(shape, angle, _HATCH_SPACING)]
        if not lines:
            return shape
        ruling = Path(tuple(lines), Style(stroke=legible_on(self.color), width=HAIRLINE))
        return Group((replace(shape, tooltip=""), ruling), tooltip=shape.tooltip)

    def faded(self, theme: Theme, opacity: float) -> "Paint":
        """This paint as it looks at an opacity over the page. Solid colours print reliably."""
        return Paint(solid(theme, mix(theme.background, self.color, opacity)).style, self.hatching)


def solid(theme: Theme, color: str) -> Paint:
    """A plain fill. Its hairline edge keeps slivers and pale colours visible."""
    edge = theme.ink if theme.hatched else mix(color, theme.ink, 0.4)
    return Paint(Style(fill=color, stroke=edge, width=HAIRLINE))


class Grades(NamedTuple):
    """Where each level lies on an ordered scale; None for one outside it.

    Places run from 0 to 1, or on a scale with two sides from −1 to 1.
    """

    places: Sequence[float | None]
    two_sided: bool = False


def level_paints(
    theme: Theme,
    levels: Sequence[str],
    colors: Colors | None = None,
    grades: Grades | None = None,
    *,
    hatched: bool = True,
) -> list[Paint]:
    """A paint per level: the user's colours where given, else the theme's.

    Dots and lines cannot be hatched, so they pass `hatched=False`.
    """
    if theme.hatched and not hatched:
        theme = replace(theme, hatched=False)
    usual = graded_paints(theme, grades) if grades else _nominal_paints(theme, levels)
    chosen = {x: solid(theme, color) for x, color in _by_level(colors, levels).items()}
    paints = dict(zip(levels, usual, strict=True)) | chosen
    spare = [] if grades else _theme_paints(theme, distinct_paints(theme))
    return shared(PaintRequest(theme.palette, paints, chosen.keys(), spare))


def _by_level(colors: Colors | None, levels: Sequence[str]) -> dict[str, str]:
    if colors is None or isinstance(colors, Mapping):
        return named_colors(colors, levels, "level")
    if len(colors) < len(levels):
        raise refusal(
            "bad-option",
            "`colors` has {given} for {levels} levels: give a colour for each, or name the levels "
            "to change",
            given=len(colors),
            levels=len(levels),
        )
    return named_colors(colors[: len(levels)], levels)


def named_colors(colors: Colors | None, names: Sequence[str], kind: str = "name") -> dict[str, str]:
    """The option `colors` for things with these names: a list for the first few, or a mapping."""
    if colors is None:
        return {}
    if not isinstance(colors, Mapping):
        if not 1 <= len(colors) <= len(names):
            raise bad_value("colors", list(colors), f"give colours for {listing(names)}")
        colors = dict(zip(names, colors, strict=False))
    for name in colors:
        if name not in names:
            raise unknown(f"{kind} in colors", name, names)
    return {name: to_color(color) for name, color in colors.items()}


def with_hues(theme: Theme, colors: Colors | None) -> Theme:
    """The theme with the author's two hues, for more cases than expected and for fewer."""
    if colors is None:
        return theme
    hues = named_colors(colors, ("positive", "negative"))
    positive, negative = hues.get("positive", theme.positive), hues.get("negative", theme.negative)
    return replace(theme, positive=positive, negative=negative)


def graded_paints(theme: Theme, grades: Grades) -> list[Paint]:
    """Paints along the theme's ramp, or its two-sided one, and greys for levels outside."""
    places = sorted(place for place in grades.places if place is not None)
    outside = iter(_outside_paints(theme, len(grades.places) - len(places), grades.two_sided))

    def paint(place: float) -> Paint:
        if not grades.two_sided:
            # Many greys are hard to tell apart, so in print every other one is hatched.
            ruled = theme.hatched and len(places) > _MOST_GREYS and places.index(place) % 2
            return Paint(
                solid(theme, ramp(_rising(theme, theme.sequence), place)).style,
                _RISING * bool(ruled),
            )
        style = solid(theme, ramp(theme.divergence, (place + 1) / 2)).style
        return Paint(style, _RISING * (theme.hatched and place < 0))

    return [next(outside) if place is None else paint(place) for place in grades.places]


def _rising(theme: Theme, colors: Sequence[str]) -> Sequence[str]:
    """A ramp turned so that more of a thing stands out more from the page."""
    first, last = (contrast(colors[end], theme.background) for end in (0, -1))
    return colors if first <= last else colors[::-1]


def _outside_paints(theme: Theme, count: int, two_sided: bool) -> list[Paint]:
    """A grey that no step of the ramp is taken for, hatched where that alone would not do."""
    grey = solid(theme, mix(theme.background, theme.ink, _OUTSIDE[two_sided])).style
    patterns: Sequence[tuple[float, ...]] = ((), _FALLING, _SQUARED, _LEVEL, _UPRIGHT)
    if theme.hatched:
        patterns = (_SQUARED, _UPRIGHT, _LEVEL, _CROSSED)
        grey = solid(theme, mix(theme.background, theme.ink, 0.1)).style
    return [Paint(grey, patterns[index % len(patterns)]) for index in range(count)]


def ordered_paints(theme: Theme, count: int) -> list[Paint]:
    """Paints along the theme's ramp."""
    return [solid(theme, ramp(theme.sequence, step / max(count - 1, 1))) for step in range(count)]


def ordered_colors(theme: Theme, count: int) -> list[str]:
    """Colours for small marks, from the part of the ramp that stands out from the page.

    Darkening the pale end instead would make its classes alike.
    """
    shades = [ramp(theme.sequence, step / 100) for step in range(101)]
    strong = [each for each in shades if contrast(each, theme.background) >= MARK_CONTRAST]
    if len(strong) < len(shades) / 2:
        strong = list(map(theme.visible, shades))
    return [strong[(len(strong) - 1) * step // max(count - 1, 1)] for step in range(count)]


def dot_colors(
    theme: Theme, levels: Sequence[str], colors: Colors | None = None, grades: Grades | None = None
) -> list[str]:
    """A colour per level for small marks. In print they repeat, so vary the shape too."""
    if colors is None and theme.hatched:
        greys = [mix(theme.ink, theme.background, share) for share in _DOT_GREYS]
        return [greys[index % len(greys)] for index in range(len(levels))]
    if colors is None and grades and not grades.two_sided:
        places = sorted(place for place in grades.places if place is not None)
        shades = dict(zip(places, _rising(theme, ordered_colors(theme, len(places))), strict=True))
        grey = mix(theme.background, theme.ink, _OUTSIDE[1])
        return [grey if place is None else shades[place] for place in grades.places]
    if colors is None and not grades and len(levels) > len(theme.palette):
        return ordered_colors(theme, len(levels))
    return [
        theme.visible(each.color)
        for each in level_paints(theme, levels, colors, grades, hatched=False)
    ]


def fadable_paints(theme: Theme, levels: Sequence[str], colors: Colors | None) -> list[Paint]:
    """Paints that stay apart when faded. In print, that leaves only their hatching to differ."""
    if not theme.hatched or colors is not None or len(levels) > len(_HATCHES) + 1:
        return level_paints(theme, levels, colors)
    style = solid(theme, theme.palette[0]).style
    return [Paint(style, angles) for angles in ((), *_HATCHES)[: len(levels)]]


def alternating_hatching(index: int) -> tuple[float, ...]:
    """The hatching that tells a class from its neighbours of similar grey."""
    return _ALTERNATING[index % len(_ALTERNATING)]


def distinct_paints(theme: Theme) -> int:
    """How many levels a reader can tell apart by paint alone."""
    return len(theme.palette) + theme.hatched * len(_HATCHES) * len(_HATCH_GROUNDS)


def _nominal_paints(theme: Theme, levels: Sequence[str]) -> list[Paint]:
    """A level such as "Other" is grey, so that it recedes behind those with a meaning."""
    remainders = say("kit.remainders").split()
    rest = [level for level in levels if level.casefold() in remainders]
    if theme.hatched or len(levels) - len(rest) < 2:
        return _theme_paints(theme, len(levels))
    named = iter(_theme_paints(theme, len(levels) - len(rest)))
    greys = iter(_outside_paints(theme, len(rest), two_sided=False))
    return [next(greys if level in rest else named) for level in levels]


def _theme_paints(theme: Theme, count: int) -> list[Paint]:
    if count > distinct_paints(theme):
        return ordered_paints(theme, count)
    paints = [solid(theme, color) for color in theme.palette[:count]]
    for index in range(count - len(paints)):
        ground, pattern = divmod(index, len(_HATCHES))
        paints.append(Paint(solid(theme, _HATCH_GROUNDS[ground]).style, _HATCHES[pattern]))
    return paints
