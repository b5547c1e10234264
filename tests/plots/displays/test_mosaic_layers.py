"""Shading, text and points on the tiles."""

import numpy as np
import pytest

from svgct import SvgctWarning, Theme, example, mosaic
from svgct.scene import Dots, Line, Rect, Text, bounds
from tests.support.scenes import assert_label_promise, marks, texts

HAIR_EYE = example("hair_eye").margin("Hair", "Eye")
SMALL = [[10, 30], [20, 40]]
LIGHT = Theme()


def tile_texts(figure):
    return [text.text for text in marks(figure, "tile text", Text)]


def dots_per_tile(figure):
    x, y = np.vstack([dots.centres for dots in marks(figure, "points", Dots)]).T
    return [
        int(((t.x <= x) & (x <= t.x + t.width) & (t.y <= y) & (y <= t.y + t.height)).sum())
        for t in marks(figure, "tiles", Rect)
    ]


@pytest.mark.parametrize(("cutoffs", "inner", "outer"), [((2, 4), 2, 4), ([1, 3], 1, 3)])
def test_shading_steps_at_the_cutoffs(cutoffs, inner, outer):
    figure = mosaic(HAIR_EYE, shade=True, cutoffs=cutoffs)
    fills = np.array([tile.style.fill for tile in marks(figure, "tiles", Rect)])
    residuals = figure.stats.residuals.ravel()
    assert ((fills == LIGHT.positive) == (residuals >= outer)).all()
    assert ((fills == LIGHT.negative) == (residuals <= -outer)).all()
    assert ((fills == LIGHT.neutral) == (abs(residuals) < inner)).all()
    assert "Pearson χ² = 138.3, df = 9, p < 0.001" in texts(figure)


def test_the_legend_says_when_nothing_is_shaded():
    figure = mosaic([[22, 18], [18, 22]], shade=True, notes=True)
    assert {tile.style.fill for tile in marks(figure, "tiles", Rect)} == {LIGHT.neutral}
    assert "No residual passes the cut-off of ±2." in " ".join(texts(figure))


def test_in_print_the_outline_carries_the_sign():
    figure = mosaic(HAIR_EYE, shade=True, theme="print")
    dashed = [bool(tile.style.dash) for tile in marks(figure, "tiles", Rect)]
    assert dashed == (figure.stats.residuals.ravel() <= -2).tolist()


def test_tooltips_give_the_fit():
    tip = marks(mosaic(HAIR_EYE, shade=True, residuals="adjusted"), "tiles", Rect)[0].tooltip
    assert tip.endswith("Expected 40.1, residual +6.14")
    tip = marks(mosaic(HAIR_EYE, tooltips="model"), "tiles", Rect)[0].tooltip
    assert tip.endswith("Expected 40.1, residual +4.40")


def test_each_panel_has_its_own_test():
    figure = mosaic("example:admissions", "Gender", "Admit", by="Dept", shade=True)
    assert sum(panel.stats.chi2 for panel in figure.panels) == pytest.approx(19.93841338)
    assert sum(text.startswith("Pearson χ² =") for text in texts(figure)) == 6


def test_both_areas_stand_side_by_side():
    figure = mosaic(SMALL, area="both")
    areas = np.array([tile.width * tile.height for tile in marks(figure, "tiles", Rect)])
    assert 200 * areas / areas.sum() == pytest.approx([10, 30, 20, 40, 12, 28, 18, 42])


def test_weights_draw_and_tests_on_them_warn():
    figure = mosaic([[120.5, 40], [60, 79.5]], labels="count")
    assert tile_texts(figure) == ["120.5", "40", "60", "79.5"]
    with pytest.warns(SvgctWarning, match="assume counts"):
        assert figure.stats.n == 300


@pytest.mark.parametrize(
    ("labels", "first"),
    [
        ("levels", "1, 1"),
        ("count", "10"),
        ("percent", "10%"),
        ("conditional", "25%"),
        ("expected", "12"),
        ("residual", "−0.6"),
        ("n={count} ({conditional:.1%})", "n=10 (25.0%)"),
        ("{residual:.3f}", "−0.577"),
        (lambda cell: cell.count - round(cell.expected), "-2"),
    ],
)
def test_tile_text_says_what_was_asked(labels, first):
    assert tile_texts(mosaic(SMALL, labels=labels))[0] == first


@pytest.mark.parametrize("theme", ["light", "print", "dark"])
@pytest.mark.parametrize("boxed", [False, True])
def test_text_that_does_not_fit_is_left_out_or_repelled(boxed, theme):
    options = {"labels": "count", "boxed": boxed, "theme": theme, "width": "89mm"}
    fixed, repelled = (mosaic("example:titanic", repel=r, **options) for r in (False, True))
    counts = example("titanic").counts
    assert sorted(map(int, tile_texts(repelled))) == sorted(counts[counts > 0])
    assert "1" not in tile_texts(fixed) and "670" in tile_texts(fixed)
    assert marks(repelled, "tile text", Line) and not marks(fixed, "tile text", Line)
    assert len(marks(fixed, "tile text", Rect)) == boxed * len(tile_texts(fixed))
    assert_label_promise(repelled, ["Crew"])


@pytest.mark.parametrize("options", [{}, {"given": "Row"}, {"area": "expected"}])
def test_each_observation_is_a_dot_in_its_tile(options):
    assert dots_per_tile(mosaic(SMALL, points=True, **options)) == [10, 30, 20, 40]


def test_the_seed_fixes_the_dots():
    a, b, c = (mosaic(SMALL, points=True, seed=seed).to_svg() for seed in (1, 1, 2))
    assert a == b != c


def test_point_size_is_the_diameter():
    assert {dots.radius for dots in marks(mosaic(SMALL, points=True, point_size=5), "points")} == {
        2.5
    }


def test_a_second_column_can_give_the_dots():
    data = {"a": list("xxyy"), "b": list("uvuv"), "n": [5, 5, 5, 5], "seen": [1, 2, 0, 4]}
    assert dots_per_tile(mosaic(data, point_count="seen")) == [1, 2, 0, 4]


def test_mixed_colours_share_their_parent_tile():
    figure = mosaic("example:hair_eye", "Hair", point_color="Sex", mix=True, colors=["red", "blue"])
    assert dots_per_tile(figure) == [108, 286, 71, 127]
    red = [dots for dots in marks(figure, "points", Dots) if dots.color == "#ff0000"]
    assert sum(len(dots.centres) for dots in red) == 279
    assert bounds(red).height > 0.9 * bounds(marks(figure, "tiles")).height
    assert len(dots_per_tile(mosaic("example:hair_eye", "Hair", point_color="Sex"))) == 8


def test_above_50000_a_dot_stands_for_several():
    figure = mosaic(np.array(SMALL) * 2000, points=True)
    assert dots_per_tile(figure) == [4000, 12000, 8000, 16000]
    assert "5 observations" in texts(figure)
