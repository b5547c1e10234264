"""Product plots: a square divided by one variable after another (Wickham and Hofmann, 2011)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import TypeAlias

import numpy as np

from svgct.data import Table
from svgct.errors import SvgctError, refusal, unknown
from svgct.stats.arrays import Floats, ratio

Splits: TypeAlias = Sequence[str] | str
Gap: TypeAlias = tuple[float, float] | float

SPLITS = ("hspine", "vspine", "hbar", "vbar")
PATTERNS = ("mosaic", "mosaic-v", "double-decker")

# Each depth's gap is half the one before, so that the nesting shows.
_GAP_DECAY = 0.5
_MOST_GAP = 0.25
# For one to four variables, and the share of a side that these may take in all.
_USUAL_GAPS, _SPARE = (0.016, 0.016, 0.028, 0.044), 0.17


@dataclass(frozen=True, slots=True)
class Tile:
    """One cell of a table, in the unit square with y up."""

    cell: tuple[str, ...]
    count: float
    x0: float
    x1: float
    y0: float
    y1: float


def mosaic_tiles(
    table: Table, *, splits: Splits = "mosaic", given: Sequence[str] | str = (), gap: Gap = 0.01
) -> list[Tile]:
    """One tile per cell, with area proportional to its count.

    Args:
        table: Its variables divide the square, outermost first.
        splits: One of "hspine", "vspine", "hbar" and "vbar" per variable, or a pattern: "mosaic",
            "mosaic-v" or "double-decker".
        given: Conditioning variables. They come first, and their levels get equal shares.
        gap: The share of a side between the outermost levels, or a pair for x and y.
    """
    names = [given] if isinstance(given, str) else given
    first = list(dict.fromkeys(table.variables[table.axis(name)] for name in names))
    table = table.margin(*first, *(name for name in table.variables if name not in first))
    counts = table.counts.astype(np.float64)
    boxes = partition(counts, expand_splits(splits, counts.ndim), len(first), gap)[-1]
    rows = zip(table.counts.ravel().tolist(), boxes.reshape(-1, 4).tolist(), strict=True)
    return [
        Tile(cell, count, x0, x1, y0, y1)
        for cell, (count, (x0, y0, x1, y1)) in zip(product(*table.levels), rows, strict=True)
    ]


def expand_splits(splits: Splits, variables: int) -> tuple[str, ...]:
    """One split per variable, from a pattern or a list."""
    if splits == "double-decker":
        return ("hspine",) * (variables - 1) + ("vspine",)
    if splits in ("mosaic", "mosaic-v"):
        return tuple(SPLITS[(depth + (splits == "mosaic-v")) % 2] for depth in range(variables))
    listed = (splits,) if isinstance(splits, str) else tuple(splits)
    for split in listed:
        if split not in SPLITS:
            raise unknown("split", split, SPLITS + PATTERNS * isinstance(splits, str))
    if len(listed) != variables:
        raise SvgctError(
            f"splits lists {len(listed)} for {variables} variables: give one split for each"
        )
    return listed


def direction(split: str) -> int:
    """The axis along which a split sets its children in a row: 0 for x, 1 for y."""
    return int(split[0] == "v")


def proportions(counts: Floats, given: int) -> list[Floats]:
    """Per depth, each group's share of its parent. Levels of given variables share equally."""
    totals = [counts.sum(tuple(range(depth, counts.ndim))) for depth in range(counts.ndim + 1)]
    return [
        np.full(totals[depth + 1].shape, 1 / counts.shape[depth])
        if depth < given
        else ratio(totals[depth + 1], np.asarray(totals[depth])[..., None])
        for depth in range(counts.ndim)
    ]


def partition(
    counts: Floats,
    splits: Sequence[str],
    given: int,
    gap: Gap,
    *,
    peaks: Sequence[float] | None = None,
    top_down: bool = False,
) -> list[Floats]:
    """The boxes (x0, y0, x1, y1) of the groups at every depth, from the square to the cells.

    `peaks` is, per depth, the proportion at which a bar fills its parent. With `top_down`,
    stacked levels start at the top.
    """
    gaps, inside = _gaps(counts.shape, splits, gap)
    # Lay out without gaps in a smaller square, and shift each box by the gaps before it.
    corner, size = np.zeros(2), 1 - inside[0]
    boxes = [np.array([0.0, 0.0, 1.0, 1.0])]
    for depth, (split, share) in enumerate(zip(splits, proportions(counts, given), strict=True)):
        along, levels = direction(split), share.shape[-1]
        corner, size = (np.repeat(each[..., None, :], levels, axis=-2) for each in (corner, size))
        filled = share.any(axis=-1, keepdims=True)
        if split.endswith("bar"):
            size[..., along] /= levels
            size[..., 1 - along] *= ratio(share, peaks[depth] if peaks else share.max())
        else:
            # An empty group under `given` has room, which its children must not take as area.
            size[..., 1 - along] *= filled | (size[..., along] == 0)
            size[..., along] *= np.where(filled, share, 1 / levels)
        pitch = size[..., along] + inside[depth + 1][along] + gaps[depth]
        before = np.cumsum(pitch, axis=-1) - pitch
        if top_down and along:
            before = pitch.sum(axis=-1, keepdims=True) - before - pitch
        corner[..., along] += before
        boxes.append(np.concatenate([corner, corner + size + inside[depth + 1]], -1).clip(0, 1))
    return boxes


def depth_gaps(shape: Sequence[int], splits: Sequence[str], gap: Gap) -> Floats:
    """The share of a side between the levels of each variable."""
    return _gaps(shape, splits, gap)[0]


def usual_gap(shape: Sequence[int], splits: Sequence[str]) -> float:
    """A gap wide enough for every depth to show, as far as the tiles can spare the room."""
    wanted = _USUAL_GAPS[min(len(shape), len(_USUAL_GAPS)) - 1]
    taken = float(_gaps(shape, splits, _USUAL_GAPS[0])[1][0].max()) / _USUAL_GAPS[0]
    return max(min(wanted, _SPARE / max(taken, 1)), _USUAL_GAPS[0])


def _gaps(shape: Sequence[int], splits: Sequence[str], gap: Gap) -> tuple[Floats, Floats]:
    """Each depth's gap, and the total (x, y) of the gaps inside one group of each depth."""
    widths = np.asarray(gap, dtype=np.float64).ravel()
    if len(widths) not in (1, 2) or not all(0 <= width < math.inf for width in widths):
        raise refusal(
            "bad-option",
            "`gap` {gap!r} is not a share of the side: use one like 0.01, or a pair",
            gap=gap,
        )
    axes = [direction(split) for split in splits]
    gaps = np.broadcast_to(widths, 2)[axes] * _GAP_DECAY ** np.arange(len(axes))
    inside = np.zeros((len(axes) + 1, 2))
    for depth in reversed(range(len(axes))):
        inside[depth] = inside[depth + 1]
        inside[depth, axes[depth]] *= shape[depth]
        inside[depth, axes[depth]] += (shape[depth] - 1) * gaps[depth]
    # One factor for both directions, so that deeper gaps stay the smaller ones.
    shrink = _MOST_GAP / max(inside[0].max(), _MOST_GAP)
    return gaps * shrink, inside * shrink
