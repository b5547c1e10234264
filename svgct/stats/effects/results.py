"""Comparisons of two groups as results, and in words."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from svgct import formatting
from svgct.formatting import amount, fixed, percent, plain, series, unbroken
from svgct.stats.arrays import Floats
from svgct.stats.effects.random_effects import RandomEffects
from svgct.stats.inference.results import HypothesisTest, Tested
from svgct.stats.odds.results import lie_apart, quoted
from svgct.stats.report import Tidy, columns

Measure: TypeAlias = Literal["odds-ratio", "risk-ratio", "risk-difference"]

_FOOTNOTES = {
    "exact": "*Small counts: the conditional odds ratio, with its exact interval.",
    "corrected": "*A cell is zero, so 0.5 was added to all four.",
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Effect:
    """The comparison of two groups in one stratum.

    Attributes:
        stratum: Its level of each variable that gives strata.
        observed: The cases with and without the event, in the group and then in the reference.
        sizes: The respondents in the group and in the reference.
        estimate: None if it is undefined. A ratio may be 0 or infinite, and so may its limits.
        method: Behind `estimate_ci`: "wald", "exact", "corrected" (Wald with 0.5 added) or "score".
        weight: Its share of the Mantel–Haenszel weights; None if they are all 0.
        test: Of no difference between the groups.
        pooled: False for a missing level that is only shown, and no part of the common estimate.
    """

    stratum: tuple[str, ...]
    n: float
    observed: Floats
    sizes: tuple[float, float]
    estimate: float | None
    estimate_ci: tuple[float, float] | None
    method: str
    weight: float | None
    test: HypothesisTest | None
    caveat: str
    pooled: bool = True

    @property
    def footnote(self) -> str:
        """How the estimate was found, if not in the usual way."""
        return _FOOTNOTES.get(self.method, "")


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Effects(Tested):
    """One group's odds or risk of an event against another's, by stratum and overall.

    Attributes:
        variables: Those of the groups, of the outcome and of any strata.
        group: The level that is compared with `reference`.
        event: The levels of the outcome that count as the event.
        strata: Each stratum with observations. A lone 2×2 table is one stratum.
        estimate: Mantel and Haenszel's, or the conditional one if `method` is "exact".
        method: Behind `estimate_ci`, as in an `Effect`.
        homogeneity: Tests that all strata have the same ratio or difference.
        weighted: `observed` holds sums of survey weights.
        crude: The comparison of all strata's sums, which is not adjusted for them.
        random: The random-effects fit, if it was asked for. With that alone, `method` is "random",
            and `estimate`, its interval, `test` and the strata's weights are the fit's.
        subgroups: The comparison again by each of some variables, whose `homogeneity` is the test
            of interaction.
    """

    n: float
    measure: Measure
    confidence: float
    variables: tuple[str, ...]
    group: str
    reference: str
    event: tuple[str, ...]
    strata: tuple[Effect, ...]
    estimate: float | None
    estimate_ci: tuple[float, float] | None
    method: str
    homogeneity: HypothesisTest | None = None
    weighted: bool = False
    crude: Effect | None = None
    random: RandomEffects | None = None
    subgroups: tuple["Effects", ...] = ()

    @property
    def reversed(self) -> bool:
        """Whether the crude and the adjusted estimate lie on opposite sides of no effect."""
        none = 0.0 if self.measure == "risk-difference" else 1.0
        return lie_apart(self.estimate, self.crude.estimate if self.crude else None, none)

    @property
    def stratified(self) -> bool:
        """Whether a variable gives strata."""
        return len(self.variables) > 2

    def _tidy(self) -> Tidy:
        if not self.subgroups:
            return self._tidy_strata()
        parts = [self, *self.subgroups]
        rows = [(part, each) for part in parts for each in part.strata]
        names = {
            "variable": [", ".join(part.variables[2:]) or "Overall" for part, _ in rows],
            "level": [", ".join(each.stratum) or "All" for _, each in rows],
        }
        own = [part._tidy_strata().numbers for part in parts]
        numbers = {
            key: np.concatenate([np.array(x[key], float) for x in own])
            for key in own[0]
            if key != "weight"
        }
        numbers["interaction_p"] = np.array(
            [x.homogeneity and x.homogeneity.p for x, _ in rows], float
        )
        return Tidy(names, {name: list(dict.fromkeys(x)) for name, x in names.items()}, numbers)

    def _tidy_strata(self) -> Tidy:
        strata = self.strata
        names = {name: [x.stratum[i] for x in strata] for i, name in enumerate(self.variables[2:])}
        numbers: Mapping[str, list[float | None]] = {
            "n": [x.n for x in strata],
            "events": [x.observed[0, 0] for x in strata],
            "total": [x.observed[0].sum() for x in strata],
            "reference_events": [x.observed[1, 0] for x in strata],
            "reference_total": [x.observed[1].sum() for x in strata],
            "estimate": [x.estimate for x in strata],
            "low": [x.estimate_ci[0] if x.estimate_ci else None for x in strata],
            "high": [x.estimate_ci[1] if x.estimate_ci else None for x in strata],
            "weight": [x.weight for x in strata],
            "p": [x.test.p if x.test else None for x in strata],
        }
        return Tidy(names, {name: list(dict.fromkeys(own)) for name, own in names.items()}, numbers)

    def _lines(self) -> Iterable[str]:
        name, (groups, outcome) = measure_name(self.measure).capitalize(), self.variables[:2]
        event = " or ".join(f"“{level}”" for level in self.event)
        yield f"N = {amount(self.n)}"
        yield (
            f"{name} of {outcome} {event}: {groups} “{self.group}” against “{self.reference}”"
            + ", in percentage points" * (self.measure == "risk-difference")
        )
        heading = f"{name} ({plain(100 * self.confidence)}% CI)"
        rows = [["Stratum", self.group, self.reference, heading, "Weight"]]
        for each in self.strata:
            value = quote(self.measure, each.estimate, each.estimate_ci) + "*" * bool(each.footnote)
            cells = tallies(each.observed, each.sizes, weighted=self.weighted)
            weight = "" if each.weight is None else percent(each.weight, 1)
            rows.append([", ".join(each.stratum), *cells, value, weight])
        yield from columns(rows) if self.stratified else columns([x[1:-1] for x in rows], left=0)
        yield from dict.fromkeys(each.footnote for each in self.strata if each.footnote)
        if self.stratified:
            value = quote(self.measure, self.estimate, self.estimate_ci, self.confidence)
            name, strata = pooled_name(self), series(self.variables[2:])
            yield f"{name[0].upper()}{name[1:]} {value}, adjusted for {strata}"
        if self.crude and self.reversed:
            value = quote(
                self.measure, self.crude.estimate, self.crude.estimate_ci, self.confidence
            )
            yield f"Crude {measure_name(self.measure)} {value}"
        yield from self._verdict()
        if self.homogeneity:
            yield f"Homogeneity: {self.homogeneity}"
        if fit := self.random:
            value = quote(self.measure, fit.estimate, fit.estimate_ci, self.confidence)
            yield f"Random effects (REML, Knapp–Hartung): {value}; {heterogeneity(fit)}"
            if fit.prediction:
                yield f"Prediction interval: {limits_text(self.measure, fit.prediction)}"
        for part in self.subgroups:
            rows = [[part.variables[2], self.group, self.reference, heading]]
            for each in part.strata:
                cells = tallies(each.observed, each.sizes, weighted=self.weighted)
                rows.append(
                    [*each.stratum, *cells, quote(self.measure, each.estimate, each.estimate_ci)]
                )
            yield from ("", *columns(rows), f"Interaction: {part.homogeneity or 'no test'}")


def heterogeneity(fit: RandomEffects) -> str:
    digits = 3 if fit.tau2 >= 0.01 or not fit.tau2 else 5
    return f"{unbroken(f'τ² = {fixed(fit.tau2, digits)}')}, {unbroken(f'I² = {percent(fit.i2)}')}"


def limits_text(measure: Measure, limits: tuple[float, float]) -> str:
    low, high = (quote(measure, end, None) for end in limits)
    return f"{low} to {high}" if measure == "risk-difference" else f"{low}–{high}"


def measure_name(measure: Measure) -> str:
    return measure.replace("-", " ")


def pooled_name(effects: Effects) -> str:
    names = {"exact": "conditional common", "random": "random-effects"}
    method = names.get(effects.method, "Mantel–Haenszel")
    return f"{method} {measure_name(effects.measure)}"


def tallies(observed: Floats, sizes: Iterable[float], *, weighted: bool) -> list[str]:
    """Each group's events and total. Sums of weights are no cases, so they give way to a share."""
    if not weighted:
        return [f"{amount(x)}/{amount(x + y)}" for x, y in observed.tolist()]
    return [
        f"{percent(x / (x + y), 1) if x + y else '–'} ({amount(size)})"
        for (x, y), size in zip(observed.tolist(), sizes, strict=True)
    ]


def quote(
    measure: Measure,
    estimate: float | None,
    interval: tuple[float, float] | None,
    confidence: float | None = None,
) -> str:
    """An estimate with its interval. A difference is in percentage points."""
    if measure != "risk-difference" or estimate is None:
        return quoted(estimate, interval, confidence)
    largest = 100 * max(map(abs, (estimate, *(interval or ()))))
    digits = max(1, 1 - math.floor(math.log10(largest or 1)))
    value, *ends = (formatting.estimate(100 * x, digits) for x in (estimate, *(interval or ())))
    level = f"{plain(100 * confidence)}% CI " if confidence else ""
    return f"{value} " + unbroken(f"({level}{' to '.join(ends)})") if ends else value
