"""What a table's counts stand for, which decides the tests and intervals that hold."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, TypedDict

import numpy as np

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.data.words.names import MISSING
from svgct.errors import SvgctError, refusal, warn
from svgct.formatting import amount
from svgct.notices import Notice
from svgct.stats.arrays import Floats
from svgct.stats.inference import chi2_tail, normal_quantile
from svgct.stats.inference.results import HypothesisTest, Method, Tested, check_method
from svgct.stats.inference.simulation import MOST_CASES

if TYPE_CHECKING:
    from svgct.stats.inference.survey import Survey

ROUGH = "Expected counts are small, so p is rough."
NO_VARIANCE = "No test or interval, as the survey's design gives no variance here."
TOO_LARGE = "No test, as counts are too small for χ² and the table too large for an exact test."
NO_EXACT_TEST = Notice("too-large", 'the table is too large for an exact test: use `test="chi2"`')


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
        missing: What a test does with a missing level.
    """

    n: float
    total: float
    survey: "Survey | None" = None
    flaw: str = ""
    sampled: bool = False
    missing: str = ""

    @property
    def plain(self) -> bool:
        return not (self.survey or self.flaw)

    def verdict(self, test: HypothesisTest | None = None, caveat: str = "") -> Verdict:
        if test and test.p is not None:
            caveat = f"{caveat} {self.missing}".strip()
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
        exact: Callable[[], HypothesisTest | None],
    ) -> Verdict:
        """The test that `method` asks for.

        For a survey, `asymptotic` allows for the design. `exact` gives None if it is too much work.
        """
        check_method(method)
        if method is False or self.flaw:
            return self.verdict()
        if self.survey:
            if method == "exact":
                raise refusal(
                    "bad-option", "a weighted survey has no exact test: leave out `test=`"
                )
            rough = asymptotic and sparse
            return self.verdict(asymptotic, ROUGH if rough else "" if asymptotic else NO_VARIANCE)
        if asymptotic is None or asymptotic.p is None:
            return self.verdict(asymptotic)
        if not self.is_exact(method, sparse=sparse):
            return self.verdict(asymptotic, ROUGH if sparse else "")
        if test := exact():
            return self.verdict(test)
        if method == "exact":
            raise SvgctError(NO_EXACT_TEST)
        return self.verdict(caveat=TOO_LARGE)

    def effective(self, scores: Floats) -> "tuple[Basis, float]":
        """The factor that scales the counts to a simple sample as precise for these scores.

        With it comes this basis, or a flawed one if the design gives no variance.
        """
        if not self.survey:
            return self, 1.0
        size = self.survey.effective_size(scores)
        if size is None:
            return self._replace(survey=None, flaw=NO_VARIANCE), self.n / self.total
        return self, size / self.total

    def quantile(self, confidence: float) -> float:
        """How many standard errors a two-sided interval reaches."""
        z = normal_quantile(confidence)
        return self.survey.quantile(confidence) if self.survey else z

    def tail(self, squared: float) -> float | None:
        """The two-sided p of an estimate that lies this far from 0, in squared standard errors."""
        return self.survey.tail(squared) if self.survey else chi2_tail(squared, 1)

    def sizing(self, scale: float, statistic: str) -> str:
        """The caveat of an interval from counts that were scaled by `effective`."""
        size = amount(max(round(scale * self.total), 1))
        return f"The effective sample size for {statistic} is {size}." if self.survey else ""


def verdict_of(result: Tested) -> Verdict:
    return Verdict(test=result.test, caveat=result.caveat, descriptive=result.descriptive)


def basis_of(table: Table) -> Basis:
    traits, n = traits_of(table), table.respondents
    sample = traits.sample
    basis = Basis(n, table.total, sampled=sample is not None, missing=_missing_note(table))
    if sample and sample.repeating:
        return basis._replace(flaw="No test or interval, as a respondent can count more than once.")
    if sample and sample.design:
        from svgct.stats.inference.survey import MOST_CELLS, Survey

        if table.counts.size > MOST_CELLS:
            flaw = "No test or interval, as the weighted table has too many cells."
            return basis._replace(flaw=flaw)
        return basis._replace(survey=Survey(sample, sample.design, table.counts.shape))
    if traits.doubtful:
        return basis._replace(flaw="No test or interval, as the counts look like survey weights.")
    if table.weighted:
        warn(
            "fractional-counts",
            "the table holds fractional weights, but tests and intervals assume counts of "
            "independent observations: pass counts, or a row per respondent with `weight=`",
        )
        return basis._replace(flaw="No test or interval, as the counts are not whole numbers.")
    return basis


def set_aside(table: Table) -> str:
    """The cases that `complete_cases` took out of a table, in words."""
    cases = traits_of(table).set_aside
    return f"{amount(cases)} {'case' if cases == 1 else 'cases'} with a missing value"


def _missing_note(table: Table) -> str:
    if traits_of(table).set_aside:
        return f"The test leaves out {set_aside(table)}."
    gaps = [name for name in table.variables if MISSING in table.levels_of(name)]
    if any(table.margin(name).select({name: MISSING}).total for name in gaps):
        return f"“{MISSING}” is tested as a level."
    return ""


def is_sparse(expected: Floats) -> bool:
    """Cochran's rule: χ² needs no expected count below 1, and at most a fifth below 5."""
    used = expected[expected > 0] * (1 + 1e-9)
    return bool(used.min(initial=math.inf) < 1 or 5 * np.count_nonzero(used < 5) > used.size)
