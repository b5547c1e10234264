"""The gallery's figures look like their golden images, and their captions are true."""

import re
from contextlib import nullcontext
from functools import cache
from pathlib import Path

import pytest

from svgct import SvgctWarning, crosstab, example
from svgct.plots.registry import PLOTS
from svgct.site.manifest import load_manifest
from tests.support.captions import CHECKS
from tests.support.golden import FOLDER
from tests.support.reference import reference
from tests.support.scenes import texts

MANIFEST = Path(__file__).parents[1] / "gallery" / "gallery.toml"
ENTRIES = {entry.name: entry for entry in load_manifest(MANIFEST).figures}
WARNINGS = {"cc-indices": "fits too poorly"}
# Digits inside a name, such as N10156, are not a number.
NUMBER = re.compile(r"(?<!\w)−?\d+(?:,\d{3})*(?:\.(\d+))?(%?)")


@cache
def drawn(name):
    expected = WARNINGS.get(name)
    with pytest.warns(SvgctWarning, match=expected) if expected else nullcontext():
        return ENTRIES[name].draw()


def assert_quotes(caption, values):
    """The caption's numbers are these values, in order, each rounded as the caption rounds it."""
    quoted = list(NUMBER.finditer(caption))
    assert len(quoted) == len(values), f"{caption!r} does not quote {values}"
    computed = [
        value
        if isinstance(value, str)
        else format(value, f",.{len(number[1] or '')}{number[2] or 'f'}").replace("-", "−")
        for number, value in zip(quoted, values, strict=True)
    ]
    assert [number[0] for number in quoted] == computed


@pytest.mark.parametrize("name", ENTRIES)
def test_picture(name, golden):
    golden(name, drawn(name).scene)


@pytest.mark.parametrize("name", ENTRIES)
def test_caption(name):
    assert_quotes(ENTRIES[name].caption, CHECKS[name](drawn(name)))


@pytest.mark.parametrize(
    "caption",
    ["33% of 2,201, −5.9", "32% of 2,201, 5.9", "32% of 2,201", "32% of 2,201, −5.9 in 1912"],
    ids=["wrong", "sign lost", "left out", "not accounted for"],
)
def test_a_false_caption_fails(caption):
    values = (0.323, 2201, -5.851)
    assert_quotes("32% of 2,201, −5.9", values)
    with pytest.raises(AssertionError):
        assert_quotes(caption, values)


def test_figures_and_checks_are_one_list():
    assert set(CHECKS) == set(ENTRIES)


def test_no_golden_image_is_orphaned():
    sources = [path.read_text("utf-8") for path in FOLDER.parent.rglob("test_*.py")]

    def is_named(name):
        """Whole, or as f"plot-{case}" in a file that names the case."""
        plot, _, case = name.partition("-")
        return any(f'"{name}"' in x or (f'f"{plot}-{{' in x and case in x) for x in sources)

    others = {path.stem for path in FOLDER.glob("*.png")} - set(ENTRIES)
    assert [name for name in others if not is_named(name)] == []


def test_every_plot_is_shown():
    assert {entry.recipe.plot for entry in ENTRIES.values()} == {*PLOTS, "compose", "summary"}


@pytest.mark.parametrize("name", ENTRIES)
def test_figure_is_credited_and_shows_no_snake_case(name):
    assert ENTRIES[name].credit
    assert not [text for text in texts(drawn(name)) if "_" in text]


def test_every_page_can_be_reproduced():
    assert [name for name, x in ENTRIES.items() if x.own_files() and not x.publish_data] == []


def test_the_tables_are_the_published_ones():
    def table(name, *variables):
        return crosstab(MANIFEST.parent / "data" / f"{name}.csv", *variables)

    for name, order in (("1a", []), ("1c", []), ("3", ["Year", "Speed limit", "Road condition"])):
        counts = table(f"hong_oh_{name}", *order).counts
        assert counts.tolist() == reference("cc")[f"table_{name}"]["counts"]
    independent = [cell["observed"] for cell in reference("kite")["independent"]]
    assert table("kite_independent").counts.ravel().tolist() == independent
    assert table("lanza_placebo") == example("lanza").select({"treatment": "Placebo"})
