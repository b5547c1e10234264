"""What a default mosaic looks like at 89 mm: names said once and apart, and room for the data."""

from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest

from svgct import Table, Theme, association, double_decker, example, mosaic, sieve
from svgct.scene import Dots, Path, Rect, bounds, contrast, placed_texts
from tests.support.scenes import assert_label_promise, box_of, groups, marks, texts

FIRST = ["Personal", "Auto", "Small", "Private", "Rural", "Skilled", "Public", "Armed", "Other"]
SECOND = ["larceny", "theft", "business", "school", "district", "manual", "service", "robbery"]
SHORT = ["Yes", "No", "Male", "Female", "Low", "High", "Child", "Adult", "Urban", "Rural", "Mid"]
DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
WEEK = Table(np.full((7, 2), 20), ["Day", "Shift"], [DAYS, ["Early", "Late"]])
DIAGONAL = {
    "truth": list("xxxyyyzzz"),
    "guess": list("xyzxyzxyz"),
    "match": ["hit", "miss", "miss", "miss", "hit", "miss", "miss", "miss", "hit"],
    "n": [9, 1, 0, 2, 7, 1, 0, 3, 8],
}
BUNDLED = ["titanic", "hair_eye", "admissions", "job_satisfaction", "mobility", "ms_diagnoses"]
SIDES = ("top", "bottom", "left", "right")
CASES = [(source, shade) for source in [*BUNDLED, *range(24)] for shade in (False, True)]


def seeded(seed):
    """Up to 8×8 with names of two words, or four small variables; margins differ up to 10:1."""
    rng = np.random.default_rng(seed)
    shape = rng.integers(2, 4, 4) if seed % 3 == 2 else rng.integers(3, 9, 2)
    pool = SHORT if len(shape) == 4 else [f"{a} {b}" for a in FIRST for b in SECOND]
    names = iter(rng.permutation([*pool, "Other"]).tolist())
    weights = np.ones(())
    for size in shape:
        weights = np.multiply.outer(weights, 10 ** -rng.uniform(0, 1, size))
    counts = rng.poisson(3000 * weights / weights.sum() * rng.uniform(0.3, 1, shape))
    variables = ["First offence", "Second offence", "Region", "Outcome"][: len(shape)]
    return Table(counts, variables, [[next(names) for _ in range(size)] for size in shape])


@cache
def drawn(source, shade):
    table = example(source) if isinstance(source, str) else seeded(source)
    return mosaic(table, width="89mm", shade=shade), table


def tiles(figure):
    return marks(figure, "tiles", Rect)


def level_labels(figure, side):
    found = placed_texts(groups(figure, f"{side} labels"))
    return [each for each in found if not each.node.font.bold]


def in_rows(figure):
    """Whether the first variable runs down the page."""
    first, second = tiles(figure)[:2]
    return second.x > first.x


@pytest.mark.parametrize(("source", "shade"), CASES)
def test_a_variable_is_named_once(source, shade):
    figure, table = drawn(source, shade)
    assert [texts(figure).count(name) for name in table.display_names] == [1] * table.counts.ndim
    assert_label_promise(figure, [level for levels in table.levels for level in levels])


@pytest.mark.parametrize(("source", "shade"), CASES)
def test_the_data_take_half_the_page(source, shade):
    figure, _ = drawn(source, shade)
    box = bounds([*groups(figure, "tiles"), *groups(figure, "zero cells")])
    assert box.width * box.height >= 0.5 * figure.scene.width * figure.scene.height
    assert figure.scene.height < 1.85 * figure.scene.width


@pytest.mark.parametrize(("source", "shade"), CASES)
def test_neighbouring_labels_are_apart(source, shade):
    figure, _ = drawn(source, shade)
    for side in SIDES:
        for one, other in combinations(level_labels(figure, side), 2):
            a, b = one.box, other.box
            apart = max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom)
            assert apart >= 0.6 * one.node.font.leading - 0.01


def sideways(figure, side):
    """How far each leader line on a side runs along it."""
    along = side in ("left", "right")
    points = [p for path in marks(figure, f"{side} labels", Path) for _, p in path.segments]
    return [abs(a[along] - b[along]) for a, b in zip(points[::4], points[3::4], strict=True)]


@pytest.mark.parametrize(("source", "shade"), CASES)
def test_leader_lines_do_not_fan_out(source, shade):
    figure, _ = drawn(source, shade)
    for side in SIDES:
        assert sum(run > 10 for run in sideways(figure, side)) < 3


