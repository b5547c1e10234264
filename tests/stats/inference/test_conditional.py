"""Exact tests of models, and simulations that do not depend on a table's layout."""

import itertools
import math
from pathlib import Path

import numpy as np
import pytest

import svgct
from svgct import SvgctError, Table
from svgct.stats import compare_groups, fit_loglinear, marginal_homogeneity
from svgct.stats.loglinear.models import specify
from svgct.stats.loglinear.resampling import Fitted, largest_residual, sampler_of
from svgct.stats.odds.conditional import Conditional

TABLES = Path(__file__).parents[1] / "tables"
SQUARE = np.array([[3, 2, 0, 1], [0, 4, 3, 1], [2, 0, 2, 3], [1, 1, 0, 5]])
CUBE = np.random.default_rng(3).poisson(1.6, (2, 3, 3))
MODELS = [
    *((CUBE, model) for model in ("mutual", "joint", "conditional", "pairwise", "[A] [B]")),
    *((SQUARE, model) for model in ("quasi-independence", "symmetry", "quasi-symmetry", "uniform")),
]


def fitted(counts, model):
    table = Table(counts)
    spec = specify(table, model)
    return Fitted(
        spec, counts * ~spec.excluded * 1.0, fit_loglinear(table, model).expected * ~spec.excluded
    )


def shuffled(table, seed):
    """The same table with its variables and levels in another order."""
    rng = np.random.default_rng(seed)
    order = {x: rng.permutation(table.levels_of(x)).tolist() for x in table.variables}
    return svgct.crosstab(table, *rng.permutation(table.variables).tolist(), order=order)


@pytest.mark.filterwarnings("ignore:'age' has 70")
def test_sex_and_ulceration_are_permuted_within_ages():
    figure = svgct.mosaic(TABLES / "melanoma.csv", "sex", "ulcer", given="age", shade=True)
    assert figure.stats.test.p == pytest.approx(0.25, abs=0.03)


@pytest.mark.parametrize(("counts", "model"), MODELS, ids=[model for _, model in MODELS])
def test_random_tables_keep_the_fitted_totals_and_vary(counts, model):
    fit = fitted(counts, model)
    sampler, tables = sampler_of(fit), np.zeros((300, counts.size))
    tables[:, sampler.cells] = sampler.draw(np.random.default_rng(0), 300)
    for term in fit.model.terms:
        assert np.allclose(term.sums(tables.reshape(-1, *counts.shape)), term.sums(fit.observed))
    assert tables.min() >= 0 and len(np.unique(tables, axis=0)) > 8


def test_the_chain_agrees_with_listing_every_table():
    counts = np.array([[[3, 1, 2], [1, 3, 2]], [[0, 4, 1], [4, 0, 3]]])
    fit, signs = fit_loglinear(Table(counts), "pairwise"), np.array([[1, -1], [-1, 1]])[..., None]
    steps = ([a, b, -a - b] for a, b in itertools.product(range(-8, 9), repeat=2))
    tables = [x for step in steps if ((x := counts + signs * step) >= 0).all()]
    chances = np.array([1 / math.prod(map(math.factorial, x.flat)) for x in tables])
    spreads = np.array([((x - fit.expected) ** 2 / fit.expected).sum() for x in tables])
    exact = chances[spreads >= fit.chi2 - 1e-7].sum() / chances.sum()
    assert fit.test.name == "Exact conditional χ²"
    assert fit.test.p == pytest.approx(exact, abs=0.004)


@pytest.mark.parametrize("model", ["mutual", "pairwise", "[A, B] [C]", "[A, C] [B, C]"])
def test_a_models_p_does_not_depend_on_the_layout(model):
    tables = [Table(CUBE), *(shuffled(Table(CUBE), seed) for seed in range(4))]
    assert len({fit_loglinear(each, model).test.p for each in tables}) == 1
    panels = [
        [Fitted(specify(x, model), x.counts * 1.0, fit_loglinear(x, model).expected)]
        for x in tables
    ]
    assert len({largest_residual(each, "pearson")[0].p for each in panels}) == 1


def test_other_simulations_do_not_depend_on_the_layout():
    wide, order = Table(np.random.default_rng(0).poisson(1.2, (7, 8))), [2, 0, 3, 1]
    squares = [Table(x) for x in (SQUARE, SQUARE.T, SQUARE[order][:, order])]
    levels, few = [range(4)] * 2, SQUARE // 2
    ordered = [Table(x, ["A", "B"], levels) for x in (few, few.T, few[::-1])]
    strata = np.random.default_rng(1).poisson(2.5, (2, 2, 5))
    flipped = [Table(x) for x in (strata, strata[::-1, :, ::-1])]
    for tests in (
        [fit_loglinear(shuffled(wide, seed)).test for seed in range(4)],
        [fit_loglinear(each, "quasi-symmetry").test for each in squares],
        [marginal_homogeneity(each).test for each in squares],
        [fit_loglinear(each, test="trend").test for each in ordered],
        [compare_groups(x).homogeneity for x in (*flipped, Table(strata.swapaxes(0, 1)))],
        [compare_groups(x, measure="risk-difference").homogeneity for x in flipped],
    ):
        assert tests[0].simulations and len({each.p for each in tests}) == 1, tests


def test_a_model_too_large_to_simulate_has_no_test_and_says_why():
    table = Table(np.random.default_rng(0).poisson(1, (12, 12, 12)))
    fit = fit_loglinear(table, "pairwise")
    assert fit.test is None and "too large for an exact test" in fit.caveat
    with pytest.raises(SvgctError, match='use test="chi2"'):
        fit_loglinear(table, "pairwise", test="exact")


def test_exact_methods_take_large_strata_and_refuse_huge_ones():
    counts = np.full((2, 2, 8), 60_000) + np.arange(32).reshape(2, 2, 8) ** 2
    exact, usual = (compare_groups(Table(counts), test=x) for x in ("exact", "chi2"))
    assert exact.estimate_ci == pytest.approx(usual.estimate_ci, rel=1e-4)
    assert exact.test.p == pytest.approx(usual.test.p, abs=0.003)
    assert exact.homogeneity.p == pytest.approx(usual.homogeneity.p, abs=0.02)
    assert not Conditional([np.full((2, 2), 2e6)] * 50).feasible
    with pytest.raises(SvgctError, match="too large for an exact test"):
        compare_groups(Table(np.full((2, 2, 50), 2_000_000)), test="exact")


def test_one_small_stratum_among_huge_ones_gets_zelens_test():
    counts = np.full((2, 2, 12), 2_000_000)
    counts[..., 0] = [[2, 1], [1, 5]]
    test = compare_groups(Table(counts)).homogeneity
    assert test.name == "Zelen's exact test" and test.p > 0.9
