"""Cutting numbers into bands, which are closed on the left and open at the ends."""

import math
from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, pairwise

from svgct.data.evidence import YEARS
from svgct.data.words.names import label
from svgct.data.words.numerals import readings
from svgct.data.words.scales.vocabulary import is_non_answer
from svgct.errors import SvgctError, refusal
from svgct.formatting import plain

# To choose limits, numbers are counted to this many digits; whole ones to at least 9,999.
DIGITS, EXACT_BELOW = 3, 10_000
# Keeps 0.3 from falling just short of itself when divided by 0.001.
NUDGE = 1e-9
# A round limit may miss its share of the cases by this much of a band.
_LATITUDE = 0.2


def number_in(value: object, decimal: str | None) -> float | None:
    found = readings(value)
    number = found.get(decimal or ".", next(iter(found.values()), math.nan))
    return number if math.isfinite(number) else None


def coarsening(rule: int | Sequence[float], decimal: str | None) -> Callable[[object], object]:
    """Replaces a number by one of a few that band alike, so that memory does not grow.

    A fraction stays a fraction, since that decides how the bands are named.
    """
    limits = None if isinstance(rule, int) else finite(rule)

    def coarse(value: object) -> object:
        if (number := number_in(value, decimal)) is None:
            return value
        if limits is not None:
            band = bisect_right(limits, number)
            low = limits[band - 1] if band else math.floor(limits[0]) - 1
            return low + 0.5 * (number % 1 > 0 and not any(limit % 1 for limit in limits))
        power = math.floor(math.log10(abs(number) or 1) + NUDGE) + 1 - DIGITS
        step = 10.0 ** (min(power, 0) if abs(number) < EXACT_BELOW else power)
        low = math.floor(number / step + NUDGE) * step
        return float(f"{low + min(step, 1) / 2 * (number % 1 > 0):.12g}")

    return coarse


def finite(limits: Sequence[float]) -> list[float]:
    """The ends are open anyway, so infinite limits say nothing."""
    kept = [float(limit) for limit in limits if math.isfinite(limit)]
    if not kept:
        raise refusal("bad-option", "`cut` needs a limit that is a number: give one")
    return kept


def banded(
    variable: str, totals: Mapping[object, float], rule: int | Sequence[float], decimal: str | None
) -> tuple[dict[str, str], list[str]]:
    """Each level's band, and the bands in order from the first in use to the last."""
    numbers = {}
    for value in totals:
        if (number := number_in(value, decimal)) is not None:
            numbers[value] = number
        elif not is_non_answer(text := label(value)):
            raise refusal(
                "bad-option",
                "`cut` cannot band {text!r} in {variable!r}, which is not a number: leave it "
                "out with `drop={drop}`, or give it a number with `recode=`",
                drop={variable: [text]},
                text=text,
                variable=variable,
            )
    if not numbers:
        return {}, []
    weighed = sorted((number, totals[value]) for value, number in numbers.items())
    limits = _round_limits(variable, weighed, rule) if isinstance(rule, int) else finite(rule)
    names = _names(limits, whole=not any(each % 1 for each in (*numbers.values(), *limits)))
    used = [bisect_right(limits, number) for number, _ in (weighed[0], weighed[-1])]
    bands = {label(value): names[bisect_right(limits, number)] for value, number in numbers.items()}
    return bands, names[used[0] : used[1] + 1]


def _round_limits(variable: str, weighed: Sequence[tuple[float, float]], bands: int) -> list[float]:
    """Near each quantile, the roundest number that parts the cases about there."""
    values = [value for value, _ in weighed]
    running = [0.0, *accumulate(weight for _, weight in weighed)]
    if values[0] == values[-1] or not running[-1]:
        raise SvgctError(f"the numbers in {variable!r} are too alike to band: give cut its limits")
    top = math.ceil(math.log10(max(abs(values[0]), abs(values[-1]))))
    steps = [size * 10.0**power for power in range(top, top - 9, -1) for size in (1, 0.5)]
    if not any(value % 1 for value in values):
        steps = [step for step in steps if step >= 1]

    def below(limit: float) -> float:
        return running[bisect_right(values, limit - abs(limit) * 1e-12 - 1e-300)] / running[-1]

    limits: dict[float, float] = {}
    for share in (k / bands for k in range(1, bands)):
        middle = values[min(bisect_right(running, share * running[-1]), len(values)) - 1]
        tried = [
            (abs(below(limit) - share), order, limit)
            for order, step in enumerate(steps)
            for limit in (float(f"{(middle // step + up) * step:.12g}") for up in (0, 1))
            if 0 < below(limit) < 1 and _is_counted(limit)
        ]
        # Where many cases share a value, nothing comes nearer than the nearest.
        bound = max(_LATITUDE / bands, min(tried, default=(0,))[0]) + 1e-12
        near = [(order, miss, limit) for miss, order, limit in tried if miss <= bound]
        if near:
            limits.setdefault(below(min(near)[2]), min(near)[2])
    if not limits:
        raise SvgctError(f"the numbers in {variable!r} are too alike to band: give cut its limits")
    return sorted(limits.values())


def _is_counted(limit: float) -> bool:
    """Whether `coarsening` has kept the digits that tell which side of a limit a number is on."""
    return float(f"{limit:.{DIGITS}g}") == limit or (limit % 1 == 0 and abs(limit) < EXACT_BELOW)


def _names(limits: Sequence[float], *, whole: bool) -> list[str]:
    years = whole and all(limit in YEARS for limit in limits)

    def shown(number: float) -> str:
        return plain(number).replace(",", "" if years else ",")

    def between(low: float, high: float) -> str:
        if not whole:
            return f"{shown(low)} to <{shown(high)}"
        joint = "–" if low >= 0 else " to "
        return shown(low) + (joint + shown(high - 1)) * (high - 1 > low)

    first = f"{'Before' if years else 'Under'} {shown(limits[0])}"
    last = shown(limits[-1]) + (" or later" if years else "+")
    return [first, *(between(*pair) for pair in pairwise(limits)), last]
