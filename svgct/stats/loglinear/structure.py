"""What the levels' names say of a table's cells: which are excluded, opposite, or far along."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.data import Table
from svgct.data.words.names import find
from svgct.errors import listing, refusal, warn
from svgct.stats.arrays import Floats
from svgct.stats.loglinear.terms import Margin
from svgct.stats.ordinal import scores_of
from svgct.stats.square import matched_names

Exclude: TypeAlias = Literal["diagonal"] | Sequence[Sequence[str]]


def excluded_cells(table: Table, exclude: Exclude | None, free: Sequence[int]) -> NDArray[np.bool_]:
    """`free` are the axes that are not given. A cell may name those alone, or all."""
    found = np.zeros(table.counts.shape, dtype=bool)
    if isinstance(exclude, str):
        if exclude != "diagonal":
            raise refusal(
                "bad-option",
                '`exclude` cannot be {exclude!r}: give "diagonal", or a list of cells, each a '
                "list of its levels",
                exclude=exclude,
            )
        diagonal = diagonal_cells(table, free)
        if diagonal is None:
            raise refusal(
                "bad-option",
                "the table has no diagonal, as its first two variables share no levels: give "
                "both the same level names, or list the cells in `exclude=`",
            )
        return found | diagonal
    for cell in exclude or ():
        axes = range(found.ndim) if len(cell) == found.ndim else free
        if isinstance(cell, str) or len(cell) != len(axes):
            raise refusal(
                "bad-option",
                "`exclude` has {cell!r}, which is no cell: give each as a list with a level of "
                "{names}",
                cell=cell,
                names=listing(table.variables[axis] for axis in free),
            )
        at = {a: find("level", x, table.levels[a]) for a, x in zip(axes, cell, strict=True)}
        found[tuple(at.get(axis, slice(None)) for axis in range(found.ndim))] = True
    return found


def diagonal_cells(table: Table, free: Sequence[int]) -> NDArray[np.bool_] | None:
    """Where the first two free variables have the same level; None if they have no such scale."""
    names = len(free) > 1 and matched_names(*(table.levels[axis] for axis in free[:2]))
    if not names:
        return None
    rows, columns = (_along(table, a, np.array(x)) for a, x in zip(free, names, strict=False))
    return np.broadcast_to(rows == columns, table.counts.shape)


def warn_of_blank_diagonal(table: Table, free: Sequence[int]) -> None:
    """Moves, trades and citations have no diagonal, which independence would fill."""
    counts, diagonal = table.counts, diagonal_cells(table, free) if len(free) == 2 else None
    if diagonal is None or counts[diagonal].any() or diagonal.sum() < 3:
        return
    rows, columns = (Margin(counts.shape, (axis,)).sums(counts) for axis in free)
    expected = rows * columns / table.total / (counts.size / (rows.size * columns.size))
    # In a small table the diagonal may be empty by chance.
    if (expected * diagonal).sum() >= 3:
        warn(
            "blank-diagonal",
            "the diagonal is blank, and was tested as observed zeros: if those cells cannot "
            'occur, `exclude="diagonal"` leaves them out of a mosaic, association or sieve plot',
        )


def opposite_cells(table: Table, free: Sequence[int], model: str) -> NDArray[np.intp]:
    """For each cell, the flat index of the one with its two levels swapped."""
    first, second = free
    rows, columns = matched_names(table.levels[first], table.levels[second]) or ((), ("",))
    if set(rows) != set(columns):
        raise refusal(
            "bad-option",
            "{model} takes a square table with one scale on both sides, but {variable!r} has "
            "{names} where {variable2!r} has {names2}: list the same levels for both in `order=`",
            model=model,
            variable=table.variables[first],
            names=listing(table.levels[first]),
            variable2=table.variables[second],
            names2=listing(table.levels[second]),
        )
    cells = np.arange(table.counts.size).reshape(table.counts.shape)
    cells = cells.take(list(map(rows.index, columns)), first)
    return cells.take(list(map(columns.index, rows)), second).swapaxes(first, second)


def product_scores(table: Table, free: Sequence[int], model: str) -> Floats:
    """The product of each cell's places on these axes, centred to make the fit converge fast."""
    product = np.ones(table.counts.shape)
    for axis in free:
        name, totals = table.variables[axis], table.margin(table.variables[axis]).counts
        if name in table.guessed_order and len(totals) > 2:
            warn(
                "guessed-order",
                "the model of {model} depends on the order of the levels of {name!r}, which were "
                "sorted by name: state it with `order=`",
                model=model,
                name=name,
            )
        scores = scores_of(table, name)
        inside = ~np.isnan(scores)
        centre = scores[inside] @ totals[inside] / (totals[inside].sum() or 1)
        # A level outside the scale, such as "Don't know", takes no part in the trend.
        places = np.where(inside, scores - centre, 0)
        product *= _along(table, axis, places / (np.abs(places).max() or 1))
    return product


def _along(table: Table, axis: int, values: NDArray[Any]) -> NDArray[Any]:
    return values.reshape([-1 if each == axis else 1 for each in range(table.counts.ndim)])
