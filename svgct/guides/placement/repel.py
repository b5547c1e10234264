"""Placing labels near points: beside them if there is room, else further out with a leader."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.scene import Box, Point

_Floats: TypeAlias = NDArray[np.float64]

# Right, left, above and below come first, then the diagonals, then the angles between.
_ANGLES = np.radians([0, 180, -90, 90, -45, -135, 45, 135, *np.arange(22.5, 360, 45)])
_CLEARANCE = 0.8
# Crowded points need a finer fan of directions.
_FAN = np.concatenate([_ANGLES, np.radians(np.arange(11.25, 360, 22.5))])
_RAYS = np.stack([np.cos(_FAN), np.sin(_FAN)], -1)
# A label without a leader is this much nearer to its own mark than to any other.
_PLAINLY = 3.5
# What a fault costs, in points of leader.
_LEADER, _OTHER_SHAPE, _CROSSING, _OVER_MARK, _BY_MARK = 4.0, 5.0, 150.0, 30.0, 30.0
_THROUGH_MARK = 300.0
# Fresh starts seldom help a large crowd, and take long.
_ATTEMPTS, _EFFORT = 8, 180


class Wish(NamedTuple):
    """A label of some size for a point, whose mark reaches `radius` from it."""

    point: Point
    width: float
    height: float
    radius: float = 0.0


class Placement(NamedTuple):
    """A label's box, and its leader from the point if it needs one."""

    box: Box
    leader: tuple[Point, Point] | None


def repel(
    wishes: Sequence[Wish],
    within: Box,
    obstacles: Iterable[Box] = (),
    *,
    farthest: float,
    led: bool = False,
    uncovered: Iterable[Box] = (),
) -> list[Placement | None]:
    """Place optional labels in order of priority; None for those without room.

    With `led`, every label stands off and has a leader. Labels keep off `uncovered`, as off
    `obstacles`, but leaders may cross those.
    """
    scatter = _Scatter(_marks(wishes), obstacles, within, farthest, uncovered)
    found = (scatter.place(index, [wish], nearest=led) for index, wish in enumerate(wishes))
    return [each[1] if each else None for each in found]


