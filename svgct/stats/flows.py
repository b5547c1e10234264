"""The counts that flow between the levels of neighbouring variables."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from svgct.data import Table
from svgct.data.words.names import MISSING
from svgct.errors import SvgctError, listing, quiet
from svgct.formatting import amount, percent
from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference.basis import basis_of
from svgct.stats.inference.results import Tested
from svgct.stats.report import Tidy, columns


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Flows(Tested):
    """Where the cases of each level go next. They only describe the data, so there is no test.

    Attributes:
        totals: For each variable, the count of each level.
        steps: For each variable but the last, its two-way table with the next.
        unchanged: For each step, the share whose level has one name in both variables; None
            unless the two have the same levels, or one has some of the other's. A missing value
            is no level to stay at.
    """

    n: float
    variables: tuple[str, ...]
    levels: tuple[tuple[str, ...], ...]
    totals: tuple[Floats, ...]
    steps: tuple[Floats, ...]
    unchanged: tuple[float | None, ...]

    def _tidy(self) -> Tidy:
        cells = [(k, *map(int, at)) for k, x in enumerate(self.steps) for at in np.argwhere(x)]
        names = {
            "from_variable": [self.variables[k] for k, _, _ in cells],
            "from": [self.levels[k][i] for k, i, _ in cells],
            "to_variable": [self.variables[k + 1] for k, _, _ in cells],
            "to": [self.levels[k + 1][j] for k, _, j in cells],
        }
        counts = np.array([self.steps[k][i, j] for k, i, j in cells])
        shares = ratio(counts, [self.totals[k][i] for k, i, _ in cells])
        levels = {name: list(dict.fromkeys(own)) for name, own in names.items()}
        return Tidy(names, levels, {"count": counts, "share": shares})

    def _lines(self) -> Iterable[str]:
        yield f"N = {amount(self.n)}"
        for k, (step, same) in enumerate(zip(self.steps, self.unchanged, strict=True)):
            head = [" \\ ".join(self.variables[k : k + 2]), *self.levels[k + 1]]
            rows = zip(self.levels[k], step.tolist(), strict=True)
            yield ""
            yield from columns([head, *([level, *map(amount, own)] for level, own in rows)])
            if same is not None:
                yield f"At the same level in both: {percent(same, 1)}"


def level_flows(table: Table) -> Flows:
    """The two-way table of each variable with the next."""
    if len(table.variables) < 2:
        raise SvgctError(
            f"flows run between variables, and there is only {listing(table.variables)}: "
            "name a second"
        )
    if not table.total:
        raise SvgctError("the table holds no observations: flows need some")
    pairs = [table.margin(*pair) for pair in pairwise(table.variables)]
    with quiet():
        basis = basis_of(table)
    return Flows(
        n=basis.n,
        variables=table.variables,
        levels=table.levels,
        totals=tuple(table.margin(name).counts.astype(np.float64) for name in table.variables),
        steps=tuple(pair.counts.astype(np.float64) for pair in pairs),
        unchanged=tuple(map(_unchanged, pairs)),
        descriptive=bool(basis.flaw),
    )


def _unchanged(pair: Table) -> float | None:
    first, second = pair.levels
    shared = [level for level in first if level in second and level != MISSING]
    if len(shared) < max(min(len(set(each) - {MISSING}) for each in pair.levels), 2):
        return None
    return float(sum(pair.counts[first.index(x), second.index(x)] for x in shared) / pair.total)
