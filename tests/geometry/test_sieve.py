import numpy as np
import pytest
from scipy.stats.contingency import expected_freq

from svgct import SvgctError
from svgct.geometry import sieve_tiles
from tests.support.tables import random_counts


@pytest.mark.parametrize("seed", range(20))
def test_areas_are_expected_counts_and_squares_are_observed(seed):
    rng = np.random.default_rng(seed)
    counts = random_counts(rng, tuple(rng.integers(1, 40, 2)))
    tiles = sieve_tiles(counts, unit=5, aspect=rng.uniform(0.3, 3))
    areas = (tiles.boxes[..., 2:] - tiles.boxes[..., :2]).prod(-1)
    assert areas / areas.sum() * counts.sum() == pytest.approx(expected_freq(counts))
    assert np.abs(5 * tiles.squares - counts).max() <= 2.5
    for bands in (tiles.rows, tiles.columns):
        assert (np.diff(bands.ravel()) >= 0).all()
        assert (bands[0, 0], bands[-1, 1]) == pytest.approx((0, 1))


def test_squares_are_square_as_drawn():
    tiles = sieve_tiles([[8]], aspect=0.5)
    assert tiles.finest(40, 20) == 10
    assert len(list(tiles.rulings(0, 0))) == 1 + 3


@pytest.mark.parametrize(("counts", "unit"), [([1], 1), ([[0]], 1), ([[-1, 2]], 1), ([[1]], 0)])
def test_bad_input_is_refused(counts, unit):
    with pytest.raises(SvgctError, match="give"):
        sieve_tiles(counts, unit=unit)
