"""Keeping the missing level out of a test, where `missing="show"` only draws it."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from svgct.data.table import Table, regrouped, traits_of, with_levels, with_traits
from svgct.data.words.names import MISSING


def untested_cells(table: Table) -> NDArray[np.bool_]:
    """The cells with a missing level that is only shown."""
    cells = np.zeros(table.counts.shape, np.bool_)
    for axis in _shown_axes(table):
        cells.swapaxes(0, axis)[table.levels[axis].index(MISSING)] = True
    return cells


def tested_cases(table: Table) -> Table:
    """The same table, but empty in its `untested_cells`."""
    return complete_cases(table) if _shown_axes(table) else table


def complete_cases(table: Table) -> Table:
    """The same table, but empty wherever a level is missing."""
    rest = table
    for axis, levels in enumerate(table.levels):
        if MISSING in levels:
            targets = [-1 if level == MISSING else i for i, level in enumerate(levels)]
            rest = regrouped(rest, axis, targets, levels)
    lost = table.respondents - rest.respondents
    return with_traits(rest, set_aside=traits_of(table).set_aside + lost) if lost else rest


def without_shown_missing(table: Table, axes: Iterable[int]) -> Table:
    """For the variables of a plot that has no place for a missing level."""
    rest = table
    for axis in set(axes).intersection(_shown_axes(table)):
        rest = with_levels(rest, axis, [x for x in table.levels[axis] if x != MISSING])
    lost = table.respondents - rest.respondents
    return with_traits(rest, missing=traits_of(table).missing + lost) if lost else rest


def _shown_axes(table: Table) -> list[int]:
    if not traits_of(table).untested_missing:
        return []
    return [axis for axis, levels in enumerate(table.levels) if MISSING in levels]
