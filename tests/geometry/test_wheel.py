import math
from itertools import combinations, pairwise

import numpy as np
import pytest

from svgct.geometry import Ring, wheel_curves, wheel_dots, wheel_sectors, wheel_tracks
from svgct.geometry.wheel import dots_fit


@pytest.mark.parametrize("seed", range(20))
def test_tracks_stay_in_their_sectors_with_arc_length_by_count(seed):
    rng = np.random.default_rng(seed)
    columns, bins = rng.integers(1, 40, 2)
    sectors = wheel_sectors(rng.uniform(1, 5, columns).tolist(), opening=10)
    histograms = rng.integers(0, 500, (columns, bins))
    tracks = wheel_tracks(histograms, np.linspace(-1, 1, bins + 1), sectors, Ring(0.4))
    assert all(a.end < b.start for a, b in pairwise(sectors)) and sectors[-1].end < 355
    assert len(tracks) == np.count_nonzero(histograms)
    per_row = [(t.end - t.start) * (t.inner + t.outer) / t.rows for t in tracks]
    assert per_row == pytest.approx([per_row[0]] * len(tracks))
    for track in tracks:
        sector = sectors[track.sector]
        assert sector.start < track.start < track.end < sector.end
        assert track.inner == pytest.approx(0.4 + 0.6 * track.bin / bins)


def test_curves_end_in_their_sectors_at_distinct_places():
    sectors = wheel_sectors([1] * 6)
    curves = wheel_curves(list(combinations(range(6), 2)), sectors, 0.5)
    ends = [(c.a, c.points[0]) for c in curves] + [(c.b, c.points[-1]) for c in curves]
    assert all(r == 0.5 and sectors[i].start < angle < sectors[i].end for i, (r, angle) in ends)
    assert len(set(ends)) == 30


@pytest.mark.parametrize("seed", range(5))
def test_dots_that_fit_do_not_overlap(seed):
    radii, sector = np.random.default_rng(seed).uniform(60, 100, 80), wheel_sectors([1] * 8)[0]
    assert dots_fit(radii, sector, 3) and not dots_fit(radii, sector, 12)
    angles = wheel_dots(radii, sector, 3)
    assert ((sector.start < angles) & (angles < sector.end)).all()
    points = radii[:, None] * np.stack([np.cos(np.radians(angles)), np.sin(np.radians(angles))], 1)
    assert min(math.dist(a, b) for a, b in combinations(points, 2)) > 0.85 * 3
