import json

import numpy as np
import pytest
from scipy.stats import chi2_contingency

from svgct import SvgctError, Table, example, kite_square
from svgct.cli import main
from svgct.scene import Circle, Line, Rect, Text
from tests.support.scenes import assert_label_promise, groups, marks, texts
from tests.support.tables import random_counts, random_names, random_table

DEPENDENT, HAIR, MOBILITY = "example:kite_dependent", "example:hair_eye", "example:mobility"
EMPTY = Table([[12, 0], [0, 0], [6, 9]])
LAYERS = {
    "kite", "spars", "square", "patches", "x bars", "y bars", "x intersections", "y intersections",
}  # fmt: skip


def unit(figure, side):
    """Points per unit of an axis, as a reader would take it from the first two numbers."""
    labels = [each for each in marks(figure, f"{side} labels", Text) if each.text[0].isdigit()]
    first, second = [each for each in labels if each.text != "0"][:2]
    distance = abs(first.x - second.x if side == "bottom" else first.y - second.y)
    return distance / (float(second.text.replace(",", "")) - float(first.text.replace(",", "")))


def ends(figure, layer, index):
    return np.array([line.points[index] for line in marks(figure, layer, Line)])


@pytest.mark.parametrize("normalize", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_drawn_patches_add_up_to_chi2(seed, normalize):
    rng = np.random.default_rng(seed)
    counts = rng.integers(1, 90, rng.integers(2, 4, 2))
    figure = kite_square(Table(counts), normalize=normalize, width="130mm", full_range=seed == 3)
    assert unit(figure, "bottom") == pytest.approx(unit(figure, "left"))
    drawn = sum(each.width * each.height for each in marks(figure, "patches", Rect))
    chi2, n = chi2_contingency(counts, False).statistic, counts.sum()
    stated = 100**2 * chi2 / n if normalize else n * chi2
    assert drawn / unit(figure, "left") ** 2 == pytest.approx(stated)


@pytest.mark.parametrize("shape", [(2, 2), (2, 3), (4, 3)])
def test_independence_as_drawn(shape):
    rng = np.random.default_rng(1)
    figure = kite_square(Table(np.outer(*(rng.integers(1, 20, size) for size in shape))))
    assert marks(figure, "patches") == []
    assert ends(figure, "spars", 1) == pytest.approx(ends(figure, "kite", 1))
    for bars in ("x bars", "y bars"):
        assert ends(figure, bars, 1) == pytest.approx(ends(figure, "square", 1))


def test_a_centred_kite_has_straight_edges():
    kites = [np.array(each.points) for each in marks(kite_square(DEPENDENT), "kite")]
    for one, other, end in ((0, 2, 0), (1, 3, 0), (0, 1, 2), (2, 3, 2)):
        assert kites[one][end] == pytest.approx(kites[other][end])
        sides = [kites[each][1] - kites[one][end] for each in (one, other)]
        assert np.linalg.det(sides) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("options", "origins"),
    [
        ({}, [1, 1]),
        ({"center": False}, [2, 2]),
        ({"center_x": False}, [2, 1]),
        ({"center": False, "center_x": True}, [1, 2]),
        ({"center_y": False}, [1, 2]),
    ],
)
def test_centring(options, origins):
    starts = ends(kite_square(DEPENDENT, **options), "spars", 0).round(6)
    assert [len(set(axis)) for axis in starts.T] == origins


@pytest.mark.parametrize(
    ("options", "changed"),
    [
        ({"kite": False}, {"kite"}),
        ({"spars": False}, {"spars"}),
        ({"square": False}, {"square"}),
        ({"chi2": False}, {"patches"}),
        ({"bars": False}, {"x bars", "y bars"}),
        ({"bars": False, "bars_x": True}, {"y bars"}),
        ({"bars_y": False}, {"y bars"}),
        ({"intersect": False, "intersect_y": True}, {"x intersections"}),
        ({"intersect_x": False}, {"x intersections"}),
        ({"fill": True}, {"x fills", "y fills"}),
        ({"fill": True, "fill_x": False}, {"y fills"}),
        ({"fill_y": True}, {"y fills"}),
    ],
)
def test_switches_change_the_marks_and_the_key(options, changed):
    figure = kite_square(DEPENDENT, **options)
    shown = {name for name in LAYERS | {"x fills", "y fills"} if groups(figure, name)}
    assert shown == LAYERS ^ changed
    assert len(marks(figure, "legend", Text)) == len(shown)


