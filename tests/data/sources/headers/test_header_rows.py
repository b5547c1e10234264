"""Headers of several rows, and first respondents who only look like one."""

import csv
import io

import pandas as pd
import polars as pl
import pytest
from openpyxl import Workbook

import svgct
from svgct import SvgctError
from svgct.data.sources import delimited

BODY = "Day,Tea\nDay,Coffee\nNight,Tea\nNight,Tea\n" * 6
COUNTS = [[6, 6], [0, 12]]
QUESTIONS = "Which shift do you work?,What do you drink?\n"
IMPORT = '"{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"\n'
QUALTRICS = "Q1,Q2\n" + QUESTIONS + IMPORT + BODY


def with_ids(header):
    return header + "".join(f"{100 + i},{row}\n" for i, row in enumerate(BODY.splitlines()))


GRID = (
    "Id,Rate these,,Which do you use?,,Sex\n,Price,Taste,Bus,Bike,Response\n"
    "1,Good,Poor,Bus,,F\n2,Poor,Poor,,Bike,M\n3,Good,Good,Bus,Bike,F\n"
)
EXPORTS = {
    "qualtrics": QUALTRICS,
    "qualtrics of old": "Q1,Q2\n" + QUESTIONS + BODY,
    "statements": "Q1,Q2\nPlease choose your usual shift,Select the drink that you prefer\n" + BODY,
    "german": with_ids("Nr,Q1,Q2\n,Antwort,Antwort\n"),
    "japanese": "Q1,Q2\n勤務時間は？,好きな飲み物は？\n" + BODY,
    "types": "Q1,Q2\nstring,string\n" + BODY,
    "open-ended": with_ids("Respondent ID,Q1,Q2\n,Response,Open-Ended Response\n"),
    "labels": with_ids("ResponseId,Q1,Q2\nResponse ID,Your usual work shift,Drink?\n"),
    "titled": "Staff survey\n\n" + QUALTRICS,
    "broken line": 'Q1,Q2\n"Which shift\ndo you work?",What do you drink?\n' + IMPORT + BODY,
}


@pytest.mark.parametrize("text", EXPORTS.values(), ids=EXPORTS)
@pytest.mark.parametrize("polars", [False, True])
def test_extra_rows_are_no_respondents(text, polars, told, monkeypatch):
    monkeypatch.setattr(delimited, "POLARS_FROM_BYTES", 0 if polars else 1 << 60)
    table, said = told(text, "Q1", "Q2")
    assert table.counts.tolist() == COUNTS
    assert "part of the header" in said and "header=" in said


@pytest.mark.parametrize(
    "first",
    [
        "Weekend,Juice",
        "Other,Other",
        "Prefer not to say,Don't know",
        "Day,What is on offer?",
        "Late?,Tea",
    ],
)
def test_an_unusual_first_respondent_stays(first, told):
    table, said = told(f"shift,drink\n{first}\n{BODY}")
    assert (table.total, said) == (25, "")


@pytest.mark.parametrize(
    ("top", "total", "remedy"),
    [
        ("Q1,Q2\nShift,Favourite drink\n", 240, "header=1"),
        ("Schicht,Getränk\nEingabe,Eingabe\n", 241, "skip=[2]"),
        ("shift,drink\nUnknown,Prefer not to say\n", 241, ""),
    ],
)
def test_a_first_row_that_is_new_in_a_long_file(top, total, remedy, told):
    table, said = told(top + BODY * 10)
    assert table.total == total and remedy in said and bool(said) == bool(remedy)


def test_a_first_row_that_is_new_in_many_columns_is_doubted(told):
    table, said = told("a,b,c\nfoo,bar,baz\n" + "x,y,z\nu,v,w\n" * 8)
    assert table.total == 17 and "skip=[2]" in said


@pytest.mark.parametrize(
    "make", [pd.read_csv, pl.read_csv, lambda text: list(csv.DictReader(text))]
)
def test_a_frame_of_an_export(make, told):
    table, said = told(make(io.StringIO(QUALTRICS)), "shift", "Q2")
    assert table.counts.tolist() == COUNTS and "header=1" in said
    assert told(make(io.StringIO(QUALTRICS)), header=1)[0].total == 26


