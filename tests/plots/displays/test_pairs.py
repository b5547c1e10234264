import json
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from svgct import SvgctError, SvgctWarning, Table, example, pairs
from svgct.cli import main
from svgct.scene import Line, Rect, bounds, leaves
from tests.support.scenes import assert_label_promise, groups, marks, texts
from tests.support.tables import random_names

DESIGN = {"weight": "weight", "strata": "stratum", "cluster": "psu"}


def survey(seed, count):
    rng = np.random.default_rng(seed)
    levels = [random_names(rng, rng.integers(2, 8), rng.choice([8, 25, 40])) for _ in range(count)]
    questions = random_names(rng, count, 70)
    columns = {name: rng.choice(own, 3000) for name, own in zip(questions, levels, strict=True)}
    return pd.DataFrame(columns), [level for own in levels for level in own]


def test_pictures(golden):
    golden("pairs-science", pairs("example:science").scene)
    golden("pairs-titanic-print", pairs("example:titanic", width="89mm", theme="print").scene)
    golden("pairs-panels-dark", pairs("example:titanic", by="Sex", theme="dark").scene)


def test_every_pair_has_a_mosaic_with_areas_as_its_counts():
    table = example("hair_eye")
    figure = pairs(table)
    for pair in combinations(table.variables, 2):
        tiles = marks(figure, " by ".join(pair), Rect)
        areas, counts = np.array([x.width * x.height for x in tiles]), table.margin(*pair).counts
        assert areas / areas.sum() == pytest.approx(counts.ravel() / table.total)
    hair_eye, hair_sex, eye_sex = (bounds([each]) for each in groups(figure, "tiles"))
    assert hair_eye.left == pytest.approx(hair_sex.left) and hair_sex.top == eye_sex.top


def test_bars_have_one_scale():
    table = example("titanic")
    lengths = np.array([bar.width for bar in marks(pairs(table), "bars", Rect)])
    counts = np.concatenate([table.margin(name).counts for name in table.variables])
    assert lengths / lengths[0] == pytest.approx(counts / counts[0])


def test_shades_follow_the_residuals_on_one_scale():
    figure = pairs("example:science", cutoffs=[1, 3], residuals="adjusted")
    shades = set()
    for pair, group in zip(figure.stats.pairs, groups(figure, "tiles"), strict=True):
        residuals = pair.fit.adjusted_residuals[pair.fit.observed > 0]
        steps = np.digitize(residuals, [-3, -1, 1, 3])
        shades |= {(step, x.style.fill) for step, x in zip(steps, group.children, strict=False)}
    assert len(shades) == len({fill for _, fill in shades}) == 5


def test_the_figure_prints_adjusted_tests():
    # Unadjusted, Hair by Sex has p = 0.046.
    figure = pairs("example:hair_eye")
    assert {"V = 0.28, p < 0.001", "V = 0.12, p = 0.092"} <= set(texts(figure))
    assert "Of 3 pairs, 1 is associated" in figure.caption
    assert "Hair and Eye (Cramér's V = 0.28)" in figure.caption
    hidden = pairs("example:hair_eye", test=False)
    assert "V = 0.12" in texts(hidden) and "p " not in " ".join(texts(hidden)).replace("top", "")
    assert "The largest value" in hidden.caption


def test_small_mosaics_get_stars_and_their_key():
    frame, _ = survey(0, 8)
    frame.isetitem(1, frame.iloc[:, 0])
    written = texts(pairs(frame, width="89mm", notes=False))
    assert {"1.00***", "p < 0.001"} <= set(written)


def test_no_finding_is_claimed_for_noise():
    assert "no clear evidence of any association" in pairs(survey(1, 5)[0]).caption


def test_a_survey_names_its_test_and_its_cases():
    with pytest.warns(SvgctWarning, match="pair by pair"):
        caption = pairs("example:cholesterol", **DESIGN).caption
    for words in ("N = 8,591", "Rao–Scott F", "n = 7,846 to 8,591", "clustered, weighted"):
        assert words in caption


def test_variables_that_never_meet():
    data = {"a": ["x", "y", "", ""] * 9, "b": ["", "", "u", "v"] * 9, "c": ["p", "q"] * 18}
    with pytest.warns(SvgctWarning, match="pair by pair"):
        figure = pairs(data)
    assert "No cases" in texts(figure) and [x.n for x in figure.stats.pairs] == [0, 18, 18]
    with pytest.warns(SvgctWarning):
        assert "No cases" in texts(pairs(data, "a", "b"))


def test_a_call_out_points_into_the_mosaic_of_its_levels():
    figure = pairs("example:hair_eye", annotate={("Red", "Green"): "Here"})
    tile = next(x for x in leaves(groups(figure, "tiles")) if "Red, Eye: Green" in x[0].tooltip)
    box = bounds([tile[0]]).moved(*tile[1:])
    ends = [
        (u + x, v + y)
        for node, x, y in leaves(figure.scene.children)
        if isinstance(node, Line)
        for u, v in node.points
    ]
    assert any(box.left <= u <= box.right and box.top <= v <= box.bottom for u, v in ends)


@pytest.mark.parametrize(
    ("count", "width"), [(3, 80), (5, 80), (8, 80), (8, 89), (6, 120), (8, 183)]
)
def test_the_label_promise(count, width):
    frame, levels = survey(count + width, count)
    assert_label_promise(pairs(frame, *frame, width=f"{width}mm"), [*levels, *frame])


def test_a_fixed_height_is_kept():
    figure = pairs("example:titanic", width="183mm", height="100mm")
    assert_label_promise(figure, ["Crew", "Yes"])
    assert len(groups(figure, "tiles")) == 6


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (Table([4, 5]), "two or more variables"),
        (Table(np.ones([2] * 9)), "at most 8 variables"),
        (Table(np.ones((2, 25))), "25 levels and pairs takes at most 24"),
    ],
)
def test_refusals(table, cause):
    with pytest.raises(SvgctError, match=cause):
        pairs(table)


def test_items_are_two_variables_and_no_more():
    items = ["faith", "More harm"]
    assert pairs("example:science", items=items).stats.descriptive
    with pytest.raises(SvgctError, match="name the items as variables"):
        pairs("example:science", "sex", items=items)


def test_the_command(capsys, tmp_path):
    flags = ["--cut", "Age=3", "--json", "-o", str(tmp_path / "pairs.svg")]
    assert main(["pairs", "example:arthritis", *flags]) == 0
    (stats,) = json.loads(capsys.readouterr().out)
    assert len(stats["pairs"]) == 6 and stats["n"] == 84
