"""Upright labels round a circle, in the order of their angles.

The circle is centred on (0, 0), and angles are the scene's: degrees, clockwise from the right.
Labels stand outside a track round the circle. Leaders stay inside the track and turn evenly on
their way out to it, so they cross neither a label nor each other.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Cramped
from svgct.scene import Anchor, Point, Text
from svgct.text import Font, wrap

_Floats: TypeAlias = NDArray[np.float64]

# Places are tried every half degree, up to a quarter turn either side of a label's own angle.
_STEP = 0.5
_MOVES = np.arange(-180, 181) * _STEP
# A track taller than it is wide holds more lines of text, at the cost of height alone.
_STRETCHES = (1.0, 1.2, 1.45)
# Leaders that run further round than this, per point outwards, merge into a band.
_FLATTEST = 4.5
_MOST_LINES = 4


class RadialLabel(NamedTuple):
    """A label, and the line to it from its angle on the circle; without `moved`, a mere tick."""

    text: Text
    leader: tuple[Point, ...]
    moved: bool


class _Track(NamedTuple):
    """The ellipse on which leaders end, and how far labels may reach to either side."""

    wide: float
    high: float
    reach: float
    em: float

    def centres(self, angles: _Floats, sizes: _Floats) -> tuple[_Floats, _Floats]:
        """The centres of boxes, one per row of `angles`, that stand outside the track."""
        cos, sin = np.cos(np.radians(angles)), np.sin(np.radians(angles))
        width, height, pad = sizes[:, :1], sizes[:, 1:], 0.2 * self.em
        # A long label is led to by its end, except at the very top and bottom.
        sideways = np.clip(cos * np.clip(width / height, 1.3, 6), -1, 1)
        return (
            (self.wide + pad) * cos + sideways * width / 2,
            (self.high + pad) * sin + np.clip(1.2 * sin, -1, 1) * height / 2,
        )

    def distances(self, a: _Floats, b: _Floats) -> tuple[_Floats, _Floats]:
        """How far apart, across or down, the centres of boxes of two sizes must be."""
        both = (a + b) / 2
        # Words need more room between them than keys do, or they read as one label.
        apart = self.em * np.where(both[..., :1] > 3 * self.em, 1.0, 0.45)
        return both[..., :1] + apart, 1.12 * both[..., 1:]


def radial_labels(
    texts: Sequence[str], angles: Sequence[float], radius: float, reach: float, font: Font,
    color: str, *, stretch: bool = True,
) -> list[RadialLabel]:  # fmt: skip
    """A label per text, as near its angle as the others allow.

    Labels are wrapped to stay within `reach` to the left and right of the centre. Raises
    `Cramped` if they cannot; a smaller circle leaves more room for long ones. With `stretch`,
    labels may stand well above and below the circle, on longer leaders.
    """
    if not texts:
        return []
    order, targets = _unrolled(angles)
    ordered = [texts[index] for index in order]
    for tall, narrow in product(_STRETCHES if stretch else (1.0,), (False, True)):
        gap = 0.7 * font.size
        with suppress(Cramped):
            while gap < max(3.5 * font.size, 0.4 * radius):
                track = _Track(radius + gap, tall * (radius + gap), reach, font.size)
                lines = _wrapped(ordered, targets, track, font, narrow)
                sizes = np.array([text_size(each, font) for each in lines])
                places = _places(targets, sizes, track)
                needed = radius * math.radians(np.abs(places - targets).max()) / _FLATTEST
                if needed <= gap:
                    found = _labels(lines, sizes, targets, places, radius, track, font, color)
                    return [found[rank] for rank in np.argsort(order)]
                gap = 1.05 * needed + 0.2 * font.size
    raise Cramped


def thinned(angles: Sequence[float], apart: float) -> list[int]:
    """The indices of some angles, no two of which are nearer than `apart` degrees."""
    kept: dict[int, float] = {}
    if angles:
        order, targets = _unrolled(angles)
        last = -math.inf
        for index, angle in zip(order, targets, strict=True):
            if not kept or last + apart <= angle <= targets[0] + 360 - apart:
                kept[index] = last = angle
    return sorted(kept)


def _unrolled(angles: Sequence[float]) -> tuple[list[int], _Floats]:
    """The circle cut at its widest gap: indices in order from there, and their rising angles."""
    turned = np.mod(angles, 360.0)
    order = np.argsort(turned, kind="stable")
    rising = turned[order]
    cut = int(np.diff(rising, prepend=rising[-1] - 360).argmax())
    return np.roll(order, -cut).tolist(), np.concatenate([rising[cut:], rising[:cut] + 360])


def _wrapped(
    texts: Sequence[str], angles: _Floats, track: _Track, font: Font, narrow: bool
) -> list[tuple[str, ...]]:
    """Lines for the room near each angle or, if `narrow`, for the least room anywhere."""
    found = []
    for text, angle in zip(texts, angles, strict=True):
        out = 1.0 if narrow else min(1.0, abs(math.cos(math.radians(angle))) + 0.15)
        room = track.reach - out * track.wide - 0.2 * track.em
        found.append(wrap(text, font, max(math.floor(room), 1)))
        # A label may move to make way for others, but not to escape the edge of the page.
        widest = track.reach - abs(math.cos(math.radians(angle))) * track.wide
        if len(found[-1]) > _MOST_LINES or max(map(font.width, found[-1])) > widest:
            raise Cramped
    return found


def _places(targets: _Floats, sizes: _Floats, track: _Track) -> _Floats:
    """Angles on the track at which no two labels meet."""
    places = _search(targets.tobytes(), sizes.tobytes(), track)
    if places is None:
        raise Cramped
    return places


@lru_cache(maxsize=512)
def _search(targets: bytes, sizes: bytes, track: _Track) -> _Floats | None:
    """Failures are remembered too: a page that is being fitted asks the same again and again."""
    with suppress(Cramped):
        return _parted(np.frombuffer(targets), np.frombuffer(sizes).reshape(-1, 2), track)
    return None


def _parted(targets: _Floats, sizes: _Floats, track: _Track) -> _Floats:
    if (sizes.min(axis=1) + 0.1 * track.em).sum() > math.pi * (track.wide + track.high):
        raise Cramped
    # A tall label can reach past a short neighbour to the one beyond, unless all are as wide.
    even = np.column_stack([np.full(len(sizes), sizes[:, 0].max()), sizes[:, 1]])
    for kept_clear in (sizes, even):
        places = _least_squares(targets, sizes, kept_clear, track)
        x, y = track.centres(places[:, None], sizes)
        both = (sizes[:, None] + sizes) / 2
        meet = (np.abs(x - x.T) < both[..., 0]) & (np.abs(y - y.T) < both[..., 1])
        if meet.sum() == len(sizes):
            return places
    raise Cramped


def _least_squares(targets: _Floats, sizes: _Floats, clear: _Floats, track: _Track) -> _Floats:
    """The least moves that part each label from the next, by dynamic programming.

    The angle that a label takes up depends on where it stands, so pooling as on a line fails.
    """
    places = targets[:, None] + _MOVES
    x, _ = track.centres(places, sizes)
    costs = np.where(np.abs(x) + sizes[:, :1] / 2 <= track.reach, _MOVES**2, np.inf)
    if np.isinf(costs.min(axis=1)).any():
        raise Cramped
    latest = _latest_before(places, clear, track)
    # The ring closes only if the last label is clear of the first, so the first is pinned in
    # turn at several places. Pins are 2° apart, and finer where it hardly moves.
    pins = np.flatnonzero((_MOVES % 2 == 0) & (np.abs(_MOVES) <= 70) | (np.abs(_MOVES) < 3))
    first = np.full((len(pins), len(_MOVES)), np.inf)
    first[np.arange(len(pins)), pins] = costs[0, pins]
    totals = [first]
    for cost, limit in zip(costs[1:], latest[1:], strict=True):
        best = np.minimum.accumulate(totals[-1], axis=1)
        totals.append(best[:, limit] + np.where(limit < 0, np.inf, cost))
        if np.isinf(totals[-1].min()):
            raise Cramped
    closed = np.where(np.arange(len(_MOVES)) <= latest[0, pins, None], totals[-1], np.inf)
    if np.isinf(closed.min()):
        raise Cramped
    pin, move = divmod(int(closed.argmin()), len(_MOVES))
    moves = [move]
    for total, limit in zip(totals[-2::-1], latest[:0:-1], strict=True):
        moves.append(int(total[pin, : limit[moves[-1]] + 1].argmin()))
    return targets + _MOVES[moves[::-1]]


def _latest_before(places: _Floats, sizes: _Floats, track: _Track) -> NDArray[np.intp]:
    """For each place of each label, the last that the label before it may take; −1 if none."""
    x, y = track.centres(places, sizes)
    earlier, earlier_x, earlier_y, earlier_sizes = (
        np.roll(each, 1, axis=0) for each in (places, x, y, sizes)
    )
    earlier[0] -= 360
    across, down = track.distances(sizes, earlier_sizes)
    rows = np.arange(len(places))[:, None]
    low, high = np.full(places.shape, -1), np.full(places.shape, len(_MOVES))
    for _ in range(len(_MOVES).bit_length()):
        middle = np.maximum((low + high) // 2, 0)
        lead = places - earlier[rows, middle]
        apart = (np.abs(x - earlier_x[rows, middle]) >= across) | (
            np.abs(y - earlier_y[rows, middle]) >= down
        )
        free = (lead > 180) | ((lead > 0) & apart)
        low, high = np.where(free, middle, low), np.where(free, high, middle)
    return low


def _labels(
    lines: Sequence[tuple[str, ...]], sizes: _Floats, targets: _Floats, places: _Floats,
    radius: float, track: _Track, font: Font, color: str,
) -> list[RadialLabel]:  # fmt: skip
    xs, ys = (each.ravel().tolist() for each in track.centres(places[:, None], sizes))
    found = []
    for text, width, target, place, x, y in zip(
        lines, sizes[:, 0].tolist(), targets.tolist(), places.tolist(), xs, ys, strict=True
    ):
        side = 0 if abs(x) < width / 4 else 1 if x > 0 else -1
        anchors: tuple[Anchor, ...] = ("middle", "start", "end")
        found.append(
            RadialLabel(
                label(text, x - side * width / 2, y, font, color, anchors[side]),
                _leader(target, place, radius, track),
                abs(place - target) > _STEP or track.high - radius > font.size,
            )
        )
    return found


def _leader(start: float, end: float, radius: float, track: _Track) -> tuple[Point, ...]:
    points = []
    for share in np.linspace(0, 1, 2 if start == end else 25).tolist():
        # Easing makes a leader leave the circle, and meet its label, nearly head on.
        angle = math.radians(start + (end - start) * share * share * (3 - 2 * share))
        wide, high = (radius + share * (out - radius) for out in (track.wide, track.high))
        points.append((wide * math.cos(angle), high * math.sin(angle)))
    return tuple(points)