def test_a_workbook_of_an_export(tmp_path, told):
    book = Workbook()
    for row in csv.reader(io.StringIO(GRID)):
        book.active.append(row)
    for cells in ("B1:C1", "D1:E1", "A1:A2"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "export.xlsx")
    assert told(tmp_path / "export.xlsx", "Taste", "Sex")[0] == told(GRID, "Taste", "Sex")[0]


def test_a_grid_is_named_by_question_and_item(told):
    table, _ = told(GRID, "Price", "Bike", "Sex", missing="keep")
    assert table.variables == ("Rate these - Price", "Which do you use? - Bike", "Sex")
    assert told(pd.read_csv(io.StringIO(GRID)), "Price", "Bike", "Sex", missing="keep")[0] == table


@pytest.mark.parametrize("words", [1, 11, 20])
def test_the_items_of_a_grid_are_shown_alike(words, told):
    question, items = "Rate" + " these" * words, ("Price", "The time it takes")
    rows = "".join(
        f"{i},{'Good' if i % 2 else 'Poor'},{'Good' if i % 3 else 'Poor'}\n" for i in range(30)
    )
    text = f"ID,{question},\n,{','.join(items)}\n{rows}"
    whole = tuple(f"{question} - {item}" for item in items)
    assert told(text, *items)[0].display_names == (whole if words == 1 else items)
    assert told(text, "Item", "Answer", items=question)[0].levels[0] == items


def test_a_question_is_shown_in_place_of_its_code(told):
    table, _ = told(QUALTRICS)
    assert table.variables == ("Q1", "Q2")
    assert table.margin("drink").display_names == ("What do you drink?",)
    assert told("Shift,Q2\n" + QUESTIONS + BODY)[0].display_names[0] == "Shift"
    shown = svgct.mosaic(table, rename={"shift": "Shift"}).scene.description
    assert "Shift and What do you drink?" in shown


@pytest.mark.parametrize(
    ("options", "variables", "total"),
    [
        ({"header": 1}, ("Q1", "Q2"), 26),
        ({"header": 1, "skip": [2, 3]}, ("Q1", "Q2"), 24),
        ({"skip": [2, 3, 4, 27]}, ("Q1", "Q2"), 22),
        ({"header": 2, "skip": 3}, ("Which shift do you work?", "What do you drink?"), 24),
        ({"header": 3}, ("Q1", "Q2"), 24),
        ({"header": False}, ("Column 1", "Column 2"), 27),
    ],
)
def test_options_override(options, variables, total, told):
    table, said = told(QUALTRICS, **options)
    assert (table.variables, table.total, said) == (variables, total, "")


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (QUALTRICS, {"header": 0}, "from 1"),
        (QUALTRICS, {"header": 99}, "line 99"),
        (QUALTRICS, {"skip": [99]}, "only 27"),
        (QUALTRICS, {"header": 2, "skip": [2]}, "both"),
        ({"a": ["x"]}, {"skip": [2]}, "text file or workbook"),
    ],
)
def test_bad_options(data, options, message, told):
    with pytest.raises(SvgctError, match=message):
        told(data, **options)


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("Region,Tenure,\n,Own,Rent\nNorth,91,30\nSouth,20,83\n", ("Region", "Tenure")),
        (
            ",Own,,Rent,\nRegion,n,%,n,%\nNorth,91,75,30,25\nSouth,20,19,83,81\n",
            ("Region", "Column"),
        ),
        ("Region,Own,Rent\n,Count,Count\nNorth,91,30\nSouth,20,83\n", ("Region", "Column")),
    ],
)
def test_a_wide_table_under_two_rows(text, variables, told):
    table, _ = told(text)
    assert table == svgct.Table(
        [[91, 30], [20, 83]], variables, [["North", "South"], ["Own", "Rent"]]
    )


def test_nested_headings_are_two_variables(told):
    table, _ = told("Region,Men,,Women,\n,Yes,No,Yes,No\nNorth,11,12,13,14\nSouth,5,6,7,8\n")
    assert table.levels[1:] == (("Men", "Women"), ("Yes", "No"))
    assert table.counts.tolist() == [[[11, 12], [13, 14]], [[5, 6], [7, 8]]]
