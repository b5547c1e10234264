import numpy as np
import pytest

from svgct import Table
from svgct.geometry import kite_shapes
from svgct.stats import kite_statistics
from tests.support.tables import random_counts


def area(corners):
    return abs(np.prod(np.subtract(*corners))) if corners else 0


@pytest.mark.parametrize("seed", range(20))
def test_patches_add_up_to_chi2_and_fills_to_the_observed_share(seed):
    rng = np.random.default_rng(seed)
    counts = random_counts(rng, tuple(rng.integers(1, 8, 2)))
    stats = kite_statistics(Table(counts))
    shapes = kite_shapes(stats)
    assert sum(area(each.patch) for each in shapes) == pytest.approx(stats.chi2 / stats.n)
    for each, share in zip(shapes, counts.ravel() / counts.sum(), strict=True):
        assert (area(each.x_fill), area(each.y_fill)) == pytest.approx((share, share))


@pytest.mark.parametrize("seed", range(10))
def test_under_independence_spars_meet_the_kite_and_bars_the_square(seed):
    rng = np.random.default_rng(seed)
    table = Table(np.outer(rng.integers(1, 30, 4), rng.integers(1, 30, 3)))
    for each in kite_shapes(kite_statistics(table)):
        assert area(each.patch) == pytest.approx(0)
        assert each.spar[1] == pytest.approx(each.kite[1])
        assert each.x_bar[1] == pytest.approx(each.square[1])
        assert each.y_bar[1] == pytest.approx(each.square[1])


def test_a_level_without_observations_loses_the_bars_given_it():
    empty = kite_shapes(kite_statistics(Table([[12, 1], [0, 0], [6, 9]])))[2]
    assert (empty.y_bar, empty.y_fill, empty.patch) == (None, None, None)
    assert empty.x_bar == ((0, 18 / 28), (0, 18 / 28))
