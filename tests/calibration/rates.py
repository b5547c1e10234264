"""Measuring how often a method errs, and judging that."""

import math
import warnings
import zlib
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from svgct import SvgctError
from svgct.stats.inference import simulation

# At the 5% level and at 95%.
LARGEST_SIZE, LEAST_COVERAGE = 0.07, 0.92
# A simulated test keeps its size with any number of tables, so it gets the fewest.
_QUICKLY = {"_ROUNDS": (199, 199), "_WORK": 100_000}


class Rate(NamedTuple):
    """Of the samples that got a test or an interval, those that rejected or covered."""

    hits: int
    samples: int
    is_interval: bool

    @property
    def holds(self):
        """Whether the bound is kept, but for 2.5 standard errors of simulation."""
        allowed = 1 - LEAST_COVERAGE if self.is_interval else LARGEST_SIZE
        errors = self.samples - self.hits if self.is_interval else self.hits
        mean = allowed * self.samples
        return errors <= mean + 2.5 * math.sqrt(mean * (1 - allowed))

    def __str__(self):
        return f"{100 * self.hits / self.samples:.1f}" if self.samples >= 100 else "–"


def measure(method, sampling, samples):
    rng = np.random.default_rng(zlib.crc32(f"{method.name} {sampling.name}".encode()))
    shares, outcomes = method.shares(sampling), []
    with warnings.catch_warnings(action="ignore"), patch.multiple(simulation, **_QUICKLY):
        for _ in range(samples):
            try:
                outcomes.append(method.outcome(sampling.draw(rng, shares), shares))
            except SvgctError:
                outcomes.append(None)
    given = [bool(each) for each in outcomes if each is not None]
    return Rate(sum(given), len(given), method.is_interval)
