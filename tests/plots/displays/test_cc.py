import json
import math

import numpy as np
import pytest

from svgct import SvgctError, SvgctWarning, Table, cc_plot
from svgct.cli import main
from svgct.scene import Circle, Line, Text, bounds
from tests.support.reference import reference
from tests.support.scenes import assert_label_promise, marks, texts
from tests.support.tables import random_table

PUBLISHED = reference("cc")
DOSE = Table(
    PUBLISHED["table_1a"]["counts"],
    ["Dose", "Response"],
    [["Low", "Medium", "High"], ["None", "Partial", "Full"]],
)
LAYERS = Table(np.moveaxis(PUBLISHED["table_3"]["counts"], 0, -1))
JOBS = "example:job_satisfaction"
poor_fit = pytest.mark.filterwarnings("ignore:the CC plot of")


def labels(figure):
    return [each.text.replace("\xa0", " ") for each in marks(figure, "labels", Text)]


def test_arrows_point_at_the_fitted_angles():
    figure = cc_plot(DOSE)
    ends = [each.points[1] for each in marks(figure, "arrows", Line)]
    drawn = [math.degrees(math.atan2(-y, x)) % 360 for x, y in ends]
    assert drawn == pytest.approx(sorted(figure.stats.angles.flat))
    assert marks(figure, "tips")[0].tooltip == "Dose: Low, Response: None\nCount 30\nAngle 0.0°"
    assert any("RMSE = 0.23" in text for text in texts(figure))


def test_labels():
    assert "Low · Full" in labels(cc_plot(DOSE))
    assert "Low · Full" in labels(cc_plot(DOSE, labels="names"))
    assert "1,3" in labels(cc_plot(DOSE, labels="indices"))
    assert labels(cc_plot(DOSE, labels="none")) == []


@pytest.mark.parametrize(("variable", "level"), [("Dose", "Low"), ("Response", "Full")])
def test_colour_follows_one_variable(variable, level):
    tips = marks(cc_plot(DOSE, color_by=variable, colors={level: "#ff0000"}), "tips")
    assert all((tip.style.fill == "#ff0000") == (level in tip.tooltip) for tip in tips)


def test_sizes():
    figure = cc_plot(DOSE, point_size=9, line_width=2)
    assert {tip.radius for tip in marks(figure, "tips", Circle)} == {4.5}
    assert {line.style.width for line in marks(figure, "arrows", Line)} == {2}


def test_start_redraws_a_published_figure():
    published = np.array(PUBLISHED["table_1a"]["published_angles"])
    for start in (published, -published):
        assert np.abs((cc_plot(DOSE, start=start).stats.angles - start + 180) % 360 - 180).max() < 3


def test_a_poor_fit_is_said_under_the_plot():
    with pytest.warns(SvgctWarning, match="too poorly"):
        assert any("too poor" in text for text in texts(cc_plot(JOBS)))


def test_a_third_variable_gives_equal_circles():
    first, second = marks(cc_plot(LAYERS), "circle", Circle)
    assert first.radius == second.radius


def test_an_empty_level_has_no_arrows():
    figure = cc_plot(Table([[4, 0, 7], [3, 0, 9]]), notes=True)
    assert len(marks(figure, "tips")) == 4
    assert any("2 cells of empty levels" in text for text in texts(figure))


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (Table([[1, 2, 3]]), {}, "two levels"),
        (Table(np.ones((21, 2))), {}, "20"),
        (Table([[[5, 1], [1, 2]], [[1, 0], [5, 0]]]), {}, "^where .* two levels"),
        (LAYERS, {"color_by": LAYERS.variables[2]}, "color_by"),
        (DOSE, {"start": [[0, 1]]}, "shape"),
    ],
)
def test_refusals(table, options, message):
    with pytest.raises(SvgctError, match=message):
        cc_plot(table, **options)


def test_command(tmp_path, capsys):
    path = tmp_path / "t.csv"
    path.write_text("a,b,n\nx,u,30\nx,v,10\ny,u,10\ny,v,30\n")
    assert main(["cc-plot", str(path), "--start", "0,60", "--start", "300,60", "--json"]) == 0
    (panel,) = json.loads(capsys.readouterr().out)
    assert panel["objective"] == pytest.approx(0, abs=1e-6)


@poor_fit
def test_every_cell_of_an_eight_by_eight_table_is_labelled_in_one_column():
    figure = cc_plot("example:mobility", width="89mm")
    assert len(set(labels(figure))) == 64
    assert bounds(marks(figure, "circle", Circle)).width > figure.scene.width / 2


@poor_fit
@pytest.mark.parametrize(
    ("shape", "width"),
    [((2, 2), 80), ((3, 5), 89), ((4, 4), 183), ((8, 8), 89), ((2, 20), 80), ((20, 20), 80),
     ((3, 3, 3), 120)],
)  # fmt: skip
def test_label_promise(shape, width):
    rng = np.random.default_rng(sum(shape) + 1)
    table = random_table(rng, shape)
    figure = cc_plot(table, width=f"{width}mm", start=rng.uniform(0, 360, shape[:2]))
    assert_label_promise(figure, [level for each in table.levels for level in each])
