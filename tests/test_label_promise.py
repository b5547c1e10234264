"""The label promise, on every plot, by our own measure and by a browser's."""

import re
import warnings

import numpy as np
import pytest

import svgct
from svgct.plots.registry import PLOTS
from svgct.scene import MM
from tests.support.browser import measure
from tests.support.scenes import assert_label_promise
from tests.support.tables import random_table

SEEDS = range(12)


def hard_figure(name, seed):
    """A figure of a random table at a random width, and the levels that it must name."""
    rng = np.random.default_rng([seed, len(name), ord(name[0])])
    shape = rng.integers(2, 16, 2).tolist()
    square, panels = name in ("homogeneity", "agreement"), seed % 3 == 2
    if square:
        shape[1] = shape[0]
    elif name == "fourfold":
        shape = [2, 2]
    elif name == "forest":
        shape = [2, 2, *shape[: seed % 5 != 0]]
    elif name == "bars":
        shape[1] = min(shape[1], 6)
    elif name == "wheel":
        shape[0] *= 12
    elif name in ("mosaic", "double_decker") and seed % 2:
        shape.append(rng.integers(2, 5))
    table = random_table(rng, shape + [rng.integers(2, 5)] * panels, square=square)
    width = 80 if seed % 4 == 0 else rng.uniform(80, 183)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*(fit|angles)", svgct.SvgctWarning)
        figure = getattr(svgct, name)(table, width=width * MM, by=table.variables[-1:] * panels)
    assert figure.scene.width == pytest.approx(width * MM)
    return figure, [level for levels in table.levels[name == "wheel" :] for level in levels]


@pytest.mark.parametrize("name", PLOTS)
def test_no_label_is_lost_on_any_table(name):
    drawn = [hard_figure(name, seed) for seed in SEEDS]
    for figure, levels in drawn:
        assert_label_promise(figure, levels)
    for (_, levels), layout in zip(drawn, measure([f.to_svg() for f, _ in drawn]), strict=True):
        assert layout.faults == {}
        written = "\n".join(re.sub(r"\s", "", text) for text in layout.texts)
        assert [level for level in levels if re.sub(r"\s", "", level) not in written] == []
