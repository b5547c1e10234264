import re

import numpy as np
import pytest

from svgct import SvgctWarning, Table, Theme, crosstab, sieve
from svgct.scene import bounds, contrast
from tests.support.scenes import groups, texts

HAIR_EYE = ("example:hair_eye", "Hair", "Eye")


def tiles(figure):
    return [tile for group in groups(figure, "tiles") for tile in group.children]


def squares(tile):
    """The width and height of each piece into which the drawn lines cut a tile."""
    edge, *paths = tile.children
    ends = [point for path in paths for _, point in path.segments]
    lines = list(zip(ends[::2], ends[1::2], strict=True))
    levels = sorted([edge.y, edge.y + edge.height, *(a[1] for a, b in lines if a[1] == b[1])])
    pieces = []
    for top, height in zip(levels, np.diff(levels), strict=False):
        cuts = [a[0] for a, b in lines if a[1] < top + height / 2 < b[1]]
        pieces += [(wide, height) for wide in np.diff([edge.x, *cuts, edge.x + edge.width])]
    return np.array(pieces)


def worth(figure):
    return float(re.search(r"1 square [=≈] ([\d.,]+)", " ".join(texts(figure)))[1].replace(",", ""))


def held(tile):
    """The squares in a tile, with those that its edge cuts counted by their parts."""
    areas = squares(tile).prod(1)
    return areas.sum() / areas.max()


@pytest.mark.parametrize("by", [(), "Sex"])
def test_a_square_per_observation_in_tiles_of_expected_area(by):
    figure = sieve(*HAIR_EYE, by=by)
    assert worth(figure) == 1
    for panel, group in zip(figure.panels, groups(figure, "tiles"), strict=True):
        assert list(map(held, group.children)) == pytest.approx(panel.stats.observed.ravel())
        areas = np.array([squares(tile).prod(1).sum() for tile in group.children])
        assert areas / areas.sum() == pytest.approx(panel.stats.expected.ravel() / panel.stats.n)


@pytest.mark.parametrize("data", [HAIR_EYE, ["example:vision"], ["example:mobility"]])
def test_the_grid_is_regular_and_of_one_weight_on_the_bare_page(data):
    drawn = tiles(sieve(*data, width="89mm"))
    for tile in drawn:
        wide, high = squares(tile).T
        strips = wide.reshape(round(tile.children[0].height / high[0]), -1)
        assert np.allclose(high, high[0]) and np.allclose(strips[:, :-1], wide[0])
    (weight,) = {part.style.width for tile in drawn for part in tile.children}
    assert weight >= 0.5 and {tile.children[0].style.fill for tile in drawn} == {"#ffffff"}


@pytest.mark.parametrize(
    "counts", [crosstab(*HAIR_EYE).counts * 12_345, np.diag([9000, 3000, 900, 600]) + 30]
)
def test_large_counts_are_scaled_as_the_legend_says_and_stay_legible(counts):
    figure = sieve(Table(counts), width="89mm")
    unit, pieces = worth(figure), list(map(squares, tiles(figure)))
    assert unit > 1
    drawn = list(map(held, tiles(figure)))
    assert drawn == pytest.approx(np.maximum(counts.ravel() / unit, 1), abs=0.501)
    areas = np.array([each.prod(1).sum() for each in pieces])
    assert areas[[each[0].min() < 1.3 for each in pieces]].sum() <= 0.02 * areas.sum()


def test_a_rare_dense_cell_is_solid_and_leaves_the_mesh_fine():
    figure = sieve(Table([[30, 0, 0], [0, 700, 500], [0, 500, 700]]), width="89mm")
    assert worth(figure) == 1
    assert [part.style.fill for part in tiles(figure)[0].children] == [Theme().positive]


def test_a_small_group_fills_its_panel_and_has_its_own_worth():
    figure = sieve("example:titanic", "Class", "Survived", by="Sex", width="89mm")
    male, female = groups(figure, "tiles")
    assert bounds([female]).width == pytest.approx(bounds([male]).width, abs=0.5)
    units = [float(text.split()[-1]) for text in texts(figure) if text.startswith("1 square")]
    assert units[0] > units[1]
    for group, unit, n in zip((male, female), units, (1731, 470), strict=True):
        assert unit * sum(map(held, group.children)) == pytest.approx(n, rel=0.01)


def test_a_tint_shows_the_pattern_where_tiles_are_too_small_to_rule():
    figure = sieve(Table(8 + 80 * np.eye(50, dtype=int)), width="80mm")
    strengths = [contrast(tile.children[0].style.fill, "#ffffff") for tile in tiles(figure)]
    assert (np.reshape(strengths, (50, 50)) > 2).tolist() == np.eye(50, dtype=bool).tolist()
    assert "Darker" in " ".join(texts(figure))
    assert "Darker" not in " ".join(texts(sieve(*HAIR_EYE)))


def test_shares_are_ruled_too():
    with pytest.warns(SvgctWarning):
        figure = sieve(Table([[0.4, 0.1], [0.2, 0.3]]))
    drawn = [held(tile) * worth(figure) for tile in tiles(figure)]
    assert drawn == pytest.approx([0.4, 0.1, 0.2, 0.3])


@pytest.mark.parametrize("theme", ["light", "print", "dark"])
def test_dashes_mean_fewer_than_expected(theme):
    figure = sieve(*HAIR_EYE, theme=theme)
    dashed = [bool(tile.children[-1].style.dash) for tile in tiles(figure)]
    assert dashed == (figure.stats.residuals < 0).ravel().tolist()


def test_an_independent_table_takes_no_side():
    shown = texts(sieve(Table(np.outer([1, 3, 7], [3, 11]))))
    assert [text for text in shown if text.endswith(" expected")] == ["As expected"]


@pytest.mark.parametrize("data", [HAIR_EYE, ["example:mobility"], ["example:job_satisfaction"]])
def test_the_tiles_take_half_of_a_narrow_page(data):
    figure = sieve(*data, width="89mm")
    box = bounds(groups(figure, "tiles"))
    assert box.width * box.height > 0.5 * figure.scene.width * figure.scene.height
