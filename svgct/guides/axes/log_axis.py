"""Round ends and ticks for a logarithmic axis."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from svgct.formatting import plain
from svgct.guides.axes.ticks import Tick, round_step, round_ticks
from svgct.guides.tiers import APART
from svgct.text import Font

# Over a smaller ratio than this, an axis is nearly linear and takes even steps.
_NARROW = 3.0
_LEAST_STEP = 4.0
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def log_ends(low: float, high: float) -> tuple[float, float]:
    """The nearest round values that take in `low` and `high`."""
    if high / low < _NARROW:
        step = min(round_step((high - low) / 8), round_step(low / 5))
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        return float(f"{first * step:.12g}"), float(f"{last * step:.12g}")
    values = _ladder(low / 10, high * 10, (1, 1.5, 2, 3, 4, 5, 6, 8))
    return (
        max(x for x in values if x <= low * (1 + 1e-9)),
        min(x for x in values if x >= high * (1 - 1e-9)),
    )


def log_ticks(low: float, high: float, length: float, font: Font) -> list[Tick]:
    """The finest round values whose labels are clearly apart, and bare ticks between them."""

    def place(value: float) -> float:
        return length * math.log(value / low) / math.log(high / low)

    def clear(values: Sequence[float]) -> bool:
        return all(
            place(b) - place(a)
            >= (font.width(_text(a)) + font.width(_text(b))) / 2 + APART * font.leading
            for a, b in pairwise(values)
        )

    ladders = list(_ladders(low, high))
    named = next(filter(clear, ladders), ladders[-1])
    # An end that has room is worth a label, as it tells how far the axis goes.
    for end in (low, high):
        if end == float(f"{end:.2g}") and clear(wider := sorted([*named, end])):
            named = wider
    finer = (x for x in ladders if all(place(b) - place(a) > _LEAST_STEP for a, b in pairwise(x)))
    bare = [x for x in next(finer, []) if all(abs(place(x) - place(y)) > 2 for y in named)]
    return [Tick(place(x), _text(x)) for x in named] + [Tick(place(x), "") for x in bare]


def _ladders(low: float, high: float) -> Iterator[list[float]]:
    """From fine to coarse. Each has 1, if the axis does."""
    if high / low < _NARROW * 1.5:
        for most in (8, 5, 3, 2):
            yield [x for x in round_ticks(low, high, most) if x > 0]
    yield _ladder(low, high, (1, 2, 5))
    powers = _ladder(low, high, (1,))
    for stride in (1, 2, 3, 4, 6, 10, 20):
        yield [x for x in powers if round(math.log10(x)) % stride == 0]


def _ladder(low: float, high: float, steps: Sequence[float]) -> list[float]:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    values = (float(f"{step}e{power}") for power in powers for step in steps)
    return [x for x in values if low * (1 - 1e-9) <= x <= high * (1 + 1e-9)]


def _text(value: float) -> str:
    if 1e-4 <= value < 1e5:
        return plain(value)
    step, power = f"{value:.1e}".split("e")
    factor = "" if step == "1.0" else f"{plain(float(step))}×"
    return f"{factor}10{str(int(power)).translate(_SUPERSCRIPTS)}"
