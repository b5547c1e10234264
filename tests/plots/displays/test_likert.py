import json

import numpy as np
import pytest

from svgct import SvgctError, SvgctWarning, Table, likert
from svgct.cli import main
from svgct.scene import Line, Rect, Text
from tests.support.scenes import assert_label_promise, box_of, marks, texts
from tests.support.tables import random_counts, random_names

ITEMS = ["Too much", "More harm", "Any change", "Science will"]
AGREE = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]
STAFF = Table(
    [[9, 21, 30, 82, 41, 17], [31, 58, 40, 33, 12, 4], [14, 30, 44, 51, 20, 35]],
    ["Statement", "Answer"],
    [
        [
            "I have the training and the tools that I need to do my job well, even when "
            "deadlines are tight",
            "My pay is fair",
            "I would recommend this organisation to a friend as a good place to work",
        ],
        [*AGREE, "Don't know"],
    ],
)


def science(*variables, **options):
    return likert("example:science", *variables, items=ITEMS, **options)


def written(figure, group="numbers"):
    return [each.text for each in marks(figure, group, Text)]


def test_items_are_sorted_by_agreement_with_their_numbers():
    figure = science(width="183mm")
    assert [x.split()[0] for x in written(figure, "left labels")] == [
        "Any",
        "Too",
        "Science",
        "More",
    ]
    assert written(figure)[:7] == ["6%", "18%", "23%", "36%", "17%", "24%", "54%"]
    assert written(figure, "respondents") == ["n", *["871"] * 4]
    assert "28% (245 of 871) for “More harm than good” to 54% (468 of 871)" in figure.caption
    assert "p =" not in figure.caption and "p <" not in figure.caption


@pytest.mark.parametrize(
    ("groups", "options", "expected"),
    [
        ("a b", {}, "b a"),
        ("a b", {"sort": "given"}, "a b"),
        ("a b", {"order": {"g": ["a", "b"]}}, "a b"),
        ("18-29 30-44", {}, "18-29 30-44"),
        ("18-29 30-44", {"sort": "agreement"}, "30-44 18-29"),
        ("a Other", {}, "a Other"),
    ],
)
def test_groups_keep_an_order_of_their_own(groups, options, expected):
    data = {"g": groups.split() * 2, "x": ["Disagree", "Agree", "Agree", "Agree"]}
    assert written(likert(data, "g", "x", **options), "left labels") == expected.split()


def test_all_panels_and_lanes_have_one_scale():
    figure = science(by="sex", neutral="aside", sort="given")
    widths = np.array([each.width for each in marks(figure, "bars", Rect)])
    shares = np.ravel([each.shares[:, [0, 1, 3, 4, 2]] for each in figure.stats])
    assert widths / widths.sum() == pytest.approx(shares / 8)


def test_the_line_halves_the_neutral_answer_and_dont_know_stands_apart():
    figure = likert(Table(STAFF.counts, levels=[list("abc"), STAFF.levels[1]]))
    middle, apart = (each.points[0][0] for each in marks(figure, "baselines", Line))
    bars = np.reshape([(x.x, x.x + x.width) for x in marks(figure, "bars", Rect)], (3, 6, 2))
    assert bars[:, 2].mean(1) == pytest.approx(middle)
    assert bars[:, 5, 0] == pytest.approx(apart) and bars[:, 4, 1].max() < apart - 10


def test_an_omitted_neutral_answer_still_counts():
    figure = likert(STAFF, neutral="omit", width="183mm")
    assert written(figure)[4:6] == ["15%", "62%"]
    assert "Not drawn, but counted in the percentages: “Neutral”." in figure.caption


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (("example:arthritis", "Treatment", "Improved"), {}),
        (("example:job_satisfaction",), {"stacked": True}),
    ],
)
def test_bars_without_sides_are_stacked_to_a_hundred(data, options):
    figure = likert(*data, **options)
    bars = marks(figure, "bars", Rect)
    ends = {x.y: x.x + x.width for x in bars}
    assert list(ends.values()) == pytest.approx([max(ends.values())] * len(ends))
    assert "100%" in written(figure, "bottom labels")


def test_long_questions_wrap_beside_wide_bars_and_above_narrow_ones():
    wide, narrow = science(width="120mm"), likert(STAFF, width="89mm")
    assert len(marks(wide, "left labels", Text)[0].lines) > 1
    assert written(narrow, "names") == list(STAFF.levels[0])


