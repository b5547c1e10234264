"""Draw the article's figures and typeset it: python gallery/paper/build.py FOLDER"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

import svgct

COLUMN = "84mm"  # as set in paper.tex


def draw(folder: Path) -> None:
    hair_eye = ("example:hair_eye", "Hair", "Eye")
    admissions = ("example:admissions", "Dept", "Gender", "Admit")
    svgct.mosaic(*hair_eye, shade=True, width=COLUMN).save(folder / "mosaic.pdf")
    svgct.association(*hair_eye, width=COLUMN).save(folder / "association.tex")
    svgct.double_decker(*admissions, width=COLUMN).save(folder / "admissions.tex")


def typeset(folder: Path, engine: str) -> None:
    shutil.copy(Path(__file__).with_name("paper.tex"), folder)
    command = [engine, "-interaction=batchmode", "-halt-on-error", "paper.tex"]
    for _ in range(2):  # the second pass resolves references
        if subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL).returncode:
            sys.exit(f"{engine} failed: see {folder / 'paper.log'}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the figures and paper.pdf go")
    parser.add_argument("--engine", choices=("pdflatex", "xelatex", "lualatex"), default="pdflatex")
    arguments = parser.parse_args()
    if not shutil.which(arguments.engine):
        sys.exit(f"{arguments.engine} is not installed: install TeX Live or MiKTeX")
    arguments.folder.mkdir(parents=True, exist_ok=True)
    draw(arguments.folder)
    typeset(arguments.folder, arguments.engine)
    print(arguments.folder / "paper.pdf")


if __name__ == "__main__":
    main()
