"""Percentages of respondents, and missing values that are shown but not tested."""

import re
from pathlib import Path

import numpy as np
import pytest

import svgct
from svgct import crosstab
from tests.support.scenes import texts

TICKS = (Path(__file__).parents[1] / "stats" / "tables" / "weighted-ticks.csv", "pick", "g")
MULTIPLE = {"multiple": {"pick": ";"}, "form": "cases"}
BOXES = {"g": [*"FFMM"], "a": ["x", "x", "x", ""], "b": ["x", "", "x", "x"], "w": [1, 3, 2, 2]}


@pytest.mark.parametrize("weight", [None, "w"])
def test_the_base_is_respondents_in_exports_and_heat_maps(weight):
    table = crosstab(*TICKS, weight=weight, **MULTIPLE)
    for text in (
        getattr(table, f"to_{x}")(percent="column") for x in ("markdown", "csv", "latex", "html")
    ):
        assert "100.0" in text and "66.7" not in text and "of respondents" in text
    assert "66.7" in table.to_csv(percent="column", base="answers")
    options = {"weight": weight, "value": "column", **MULTIPLE}
    assert "100%" in texts(figure := svgct.heatmap(*TICKS, **options))
    assert "of respondents" in figure.caption
    assert "67%" in texts(figure := svgct.heatmap(*TICKS, base="answers", **options))
    assert "Shares are of answers" in figure.caption


def test_text_in_tiles_and_bars_of_pairs_are_of_respondents():
    figure = svgct.mosaic(TICKS[0], "g", "pick", labels="conditional", **MULTIPLE)
    assert "100%" in texts(figure) and "of the respondents in" in figure.caption
    assert svgct.pairs(*TICKS, **MULTIPLE).stats.shares[0].tolist() == [0.75, 0.75]


def test_weighted_checkboxes_are_of_respondents():
    table = crosstab(BOXES, "Item", "Answer", "g", items=["a", "b"], weight="w")
    ticked = table.select({"Answer": "Selected"})
    assert ticked.to_csv(percent="column").splitlines()[1:] == [
        "a,4,100.0,2,50.0",
        "b,1,25.0,4,100.0",
    ]


def test_a_respondent_is_in_other_only_once():
    table = crosstab({"pick": ["a", "a;b;c", "a;d"]}, multiple={"pick": ";"}, top=1)
    assert (table.levels, table.counts.tolist()) == ((("a", "Other"),), [3, 2])


def gappy(levels):
    rng = np.random.default_rng(0)
    a = rng.integers(1, levels + 1, 300)
    b = np.where(rng.random(300) < 0.3, a, rng.integers(1, levels + 1, 300)).tolist()
    return {
        "a": a.tolist(),
        "b": [None if i % 5 == 0 and a[i] == 1 else x for i, x in enumerate(b)],
    }


@pytest.mark.filterwarnings("ignore:left out")
@pytest.mark.parametrize(
    "name",
    [
        "mosaic",
        "double_decker",
        "association",
        "sieve",
        "heatmap",
        "kite_square",
        "likert",
        "correspondence",
        "homogeneity",
        "fourfold",
        "forest",
        "cc_plot",
        "pairs",
    ],
)
def test_a_shown_missing_level_is_left_out_of_the_test(name):
    plot, data = getattr(svgct, name), gappy(2 if name in ("fourfold", "forest") else 3)
    shown, dropped = plot(data, "a", "b", missing="show"), plot(data, "a", "b")
    tests = [re.findall(r"[χM]² = [\d.]+|p [=<] [\d.]+\d", x.caption) for x in (shown, dropped)]
    assert tests[0] == tests[1] and (tests[0] or name == "pairs")
    assert re.search(r"(leaves out|Left out:) (\d+ cases with a missing|“\(missing)", shown.caption)
    if name not in ("homogeneity", "fourfold", "forest"):
        assert "(missing)" in " ".join(texts(shown))


def test_a_kept_missing_level_is_said_to_be_tested():
    kept, shown = (svgct.mosaic(gappy(3), missing=x, shade=True) for x in ("keep", "show"))
    assert "“(missing)” is tested as a level" in kept.caption and kept.stats.df == 6
    assert shown.stats.df == 4 and not shown.stats.residuals[:, -1].any() and shown.stats.n == 300


@pytest.mark.filterwarnings("ignore:left out")
@pytest.mark.parametrize("measure", ["odds-ratio", "risk-ratio"])
def test_a_shown_missing_stratum_is_drawn_but_not_pooled(measure):
    data = gappy(2) | {"b": gappy(2)["a"][::-1], "c": ["x", "y", None] * 100}
    shown, dropped = (
        svgct.forest(data, *"abc", measure=measure, missing=x).stats for x in ("show", "drop")
    )
    assert len(shown.strata) == 3 and shown.estimate_ci == pytest.approx(dropped.estimate_ci)
    assert (shown.test, shown.homogeneity) == (dropped.test, dropped.homogeneity)
