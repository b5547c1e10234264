"""Exact and simulated tests, against R, scipy and their own definitions."""

import math
import subprocess
import sys
from itertools import product

import numpy as np
import pytest
from scipy import stats

import svgct
from svgct import SvgctError, Table
from svgct.formatting import p_value
from svgct.stats import (
    HypothesisTest,
    fit_loglinear,
    marginal_homogeneity,
    odds_ratio,
    rater_agreement,
    stratified_odds,
)
from svgct.stats.inference import fisher
from svgct.stats.inference.simulation import with_margins
from tests.support.reference import reference
from tests.support.scenes import marks, texts

EXACT = reference("inference")["exact"]
TESTED = [svgct.association, svgct.sieve, svgct.kite_square, svgct.fourfold]


def shaded(data, *variables, **options):
    return svgct.mosaic(data, *variables, shade=True, **options)


def printed(figure):
    return " ".join([*texts(figure), figure.caption])


@pytest.mark.parametrize("case", EXACT)
def test_fisher_agrees_with_r(case):
    test = fit_loglinear(Table(case["counts"])).test
    assert (test.name, test.simulations) == ("Fisher's exact test", 0)
    assert test.p == pytest.approx(case["p"], abs=1e-8)


@pytest.mark.parametrize("case", EXACT[:4])
def test_conditional_odds_ratios_agree_with_r(case):
    odds = odds_ratio(Table(case["counts"]))
    assert odds.exact and odds.test.p == pytest.approx(case["p"], abs=1e-8)
    expected = map(float, (case["conditional_odds_ratio"], *case["ci"]))
    for found, value in zip((odds.estimate, *odds.estimate_ci), expected, strict=True):
        # R finds the ends roughly.
        assert found == pytest.approx(value, rel=0.1 if value > 1000 else 0.01)


@pytest.mark.parametrize("seed", range(12))
def test_exact_odds_ratios_agree_with_scipy(seed):
    rng = np.random.default_rng(seed)
    counts = rng.integers(1, (4, 30, 2000)[seed % 3], (2, 2))
    odds, other = odds_ratio(Table(counts), test="exact"), stats.contingency.odds_ratio(counts)
    assert odds.estimate == pytest.approx(other.statistic, rel=1e-6)
    assert odds.estimate_ci == pytest.approx(tuple(other.confidence_interval()), rel=1e-6)
    for test in (odds.test, fit_loglinear(Table(counts), test="exact").test):
        assert test.p == pytest.approx(stats.fisher_exact(counts).pvalue, rel=1e-6, abs=1e-30)


@pytest.mark.parametrize("scale", [1, 3])
def test_simulation_comes_close_to_enumeration(scale, monkeypatch):
    counts = np.array([[2, 1, 0], [1, 2, 1], [1, 1, 2]]) * float(scale) + (scale > 1) * 2
    exact = fisher.fisher_test(counts)
    monkeypatch.setattr(fisher, "_MOST_STEPS", 0)
    simulated = fisher.fisher_test(counts)
    assert (exact.simulations, simulated.simulations) == (0, 9999)
    assert simulated.p == pytest.approx(exact.p, abs=0.015)
    assert simulated == fisher.fisher_test(counts)


@pytest.mark.parametrize("scale", [1, 40])
def test_random_tables_have_the_margins_and_the_expected_counts(scale):
    counts = np.array([[2, 1, 0, 0], [1, 2, 3, 0], [0, 1, 2, 0]]) * float(scale)
    tables = with_margins(
        np.random.default_rng(0), np.tile(counts.sum(1), (20_000, 1)), counts.sum(0)
    )
    assert (tables.sum(1) == counts.sum(0)).all() and (tables.sum(2) == counts.sum(1)).all()
    expected = np.outer(counts.sum(1), counts.sum(0)) / counts.sum()
    assert tables.mean(0) == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize("plot", [shaded, *TESTED])
def test_figures_print_the_exact_test_by_name(plot):
    figure = plot([[1, 0], [1, 29]])
    assert "Fisher's exact test, p = 0.065" in printed(figure)
    assert figure.stats.test.p == pytest.approx(0.0645161)
    assert figure.stats.to_dict()["test"]["name"] == "Fisher's exact test"


