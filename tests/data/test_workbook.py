from datetime import date

import pytest
from openpyxl import Workbook

from svgct.data import Table, crosstab
from svgct.errors import SvgctError, SvgctWarning

WIDE = [["region\\drink", "tea", "milk"], ["north", 40, 5], ["south", 10, 25]]
DRINKS = Table([[40, 5], [10, 25]], ["region", "drink"], [["north", "south"], ["tea", "milk"]])


@pytest.fixture
def book(tmp_path):
    def save(merged=(), **sheets):
        workbook = Workbook()
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            for row in rows:
                sheet.append(row)
            for cells in merged:
                sheet.merge_cells(cells)
        workbook.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return save


def test_titles_gaps_and_an_offset(book):
    rows = [[None, row[0], None, *row[1:]] for row in WIDE]
    path = book(["B2:E2"], data=[[], [None, "Drinks by region"], [], *rows[:2], [], rows[2]])
    assert crosstab(path) == DRINKS


def test_merged_labels(book):
    rows = [["north", "tea", 40], [None, "milk", 5], ["south", "tea", 10], [None, "milk", 25]]
    assert crosstab(book(["A2:A3", "A4:A5"], data=[["region", "drink", "n"], *rows])) == DRINKS


def test_values_read_as_they_show(book):
    table = crosstab(book(data=[["a", "b", "c", "d"], [1.0, date(2024, 3, 1), True, "01"]]))
    assert table.levels == (("1",), ("2024-03-01",), ("TRUE",), ("01",))


@pytest.mark.parametrize("sheet", ["drinks", "Drinks", 3, "3"])
def test_a_sheet_by_name_or_number(book, sheet):
    assert crosstab(book(notes=[["hello"]], drinks=WIDE), sheet=sheet) == DRINKS


@pytest.mark.parametrize(
    ("sheet", "message"),
    [(None, "'notes'.*'drinks'.*sheet="), (0, "from 1"), (1, "empty"), ("drnks", "'drinks'")],
)
def test_a_sheet_is_never_guessed(book, sheet, message):
    with pytest.raises(SvgctError, match=message):
        crosstab(book(notes=[["hello"]], drinks=WIDE), sheet=sheet)


def test_an_error_cell_is_not_a_zero(book):
    rows = [*WIDE, ["east", "#DIV/0!", 3]]
    with pytest.warns(SvgctWarning), pytest.raises(SvgctError, match=r"#DIV/0!.*row 4"):
        crosstab(book(data=rows))


@pytest.mark.parametrize(
    ("rows", "message"),
    [([["east", "=1+1", 3]], "without results.*B4"), ([[], ["Source"]], "note")],
)
def test_doubts(book, rows, message):
    with pytest.warns(SvgctWarning, match=message):
        crosstab(book(data=[*WIDE, *rows]))


def test_a_damaged_file(book):
    path = book(data=WIDE)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(SvgctError, match="as a workbook"):
        crosstab(path)
