"""Every plot draws an odd table properly or says why it cannot."""

import json
import warnings

import numpy as np
import pytest

import svgct
from svgct import SvgctError, Table
from svgct.plots.registry import PLOTS
from tests.support.scenes import assert_label_promise

WIDE = [["W" * 40, "M" * 39 + "é"]] * 2
ORDINARY = {
    "unbreakable": (Table([[9, 2], [3, 8]], ["W" * 30, "M" * 30], WIDE), {}),
    "huge": (Table(np.array([[9, 2], [3, 8]]) * 10**12), {}),
    "weights": (Table([[0.009, 0.002], [0.003, 0.008]]), {}),
    "flat page": (Table([[9, 2], [3, 8]]), {"width": "183mm", "height": "70mm"}),
    "tall page": (Table([[9, 2], [3, 8]]), {"height": "200mm", "title": "A title " * 12}),
    "large type": (Table([[9, 2], [3, 8]]), {"width": "300mm", "font_size": 20}),
    "empty panel": (Table([[[9, 0], [2, 0]], [[3, 0], [8, 0]]]), {"by": "C"}),
}
DEGENERATE = {
    "one cell": (Table([[5]]), {}),
    "one row": (Table([[5, 2, 1]]), {}),
    "one case": (Table([[0, 1], [0, 0]]), {}),
    "one variable": (Table([5, 2]), {}),
    "empty column": (Table([[4, 0, 7], [3, 0, 9]]), {}),
    "diagonal": (Table(np.diag([3, 4, 5])), {}),
    "independent": (Table([[2, 4], [3, 6]]), {}),
    "thin panel": (Table([[[9, 1], [2, 0]], [[3, 0], [8, 0]]]), {"by": "C"}),
    "stamp": (Table([[9, 2], [3, 8]]), {"width": "15mm", "height": "10mm"}),
}


@pytest.mark.parametrize("case", [*ORDINARY, *DEGENERATE])
@pytest.mark.parametrize("name", PLOTS)
def test_no_traceback_and_no_nan(name, case):
    table, options = (ORDINARY | DEGENERATE)[case]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", svgct.SvgctWarning)
        try:
            figure = getattr(svgct, name)(table, **{"width": "80mm", **options})
        except SvgctError as error:
            assert case in DEGENERATE and ": " in str(error), error
            return
        json.dumps([panel.stats.to_dict() for panel in figure.panels], allow_nan=False)
        assert "nan" not in str(figure.stats).split()
    assert_label_promise(figure, table.levels[-1])
