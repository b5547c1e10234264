"""Several models of one table, by likelihood ratio and by information criteria."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from svgct.data import Table
from svgct.data.table.missing import tested_cases, untested_cells
from svgct.errors import SvgctError, listing, warn
from svgct.stats.arrays import Floats
from svgct.stats.inference import chi2_tail
from svgct.stats.inference.basis import basis_of, is_sparse
from svgct.stats.loglinear import LoglinearFit, fit_loglinear
from svgct.stats.loglinear.models import TWO_WAY_MODELS, Model, Specification, brackets, specify
from svgct.stats.loglinear.terms import fit_terms


class ComparedModel(NamedTuple):
    """A model's fit. The deltas test it against the model before, if one holds the other.

    Attributes:
        p: That of `g2`; None for a saturated model.
        aic: G² − 2 df.
        bic: G² − df ln N.
    """

    model: str
    g2: float
    df: int
    p: float | None
    aic: float
    bic: float
    delta_g2: float | None = None
    delta_df: int | None = None
    delta_p: float | None = None


def compare_fits(table: Table, models: Sequence[Model]) -> list[ComparedModel]:
    tested = tested_cases(table)
    basis = basis_of(tested)
    if basis.sampled or not basis.plain:
        raise SvgctError(
            "G², AIC and BIC need counts of separate cases, which weights, percentages and "
            "repeated answers are not: test each model in a mosaic instead"
        )
    fits = [fit_loglinear(table, model, test=False) for model in models]
    specs = [specify(tested, model) for model in models]
    kept = ~untested_cells(tested)
    log_n = math.log(tested.counts[kept].sum())
    rows = []
    for index, (fit, model) in enumerate(zip(fits, models, strict=True)):
        named = isinstance(model, str) and model in TWO_WAY_MODELS
        name = fit.model.capitalize() if named else brackets(fit.margins)
        aic, bic = fit.g2 - 2 * fit.df, fit.g2 - fit.df * log_n
        row = ComparedModel(name, fit.g2, fit.df, fit.g2_p, aic, bic)
        if index and (fewer := fits[index - 1].df - fit.df):
            simpler, fuller = (index - 1, index) if fewer > 0 else (index, index - 1)
            if _is_nested(specs[simpler], specs[fuller]):
                gain, df = max(fits[simpler].g2 - fits[fuller].g2, 0), abs(fewer)
                row = row._replace(delta_g2=gain, delta_df=df, delta_p=chi2_tail(gain, df))
        rows.append(row)
    if rough := [row.model for row, fit in zip(rows, fits, strict=True) if _is_rough(fit)]:
        warn(
            "sparse-table",
            "the p-values of {names} are rough, as many expected counts are small: a mosaic of "
            "each model gives an exact test",
            names=listing(rough),
        )
    return rows


def _is_rough(fit: LoglinearFit) -> bool:
    return bool(fit.df) and is_sparse(fit.expected)


def _is_nested(simpler: Specification, fuller: Specification) -> bool:
    """Whether the fuller model reproduces a random table that the simpler one holds for."""
    counts = np.random.default_rng(0).uniform(1, 2, simpler.excluded.shape)
    held = _fitted(counts, simpler)
    return bool(np.allclose(_fitted(held, fuller), held, rtol=1e-6))


def _fitted(counts: Floats, spec: Specification) -> Floats:
    kept = (~spec.excluded).astype(np.float64)
    expected, _ = fit_terms(counts * kept, spec.terms, kept, tolerance=1e-10, cycles=2000)
    return np.where(spec.excluded, counts, expected)
