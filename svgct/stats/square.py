"""Tables whose rows and columns are two ratings on one ordered scale."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import pairwise

from svgct.data import Table
from svgct.data.table import regrouped, traits_of, with_levels, with_traits
from svgct.data.words.names import MISSING
from svgct.data.words.scales import recognise
from svgct.errors import SvgctError, listing, warn


def on_one_scale(table: Table, method: str, ordered: Collection[str] = ()) -> Table:
    """The table with the levels of its first two variables matched by name.

    A level that only one side has is added to the other. `ordered` names variables whose order
    the user gave, which then holds for both.
    """
    names, matched = table.variables[:2], matched_names(*table.levels[:2])
    if not matched:
        raise SvgctError(
            f"{method} takes a square table with one scale on both sides, but {names[0]!r} has "
            f"{listing(table.levels[0][:4])} where {names[1]!r} has "
            f"{listing(table.levels[1][:4])}: "
            "give both the same level names, or draw a mosaic"
        )
    rows, columns = matched
    trust = [(name in ordered) - (name in table.guessed_order) for name in names]
    lead = int(trust[1] > trust[0])
    sides = rows, columns
    scale, certain = _merged(sides[lead], sides[1 - lead], trust[0] != trust[1])
    if len(scale) < 2:
        raise SvgctError(f"there is only the level {scale[0]!r}: give {method} two or more levels")
    if len(set(scale) - {MISSING}) > 2 and (trust[lead] < 0 or not certain):
        warn(
            "guessed-order",
            "{method} depends on the order of the levels, which was guessed as {scale}: state "
            "it for {name!r} with `order=`",
            method=method,
            scale=listing(scale),
            name=names[0],
        )
    for axis, side in enumerate(sides):
        table = regrouped(table, axis, list(map(scale.index, side)), scale)
    return with_traits(table, guessed=frozenset())


def turned_to_rise(table: Table) -> Table:
    """A square table from low to high, if it runs down a known scale whose order was not stated."""
    levels, stated = table.levels[0], traits_of(table).ordinal
    scale = recognise(levels)
    if not scale or any(name in stated for name in table.variables[:2]):
        return table
    if [level for level in levels if level in scale.points] == list(scale.points[::-1]):
        for axis in (0, 1):
            table = with_levels(table, axis, [*scale.points, *scale.outside])
    return table


def rises(table: Table) -> bool:
    """Whether the first variable's levels are known to run from low to high."""
    scale = recognise(table.levels[0])
    return scale is not None and table.levels[0][: len(scale.points)] == scale.points


def matched_names(rows: Sequence[str], columns: Sequence[str]) -> tuple[Sequence[str], ...]:
    """Both sides' names as they compare; empty unless they share about half or more."""
    if not set(rows) & set(columns):
        rows, columns = _matched(rows, columns)
    shared = 2 * len(set(rows) & set(columns)) >= min(len(rows), len(columns))
    return (rows, columns) if shared else ()


def _matched(rows: Sequence[str], columns: Sequence[str]) -> tuple[tuple[str, ...], ...]:
    """Both sides without what all of a side's levels begin or end with, such as "true_"."""
    # Whole words are tried first, so that "cat" and "cow" keep their c.
    by_word, by_letter = (
        (_without_affixes(rows, parts), _without_affixes(columns, parts))
        for parts in (r"[^\W_]+|[\W_]+", r"\d+|.")
    )
    # Letters alone would match any numbered names, such as a1, a2 with b1, b2.
    lettered = set(by_letter[0]) == set(by_letter[1]) and not any(map(str.isdecimal, by_letter[0]))
    return by_letter if lettered and not set(by_word[0]) & set(by_word[1]) else by_word


def _without_affixes(levels: Sequence[str], parts: str) -> tuple[str, ...]:
    pieces = [re.findall(parts, level) for level in levels]
    for side in (0, -1):
        while len(pieces) > 1 and all(len(p) > 1 and p[side] == pieces[0][side] for p in pieces):
            for each in pieces:
                del each[side]
    return tuple("".join(each) for each in pieces)


def _merged(lead: Sequence[str], other: Sequence[str], overrules: bool) -> tuple[list[str], bool]:
    """One order for the levels of both sides, and whether the two leave no doubt about it."""
    with suppress(ValueError):
        if all(float(a) < float(b) for side in (lead, other) for a, b in pairwise(side)):
            return sorted(dict.fromkeys([*lead, *other]), key=float), True
    # Sides that each lack some levels of a known scale still fit together.
    known = recognise(list(dict.fromkeys([*lead, *other])))
    if (
        known
        and known.rule == "scale"
        and known.is_followed_by(lead)
        and (overrules or known.is_followed_by(other))
    ):
        ranks = [known.points.index(level) for level in lead if level in known.points]
        falling = len(ranks) > 1 and ranks[0] > ranks[-1]
        return [*known.points[:: -1 if falling else 1], *known.outside], True
    scale, place = list(lead), 0
    certain = overrules or [x for x in lead if x in other] == [x for x in other if x in lead]
    for level in other:
        if level in lead:
            place = scale.index(level) + 1
            continue
        # Two levels that each side has alone, in one gap, could go either way round.
        certain &= not overrules and (place == len(scale) or scale[place] in other)
        scale.insert(place, level)
        place += 1
    return scale, certain