def test_full_range_runs_to_n():
    figure = kite_square(DEPENDENT, full_range=True)
    assert marks(figure, "cells")[0].width / unit(figure, "bottom") == pytest.approx(210)


def test_extended_whiskers_meet_at_the_far_corner_of_the_patch():
    figure = kite_square(DEPENDENT, extend_whiskers=True)
    far = np.column_stack([ends(figure, "x bars", 1)[:, 0], ends(figure, "y bars", 1)[:, 1]])
    assert ends(figure, "x bars", -1) == pytest.approx(far)
    assert ends(figure, "y bars", -1) == pytest.approx(far)


def test_colours_and_sizes():
    colors = {"x": "#006400", "bars_y": "#800080", "chi2": "orange"}
    figure = kite_square(
        DEPENDENT, colors=colors, opacity=0.5, point_size=7, line_width=2, whisker_length=9
    )
    bar, patch = marks(figure, "x bars")[0], marks(figure, "patches")[0]
    assert (bar.style.stroke, bar.style.width) == ("#006400", 2)
    assert bar.points[2][1] - bar.points[1][1] == pytest.approx(9)
    assert (patch.style.fill, patch.style.fill_opacity) == ("#ffa500", 0.5)
    assert marks(figure, "x intersections")[0].radius == 3.5
    assert marks(figure, "bottom labels", Text)[0].color == "#006400"
    assert marks(figure, "left labels", Text)[0].color == "#800080"


def test_pale_colours_leave_the_text_legible():
    assert_label_promise(kite_square(DEPENDENT, colors={"x": "yellow"}), "ABUV")


def test_the_key_and_tooltips_use_the_tables_words():
    figure = kite_square(HAIR, "Hair", "Sex", rename={"Sex": "Gender"})
    assert "Bar: share of Hair given Gender" in texts(figure)
    assert "Pearson χ² = 7.99, df = 3, p = 0.046" in texts(figure)
    assert marks(figure, "spars")[0].tooltip == "Hair: Black, Gender: Male\nObserved 56 (9.5%)"
    assert all(mark.tooltip for layer in LAYERS for mark in marks(figure, layer))


def test_empty_cells_and_levels():
    figure = kite_square(EMPTY)
    assert (len(marks(figure, "x bars")), len(marks(figure, "y bars"))) == (6, 4)
    assert sum(bool(dot.style.stroke) for dot in marks(figure, "spars", Circle)) == 3
    assert "No observations" in texts(figure)
    hidden = kite_square(EMPTY, zero_marks=False)
    assert not any(dot.style.stroke for dot in marks(hidden, "spars", Circle))
    assert "No observations" not in texts(hidden)


def test_panels_share_one_scale():
    figure = kite_square(HAIR, "Hair", "Eye", by="Sex")
    lengths = abs(ends(figure, "spars", 1) - ends(figure, "spars", 0))
    counts = [[cell.observed] for panel in figure.panels for cell in panel.stats.cells]
    assert np.ptp(lengths / counts) == pytest.approx(0, abs=1e-9)


def test_degenerate_panels_among_good_ones():
    counts = np.stack([[[5, 2], [3, 9]], [[4, 0], [0, 0]], [[0, 0], [0, 0]]], axis=-1)
    figure = kite_square(Table(counts, ["a", "b", "c"]), by="c")
    assert [panel.stats.df for panel in figure.panels] == [1, 0]
    assert_label_promise(figure, [])


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (HAIR, {}, "two-way"),
        (MOBILITY, {"center_y": True}, "has 8: leave center_y out"),
        (DEPENDENT, {"colors": {"sail": "red"}}, "element in colors"),
        (Table(np.ones((21, 2))), {}, "at most 20"),
    ],
)
def test_refusals(data, options, cause):
    with pytest.raises(SvgctError, match=cause):
        kite_square(data, **options)