@pytest.mark.parametrize("plot", [shaded, *TESTED])
def test_a_test_can_be_forced_or_hidden(plot):
    forced = printed(plot([[1, 0], [1, 29]], test="chi2"))
    assert "Pearson χ² = 14.98" in forced and "p is rough" in forced
    assert "Fisher" in printed(plot([[30, 20], [20, 30]], test="exact"))
    assert "Pearson χ² = 4.00, df = 1, p = 0.046" in printed(plot([[30, 20], [20, 30]]))
    hidden = plot([[30, 20], [20, 30]], test=False)
    assert hidden.stats.test is None and "p =" not in printed(hidden)
    with pytest.raises(SvgctError, match="did you mean 'exact'"):
        plot([[30, 20], [20, 30]], test="exakt")


@pytest.mark.parametrize(
    ("counts", "name"),
    [
        ([[5, 5], [5, 5]], "Pearson χ²"),
        ([[5, 4], [5, 5]], "Fisher's exact test"),
        # A fifth of the expected counts are below 5.
        ([[2, 20, 20, 20, 20], [2, 20, 20, 20, 20]], "Pearson χ²"),
        ([[1, 20, 20, 20, 20], [0, 20, 20, 20, 20]], "Fisher's exact test"),
        # An empty level is no small count.
        ([[20, 0, 30], [25, 0, 20]], "Pearson χ²"),
    ],
)
def test_cochrans_rule_chooses(counts, name):
    assert fit_loglinear(Table(counts)).test.name == name


def test_the_permutation_test_keeps_its_level_where_chi2_does_not():
    rng, shares = np.random.default_rng(1), np.array([0.94, 0.06])
    cells = np.einsum("i,j,k->ijk", shares, shares, shares).ravel()
    fits = [fit_loglinear(Table(t.reshape(2, 2, 2))) for t in rng.multinomial(40, cells, 150)]
    tested = [fit for fit in fits if fit.df]
    assert {fit.test.name for fit in tested} == {"Permutation χ²"}
    assert np.mean([fit.test.p < 0.01 for fit in tested]) <= 0.02
    assert np.mean([fit.p < 0.01 for fit in tested]) > 0.04


@pytest.mark.parametrize("model", ["mutual", "conditional", "pairwise"])
def test_the_exact_test_agrees_with_chi2_on_large_counts(model):
    table = Table([[[6000, 5000], [5950, 5100]], [[5950, 5090], [5990, 4920]]])
    fit = fit_loglinear(table, model, test="exact")
    assert fit.test.simulations and fit.test.p == pytest.approx(fit.p, abs=0.015)


def test_p_values_are_never_rounded_to_certainty():
    assert [p_value(p) for p in (1.0, 0.9996, 0.9994)] == ["p = 1", "p > 0.999", "p = 0.999"]
    least = HypothesisTest("T", None, None, 1 / 200, 199)
    assert str(least).replace("\xa0", " ") == "T, p ≤ 0.005 (199 simulations)"
    large = fit_loglinear(Table(np.eye(120, dtype=int) * 3)).test
    assert large.p == 1 / (large.simulations + 1) and "<" not in str(large)


def test_an_empty_cell_is_never_coloured_as_more_than_expected():
    figure = svgct.fourfold([[0, 10], [1, 999]])
    assert (figure.stats.estimate, figure.stats.test.p) == (0, pytest.approx(1))
    assert "OR 0 (0–3,900)*" in texts(figure) and "exact test, p = 1" in printed(figure)
    assert len(marks(figure, "quadrants")) == 2


def test_sparse_strata_agree_with_rs_exact_mantelhaen_test():
    # The rabbits of R's help for mantelhaen.test: penicillin level by delay by response.
    rabbits = [0, 0, 6, 5, 3, 0, 3, 6, 6, 2, 0, 4, 5, 6, 1, 0, 2, 5, 0, 0]
    odds = stratified_odds(Table(np.reshape(rabbits, (2, 2, 5), order="F")))
    assert odds.exact and odds.mantel_haenszel == pytest.approx(7)
    assert odds.test.p == pytest.approx(0.03994, abs=1e-5)
    assert odds.estimate == pytest.approx(10.36102, rel=1e-3)
    assert odds.estimate_ci == pytest.approx((1.077401, 529.837399), rel=0.01)


