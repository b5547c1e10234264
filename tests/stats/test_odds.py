"""Literal values are from R: mantelhaen.test(correct = FALSE), p.adjust and vcd 1.4.11."""

import json

import numpy as np
import pytest

from svgct import SvgctError, SvgctWarning, Table, example
from svgct.stats import odds_ratio, stratified_odds
from tests.support.reference import reference


def layers(*tables):
    return Table(np.stack(tables, axis=2))


def test_admissions():
    odds = stratified_odds(example("admissions"))
    expected = reference("classics")["admit_by_gender_per_dept"]
    for name in ("log_odds_ratio", "se"):
        assert [getattr(each, name) for each in odds.strata] == pytest.approx(expected[name])
    assert odds.mantel_haenszel == pytest.approx(expected["mantel_haenszel"])
    assert odds.ci == pytest.approx((0.7719073618, 1.0603297644))
    assert odds.mantel_haenszel_chi2 == pytest.approx(1.5246066604)
    assert odds.mantel_haenszel_p == pytest.approx(0.2169236971)
    assert (odds.woolf_chi2, odds.woolf_df) == pytest.approx((17.9017124698, 5))
    assert odds.woolf_p == pytest.approx(0.0030721423)
    assert odds.strata[0].ci == pytest.approx((0.2086756022, 0.5843953614))
    assert [each.p_holm for each in odds.strata] == pytest.approx([0.00037252452, 1, 1, 1, 1, 1])
    assert "0.90 (95%\xa0CI\xa00.77–1.06)" in repr(odds)


def test_holm_steps_down_and_never_falls():
    strong, weak = [[30, 10], [10, 30]], [[25, 15], [15, 25]]
    a, b, c = stratified_odds(layers(weak, strong, weak)).strata
    assert (a.p_holm, b.p_holm, c.p_holm) == pytest.approx((2 * a.p, 3 * b.p, 2 * a.p))


def test_a_zero_corrects_its_own_stratum_but_not_the_common_ratio():
    odds = stratified_odds(layers([[10, 0], [3, 8]], [[4, 7], [6, 2]], [[5, 9], [5, 1]]))
    assert [each.odds_ratio for each in odds.strata] == pytest.approx([51, 8 / 42, 5 / 45])
    assert odds.ci == pytest.approx((0.39756171679, 2.5379964650))
    assert "0.5 was added" in repr(odds.strata[0])


def test_an_empty_margin_has_no_odds_ratio():
    odds = stratified_odds(layers([[0, 0], [1, 0]], [[0, 0], [0, 0]], [[4, 7], [6, 2]]))
    empty, full = odds.strata
    assert (empty.log_odds_ratio, empty.p_holm, odds.woolf_chi2) == (None, None, None)
    assert (full.p_holm, full.mantel_haenszel) == pytest.approx((full.p, 8 / 42))
    assert "row or column is empty" in repr(empty)
    assert json.loads(json.dumps(odds.to_dict(), allow_nan=False))["woolf_df"] == 0


def test_weights_warn():
    with pytest.warns(SvgctWarning, match="weights"):
        assert odds_ratio(Table([[1.5, 1], [1, 2]])).odds_ratio == pytest.approx(3)


@pytest.mark.parametrize(
    ("method", "shape", "message"),
    [
        (odds_ratio, (2, 3), "2×2"),
        (odds_ratio, (2, 2, 2), "two-way"),
        (stratified_odds, (2, 2), "2×2×k"),
        (stratified_odds, (1, 2, 2), "1 level:"),
    ],
)
def test_wrong_shape(method, shape, message):
    with pytest.raises(SvgctError, match=message):
        method(Table(np.ones(shape)))
