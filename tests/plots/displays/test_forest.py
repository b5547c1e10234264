import math

import numpy as np
import pytest

from svgct import SvgctError, SvgctWarning, Table, forest, fourfold
from svgct.scene import Polygon, Rect, bounds
from tests.support.reference import reference
from tests.support.scenes import assert_label_promise, box_of, groups, marks, texts
from tests.support.tables import random_table

ADMISSIONS = ("example:admissions", "Gender", "Admit", "Dept")
MEASURES = ("odds-ratio", "risk-ratio", "risk-difference")
BCG = reference("forest")["bcg"]


def trials(names, cells, levels=(["Drug", "Placebo"], ["Died", "Survived"])):
    counts = np.transpose(cells).reshape(2, 2, -1)
    return Table(counts, ["Arm", "Outcome", "Trial"], [*levels, names])


SPARSE = trials(
    ["Leeds", "Oslo", "Porto", "Turin", "Graz"],
    [(0, 10, 3, 7), (4, 16, 0, 20), (0, 12, 0, 11), (12, 88, 20, 80), (1, 1, 1, 30)],
)
PICTURES = {
    "admissions": lambda: forest(*ADMISSIONS),
    "sparse-print": lambda: forest(SPARSE, width="89mm", theme="print"),
    "bcg-dark": lambda: forest(
        trials(BCG["trials"], BCG["cells"], (["Vaccine", "Control"], ["Tuberculosis", "None"])),
        measure="risk-ratio",
        width="183mm",
        theme="dark",
    ),
    "panels": lambda: forest(
        "example:titanic", "Sex", "Survived", "Class", by="Age", measure="risk-difference"
    ),
    "lone": lambda: forest(
        "example:arthritis", "Treatment", "Improved", event=["Some", "Marked"], width="89mm"
    ),
}


@pytest.mark.parametrize("name", PICTURES)
def test_picture(name, golden):
    figure = PICTURES[name]()
    assert_label_promise(figure, [])
    golden(f"forest-{name}", figure.scene)


def test_the_figure_has_counts_estimates_tests_and_its_direction():
    shown = texts(forest(*ADMISSIONS, width="89mm", notes=True))
    assert {"512/825", "89/108", "0.35 (0.21–0.58)", "0.90 (0.77–1.06)"} <= set(shown)
    assert "Woolf's χ² = 17.90, df = 5, p = 0.003" in shown[-1]
    assert "“Admitted” rather than “Rejected” for Gender “Male”, relative to “Female”" in shown[-1]


@pytest.mark.parametrize(("base", "other"), [("Female", "Male"), ("Male", "Female")])
def test_the_direction_is_told_without_notes(base, other):
    figure = forest(*ADMISSIONS[:3], reference=base, notes=False)
    assert "Admit: Admitted / total" in texts(figure)
    left, right = (box_of(figure, f"Higher for {each}") for each in (base, other))
    square = bounds(groups(figure, "estimates"))
    assert (square.left > left.right) == (other == "Male") and left.right < right.left
    assert "45% (1,198 of 2,691) for" in figure.caption


def test_marks_lie_at_their_values_and_areas_follow_weights():
    figure = forest(*ADMISSIONS)
    one, two = (box_of(figure, text).centre[0] for text in "12")
    offset, stats = groups(figure, "estimates")[0].x, figure.stats

    def value(x):
        return 2 ** ((x + offset - one) / (two - one))

    squares, (diamond,) = marks(figure, "estimates", Rect), marks(figure, "estimates", Polygon)
    assert [value(x.x + x.width / 2) for x in squares] == pytest.approx(
        [x.estimate for x in stats.strata]
    )
    areas = np.array([each.width**2 for each in squares])
    assert areas / areas.sum() == pytest.approx([each.weight for each in stats.strata])
    low, high = stats.estimate_ci
    assert [value(x) for x, _ in diamond.points[:3]] == pytest.approx([low, stats.estimate, high])


def test_it_prints_the_fourfold_display_s_numbers():
    theirs = [text[3:] for text in texts(fourfold(SPARSE)) if text.startswith("OR ")]
    assert len(theirs) == 5 and set(theirs) <= set(texts(forest(SPARSE)))


def test_unbounded_and_cut_intervals_end_in_arrows():
    def arrows(figure):
        return sum(len(each.points) == 3 for each in marks(figure, "estimates", Polygon))

    assert arrows(forest(SPARSE)) == 3
    assert arrows(forest(SPARSE, measure="risk-difference")) == 0
    assert arrows(forest(*ADMISSIONS, limits=(0.25, 2))) == 2
    assert arrows(forest(*ADMISSIONS, measure="risk-difference", limits=(-30, 10))) == 3