def test_zelens_test_agrees_with_enumeration():
    strata = np.array([[[4, 1], [1, 5]], [[1, 4], [3, 2]], [[3, 3], [0, 4]]])
    laws = [stats.hypergeom(t.sum(), t[0].sum(), t[:, 0].sum()) for t in strata]
    seen = strata[:, 0, 0]

    def chance(firsts):
        return math.prod(law.pmf(a) for law, a in zip(laws, firsts, strict=True))

    chances = [chance(each) for each in product(range(6), repeat=3) if sum(each) == seen.sum()]
    p = sum(each for each in chances if each <= chance(seen) * (1 + 1e-9)) / sum(chances)
    test = stratified_odds(Table(np.moveaxis(strata, 0, -1))).homogeneity
    assert (test.name, test.p) == ("Zelen's exact test", pytest.approx(p, abs=0.006))


def test_few_changes_get_an_exact_test_of_the_margins():
    test = marginal_homogeneity(Table([[40, 5], [0, 30]])).test
    assert (test.name, test.p) == ("McNemar's exact test", pytest.approx(1 / 16))
    # Only the two tables with every change one way are as extreme, of 2⁶.
    test = marginal_homogeneity(Table([[9, 3, 0], [0, 9, 3], [0, 0, 9]])).test
    assert test.p == pytest.approx(4 / 64, abs=0.008)


def test_gammas_interval_is_called_no_evidence_unless_the_test_rejects():
    even = svgct.homogeneity([[50, 21, 9], [19, 40, 16], [8, 19, 60]])
    assert even.stats.ci and "no evidence of a shift" in printed(even)
    assert "no evidence of a shift" not in printed(svgct.homogeneity("example:vision"))


def test_perfect_agreement_has_an_interval_with_width():
    figure = svgct.agreement([[20, 0], [0, 5]])
    low, high = figure.stats.kappa_ci
    assert 0.4 < low < 0.7 and high == 1 and "(Dirichlet)" in printed(figure)
    assert rater_agreement(svgct.example("vision")).interval == "wald"


@pytest.mark.parametrize(
    ("n", "kappa", "shares"),
    [(30, 0.9, [0.5, 0.5]), (30, 0.9, [0.2, 0.3, 0.5]), (200, 0.3, [0.95, 0.05])],
)
def test_kappas_interval_covers(n, kappa, shares, monkeypatch):
    monkeypatch.setattr("svgct.stats.agreement._DRAWS", 2000)
    cells = kappa * np.diag(shares) + (1 - kappa) * np.outer(shares, shares)
    draws = np.random.default_rng(0).multinomial(n, cells.ravel(), 400)
    tables, repeats = np.unique(draws, axis=0, return_counts=True)
    intervals = [rater_agreement(Table(t.reshape(cells.shape))).kappa_ci for t in tables]
    assert np.average([low <= kappa <= high for low, high in intervals], weights=repeats) >= 0.9


def test_a_numeric_scale_keeps_its_distances():
    counts = np.array([[20, 6, 1], [5, 18, 2], [1, 3, 14]])
    whole = np.zeros((5, 5), int)
    whole[np.ix_([0, 1, 4], [0, 1, 4])] = counts
    gappy = rater_agreement(Table(counts, levels=[[1, 2, 5]] * 2))
    full = rater_agreement(Table(whole, levels=[range(1, 6)] * 2))
    even = rater_agreement(Table(counts, levels=[[10, 20, 30]] * 2))
    for name in ("linear_kappa", "quadratic_kappa", "quadratic_kappa_se", "weighted_bangdiwala"):
        assert getattr(gappy, name) == pytest.approx(getattr(full, name))
        assert getattr(even, name) == pytest.approx(getattr(rater_agreement(Table(counts)), name))


def test_neither_ordinary_nor_sparse_tables_import_scipy():
    code = (
        "import sys, svgct\n"
        "svgct.mosaic('example:hair_eye', shade=True); svgct.fourfold([[1, 0], [1, 29]])\n"
        "sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
