import json

import numpy as np
import pytest
from scipy.stats import chi2_contingency

from svgct import SvgctError, SvgctWarning, Table, example
from svgct.stats import kite_statistics
from tests.support.reference import reference

LEVELS = [["A", "B"], ["U", "V"]]
TABLES = {
    "independent": Table([[10, 15], [30, 45]], levels=LEVELS),
    "dependent": example("kite_dependent"),
    "hair_by_sex": example("hair_eye").margin("Hair", "Sex"),
}


@pytest.mark.parametrize("name", TABLES)
def test_cells_match_the_kitesquare_package(name):
    cells = kite_statistics(TABLES[name]).to_dict()["cells"]
    assert cells == [pytest.approx(cell) for cell in reference("kite")[name]]


@pytest.mark.parametrize("name", TABLES)
def test_the_test_matches_scipy(name):
    stats, test = kite_statistics(TABLES[name]), chi2_contingency(TABLES[name].counts, False)
    assert (stats.chi2, stats.df, stats.p) == pytest.approx((test.statistic, test.dof, test.pvalue))


def test_an_empty_level_has_no_conditionals_and_no_degrees_of_freedom():
    stats = kite_statistics(Table([[4, 0, 7], [3, 0, 9]]))
    assert [cell.x_given_y is None for cell in stats.cells] == [False, True, False] * 2
    assert stats.df == 1
    assert stats.chi2 == pytest.approx(chi2_contingency([[4, 7], [3, 9]], False).statistic)
    assert "level without observations" in repr(stats)
    json.dumps(stats.to_dict(), allow_nan=False)


def test_a_single_level_has_no_test():
    stats = kite_statistics(Table([[3, 4]]))
    assert (stats.chi2, stats.df, stats.p) == (0, 0, None)
    assert "There is no test" in repr(stats)


def test_the_report_quotes_the_test():
    assert "χ² = 40.73, df = 1, p < 0.001" in repr(kite_statistics(TABLES["dependent"]))


def test_weights_warn():
    with pytest.warns(SvgctWarning, match="fractional weights"):
        kite_statistics(Table([[120.5, 40], [60, 79.5]]))


@pytest.mark.parametrize(
    ("counts", "cause"), [(np.ones((2, 2, 2)), "two-way"), (np.zeros((2, 2)), "no observations")]
)
def test_refusals(counts, cause):
    with pytest.raises(SvgctError, match=cause):
        kite_statistics(Table(counts))
