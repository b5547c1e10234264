"""Dividing the values of an attribute into a few classes that colours can tell apart."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from svgct.data.words.names import MISSING
from svgct.data.words.numerals import readings
from svgct.data.words.ordering import by_name
from svgct.data.words.scales import recognise
from svgct.errors import SvgctError
from svgct.formatting import fixed
from svgct.stats.arrays import Floats

_OTHER = "Other"
_USUAL_CLASSES = 5
_YEARS = (1000, 2200)


@dataclass(frozen=True, eq=False)
class Classes:
    """Values sorted into classes.

    Attributes:
        codes: For each value, the position of its class among `labels`.
        ordered: Whether the classes run from low to high.
        rest: How many of the last labels are catch-alls: "Other", "(missing)" or both.
    """

    labels: tuple[str, ...]
    codes: NDArray[np.intp]
    ordered: bool
    rest: int


def classify(values: Sequence[str], most: int = 10) -> Classes:
    """Up to `most` classes, and after them "(missing)" if any value is empty.

    Numbers with many distinct values fall into about five classes of similar size, each of which
    includes its lower edge. Categories go by frequency, and the rarest merge into "Other".
    """
    if most < 2:
        raise SvgctError(f"values cannot be told apart in {most} classes: allow 2 or more")
    times = Counter(values)
    missing = times.pop("", 0) + times.pop(MISSING, 0)
    numbers = _numbers(list(times))
    scale = recognise(list(times)) if len(times) <= most else None
    # A class outside the scale would take a step of its ramp.
    ordered = list(scale.points) if scale and set(scale.outside) <= {_OTHER} else None
    rest = 0
    if numbers:
        labels, places = _numeric(numbers, times, most)
    else:
        labels = ordered or sorted(by_name(times), key=times.__getitem__, reverse=True)
        if len(labels) > most or _OTHER in times:
            labels = [*[name for name in labels if name != _OTHER][: most - 1], _OTHER]
            rest = 1
        places = dict.fromkeys(times, len(labels) - 1) | {n: i for i, n in enumerate(labels)}
    if missing:
        places[""] = places[MISSING] = len(labels)
        labels.append(MISSING)
        rest += 1
    codes = np.fromiter(map(places.__getitem__, values), np.intp, len(values))
    return Classes(tuple(labels), codes, bool(numbers or ordered), rest)


def _numbers(texts: Sequence[str]) -> dict[str, float]:
    """The number behind each text, if one decimal mark reads them all."""
    for mark in ".,":
        numbers = {}
        for text in texts:
            number = readings(text).get(mark, math.nan)
            if not math.isfinite(number):
                break
            numbers[text] = number
        else:
            return numbers
    return {}


def _numeric(
    numbers: Mapping[str, float], times: Mapping[str, int], most: int
) -> tuple[list[str], dict[str, int]]:
    values = np.array(list(numbers.values()))
    distinct = np.unique(values)
    if len(distinct) <= most:
        spellings = {number: text for text, number in reversed(list(numbers.items()))}
        labels = [spellings[number].replace("-", "−") for number in distinct.tolist()]
        edges = distinct[1:].tolist()
    else:
        ranked = np.sort(np.repeat(values, [times[text] for text in numbers]))
        edges = _edges(ranked, min(most, _USUAL_CLASSES))
        if len(edges) < min(most - 1, 2):
            # One value holds most of the rows, so the others are divided by themselves.
            edges = _edges(distinct, min(most, _USUAL_CLASSES))
        labels = _labels(edges, distinct)
    codes = np.searchsorted(edges, values, side="right").tolist()
    return labels, dict(zip(numbers, codes, strict=True))


def _edges(ranked: Floats, classes: int) -> list[float]:
    """The roundest number near each quantile, leaving no class empty."""
    edges: list[float] = []
    filled = 0
    for k in range(1, classes):
        shares = (np.array([-0.35, 0, 0.35]) + k) / classes
        low, aim, high = ranked[(shares * len(ranked)).astype(int)].tolist()
        # Any edge down to the next smaller value divides the rows in the same way.
        below = int(np.searchsorted(ranked, low))
        floor = float(ranked[max(below - 1, 0)])
        if floor < high:
            edge = _roundest(floor, aim, high)
            if (under := int(np.searchsorted(ranked, edge))) > filled:
                edges.append(edge)
                filled = under
    return edges


def _roundest(low: float, aim: float, high: float) -> float:
    """The number above `low` and up to `high` that has the fewest digits, nearest to `aim`."""
    top = math.floor(math.log10(max(abs(low), abs(high)))) + 1
    for power in range(top, top - 16, -1):
        for step in (10.0**power, 10.0**power / 2):
            near = math.floor(aim / step)
            edges = [round(k * step, 1 - power) for k in (near - 1, near, near + 1)]
            if inside := [edge for edge in edges if low < edge <= high]:
                return min(inside, key=lambda edge: abs(edge - aim))
    return high


def _labels(edges: Sequence[float], distinct: Floats) -> list[str]:
    low, high = float(distinct[0]), float(distinct[-1])
    whole = not (distinct % 1).any()
    years = whole and _YEARS[0] <= low and high <= _YEARS[1]

    def text(number: float) -> str:
        if years:
            return f"{number:.0f}"
        if 0 < abs(number) < 1e-6 or abs(number) >= 1e15:
            return repr(number).replace("-", "−")
        return fixed(number, len(np.format_float_positional(number).partition(".")[2]))

    if not whole:
        inner = [f"{text(a)} to < {text(b)}" for a, b in pairwise(edges)]
        return [f"< {text(edges[0])}", *inner, f"≥ {text(edges[-1])}"]
    dash = " to " if low < 0 else "–"
    spans = [(a, b - 1) for a, b in pairwise([low, *edges, high + 1])]
    return [text(a) if a >= b else f"{text(a)}{dash}{text(b)}" for a, b in spans]
