import re

import numpy as np
import pytest

from svgct import SvgctError, SvgctWarning, Table, alluvial
from svgct.scene import Circle, Path, Rect, Text, bounds, leaves
from tests.support.scenes import assert_label_promise, box_of, groups, marks, texts
from tests.support.tables import random_table

TITANIC = ("example:titanic", "Class", "Sex", "Survived")
SCIENCE = ("example:science", "Too much", "More harm", "Any change", "Science will")
PICTURES = {
    "titanic": lambda: alluvial("example:titanic", color_by="Survived"),
    "print": lambda: alluvial(*TITANIC, width="89mm", theme="print"),
    "science": lambda: alluvial(*SCIENCE, width="89mm"),
    "panels-dark": lambda: alluvial(
        "example:lanza", "baseline", "study_end", by="treatment", theme="dark"
    ),
    "emphasis": lambda: alluvial(
        *TITANIC,
        width="89mm",
        highlight={"Class": "3rd"},
        annotate={("3rd", "Male", "No"): "422 men died", "Crew": "Mostly men"},
    ),
}


def from_the_top(figure, levels):
    return sorted(levels, key=lambda level: box_of(figure, level).top)


@pytest.mark.parametrize("name", PICTURES)
def test_picture(name, golden):
    figure = PICTURES[name]()
    assert_label_promise(figure, [])
    golden(f"alluvial-{name}", figure.scene)


def test_ribbons_are_as_thick_as_their_counts():
    ribbons = marks(alluvial(*TITANIC), "ribbons", Path)
    counts = [int(re.search(r"count (\d+)", each.tooltip)[1]) for each in ribbons]
    thick = np.array([x.segments[3][1][5] - x.segments[0][1][1] for x in ribbons])
    assert sum(counts) == 2 * 2201
    assert thick / thick.max() == pytest.approx(np.divide(counts, max(counts)))
    assert ribbons[0].tooltip == "Class: Crew, Sex: Male; count 862 (39.2%); 97% of Class: Crew"


def test_ribbons_take_half_the_page_and_lie_under_no_label():
    figure = alluvial(*TITANIC, width="89mm")
    box = bounds(groups(figure, "ribbons"))
    assert box.width * box.height > figure.scene.width * figure.scene.height / 2
    ribbons = [bounds([each]) for each in marks(figure, "ribbons")]
    labels = [bounds([each]) for each in marks(figure, "labels", Text)]
    assert not any(label.overlaps(ribbon) for label in labels for ribbon in ribbons)


def test_any_variable_can_colour_and_is_named_once():
    figure = alluvial(*TITANIC, color_by="Survived", colors={"Yes": "teal"})
    for ribbon in marks(figure, "ribbons"):
        assert (ribbon.style.fill == "#008080") == ("Survived: Yes" in ribbon.tooltip)
    assert texts(figure).count("Yes") == 1
    aside = alluvial(*TITANIC, color_by="Age")
    assert aside.stats.variables == TITANIC[1:] and "Child" in texts(aside)
    assert alluvial(*TITANIC, color_by="surv").stats.variables == TITANIC[1:]


@pytest.mark.parametrize(
    ("levels", "options", "expected"),
    [
        ("x y z", {}, "z y x"),
        ("x y z", {"untangle": False}, "x y z"),
        ("x y z", {"order": {"to": ["x", "y", "z"]}}, "x y z"),
        ("Low Medium High", {}, "Low Medium High"),
        ("x y Other", {}, "y x Other"),
    ],
)
def test_only_levels_without_an_order_are_untangled(levels, options, expected):
    table = Table(9 * np.eye(3)[::-1], ["from", "to"], [["10", "20", "30"], levels.split()])
    figure = alluvial(table, **{"untangle": True, **options})
    assert from_the_top(figure, levels.split()) == expected.split()
    assert from_the_top(figure, ["10", "20", "30"]) == ["10", "20", "30"]


