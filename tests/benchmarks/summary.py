"""A summary of 100 variables of a million rows, beside the same counts in bare polars."""

import tempfile
import time
from pathlib import Path

import numpy as np
import polars as pl

import svgct
from tests.benchmarks.measuring import report

ROWS, NAMES = 1_000_000, [f"q{number}" for number in range(100)]


def seconds(call):
    began = time.perf_counter()
    call()
    return time.perf_counter() - began


def main():
    rng, levels = np.random.default_rng(0), pl.Series(["a", "b", "c", "d"])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "wide.csv"
        columns = {name: levels.gather(rng.integers(0, 4, ROWS)) for name in ["arm", *NAMES]}
        pl.DataFrame(columns).write_csv(path)
        del columns

        def bare():
            frame = pl.read_csv(path)
            return [frame.group_by(name, "arm").len() for name in NAMES]

        theirs = seconds(bare)
        ours = seconds(lambda: svgct.summary(path, *NAMES, columns="arm"))
    report("the counts in polars", theirs, "s")
    report("summary", ours, "s")
    report("  over polars", ours / theirs, most=1.5)
