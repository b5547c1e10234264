import numpy as np
import pytest
from scipy.stats.contingency import expected_freq

from svgct import SvgctError
from svgct.geometry import association_bars
from tests.support.tables import random_counts


@pytest.mark.parametrize("seed", range(20))
def test_bars_follow_the_formulas_and_keep_to_their_bands(seed):
    rng = np.random.default_rng(seed)
    observed = random_counts(rng, tuple(rng.integers(2, 9, 2)))
    expected = expected_freq(observed)
    bars = association_bars(observed, expected)
    left, top, right, bottom = np.moveaxis(bars.boxes, -1, 0)
    roots, heights = np.sqrt(expected), 2 * bars.baselines[:, None] - top - bottom
    assert (right - left) / (right - left).max() == pytest.approx(roots / roots.max())
    assert heights / bars.unit_height * roots == pytest.approx(observed - expected, abs=1e-8)
    assert (left > bars.columns[:, 0]).all() and (right < bars.columns[:, 1]).all()
    assert (top > bars.rows[:, :1]).all() and (bottom < bars.rows[:, 1:]).all()


@pytest.mark.parametrize("pair", [([1], [1]), ([[1]], [[1, 2]]), ([[-1]], [[1]]), ([[0]], [[0]])])
def test_bad_counts_are_refused(pair):
    with pytest.raises(SvgctError, match="give"):
        association_bars(*pair)