def test_a_level_has_one_colour_on_all_axes():
    table = Table([[5, 1, 2], [1, 6, 1]], ["then", "now"], [["a", "b"], ["new", "b", "a"]])
    (bars,) = groups(alluvial(table, colors=["red", "blue"]), "bars")
    fills = {x.tooltip.split(";")[0]: x.children[0].style.fill for x in bars.children}
    assert fills["then: a"] == fills["now: a"] == "#ff0000"
    assert fills["then: b"] == fills["now: b"] == "#0000ff" != fills["now: new"]


def test_inner_axes_are_named_where_there_is_room():
    assert texts(alluvial(*SCIENCE, width="183mm")).count("Agree") == 4
    assert texts(alluvial(*SCIENCE, width="89mm")).count("Agree") == 2


def test_sizes_are_counts_or_for_a_survey_percentages():
    assert "1,731" in texts(alluvial(*TITANIC))
    assert "79%" in texts(alluvial(*TITANIC, sizes="percent"))
    assert not re.search(r"\d\d", " ".join(texts(alluvial(*TITANIC, sizes="none"))))
    assert "(129)" in texts(alluvial("example:mobility"))
    with pytest.warns(SvgctWarning, match="missing"):
        figure = alluvial("example:cholesterol", "race", "cholesterol", weight="weight")
    assert "66%" in texts(figure) and "are weighted" in figure.caption and figure.stats.n == 7846


def test_a_highlight_is_traced_through_every_gap():
    figure = alluvial("example:titanic", highlight={"Sex": "Female"}, colors=["red"] * 4)
    strong = [x.tooltip for x in marks(figure, "ribbons") if x.style.fill == "#ff0000"]
    assert all("Sex: Female" in each for each in strong)
    assert sum(int(re.search(r"count (\d+)", each)[1]) for each in strong) == 3 * 470


def test_a_level_s_call_out_points_to_its_bar():
    figure = alluvial(*TITANIC, highlight={"Class": "Crew"}, annotate={"Crew": "Mostly men"})
    (bars,) = groups(figure, "bars")
    crew = next(x.children[0] for x in bars.children if x.tooltip.startswith("Class: Crew"))
    (dot,) = marks(figure, "labels", Circle)
    assert isinstance(crew, Rect) and bounds([crew]).contains(bounds([dot]))
    assert bounds(groups(figure, "call-outs")).left < bars.x + dot.x + 0.1
    with pytest.raises(SvgctError, match="no mark"):
        alluvial("example:titanic", annotate={("Crew", "Child"): "None"})


def test_the_caption_describes_the_flows():
    assert "from Sex “Male” to Survived “No”: 62% (1,364 of 2,201)" in alluvial(*TITANIC).caption
    assert "71% of cases keep their level" in alluvial("example:vision").caption


def test_panels_keep_the_levels_that_the_first_lacks():
    frame = alluvial("example:titanic", "Class", "Survived", by="Age").stats.to_frame()
    assert frame.groupby("from", observed=True)["count"].sum()["Crew"] == 885


@pytest.mark.parametrize("shape", [(1, 5), (40, 3), (6, 9, 4), (4,) * 5, (3,) * 8, (2,) * 12])
def test_the_label_promise_holds_on_many_axes(shape):
    table = random_table(np.random.default_rng(len(shape)), shape)
    figure = alluvial(table, width="80mm")
    assert_label_promise(figure, [*table.variables, *(x for own in table.levels for x in own)])
    assert len(leaves(groups(figure, "ribbons"))) >= len(shape) - 1


@pytest.mark.parametrize(
    ("shape", "message"),
    [((3,), "name a second"), ((2,) * 13, "2 to 12"), ((65, 2), "top="), ((30,) * 3, "ribbons")],
)
def test_limits_name_the_remedy(shape, message):
    with pytest.raises(SvgctError, match=message):
        alluvial(Table(np.ones(shape)), untangle=False)
