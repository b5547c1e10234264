"""Measures and tests of marginal homogeneity in a square table with ordered levels."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np

from svgct.data import Table
from svgct.data.table.missing import without_shown_missing
from svgct.errors import SvgctError, unknown
from svgct.formatting import amount, chi2_test, estimate, fixed, plain, unbroken
from svgct.stats.arrays import Floats, ratio
from svgct.stats.checks import require_two_way
from svgct.stats.homogeneity.gamma import (
    bootstrap_gammas,
    crossings,
    delta_se,
    gamma_of,
    gamma_slopes,
    level_gammas,
    score_limits,
)
from svgct.stats.homogeneity.margins import bowker, exact_test, expected_moves, stuart_maxwell
from svgct.stats.inference import chi2_tail
from svgct.stats.inference.basis import basis_of, is_sparse
from svgct.stats.inference.results import HypothesisTest, Method, Tested, chi2_result
from svgct.stats.report import Tidy, columns, tidy_cells
from svgct.stats.square import on_one_scale, rises, turned_to_rise

Interval: TypeAlias = Literal["delta", "bootstrap"]
PerCut: TypeAlias = tuple[float | None, ...]

# With fewer cases off the diagonal, neither interval for Γ covers often enough.
_FEW = 25


@dataclass(frozen=True, repr=False, eq=False)
class Homogeneity(Tested):
    """How far two ratings on one scale differ in their margins.

    Tuples have an item per cut between neighbouring levels, None where nothing crosses the cut.
    A purely diagonal table has no measures, and they are None.

    Attributes:
        levels: The one scale that both variables share.
        gamma: Γ, from 0 for equal margins to 1.
        se: Its standard error; by the delta method, None if some g1 is exactly ½.
        ci: Its confidence interval, by the method that `interval` names.
        g1: Of the cases that cross a cut, the share whose first variable is the lower.
        weight: The cut's share of all crossings.
        level_gamma: γ, the cut's own departure.
        phi0: Φ(0) of Tomizawa, Miyamoto and Ashihara (2003); `phi` gives other powers.
        psi: Ψ of Yamamoto, Ando and Tomizawa (2011), from −1 (the first variable is lower) to 1.
        kl_to_half: The Kullback-Leibler divergence of (g1, g2) from (½, ½).
        kl_from_half: The reverse divergence; None too where it is infinite.
        bhapkar: None where its covariance matrix is singular.
        bowker: Bowker's χ² of symmetry, which asks more than equal margins do.
        rising: The levels are known to run from low to high. If not, "lower" means earlier.
    """

    variables: tuple[str, ...]
    levels: tuple[str, ...]
    n: float
    observed: Floats
    gamma: float | None
    se: float | None
    ci: tuple[float, float] | None
    confidence: float
    interval: Interval
    g1: PerCut
    g2: PerCut
    weight: tuple[float, ...]
    level_gamma: PerCut
    phi0: float | None
    psi: float | None
    kl_to_half: PerCut
    kl_from_half: PerCut
    df: int
    stuart_maxwell: float
    stuart_maxwell_p: float | None
    bhapkar: float | None
    bhapkar_p: float | None
    bowker: float = 0.0
    bowker_df: int = 0
    bowker_p: float | None = None
    rising: bool = True

    def phi(self, power: float) -> float | None:
        """Φ(λ), the power-divergence measure, for λ > −1."""
        if not -1 < power < 1000:
            raise SvgctError(
                f"Φ is not defined for λ = {power:g}: use a power from above −1 to 999"
            )
        return _weighted(self.weight, self.g1, lambda g1: _divergence(g1, power))

    def _tidy(self) -> Tidy:
        cuts = [" | ".join(names) for names in pairwise(self.levels)]
        return tidy_cells(
            ["cut"], [cuts], g1=self.g1, g2=self.g2, weight=self.weight, gamma=self.level_gamma
        )

    def _lines(self) -> Iterator[str]:
        first, second = self.variables
        yield f"Marginal homogeneity of {first} and {second}, N = {amount(self.n)}"
        if self.gamma is None:
            yield "Every case lies on the diagonal, so the margins are equal and Γ is not defined."
            return
        error = (
            ""
            if self.se is None or self.descriptive
            else f", SE = {fixed(self.se, 3)} ({self.interval})"
        )
        yield gamma_text(self) + error
        if self.ci is None and not self.descriptive:
            yield 'Γ has no derivative where a g1 is exactly ½: use interval="bootstrap".'
        yield f"Φ(0) = {_shown(self.phi0)}, Ψ = {_shown(self.psi)}"
        if self.test and self.test.df is None:
            yield f"{self.test}; the counts are too small for those below."
        yield f"Stuart–Maxwell {chi2_test(self.stuart_maxwell, self.df, self.stuart_maxwell_p)}"
        if self.bhapkar is None:
            yield "Bhapkar's test is not defined: its covariance matrix is singular."
        else:
            yield f"Bhapkar {chi2_test(self.bhapkar, self.df, self.bhapkar_p)}"
        yield f"Bowker's test of symmetry: {chi2_test(self.bowker, self.bowker_df, self.bowker_p)}"
        if self.caveat:
            yield self.caveat
        cuts = zip(pairwise(self.levels), self.g1, self.weight, self.level_gamma, strict=True)
        rows = [[" | ".join(names), *map(_shown, numbers)] for names, *numbers in cuts]
        yield from ("", *columns([["cut", "g1", "weight", "γ"], *rows]))
        lower = "lower" if self.rising else f"nearer “{self.levels[0]}”"
        yield f"g1 is the share of a cut's crossings with {first} {lower} than {second}."


def gamma_text(stats: Homogeneity) -> str:
    """Γ with its interval, on one line."""
    text = unbroken(f"Γ = {_shown(stats.gamma)}")
    if stats.ci is None or stats.descriptive:
        return text
    low, high = map(_shown, stats.ci)
    return f"{text}, " + unbroken(f"{plain(100 * stats.confidence)}% CI {low} to {high}")


def marginal_homogeneity(
    table: Table,
    *,
    confidence: float = 0.95,
    interval: Interval = "delta",
    seed: int = 0,
    test: Method = "auto",
) -> Homogeneity:
    """Measure and test the departure from marginal homogeneity.

    Rows are matched to columns by name. The interval for Γ comes from the delta method, or with
    `interval="bootstrap"` from the percentiles of 4,000 resamples drawn from `seed`.
    """
    require_two_way(table, "homogeneity")
    table = turned_to_rise(on_one_scale(without_shown_missing(table, (0, 1)), "homogeneity"))
    counts = table.counts.astype(np.float64)
    above, below = crossings(counts)
    crossed = above + below
    shares = ratio(above, crossed)

    def per_cut(values: Floats) -> PerCut:
        return tuple(v if used else None for v, used in zip(values.tolist(), crossed, strict=True))

    g1, weight = per_cut(shares), tuple(ratio(crossed, crossed.sum()).tolist())
    gamma = float(gamma_of(counts)) if crossed.any() else None
    levels = np.eye(len(counts))
    whole, moves = basis_of(table), levels[:, :, None] - levels[:, None]
    basis, scale = whole.effective(moves)
    cases, withheld = scale * counts, basis.sampled and basis.flaw
    slopes = gamma_slopes(counts)
    own, own_scale = whole.effective(
        moves if slopes is None or not slopes[counts > 0].any() else slopes
    )
    estimable = None if own.sampled and own.flaw else gamma
    se, ci = _uncertainty(own_scale * counts, estimable, own.quantile(confidence), interval, seed)
    few = ci is not None and own_scale * (counts.sum() - counts.trace()) < _FEW
    if ci and few:
        low, high = score_limits(own_scale * counts, own.quantile(confidence))
        ci = min(ci[0], low), max(ci[1], high)
    (chi2, df), symmetry = stuart_maxwell(cases), bowker(cases)
    left = 1 - chi2 / float(cases.sum())
    bhapkar = chi2 / left if left > 1e-9 else None
    asymptotic: HypothesisTest | None = chi2_result("Stuart–Maxwell χ²", chi2, df)
    if basis.survey:
        effects = basis.survey.score_effects(moves)
        asymptotic = basis.survey.rao_scott(chi2 * effects.mean, effects, "Stuart–Maxwell")
    verdict = basis.choose(
        test,
        sparse=is_sparse(expected_moves(cases)),
        asymptotic=asymptotic,
        exact=lambda: exact_test(counts),
    )
    caveats = [own.sizing(own_scale, "Γ"), verdict["caveat"]]
    if few:
        caveats.append("Few cases move, so the interval is widened to the cuts' Wilson limits.")
    # Γ cannot fall below 0, so chance alone lifts it and its interval.
    if ci and verdict["test"] and not verdict["test"].rejects(1 - confidence):
        caveats.append("The interval is no evidence of a shift, as chance alone lifts Γ above 0.")
    verdict["caveat"] = " ".join(filter(None, caveats))
    return Homogeneity(
        variables=table.variables,
        levels=table.levels[0],
        n=basis.n,
        observed=counts,
        gamma=gamma,
        se=se,
        ci=ci,
        confidence=confidence,
        interval=interval,
        g1=g1,
        g2=per_cut(1 - shares),
        weight=weight,
        level_gamma=per_cut(level_gammas(shares)),
        phi0=_weighted(weight, g1, lambda g: _divergence(g, 0)),
        psi=_weighted(weight, g1, lambda g: 4 / math.pi * math.atan2(1 - g, g) - 1),
        kl_to_half=tuple(None if g is None else _divergence(g, 0) * math.log(2) for g in g1),
        kl_from_half=tuple(-math.log(4 * g * (1 - g)) / 2 if g and g < 1 else None for g in g1),
        df=df,
        stuart_maxwell=chi2,
        stuart_maxwell_p=asymptotic.p if asymptotic and not withheld else None,
        bhapkar=bhapkar,
        bhapkar_p=None if bhapkar is None or basis.sampled else chi2_tail(bhapkar, df),
        bowker=symmetry[0],
        bowker_df=symmetry[1],
        bowker_p=None if basis.sampled else chi2_tail(*symmetry),
        rising=rises(table),
        **verdict,
    )


def _uncertainty(
    counts: Floats, gamma: float | None, z: float, interval: Interval, seed: int
) -> tuple[float | None, tuple[float, float] | None]:
    if interval not in ("delta", "bootstrap"):
        raise unknown("interval", interval, ("delta", "bootstrap"))
    if gamma is None:
        return None, None
    if interval == "delta":
        se = delta_se(counts)
        return se, None if se is None else (max(gamma - z * se, 0.0), min(gamma + z * se, 1.0))
    gammas = bootstrap_gammas(counts, seed)
    if not gammas.size:
        raise SvgctError("the weights off the diagonal are too small to resample: pass counts")
    tail = math.erfc(z / math.sqrt(2)) / 2
    low, high = np.quantile(gammas, [tail, 1 - tail]).tolist()
    return float(gammas.std()), (low, high)


def _divergence(g1: float, power: float) -> float:
    """The power divergence of (g1, g2) from (½, ½), scaled to run from 0 to 1."""
    shares = [g for g in (g1, 1 - g1) if g]
    if power == 0:
        return sum(g * math.log2(2 * g) for g in shares)
    return sum(g * math.expm1(power * math.log(2 * g)) for g in shares) / math.expm1(
        power * math.log(2)
    )


def _weighted(weight: Sequence[float], g1: PerCut, term: Callable[[float], float]) -> float | None:
    terms = [w * term(g) for w, g in zip(weight, g1, strict=True) if g is not None]
    return sum(terms) if terms else None


def _shown(value: float | None) -> str:
    return "–" if value is None else estimate(value, 3)
