import pandas as pd
import polars as pl
import pytest

from svgct.data.records import read_attributes, read_records
from svgct.errors import SvgctError, SvgctWarning

COLUMNS = {"id": ["b", "é", "b"], "n": [1.0, None, 1.0]}


def test_every_source_keeps_order_and_repeats(tmp_path):
    path = tmp_path / "records.csv"
    path.write_bytes("id;n\nb;1\né;NA\nb;1\n".encode("cp1252"))
    frame = pd.DataFrame(COLUMNS)
    indexed = frame.set_index("id")
    dicts = frame.to_dict("records")
    for data in (path, COLUMNS, frame, indexed, indexed["n"], dicts, pl.DataFrame(COLUMNS)):
        assert read_records(data).columns == {"id": ["b", "é", "b"], "n": ["1", "", "1"]}


def test_attributes_follow_the_rows():
    assert read_attributes(COLUMNS, "thing", ["é", "b"]) == {"n": ["", "1"]}
    assert read_attributes({"n": [1, 2], "ID": ["a", "b"]}, "id", ["b"]) == {"n": ["2"]}
    assert read_attributes({"a": {"n": 1}, "b": {"n": 2}}, "id", ["b"]) == {"n": ["2"]}
    with pytest.warns(SvgctWarning, match="no record for 1 level"):
        found = read_attributes("example:aircraft", "aircraft", ["?", "N10156"])
    assert found["built"] == ["", "2004"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"id": ["a", "a"], "n": [1, 2]}, "both '1' and '2'"),
        ({"key": ["z"], "n": [1]}, "no level of 'id'"),
        ({"id": ["a"]}, "only the column"),
        ([[1, 2]], "no records"),
    ],
)
def test_refusals(data, message):
    with pytest.raises(SvgctError, match=message):
        read_attributes(data, "id", ["a"])
