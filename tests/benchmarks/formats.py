"""Whole processes from hair_eye.csv to PDF and PNG, beside vcd's pdf() and png()."""

from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

import svgct
from svgct.data.examples import example_path
from tests.benchmarks.measuring import SVGCT, processes, report
from tests.benchmarks.peers import has_vcd

VCD = """
suppressMessages(library(vcd))
given <- commandArgs(TRUE)
inches <- as.numeric(given[3:4]) / 72
if (endsWith(given[2], ".pdf")) {
  pdf(given[2], inches[1], inches[2])
} else {
  png(given[2], round(300 * inches[1]), round(300 * inches[2]), res = 300)
}
mosaic(xtabs(count ~ Hair + Eye + Sex, read.csv(given[1])), shade = TRUE)
invisible(dev.off())
"""
TARGETS = {"pdf": 0.75, "png": 1.1}
ENGINES = {"pdf": ("auto", "cairo"), "png": ("auto", "portable")}


def main():
    data, variables = example_path("hair_eye"), ("Hair", "Eye", "Sex")
    scene = svgct.mosaic(data, *variables, shade=True).scene
    if not (with_vcd := has_vcd()):
        print("R with vcd and svglite is not installed, so vcd is left out")
    with TemporaryDirectory() as folder:
        Path(folder, "vcd.R").write_text(VCD)
        for kind, most in TARGETS.items():
            files = {name: Path(folder, f"{name}.{kind}") for name in (*ENGINES[kind], "vcd")}
            ours = [*SVGCT, "mosaic", data, *variables, "--shade"]
            commands = {
                each: [*ours, "--engine", each, "-o", files[each]] for each in ENGINES[kind]
            }
            if with_vcd:
                script = Path(folder, "vcd.R")
                commands["vcd"] = ["Rscript", script, data, files["vcd"], scene.width, scene.height]
            timed = processes(commands.values(), 31)
            seconds = {name: each for name, (each, _) in zip(commands, timed, strict=True)}
            if kind == "png":
                assert len({_pixels(files[name]) for name in commands}) == 1
            for name in commands:
                report(f"whole process to {kind.upper()}, {name}", seconds[name], "s")
                if name != "vcd" and with_vcd:
                    target = None if name == "cairo" else most
                    report("  over vcd", seconds[name] / seconds["vcd"], most=target)


def _pixels(path):
    with Image.open(path) as image:
        return image.size
