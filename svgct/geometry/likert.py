"""Diverging stacked bars, after Heiberger and Robbins, in shares of each bar's answers."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from svgct.stats.likert import Ratings

Neutral: TypeAlias = Literal["split", "aside", "omit"]
Lane: TypeAlias = Literal["scale", "neutral", "outside"]


@dataclass(frozen=True, slots=True)
class LikertSegment:
    """One answer's stretch of a bar.

    Attributes:
        bar: The index of its group, as `answer` is that of its answer.
        lane: Each lane has a zero of its own: the scale's middle, or where its stack starts.
        side: −1 to the left of the middle, 1 to the right, and otherwise 0.
    """

    bar: int
    answer: int
    lane: Lane
    side: int
    start: float
    end: float


def likert_segments(
    stats: Ratings, neutral: Neutral = "split", *, reverse: bool = False
) -> list[LikertSegment]:
    """Every bar's segments from left to right, with the empty ones.

    A scale without sides is stacked from 0. With `reverse`, the scale runs from right to left.
    """
    answers, way = stats.levels[-1], -1 if reverse else 1
    sides = stats.sides or (0,) * len(stats.points)
    points = [(answers.index(x), way * side) for x, side in zip(stats.points, sides, strict=True)]
    apart = [point for point in points if stats.sides and not point[1] and neutral != "split"]
    lanes: dict[Lane, list[tuple[int, int]]] = {
        "scale": [point for point in points[::way] if point not in apart],
        "neutral": apart if neutral == "aside" else [],
        "outside": [(index, 0) for index, x in enumerate(answers) if x not in stats.points],
    }
    segments = []
    for bar, shares in enumerate(stats.shares.tolist()):
        for lane, members in lanes.items():
            at = 0.0
            if stats.sides and lane == "scale":
                at -= sum(shares[answer] * (1 - side) / 2 for answer, side in members)
            for answer, side in members:
                segments.append(LikertSegment(bar, answer, lane, side, at, at + shares[answer]))
                at += shares[answer]
    return segments
