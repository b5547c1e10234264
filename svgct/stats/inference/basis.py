"""What a table's counts stand for, which decides the tests and intervals that hold."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, TypedDict

import numpy as np

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.errors import SvgctError, warn
from svgct.formatting import amount
from svgct.stats.arrays import Floats
from svgct.stats.inference.results import HypothesisTest, Method, Tested, check_method
from svgct.stats.inference.simulation import MOST_CASES

if TYPE_CHECKING:
    from svgct.stats.inference.survey import Survey

ROUGH = "Expected counts are small, so p is rough."
NO_VARIANCE = "No test or interval, as the survey's design gives no variance here."


class Verdict(TypedDict):
    """The fields of `Tested`."""

    test: HypothesisTest | None
    caveat: str
    descriptive: bool


class Basis(NamedTuple):
    """Counts of separate cases, unless there is a `survey` or a `flaw`.

    Attributes:
        n: The number of respondents.
        flaw: Why no test or interval holds.
        sampled: The table was made from respondents, so nothing that assumes counts is offered.
    """

    n: float
    total: float
    survey: "Survey | None" = None
    flaw: str = ""
    sampled: bool = False

    @property
    def plain(self) -> bool:
        return not (self.survey or self.flaw)

    def verdict(self, test: HypothesisTest | None = None, caveat: str = "") -> Verdict:
        return Verdict(test=test, caveat=self.flaw or caveat, descriptive=bool(self.flaw))

    def is_exact(self, method: Method, *, sparse: bool) -> bool:
        """Whether exact methods are to be used. Hiding the test changes no interval."""
        wanted = method == "exact" or (sparse and method != "chi2")
        return wanted and self.plain and self.n <= MOST_CASES

    def choose(
        self,
        method: Method,
        *,
        sparse: bool,
        asymptotic: HypothesisTest | None,
        exact: Callable[[], HypothesisTest],
    ) -> Verdict:
        """The test that `method` asks for. For a survey, `asymptotic` allows for the design."""
        check_method(method)
        if method is False or self.flaw:
            return self.verdict()
        if self.survey:
            if method == "exact":
                raise SvgctError("a weighted survey has no exact test: leave out test=")
            rough = asymptotic and sparse
            return self.verdict(asymptotic, ROUGH if rough else "" if asymptotic else NO_VARIANCE)
        if asymptotic is None or asymptotic.p is None:
            return self.verdict(asymptotic)
        if self.is_exact(method, sparse=sparse):
            return self.verdict(exact())
        return self.verdict(asymptotic, ROUGH * sparse)

    def effective(self, scores: Floats, confidence: float) -> "tuple[Basis, float]":
        """The factor that scales the counts to a simple sample as precise for these scores.

        With it comes this basis, or a flawed one if the design gives no variance.
        """
        if not self.survey:
            return self, 1.0
        size = self.survey.effective_size(scores, confidence)
        if size is None:
            return self._replace(survey=None, flaw=NO_VARIANCE), self.n / self.total
        return self, size / self.total

    def sizing(self, scale: float) -> str:
        """The caveat of intervals from counts that were scaled by `effective`."""
        size = amount(max(round(scale * self.total), 1))
        return f"Intervals use the effective sample size, {size}." if self.survey else ""


def verdict_of(result: Tested) -> Verdict:
    return Verdict(test=result.test, caveat=result.caveat, descriptive=result.descriptive)


def basis_of(table: Table) -> Basis:
    traits, n = traits_of(table), table.respondents
    basis, sample = Basis(n, table.total, sampled=traits.sample is not None), traits.sample
    if sample and sample.repeating:
        return basis._replace(flaw="No test or interval, as a respondent can count more than once.")
    if sample and sample.design:
        from svgct.stats.inference.survey import MOST_CELLS, Survey

        if table.counts.size > MOST_CELLS:
            flaw = "No test or interval, as the weighted table has too many cells."
            return basis._replace(flaw=flaw)
        return basis._replace(survey=Survey(sample, sample.design))
    if traits.doubtful:
        return basis._replace(flaw="No test or interval, as the counts look like survey weights.")
    if table.weighted:
        warn(
            "the table holds fractional weights, but tests and intervals assume counts of "
            "independent observations: pass counts, or a row per respondent with weight="
        )
        return basis._replace(flaw="No test or interval, as the counts are not whole numbers.")
    return basis


def is_sparse(expected: Floats) -> bool:
    """Cochran's rule: χ² needs no expected count below 1, and at most a fifth below 5."""
    used = expected[expected > 0] * (1 + 1e-9)
    return bool(used.min(initial=math.inf) < 1 or 5 * np.count_nonzero(used < 5) > used.size)
