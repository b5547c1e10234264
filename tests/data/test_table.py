import pickle

import numpy as np
import pytest

from svgct.data import Table
from svgct.errors import SvgctError


def test_a_table_is_a_value():
    counts = np.array([[1.0, 2.0], [3.0, 4.0]])
    table = Table(counts)
    counts[0, 0] = 9
    assert {table} == {Table([[1, 2], [3, 4]])} == {pickle.loads(pickle.dumps(table))}
    assert (table.variables, table.counts.dtype) == (("Row", "Column"), np.int64)
    with pytest.raises(ValueError, match="read-only"):
        table.counts[0, 0] = 0


def test_weights():
    table = Table([[120.5, 40], [60, 79.5]])
    assert (table.weighted, table.total) == (True, 300)


def test_margin_and_select():
    table = Table(np.arange(1, 13).reshape(3, 2, 2), levels={"b": ["u", "v"]})
    assert table.margin("C", "a").counts.tolist() == [[4, 12, 20], [6, 14, 22]]
    assert table.select({"B": "v"}) == Table([[3, 4], [7, 8], [11, 12]], ["A", "C"])


def test_printing():
    lines = ["Row (1) × Column (2), total 1,002", "Row      1  2", "1    1,000  2"]
    assert str(Table([[1000, 2]])).splitlines() == lines


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, 2], [-3, 4]],), "row 2, column 1"),
        (([[1, np.nan]],), "finite"),
        (([[1, 2]], ["a", "a"]), "twice"),
        (([1, 2], ["a"], [["x"]]), "needs 2 level names"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(SvgctError, match=message):
        Table(*arguments)