def test_the_command(capsys, tmp_path):
    flags = ["--fill-x", "--colors", "x=green", "--json", "-o", str(tmp_path / "k.svg")]
    assert main(["kite-square", DEPENDENT, *flags]) == 0
    (stats,) = json.loads(capsys.readouterr().out)
    assert stats["cells"][0]["x_given_y"] == 105
    assert "#008000" in (tmp_path / "k.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("seed", range(10))
def test_label_promise(seed):
    rng = np.random.default_rng(seed)
    table = random_table(rng, tuple(rng.integers(1, 13, 2)))
    figure = kite_square(table, width=f"{rng.choice([80, 89, 120, 183])}mm")
    assert_label_promise(figure, sum(table.levels, ()))


@pytest.mark.parametrize("shape", [(20, 20), (15, 15), (20, 1), (1, 20)])
def test_label_promise_at_the_limit(shape):
    rng = np.random.default_rng(0)
    levels = [[name.ljust(40, "x") for name in random_names(rng, size)] for size in (*shape, 2)]
    table = Table(random_counts(rng, shape), levels[2], levels[:2])
    assert_label_promise(kite_square(table, width="80mm"), sum(table.levels, ()))


def test_an_eight_by_eight_table_fits_one_column():
    figure = kite_square(MOBILITY, width="89mm")
    assert_label_promise(figure, sum(example("mobility").levels, ()))
    top, origin, _ = marks(figure, "cell axes")[0].points
    assert origin[1] - top[1] > 20


@pytest.mark.parametrize("shape", [(8, 8), (2, 7), (9, 2), (5, 3)])
def test_larger_tables_have_lanes_that_fit_their_marks_on_one_scale(shape):
    rng = np.random.default_rng(shape)
    counts = 1 + rng.poisson(np.outer(*(rng.gamma(2, 4, size) for size in shape)))
    figure = kite_square(Table(counts), width="183mm")
    lengths = abs(ends(figure, "spars", 1) - ends(figure, "spars", 0))
    scale = lengths[0, 0] / counts[0, 0]
    assert lengths == pytest.approx(scale * counts.reshape(-1, 1).repeat(2, 1))
    for side, along in (("bottom", "x"), ("left", "y")):
        numbers = [each for each in marks(figure, f"{side} labels", Text) if each.text[0].isdigit()]
        far, zero = numbers[0], next(each for each in numbers if each.text == "0")
        distance = abs(getattr(far, along) - getattr(zero, along))
        assert distance == pytest.approx(scale * float(far.text.replace(",", "")), abs=0.5)
    for layer in ("x bars", "y bars", "kite", "square"):
        for line, axes in zip(marks(figure, layer), marks(figure, "cell axes"), strict=True):
            inside = np.array(line.points)
            assert (inside >= np.min(axes.points, 0) - 1e-6).all()
            assert (inside <= np.max(axes.points, 0) + 1e-6).all()


def test_marks_of_an_eight_by_eight_table_are_no_specks():
    figure = kite_square(MOBILITY, width="89mm")
    sides = abs(ends(figure, "square", 0) - ends(figure, "square", 2)).max(1)
    assert np.median(sides) > 7 and marks(figure, "x bars")[0].style.width >= 0.7


def test_cells_stay_equal_in_small_even_tables_and_over_the_full_range():
    for figure in (kite_square(DEPENDENT), kite_square(MOBILITY, full_range=True)):
        assert np.ptp(abs(ends(figure, "cell axes", 0) - ends(figure, "cell axes", 2))) < 1e-6


def test_long_names_of_variables_stand_once():
    figure = kite_square(MOBILITY, rename={"origin": "Father's class"})
    assert " ".join(texts(figure)).count("Father's class") == 1
    assert "Bar: share within the row" in texts(figure)
