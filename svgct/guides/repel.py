"""Placing labels near points: beside them if there is room, else further out with a leader."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from svgct.scene import Box, Point

# Right, left, above and below come first, then the diagonals, then the angles between.
_ANGLES = np.radians([0, 180, -90, 90, -45, -135, 45, 135, *np.arange(22.5, 360, 45)])
_DIRECTIONS = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)], -1)
_CLEARANCE = 0.8
_STEP = 4.0
_ALONG_LEADER = np.linspace(0.15, 0.95, 12)[:, None]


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
    nearest: float = 0.0,
    farthest: float = math.inf,
) -> list[Placement | None]:
    """Place labels in order of priority, clear of obstacles and each other. None if no room.

    With `nearest` above 0, every label stands off that far and has a leader.
    """
    marks = [Box(*wish.point, *wish.point).padded(wish.radius) for wish in wishes if wish.radius]
    solid = np.array([*obstacles], dtype=np.float64).reshape(-1, 4)
    taken = np.concatenate([solid, np.array(marks).reshape(-1, 4)])
    distances = np.arange(nearest, min(farthest, math.hypot(within.width, within.height)), _STEP)
    placements: list[Placement | None] = []
    for wish in wishes:
        placement = _place(wish, distances, within, taken, solid)
        placements.append(placement)
        if placement:
            solid = np.vstack([solid, placement.box])
            taken = np.vstack([taken, placement.box])
            if placement.leader:
                # Later labels must not sit on this leader.
                start, end = np.array(placement.leader)
                steps = np.linspace(0, 1, 2 + int(math.dist(start, end) / _STEP))[:, None]
                taken = np.vstack([taken, np.tile(start + steps * (end - start), 2)])
    return placements


def _place(
    wish: Wish,
    distances: NDArray[np.float64],
    within: Box,
    taken: NDArray[np.float64],
    solid: NDArray[np.float64],
) -> Placement | None:
    point, half = np.array(wish.point), np.array([wish.width, wish.height]) / 2
    # The box touches the end of its ray with the side or corner that faces the point.
    reach = np.clip(1.5 * _DIRECTIONS, -1, 1) * half
    crossing = None
    for distance in distances:
        ends = point + _DIRECTIONS * (1.42 * (wish.radius + _CLEARANCE) + distance)
        boxes = np.hstack([ends + reach - half, ends + reach + half])
        inside = (boxes[:, :2] >= within[:2]).all(1) & (boxes[:, 2:] <= within[2:]).all(1)
        for index in np.flatnonzero(inside & ~_touch(boxes, taken, _CLEARANCE)):
            box = Box(*boxes[index].tolist())
            if not distance:
                return Placement(box, None)
            start, end = point + _DIRECTIONS[index] * wish.radius, ends[index]
            placement = Placement(box, (tuple(start.tolist()), tuple(end.tolist())))
            if not _touch(np.tile(start + _ALONG_LEADER * (end - start), 2), solid, 0).any():
                return placement
            crossing = crossing or placement
    return crossing


def _touch(boxes: NDArray[np.float64], others: NDArray[np.float64], by: float) -> NDArray[np.bool_]:
    """For each box, whether it comes within `by` of any of the others."""
    a, b = boxes[:, None], others[None]
    return np.asarray(
        ((a[..., :2] < b[..., 2:] + by) & (b[..., :2] < a[..., 2:] + by)).all(-1).any(-1)
    )
