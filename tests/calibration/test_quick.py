"""A few hundred samples, which catch only a method that is far off."""

import pytest

from tests.calibration.methods import METHODS
from tests.calibration.rates import Rate, measure
from tests.calibration.samples import SAMPLINGS

SPARSE, CLUSTERED = SAMPLINGS[1], SAMPLINGS[4]
CASES = [(method, SPARSE) for method in METHODS if not method.large_counts]
CASES += [(method, CLUSTERED) for method in METHODS if method.name.startswith(("Common", "Equal"))]


@pytest.mark.parametrize(("method", "sampling"), CASES, ids=lambda each: each.name)
def test_a_method_keeps_its_bound(method, sampling):
    rate = measure(method, sampling, 100)
    assert rate.samples >= 30 and rate.holds, rate


def test_a_method_that_errs_in_one_of_five_samples_fails():
    assert not Rate(20, 100, is_interval=False).holds
    assert not Rate(80, 100, is_interval=True).holds