def test_short_names_go_beside_their_tiles_and_others_in_a_legend():
    assert not groups(mosaic("example:titanic", "Class", "Survived"), "legend")
    long = mosaic("example:job_satisfaction")
    assert groups(long, "legend") and not groups(long, "left labels")


@pytest.mark.parametrize("options", [{"legend": False}, {"side_labels": {"satisfaction": True}}])
def test_the_fill_can_be_named_at_the_side(options):
    figure = mosaic("example:job_satisfaction", flip=False, **options)
    assert "Very satisfied" in [each.node.text for each in level_labels(figure, "left")]
    assert bool(groups(figure, "legend")) == ("side_labels" in options)


def test_long_names_become_rows():
    figure = mosaic(WEEK, width="89mm")
    assert in_rows(figure)
    assert [(e.node.text, e.node.angle) for e in level_labels(figure, "left")] == [
        (day, 0) for day in DAYS
    ]
    assert not in_rows(mosaic(WEEK, width="183mm"))


@pytest.mark.parametrize(
    "options",
    [
        {"flip": False},
        {"splits": "mosaic"},
        {"y_axis": "percent"},
        {"gap": (0.02, 0)},
        {"aspect": 1},
    ],
)
def test_a_direction_that_the_user_fixed_is_kept(options):
    assert not in_rows(mosaic(WEEK, width="89mm", **options))


def test_a_crowded_inner_variable_is_labelled_in_one_group():
    shown = texts(mosaic("example:hair_eye", shade=True, width="89mm"))
    assert (shown.count("Male"), shown.count("Female")) == (1, 1)
    roomy = texts(
        mosaic(Table(np.ones((2, 2, 2)), levels=[["a", "b"], ["c", "d"], ["e", "f"]]), fill=False)
    )
    assert (roomy.count("e"), roomy.count("f")) == (2, 2)


def test_an_inner_variable_of_slivers_is_listed_in_order():
    names = ["Never", "Yearly", "Monthly", "Weekly", "Daily", "Hourly"]
    table = Table([[900, 4, 3, 2, 2, 1]] * 2, ["Sex", "Flies"], [["Men", "Women"], names])
    figure = mosaic(table, fill=False, flip=False, width="89mm")
    assert f"Top to bottom: {', '.join(names)}" in texts(figure)
    assert not groups(figure, "left labels") and not groups(figure, "right labels")


def test_a_double_decker_keys_crowded_strips_by_initials():
    figure = double_decker("example:admissions", "Dept", "Gender", "Admit", width="89mm")
    strip = [e.node.text for e in level_labels(figure, "bottom") if e.node.font.size < 8]
    assert strip == ["M", "F"] * 6
    assert (texts(figure).count("Male"), texts(figure).count("Female")) == (1, 1)


def test_gaps_halve_with_each_variable():
    boxes = [bounds([tile]) for tile in tiles(mosaic(np.ones((2, 2, 2, 2)), width="89mm"))]
    gaps = [
        boxes[8].left - boxes[2].right,
        boxes[4].top - boxes[1].bottom,
        boxes[2].left - boxes[0].right,
        boxes[1].top - boxes[0].bottom,
    ]
    assert all(outer > 1.5 * inner for outer, inner in pairwise(gaps)) and gaps[-1] > 0.8


@pytest.mark.parametrize("shape", [(8, 8), (4, 3, 3, 2), (3, 5, 4)])
def test_zero_marks_touch_neither_tiles_nor_each_other(shape):
    counts = np.random.default_rng(1).poisson(0.7, shape)
    figure = mosaic(counts, width="89mm")
    dashes, drawn = ([bounds([e]) for e in marks(figure, n, Rect)] for n in ("zero cells", "tiles"))
    assert len(dashes) == (counts == 0).sum()
    assert not any(a.overlaps(b) for a, b in combinations(dashes, 2))
    assert not any(dash.overlaps(tile) for dash in dashes for tile in drawn)


@pytest.mark.parametrize("theme", ["light", "print", "dark"])
def test_zero_marks_are_shaded_by_their_residuals(theme):
    figure = mosaic([[100, 0, 0, 0], [0, 80, 16, 2]], shade=True, theme=theme)
    fills = {
        float(dash.tooltip.split("−")[-1]): dash.style.fill
        for dash in marks(figure, "zero cells", Rect)
    }
    slight, marked, *strong = (fills[size] for size in sorted(fills))
    assert len({slight, marked, *strong}) == 3
    assert theme == "print" or strong == [Theme.named(theme).negative] * 2
    assert min(contrast(fill, figure.scene.background) for fill in fills.values()) >= 2


