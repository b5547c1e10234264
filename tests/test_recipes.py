import shlex
import subprocess
from pathlib import Path

import pytest

from svgct.cli import main
from svgct.recipes.recipe import Recipe

ODD = '-x,"b $(touch gone)",n\n"< 6,000",it\'s,3\n"< 6,000",a=b,4\n`id`,it\'s,9\n`id`,a=b,1\n'
HAIR = "example:hair_eye"
RECIPES = [
    Recipe(
        "mosaic", HAIR, [], {"shade": True, "model": [["Hair", "Eye"], ["Sex"]], "gap": [0.02, 0]}
    ),
    Recipe("mosaic", HAIR, [], {"shade": True, "model": [["Hair", "Eye"]], "cutoffs": [3]}),
    Recipe("mosaic", HAIR, ["Eye"], {"splits": ["hbar"], "fill": False, "title": "-1\n\U0001d4b3"}),
    Recipe(
        "double_decker", HAIR, [], {"side_labels": {"Eye": False}, "rename": {"Eye": {"Blue": "B"}}}
    ),
    Recipe("mosaic", "odd.csv", ["-x", "b $(touch gone)"], {"order": {"-x": ["`id`", "< 6,000"]}}),
    Recipe("mosaic", "odd.csv", [], {"colors": {"a=b": "red"}, "rename": {"it's": "a, b"}}),
    Recipe("wheel", "example:flights", [], {"threshold": -0.1, "merge": {"A+B": ["ATL", "BOS"]}}),
    Recipe("wheel", "example:flights", [], {"select": 'active("ATL", "MIA") | named("N1")'}),
    Recipe("wheel", "example:flights", [], {"select": ["N10156", "N102UW"], "columns": ["ATL"]}),
    Recipe("cc_plot", "example:reclining", [], {"start": [[0, 9, 40], [80, 70, 9], [5, 200, 99]]}),
]


@pytest.mark.filterwarnings("ignore::svgct.SvgctWarning")
@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: "-".join(recipe.options))
def test_the_call_and_the_command_draw_the_same_figure(recipe, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("odd.csv").write_text(ODD)
    exec(recipe.python("python.svg"), {})
    # A real shell splits the command into its words.
    script = f"svgct() {{ printf '%s\\0' \"$@\"; }}; {recipe.shell('shell.svg')}"
    words = subprocess.run(["sh", "-c", script], capture_output=True, check=True).stdout
    assert main(words.decode().split("\0")[:-1]) == 0
    assert Path("python.svg").read_bytes() == Path("shell.svg").read_bytes()
    assert Path("shell.svg").read_bytes() == recipe.draw().to_svg().encode()
    assert not Path("gone").exists()


def test_defaults_are_left_out():
    recipe = Recipe("kite_square", "t.csv", ["a", "b"], {"theme": "light", "by": ["c"]})
    assert shlex.split(recipe.shell()) == [
        "svgct",
        "kite-square",
        "t.csv",
        "a",
        "b",
        "--by",
        "c",
        "-o",
        "figure.pdf",
    ]


def test_a_mosaic_is_written_plainly():
    usual = Recipe("mosaic", HAIR, [], {"cutoffs": [2, 4], "by": [], "given": []})
    assert usual.shell() == f"svgct mosaic {HAIR} -o figure.pdf"
    assert f'svgct.mosaic("{HAIR}")' in usual.python()
    assert "--cutoffs 3 " in Recipe("mosaic", HAIR, [], {"cutoffs": [3]}).shell()
