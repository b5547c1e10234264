import math

import pytest

from svgct import SvgctError
from svgct.scene import (
    Circle,
    Group,
    Rect,
    Scene,
    Sector,
    Style,
    Text,
    bounds,
    contrast,
    label_faults,
    legible_on,
    to_color,
    to_points,
)
from svgct.scene.hatch import hatch
from svgct.text import Font


def faults(*labels):
    nodes = tuple(Text(("Label",), x, y, Font(), "#000000", angle=angle) for x, y, angle in labels)
    return list(label_faults(Scene(100, 100, nodes)))


def test_lengths_have_units():
    lengths = ["25.4mm", "1in", "2.54 cm", "72pt", 72, "72"]
    assert [to_points(length) for length in lengths] == pytest.approx([72] * 6)


@pytest.mark.parametrize("length", ["wide", "-3mm", 0, "10px", math.nan, "999in"])
def test_a_bad_length_shows_a_good_one(length):
    with pytest.raises(SvgctError, match="89mm"):
        to_points(length)


def test_colours_are_read_as_in_css():
    assert {to_color(c) for c in ("SteelBlue", "#4682B4", "rgb(70, 130, 180)")} == {"#4682b4"}
    with pytest.raises(SvgctError, match="colour"):
        to_color('red" onload="x')


def test_contrast_is_that_of_wcag():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#767676", "#ffffff") == pytest.approx(4.54, abs=0.01)
    greys = ["#" + f"{value:02x}" * 3 for value in range(256)]
    assert min(contrast(grey, legible_on(grey)) for grey in greys) >= 4.5


def test_bounds_follow_groups_and_curves():
    nodes = [Group((Circle(0, 0, 2, Style()), Sector(0, 0, 5, 10, -90, 90, Style())), x=20, y=30)]
    assert bounds(nodes) == pytest.approx((18, 20, 30, 40))


def test_overlap_and_clipping_are_found():
    assert faults((10, 20, 0), (10, 30, 0)) == []
    assert faults((10, 20, 0), (20, 24, 0)) == ["'Label' overlaps 'Label'"]
    assert faults((90, 20, 0)) == ["'Label' leaves the page"]


def test_slanted_labels_are_judged_by_their_own_boxes():
    assert faults((10, 20, 45), (23, 20, 45)) == []
    assert faults((10, 20, 45), (17, 20, 45)) != []


@pytest.mark.parametrize("angle", [0, 45, 90])
def test_hatching_covers_a_shape_evenly(angle):
    ends = [point for _, point in hatch(Rect(1, 1, 60, 40, Style()), angle, 2)]
    assert all(0.99 <= x <= 61.01 and 0.99 <= y <= 41.01 for x, y in ends)
    assert 2 * sum(map(math.dist, ends[::2], ends[1::2])) == pytest.approx(60 * 40, rel=0.02)
