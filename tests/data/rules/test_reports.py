"""Tables as reports and other programs lay them out, and innocent ones that look like them."""

import io

import numpy as np
import pandas as pd
import pytest

from svgct import SvgctError, example
from svgct.data import Reading
from svgct.data.inspection import inspect_data

NESTED = [[[10, 20], [13, 21]], [[9, 25], [8, 30]]]
OUTLINE = "region,sex,yes,no\nNorth,F,10,20\n,M,13,21\nSouth,F,9,25\n,M,8,30\n"
PLAIN = [[41, 23], [55, 17]]
JAMOVI = (
    "sex,,no,yes,Total\nF,Observed,41,23,64\n,% within row,64.1 %,35.9 %,100.0 %\n"
    "M,Observed,55,17,72\n,% within row,76.4 %,23.6 %,100.0 %\n"
    "Total,Observed,96,40,136\n,% within row,70.6 %,29.4 %,100.0 %\n"
)
CASES = "F,no\nF,yes\nM,no\nM,yes\nM,no\n" * 8
COUNTED = [[8, 8], [16, 8]]
FREQUENCIES = (
    "Gender\n\t\tFrequency\tPercent\tValid Percent\nValid\tMale\t45\t45.0\t46.4\n"
    "\tFemale\t52\t52.0\t53.6\n\tTotal\t97\t97.0\t100.0\n"
)

