"""The manual's walk-through ends in a paper that holds the right figure and caption."""

import csv
import shlex
import shutil
import sys

import pytest

from tests.support.docs import ROOT, blocks
from tests.support.programs import tool

BLOCKS = list(blocks((ROOT / "docs" / "walkthrough.md").read_text("utf-8")))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "gallery" / "data", tmp_path / "gallery" / "data")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def code(language):
    return [block.code for block in BLOCKS if block.info[0] == language]


def test_the_paper_compiles_with_its_caption(folder):
    command = f'set -e; svgct() {{ {shlex.quote(sys.executable)} -m svgct "$@"; }}\n'
    tool("sh", "-c", command + next(each for each in code("sh") if "--caption-latex" in each))
    (folder / "paper.tex").write_text(code("latex")[0], encoding="utf-8")
    tool("pdflatex", "-halt-on-error", "-interaction=batchmode", "paper.tex")
    text = " ".join(tool("pdftotext", "paper.pdf", "-").split())
    with (folder / "gallery" / "data" / "staff_survey.csv").open(newline="") as file:
        answered = [row for row in csv.DictReader(file) if row["Finished"] == "True" and row["Q4"]]
    assert f"N = {len(answered)})." in text and "Very dissatisfied" in text and "43% (" in text


def test_the_picture_is_the_scripts_figure(folder, golden):
    names = {}
    exec(code("python")[0], names)
    golden("likert-walkthrough", names["figure"].scene)
