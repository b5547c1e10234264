"""Which numbers are the counts: not percentages, scores or answers, and none left unused."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

import svgct
from svgct import SvgctError, Table

COUNTS = [[37, 12], [18, 25], [4, 16]]


def wide(**extra):
    frame = pd.DataFrame(COUNTS, pd.Index(["N", "S", "W"], name="Region"), ["Yes", "No"])
    return frame.assign(**extra).to_csv()


def long(count="n", **extra):
    rows = [
        (a, b, n)
        for a, row in zip("NSW", COUNTS, strict=True)
        for b, n in zip("yx", row, strict=True)
    ]
    return pd.DataFrame(rows, columns=["a", "b", count]).assign(**extra).to_csv(index=False)


DERIVED = {
    "unknown word": wide(Osuus=lambda t: (100 * t.Yes / (t.Yes + t.No)).round(1)),
    "whole percent": wide(Support=lambda t: (100 * t.Yes / (t.Yes + t.No)).round().astype(int)),
    "share": wide(p=lambda t: t.No / (t.Yes + t.No)),
    "of the column": wide(x=lambda t: (100 * t.Yes / t.Yes.sum()).round(2)),
    "with a total": wide(Base=lambda t: t.Yes + t.No, x=lambda t: (100 * t.Yes / t.Base).round(1)),
    "signs": wide(Change=["+5%", "3%", "12%"]).replace("+", ""),
    "named": wide(**{"Growth (%)": [1.5, 2, 7]}),
    "long": long(Anteil=lambda t: (100 * t.n / t.n.sum()).round(1)),
    "within rows": long(x=lambda t: t.n / t.groupby("a").n.transform("sum")),
    "cumulative": long(cum=lambda t: t.n.cumsum(), c=lambda t: (100 * t.cum / 112).round(2)),
    "count by its percent": long("Dogs", Percent=lambda t: (100 * t.Dogs / 112).round(1)),
    "a row of shares": wide() + "Share,52.7,47.3\n",
    "precision and recall": wide(recall=[0.76, 0.58, 0.8]) + "precision,0.63,0.47,\n",
    "p-value": wide(p=[0.02, None, None]),
    "mean": wide(Mean=[24.5, 21.5, 10]),
    "a row": wide() + "% of all,52.7,47.3\n",
}


@pytest.mark.parametrize("text", DERIVED.values(), ids=DERIVED)
def test_derived_numbers_are_left_out(text, told):
    table, said = told(text)
    assert table.counts.tolist() == COUNTS and 'totals="keep"' in said


@pytest.mark.parametrize(
    "text",
    [
        "dose,0%,5%,10%\nlow,3,8,14\nhigh,9,2,6\n",
        "dose,x,y\n0%,12,30\n5%,18,22\n10%,25,11\n",
        "post,Like,Comment,Share\na,30,8,14\nb,9,21,6\nc,44,3,2\n",
        "a,x,y\nN,10,20\nS,15,30\nW,25,50\n",
        "a,x,y,z\nN,10.5,20.25,3.1\nS,15.2,30.9,7.7\n",
        "a,x,y,z\nN,5,5,50\nS,15,30,2\nW,25,50,9\n",
    ],
)
def test_counts_that_resemble_them_stay(text, told):
    table, said = told(text)
    assert (table, said) == told(text, totals="keep", form="wide")


@pytest.mark.parametrize(
    "rows",
    [
        "37 (75.5),12 (24.5)|18 (41.9),25 (58.1)|4 (20.0),16 (80.0)",
        "37 (63%),12 (23%)|18 (31%),25 (47%)|4 (7%),16 (30%)",
        "62.7% (37),22.6% (12)|30.5% (18),47.2% (25)|6.8% (4),30.2% (16)",
        "37/59 (62.7),12/53 (22.6)|18/59 (30.5),25/53 (47.2)|4/59 (6.8),16/53 (30.2)",
    ],
)
def test_counts_with_their_percentages(rows, told):
    body = "".join(f"{a},{row}\n" for a, row in zip("NSW", rows.split("|"), strict=True))
    table, said = told("Region,Yes,No\n" + body)
    assert table.counts.tolist() == COUNTS and "percentages" in said


@pytest.mark.parametrize(
    "cells", ["54 (10),61 (12)\nBMI,27 (4),29 (5)", "5.4 (1.0),6.1 (1.2)\nBMI,2.7 (4),2.9 (5)"]
)
def test_means_with_their_errors_are_refused(cells, told):
    with pytest.raises(SvgctError, match="give the counts"):
        told(f"Measure,Drug,Placebo\nAge,{cells}\n")


def two_years(name):
    rows = [
        f"{y},{a},{b},{100 + 7 * i}"
        for i, (y, a, b) in enumerate((y, a, b) for y in (2023, 2024) for a in "NS" for b in "xy")
    ]
    return f"Year,a,b,{name}\n" + "\n".join(rows) + "\n"


@pytest.mark.parametrize("name", ["Value", "OBS_VALUE", "Anzahl", "Population", "Total"])
def test_a_column_of_values_is_the_count(name, told):
    table, said = told(two_years(name), "a", "b")
    assert table.total == 996 and "count=False" in said
    assert told(two_years(name), "a", "b", count=False)[0].total == 8


SEXES = ["F", "M", "M", "F", "F", "M"] * 5
ANSWERS = {"sex": SEXES, "x": [1, 2, 5, 4, 3] * 6, "smoker": ["yes", "no"] * 15}


def answers(name, order=(0, 1, 2), **more):
    frame = pd.DataFrame(ANSWERS).iloc[:, list(order)]
    return frame.rename(columns={"x": name}).assign(**more)


@pytest.mark.parametrize(
    ("data", "variables", "total", "remedy"),
    [
        (two_years("Dwellings"), ("a", "b"), 8, 'count="Dwellings"'),
        (answers("Frequency"), ("sex", "smoker"), 30, 'count="Frequency"'),
        (answers("frequency", (0, 2, 1), id=range(30)), ("sex",), 30, 'count="frequency"'),
        (answers("frequency", (0, 2, 1)), ("sex",), 90, "count=False"),
        (answers("count"), ("sex", "smoker"), 90, "count=False"),
        ("id,Q1,Q2\nP1,4,5\nP2,2,4\nP3,0,5\nP4,3,1\n", (), 4, 'form="wide"'),
        ("Student,Maths,Art\nAda,4,5\nBo,2,4\nCy,1,5\nDi,3,1\n", (), 25, 'form="cases"'),
        ("VP,a,b\n" + "".join(f"VP{i},{i},20\n" for i in range(30)), (), 1035, 'form="cases"'),
        ("Subject,Test 1,Test 2\nAda,41,55\nBo,72,48\n", (), 216, 'form="cases"'),
        ("a,x,y,z\nN,33,33,33\nS,20,51,30\n", (), 200, "percentages"),
        ("a,x,y\nN,62.5,10.1\nS,37.5,89.9\n", (), 200, "percentages"),
        ("a,x,y\nN,0.25,0.75\nS,0.6,0.4\n", (), 2, "percentages"),
        ("a,b,Value\nN,x,30\nN,y,70\nS,x,55\nS,y,45\n", (), 200, "percentages"),
        (
            "Club,Since,Men,Women\nOak,1990,30,10\nElm,1985,12,28\n",
            (),
            4055,
            "count=['Men', 'Women']",
        ),
        ("a,x,y,Age\nN,30,10,41.5\nS,12,28,38.5\n", (), 160, "count=['x', 'y']"),
        ("a,Drug (n=9),None (n=9)\nM,4,6\nF,5,3\nOld,2,8\nYoung,7,1\n", (), 36, "twice"),
    ],
)
def test_a_doubt_is_told(data, variables, total, remedy, told):
    table, said = told(data, *variables)
    assert table.total == total and remedy in said


@pytest.mark.parametrize(
    ("data", "variables", "total"),
    [
        (answers("value"), ("sex", "smoker"), 30),
        (answers("n", (0, 2, 1)), (), 90),
        (answers("age", income=range(100, 130)), ("sex", "smoker"), 30),
        (answers("frequency", frequency=["Never", "Daily", "1"] * 10), (), 30),
        ("a,b,frequency\nN,x,3\nN,y,1\nS,x,2\nS,y,3\n", (), 9),
        ("a,dose,n\nN,5%,3\nN,10%,1\nS,5%,2\nS,10%,8\n", (), 14),
        ("Store,Q1,Q2,Q3,Q4\nS1,41,55,30,8\nS2,72,48,11,9\n", (), 274),
        ("a,x,y\nN,3,5\nS,2,4\nW,1,1\n", (), 16),
        ("a,x,y\nN,60,40\nS,45,35\n", (), 180),
    ],
)
def test_no_doubt_is_raised_for_plain_data(data, variables, total, told):
    table, said = told(data, *variables)
    assert (table.total, said) == (total, "")


CLUBS = {
    "Town": list("aab"),
    "Club": list("xyz"),
    "Since": [1990, 1985, 2001],
    "Men": [3, 4, 5],
    "Women": [6, 7, 9],
}


@pytest.mark.parametrize("make", [dict, pd.DataFrame, pl.LazyFrame])
def test_several_count_columns_are_one_variable(make, told):
    expected = Table([[7, 13], [5, 9]], ["Town", "Sex"], [["a", "b"], ["Men", "Women"]])
    assert told(make(CLUBS), "Town", "Sex", count=["Men", "Women"]) == (expected, "")
    assert told(make(CLUBS), count=["Women", "Men"])[0].variables == ("Town", "Club", "Column")
    assert told(make(CLUBS), "Town", count=["Men"])[0].counts.tolist() == [7, 5]


MATRIX = [[40, 3, 1], [6, 25, 2], [4, 5, 30]]
CLASSES = ["cat", "dog", "fox"]


@pytest.mark.parametrize(
    ("data", "levels"),
    [
        (pd.DataFrame(MATRIX), "012"),
        (pd.DataFrame(MATRIX, columns=CLASSES), CLASSES),
        (pd.DataFrame(MATRIX, [1, 2, 3], [1, 2, 3]), "123"),
        (pd.DataFrame(MATRIX, CLASSES, CLASSES), CLASSES),
        (pd.DataFrame(MATRIX).to_csv(index=False), "012"),
        (pd.DataFrame(MATRIX).to_csv(), "012"),
        (pd.DataFrame(MATRIX).to_csv(index=False, header=False, sep="\t"), "123"),
        (pl.DataFrame(np.array(MATRIX), CLASSES, orient="row"), CLASSES),
        (f"{np.array(MATRIX)}\n", "123"),
        ("".join(" ".join(f"{n:.18e}" for n in row) + "\n" for row in MATRIX), "123"),
    ],
)
def test_confusion_matrices(data, levels, told):
    assert told(data)[0] == Table(MATRIX, levels=[list(levels)] * 2)


@pytest.mark.parametrize(
    "counts", [[[40, 3], [6, 25]], [[4, 9, 1], [7, 2, 8]], [[4, 9], [1, 7], [2, 8]]]
)
def test_matrices_of_other_shapes(counts, told):
    frame = pd.DataFrame(counts)
    for data in (frame, frame.to_csv(index=False, header=False)):
        assert told(data)[0].counts.tolist() == counts


def test_cases_of_numbers_are_no_matrix(told):
    codes = pd.DataFrame(np.random.default_rng(0).integers(0, 2, (50, 3)))
    assert told(codes)[0].total == told(codes[[0, 1]])[0].total == 50
    assert told(pd.DataFrame(MATRIX, columns=CLASSES), "cat", "dog")[0].total == 3
    with pytest.raises(SvgctError, match='form="matrix"'):
        told(doses := "dose,yes,no\n1,5,3\n2,4,4\n3,1,7\n")
    assert told(doses, form="matrix")[0].total == 30


@pytest.mark.parametrize(
    "names",
    [
        ("true_{}", "pred_{}"),
        ("Actual: {}", "{}"),
        ("実際{}", "予測{}"),
        ("{} (true)", "{} (predicted)"),
    ],
)
def test_prefixed_classes_are_matched(names):
    table = Table(MATRIX, levels=[[name.format(each) for each in CLASSES] for name in names])
    stats = svgct.agreement(table).stats
    assert stats.kappa == svgct.agreement(MATRIX).stats.kappa and stats.levels[0] in (
        "cat",
        tuple(CLASSES),
    )


@pytest.mark.parametrize("make", [list, tuple, np.array, pd.Series, pl.Series, pd.Categorical])
@pytest.mark.parametrize(
    ("a", "b"), [("aabba", "abbba"), ([0, 0, 1, 1, 0], [0, 1, 1, 1, 0]), ("AABBA", "ABBBA")]
)
def test_two_vectors(make, a, b):
    vectors = make(list(a)), make(list(b))
    assert svgct.crosstab(*vectors).counts.tolist() == [[2, 1], [0, 2]]
    # Cohen's κ by hand: (0.8 − 0.48) / (1 − 0.48).
    assert svgct.agreement(*vectors).stats.kappa == pytest.approx(8 / 13)


def test_a_column_of_truth_and_thresholded_predictions():
    table = svgct.crosstab(np.array([[0], [1], [1]]), np.array([0.1, 0.9, 0.2]) > 0.5)
    assert table == Table([[1, 0], [1, 1]], levels=[["0", "1"]] * 2)


def test_vectors_keep_their_names_and_must_match():
    frame = pd.DataFrame(ANSWERS)
    assert svgct.crosstab(frame.sex, frame.smoker, frame.x).variables == ("sex", "smoker", "x")
    counts = frame.groupby(["sex", "smoker"]).size()
    assert svgct.mosaic(counts, ["smoker", "sex"]).stats.variables == ("smoker", "sex")
    with pytest.raises(SvgctError, match="equal length"):
        svgct.agreement([0, 1, 1], [0, 1])


@pytest.mark.parametrize("name", ["Id", "patient_id", "ResponseID"])
def test_an_identifier_is_not_taken_for_unused_counts(name):
    assert (
        svgct.crosstab({name: [1, 2, 3], "a": list("xyx"), "b": list("uuv")}, "a", "b").total == 3
    )


@pytest.mark.parametrize("name", ["Paid", "Valid", "Patient"])
def test_a_name_like_an_identifiers_may_hold_counts(name):
    with pytest.warns(svgct.SvgctWarning, match=f'count="{name}"'):
        svgct.crosstab({name: [14, 2, 35], "a": list("xyx"), "b": list("uuv")}, "a", "b")