READ = {
    "outline": (OUTLINE, NESTED, "the label above"),
    "outline in a frame": (pd.read_csv(io.StringIO(OUTLINE)), NESTED, "the label above"),
    "long outline": ("a,b,n\nN,F,41\n,M,23\nS,F,55\n,M,17\n", PLAIN, "the label above"),
    "outline with subtotals": (
        "region,sex,yes,no\nNorth,F,10,20\n,M,13,21\n,Subtotal,23,41\nSouth,F,9,25\n,M,8,30\n"
        ",Subtotal,17,55\nTotal,,40,96\n",
        NESTED,
        "left out the totals",
    ),
    "subtotals by any name": (
        "region,sex,yes,no\nN,F,10,20\nN,M,13,21\nN,Kõik,23,41\nS,F,9,25\nS,M,8,30\nS,Kõik,17,55\n",
        NESTED,
        "'Kõik'",
    ),
    "a column of totals": (
        "region,sex,yes,no,All\nN,F,10,20,30\nN,M,13,21,34\nS,F,9,25,34\nS,M,8,30,38\n",
        NESTED,
        "'All'",
    ),
    "rows of percentages": (JAMOVI, PLAIN, "only the rows of 'Observed'"),
    "expected counts": (
        "sex,is,no,yes\nF,Count,41,23\nF,Expected,45.2,18.8\nM,Count,55,17\nM,Expected,50.8,21.2\n",
        PLAIN,
        "only the rows of 'Count'",
    ),
    "a test below": ("a,no,yes\nF,41,23\nM,55,17\nχ²,2.48,\np-value,0.12,\n", PLAIN, "statistics"),
    "p-values": ("a,no,yes,p\nF,41,23,<0.001\nM,55,17,0.73\n", PLAIN, "'p'"),
    "odds ratios": ("a,no,yes,OR,95% CI\nF,41,23,1.0,Ref\nM,55,17,2.0,1-4\n", PLAIN, "'OR'"),
    "a change": ("a,2019,2024,Change\nF,41,23,-18\nM,55,17,-38\n", PLAIN, "difference"),
    "brackets": ("a,no,,yes,\nF,41,(64.1),23,(35.9)\nM,55,(76.4),17,(23.6)\n", PLAIN, "percentage"),
    "a pivot in German": (
        "Zeilenbeschriftungen;Anzahl von ID\nNord;64\nSüd;72\nWest;11\nGesamtergebnis;147\n",
        [64, 72, 11],
        "left out the totals",
    ),
    "pandas' sizes": ("a,b,0\nF,no,41\nF,yes,23\nM,no,55\nM,yes,17\n", PLAIN, "for the count"),
    "sizes of groups": ("a,n\n" + "x,3\n" * 3 + "y,5\n" * 5, [[3, 0], [0, 5]], "row's group"),
    "SPSS frequencies": (FREQUENCIES, [45, 52], "totals"),
    "SPSS frequencies with gaps": (
        FREQUENCIES + "Missing\tSystem\t3\t3.0\t\nTotal\t\t100\t100.0\t\n",
        [45, 52],
        "total count of 3",
    ),
    "uniq -c": ("     41 F,no\n     23 F,yes\n     55 M,no\n     17 M,yes\n", PLAIN, ""),
    "uniq -c of bands": ("     41 18-29\n    123 30-44\n", [41, 123], ""),
    "uniq -c of names": ("     41 Bath, UK\n    123 York, UK\n", [41, 123], ""),
    "reprex": ("table(d)\n#>    smoke\n#> sex no yes\n#>   F 41  23\n#>   M 55  17\n", PLAIN, ""),
    "comments": ("# made in 2024, by hand\n# of a, b\nsex,smoke\n" + CASES, COUNTED, ""),
    "a commented header": ("# made in 2024, by hand\n# sex,smoke\n" + CASES, COUNTED, ""),
    "a rule": ("sex,smoke\n---,-----\n" + CASES, COUNTED, "underlines"),
    "tags": ("sex,smoke\n#sex,#indicator +smoke\n" + CASES, COUNTED, "part of the header"),
    "French prompts": ("Sexe ?,Tabac ?\nRéponse,Réponse\n" + CASES, COUNTED, "part of the header"),
}
DOUBTED = {
    "two breakdowns": (
        "a,Drug,Placebo\nMale,31,28\nFemale,22,27\nYoung,12,15\nMiddle,30,24\nOld,11,16\n",
        "each case several times",
    ),
    "a part": ("a,x,y\nWhite,613,702\nAsian,210,318\nof which Chinese,80,121\n", "'of which"),
    "a base": ("a,x,y\nUnweighted base,120,131\nYes,83,105\nNo,22,19\n", "'Unweighted base'"),
    "a denominator": ("a,deaths,population\nN,12,15000\nS,31,14800\n", "'population'"),
    "fractions": ("a,Drug,Placebo\nCured,62/100,41/102\nIll,12/100,20/102\n", "plain numbers"),
    "units": ("a,x,y\n男性,23人,41人\n女性,17人,55人\n", "plain numbers"),
    "a row that counts": ("sex,smoke\n" + CASES + "40,40\n", "row of totals"),
    "a row that adds": ("a,b\n" + "0,1\n1,1\n1,0\n" * 9 + "18,18\n", "row of totals"),
    "proportions": ("a,b,Freq\nF,no,0.3\nM,no,0.4\nF,yes,0.17\nM,yes,0.13\n", "add up to 1"),
    "two arms of 100": ("arm,cured,ill\nDrug,62,38\nPlacebo,41,59\n", "may be percentages"),
    "a title in percent": ("Smokers (%)\na,daily,weekly\nF,30,17\nM,40,13\n", "'(%)'"),
    "a margin of error": ("group,estimate,moe\nA,540,11\nB,560,13\n", "'moe'"),
    "limits": ("group,cases,lower,upper\nA,540,511,570\nB,560,530,591\n", "'lower', 'upper'"),
    "measures": (
        "area,unit,n\n" + "".join(f"a{i},Number,{i}\na{i},Percent,1.5\n" for i in range(120)),
        "where={'unit': 'Number'}",
    ),
    "a pitch": (
        "who,frequency,heard\n" + "".join(f"{i % 7},{250 << i % 3},{i % 2}\n" for i in range(20)),
        "may be an answer",
    ),
    "Stata's dot": ("sex,smoke\n" + CASES + "F,.\n", "na_values=['.']"),
    "a code": ("q\n1\n2\n3\n-99\n2\n", "na_values=['-99']"),
}
INNOCENT = {
    "groups of 100": ("arm,cured,ill\nA (n=100),62,38\nB (n=100),41,59\nC (n=100),9,91\n", 300),
    "a mean person": ("type,men,women\nKind,88,95\nNeutral,3,2\nMean,12,9\n", 209),
    "Oregon": ("party,WA,CA,OR\nD,12,9,4\nR,88,95,31\n", 239),
    "a level named change": ("a,Keep,Drop,Change\nx,12,9,4\ny,88,95,31\n", 239),
    "weighted throughout": ("a,x,y\nLow,1.5,2.25\nHigh,3.5,4.25\nAverage,2.5,1.5\n", 15.5),
    "a mirrored table": ("a,x,y\np,31,12\nq,17,45\nr,17,45\ns,31,12\n", 210),
    "round numbers": ("a,x,y\np,10,20\nq,25,5\nr,15,15\ns,20,10\n", 120),
    "a base of a salt": ("a,x,y\nAcid,31,12\nBase,17,45\n", 105),
    "counts that rise by one": (
        "a,b,n\n" + "".join(f"a{i // 3},b{i % 3},{i + 1}\n" for i in range(9)),
        45,
    ),
    "a title with both": ("Smokers, n (%)\na,daily,weekly\nF,30,17\nM,41,13\n", 101),
    "classes": ("a,Middle,Lower,Upper\nF,30,17,2\nM,41,13,9\n", 112),
    "a cat": ("pet\ncat\ndog\ndog\nfish\n", 4),
    "suffixes": ("a\n.c\n.py\n.c\n.rs\n", 4),
    "ages": ("age\n3\n45\n99\n45\n", 4),
    "a rare pair": ("a,b\n" + "0,1\n1,1\n1,0\n" * 9 + "2,2\n", 28),
    "a number sign": ("# of children,sex\n" + "1,F\n2,M\n2,F\n" * 3, 9),
}


