"""Log-linear models, fitted by iterative proportional fitting."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from svgct.data import Table
from svgct.data.table.missing import tested_cases, untested_cells
from svgct.errors import SvgctError, warn
from svgct.formatting import amount, chi2_test, fixed, series
from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference import chi2_tail
from svgct.stats.inference.basis import Basis, Verdict, basis_of, is_sparse
from svgct.stats.inference.fisher import fisher_test
from svgct.stats.inference.results import PEARSON, HypothesisTest, Method, Tested, chi2_result
from svgct.stats.loglinear.models import Model, brackets, model_in_words, specify
from svgct.stats.loglinear.rank import residual_df
from svgct.stats.loglinear.resampling import Fitted, conditional_test, residuals_of, standard_errors
from svgct.stats.loglinear.structure import Exclude, warn_of_blank_diagonal
from svgct.stats.loglinear.terms import design_matrix, fit_terms
from svgct.stats.ordinal import ModelTest, Trend, trend, trend_verdict
from svgct.stats.report import Tidy, columns, tidy_cells

_MOST_CYCLES = 2000
_TOLERANCE = 1e-12
_LISTED_RESIDUALS = 8


@dataclass(frozen=True, repr=False, eq=False)
class LoglinearFit(Tested):
    """A fitted model. Arrays are shaped as the counts, with residuals of 0 where the fit is 0.

    For a survey, `observed` and `expected` are sums of weights. `chi2` and `g2` are those of the
    table scaled to `n`, and a cell's residuals those of it scaled to `n` / its `cell_effects`.

    Attributes:
        model: The model in words.
        margins: The margins that the fit reproduces.
        residuals: Pearson residuals, (observed − expected) / √expected.
        adjusted_residuals: Pearson residuals over their standard errors; None for a model of
            thousands of parameters without a closed form.
        df: Cells with a positive fit less the parameters that they identify, so empty levels
            and empty margins do not count.
        p: The p-value of `chi2`, as `g2_p` is that of `g2`; None if `df` is 0, for a survey, and
            where respondents repeat.
        cramers_v: For a two-way table with two or more levels in use each way; otherwise None.
        excluded: The cells that were left out of the fit, where `expected` is `observed`.
        design_effect: A survey's mean design effect for this model.
        cell_effects: The design effect of each cell's residual.
        trend_m2: (N − 1)r², which tests for a linear trend between two ordered variables.
        goodman_kruskal_gamma: Concordant less discordant pairs, as a share of both. Each
            variable rises along its scale.
    """

    variables: tuple[str, ...]
    levels: tuple[tuple[str, ...], ...]
    n: float
    model: str
    margins: tuple[tuple[str, ...], ...]
    observed: NDArray[np.int64 | np.float64]
    expected: Floats
    residuals: Floats
    deviance_residuals: Floats
    adjusted_residuals: Floats | None
    chi2: float
    g2: float
    df: int
    p: float | None
    g2_p: float | None
    cramers_v: float | None
    converged: bool
    excluded: NDArray[np.bool_] | None = None
    design_effect: float | None = None
    trend_m2: float | None = None
    trend_p: float | None = None
    goodman_kruskal_gamma: float | None = None
    goodman_kruskal_se: float | None = None
    cell_effects: Floats | None = None

    def _tidy(self) -> Tidy:
        adjusted = self.adjusted_residuals
        return tidy_cells(
            self.variables,
            self.levels,
            observed=self.observed,
            expected=self.expected,
            residual=self.residuals,
            deviance_residual=self.deviance_residuals,
            adjusted_residual=np.full(self.expected.size, np.nan) if adjusted is None else adjusted,
        )

    def _lines(self) -> Iterator[str]:
        shape = " × ".join(str(len(levels)) for levels in self.levels)
        yield f"{' × '.join(self.variables)} ({shape}), N = {amount(self.n)}"
        yield f"Model: {self.model}, {brackets(self.margins)}".removesuffix(", ")
        if self.test and self.test.name != PEARSON:
            yield str(self.test)
        if self.design_effect:
            yield f"Mean design effect {fixed(self.design_effect)}"
        yield f"Pearson {chi2_test(self.chi2, self.df, self.p)}"
        yield f"Likelihood ratio {chi2_test(self.g2, self.df, self.g2_p, 'G²')}"
        if self.cramers_v is not None:
            yield f"Cramér's V = {fixed(self.cramers_v, 3)}"
        if self.trend_m2 is not None:
            yield f"Linear trend {chi2_test(self.trend_m2, 1, self.trend_p, 'M²')}"
        if self.goodman_kruskal_gamma is not None:
            se = self.goodman_kruskal_se
            error = "" if se is None else f", SE = {fixed(se, 3)}"
            yield f"Goodman and Kruskal's γ = {fixed(self.goodman_kruskal_gamma, 3)}{error}"
        yield from self._caveats()
        order = np.argsort(-np.abs(self.residuals).round(9), axis=None, kind="stable")
        rows = [[*self.variables, "observed", "expected", "residual"]]
        for cell in zip(
            *np.unravel_index(order[:_LISTED_RESIDUALS], self.expected.shape), strict=True
        ):
            names = [levels[index] for levels, index in zip(self.levels, cell, strict=True)]
            numbers = fixed(self.expected[cell]), fixed(self.residuals[cell], signed=True)
            rows.append([*names, amount(self.observed[cell]), *numbers])
        if self.df:
            yield from ("", "Largest Pearson residuals:", *columns(rows, left=len(self.variables)))

    def _caveats(self) -> Iterator[str]:
        kept = self.expected.ravel() if self.excluded is None else self.expected[~self.excluded]
        used = kept[kept > 0]
        if self.excluded is not None:
            yield f"Excluded cells ({self.excluded.sum():,}) are left out of the fit and of df."
        if empty := kept.size - used.size:
            yield f"Cells in empty margins ({empty:,}) are left out of the statistics and of df."
        if not self.df:
            yield "The model is saturated: it reproduces the table, and there is nothing to test."
        elif self.p is not None and is_sparse(used):
            yield (
                f"{(used < 5).sum():,} of {used.size:,} expected counts are below 5 "
                f"(least {amount(used.min())}), so the p-values from χ² are rough."
            )
        if not self.converged:
            yield "The fit did not converge."
        if self.descriptive or (self.caveat and self.p is None):
            yield self.caveat or "The counts are not those of separate cases."


def fit_loglinear(
    table: Table,
    model: Model | None = None,
    *,
    given: Sequence[str] = (),
    exclude: Exclude | None = None,
    test: ModelTest = "auto",
) -> LoglinearFit:
    """Fit a log-linear model, by default of independence within each group of `given`.

    `model` is "mutual" (all variables independent), "joint" (the last independent of the rest),
    "conditional" (the others independent given the last, or those of `given`), "pairwise" (no
    three-way association), or the margins to fit: `[["Hair", "Eye"], ["Sex"]]` or
    "[Hair, Eye] [Sex]". Two variables also take "quasi-independence", "symmetry",
    "quasi-symmetry", "uniform", "row-effects" and "column-effects".
    `exclude` is "diagonal" or a list of cells to leave out.
    """
    given = [given] if isinstance(given, str) else given
    if not table.total:
        raise SvgctError("the table holds no observations: there is nothing to fit")
    whole, table = table, tested_cases(table)
    spec, basis = specify(table, model, given, exclude), basis_of(table)
    left_out = spec.excluded | untested_cells(table)
    kept = (~left_out).astype(np.float64)
    counts = table.counts * kept
    expected, converged = fit_terms(
        counts, spec.terms, kept, tolerance=_TOLERANCE * counts.sum(), cycles=_MOST_CYCLES
    )
    fitted = Fitted(spec, counts, expected)
    names = tuple(tuple(table.variables[axis] for axis in margin) for margin in spec.margins)
    strata = [table.variables[axis] for axis in spec.given]
    words = spec.name and spec.name + f" given {series(strata)}" * bool(strata)
    if not converged:
        warn(
            "no-convergence",
            "the fit of {value} did not converge, as happens when zero cells leave no finite "
            "estimate: treat its tests as rough, or merge levels or drop a term",
            value=words or brackets(names),
        )
    if spec.hierarchical and len(spec.margins) > 1 and exclude is None:
        warn_of_blank_diagonal(table, [a for a in range(counts.ndim) if a not in spec.given])
    if spec.excluded.any() and not words:
        words = "quasi-independence" if set(map(len, names)) == {1} and len(names) > 1 else ""
    pearson, deviance = residuals_of(counts, expected), residuals_of(counts, expected, "deviance")
    to_n = basis.n / basis.total if basis.survey and basis.total else 1.0
    chi2, g2 = to_n * float((pearson**2).sum()), to_n * float((deviance**2).sum())
    df = residual_df(expected > 0, spec)
    verdict, effect = _tested(fitted, basis, chi2, df, False if test == "trend" else test)
    if test == "trend":
        verdict = trend_verdict(whole, basis, independence=spec.two_way_independence)
    effects = None
    if basis.survey and effect:
        design = design_matrix(spec.terms, expected > 0)
        effects = basis.survey.residual_effects(design, expected, effect)
    scale, errors = np.sqrt(to_n / (1 if effects is None else effects)), standard_errors(fitted)
    return LoglinearFit(
        variables=table.variables,
        levels=table.levels,
        n=whole.respondents,
        model=words or model_in_words(table.variables, names),
        margins=names,
        observed=whole.counts,
        expected=np.where(left_out, whole.counts, expected),
        residuals=scale * pearson,
        deviance_residuals=scale * deviance,
        adjusted_residuals=None if errors is None else ratio(scale * pearson, errors),
        chi2=chi2,
        g2=g2,
        df=df,
        p=None if basis.sampled else chi2_tail(chi2, df),
        g2_p=None if basis.sampled else chi2_tail(g2, df),
        cramers_v=cramers_v(counts) if counts.ndim == 2 and not spec.excluded.any() else None,
        converged=converged,
        excluded=spec.excluded if spec.excluded.any() else None,
        design_effect=effect,
        cell_effects=effects,
        **(Trend() if spec.excluded.any() else trend(table, basis))._asdict(),
        **verdict,
    )


def _tested(
    fitted: Fitted, basis: Basis, chi2: float, df: int, method: Method
) -> tuple[Verdict, float | None]:
    """The test, and a survey's mean design effect."""
    spec, counts, expected = fitted
    asymptotic: HypothesisTest | None = chi2_result(PEARSON, chi2, df)
    effect = None
    if basis.survey and df:
        design = design_matrix(spec.terms, expected > 0)
        effects = basis.survey.model_effects(
            design, expected, as_svychisq=spec.two_way_independence
        )
        asymptotic = basis.survey.rao_scott(chi2, effects)
        effect = effects.mean if asymptotic else None
    verdict = basis.choose(
        method,
        sparse=is_sparse(expected * ratio(basis.n, basis.total)),
        asymptotic=asymptotic,
        exact=lambda: (
            fisher_test(counts) if spec.two_way_independence else conditional_test(fitted, chi2)
        ),
    )
    return verdict, effect


def cramers_v(counts: Floats) -> float | None:
    rows, columns = counts.sum(1), counts.sum(0)
    smaller = min(np.count_nonzero(rows), np.count_nonzero(columns))
    phi2 = ratio(counts**2, np.outer(rows, columns)).sum() - 1
    return math.sqrt(max(phi2, 0) / (smaller - 1)) if smaller > 1 else None
