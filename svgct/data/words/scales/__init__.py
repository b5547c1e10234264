"""Recognising ordered scales by their levels."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from svgct.data.words.names import MISSING
from svgct.data.words.ordering import by_calendar, by_name, by_value
from svgct.data.words.scales.numeric import leading_number, numeric_keys
from svgct.data.words.scales.verbal import Ranks, verbal_ranks
from svgct.data.words.scales.vocabulary import is_non_answer, vocabulary, words

_MOST_POINTS, _MOST_WORDED = 400, 24


class Scale(NamedTuple):
    """Levels from low to high, and those that stand outside, such as "Don't know"."""

    points: tuple[str, ...]
    outside: tuple[str, ...] = ()
    # On a two-sided scale, −1, 0 or 1 for each point.
    sides: tuple[int, ...] = ()
    # What showed the order. Numbers may be mere codes, and a calendar may begin anywhere.
    rule: Literal["value", "calendar", "scale", "declared"] = "scale"

    def is_followed_by(self, levels: Sequence[str]) -> bool:
        """Whether levels in this order run along the scale, up or down."""
        places = {point: place for place, point in enumerate(self.points)}
        found = [places[level] for level in levels if level in places]
        falls = sum(a > b for a, b in pairwise(found))
        turned = self.rule == "calendar" and falls == 1 and found[0] > found[-1]
        return turned or falls in (0, len(found) - 1)


def recognise(levels: Sequence[str], decimal: str | None = None) -> Scale | None:
    """The scale that accounts for all the levels that are answers, if there is one."""
    if len(levels) > _MOST_POINTS:
        points = by_value((level for level in levels if level != MISSING), decimal)
        return (
            Scale(tuple(points), (MISSING,) * (MISSING in levels), rule="value") if points else None
        )
    return _recognised(frozenset(levels), decimal)


def non_answers(levels: Sequence[str]) -> list[str]:
    """The levels that stand outside any scale, with a missing value's last."""
    found = (
        (level for level in levels if is_non_answer(level)) if len(levels) <= _MOST_POINTS else ()
    )
    return sorted(found, key=lambda level: level == MISSING)


@lru_cache(maxsize=256)
def _recognised(levels: frozenset[str], decimal: str | None) -> Scale | None:
    named = by_name(levels)
    outside = non_answers(named)
    points = [level for level in named if level not in outside]
    undecided = [p for p in points if " ".join(words(p)) in vocabulary()["undecided"].split(", ")]
    points = [level for level in points if level not in undecided]
    if len(points) < 2:
        return None
    if found := by_value(points, decimal):
        return Scale(tuple(found), (*undecided, *outside), _signs(found), "value")
    if found := by_calendar(points):
        return Scale(tuple(found), (*undecided, *outside), rule="calendar")
    ranks = verbal_ranks(points) if len(points) <= _MOST_WORDED else None
    if ranks and ranks.two_sided and undecided and 0 not in ranks.values:
        points.append(undecided.pop(0))
        ranks.values.append(0)
    keys: Sequence[Any] | None = ranks.values if ranks else numeric_keys(points)
    if keys is None:
        return None
    found = sorted(points, key=dict(zip(points, keys, strict=True)).__getitem__)
    sides = _sides(Ranks(sorted(keys), ranks.two_sided)) if ranks else _numbered_sides(found)
    return Scale(tuple(found), (*undecided, *outside), sides)


def _sides(ranks: Ranks | None) -> tuple[int, ...]:
    return (
        tuple((rank > 0) - (rank < 0) for rank in ranks.values) if ranks and ranks.two_sided else ()
    )


def _numbered_sides(points: Sequence[str]) -> tuple[int, ...]:
    """Numbered answers take their sides from their words, or else from their signs."""
    numbered = list(filter(None, map(leading_number, points)))
    if len(numbered) < len(points):
        return ()
    sides = _sides(verbal_ranks([rest for _, rest in numbered]))
    return (
        sides if list(sides) in (sorted(sides), sorted(sides)[::-1]) and sides else _signs(points)
    )


def _signs(points: Sequence[str]) -> tuple[int, ...]:
    """The sides of numbers that run as far below 0 as above it."""
    numbers = [found[0] for found in map(leading_number, points) if found]
    even = len(numbers) == len(points) <= 11 and numbers[0] == -numbers[-1]
    return _sides(Ranks(numbers, even))


def scale_of(levels: Sequence[str], stated: bool | None) -> Scale | None:
    """The scale of a variable whose levels are in this order, and `stated` to be ordered or not."""
    if stated is False:
        return None
    scale = recognise(levels)
    if scale and scale.is_followed_by(levels) and scale.rule != "calendar":
        return scale
    if not stated and not (scale and scale.is_followed_by(levels)):
        return None
    outside = scale.outside if scale else tuple(non_answers(levels))
    points = tuple(level for level in levels if level not in outside)
    signs = dict(zip(scale.points, scale.sides, strict=False)) if scale else {}
    sides = [signs[point] for point in points if point in signs]
    return Scale(points, outside, tuple(sides) if sides == sorted(sides) else (), "declared")
