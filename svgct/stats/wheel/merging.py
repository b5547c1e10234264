"""Merging, grouping and ordering the columns of a long table."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from svgct.data import Table
from svgct.data.table import assemble, traits_of
from svgct.data.words.names import find, label
from svgct.errors import SvgctError
from svgct.stats.arrays import Floats
from svgct.stats.wheel.seriation import optimal_leaf_order


def merge_columns(table: Table, merge: Mapping[str, Sequence[str]]) -> Table:
    """The table with each group of its second variable's levels summed under a new name.

    A merged column stands where the earliest of its members stood.
    """
    old = table.levels[1]
    merged = {position: label(name) for name, position in group_positions("merge", merge, old)}
    if not merged:
        return table
    new = [merged.get(position, name) for position, name in enumerate(old)]
    for position, name in enumerate(old):
        if position not in merged and name in merged.values():
            raise SvgctError(f"merge makes a second column named {name!r}: choose another name")
    names = list(dict.fromkeys(new))
    firsts = [new.index(name) for name in names]
    counts = table.counts.take(firsts, axis=1)
    for position in sorted(merged.keys() - firsts):
        counts[:, names.index(new[position])] += table.counts[:, position]
    levels = (table.levels[0], names, *table.levels[2:])
    return assemble(counts, table.variables, levels, traits_of(table))


def group_positions(
    option: str, groups: Mapping[str, Sequence[str]], names: Sequence[str]
) -> list[tuple[str, int]]:
    """Each group's name with the position of each of its columns, none of which may repeat."""
    found = []
    for group, members in groups.items():
        if not label(group) or not len(members):
            raise SvgctError(f"the group {group!r} in {option} needs a name and a column or more")
        for name in [members] if isinstance(members, str) else members:
            found.append((group, find(f"column in {option}", name, names)))
    for position, times in Counter(position for _, position in found).items():
        if times > 1:
            raise SvgctError(
                f"{option} names the column {names[position]!r} twice: keep it in one group"
            )
    return found


def similarity_order(similarity: Floats) -> list[int]:
    """Columns in the optimal leaf order of their average-linkage clustering."""
    pairs = similarity[np.triu_indices(len(similarity), 1)]
    if len(similarity) < 3 or pairs.max() <= 0:
        return list(range(len(similarity)))
    distances = np.triu(1 - similarity / pairs.max(), 1).round(12)
    return optimal_leaf_order(distances + distances.T)
