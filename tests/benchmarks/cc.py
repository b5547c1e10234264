"""Speed and quality of the CC fit against its targets.

Run as `OPENBLAS_NUM_THREADS=1 python -m tests.benchmarks.cc`. Times are CPU seconds.
"""

import sys
import time
import warnings

import numpy as np

from svgct import SvgctWarning, Table
from svgct.stats import fit_cc
from svgct.stats.cc_search import Target, search
from tests.support.reference import reference

SECONDS = {3: 1, 4: 1, 5: 1, 10: 10, 15: 5, 20: 15}
LARGEST_EXCESS = 0.001
LONGER = 10


def random_tables(size, rng):
    """Unrelated counts, a table near independence and one with a heavy diagonal."""
    yield Table(rng.integers(1, 60, (size, size)))
    yield Table(rng.poisson(np.outer(*rng.uniform(3, 15, (2, size)))))
    yield Table(rng.poisson(5 + 40 * np.eye(size)))


def seconds(table):
    began = time.process_time()
    fit_cc(table)
    return time.process_time() - began


def excess_over_longer_search(table):
    fit = fit_cc(table)
    rows, columns = table.counts.shape
    paired = np.kron(1 - np.eye(rows), 1 - np.eye(columns)) > 0
    target = Target((rows, columns), fit.correlations.reshape(paired.shape), paired)
    return fit.objective / target.objective(search(target, effort=LONGER, seed=1)) - 1


def measurements():
    """Each is a name, a value, its target and their format."""
    rng = np.random.default_rng(0)
    for size, target in SECONDS.items():
        slowest = max(map(seconds, random_tables(size, rng)))
        yield f"{size}×{size}, slowest of three", slowest, target, "{:.2f} s"
    for name, case in reference("cc").items():
        if isinstance(case, dict) and "best_objective" in case:
            excess = fit_cc(Table(case["counts"])).objective / case["best_objective"] - 1
            yield f"{name}, over the best known", excess, LARGEST_EXCESS, "{:.3%}"
    for size in range(3, 7):
        worst = max(map(excess_over_longer_search, random_tables(size, rng)))
        yield f"{size}×{size}, over a {LONGER}-fold search", worst, LARGEST_EXCESS, "{:.3%}"


def main():
    warnings.simplefilter("ignore", SvgctWarning)
    missed = False
    for name, value, target, form in measurements():
        verdict = "met" if value <= target else "MISSED"
        print(f"{name:40}{form.format(value):>9}  target {form.format(target):>7}  {verdict}")
        missed |= value > target
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
