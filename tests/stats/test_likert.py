import pickle

import numpy as np
import pytest

from svgct import SvgctError, Table, crosstab
from svgct.stats.likert import rating_shares

AGREE = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]


def rated(answers, **options):
    return rating_shares(Table(np.arange(len(answers)) + 1, ["Answer"], [answers]), **options)


def test_items_match_the_tables_of_wg93_in_ca():
    stats = rating_shares(crosstab("example:science", items=["Too much", "More harm"]))
    counts = np.array([[48, 178, 204, 322, 119], [140, 281, 205, 174, 71]])
    assert stats.shares == pytest.approx(counts / 871)
    assert stats.positive == pytest.approx([441 / 871, 245 / 871])
    assert stats.negative + stats.neutral + stats.positive == pytest.approx(1)
    assert (stats.n, stats.test, stats.descriptive) == (871, None, True)


@pytest.mark.filterwarnings("ignore:left out 745 rows")
def test_weighted_shares_match_svyby_and_n_is_unweighted():
    design = {"weight": "weight", "strata": "stratum", "cluster": "psu"}
    stats = rating_shares(crosstab("example:cholesterol", "age", "cholesterol", **design))
    high = stats.shares[:, stats.levels[1].index("High")]
    assert high == pytest.approx([0.00866026712, 0.0788913928, 0.17849382222, 0.1552972833])
    assert stats.respondents.tolist() == [2150, 1905, 1911, 1880]
    assert stats.test.name == "Trend test, Rao–Scott F"


@pytest.mark.filterwarnings("ignore:left out")
@pytest.mark.parametrize("weight", [None, "w"])
def test_each_item_counts_those_who_answered_it(weight):
    data = {"q1": AGREE, "q2": [None, None, "Agree", "Agree", "Disagree"], "w": [9, 8, 7, 6, 5.5]}
    stats = rating_shares(crosstab(data, items=["q1", "q2"], weight=weight))
    assert stats.respondents.tolist() == [5, 3]
    assert stats.positive[1] == pytest.approx(13 / 18.5 if weight else 2 / 3)


def test_answers_outside_the_scale_count_in_the_whole():
    stats = rated([*AGREE, "Don't know"])
    assert (stats.positive[0], stats.outside[0]) == pytest.approx((9 / 21, 6 / 21))


@pytest.mark.parametrize(
    ("answers", "positive"),
    [
        (AGREE, AGREE[3:]),
        (AGREE[::-1], AGREE[3:]),
        (AGREE[1:], AGREE[3:]),
        (["Very dissatisfied", "Dissatisfied", "Satisfied"], ["Satisfied"]),
        (list("12345"), list("45")),
        (list("124567"), list("567")),
        (["-2", "-1", "0", "1", "2"], list("12")),
        (["1 Strongly disagree", *"234", "5 Strongly agree"], ["4", "5 Strongly agree"]),
        (["1 Strongly agree", *"234", "5 Strongly disagree"], ["2", "1 Strongly agree"]),
        ([f"{i} {x}" for i, x in enumerate(AGREE[::-1], 1)], ["2 Agree", "1 Strongly agree"]),
        (["1 Never", *"234", "5 Always"], []),
        (["Never", "Rarely", "Sometimes", "Often", "Always"], []),
        (list("2345"), []),
        (list("123"), []),
        (list("01234"), []),
        (["Red", "Green", "Blue"], []),
    ],
)
def test_the_positive_side_is_found_where_there_is_one(answers, positive):
    stats = rated(answers)
    assert [x for x, side in zip(stats.points, stats.sides, strict=False) if side > 0] == positive


@pytest.mark.parametrize(
    ("answers", "middle", "sides"),
    [
        (list("2345"), "3", (-1, 0, 1, 1)),
        (list("1234"), ["3", "2"], (-1, -1, 1, 1)),
        (["Disagree", "Agree", "Don't know"], "Don't know", (-1, 0, 1)),
        (AGREE, False, ()),
    ],
)
def test_the_middle_can_be_stated(answers, middle, sides):
    assert rated(answers, middle=middle).sides == sides


@pytest.mark.parametrize("middle", ["1", "5", ["2", "4"], ["2", "3", "4"], "Don't know"])
def test_a_middle_that_divides_nothing_is_refused(middle):
    with pytest.raises(SvgctError, match="name an inner level"):
        rated([*"12345", "Don't know"], middle=middle)


def test_the_result_prints_pickles_and_becomes_a_frame():
    stats = pickle.loads(pickle.dumps(rating_shares(crosstab("example:job_satisfaction"))))
    assert stats.test.statistic == pytest.approx(9.5455, abs=1e-4)
    assert "78.6%" in str(stats)
    assert stats.to_frame().iloc[0].tolist() == ["< 6,000", "Very dissatisfied", 20, 20 / 206, 206]
