"""Summaries against R, from every kind of source, and in Word and Excel."""

import io
from pathlib import Path

import docx
import openpyxl
import pandas as pd
import polars as pl
import pytest

from svgct import SvgctError, SvgctWarning, Table, summary
from svgct.cli import main
from svgct.data.sources.delimited import Delimited
from tests.support.programs import tool
from tests.support.reference import reference

COLON, R = Path(__file__).parents[1] / "gallery" / "data" / "colon.csv", reference("everyday")
ARMS = {"columns": "Arm", "order": {"Arm": R["colon_bars"]["arms"]}}
ROWS = ("Obstruction", "Differentiation", "Age")


@pytest.mark.parametrize("read", [Path, pd.read_csv, pl.read_csv, pl.scan_csv])
def test_counts_quartiles_and_tests_agree_with_r(read):
    expected = R["colon_summary"]
    frame = summary(read(COLON), *ROWS, **ARMS).to_frame().query("column != 'Total'")
    rows = dict(list(frame.groupby("variable")))
    assert list(rows["Obstruction"].query("level == 'Yes'")["count"]) == expected["obstruction"]
    missing = rows["Differentiation"].query("level == '(missing)'")
    assert list(missing["count"]) == expected["differentiation_missing"]
    assert rows["Age"][["q1", "median", "q3"]].to_numpy().tolist() == expected["age_quartiles"]
    assert [rows[x].p.iloc[0] for x in ROWS] == pytest.approx(
        [expected[f"{x.lower()}_p"] for x in ROWS]
    )


@pytest.mark.parametrize(
    ("cluster", "key"), [("c", "clustered_rank_p"), (None, "unclustered_rank_p")]
)
def test_a_design_has_its_own_rank_test_and_unweighted_bases(cluster, key):
    data = pd.read_csv(COLON).assign(
        w=lambda x: 1 + x.Patient % 7 / 3, s=lambda x: x.Patient % 4, c=lambda x: x.Patient % 40
    )
    frame = summary(data, "Age", weight="w", strata="s", cluster=cluster, **ARMS).to_frame()
    # R gives tied cases a rank that depends a little on their order in the file.
    assert frame.p[0] == pytest.approx(R["colon_weighted"][key], abs=5e-4)
    assert frame[["q1", "median", "q3"]].iloc[-1].tolist() == R["colon_weighted"]["age_quartiles"]
    assert list(frame.n) == [315, 310, 304, 929]


def test_the_file_is_read_once_and_unsuitable_columns_are_named(monkeypatch):
    passes, groups = [], Delimited.groups
    monkeypatch.setattr(Delimited, "groups", lambda *given: passes.append(1) or groups(*given))
    with pytest.warns(SvgctWarning, match=r"'Patient' \(identifier\)"):
        printed = str(summary(COLON, columns="Arm", test=False))
    assert len(passes) == 1 and "168 (53.3%)" in printed and "χ²" not in printed


def test_letters_mark_the_columns_that_are_clearly_lower():
    table = Table([[80, 50, 45], [20, 50, 55]], ["q", "g"], [["yes", "no"], ["x", "y", "z"]])
    lines = summary(table, columns="g", compare=True).to_markdown().splitlines()
    assert [cell.strip() for cell in lines[3].split("|")[2:5]] == [
        "80 (80.0%) B C",
        "50 (50.0%)",
        "45 (45.0%)",
    ]


@pytest.mark.parametrize("kind", [Table, lambda *given: summary(Table(*given), columns="g")])
def test_office_files_keep_text_as_text_and_numbers_as_numbers(kind):
    table = kind([[52, 5], [22, 7]], ["q", "g"], [["=1+1", "<b>\x01"], ["@x", "y"]])
    cells = [x for row in openpyxl.load_workbook(io.BytesIO(table.to_xlsx())).active for x in row]
    assert {x.data_type for x in cells} == {"s", "n"} and {"=1+1", 52} <= {x.value for x in cells}
    (grid,) = docx.Document(io.BytesIO(table.to_docx())).tables
    assert "=1+1" in [cell.text for cell in grid.columns[0].cells]


def test_the_command_writes_a_table_that_latex_sets(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert not main(
        ["summary", str(COLON), "Sex", "Age", "--columns", "Arm", "-o", "t.tex", "-o", "t.docx"]
    )
    Path("a.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{t}\end{document}"
    )
    tool("pdflatex", "-halt-on-error", "-interaction=batchmode", "a.tex")
    assert (
        "163 (53.6%)" in tool("pdftotext", "-layout", "a.pdf", "-")
        and docx.Document("t.docx").tables
    )


def test_an_unknown_option_is_refused():
    with pytest.raises(SvgctError, match="did you mean 'columns'"):
        summary(COLON, "Sex", column="Arm")
