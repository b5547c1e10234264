"""Print the tables of docs/tests.md, and fail if a method misses its bound."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor

from tests.calibration.methods import METHODS
from tests.calibration.rates import measure
from tests.calibration.samples import SAMPLINGS


def _row(index, samples):
    return [measure(METHODS[index], sampling, samples) for sampling in SAMPLINGS]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="Parts of the names of the methods to run.")
    parser.add_argument("--samples", type=int, default=1000)
    asked = parser.parse_args()
    chosen = [i for i, x in enumerate(METHODS) if any(n in x.name for n in asked.names or [""])]
    chosen.sort(key=lambda index: METHODS[index].is_interval)
    missed, heading = [], ""
    with ProcessPoolExecutor() as pool:
        rows = pool.map(_row, chosen, [asked.samples] * len(chosen))
        for index, rates in zip(chosen, rows, strict=True):
            method = METHODS[index]
            if heading != (heading := "coverage, %" if method.is_interval else "size, %"):
                print(f"\n| {heading} | {' | '.join(each.name for each in SAMPLINGS)} |")
                print("|---|" + "--:|" * len(SAMPLINGS))
            print(f"| {method.name} | {' | '.join(map(str, rates))} |", flush=True)
            pairs = zip(SAMPLINGS, rates, strict=True)
            missed += [f"{method.name} ({each.name})" for each, rate in pairs if not rate.holds]
    if missed:
        sys.exit(f"Beyond their bounds: {'; '.join(missed)}")


if __name__ == "__main__":
    main()
