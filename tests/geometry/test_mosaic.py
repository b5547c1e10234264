from itertools import combinations, groupby, pairwise

import numpy as np
import pytest

from svgct import SvgctError, Table, example
from svgct.geometry import mosaic_tiles
from svgct.geometry.mosaic import SPLITS
from svgct.geometry.scatter import allot, scatter
from tests.support.reference import reference
from tests.support.tables import random_counts


@pytest.mark.parametrize("case", reference("mosaic")["cases"], ids=lambda c: "-".join(c["splits"]))
def test_tiles_match_ggmosaic(case):
    table = example(case["data"].removesuffix(".csv")).margin(*case["variables"])
    tiles = mosaic_tiles(table, splits=case["splits"], given=case["given"], gap=case["gap"])
    assert [list(tile.cell) for tile in tiles] == [tile["cell"] for tile in case["tiles"]]
    for tile, expected in zip(tiles, case["tiles"], strict=True):
        for edge in ("x0", "x1", "y0", "y1"):
            assert getattr(tile, edge) == pytest.approx(expected[edge], abs=1e-9)


@pytest.mark.parametrize("seed", range(150))
def test_any_splits_give_disjoint_tiles_whose_area_follows_count(seed):
    rng = np.random.default_rng(seed)
    ways = rng.integers(1, 5)
    table = Table(random_counts(rng, rng.integers(1, 5, ways)))
    given = rng.integers(ways)
    tiles = mosaic_tiles(
        table,
        splits=rng.choice(SPLITS, ways).tolist(),
        given=table.variables[:given],
        gap=rng.choice([0, 0.01, 0.5]),
    )
    assert all(0 <= t.x0 <= t.x1 <= 1 and 0 <= t.y0 <= t.y1 <= 1 for t in tiles)
    for _, group in groupby(tiles, key=lambda tile: tile.cell[:given]):
        counts, areas = np.array([(t.count, (t.x1 - t.x0) * (t.y1 - t.y0)) for t in group]).T
        assert (areas.sum() > 1e-12) == (counts.sum() > 0)
        assert areas == pytest.approx(counts * areas.sum() / max(counts.sum(), 1), abs=1e-12)
    for a, b in combinations(tiles, 2):
        assert min(min(a.x1, b.x1) - max(a.x0, b.x0), min(a.y1, b.y1) - max(a.y0, b.y0)) < 1e-12


def test_gaps_of_one_depth_are_equal_even_in_empty_groups():
    tiles = mosaic_tiles(example("titanic"), gap=0.02)
    innermost = [b.y0 - a.y1 for a, b in zip(tiles[::2], tiles[1::2], strict=True)]
    assert innermost == pytest.approx([innermost[0]] * 16)
    assert 0 < innermost[0] < 0.02
    classes = [list(group) for _, group in groupby(tiles, key=lambda tile: tile.cell[0])]
    between = [min(t.x0 for t in b) - max(t.x1 for t in a) for a, b in pairwise(classes)]
    assert between == pytest.approx([0.02] * 3)


def test_gaps_take_at_most_a_quarter_of_a_side():
    tiles = mosaic_tiles(Table(np.ones(100)), gap=0.05)
    assert sum(tile.x1 - tile.x0 for tile in tiles) == pytest.approx(0.75)


def test_a_pair_of_gaps_sets_each_direction():
    a, b, c, _ = mosaic_tiles(Table([[1, 1], [1, 1]]), gap=(0.1, 0))
    assert (c.x0 - a.x1, b.y0 - a.y1) == pytest.approx((0.1, 0))


@pytest.mark.parametrize(
    ("pattern", "splits"),
    [
        ("mosaic", ["hspine", "vspine", "hspine"]),
        ("mosaic-v", ["vspine", "hspine", "vspine"]),
        ("double-decker", ["hspine", "hspine", "vspine"]),
    ],
)
def test_patterns_stand_for_lists(pattern, splits):
    table = example("hair_eye")
    assert mosaic_tiles(table, splits=pattern) == mosaic_tiles(table, splits=splits)


def test_given_variables_come_first():
    assert mosaic_tiles(example("hair_eye"), given="Sex")[0].cell == ("Male", "Black", "Brown")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"splits": ["hspine", "pie"]}, "'pie'.*'hspine', 'vspine', 'hbar', 'vbar'"),
        ({"splits": ["hspine"]}, "1 for 2 variables"),
        ({"gap": -1}, "gap"),
        ({"given": ["Nothing"]}, "'Row', 'Column'"),
    ],
)
def test_bad_arguments_say_what_is_valid(options, message):
    with pytest.raises(SvgctError, match=message):
        mosaic_tiles(Table([[1, 2], [3, 4]]), **options)


def test_allotting_keeps_the_total():
    assert allot(np.array([[0.6, 0.7], [0.7, 2.0]])).tolist() == [[0, 1], [1, 2]]


def test_dots_stay_inside_even_a_sliver():
    boxes = np.array([[0, 0, 10, 10], [20, 0, 20.2, 10.0]])
    dots = scatter(boxes, np.repeat([0, 1], 50), 1, seed=3)
    assert ((dots[:50] >= 1) & (dots[:50] <= 9)).all()
    assert dots[50:, 0] == pytest.approx(20.1)
