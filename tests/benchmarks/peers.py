"""A shaded three-way mosaic of hair_eye.csv, by svgct, statsmodels and vcd."""

import shutil
import statistics
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from svgct.data.examples import example_path
from tests.benchmarks.measuring import PYTHON, SVGCT, processes, report, warm

OURS = """
import svgct

def draw(data, output):
    svgct.mosaic(data, "Hair", "Eye", "Sex", shade=True).save(output)
"""
STATSMODELS = """
import matplotlib
matplotlib.use("svg")
import pandas
from matplotlib import pyplot
from statsmodels.graphics.mosaicplot import mosaic

def draw(data, output):
    counts = pandas.read_csv(data).groupby(["Hair", "Eye", "Sex"], sort=False)["count"].sum()
    figure, _ = mosaic(counts, statistic=True)
    figure.savefig(output)
    pyplot.close(figure)
"""
VCD = """
suppressMessages(library(vcd))
files <- commandArgs(TRUE)
svglite::svglite(files[2])
mosaic(xtabs(count ~ Hair + Eye + Sex, read.csv(files[1])), shade = TRUE)
invisible(dev.off())
"""


def has_vcd():
    check = ["Rscript", "-e", "library(vcd); library(svglite)"]
    return shutil.which("Rscript") and not subprocess.run(check, capture_output=True).returncode


def main():
    data = example_path("hair_eye")
    with TemporaryDirectory() as folder:
        files = {name: Path(folder, f"{name}.svg") for name in ("svgct", "statsmodels", "vcd")}
        script = STATSMODELS + "import sys; draw(*sys.argv[1:])"
        commands = {
            "svgct": [
                *SVGCT,
                "mosaic",
                data,
                "Hair",
                "Eye",
                "Sex",
                "--shade",
                "-o",
                files["svgct"],
            ],
            "statsmodels": [*PYTHON, script, data, files["statsmodels"]],
        }
        if has_vcd():
            Path(folder, "vcd.R").write_text(VCD)
            commands["vcd"] = ["Rscript", Path(folder, "vcd.R"), data, files["vcd"]]
        else:
            print("R with vcd and svglite is not installed, so vcd is left out")
        timed = processes(commands.values(), 9)
        seconds = {name: each for name, (each, _) in zip(commands, timed, strict=True)}
        for name in commands:
            report(f"whole process, {name}", seconds[name], "s")
            size = files[name].stat().st_size / 1000
            report(f"size of the SVG, {name}", size, "kB", most=12 if name == "svgct" else None)
        for name, most in (("statsmodels", 0.25), ("vcd", 0.75)):
            if name in seconds:
                report(
                    f"whole process, svgct over {name}", seconds["svgct"] / seconds[name], most=most
                )
        # They take turns, so that a slow spell of the machine falls on both.
        calls = [_drawing(code, data, files["svgct"]) for code in (OURS, STATSMODELS)]
        rounds = [[warm(call, 5) for call in calls] for _ in range(9)]
        ours, theirs = map(statistics.median, zip(*rounds, strict=True))
        report("warm process, svgct", 1000 * ours, "ms")
        report("warm process, statsmodels", 1000 * theirs, "ms")
        report("warm process, statsmodels over svgct", theirs / ours, least=15)


def _drawing(code, data, output):
    names = {}
    exec(code, names)
    return lambda: names["draw"](data, output)
