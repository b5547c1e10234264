"""Tables as other programs write them."""

import pandas as pd
import pytest

from svgct.data import crosstab, example
from svgct.errors import SvgctError, SvgctWarning

PIVOT = "Row Labels,tea,milk,Grand Total\nnorth,40,5,45\nsouth,10,25,35\nGrand Total,50,30,80\n"
FLAT = """\
             Survived   No  Yes
Age   Sex
Child Male              35   29
      Female            17   28
Adult Male            1329  338
      Female           109  316
"""


@pytest.fixture
def read(tmp_path):
    def from_file(text, *variables, **options):
        (tmp_path / "table.txt").write_text(text)
        return crosstab(tmp_path / "table.txt", *variables, **options)

    return from_file


@pytest.mark.parametrize(
    "text",
    [
        "Count of id,Column Labels,,\n" + PIVOT,
        ("year,(All),,\n\nSum of n,drink,,\n" + PIVOT).replace(",", "\t"),
        "region * drink Crosstabulation\nCount\n,,drink,,Total\n,,tea,milk,\n"
        "region,north,40,5,45\n,south,10,25,35\nTotal,,50,30,80\n",
        ",,,drink,,Total\n,,,tea,milk,\nregion,north,Count,40,5,45\n,,% within,89%,11%,100%\n"
        ",south,Count,10,25,35\n,,% within,29%,71%,100%\nTotal,,Count,50,30,80\n",
        "region,tea,milk,All\nnorth,40,5,45\nsouth,10,25,35\nAll,50,30,80\n",
    ],
)
def test_tables_with_totals(read, text):
    with pytest.warns(SvgctWarning, match="left out the totals"):
        table = read(text)
    assert table.levels == (("north", "south"), ("tea", "milk"))
    assert table.counts.tolist() == [[40, 5], [10, 25]]


@pytest.mark.parametrize(
    "text",
    [
        '"","tea","milk"\n"north",40,5\n"south",10,25\n',
        "       drink\nregion  tea milk\n  north  40    5\n  south  10   25\n",
        '"tea" "milk"\n"north" 40 5\n"south" 10 25\n',
        '"a" "b" "Freq"\n"1" "n" "t" 40\n"2" "s" "t" 10\n"3" "n" "m" 5\n"4" "s" "m" 25\n',
    ],
)
def test_tables_from_r(read, text):
    assert read(text).counts.tolist() == [[40, 5], [10, 25]]


def test_a_flat_table_from_r(read):
    assert read(FLAT) == example("titanic").margin("Age", "Sex", "Survived")


def test_nested_rows_with_margins(read):
    with pytest.warns(SvgctWarning, match="left out the totals"):
        table = read("a,b,x,y,All\np,f,1,2,3\np,m,3,4,7\nq,f,5,6,11\nAll,,9,12,21\n")
    assert table.counts.tolist() == [[[1, 2], [3, 4]], [[5, 6], [0, 0]]]


def test_subtotals_of_a_pivot_table(read):
    text = "Count of id,,c,\na,b,x,y\np,f,1,2\n,m,3,\np Total,,4,2\nq,f,5,6\nq Total,,5,6\n"
    with pytest.warns(SvgctWarning, match="left out the totals"):
        assert read(text).counts.tolist() == [[[1, 2], [3, 0]], [[5, 6], [0, 0]]]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize(("down", "across"), [("a", "bc"), ("ab", "cd")])
def test_nested_headings_from_pandas(tmp_path, suffix, down, across):
    cases = pd.DataFrame({v: [f"{v}{i // k % 2}" for i in range(37)] for v, k in _PERIODS.items()})
    table = pd.crosstab([cases[v] for v in down], [cases[v] for v in across], margins=True)
    path = tmp_path / f"table.{suffix}"
    (table.to_csv if suffix == "csv" else table.to_excel)(path)
    with pytest.warns(SvgctWarning, match="left out the totals"):
        assert crosstab(path) == crosstab(cases, *down, *across)


_PERIODS = {"a": 8, "b": 4, "c": 2, "d": 1}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("region,tea,milk\nnorth,10%,90%\nsouth,40%,60%\n", "percentages"),
        ("Count of id,Column Labels,,\n" + PIVOT.replace("south", "f,40,5,45\nsouth"), "tabular"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(SvgctError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Survey of drinks\ndrink\ntea\nmilk\ntea\n", "title"),
        ("a,b,share\nx,p,10%\nx,q,90%\n", "percentages"),
        ("region tea milk\nnorth 40 5\nsouth 10 25\n", "separator="),
    ],
)
def test_doubts(read, text, message):
    with pytest.warns(SvgctWarning, match=message):
        read(text)