def test_a_group_beside_items_gives_a_panel_per_item():
    figure = science("sex")
    assert [each.respondents.tolist() for each in figure.stats] == [[444, 427]] * 4
    assert "More harm than good" in texts(figure)
    assert figure.panels[0].stats.test.name == "Trend M²"


def test_unnamed_variables_may_come_in_either_order():
    assert likert(STAFF.margin("Answer", "Statement")).stats.variables == STAFF.variables


def test_one_variable_is_one_bar():
    figure = likert("example:science", "Too much")
    assert len(marks(figure, "bars", Rect)) == 5
    assert "“Agree” or “Agree strongly” is 51%" in figure.caption


def test_a_number_can_be_the_middle():
    assert likert({"x": [-1, 0, 1, 2]}, "x", middle=0).stats.sides == (-1, 0, 1, 1)


def test_reversing_turns_the_legend_too():
    figure = likert(STAFF, reverse=True, width="183mm")
    assert box_of(figure, "Agree").left < box_of(figure, "Disagree").left


def test_weights_are_declared():
    figure = likert({"x": AGREE, "w": [1, 1, 1, 1, 6.0]}, "x", weight="w")
    assert written(figure)[-2:] == ["20%", "70%"]
    assert written(figure, "respondents") == ["n", "5"]
    assert "Percentages are weighted" in figure.caption


def test_answers_in_no_known_order_warn():
    with pytest.warns(SvgctWarning, match="order=.*middle="):
        likert({"x": ["Too cold", "Just right", "Too hot"]}, "x")


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("example:science", {}, "items="),
        (STAFF, {"middle": "Nuetral"}, "did you mean 'Neutral'"),
        (STAFF, {"middle": "Neutral", "stacked": True}, "no middle"),
        ([[1] * 25] * 2, {}, "at most 24 answers"),
        ([[1, 2]] * 101, {}, "at most 100"),
        ({"g": ["a", "b"], "x": ["bus;car", "car"]}, {"multiple": {"x": ";"}}, "several answers"),
    ],
)
def test_bad_input_names_the_remedy(data, options, message):
    with pytest.raises(SvgctError, match=message):
        likert(data, **options)


@pytest.mark.parametrize("theme", ["light", "print", "dark"])
@pytest.mark.parametrize(("bars", "longest"), [(1, 200), (5, 8), (7, 150), (30, 60), (100, 25)])
def test_the_label_promise(bars, longest, theme):
    rng = np.random.default_rng([bars, len(theme)])
    levels = [random_names(rng, bars, longest), [*AGREE, "Don't know", "Not applicable"]]
    table = Table(random_counts(rng, (bars, 7)), random_names(rng, 2, 60), levels)
    neutral = "aside" if theme == "dark" else "split"
    figure = likert(table, *table.variables, width="80mm", theme=theme, neutral=neutral, test=False)
    assert_label_promise(figure, [*levels[0], *levels[1]])


def test_the_command(capsysbinary):
    arguments = ["example:job_satisfaction", "--middle", "Little dissatisfied", "--json"]
    assert main(["likert", *arguments]) == 0
    (stats,) = json.loads(capsysbinary.readouterr().out)
    assert stats["neutral"][0] == pytest.approx(24 / 206)


def test_pictures(golden):
    golden("likert-science", science().scene)
    golden("likert-questions-print", likert(STAFF, width="89mm", theme="print").scene)
    golden("likert-panels-dark", science(by="sex", neutral="aside", theme="dark").scene)


@pytest.mark.parametrize(
    ("sort", "first"), [("agreement", "b"), ("top", "c"), ("disagreement", "a")]
)
def test_bars_sort_by_either_side_or_by_the_top_answer(sort, first):
    scale = ["Strongly disagree", "Disagree", "Agree", "Strongly agree"]
    table = Table(
        [[30, 30, 35, 5], [5, 5, 80, 10], [20, 20, 20, 40]], ["g", "q"], [["a", "b", "c"], scale]
    )
    assert written(likert(table, sort=sort), "left labels")[0] == first


def test_doses_are_not_taken_for_the_answers():
    table = Table(
        [[10, 40], [15, 35], [21, 29]],
        ["dose", "response"],
        [["0 mg", "20 mg", "40 mg"], ["Yes", "No"]],
    )
    assert likert(table).stats.variables == ("dose", "response")
