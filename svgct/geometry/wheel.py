"""The Contingency Wheel++ in a circle of radius 1. Angles are degrees, clockwise from the top."""

import heapq
import math
from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from svgct.stats.arrays import Floats

# The share of its sector that the longest track may fill.
_FULLEST = 0.96


class Wedge(NamedTuple):
    """The angles of one column's sector."""

    start: float
    end: float

    @property
    def middle(self) -> float:
        """The angle halfway along."""
        return (self.start + self.end) / 2


class Ring(NamedTuple):
    """Radius is linear in r, from `inner` where r is `low` to 1 where it is 1."""

    inner: float = 0.5
    low: float = -1.0

    def radius(self, r: float) -> float:
        """The radius at which an association lies."""
        return self.inner + (1 - self.inner) * (r - self.low) / (1 - self.low)


@dataclass(frozen=True, slots=True)
class Track:
    """One bin of one sector. Its arc length, midway between its radii, follows its rows."""

    sector: int
    bin: int
    rows: int
    inner: float
    outer: float
    start: float
    end: float


class Curve(NamedTuple):
    """A cubic Bézier curve between two sectors, by its control points as (radius, angle)."""

    a: int
    b: int
    points: tuple[tuple[float, float], ...]


def wheel_sectors(weights: Sequence[float], *, opening: float = 0.0) -> list[Wedge]:
    """Sectors with angles in proportion to `weights`, leaving `opening` degrees at the top."""
    gap = min(1.2, 30 / len(weights))
    per_weight = (360 - opening - gap * len(weights)) / sum(weights)
    sectors, start = [], (opening + gap) / 2
    for weight in weights:
        sectors.append(Wedge(start, start + weight * per_weight))
        start = sectors[-1].end + gap
    return sectors


def track_units(
    histograms: ArrayLike, edges: Floats, sectors: Sequence[Wedge], ring: Ring
) -> Floats:
    """For each sector, the most arc length per row at which its tracks fit; inf if it has none."""
    radii = np.array([ring.radius(r) for r in (edges[:-1] + edges[1:]) / 2])
    room = _FULLEST * np.outer(np.radians([end - start for start, end in sectors]), radii)
    counts = np.asarray(histograms)
    return np.asarray(np.where(counts > 0, room / np.maximum(counts, 1), np.inf).min(axis=1))


def wheel_tracks(
    histograms: ArrayLike,
    edges: Floats,
    sectors: Sequence[Wedge],
    ring: Ring,
    *,
    units: ArrayLike | None = None,
) -> list[Track]:
    """A track per occupied bin, centred in its sector.

    `histograms` has a row per sector. `units` is the arc length per row, for all sectors or for
    each; by default the largest that suits them all.
    """
    counts = np.asarray(histograms)
    if units is None:
        units = track_units(counts, edges, sectors, ring).min()
    per_row = np.broadcast_to(units, len(sectors)).tolist()
    radii = [ring.radius(r) for r in edges.tolist()]
    tracks = []
    for sector, index in np.argwhere(counts).tolist():
        rows, (inner, outer) = int(counts[sector, index]), radii[index : index + 2]
        half, middle = (
            math.degrees(rows * per_row[sector] / (inner + outer)),
            sectors[sector].middle,
        )
        tracks.append(Track(sector, index, rows, inner, outer, middle - half, middle + half))
    return tracks


def wheel_curves(
    pairs: Sequence[tuple[int, int]], sectors: Sequence[Wedge], radius: float
) -> list[Curve]:
    """A curve inside `radius` for each pair of sectors. Those of one sector fan out uncrossed."""
    partners = defaultdict(list)
    for a, b in pairs:
        partners[a].append(b)
        partners[b].append(a)
    ends = {}
    for own, others in partners.items():
        sector = sectors[own]
        step = 0.75 * (sector.end - sector.start) / max(len(others), 4)
        for rank, other in enumerate(sorted(others, key=lambda n: (own - n) % len(sectors))):
            ends[own, other] = sector.middle + (rank - (len(others) - 1) / 2) * step
    curves = []
    for a, b in pairs:
        start, end = ends[a, b], ends[b, a]
        # Neighbours are joined near the rim, and opposite sectors through the centre.
        apart = abs((end - start + 180) % 360 - 180) / 180
        bend = radius * 0.92 * (1 - apart**0.7)
        curves.append(Curve(a, b, ((radius, start), (bend, start), (bend, end), (radius, end))))
    return curves


def wheel_dots(radii: Floats, sector: Wedge, diameter: float) -> Floats:
    """An angle for a dot at each radius, as near the sector's middle as leaves dots clear.

    Dots stand in lanes one diameter apart. They overlap only if every lane is taken.
    """
    angles = np.empty(len(radii))
    free: list[int] = []
    busy: deque[tuple[float, int]] = deque()
    opened = 0
    for index in np.argsort(radii, kind="stable").tolist():
        radius = float(radii[index])
        while busy and busy[0][0] <= radius - diameter:
            heapq.heappush(free, busy.popleft()[1])
        if not free and opened < _lanes(radius, sector, diameter):
            free, opened = [opened], opened + 1
        lane = heapq.heappop(free) if free else busy.popleft()[1]
        busy.append((radius, lane))
        offset = (lane + 1) // 2 * diameter * (1 if lane % 2 else -1)
        angles[index] = sector.middle + math.degrees(offset / radius)
    return angles


def dots_fit(radii: Floats, sector: Wedge, diameter: float) -> bool:
    """Whether `wheel_dots` can keep dots of this size clear of each other."""
    rising = np.sort(radii)
    crowd = np.arange(1, len(rising) + 1) - np.searchsorted(rising, rising - diameter, "right")
    return all(n <= _lanes(r, sector, diameter) for n, r in zip(crowd, rising, strict=True))


def _lanes(radius: float, sector: Wedge, diameter: float) -> int:
    """An odd number, as lanes lie on either side of the middle."""
    across = radius * math.radians(sector.end - sector.start) / diameter
    return 1 + 2 * max(int((across - 1) / 2), 0)
