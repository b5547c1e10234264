"""Each plot answers its own question, and claims no more than its data says."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import svgct
from svgct import SvgctError, Table
from tests.support.scenes import texts

TABLES = Path(__file__).parents[1] / "stats" / "tables"
DOSES = (TABLES / "doses.csv", "dose", "response")


def test_a_double_decker_tests_its_response_against_the_groups():
    data = (TABLES / "breast_cancer.csv", "Center", "Grade", "Survival")
    fit = svgct.double_decker(*data).stats
    assert (fit.chi2, fit.df, fit.test.p) == pytest.approx((4.20, 3, 0.241), abs=0.005)
    assert svgct.double_decker(*data, model="mutual").stats.p == svgct.mosaic(*data).stats.p
    given = svgct.double_decker(*data, given="Center").stats
    assert given.margins == (("Center", "Grade"), ("Center", "Survival"))


@pytest.mark.parametrize("plot", [svgct.likert, svgct.double_decker])
def test_ordered_groups_get_the_test_of_a_trend(plot):
    figure = plot(*DOSES)
    assert figure.stats.test.p == pytest.approx(0.009, abs=0.0005)
    assert "42% (21 of 50)" in figure.caption
    assert plot(*DOSES, test="chi2").stats.test.p == pytest.approx(0.146, abs=0.0005)
    assert plot(*DOSES, ordinal=False).stats.test.name == "Pearson χ²"


def test_a_trend_is_asked_for_by_name_and_needs_order():
    assert svgct.mosaic(*DOSES, test="trend").stats.test.name == "Trend M²"
    assert svgct.double_decker(*DOSES, model="mutual").stats.test.name == "Pearson χ²"
    with pytest.raises(SvgctError, match="needs ordered levels"):
        assert svgct.mosaic("example:hair_eye", "Hair", "Eye", test="trend").stats


def test_gamma_follows_the_scales_whichever_way_the_table_runs():
    counts, scale = np.array([[9, 3, 1], [4, 6, 4], [1, 3, 9]]), ["Low", "Medium", "High"]
    tables = (
        Table(counts, ["a", "b"], [scale] * 2),
        Table(counts[::-1], ["a", "b"], [scale[::-1], scale]),
    )
    rising, falling = (svgct.mosaic(each).stats.goodman_kruskal_gamma for each in tables)
    assert rising == pytest.approx(falling) and rising > 0


def test_direction_follows_the_scale_or_names_its_ends():
    data = TABLES / "high-first.csv"
    assert "before is higher than after in 50% (65 of 130)" in svgct.homogeneity(data).caption
    stated = svgct.homogeneity(data, order={"before": ["High", "Medium", "Low"]})
    assert "50% (65 of 130) of cases moved towards “Low”" in stated.caption
    unknown = svgct.homogeneity(Table([[5, 30], [4, 9]], ["a", "b"], [["Tea", "Coffee"]] * 2))
    assert "moved towards “Coffee”" in unknown.caption
    assert "lower" not in " ".join([unknown.caption, stated.caption, *texts(unknown)])


def test_missing_both_times_is_not_the_same_level():
    data = {"a": [*"xxyy", None, None, None, None], "b": [*"xyyy", None, None, None, "x"]}
    assert svgct.alluvial(data, missing="keep").stats.unchanged == (3 / 8,)
    assert svgct.agreement(data, missing="keep").stats.exact == 3 / 4
    matrix = svgct.heatmap(data, missing="keep", confusion=True)
    assert matrix.stats.accuracy == 3 / 4 and "leave out 4 cases" in matrix.caption


def test_a_confusion_matrix_needs_evidence():
    figure = svgct.heatmap("example:mobility")
    said = " ".join([figure.caption, str(figure.stats), *texts(figure)]).lower()
    assert not any(word in said for word in ("confusion", "accuracy", "recall"))
    assert figure.stats.test.df == 49
    a, b = [*"aabbc"], [*"abbbc"]
    for evident in (
        svgct.heatmap(a, b),
        svgct.heatmap({"actual": a, "predicted": b}),
        svgct.heatmap({"label": a, "y_pred": b}),
        svgct.heatmap({"father": a, "son": b}, truth="father"),
    ):
        assert "Recall" in texts(evident)
    for innocent in (
        svgct.heatmap(pd.Series(a, name="father"), pd.Series(b, name="son")),
        svgct.heatmap({"source": a, "target": b}),
        svgct.heatmap({"input": a, "output": b}),
    ):
        assert "Recall" not in texts(innocent)


def test_a_pooled_estimate_is_adjusted_and_the_crude_one_shown_if_it_differs():
    figure = svgct.forest(TABLES / "death_penalty.csv")
    assert figure.stats.crude.estimate == pytest.approx(53 * 176 / (430 * 15))
    assert {"Crude", "Adjusted", "1.45 (0.79–2.63)"} <= {
        x.replace("\xa0", " ") for x in texts(figure)
    }
    for caption in (figure.caption, svgct.fourfold(TABLES / "death_penalty.csv").caption):
        assert "djusted for victim" in caption and "1.45" in caption
    assert "Crude" not in texts(svgct.forest("example:titanic", "Sex", "Survived", "Class"))