@pytest.mark.parametrize("name", READ)
def test_it_is_read(told, name):
    data, counts, warning = READ[name]
    table, said = told(data)
    assert table.counts.tolist() == counts
    assert warning in said if warning else said == ""


@pytest.mark.parametrize("name", DOUBTED)
def test_a_doubt_is_told(told, name):
    data, warning = DOUBTED[name]
    assert warning in told(data)[1]


@pytest.mark.parametrize("name", INNOCENT)
def test_a_look_alike_is_left_alone(told, name):
    data, total = INNOCENT[name]
    table, said = told(data)
    assert (table.total, said) == (total, "")


def test_percentages_that_name_no_trial_are_still_doubted(told):
    assert "percentages" in told("sex,yes,no\nMen,62,38\nWomen,41,59\n")[1]


@pytest.mark.parametrize(
    "text",
    [
        "a,b,n\nN,F,41\nN,M,23\n,F,55\n,M,17\n",
        "a,b,n\nN,F,41\nS,M,23\n,F,55\nW,M,17\nE,F,3\n",
        "a,b,n\nN,F,41\n,F,23\nS,M,55\n,M,17\n",
    ],
)
def test_missing_labels_are_not_filled_in(told, text):
    assert "label above" not in (said := told(text)[1]) and "missing values" in said


def test_the_remedies_work(told):
    assert "(missing)" in told(OUTLINE, form="wide", missing="keep")[0].levels[0]
    assert told(DOUBTED["a code"][0], na_values=["NA"])[1] == ""
    assert told(DOUBTED["two breakdowns"][0], drop={"a": ["Male", "Female"]})[1] == ""
    assert told(DOUBTED["a row that counts"][0], drop={"sex": ["40"]})[1] == ""


def test_scores_beside_several_labels_are_no_cross_table(told):
    with pytest.raises(SvgctError, match="unclear"):
        told("patient,visit,a,b,sum\nA,pre,3,4,7\nA,post,2,9,11\nB,pre,5,1,6\nB,post,4,4,8\n")


def test_every_line_is_accounted_for(tmp_path):
    (tmp_path / "a.csv").write_text(JAMOVI, encoding="utf-8")
    lines = inspect_data(tmp_path / "a.csv", [], Reading()).lines
    assert lines == {"header": 1, "data": 3, "statistics": 3}


@pytest.mark.parametrize("kind", ["markdown", "csv", "html", "latex"])
@pytest.mark.parametrize("margins", [False, True])
def test_our_own_nested_tables_are_read_back(told, kind, margins):
    table = example("titanic").margin("Class", "Sex", "Survived")
    assert told(getattr(table, f"to_{kind}")(margins=margins))[0] == table


def test_chance_seldom_looks_like_a_second_breakdown(told):
    rng = np.random.default_rng(0)
    doubts = 0
    for _ in range(300):
        counts = rng.poisson(rng.choice([5, 20, 80]), (rng.integers(4, 9), 2)) + 1
        columns = {"a": list("pqrstuvw"[: len(counts)]), "x": counts[:, 0], "y": counts[:, 1]}
        doubts += "several times" in told(columns)[1]
    assert doubts <= 2


def test_a_column_that_numbers_the_cases_is_no_count(told):
    text = "N,sex,smoke\n" + "".join(f"{i},{row}\n" for i, row in enumerate(CASES.split(), 1))
    table, said = told(text, "sex", "smoke")
    assert table.counts.tolist() == COUNTED and "numbers the rows" in said


def test_where_chooses_among_statistics(told):
    text = "a,unit,n\nx,Number,30\nx,Percent,60\ny,Number,20\ny,Percent,40\n"
    assert told(text, "a")[0].counts.tolist() == [30, 20]
    assert told(text, "a", where={"unit": "Percent"})[0].counts.tolist() == [60, 40]


def test_a_slip_in_an_outline_is_named(told):
    with pytest.raises(SvgctError, match=r"'ca. 13' \(row 3"):
        told(OUTLINE.replace("13", "ca. 13"))


def test_two_apostrophes_are_variants(told):
    assert "recode=" in told({"a": ["Don't know", "Yes", "Don’t know"]})[1]
