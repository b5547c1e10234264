import json
import math

import numpy as np
import pytest

from svgct import SvgctError, Table, Theme, fourfold
from svgct.cli import main
from svgct.scene import Sector, Text, bounds, contrast
from svgct.stats import OddsRatio
from tests.support.scenes import assert_label_promise, marks, texts
from tests.support.tables import random_table

ADMISSIONS = "example:admissions"


def fills(figure):
    return [each.style.fill for each in marks(figure, "quadrants", Sector)]


def test_only_department_a_is_strong():
    figure, theme = fourfold(ADMISSIONS), Theme()
    assert fills(figure)[:4] == [theme.negative, theme.positive, theme.positive, theme.negative]
    assert not {theme.negative, theme.positive} & set(fills(figure)[4:])
    assert "OR 0.35 (0.21–0.58)" in texts(figure)
    assert "adjusted for Dept: 0.90" in " ".join(texts(figure))
    assert [panel.key for panel in figure.panels] == [(name,) for name in "ABCDEF"]
    assert figure.to_svg() == fourfold(ADMISSIONS, by="Dept").to_svg()


def test_strong_colour_follows_holm_and_confidence():
    counts = np.array([[25, 15], [15, 25]])
    twice = Table(np.stack([counts, counts], axis=2))
    assert Theme().positive in fills(fourfold(Table(counts)))
    assert Theme().positive not in fills(fourfold(twice))
    assert Theme().positive in fills(fourfold(twice, confidence=0.9))


def test_one_table_with_raw_counts_and_own_colours():
    figure = fourfold(Table([[100, 4], [16, 64]]), standardize="none", colors=["green", "blue"])
    assert isinstance(figure.stats, OddsRatio)
    radii = np.array([each.outer for each in marks(figure, "quadrants", Sector)])
    assert radii / radii[0] == pytest.approx([1, 0.2, 0.4, 0.8])
    assert fills(figure)[:2] == ["#008000", "#0000ff"]


def test_long_counts_stay_clear_of_the_circles():
    figure = fourfold(Table(np.multiply.outer([[10**7, 1], [1, 10**7]], [1] * 4)), width="89mm")
    ring = max(marks(figure, "rings", Sector), key=lambda each: each.outer)
    box = bounds(marks(figure, "counts", Text)[:1])
    assert math.hypot(ring.x - box.right, ring.y - box.bottom) > ring.outer


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("example:hair_eye", {}, "takes 2×2 tables, but 'Hair' has 4 levels"),
        (Table([1, 2]), {}, "two-way"),
        (ADMISSIONS, {"colors": ["red"]}, "give two"),
        (ADMISSIONS, {"confidence": 95}, "0.95"),
    ],
)
def test_bad_input(data, options, message):
    with pytest.raises(SvgctError, match=message):
        fourfold(data, **options)


def test_command(tmp_path, capsys):
    flags = ["--standardize", "rows", "--json", "-o", str(tmp_path / "f.svg")]
    assert main(["fourfold", ADMISSIONS, *flags]) == 0
    first, *others = json.loads(capsys.readouterr().out)
    assert len(others) == 5
    found = [first[name] for name in ("log_odds_ratio", "mantel_haenszel", "p_holm")]
    assert found == pytest.approx([-1.052075956, 0.9046968283, 0.00037252452])


@pytest.mark.parametrize("seed", range(16))
def test_label_promise(seed):
    rng = np.random.default_rng(seed)
    table = random_table(rng, (2, 2, *rng.integers(1, 5, seed % 3)))
    standardize = ["both", "rows", "columns", "none"][seed % 4]
    figure = fourfold(table, width=f"{rng.choice([80, 89, 120, 183])}mm", standardize=standardize)
    assert_label_promise(figure, sum(table.levels, ()))


def test_in_print_hatching_lies_on_a_light_ground_and_the_shades_differ():
    shades = fills(fourfold(ADMISSIONS, theme="print"))
    strong_fewer, strong_more, pale_fewer, pale_more = (shades[i] for i in (0, 1, 4, 5))
    assert contrast(strong_fewer, "#000000") > 12
    assert contrast(strong_fewer, pale_fewer) > 1.25 and contrast(strong_more, pale_more) > 3


@pytest.mark.parametrize("standardize", ["both", "rows", "none"])
def test_the_largest_ring_nearly_fills_its_frame(standardize):
    figure = fourfold(ADMISSIONS, "Admit", "Gender", standardize=standardize)
    largest = max(each.outer for each in marks(figure, "rings", Sector))
    assert 0.9 < 2 * largest / marks(figure, "axes")[0].width < 1
