import math
from itertools import combinations

import numpy as np
import pytest

from svgct import SvgctError
from svgct.geometry import cc_arrows


def test_arrows_reach_the_unit_circle_in_the_order_of_their_angles():
    arrows = cc_arrows([[0, -90], [90, 180]], clearance=0.1)
    assert [(each.row, each.column) for each in arrows] == [(0, 0), (1, 0), (1, 1), (0, 1)]
    assert np.allclose([each.tip for each in arrows], [(1, 0), (0, 1), (-1, 0), (0, -1)])


@pytest.mark.parametrize("seed", range(10))
def test_crowded_tips_part_without_changing_direction(seed):
    angles = np.random.default_rng(seed).normal(0, 1, (3, 3))
    arrows = cc_arrows(angles, clearance=0.06)
    assert min(math.dist(a.tip, b.tip) for a, b in combinations(arrows, 2)) >= 0.06 - 1e-9
    for row, column, angle, length in arrows:
        assert angle == pytest.approx(angles[row, column] % 360) and 0 < length <= 1


def test_unplaced_cells_have_no_arrow():
    assert [each.column for each in cc_arrows([[0, 10, 20]], [[True, False, True]])] == [0, 2]


@pytest.mark.parametrize("angles", [[0, 1], [[0, math.nan]]])
def test_angles_must_be_a_matrix_of_numbers(angles):
    with pytest.raises(SvgctError, match="matrix"):
        cc_arrows(angles)
