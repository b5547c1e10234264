"""Time and memory of whole processes that draw a mosaic from a large CSV file.

Run as `python -m tests.benchmarks.large_csv`. Exits with 1 if a target is missed.
"""

import compileall
import os
import random
import sys
import time
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

ROWS, RUNS = 10_000_000, 5
MOST_RATIO, MOST_MB, MOST_GROWTH = 1.5, 400, 1.1
BARE = (
    "import sys, polars as pl;pl.scan_csv(sys.argv[1]).group_by('region', 'answer').len().collect()"
)
COMMAND = "from svgct.cli import console; console()"
WITHOUT_POLARS = "import sys; sys.modules['polars'] = None;" + COMMAND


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


def measure(code, *arguments):
    """Seconds and peak resident megabytes of a Python process."""
    began = time.perf_counter()
    child = os.posix_spawn(sys.executable, [sys.executable, "-c", code, *arguments], os.environ)
    _, status, usage = os.wait4(child, 0)
    if status:
        sys.exit(f"failed: {code}")
    unit = 1 if sys.platform == "darwin" else 1024
    return time.perf_counter() - began, usage.ru_maxrss * unit / 1e6


def main():
    # An installed package has its bytecode ready.
    compileall.compile_dir(Path(find_spec("svgct").origin).parent, quiet=1)
    with TemporaryDirectory() as folder:
        path = Path(folder, "cases.csv")
        plot = ["mosaic", path, "region", "answer", "-o", Path(folder, "mosaic.svg")]
        write(path, ROWS)
        runs = [(*measure(BARE, path), *measure(COMMAND, *plot)) for _ in range(RUNS)]
        bare, bare_peaks, ours, peaks = zip(*runs, strict=True)
        ratio = min(ours) / min(bare)
        print(f"{ROWS:,} rows, {path.stat().st_size / 1e6:.0f} MB, best of {RUNS}")
        print(f"bare polars: {min(bare):.2f} s, {max(bare_peaks):.0f} MB")
        print(f"svgct: {min(ours):.2f} s, {max(peaks):.0f} MB (target {MOST_MB})")
        print(f"ratio: {ratio:.2f} (target {MOST_RATIO})")
        streamed = []
        for rows in (1_000_000, 4_000_000):
            write(path, rows)
            seconds, peak = measure(WITHOUT_POLARS, *plot)
            streamed.append(peak)
            print(f"without polars, {rows:,} rows: {seconds:.2f} s, {peak:.0f} MB")
    return ratio > MOST_RATIO or max(peaks) > MOST_MB or streamed[1] > MOST_GROWTH * streamed[0]


if __name__ == "__main__":
    sys.exit(main())
