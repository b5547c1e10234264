"""Shapes that are easily taken for one another."""

import pytest

from svgct.data import crosstab
from svgct.errors import SvgctError, SvgctWarning

NESTED = "sex,age,yes,no\nm,old,1,2\nm,young,3,4\nf,old,5,6\nf,young,7,9\n"
REMARKS = "site,yes,no,remarks\nA,10,20,ok\nB,3,4,\nC,5,6,check\n"


@pytest.fixture
def read(tmp_path):
    def saved(text, *variables, **options):
        (tmp_path / "t.csv").write_text(text)
        return crosstab(tmp_path / "t.csv", *variables, **options)

    return saved


@pytest.mark.parametrize(("text", "variables"), [(NESTED, ()), (NESTED, ("sex",)), (REMARKS, ())])
def test_a_wide_table_with_more_text_is_not_counted_as_cases(read, text, variables):
    with pytest.raises(SvgctError, match="form=\"wide\" if 'yes', 'no' are"):
        read(text, *variables)


def test_the_remedies_work(read):
    assert read(NESTED, "sex", form="wide").counts.tolist() == [10, 27]
    assert read(NESTED, "sex", form="cases").counts.tolist() == [2, 2]
    with pytest.warns(SvgctWarning, match="left out 'remarks'"):
        assert read(REMARKS, form="wide").counts.tolist() == [[10, 20], [3, 4], [5, 6]]


def test_numbered_rows_of_mixed_levels_are_cases(read):
    table = read(",a,b\n1,1,x\n2,1,2\n3,y,2\n")
    assert (table.variables, table.total) == (("a", "b"), 3)
