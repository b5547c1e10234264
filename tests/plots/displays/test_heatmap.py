import json

import numpy as np
import pytest

from svgct import SvgctError, SvgctWarning, Table, heatmap
from svgct.cli import main
from svgct.scene import MM, Rect, Text
from svgct.stats.confusion import Confusion
from tests.support.reference import reference
from tests.support.scenes import assert_label_promise, box_of, marks, texts
from tests.support.tables import random_table

HAIR = ("example:hair_eye", "Hair", "Eye")
DIGITS = reference("confusion")["digits"]
CELLS = np.repeat(np.arange(100), np.ravel(DIGITS["counts"]))
TRUE, PREDICTED = CELLS // 10, CELLS % 10


def written(figure, group="numbers"):
    return [each.text for each in marks(figure, group, Text)]


def classes(count):
    rng = np.random.default_rng(count)
    counts = rng.poisson(0.1, (count, count)) + np.diag(rng.integers(20, 90, count))
    return Table(counts, ["true", "predicted"], [[f"species {i}x" for i in range(count)]] * 2)


@pytest.mark.parametrize(
    ("value", "first"),
    [
        ("count", ["68", "20"]),
        ("row", ["63%", "19%"]),
        ("column", ["31%", "9%"]),
        ("total", ["11%", "3%"]),
        ("residual", ["+4.4", "−3.1"]),
    ],
)
def test_each_value_is_written(value, first):
    assert written(heatmap(*HAIR, value=value))[:2] == first


def test_adjusted_residuals_match_r():
    expected = np.ravel(reference("classics")["hair_by_eye"]["adjusted_residuals"])
    found = written(heatmap(*HAIR, value="residual", residuals="adjusted"))
    assert [float(each.replace("−", "-")) for each in found] == pytest.approx(expected, abs=0.05)


def test_margins_are_counts_unless_the_values_are_of_the_total():
    assert written(heatmap(*HAIR, value="row", margins=True), "margins") == [
        "Total", "108", "286", "71", "127", "220", "215", "93", "64", "Total", "592",
    ]  # fmt: skip
    assert written(heatmap(*HAIR, value="total", margins=True), "margins")[1] == "18%"


def test_areas_follow_the_counts_across_panels():
    figure = heatmap(*HAIR, by="Sex", area=True)
    areas = np.array([tile.width * tile.height for tile in marks(figure, "tiles", Rect)])
    counts = np.ravel([each.observed for each in figure.stats])
    assert areas / areas.sum() == pytest.approx(counts / 592)


def test_panels_share_one_scale():
    tiles = marks(heatmap(Table([[[5, 5], [1, 90], [2, 3]]] * 2), by="C"), "tiles", Rect)
    assert tiles[0].style.fill == tiles[6].style.fill != tiles[7].style.fill


def test_vectors_give_a_confusion_matrix():
    figure = heatmap(TRUE, PREDICTED, notes=False)
    assert figure.stats.recall == pytest.approx(DIGITS["expected"]["recall"])
    assert {"Actual", "Predicted", "Accuracy 80.7% (95% CI 78.0% to 83.2%)"} <= set(texts(figure))
    shares = [f"{x:.0%}" for name in ("recall", "precision") for x in DIGITS["expected"][name]]
    assert written(figure, "margins") == ["Recall", *shares, "Precision"]
    assert len(marks(figure, "diagonal")) == 10
    assert "Actual “4” and Predicted “7”, with 2.5% (22 of 897)" in figure.caption


def test_flipping_moves_recall_with_the_truth():
    figure = heatmap(TRUE, PREDICTED, flip=True)
    assert figure.stats.recall == pytest.approx(DIGITS["expected"]["recall"])
    assert written(figure, "margins")[:2] == ["Precision", "98%"]
    assert box_of(figure, "Actual").top < box_of(figure, "Predicted").top


@pytest.mark.parametrize(
    ("rows", "columns", "names", "expected"),
    [
        ("cat dog", "dog cat", "a b", True),
        ("cat dog fox", "cat dog", "a b", True),
        ("true_cat true_dog", "pred_cat pred_dog", "a b", True),
        ("0 1 2", "0 1", "label prediction", True),
        ("0 1 2", "0 1", "children cars", False),
        ("3 4 5", "1 2 3 4 6 8", "gear carb", False),
        ("yes no", "yes no other", "a b", False),
        ("black brown red", "brown blue green", "a b", False),
        ("cat dog", "yes no", "actual predicted", False),
    ],
)
def test_only_one_set_of_classes_makes_a_confusion_matrix(rows, columns, names, expected):
    levels = [rows.split(), columns.split()]
    table = Table(np.full(list(map(len, levels)), 9), names.split(), levels)
    assert isinstance(heatmap(table).stats, Confusion) == expected


def test_a_class_that_is_never_predicted_gets_its_column():
    figure = heatmap([0, 1, 2, 2], [0, 0, 0, 0])
    assert figure.stats.precision == (0.25, None, None)
    assert written(figure, "margins").count("–") == 2


