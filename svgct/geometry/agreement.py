"""Bangdiwala's agreement chart in the unit square: the first rater across, the second up."""

import math
from bisect import bisect
from dataclasses import dataclass

from svgct.stats.agreement import Agreement


@dataclass(frozen=True, slots=True)
class AgreementBox:
    """A level's cases on which the other rater is within `steps` levels; all of them if None."""

    level: int
    steps: int | None
    x0: float
    x1: float
    y0: float
    y1: float


def agreement_boxes(stats: Agreement) -> list[AgreementBox]:
    """For each level, the rectangle of its totals and then ever closer agreement within it."""
    p, boxes = stats.observed / stats.observed.sum(), []
    places = stats.places or range(len(p))
    for level in range(len(p)):
        x, y = p[:level].sum(), p[:, :level].sum()
        for steps in (None, *reversed(range(len(stats.weights)))):
            reach = math.inf if steps is None else steps + 1e-9
            ends = [bisect(places, places[level] + side * reach) for side in (-1, 1)]
            x0, x1 = (float(x + p[level, :end].sum()) for end in ends)
            y0, y1 = (float(y + p[:end, level].sum()) for end in ends)
            boxes.append(AgreementBox(level, steps, x0, x1, y0, y1))
    return boxes