def test_by_alone_gives_rows_and_a_result_for_each():
    figure = forest(*ADMISSIONS[:3], by="Dept")
    assert figure.scene == forest(*ADMISSIONS).scene
    assert [panel.key for panel in figure.panels] == [(dept,) for dept in "ABCDEF"]
    assert figure.panels[0].stats.estimate == figure.stats.strata[0].estimate
    assert len(groups(forest(*ADMISSIONS[:3], by="Dept", panel_columns=2), "estimates")) == 6


def test_panels_have_their_own_strata_in_one_frame():
    frame = PICTURES["panels"]().stats.to_frame()
    assert frame["Class"].tolist() == ["1st", "2nd", "3rd"] * 2 + ["Crew"]


def test_unnamed_variables_find_their_roles():
    assert forest("example:admissions").stats.variables == ("Gender", "Admit", "Dept")
    assert forest("example:admissions", event="Male").stats.variables[:2] == ("Admit", "Gender")
    assert forest("example:titanic").stats.variables[:2] == ("Sex", "Survived")


def test_levels_may_be_numbers_and_a_listed_order_holds():
    data = {"x": [0, 0, 0, 1, 1, 1, 1], "y": [0, 0, 1, 0, 1, 1, 1]}

    def ratio(**options):
        return forest(data, "x", "y", measure="risk-ratio", **options).stats.estimate

    assert ratio() == pytest.approx(9 / 4)
    assert ratio(event=0, reference=1) == pytest.approx(8 / 3)
    assert ratio(order={"x": [0, 1], "y": [0, 1]}) == pytest.approx(8 / 3)


def test_pooled_and_test_hide_what_they_name():
    figure = forest(*ADMISSIONS, pooled=False)
    assert "0.90" not in " ".join([*texts(figure), figure.caption])
    assert "χ²" not in " ".join(texts(forest(*ADMISSIONS, test=False)))


def test_a_caption_claims_only_what_the_tests_support():
    assert "The odds ratio varies with Dept" in forest(*ADMISSIONS).caption
    assert "no clear evidence" in forest(*ADMISSIONS, drop={"Dept": ["A"]}).caption
    found = forest("example:arthritis", "Treatment", "Improved", "Sex", event="Marked").caption
    assert "51% (21 of 41) for Treatment “Treated”, against 16% (7 of 43)" in found
    rare = forest(Table([[3, 999_997], [40, 1_999_960]])).caption
    assert "0.0003% (3 of 1,000,000) for Row “1”, against 0.0020% (40 of 2,000,000)" in rare


def test_a_survey_shows_shares_and_respondents():
    with pytest.warns(SvgctWarning, match="missing"):
        figure = forest("example:cholesterol", "sex", "cholesterol", weight="weight", event="High")
    assert "12.3% (3,957)" in texts(figure) and "Rao–Scott" in texts(figure)[-1]


def test_items_have_intervals_but_their_pool_has_none():
    items = ["Too much faith", "More harm"]
    figure = forest("example:science", "sex", "Answer", "Item", items=items, event="Agree")
    assert all(each.estimate_ci for each in figure.stats.strata)
    assert (figure.stats.estimate_ci, figure.stats.homogeneity) == (None, None)
    assert not marks(figure, "estimates", Polygon)


def test_a_row_can_be_highlighted_and_annotated():
    figure = forest(*ADMISSIONS, highlight={"Dept": "A"}, annotate={"A": "Favours women"})
    fills = [each.style.fill for each in marks(figure, "estimates", Rect)]
    assert sorted(map(fills.count, set(fills))) == [1, 5] and "Favours women" in texts(figure)
    assert "Dept: A; odds ratio 0.35" in figure.to_svg()


@pytest.mark.parametrize("seed", range(9))
def test_the_label_promise_holds_for_every_measure(seed):
    rng = np.random.default_rng(seed)
    table = random_table(rng, [2, 2, *rng.integers(1, 6, seed // 3)])
    figure = forest(table, measure=MEASURES[seed % 3], width="80mm", test="chi2")
    assert_label_promise(figure, [level for levels in table.levels for level in levels])
    assert math.isclose(figure.stats.n, table.total)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (ADMISSIONS, {"limits": (2, 3)}, "leaves out 1"),
        (ADMISSIONS, {"limits": (0, 3)}, "above 0"),
        (ADMISSIONS[:2], {}, "name a second"),
        ([Table(np.ones((2, 2, 15, 15)))], {}, "225 rows"),
    ],
)
def test_bad_input_names_the_remedy(data, options, message):
    with pytest.raises(SvgctError, match=message):
        forest(*data, **options)
