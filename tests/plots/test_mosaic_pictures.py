from dataclasses import replace

import pytest

from svgct import Table, double_decker, mosaic
from svgct.scene import Group, Rect, Text
from tests.support.golden import check

HAIR, TITANIC, RECLINING = "example:hair_eye", "example:titanic", "example:reclining"
RARE = Table(
    [[500, 400], [1, 2], [2, 0], [1, 3]],
    ["Group", "Answer"],
    [["Common", "RareA", "RareB", "RareC"], ["Yes", "Declined to answer this question"]],
)
LOOKS = {
    "titanic": ([TITANIC], {}),
    "rare": ([RARE], {}),
    "shaded": ([HAIR], {"shade": True}),
    "shaded-print": (
        [HAIR, "Hair", "Eye"],
        {"shade": True, "theme": "print", "labels": "residual"},
    ),
    "both": ([HAIR, "Hair", "Eye"], {"shade": True, "area": "both", "width": "183mm"}),
    "bars": ([HAIR, "Hair", "Eye"], {"splits": ["hbar", "vspine"], "y_axis": "count"}),
    "spine": ([HAIR, "Hair", "Eye"], {"y_axis": "percent", "labels": "conditional"}),
    "alpha-dark": ([HAIR, "Hair", "Eye"], {"alpha": "Sex", "theme": "dark", "flip": True}),
    "boxed": ([TITANIC, "Class", "Survived"], {"labels": "{count}\n{percent}", "boxed": True}),
    "repelled": ([TITANIC], {"labels": "count", "repel": True}),
    "boxed-repelled": ([RECLINING], {"labels": "levels", "repel": True, "boxed": True}),
    "points": ([RECLINING], {"points": True}),
    "points-given": ([RECLINING], {"points": True, "given": "do_you_recline"}),
    "points-mixed": ([HAIR, "Hair", "Eye"], {"point_color": "Sex", "mix": True}),
    "points-expected": ([RECLINING], {"points": True, "area": "expected"}),
    "panels": ([TITANIC, "Class", "Survived"], {"by": ["Age", "Sex"], "width": "120mm"}),
}


@pytest.mark.parametrize("name", LOOKS)
def test_mosaic(name, golden):
    arguments, options = LOOKS[name]
    golden(f"mosaic-{name}", mosaic(*arguments, **{"width": "89mm", **options}).scene)


def test_double_decker(golden):
    figure = double_decker("example:admissions", "Dept", "Gender", "Admit", width="120mm")
    golden("double-decker", figure.scene)


@pytest.mark.parametrize(
    "chosen",
    [
        lambda node: isinstance(node, Text) and node.text == "2nd",
        lambda node: (
            isinstance(node, Rect) and "Count 13 " in node.tooltip and "No" in node.tooltip
        ),
    ],
    ids=["label", "tile"],
)
def test_moving_one_thing_by_a_point_fails_and_leaves_a_diff(chosen, tmp_path):
    def nudged(node):
        if isinstance(node, Group):
            return replace(node, children=tuple(map(nudged, node.children)))
        return replace(node, x=node.x + 1) if chosen(node) else node

    scene = mosaic(TITANIC, width="89mm").scene
    check("titanic", scene, renew=True, folder=tmp_path)
    with pytest.raises(AssertionError, match="differs"):
        check(
            "titanic", replace(scene, children=tuple(map(nudged, scene.children))), folder=tmp_path
        )
    assert (tmp_path / "failures" / "titanic.diff.png").exists()
