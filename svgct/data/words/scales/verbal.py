"""Scales in words, built from steps such as "agree", degrees such as "very", and negations."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from svgct.data.words.scales.vocabulary import ASIDE, Lexicon, lexicon, meanings, vocabulary, words

# Where "not very" stands against its step, and the bounds of "slightly".
_NOT_VERY, _SLIGHT = -0.3, 0.45
# As in "StronglyAgree", but not in "PhD" or "BSc".
_JOINED = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")


class Ranks(NamedTuple):
    """A number for each level. On a two-sided scale, 0 is the middle."""

    values: list[float]
    two_sided: bool = False


class _Point(NamedTuple):
    rank: float
    # The step as it stands without degree or negation.
    step: float


@cache
def _common() -> Lexicon:
    known = vocabulary()
    return lexicon(
        filler=known["fillers"],
        degree=known["degrees"],
        negation=known["negations"],
        neutral=known["neutral"],
    )


@cache
def _families() -> list[tuple[Any, Lexicon]]:
    return [
        (
            each,
            lexicon(
                filler=each.get("fillers", "the"),
                degree=each.get("degrees", {}),
                step=each["steps"],
            ),
        )
        for each in vocabulary()["families"]
    ]


def verbal_ranks(levels: Sequence[str], *, ends: bool = False) -> Ranks | None:
    """Ranks from low or negative to high or positive, if one scale accounts for every level.

    Two levels are enough for any scale if they are its `ends`.
    """
    levels = [_JOINED.sub(" ", level) for level in levels]
    cut = [words(ASIDE.sub(" ", level)) or words(level) for level in levels]
    for family, own in _families():
        if (ends or len(levels) >= family.get("least", 2)) and (
            points := _points(cut, own, family)
        ):
            return _ranks(points, family.get("two_sided", False))
    if graded := _graded(cut, 2 if ends else 3):
        return graded
    # Three levels are enough to forgive a noun, as in "low dose", or shortened steps.
    for family, own in _families() if len(levels) > 2 else ():
        if points := _points(_forgiven(cut, own), own, family):
            return _ranks(points, family.get("two_sided", False))
    return None


def _forgiven(cut: Sequence[Sequence[str]], own: Lexicon) -> list[list[str]]:
    """The levels with shortened steps in full, and without the words that two or more share."""

    def in_full(word: str) -> str:
        longer = {
            own[x]: x[0] for x in own if len(x) == 1 and len(word) > 2 and x[0].startswith(word)
        }
        return word if len(longer) != 1 or (word,) in _common() else next(iter(longer.values()))

    cut = [[word if (word,) in own else in_full(word) for word in level] for level in cut]
    unknown = Counter(
        x for level in cut for part, x in meanings(level, own, _common()) if part == "unknown"
    )
    shared = {word for word, times in unknown.items() if times == max(unknown.values()) > 1}
    return [[word for word in level if word not in shared] for level in cut]


def _points(cut: Sequence[Sequence[str]], own: Lexicon, family: Any) -> list[_Point] | None:
    points, stepped = [], 0
    for level in cut:
        parts = meanings(level, own, _common())
        kinds = [part for part, _ in parts]
        plural = kinds.count("step") > 1 and "neutral" not in kinds and not family.get("compound")
        if "unknown" in kinds or plural or not set(kinds) & {"step", "neutral", "negation"}:
            return None
        stepped += "step" in kinds
        points.append(
            _point(
                parts[: kinds.index("step") + 1]
                if family.get("compound") and "step" in kinds
                else parts
            )
        )
    distinct = len({point.rank for point in points})
    return (
        points
        if 2 * stepped >= len(cut) and distinct >= min(len(set(map(tuple, cut))), 3) > 1
        else None
    )


def _point(parts: Sequence[tuple[str, Any]]) -> _Point:
    kinds = [part for part, _ in parts]
    if "neutral" in kinds:
        return _Point(0, 0)
    step = next((value for part, value in parts if part == "step"), 1)
    degrees = [value for part, value in parts if part == "degree"]
    # A second degree shades the first: "very strongly", "somewhat more".
    degree = degrees[-1] * degrees[0] ** (0.2 * (len(degrees) > 1)) if degrees else 1
    if "negation" not in kinds:
        return _Point(step * degree, step)
    negation = min(value for part, value in parts if part == "negation")
    if degrees and negation > -1:
        # "Not very" is mild, and "definitely not" is not.
        negation = _NOT_VERY if kinds.index("negation") < kinds.index("degree") else -degree
    return _Point(step * negation, step)


def _ranks(points: Sequence[_Point], two_sided: bool | str) -> Ranks:
    ranks = [point.rank for point in points]
    below, above = sum(rank < -0.05 for rank in ranks), sum(rank > 0.15 for rank in ranks)
    opposed = any(point.step < 0 for point in points)
    if two_sided is True and not opposed and below < above - 1 + (0 not in ranks):
        # From "not at all" through "slightly", a neutral level stands where "somewhat" would.
        slight = any(0 < rank < _SLIGHT for rank in ranks)
        return Ranks([rank or 0.5 * slight for rank in ranks])
    if not two_sided or not below or not above or (two_sided == "if even" and below != above):
        return Ranks(ranks)
    return Ranks([0 if -0.05 < rank < 0.15 else rank for rank in ranks], True)


def _graded(cut: Sequence[Sequence[str]], least: int) -> Ranks | None:
    """Degrees of any one quality and its opposite: "not at all rude", "very rude"."""
    parsed = [meanings(level, _common()) for level in cut]
    cores = [tuple(word for part, word in parts if part == "unknown") for parts in parsed]
    graded = [any(part in ("degree", "neutral") for part, _ in parts) for parts in parsed]
    polar = {core for core, parts in zip(cores, parsed, strict=True) if ("neutral", 0) not in parts}
    quality = min(filter(None, polar), key=lambda core: len("".join(core)), default=())
    opposites = {
        (*quality[:at], prefix + quality[at], *quality[at + 1 :])
        for at in range(len(quality))
        for prefix in vocabulary()["prefixes"].split(", ")
    }
    if (
        len(cut) < least
        or not any(graded)
        or not polar <= {quality, (), *opposites}
        or not all(cut)
    ):
        return None
    points = []
    for core, parts in zip(cores, parsed, strict=True):
        if not core and all(part == "filler" for part, _ in parts):
            return None
        points.append(_point([*parts, ("step", -1 if core in opposites else 1)]))
    return _ranks(points, True) if len({point.rank for point in points}) >= least else None