def label_points(
    shapes: Sequence[Sequence[Wish]],
    within: Box,
    obstacles: Iterable[Box] = (),
    *,
    farthest: float,
    sparse: bool = False,
    unnamed: Sequence[Wish] = (),
) -> list[tuple[int, Placement] | None]:
    """Label a scatter of points so that no label can be taken for another point's.

    Each point has a wish per way to wrap its label, the best first, and gets the index of one
    with its place. No label touches a mark, a label or a leader, and one with another mark
    nearby has a leader. Either all are placed or none, unless `sparse`: then earlier points
    come first, and those without room get None. `unnamed` are further marks, without labels.
    """
    marks, fixed = _marks([*(each[0] for each in shapes), *unnamed]), list(obstacles)
    order = list(range(len(shapes)))
    apart = np.linalg.norm(marks[:, None, :2] - marks[None, :, :2], axis=-1)
    crowds = np.exp(-apart / 15).sum(1).round(6)
    if not sparse:
        # Points inside a crowd go first, before the labels of others wall them in.
        order = np.argsort(-crowds[: len(shapes)], kind="stable").tolist()
    tangled = None
    for attempt in range(min(_ATTEMPTS, 1 + _EFFORT // (1 + len(shapes)))):
        scatter = _Scatter(marks, fixed, within, farthest)
        found = {}
        for index in order:
            # A wider ring round a crowd holds more labels, so each attempt stands further off.
            nearest = min(0.9 * attempt * max(crowds[index] - 2, 0), farthest / 2)
            found[index] = scatter.place(index, shapes[index], nearest)
            if not (found[index] or sparse):
                order = [index, *(other for other in order if other != index)]
                break
        else:
            placed = [found[index] for index in range(len(shapes))]
            if sparse or not (crossed := scatter.crossed()):
                return placed
            # Those whose leaders cross get the first choice next time.
            tangled = tangled or placed
            order = [*crossed, *(other for other in order if other not in crossed)]
    return tangled or [None] * len(shapes)


def _marks(wishes: Sequence[Wish]) -> _Floats:
    return np.array([(*wish.point, wish.radius) for wish in wishes]).reshape(-1, 3)


class _Scatter:
    """Marks (x, y, radius), and the labels and leaders placed among them so far."""

    def __init__(
        self,
        marks: _Floats,
        obstacles: Iterable[Box],
        within: Box,
        farthest: float,
        uncovered: Iterable[Box] = (),
    ) -> None:
        self._marks, self._within = marks, within
        self._obstacles = np.array([*obstacles], dtype=np.float64).reshape(-1, 4)
        self._uncovered = np.vstack([self._obstacles, *uncovered])
        self._labels, self._leaders = np.empty((0, 4)), np.empty((0, 4))
        self._led: list[int] = []
        further = np.geomspace(5, farthest, round(3.5 * math.log(farthest / 3))).tolist()
        self._distances = [0.0, *further]

    def place(
        self, index: int, wishes: Sequence[Wish], nearest: float
    ) -> tuple[int, Placement] | None:
        least, best = math.inf, None
        for distance in (each for each in self._distances if each >= nearest):
            for shape, wish in enumerate(wishes):
                base = distance + _LEADER * bool(distance) + _OTHER_SHAPE * shape
                found = self._best(index, wish, distance) if base < least else None
                if found and base + found[0] < least:
                    least, best = base + found[0], (shape, found[1])
        if best:
            self._labels = np.vstack([self._labels, best[1].box])
            if best[1].leader:
                self._leaders = np.vstack([self._leaders, np.ravel(best[1].leader)])
                self._led.append(index)
        return best

    def crossed(self) -> list[int]:
        """The points whose leaders cross another's, the last placed first."""
        sides = _straddle(self._leaders, self._leaders)
        return [self._led[i] for i in np.flatnonzero((sides & sides.T).any(1))[::-1]]

    def _best(self, index: int, wish: Wish, distance: float) -> tuple[float, Placement] | None:
        """The place with the fewest faults at one distance, and what they cost."""
        point, half = np.array(wish.point), np.array([wish.width, wish.height]) / 2
        ends = point + _RAYS * (wish.radius + 1.5 * _CLEARANCE + distance)
        centres = ends + np.clip(3 * _RAYS, -1, 1) * half
        boxes = np.hstack([centres - half, centres + half])
        leaders = np.hstack([point + _RAYS * 0.7 * wish.radius, ends - _RAYS * _CLEARANCE / 2])
        free = (boxes[:, :2] >= self._within[:2]).all(1) & (boxes[:, 2:] <= self._within[2:]).all(1)
        # Labels on one line need a wider gap, or they read as one.
        free &= ~_touch(boxes + np.array([-4, 0, 4, 0]), self._labels, _CLEARANCE)
        free &= ~_touch(boxes, self._uncovered, _CLEARANCE)
        boxes, leaders = boxes[free], leaders[free]
        if not len(boxes):
            return None
        at, radii = self._marks[:, :2], self._marks[:, 2]
        outside = np.maximum(np.maximum(boxes[:, None, :2] - at, at - boxes[:, None, 2:]), 0)
        gaps = np.hypot(outside[..., 0], outside[..., 1]) - radii
        own, others = gaps[:, index], np.delete(gaps, index, 1).min(1, initial=math.inf)
        free = (own > _CLEARANCE / 2) & (others > (2 * _CLEARANCE if distance else own + _PLAINLY))
        free &= ~_pierce(self._leaders, boxes, 1.5 * _CLEARANCE).any(0)
        if distance:
            free &= ~_pierce(leaders, self._labels, 1.5 * _CLEARANCE).any(1)
            free &= ~_pierce(leaders, self._obstacles, -_CLEARANCE).any(1)
        boxes, leaders, others = boxes[free], leaders[free], others[free]
        if not len(boxes):
            return None
        if not distance:
            return 0.0, Placement(Box(*boxes[0].tolist()), None)
        # No leader can avoid the marks that lie on its own.
        away = self._marks[np.linalg.norm(at - point, axis=1) > wish.radius]
        bodies = np.hstack([away[:, :2] - away[:, 2:], away[:, :2] + away[:, 2:]])
        passed = _pierce(leaders, bodies, 0)
        costs = _OVER_MARK * passed.sum(1) + _BY_MARK * (others < 2 * _PLAINLY)
        # Beyond its own cluster, a leader through a mark would seem to start there: a last resort.
        beyond = np.linalg.norm(away[:, :2] - point, axis=1) > 1.5 * (wish.radius + away[:, 2])
        costs += _THROUGH_MARK * passed[:, beyond].any(1)
        costs += _CROSSING * (
            _straddle(leaders, self._leaders) & _straddle(self._leaders, leaders).T
        ).sum(1)
        # Nor should two leaders lie one on the other.
        costs += _CROSSING * _pierce(self._leaders, np.tile(leaders[:, 2:], 2), 1.5).sum(0)
        best = costs.argmin()
        x0, y0, x1, y1 = leaders[best].tolist()
        return float(costs[best]), Placement(Box(*boxes[best].tolist()), ((x0, y0), (x1, y1)))


def _pierce(lines: _Floats, boxes: _Floats, by: float) -> NDArray[np.bool_]:
    """For each line (x0, y0, x1, y1) and each box, whether they meet once the box grows `by`."""
    x, y = ((lines[:, None, k] + lines[:, None, k + 2]) / 2 for k in (0, 1))
    dx, dy = lines[:, None, 2] - x, lines[:, None, 3] - y
    u, v = (boxes[:, 0] + boxes[:, 2]) / 2 - x, (boxes[:, 1] + boxes[:, 3]) / 2 - y
    wide, high = ((boxes[:, k + 2] - boxes[:, k]) / 2 + by for k in (0, 1))
    facing = (abs(u) < wide + abs(dx)) & (abs(v) < high + abs(dy))
    return np.asarray(facing & (abs(u * dy - v * dx) < wide * abs(dy) + high * abs(dx)))


def _straddle(lines: _Floats, others: _Floats) -> NDArray[np.bool_]:
    """For each line and each other, whether the other's ends lie on both sides of it."""
    x0, y0, x1, y1 = lines.T[..., None]
    a, b = ((x1 - x0) * (others[:, k + 1] - y0) - (y1 - y0) * (others[:, k] - x0) for k in (0, 2))
    return np.asarray(a * b < 0)


def _touch(boxes: NDArray[np.float64], others: NDArray[np.float64], by: float) -> NDArray[np.bool_]:
    """For each box, whether it comes within `by` of any of the others."""
    a, b = boxes[:, None], others[None]
    return np.asarray(
        ((a[..., :2] < b[..., 2:] + by) & (b[..., :2] < a[..., 2:] + by)).all(-1).any(-1)
    )
