"""The author has the last word on every figure's texts, numbers, colours and legend."""

import re
import string
from dataclasses import replace
from pathlib import Path

import pytest

import svgct
from svgct import SvgctError, Theme
from svgct.cli import main
from svgct.phrases import catalogue
from svgct.scene import Line, bounds
from tests.support.samples import PLOT_NAMES, sample
from tests.support.scenes import assert_label_promise, box_of, groups, marks, texts

HAIR = ("example:hair_eye", "Hair", "Eye")
ADMISSIONS = ("example:admissions", "Gender", "Admit", "Dept")
every_plot = pytest.mark.parametrize("name", PLOT_NAMES)


def written(figure):
    return " ".join(texts(figure))


@every_plot
@pytest.mark.parametrize("notes", [None, True])
def test_every_phrase_can_be_replaced_or_removed(name, notes):
    usual = sample(name, notes=notes, width="183mm")
    own = {
        key: f"Q{letter}"
        for key, letter in zip(usual.wording, string.ascii_lowercase, strict=False)
    }
    changed = sample(name, notes=notes, width="183mm", wording=own)
    assert own and [text for text in own.values() if text not in written(changed)] == []
    assert own.items() <= changed.wording.items()
    bare = sample(name, notes=notes, width="183mm", wording=dict.fromkeys(own, ""))
    assert own.keys().isdisjoint(bare.wording) and len(written(bare)) < len(written(changed))
    assert_label_promise(bare, [])


def test_an_unknown_key_lists_the_keys():
    with pytest.raises(SvgctError, match=r"'x_titel': did you mean 'x_title'.*'legend_title'"):
        svgct.association(*HAIR, wording={"x_titel": "Eyes"})


def test_a_long_title_stays_on_the_axis_that_it_was_written_for():
    title = "The colour of the hair of the students who took the course"
    figure = svgct.mosaic(*HAIR, width="89mm", wording={"x_title": title})
    assert svgct.mosaic(*HAIR, width="89mm").wording["x_title"] == "Hair"
    assert "Blond" in " ".join(x.text for x in marks(figure, "top labels") if hasattr(x, "text"))


def test_the_command_lists_the_wording(capsys):
    main(["association", *HAIR, "--wording", "x_title=Eyes", "--list-wording"])
    assert {"x_title=Eyes", "y_title=Hair"} <= set(capsys.readouterr().out.splitlines())


@every_plot
@pytest.mark.parametrize("position", ["top", "bottom", "right"])
def test_the_layout_fits_itself_round_texts_and_the_legend(name, position):
    note = "Source: " + "a long list of people and places, " * 6
    figure = sample(
        name, width="183mm", title="T", subtitle="Sub", footnote=note, legend_position=position
    )
    assert_label_promise(figure, ["Sub", note])
    (foot,) = groups(figure, "footnote")
    assert box_of(figure, "T").bottom <= box_of(figure, "Sub").top
    assert bounds([foot]).bottom == pytest.approx(bounds(figure.scene.children).bottom)
    if title := figure.wording.get("legend_title"):
        legend, panel = box_of(figure, title), bounds(groups(figure, "panel") or [foot])
        sides = {
            "top": legend.bottom < panel.top,
            "bottom": legend.top > panel.bottom,
            "right": legend.left > panel.right,
        }
        assert sides[position] or not groups(figure, "panel")


def test_panels_state_their_n_or_take_a_template():
    assert {"Sex: Male", "n = 279"} <= set(texts(svgct.sieve(*HAIR, by="Sex")))
    figure = svgct.sieve(*HAIR, by="Sex", panel_title="{level} of {variable} (n = {n})")
    assert "Male of Sex (n = 279)" in texts(figure) and "n = 279" not in texts(figure)
    with pytest.raises(SvgctError, match="field in panel_title"):
        svgct.sieve(*HAIR, by="Sex", panel_title="{level.__class__}")


def test_numbers_follow_the_theme_and_digits():
    theme = replace(Theme(), decimal_mark=",", p_style="P = .03")
    figure = svgct.forest(*ADMISSIONS, theme=theme, digits=1, width="183mm")
    assert {"0,9 (0,8–1,1)", "1.198/2.691 (44,5%)"} <= set(texts(figure))
    assert "P = ,003" in written(figure) and "N = 4.526" in figure.caption
    assert "0.90" in str(figure.stats) and "0.90 (0.77–1.06)" in texts(svgct.forest(*ADMISSIONS))


@pytest.mark.parametrize(
    ("name", "options", "value", "tick"),
    [
        ("forest", {}, 0.5, "0.5"),
        ("likert", {}, 40, "40%"),
        ("bars", {}, 40, "40%"),
        ("double_decker", {}, 40, "40%"),
        ("bars", {"style": "lines"}, 40, "40%"),
    ],
)
def test_a_reference_line_lies_at_its_tick(name, options, value, tick):
    figure = sample(name, width="183mm", lines={value: "Margin"}, **options)
    line = bounds(groups(figure, "reference lines"))
    axis = int(line.width > line.height)
    places = [
        x.box.centre[axis]
        for x in svgct.scene.placed_texts(figure.scene.children)
        if x.node.text == tick
    ]
    assert min(abs(place - line.centre[axis]) for place in places) < 0.01
    assert abs(box_of(figure, "Margin").centre[axis] - line.centre[axis]) < 1
    assert marks(figure, "reference lines", Line)


def test_a_line_off_the_axis_or_without_one_is_refused():
    with pytest.raises(SvgctError, match=r"axis runs from 0\.5 to 2"):
        svgct.forest(*ADMISSIONS, limits=(0.5, 2), lines={5: "Far"})
    with pytest.raises(SvgctError, match="y_axis=True"):
        svgct.mosaic(*HAIR, lines={50: "Half"})


@pytest.mark.parametrize("name", ["mosaic", "association", "sieve", "pairs", "agreement", "forest"])
def test_colours_replace_the_themes(name):
    assert "#008080" in sample(name, colors=["teal", "orange"]).to_svg()


def test_the_page_takes_a_colour_or_none():
    assert svgct.mosaic(*HAIR, background="none").scene.background == ""
    dark = svgct.mosaic(*HAIR, background="navy")
    assert dark.scene.background == "#000080"
    assert_label_promise(dark, ["Blond"])


@every_plot
def test_by_default_a_figure_has_no_prose(name):
    assert [text for text in texts(sample(name)) if re.search(r"[a-z]{2}\.( |$)", text)] == []


def test_three_panels_share_a_row_and_its_labels():
    figure = svgct.heatmap("example:titanic", "Age", "Survived", by="Class", drop={"Class": "Crew"})
    tops = {round(bounds([each]).top, 3) for each in groups(figure, "tiles")}
    assert len(tops) == 1 and texts(figure).count("Adult") == 1


def test_the_catalogue_has_every_phrase_that_is_asked_for_and_no_other():
    source = "".join(x.read_text("utf-8") for x in Path(svgct.__file__).parent.rglob("*.py"))
    asked = set(re.findall(r'(?:say|worded)\(\s*"(\w+\.[\w-]+)"', source))
    begun = tuple(re.findall(r'(?:say|worded)\(\s*f"([\w.]+)\{', source))
    assert asked <= catalogue().keys()
    assert [
        key for key in catalogue() if f'"{key}"' not in source and not key.startswith(begun)
    ] == []
