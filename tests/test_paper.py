import subprocess
import sys
from pathlib import Path

BUILD = Path(__file__).parents[1] / "gallery" / "paper" / "build.py"


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def test_the_article_builds_with_its_figures_inside_their_columns(tmp_path):
    folder = tmp_path / "the paper"
    output(sys.executable, "-W", "error", BUILD, folder)
    log = (folder / "paper.log").read_text(errors="replace")
    assert "Overfull" not in log and "Warning" not in log
    assert output("pdftotext", folder / "paper.pdf", "-").count("Hazel") >= 2
    fonts = output("pdffonts", folder / "paper.pdf")
    assert "Arimo" in fonts and "LMRoman8" in fonts and "Type 3" not in fonts
