"""Time and memory of whole processes that draw a mosaic from a large CSV file."""

import random
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.measuring import PYTHON, SVGCT, process, processes, report

BARE = """
import sys, polars
polars.scan_csv(sys.argv[1]).group_by("region", "answer").len().collect()
"""
WITHOUT_POLARS = [*PYTHON, "import sys; sys.modules['polars'] = None;" + SVGCT[-1]]


def write(path, rows):
    rng = random.Random(0)
    regions, answers = ["North", "South", "East", "West", "Centre"], ["yes", "no", "unsure"]
    block = "".join(
        f"{i},{rng.choice(regions)},{rng.choice(answers)},{rng.randrange(18, 90)}\n"
        for i in range(50_000)
    )
    with path.open("w") as file:
        file.write("id,region,answer,age\n")
        file.writelines([block] * (rows // 50_000))


def main():
    with TemporaryDirectory() as folder:
        path = Path(folder, "cases.csv")
        plot = ["mosaic", path, "region", "answer", "-o", Path(folder, "mosaic.svg")]
        write(path, 10_000_000)
        (bare, bare_peak), (ours, peak) = processes([[*PYTHON, BARE, path], [*SVGCT, *plot]], 9)
        report("10 million rows, a bare polars count", bare, "s")
        report("  its peak memory", bare_peak, "MB")
        report("10 million rows to a mosaic", ours, "s")
        report("  over the bare count", ours / bare, most=1.5)
        report("  its peak memory", peak, "MB", most=400)
        for millions in (1, 4):
            write(path, millions * 1_000_000)
            seconds, peak = process([*WITHOUT_POLARS, *plot])
            report(f"{millions} million rows without polars", seconds, "s")
            report("  its peak memory", peak, "MB")
