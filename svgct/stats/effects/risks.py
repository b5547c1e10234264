"""Ratios and differences of two groups' risks.

Each of a, b, c and d holds one cell of all the tables: the first group's cases with and without
the event, then the second's. Both groups have cases in every table.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference.canonical import least_form
from svgct.stats.inference.results import HypothesisTest, chi2_result
from svgct.stats.inference.simulation import simulated_p
from svgct.stats.odds.pooled import limits, woolf

# No table of counts has a log risk ratio, or a limit for it, beyond this.
_REACH = 60.0
_HALVINGS = 60
_TINY = 1e-300
_SCORE = "Score χ²"


@dataclass(frozen=True, eq=False)
class Risks:
    """Tables along the last axis, compared by ratio if `relative` and else by difference."""

    a: Floats
    b: Floats
    c: Floats
    d: Floats
    relative: bool

    def weights(self) -> Floats:
        """Each table's part in the Mantel–Haenszel estimate."""
        n1, n2 = self.a + self.b, self.c + self.d
        return n1 * (self.c if self.relative else n2) / (n1 + n2)

    def estimate(self) -> float | None:
        """Mantel and Haenszel's, which for one table is its own. A ratio needs an event."""
        over, under = float(self._sums()), float(self.weights().sum())
        return over / under if under else math.inf if over else None

    def wald_interval(self, z: float) -> tuple[float, float] | None:
        """From Greenland and Robins's variance of the log ratio, or Sato's of the difference."""
        a, c, n1, n2 = self.a, self.c, self.a + self.b, self.c + self.d
        n, common, under = n1 + n2, self.estimate(), float(self.weights().sum())
        if common is None or (self.relative and common in (0, math.inf)):
            return None
        if self.relative:
            variance = ((a * self.d * n1 + c * self.b * n2) / n**2).sum() / common / under**2
            return limits(common, z * math.sqrt(variance)) if variance else None
        p = (n1**2 * c - n2**2 * a + n1 * n2 * (n2 - n1) / 2) / n**2
        q = (a * self.d + c * self.b) / (2 * n)
        margin = z * math.sqrt(max(common * p.sum() + q.sum(), 0)) / under
        return (common - margin, common + margin) if 0 < margin < 1 - abs(common) else None

    def score_limits(self, z: float | Floats, *, pooled: bool) -> Floats:
        """Miettinen and Nurminen's lower and upper limits, of each table or of all together."""
        n1, n2 = self.a + self.b, self.c + self.d
        weights, sides = n1 * n2 / (n1 + n2), np.array([[1], [-1]]) * z

        def summed(values: Floats) -> Floats:
            return np.asarray(values.sum(-1, keepdims=True)) if pooled else values

        def lies_above(at: Floats) -> Floats:
            excess, variance = self._score(np.exp(at) if self.relative else at)
            # If all cases have one outcome, the estimate has no variance, yet is within the limits.
            error = np.sqrt(summed(weights**2 * variance)) + _TINY
            return np.asarray(summed(weights * excess) - sides * error)

        found = _roots(lies_above, _REACH if self.relative else 1.0, (2, len(summed(n1))))
        if self.relative:
            return np.where([summed(self.a), summed(self.c)], np.exp(found), [[0.0], [math.inf]])
        inside = [summed(self.a + self.d), summed(self.b + self.c)]
        return np.where(inside, found, [[-1], [1]])

    def influence(self) -> Floats:
        """How each cell moves the estimate, but for a factor; rows are a, b, c and d."""
        common = self.estimate()
        if self.relative and common in (None, 0, math.inf):
            return Risks(self.a, self.b, self.c, self.d, relative=False).influence()
        n1, n2, value = self.a + self.b, self.c + self.d, common or 0.0
        p1, p2, share = self.a / n1, self.c / n2, n1 / (n1 + n2)
        factor, shift = (value, 0.0) if self.relative else (1.0, value)
        excess = p1 - factor * p2 - shift
        first = (1 - share) * (np.array([1 - p1, -p1]) + excess * (1 - share))
        second = share * (factor * np.array([p2 - 1, p2]) + excess * share)
        return np.concatenate([first, second])

    def estimates(self) -> tuple[Floats, Floats]:
        """Each table's difference or log ratio, and its derivatives by a, b, c and d."""
        n1, n2 = self.a + self.b, self.c + self.d
        p1, p2 = self.a / n1, self.c / n2
        first, second = np.array([1 - p1, -p1]) / n1, np.array([p2 - 1, p2]) / n2
        if self.relative:
            return np.log(p1 / p2), np.concatenate([first / p1, second / p2])
        return p1 - p2, np.concatenate([first, second])

    def cochran_test(self) -> HypothesisTest:
        """Of equal estimates, each weighted by its precision. No cell may be zero."""
        values, slopes = self.estimates()
        variances = (slopes**2 * [self.a, self.b, self.c, self.d]).sum(0)
        spread = woolf(values.tolist(), np.sqrt(variances).tolist())
        return chi2_result("Cochran's Q", spread, len(values) - 1)

    def score_test(self, *, simulate: bool) -> HypothesisTest | None:
        """Of equal estimates, which holds with zeros. Random tables keep the groups' sizes."""
        common = self.estimate()
        if common is None or (self.relative and common in (0, math.inf)):
            return None
        observed = float(self._spread())
        if not simulate:
            return chi2_result(_SCORE, observed, len(self.a) - 1)
        tables = np.stack([self.a, self.b, self.c, self.d], 1).reshape(-1, 2, 2)
        forms = [tables, tables[:, ::-1]]
        forms += [] if self.relative else [form[..., ::-1] for form in forms]
        a, b, c, d = least_form(forms).reshape(-1, 4).T
        fixed, n1, n2 = Risks(a, b, c, d, self.relative), a + b, c + d
        fitted = fixed._fitted(np.array(fixed.estimate()))

        def draw(rng: "np.random.Generator", size: int) -> Floats:
            a, c = (
                rng.binomial(n.astype(np.int64), p, (size, len(n))).astype(np.float64)
                for n, p in zip((n1, n2), fitted, strict=True)
            )
            return Risks(a, n1 - a, c, n2 - c, self.relative)._spread()

        return HypothesisTest(_SCORE, observed, None, *simulated_p(draw, observed, 4 * len(n1)))

    def _sums(self) -> Floats:
        """The numerator of the Mantel–Haenszel estimate."""
        a, b, c, d = self.a, self.b, self.c, self.d
        over = a * (c + d) if self.relative else a * d - b * c
        return np.asarray((over / (a + b + c + d)).sum(-1))

    def _spread(self) -> Floats:
        """The tables' squared scores about their Mantel–Haenszel estimate."""
        common = ratio(self._sums(), self.weights().sum(-1))
        excess, variance = self._score(common[..., None])
        spread = ratio(excess**2, np.where(variance > 1e-30, variance, 0)).sum(-1)
        return np.where(common > 0, spread, 0) if self.relative else np.asarray(spread)

    def _score(self, value: Floats) -> tuple[Floats, Floats]:
        """How far each table lies above a ratio or difference, and the variance of that."""
        n1, n2, (p1, p2) = self.a + self.b, self.c + self.d, self._fitted(value)
        factor, shift = (value, 0.0) if self.relative else (np.ones(1), value)
        variance = p1 * (1 - p1) / n1 + factor**2 * p2 * (1 - p2) / n2
        # An effective sample size may be below 2.
        unbiased = (n1 + n2) / np.maximum(n1 + n2 - 1, (n1 + n2) / 2)
        return self.a / n1 - factor * self.c / n2 - shift, unbiased * variance

    def _fitted(self, value: Floats) -> tuple[Floats, Floats]:
        """The most likely risks that have this ratio or difference."""
        a, b, c, d = self.a, self.b, self.c, self.d
        if self.relative:
            first, second = (a + b + c) * value, a + c + d
            root = np.sqrt((first - second) ** 2 + 4 * value * b * d)
            p2 = 2 * (a + c) / (first + second + root)
            return np.minimum(value * p2, 1), np.minimum(p2, 1)
        # The rarer outcome's risks keep their digits.
        rare = a + c <= b + d
        x1, x2, signed = np.where(rare, a, b), np.where(rare, c, d), np.where(rare, value, -value)
        p2 = _second_risk(x1, a + b, x2, c + d, signed)
        p2 = np.where(rare, p2, 1 - p2)
        return (p2 + value).clip(0, 1), p2.clip(0, 1)


