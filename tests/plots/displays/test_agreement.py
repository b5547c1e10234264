import json

import numpy as np
import pytest

from svgct import SvgctError, Table, agreement, example
from svgct.cli import main
from svgct.geometry import agreement_boxes
from svgct.scene import Rect
from svgct.stats import rater_agreement
from tests.support.reference import reference
from tests.support.scenes import assert_label_promise, marks, texts
from tests.support.tables import random_counts, random_table

EXPECTED = reference("classics")["ms_diagnoses"]


def test_the_statistics_match_vcd(capsysbinary):
    assert main(["agreement", "example:ms_diagnoses", "--json"]) == 0
    (stats,) = json.loads(capsysbinary.readouterr().out)
    for name, value in EXPECTED.items():
        assert stats[name] == pytest.approx(value)
    # vcd::Kappa(weights = "Fleiss-Cohen")
    assert (stats["quadratic_kappa"], stats["quadratic_kappa_se"]) == pytest.approx(
        (0.5245764643, 0.0600550988)
    )


def test_the_drawn_areas_give_b():
    figure = agreement("example:ms_diagnoses")
    whole, near, exact = (
        sum(r.width * r.height for r in marks(figure, "boxes", Rect) if word in r.tooltip)
        for word in ("all rated", "within 1", "exact")
    )
    assert exact / whole == pytest.approx(EXPECTED["bangdiwala"])
    assert (exact + (near - exact) * 8 / 9) / whole == pytest.approx(
        EXPECTED["weighted_bangdiwala"]
    )


@pytest.mark.parametrize("seed", range(20))
def test_boxes_nest_along_the_diagonal(seed):
    rng = np.random.default_rng(seed)
    size = rng.integers(2, 9)
    boxes = agreement_boxes(rater_agreement(Table(random_counts(rng, (size, size))), steps=3))
    corner = (0, 0)
    for outer, box in zip([None, *boxes], boxes, strict=False):
        if box.steps is None:
            assert (box.x0, box.y0) == pytest.approx(corner)
            corner = box.x1, box.y1
        else:
            assert (
                min(box.x0 - outer.x0, outer.x1 - box.x1, box.y0 - outer.y0, outer.y1 - box.y1)
                > -1e-12
            )
        if box.steps == 0:
            assert box.x1 - box.x0 == pytest.approx(box.y1 - box.y0)
    assert corner == pytest.approx((1, 1))


def test_steps_set_the_weights():
    table = example("vision")
    assert rater_agreement(table, steps=9).weights == pytest.approx((1, 8 / 9, 5 / 9))
    stats = rater_agreement(table, steps=0)
    assert stats.weighted_bangdiwala == stats.bangdiwala
    assert "Cohen's κ\xa0=\xa00.595" in str(stats)


@pytest.mark.parametrize(
    ("counts", "note"), [([[5, 0], [0, 0]], "κ is not"), ([[0, 5], [0, 0]], "B is not")]
)
def test_an_undefined_measure_says_why(counts, note):
    assert note in " ".join(texts(agreement(counts, notes=True)))


def test_the_wrong_shape_is_named():
    with pytest.raises(SvgctError, match="square table"):
        agreement("example:job_satisfaction")


@pytest.mark.parametrize("levels", [2, 5, 9, 15, 100])
def test_the_label_promise(levels):
    table = random_table(np.random.default_rng(levels), (levels, levels), square=True)
    assert_label_promise(agreement(table, width="80mm"), table.levels[0])
