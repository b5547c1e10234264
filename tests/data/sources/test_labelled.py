import sys

import pandas as pd
import pyreadstat
import pytest

from svgct import SvgctError, crosstab
from svgct.data.sources import labelled

CODES = pd.DataFrame({"q1": [3.0, 1, 2, 9, 1, None], "sex": [2.0, 1, 1, 2, 2, 1], "x": range(6)})
LABELS = {"q1": {1: "Zero", 2: "Many", 3: "Few", 9: "Refused"}, "sex": {1: "Woman", 2: "Man"}}
NAMES = {"column_labels": {"q1": "How many pets?"}}


@pytest.fixture(params=["sav", "zsav", "dta"])
def path(request, tmp_path):
    # The content tells the format.
    path = tmp_path / "survey.data"
    if request.param == "dta":
        frame = CODES.astype(object).replace({"q1": {9: "a"}})
        labels = {**LABELS, "q1": {1: "Zero", 2: "Many", 3: "Few", "a": "Refused"}}
        missing = {"q1": ["a"]}
        pyreadstat.write_dta(
            frame, path, variable_value_labels=labels, missing_user_values=missing, **NAMES
        )
    else:
        options = {
            "missing_ranges": {"q1": [{"lo": 8, "hi": 9}]},
            "compress": request.param == "zsav",
        }
        pyreadstat.write_sav(CODES, path, variable_value_labels=LABELS, **options, **NAMES)
    return path


@pytest.mark.parametrize("batch", [2, 4, 1000])
def test_labels_orders_and_missing_values(path, batch, told, monkeypatch):
    monkeypatch.setattr(labelled, "_BATCH_ROWS", batch)
    table, said = told(path, "pets", "sex")
    assert table.levels == (("Zero", "Many", "Few"), ("Woman", "Man"))
    assert table.counts.tolist() == [[1, 1], [1, 0], [0, 1]]
    assert table.display_names == ("How many pets?", "sex")
    assert "'Refused' in 'q1' as missing" in said and "left out 2 rows" in said


def test_missing_answers_can_be_levels(path, told):
    assert told(path, "q1", na_values=[])[0].levels == (("Zero", "Many", "Few", "Refused"),)


@pytest.mark.parametrize("kind", ["xport", "por"])
def test_portable_files(kind, tmp_path, told):
    path = tmp_path / f"survey.{'xpt' if kind == 'xport' else kind}"
    getattr(pyreadstat, f"write_{kind}")(CODES, path)
    assert told(path, "sex")[0].counts.tolist() == [3, 3]


def test_a_damaged_file(path, told):
    path.write_bytes(path.read_bytes()[:200])
    with pytest.raises(SvgctError, match="cannot read the"):
        told(path)


def test_the_extra_is_named(path, told, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyreadstat", None)
    with pytest.raises(SvgctError, match='extra "labelled"'):
        told(path)


@pytest.mark.parametrize(
    ("start", "call"), [(b"X\n\0\0\0\3", "readRDS("), (b"RDX3\nX\n\0", "load(")]
)
def test_an_r_file_gives_the_line_that_exports_it(start, call, told):
    with pytest.raises(SvgctError, match="R data file") as caught:
        told(start)
    assert "write.csv(" in str(caught.value) and call in str(caught.value)


def test_codes_are_matched_by_number_and_stay_apart(tmp_path):
    labels = {"q": {1: "Yes", 2: "Other", 3: "Other", 8: "Skipped"}}
    frame = pd.DataFrame({"q": [1.0, 2, 3, 3, 8]})
    pyreadstat.write_sav(frame, tmp_path / "a.sav", variable_value_labels=labels)
    with pytest.warns(match="left out 1 row"):
        table = crosstab(tmp_path / "a.sav", "q", na_values=[8])
    assert (table.levels, table.counts.tolist()) == (
        (("Yes", "Other (2)", "Other (3)"),),
        [1, 1, 2],
    )
