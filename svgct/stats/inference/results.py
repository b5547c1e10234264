"""A test's result, and what every result says of its own validity."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from svgct.errors import unknown
from svgct.formatting import amount, fixed, p_value, statistic, unbroken
from svgct.stats.inference import chi2_tail
from svgct.stats.report import Report

Method: TypeAlias = Literal["auto", "chi2", "exact"] | bool

PEARSON = "Pearson χ²"


@dataclass(frozen=True)
class HypothesisTest:
    """A test, which prints as on a figure.

    Attributes:
        statistic: None for an exact test, which goes by the table's own probability.
        df: A pair for an F test, and None where `p` needs no degrees of freedom.
        p: None if there is nothing to test.
        simulations: The number of random tables behind `p`, which is at least 1 / (that + 1).
    """

    name: str
    statistic: float | None
    df: int | tuple[float, float] | None
    p: float | None
    simulations: int = 0

    def rejects(self, level: float = 0.05) -> bool:
        """Whether there is a p-value below `level`."""
        return self.p is not None and self.p < level

    def __str__(self) -> str:
        """It wraps only in its name and at its commas."""
        value = "" if self.statistic is None else unbroken(f" = {statistic(self.statistic)}")
        parts = []
        if isinstance(self.df, tuple):
            parts.append("df = " + " and ".join(map(_degrees, self.df)))
        elif self.df is not None:
            parts.append(f"df = {amount(self.df)}")
        if self.p is not None:
            least = self.p >= 0.001 and self.p * (self.simulations + 1) < 1.5 and self.simulations
            parts.append(p_value(self.p).replace("=", "≤" if least else "="))
        draws = (
            " " + unbroken(f"({amount(self.simulations)} simulations)") if self.simulations else ""
        )
        return ", ".join([self.name + value, *map(unbroken, parts)]) + draws


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Tested(Report):
    """What all of svgct's own results have.

    Attributes:
        test: The test that a figure prints; None if it prints none.
        caveat: What a reader must know of the test and intervals, or why there are none.
        descriptive: The counts are not those of separate cases, so no test or interval holds.
    """

    test: HypothesisTest | None = None
    caveat: str = ""
    descriptive: bool = False

    def _verdict(self) -> Iterator[str]:
        if self.test:
            yield str(self.test)
        if self.caveat:
            yield self.caveat


def chi2_result(name: str, value: float, df: int) -> HypothesisTest:
    return HypothesisTest(name, value, df, chi2_tail(value, df))


def check_method(method: object) -> None:
    if not isinstance(method, bool) and method not in ("auto", "chi2", "exact"):
        raise unknown("test", method, ("auto", "chi2", "exact"))


def _degrees(value: float) -> str:
    whole = abs(value - round(value)) < 1e-6 or value >= 100
    return fixed(value, 0 if whole else 1 if value >= 10 else 2)
