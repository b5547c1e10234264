import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import pdist

from svgct import SvgctError, Table
from svgct.geometry import correspondence_map
from svgct.stats import correspondence_analysis


@pytest.mark.parametrize("seed", range(6))
def test_distances_and_weighted_means(seed):
    counts = np.random.default_rng(seed).integers(1, 50, (6, 2 + seed % 2))
    stats = correspondence_analysis(Table(counts))
    profiles = counts / counts.sum(1, keepdims=True)
    distances = pdist(profiles / np.sqrt(counts.sum(0) / counts.sum()))
    assert_allclose(pdist(correspondence_map(stats).rows), distances, atol=1e-10)
    rows, columns, _ = correspondence_map(stats, "row-principal")
    assert_allclose(profiles @ columns, rows, atol=1e-10)
    rows, columns, _ = correspondence_map(stats, "column-principal")
    assert_allclose((counts / counts.sum(0)).T @ rows, columns, atol=1e-10)


def test_unknown_scaling():
    with pytest.raises(SvgctError, match="scaling"):
        correspondence_map(correspondence_analysis(Table([[1, 2], [3, 1]])), "rows")
