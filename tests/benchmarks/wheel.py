"""From a Table to the wheel's SVG: `python -m tests.benchmarks.wheel`."""

import resource
import time

import numpy as np

from svgct import Table, wheel


def ratings(rows, columns, seed=0):
    """Rows with a taste for a few neighbouring columns, and totals that vary widely."""
    rng = np.random.default_rng(seed)
    counts = np.empty((rows, columns), np.int32)
    favourite, activity = rng.integers(columns, size=rows), rng.lognormal(1, 0.8, rows)
    for column in range(columns):
        counts[:, column] = rng.poisson(activity * (1 + 5 * np.exp(-abs(favourite - column))))
    return Table(counts)


def measure(table):
    start = time.perf_counter()
    svg = wheel(table).to_svg()
    return time.perf_counter() - start, len(svg.encode())


def main():
    measure(ratings(100, 5))  # imports
    for rows, columns, runs, target in [
        (6040, 21, 7, "0.1 s, 300 kB"),
        (250_000, 30, 1, "linear"),
        (500_000, 30, 1, "linear"),
        (1_000_000, 30, 1, "5 s, 1,500 MB, 300 kB"),
    ]:
        seconds, size = sorted(measure(ratings(rows, columns, seed)) for seed in range(runs))[
            runs // 2
        ]
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
        print(
            f"wheel {rows:>9,} × {columns}: {seconds:6.3f} s, peak {peak:5,.0f} MB, "
            f"SVG {size / 1000:.0f} kB (target: {target})"
        )


if __name__ == "__main__":
    main()