def _second_risk(x1: Floats, n1: Floats, x2: Floats, n2: Floats, difference: Floats) -> Floats:
    """The middle root of Miettinen and Nurminen's cubic.

    With rare events it lies close to the lowest, so the highest is found first and divided out.
    """
    n = n1 + n2
    square = ((n1 + 2 * n2) * difference - n - x1 - x2) / n
    linear = ((n2 * difference - n - 2 * x2) * difference + x1 + x2) / n
    constant = x2 * difference * (1 - difference) / n
    radius = np.sqrt(np.maximum(square**2 / 9 - linear / 3, 0))
    cosine = ratio(square * linear / 6 - square**3 / 27 - constant / 2, radius**3)
    highest = 2 * radius * np.cos(np.arccos(cosine.clip(-1, 1)) / 3) - square / 3
    product = ratio(-constant, highest)
    half = ratio(linear - product, 2 * highest)
    middle = half + np.sqrt(np.maximum(half**2 - product, 0))
    return np.asarray(middle.clip(np.maximum(-difference, 0), np.minimum(1 - difference, 1)))


def _roots(falling: Callable[[Floats], Floats], reach: float, shape: tuple[int, int]) -> Floats:
    """Where each of an array of functions passes 0, by bisection."""
    at = np.zeros(shape)
    for _ in range(_HALVINGS):
        reach /= 2
        at += np.where(falling(at) > 0, reach, -reach)
    return at
