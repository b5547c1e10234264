"""Exact inference on the odds ratio of 2×2 tables, given each table's margins."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from svgct.stats.arrays import Floats
from svgct.stats.inference.canonical import least_form
from svgct.stats.inference.results import HypothesisTest
from svgct.stats.inference.simulation import simulated_p

# No table of counts has a log odds ratio, or a limit for it, beyond this.
_REACH = 60.0
_TIE = 1e-7
# The offsets of all strata, of which this many take some seconds.
_MOST_OFFSETS = 1_000_000
# Up to this many products, a convolution is done directly, which keeps the smallest chances.
_DIRECT = 1_000_000


class Conditional:
    """The distribution of the sum of the tables' first cells, as an offset from the one seen."""

    def __init__(self, tables: Sequence[Floats]) -> None:
        self._tables = tables

    @property
    def feasible(self) -> bool:
        """Whether the counts are small enough for exact methods."""
        return sum(len(_offsets(*map(int, x.ravel()))) for x in self._tables) <= _MOST_OFFSETS

    @cached_property
    def _strata(self) -> list[tuple[Floats, Floats]]:
        """Large counts make these long, and seldom need them."""
        return [_stratum(*map(int, table.ravel())) for table in self._tables]

    def estimate(self) -> float:
        """The conditional maximum-likelihood estimate, which may be 0 or infinite."""
        if self._at_end(0) or self._at_end(-1):
            return 0.0 if self._at_end(0) else math.inf
        return _root(lambda log: sum(float(x @ _tilted(x, y, log)) for x, y in self._strata))

    def interval(self, confidence: float) -> tuple[float, float]:
        """The odds ratios that neither one-sided test rejects."""
        tail = (1 - confidence) / 2

        def beyond(log: float, side: int) -> float:
            offsets, chances = self._distribution(log)
            return side * (float(chances[side * offsets >= 0].sum()) - tail)

        return (
            0.0 if self._at_end(0) else _root(lambda log: beyond(log, 1)),
            math.inf if self._at_end(-1) else _root(lambda log: beyond(log, -1)),
        )

    def test(self, name: str) -> HypothesisTest:
        """Of an odds ratio of 1: the chance of a sum that is no more likely than this one."""
        offsets, chances = self._distribution(0)
        rarer = chances <= chances[offsets == 0].sum() * (1 + _TIE)
        return HypothesisTest(name, None, None, min(float(chances[rarer].sum()), 1.0))

    def homogeneity(self) -> HypothesisTest:
        """Zelen's test that the odds ratios are equal, from random tables with the same sum."""
        name = "Zelen's exact test"
        if self._at_end(0) or self._at_end(-1):
            return HypothesisTest(name, None, None, 1.0)
        tables = np.array(self._tables)
        # Only the two diagonals matter, and neither their order nor that within them.
        diagonals = np.sort(tables.reshape(-1, 4)[:, [[0, 3], [1, 2]]])
        arranged = least_form([diagonals, diagonals[:, ::-1]]).reshape(-1, 4)[:, [0, 2, 3, 1]]
        fixed = Conditional(list(arranged))
        log = math.log(fixed.estimate())
        strata = [(x, logs, _tilted(x, logs, log)) for x, logs in fixed._strata]
        # The widest stratum takes what the others leave, and accepts it by its own chance of that.
        (last, last_logs, last_chances), *others = sorted(strata, key=lambda each: each[2].max())
        stairs = [chances.cumsum() for *_, chances in others]

        def draw(rng: "np.random.Generator", size: int) -> Floats:
            kept: list[float] = []
            while len(kept) < size:
                place, surprise = np.full(size, -last[0]), np.zeros(size)
                for (x, logs, _), rising in zip(others, stairs, strict=True):
                    chosen = np.searchsorted(rising[:-1], rng.random(size), "right")
                    place, surprise = place - x[chosen], surprise - logs[chosen]
                at = place.clip(0, len(last) - 1).astype(np.intp)
                taken = (at == place) & (rng.random(size) * last_chances.max() < last_chances[at])
                kept += (surprise - last_logs[at])[taken].tolist()
            return np.array(kept[:size])

        return HypothesisTest(name, None, None, *simulated_p(draw, 0.0, 4 * len(strata)))

    def _at_end(self, end: int) -> bool:
        return not any(offsets[end] for offsets, _ in self._strata)

    def _distribution(self, log: float) -> tuple[Floats, Floats]:
        least, chances = _sum_of([(x[0], _tilted(x, logs, log)) for x, logs in self._strata])
        return np.asarray(least + np.arange(len(chances))), chances


def _sum_of(parts: Sequence[tuple[float, Floats]]) -> tuple[float, Floats]:
    """The distribution of a sum. Each is given by its least value and its chances."""
    if len(parts) == 1:
        return parts[0]
    half = len(parts) // 2
    (a, first), (b, second) = _sum_of(parts[:half]), _sum_of(parts[half:])
    if len(first) * len(second) <= _DIRECT:
        return a + b, np.convolve(first, second)
    (a, first), (b, second) = _trimmed(a, first), _trimmed(b, second)
    length = len(first) + len(second) - 1
    size = 1 << length.bit_length()
    chances = np.fft.irfft(np.fft.rfft(first, size) * np.fft.rfft(second, size))[:length]
    return _trimmed(a + b, chances.clip(0))


def _trimmed(least: float, chances: Floats) -> tuple[float, Floats]:
    """Without the tails that a Fourier transform would lose in rounding."""
    kept = np.flatnonzero(chances > 1e-15 * chances.max())
    return least + kept[0], chances[kept[0] : kept[-1] + 1]


def _offsets(a: int, b: int, c: int, d: int) -> range:
    # Offsets of dozens of standard deviations have no chance worth adding.
    reach = 200 + 15 * math.isqrt(min(a + b, c + d, a + c, b + d))
    return range(-min(a, d, reach), min(b, c, reach) + 1)


def _stratum(a: int, b: int, c: int, d: int) -> tuple[Floats, Floats]:
    """The first cell's possible offsets, and their log chances relative to that of 0."""
    offsets = _offsets(a, b, c, d)
    x = np.arange(offsets.start, offsets.stop, dtype=np.float64)
    steps = np.log((b - x[:-1]) * (c - x[:-1]) / ((a + x[1:]) * (d + x[1:])))
    logs = np.concatenate([[0], steps.cumsum()])
    return x, logs - logs[x == 0]


def _tilted(offsets: Floats, logs: Floats, log_odds_ratio: float) -> Floats:
    exponents = logs + log_odds_ratio * offsets
    chances: Floats = np.exp(exponents - exponents.max())
    return chances / float(chances.sum())


def _root(rising: Callable[[float], float]) -> float:
    """The odds ratio at whose logarithm a function passes 0."""
    low, high = -_REACH, _REACH
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return math.exp((low + high) / 2)
