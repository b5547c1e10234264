"""Each answer's share in each group, with its interval."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from svgct.data import Table
from svgct.data.table import regrouped, traits_of
from svgct.data.table.bases import totals_over
from svgct.data.words.names import MISSING, find
from svgct.errors import quiet, refusal
from svgct.formatting import amount, percent, plain
from svgct.stats.arrays import Floats
from svgct.stats.effects.contrast import as_levels
from svgct.stats.inference import normal_quantile
from svgct.stats.inference.basis import Basis, Verdict, basis_of, verdict_of
from svgct.stats.inference.domains import korn_graubard_limits
from svgct.stats.inference.results import Tested
from svgct.stats.inference.shares import wilson_limits
from svgct.stats.loglinear import fit_loglinear
from svgct.stats.ordinal import ModelTest, has_trend
from svgct.stats.report import Tidy, columns, tidy_cells


@dataclass(frozen=True, repr=False, eq=False)
class Proportions(Tested):
    """Arrays have an axis for each variable. The last is that of the answers.

    `test` is that of equal shares in all groups, or of a trend along ordered ones.

    Attributes:
        levels: With an `event`, the last variable has one level, which stands for all of it.
        observed: The respondents with each answer, without weights.
        bases: The respondents of each answer's group, without weights.
        shares: NaN in a group without respondents, as are `low` and `high` without an interval.
        interval: "Wilson", "Korn–Graubard" for a survey's design, or "" if none holds.
    """

    variables: tuple[str, ...]
    levels: tuple[tuple[str, ...], ...]
    event: tuple[str, ...]
    n: float
    confidence: float
    interval: str
    observed: Floats
    bases: Floats
    shares: Floats
    low: Floats
    high: Floats

    def _tidy(self) -> Tidy:
        numbers = {"count": self.observed, "n": self.bases, "share": self.shares}
        return tidy_cells(self.variables, self.levels, **numbers, low=self.low, high=self.high)

    def _lines(self) -> Iterator[str]:
        yield f"{' by '.join(reversed(self.variables))}, N = {amount(self.n)}"
        yield from self._verdict()
        limits = f"{plain(100 * self.confidence)}% CI ({self.interval})" if self.interval else ""
        rows = [[*self.variables, "count", "n", "share", limits]]
        for cell, at in zip(product(*self.levels), np.ndindex(self.shares.shape), strict=True):
            share, low, high = (x.item(at) for x in (self.shares, self.low, self.high))
            interval = "" if np.isnan(low) else f"{percent(low, 1)} to {percent(high, 1)}"
            numbers = amount(self.observed.item(at)), amount(self.bases.item(at))
            rows.append([*cell, *numbers, "–" if np.isnan(share) else percent(share, 1), interval])
        yield from ("", *columns(rows, left=len(self.variables)))


def group_shares(
    table: Table,
    *,
    event: str | Sequence[str] | None = None,
    confidence: float = 0.95,
    test: ModelTest = "auto",
) -> Proportions:
    """The shares of the last variable's levels, or of an `event` among them, in each group."""
    *groups, variable = table.variables
    answers, z = table.levels[-1], normal_quantile(confidence)
    events = sorted({find("level in event", level, answers) for level in as_levels(event)})
    sample = traits_of(table).sample
    repeating = sample.repeating if sample else frozenset()
    if variable in repeating and len(events) > 1:
        raise refusal(
            "bad-option",
            "a respondent can give several answers to {variable!r}, so their shares do not add "
            "up: name one in `event=`, or merge them with `recode=`",
            variable=variable,
        )
    sets = [events] if events else [[index] for index in range(len(answers))]
    # Within one group, a respondent gives an answer at most once, so its interval holds.
    basis = Basis(table.respondents, table.total) if repeating else basis_of(table)
    valid = bool(sample and sample.design) or not (basis.flaw or table.weighted)
    keys = product(*table.levels[:-1])
    parts = [table.select(dict(zip(groups, key, strict=True))) if key else table for key in keys]
    found = np.array([[_share(part, own, confidence, z, valid) for own in sets] for part in parts])
    observed, bases, shares, low, high = found.transpose(2, 0, 1).reshape(
        5, *table.counts.shape[:-1], len(sets)
    )
    method = "Korn–Graubard" if sample and sample.design else "Wilson"
    chosen = tuple(answers[index] for index in events)
    verdict = basis.verdict() if repeating or basis.flaw else _tested(table, events, test)
    if valid and basis.flaw:
        verdict = Verdict(test=None, caveat="", descriptive=False)
    return Proportions(
        variables=table.variables,
        levels=(*table.levels[:-1], (" or ".join(chosen),) if events else answers),
        event=chosen,
        n=table.respondents,
        confidence=confidence,
        interval="" if np.isnan(low).all() else method,
        observed=observed,
        bases=bases,
        shares=shares,
        low=low,
        high=high,
        **verdict,
    )


def _share(
    part: Table, answers: list[int], confidence: float, z: float, valid: bool
) -> tuple[float, ...]:
    """One group's count, base, share and limits."""
    whole, sample = totals_over(part), traits_of(part).sample
    count, total = float(part.counts[answers].sum()), float(whole.sums.item())
    if not total:
        return 0.0, 0.0, np.nan, np.nan, np.nan
    share, limits, valid = min(count / total, 1.0), None, valid and whole.base != "answers"
    if sample and sample.design:
        cases = sample.summed("cases", part.counts.shape)
        count, total = (
            cases[answers].sum(),
            cases.sum() if whole.base == "answers" else part.respondents,
        )
        limits = korn_graubard_limits(sample, sample.design, answers, confidence) if valid else None
    elif valid:
        low, high = wilson_limits(share, total, z)
        limits = float(low), float(high)
    return count, total, share, *(limits or (np.nan, np.nan))


def _tested(table: Table, events: Sequence[int], test: ModelTest) -> Verdict:
    *groups, variable = table.variables
    if events:
        kept = [
            -1
            if level == MISSING and traits_of(table).untested_missing
            else int(index not in events)
            for index, level in enumerate(table.levels[-1])
        ]
        table = regrouped(table, len(groups), kept, ["Yes", "No"])
    filled = table.counts.reshape(-1, table.counts.shape[-1]) > 0
    if test is False or min(filled.any(0).sum(), filled.any(1).sum()) < 2:
        return Verdict(test=None, caveat="", descriptive=False)
    if len(groups) == 1 and test in ("auto", True) and has_trend(table, table.variables):
        test = "trend"
    with quiet():
        return verdict_of(
            fit_loglinear(table, [groups, [variable]] if groups[1:] else None, test=test)
        )
