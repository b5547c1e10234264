"""The arrows of a CC plot, in a unit circle about the origin with y up."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from svgct.errors import SvgctError

_SHORTEST = 0.25


class Arrow(NamedTuple):
    """A cell's direction, in degrees anticlockwise from the right, and how far out its tip is."""

    row: int
    column: int
    angle: float
    length: float

    def at(self, radius: float) -> tuple[float, float]:
        """The point in the arrow's direction at a distance from the centre."""
        angle = math.radians(self.angle)
        return radius * math.cos(angle), radius * math.sin(angle)

    @property
    def tip(self) -> tuple[float, float]:
        """Where the arrow ends."""
        return self.at(self.length)


def cc_arrows(
    angles: ArrayLike, placed: ArrayLike | None = None, *, clearance: float = 0.0
) -> list[Arrow]:
    """An arrow for each placed cell of a matrix of angles, in the order of the angles.

    Only directions carry meaning, so a tip within `clearance` of another steps back along its own
    arrow. Where the whole arrow is crowded, the tip takes the freest place on it.
    """
    degrees = np.asarray(angles, dtype=float)
    shown = np.ones(degrees.shape, bool) if placed is None else np.asarray(placed, dtype=bool)
    if degrees.ndim != 2 or shown.shape != degrees.shape or not np.isfinite(degrees[shown]).all():
        raise SvgctError("cannot draw these angles: give a matrix with a number for each cell")
    cells = sorted((float(degrees[i, j] % 360), i, j) for i, j in np.argwhere(shown).tolist())
    lengths = np.arange(1, _SHORTEST, -max(clearance / 4, 0.002)) if clearance > 0 else np.ones(1)
    tips = np.empty(len(cells), dtype=complex)
    arrows = []
    for index, (angle, row, column) in enumerate(cells):
        places = lengths * np.exp(1j * math.radians(angle))
        room = np.abs(places[:, None] - tips[:index]).min(axis=1, initial=clearance)
        best = int(room.argmax())
        tips[index] = places[best]
        arrows.append(Arrow(row, column, angle, float(lengths[best])))
    return arrows
