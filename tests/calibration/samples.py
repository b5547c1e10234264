"""Random tables from known shares, under five kinds of sampling."""

from dataclasses import dataclass

import numpy as np

import svgct

STRATA, CLUSTERS, CLUSTER_SIZE = 4, 24, 20
# Two respondents of one cluster are correlated by 1 / (this + 1).
CONCENTRATION = 19


@dataclass(frozen=True)
class Sampling:
    name: str
    # Each level of a variable is this many times as common as the one before it.
    skew: float = 1.0
    cases: int = 0
    per_cell: float = 0
    weighted: bool = False
    clustered: bool = False

    def margin(self, levels):
        shares = self.skew ** np.arange(levels)
        return shares / shares.sum()

    def draw(self, rng, shares):
        """A table whose levels are the numbers from 1, and so are ordered."""
        flat, names = shares.ravel() / shares.sum(), "XYZ"[: shares.ndim]
        levels = [range(1, size + 1) for size in shares.shape]
        cases = self.cases or max(round(self.per_cell * flat.size), 12)
        if not self.weighted:
            return svgct.Table(rng.multinomial(cases, flat).reshape(shares.shape), [*names], levels)
        units = CLUSTERS if self.clustered else 1
        own = rng.dirichlet(CONCENTRATION * flat + 1e-12, units) if self.clustered else [flat]
        cells = np.concatenate([rng.choice(flat.size, cases // units, p=each) for each in own])
        columns = dict(zip(names, np.add(np.unravel_index(cells, shares.shape), 1), strict=True))
        clusters = np.arange(cases) // CLUSTER_SIZE
        columns |= {"w": rng.lognormal(0, 0.6, cases), "s": clusters % STRATA, "c": clusters}
        return svgct.crosstab(
            {name: values.tolist() for name, values in columns.items()},
            *names,
            order=dict(zip(names, map(list, levels), strict=True)),
            weight="w",
            strata="s",
            cluster="c" if self.clustered else None,
        )


SAMPLINGS = (
    Sampling("small", per_cell=7),
    Sampling("sparse", per_cell=1.25),
    Sampling("unbalanced", skew=0.4, cases=300),
    Sampling("weighted", skew=0.8, cases=CLUSTERS * CLUSTER_SIZE, weighted=True),
    Sampling("clustered", skew=0.8, cases=CLUSTERS * CLUSTER_SIZE, weighted=True, clustered=True),
)
