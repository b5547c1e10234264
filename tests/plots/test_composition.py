import pytest

import svgct
from svgct import SvgctError, compose, example
from svgct.scene import MM, bounds, placed_texts
from tests.support.samples import sample
from tests.support.scenes import assert_label_promise, box_of, groups, marks, texts

PARTS = [sample(name, width="160mm") for name in ("mosaic", "association", "sieve")]


def test_figures_are_lettered_and_keep_their_text_size():
    figure = compose(PARTS, columns=2, width="170mm")
    assert figure.scene.width == pytest.approx(170 * MM)
    a, b, c = (box_of(figure, letter) for letter in "abc")
    assert a.top == b.top < c.top and a.left == c.left < b.left
    labels = placed_texts(figure.scene.children)
    assert {each.node.font.size for each in labels if each.node.text == "Blond"} == {8}
    assert_label_promise(figure, example("hair_eye").levels[0])
    assert [stats.df for stats in figure.stats] == [24, 9, 9] and len(figure.panels) == 3


def test_a_fixed_height_is_shared_and_compositions_nest():
    figure = compose([compose(PARTS[1:], columns=1), PARTS[0]], height="170mm")
    assert figure.scene.height == pytest.approx(170 * MM)
    assert_label_promise(figure, ["Blond"])


@pytest.mark.parametrize(
    ("figures", "options", "message"),
    [
        ([], {}, "1 to 26"),
        (["a.svg"], {}, "what the plots return"),
        (PARTS, {"columns": 0}, "from 1"),
        (PARTS, {"columns": 3, "width": "50mm"}, "figure a needs more room"),
    ],
)
def test_mistakes_name_the_remedy(figures, options, message):
    with pytest.raises(SvgctError, match=message):
        compose(figures, **options)


def test_picture(golden):
    golden("compose", compose([*PARTS, sample("correspondence")]).scene)


def test_plot_areas_line_up_and_type_has_one_size():
    data = ("example:titanic", "Class", "Survived")
    long = {"Class": {"Crew": "Members of the crew"}}
    parts = [
        svgct.heatmap(*data, rename=long),
        svgct.heatmap(*data, value="row", title="Shares"),
        svgct.heatmap(*data),
    ]
    figure = compose(parts, layout="AB;C.", widths=[3, 2], letters="(A)")
    a, b, c = (bounds([each]) for each in groups(figure, "tiles"))
    assert (a.left, a.top, a.bottom) == pytest.approx((c.left, b.top, b.bottom), abs=0.3)
    assert box_of(figure, "(A)").top == box_of(figure, "(B)").top and a.width > b.width
    assert_label_promise(figure, ["Members of the crew", "Shares"])


@pytest.mark.parametrize("share", [True, False])
def test_legends_and_colours_are_shared(share):
    order = {"Survived": ["Yes", "No"]}
    parts = [
        svgct.double_decker("example:titanic", "Class", "Survived"),
        svgct.double_decker("example:titanic", "Sex", "Survived", order=order),
    ]
    figure = compose(parts, share=share)
    assert texts(figure).count("Survived") == (1 if share else 2)
    fills = {x.style.fill for x in marks(figure, "tiles") if "Survived: Yes" in x.tooltip}
    assert len(fills) == (1 if share else 2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"layout": "AB;CA"}, "rectangle"),
        ({"layout": "AB;C"}, "one length"),
        ({"layout": "AB"}, "3 in all"),
        ({"widths": [1, 0]}, "positive"),
        ({"letters": "i"}, "False"),
    ],
)
def test_a_bad_layout_names_the_remedy(options, message):
    with pytest.raises(SvgctError, match=message):
        compose(PARTS, **options)