def test_a_double_decker_has_a_true_percent_axis():
    table = Table([[60, 40], [20, 80]])
    figure = double_decker(table)
    (group,) = groups(figure, "tiles")
    for share, tile in zip(("40%", "80%"), tiles(figure)[1::2], strict=True):
        assert box_of(figure, share).centre[1] == pytest.approx(group.y + tile.y)
    assert "100%" in [e.node.text for e in level_labels(double_decker(table, flip=True), "bottom")]
    for options in ({"y_axis": False}, {"given": ["Row", "Column"]}, {"gap": (0.02, 0.01)}):
        assert "100%" not in texts(double_decker(table, **options))


@pytest.mark.parametrize(
    ("variables", "options"),
    [(("truth", "guess"), {"fill": "match"}), ((), {"fill": "match"}), ((), {})],
)
def test_a_fill_that_the_others_determine_only_colours(variables, options):
    figure, plain = (
        mosaic(DIAGONAL, *variables, **options),
        mosaic(DIAGONAL, "truth", "guess", fill=False),
    )
    for name in ("tiles", "zero cells"):
        ours, theirs = ([bounds([e]) for e in marks(f, name, Rect)] for f in (figure, plain))
        assert np.array(ours) == pytest.approx(np.array(theirs))
    hit, miss = Theme().palette[:2]
    assert [tile.style.fill for tile in tiles(figure)] == [hit, miss, miss, hit, miss, miss, hit]
    assert tiles(figure)[0].tooltip.startswith("truth: x, guess: x, match: hit\n")
    assert figure.stats.df == 4 and texts(figure).count("match") == 1


@pytest.mark.parametrize(
    "options",
    [
        {"points": True},
        {"area": "both"},
        {"alpha": "guess"},
        {"by": "truth"},
        {"model": "symmetry"},
    ],
)
def test_a_fill_that_only_colours_goes_with_other_options(options):
    figure = mosaic(DIAGONAL, "truth", "guess", fill="match", **options)
    assert "match" not in figure.panels[0].stats.variables
    assert_label_promise(figure, ["hit", "miss"])


@pytest.mark.parametrize(
    ("data", "options"),
    [
        ([[30, 0], [0, 20]], {}),
        ([[30, 0], [0, 20]], {"fill": "Column"}),
        ([[[9, 0], [8, 0]], [[12, 0], [0, 1]]], {}),
        (DIAGONAL, {"fill": "match", "splits": ["hspine", "vspine", "hspine"]}),
        (DIAGONAL, {"fill": "match", "model": "[truth, match] [guess]"}),
    ],
    ids=["agreement", "named agreement", "rare outcome", "own split", "in the model"],
)
def test_a_fill_that_may_be_a_finding_still_divides(data, options):
    wanted = 3 if data is DIAGONAL else np.ndim(data)
    assert len(mosaic(data, **options).stats.variables) == wanted


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_the_middle_of_a_scale_has_visible_dots(theme):
    figure = mosaic("example:science", "sex", "More harm than good", points=True, theme=theme)
    colors = {dots.color for dots in marks(figure, "points", Dots)}
    greys = [c for c in colors if np.ptp(list(bytes.fromhex(c[1:]))) < 24]
    assert len(colors) == 5 and [contrast(c, figure.scene.background) > 2.5 for c in greys] == [
        True
    ]


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 6, 7])
def test_association_and_sieve_plots_have_half_the_page_too(seed):
    for plot, layers in ((association, ["baselines", "bars"]), (sieve, ["tiles"])):
        figure = plot(seeded(seed), width="89mm")
        box = bounds([each for name in layers for each in groups(figure, name)])
        # Bars leave a little room at the top and the bottom of their area.
        assert box.width * box.height >= 0.485 * figure.scene.width * figure.scene.height


def test_weighted_areas_are_said_to_be():
    data = {"a": list("xxyy") * 5, "b": list("uvuv") * 5, "w": [0.5, 1, 2, 1.5] * 5}
    assert "Areas are weighted." in texts(double_decker(data, "a", "b", weight="w", notes=True))
    assert "Areas are weighted." not in texts(double_decker(data, "a", "b", notes=True))
    assert "are weighted" in double_decker(data, "a", "b", weight="w").caption