def test_the_user_may_decide():
    assert "Recall" not in texts(heatmap("example:mobility", confusion=False))
    assert heatmap([[1, 2, 3], [4, 5, 6]], confusion=True).stats.recall == (1 / 6, 1 / 3, None)
    assert heatmap("example:ms_diagnoses", truth="winnipeg").stats.recall[0] == 38 / 84


def test_merged_classes_get_no_accuracy():
    with pytest.warns(SvgctWarning, match="top= has merged"):
        assert "Recall" not in texts(heatmap([*"aabbcd"], [*"abbacd"], top=2))


@pytest.mark.parametrize("sort", ["similarity", "size", "name"])
def test_sorting_keeps_every_cell_with_its_levels(sort):
    usual, moved = (heatmap(*HAIR, sort=each).stats.to_frame() for each in ("given", sort))
    assert not usual.equals(moved)
    assert {tuple(x[:3]) for x in usual.to_numpy()} == {tuple(x[:3]) for x in moved.to_numpy()}
    stats = heatmap(TRUE, PREDICTED, sort=sort).stats
    assert stats.levels[0] == stats.levels[1]
    assert stats.accuracy == pytest.approx(DIGITS["expected"]["accuracy"])


def test_similarity_orders_the_picture():
    figure = heatmap(*HAIR, sort="similarity")
    assert written(figure, "top labels") == ["Brown", "Hazel", "Green", "Blue", "Eye"]


def test_sorting_keeps_a_surveys_test_and_claims_no_trend():
    data, design = ("example:cholesterol", "race", "age"), {"weight": "weight"}
    usual, moved = (heatmap(*data, sort=x, **design).stats for x in ("given", "size"))
    assert moved.test.statistic == pytest.approx(usual.test.statistic)
    assert heatmap("example:job_satisfaction", sort="size").stats.trend_m2 is None


def test_an_empty_row_has_no_shares():
    figure = heatmap([[0, 0, 0], [1, 3, 0]], value="row")
    assert written(figure) == ["–", "–", "–", "25%", "75%", "0%"]


def test_large_counts_are_shortened_before_they_are_left_out():
    counts = np.full((3, 10), 1_234_567)
    counts[0, :3] = 999_999, 9_960, 999
    assert written(heatmap(counts, width="89mm"))[:4] == ["1.0M", "10k", "999", "1.2M"]


def test_excluded_cells_leave_the_scale_to_the_rest():
    figure = heatmap([[900, 4, 2], [1, 900, 3], [2, 1, 900]], exclude="diagonal")
    assert written(figure, "legend")[:6] == ["Count", "0", "2", "4", "1", "3"]


def test_a_hundred_classes_are_named_at_their_rows_on_one_page():
    table = classes(100)
    figure = heatmap(table, width="183mm")
    assert_label_promise(figure, table.levels[0])
    assert set(table.levels[0]) < set(written(figure, "left labels"))
    assert len(written(figure, "margins")) == 202
    assert figure.scene.height < 250 * MM


@pytest.mark.parametrize("width", ["80mm", "183mm"])
@pytest.mark.parametrize("shape", [(2, 60), (45, 3), (30, 30), (70, 90), (200, 2), (3, 200)])
def test_the_label_promise(shape, width):
    table = random_table(np.random.default_rng(shape), shape, square=shape[0] == shape[1])
    figure = heatmap(table, width=width, margins=True)
    assert_label_promise(figure, [level for levels in table.levels for level in levels])


def test_the_limit():
    assert_label_promise(heatmap(classes(200)), classes(200).levels[0])
    with pytest.raises(SvgctError, match="at most 200"):
        heatmap(classes(201))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"confusion": True}, "same level names"),
        ({"colors": ["red"]}, "two or more"),
        ({"value": "residual", "color_scale": "log"}, "no logarithm"),
        ({"truth": "Sex", "by": "Sex"}, "gives panels"),
    ],
)
def test_a_bad_option_names_the_remedy(options, message):
    with pytest.raises(SvgctError, match=message):
        heatmap(*HAIR, **options)


def test_the_command(capsysbinary):
    assert main(["heatmap", "example:ms_diagnoses", "--value", "row", "--json"]) == 0
    (stats,) = json.loads(capsysbinary.readouterr().out)
    assert stats["accuracy"] == pytest.approx(64 / 149)


def test_pictures(golden):
    golden("heatmap-confusion", heatmap(TRUE, PREDICTED, width="110mm").scene)
    golden("heatmap-rows", heatmap(*HAIR, value="row", margins=True, width="89mm").scene)
    options = {"value": "residual", "sort": "similarity", "width": "89mm"}
    golden("heatmap-print", heatmap(*HAIR, theme="print", **options).scene)
    golden("heatmap-area-dark", heatmap(*HAIR, theme="dark", area=True, **options).scene)
