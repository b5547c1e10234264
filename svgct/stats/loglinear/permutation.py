"""Random tables with the margins of a decomposable model."""

from collections.abc import Sequence
from math import prod

import numpy as np

from svgct.stats.arrays import Floats
from svgct.stats.inference.simulation import Counts, with_margins


def permuted(
    rng: "np.random.Generator",
    size: int,
    observed: Floats,
    expected: Floats,
    margins: Sequence[tuple[int, ...]],
) -> Counts:
    """A stack of tables. Each margin may meet those before it only within one of them.

    A margin's new variables are shuffled among the cases that agree on its old ones.
    """
    shape, every = observed.shape, range(observed.ndim)

    def grouped(tables: Counts, held: list[int], *groups: list[int]) -> Counts:
        """Tables over the axes `held`, with each group of those as one axis."""
        order = [1 + held.index(axis) for group in groups for axis in group]
        sizes = (prod(shape[axis] for axis in group) for group in groups)
        return tables.transpose(0, *order).reshape(len(tables), *sizes)

    def totals(axes: list[int]) -> Counts:
        return np.asarray(observed.sum(tuple(set(every) - set(axes))), np.int64)[None]

    held = sorted(margins[0])
    tables = np.repeat(totals(held), size, 0)
    for margin in map(sorted, margins[1:]):
        shared = [axis for axis in margin if axis in held]
        old, new = ([axis for axis in axes if axis not in shared] for axes in (held, margin))
        rows, columns = (
            grouped(tables, held, shared, old),
            grouped(totals(margin), margin, shared, new),
        )
        held = [*shared, *old, *new]
        tables = with_margins(rng, rows, columns).reshape(size, *(shape[axis] for axis in held))
    if free := [axis for axis in every if axis not in held]:
        # The model spreads the cases evenly over the variables that it does not name.
        shares = expected.sum(tuple(held)) / expected.sum()
        tables = rng.multinomial(tables, shares.ravel()).reshape(*tables.shape, *shares.shape)
        held += free
    return tables.transpose(0, *(1 + held.index(axis) for axis in every))
