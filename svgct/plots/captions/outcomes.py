"""An outcome's shares by group, as a clause."""

from collections.abc import Sequence

import numpy as np

from svgct.data.table import Table
from svgct.data.table.bases import totals_over
from svgct.data.table.missing import without_shown_missing
from svgct.formatting import percents
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.captions.terms import in_words, levels_in_words, quoted_level, shares_in_words
from svgct.stats.arrays import Floats
from svgct.stats.effects.contrast import suitability, usual_event, usual_reference

# Among many groups, smaller ones would give the extremes by chance alone.
_LEAST_GROUP = 10


def roles_of(table: Table, variables: Sequence[str]) -> tuple[list[str], str]:
    """The groups and the outcome: the last variable, unless the first of two is more like one."""
    *groups, outcome = variables
    if len(groups) == 1 and suitability(table, outcome, groups[0]) > suitability(
        table, groups[0], outcome
    ):
        return [outcome], groups[0]
    return groups, outcome


def binary_event(table: Table, outcome: str) -> list[int]:
    """The level that is counted, as in a forest plot; none unless there are two answers."""
    levels = without_shown_missing(table.margin(outcome), (0,)).levels[0]
    return [usual_event(levels)] if len(levels) == 2 else []


def share_by_group(
    table: Table,
    groups: Sequence[str],
    outcome: str,
    event: Sequence[int],
    names: Names,
    pair: Sequence[int] = (),
) -> str:
    """The share of the event in two groups, or its range over more.

    `pair` are the groups to compare, by their flat indices. By default they are the extremes.
    """
    counts, totals, table = _tallies(table, groups, outcome, event)
    used = np.flatnonzero(totals).tolist()
    what = levels_in_words(names, outcome, event)
    if len(used) < 2 or not set(pair) <= set(used):
        (share,) = shares_in_words(table, (counts.sum(), totals.sum()))
        return say("caption.one_share", what=what, share=share)
    large = [i for i in used if totals[i] >= _LEAST_GROUP]
    chosen = large if len(used) > 2 and len(large) > 1 and not table.weighted else used
    ranked = sorted(chosen, key=lambda i: counts[i] / totals[i])
    ends = list(pair) or (
        [ranked[0], ranked[-1]] if len(used) > 2 else _compared(table, groups, used)
    )
    first, second = shares_in_words(table, *((counts[i], totals[i]) for i in ends))
    cells = [list(map(int, np.unravel_index(i, table.counts.shape[:-1]))) for i in ends]
    group, other = (in_words(names, groups, cell) for cell in cells)
    if len(groups) == 1:
        other = quoted_level(names.levels(groups[0])[cells[1][0]])
    if pair or len(used) == 2:
        return say(
            "caption.two_shares", what=what, first=first, group=group, second=second, other=other
        )
    if chosen != used:
        return say(
            "caption.large_groups",
            least=_LEAST_GROUP,
            what=what,
            first=first,
            group=group,
            second=second,
            other=other,
        )
    return say(
        "caption.share_range", what=what, first=first, group=group, second=second, other=other
    )


def share_in_group(
    table: Table, groups: Sequence[str], outcome: str, cell: Sequence[int], names: Names
) -> str:
    """One group's share of one outcome, beside that of all groups."""
    counts, totals, table = _tallies(table, groups, outcome, cell[-1:])
    index = np.ravel_multi_index(tuple(cell[:-1]), table.counts.shape[:-1])
    alone = table.margin(outcome)
    parts = (counts[index], totals[index]), (alone.counts[cell[-1]], totals_over(alone).sums.item())
    share, overall = shares_in_words(table, *parts)[0], percents(*(x / n for x, n in parts))[1]
    group, what = in_words(names, groups, cell[:-1]), levels_in_words(names, outcome, cell[-1:])
    return say("caption.departs_most", group=group, share=share, what=what, overall=overall)


def _tallies(
    table: Table, groups: Sequence[str], outcome: str, event: Sequence[int]
) -> tuple[Floats, Floats, Table]:
    """Each group's events and its base, and the table that they come from."""
    table = table.margin(*groups, outcome)
    counts = table.counts[..., list(event)].sum(-1, np.float64)
    return counts.ravel(), totals_over(table, [len(groups)]).sums.ravel(), table


def _compared(table: Table, groups: Sequence[str], used: list[int]) -> list[int]:
    """Of two groups, a control comes second."""
    levels = table.levels[0]
    return (
        used[::-1]
        if len(groups) == 1 and len(levels) == 2 and not usual_reference(levels)
        else used
    )
