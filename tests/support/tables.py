"""Seeded random tables with the faults of real ones: long names, rare levels and zeros."""

import numpy as np

from svgct import Table

WORDS = [
    "a", "I", "no", "yes", "low", "high", "other", "urban", "rural", "single", "married",
    "primary", "tertiary", "strongly", "disagree", "moderately", "unemployed", "self-employed",
    "administration", "telecommunications", "Women", "Müller", "18–24", "65+", "(est.)", "R&D",
    "5%", "North", "West", "Hospital", "declined", "to", "answer", "of", "the", "and",
]  # fmt: skip


def random_names(rng, count, longest=40):
    """Distinct names of 1 to `longest` characters."""
    names = {}
    while len(names) < count:
        length = rng.integers(1, longest + 1)
        text = " ".join(rng.choice(WORDS, 14))[:length].strip()
        names[f"#{len(names)}" if text.casefold() in map(str.casefold, names) else text] = None
    return list(names)


def random_counts(rng, shape):
    """Counts whose margins differ up to 1000:1, with some zeros but not only zeros."""
    skew = rng.choice([0.3, 1, 3])
    weights = np.ones(shape)
    for axis, size in enumerate(shape):
        margin = 10 ** -rng.uniform(0, skew, size)
        weights *= margin.reshape([-1 if each == axis else 1 for each in range(len(shape))])
    counts = rng.poisson(2000 * weights * rng.uniform(0.3, 1, shape))
    counts[rng.random(shape) < rng.choice([0, 0.1, 0.3])] = 0
    counts.flat[rng.integers(counts.size)] += 1
    return counts


def random_table(rng, shape, *, square=False):
    """With `square`, the first two variables share their levels."""
    levels = [random_names(rng, size, rng.choice([3, 12, 25, 40])) for size in shape]
    if square:
        levels[1] = levels[0]
    variables = random_names(rng, len(shape), 24)
    return Table(random_counts(rng, shape), variables, levels)
