import numpy as np
import pytest

from svgct import Table, Theme, association
from svgct.scene import Line, Rect, bounds, contrast
from tests.support.scenes import groups, marks, texts

HAIR_EYE = ("example:hair_eye", "Hair", "Eye")


def fills(figure):
    return [bar.style.fill for bar in marks(figure, "bars", Rect)]


@pytest.mark.parametrize("by", [(), "Sex"])
def test_drawn_areas_are_observed_less_expected_on_one_scale(by):
    figure = association(*HAIR_EYE, by=by)
    lines = np.repeat([line.points[0][1] for line in marks(figure, "baselines", Line)], 4)
    bars = zip(marks(figure, "bars", Rect), lines, strict=True)
    areas = np.array([bar.width * (2 * (line - bar.y) - bar.height) for bar, line in bars])
    excess = np.ravel([each.stats.observed - each.stats.expected for each in figure.panels])
    assert areas / areas.max() == pytest.approx(excess / excess.max())


def test_the_legend_gives_the_scale_of_heights():
    figure = association(*HAIR_EYE, width="89mm")
    assert "Height of a Pearson residual of 2" in texts(figure)
    height = marks(figure, "bars", Rect)[0].height * 2 / figure.stats.residuals[0, 0]
    assert bounds(marks(figure, "legend", Line)).height == pytest.approx(height, abs=0.5)


def test_rounding_errors_make_no_bars():
    figure = association(Table(np.outer([1, 3, 7], [3, 11])), notes=True)
    assert {bar.height for bar in marks(figure, "bars", Rect)} == {0}
    assert "No residual passes" in " ".join(texts(figure))


def test_shading_options():
    usual, adjusted = association(*HAIR_EYE), association(*HAIR_EYE, residuals="adjusted")
    assert len(set(fills(usual))) == 5
    assert len(set(fills(association(*HAIR_EYE, cutoffs=3)))) == 3
    assert len(set(fills(association(*HAIR_EYE, shade=False)))) == 2
    assert fills(adjusted) != fills(usual) and "Adjusted residual" in texts(adjusted)


@pytest.mark.parametrize("name", ["light", "print", "dark"])
def test_every_bar_stands_out_from_the_page(name):
    page = Theme.named(name).background
    styles = {bar.style for bar in marks(association(*HAIR_EYE, theme=name), "bars", Rect)}
    assert all(each.width >= 0.5 and contrast(each.stroke, page) >= 4.5 for each in styles)
    assert name == "print" or min(contrast(each.fill, page) for each in styles) > 1.6


def test_the_legend_has_the_shades_of_the_bars():
    figure = association(*HAIR_EYE)
    assert {step.style.fill for step in marks(figure, "legend", Rect)} == set(fills(figure))


def test_many_rows_get_the_height_to_take_half_the_page():
    figure = association("example:mobility", width="89mm")
    box = bounds([*groups(figure, "bars"), *groups(figure, "baselines")])
    assert box.width * box.height > 0.5 * figure.scene.width * figure.scene.height
