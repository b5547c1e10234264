"""Which variable gives the groups and which the outcome, and which way they are compared."""

from collections.abc import Mapping, Sequence
from itertools import permutations
from typing import Any

from svgct.data import Table
from svgct.data.counting.events import OUTCOMES
from svgct.data.options import as_list
from svgct.data.table.missing import without_shown_missing
from svgct.data.words.names import matches
from svgct.errors import SvgctError, listing
from svgct.plots.strata import Strata, listed_axes
from svgct.stats.effects.contrast import as_levels, suitability


def in_roles(strata: Strata, options: Mapping[str, Any], *, named: bool) -> Strata:
    """The groups, the outcome and the strata. Unless `named`, they are the likeliest."""
    inside, table = strata.variables, strata.table
    if not 2 <= len(inside) <= 4:
        raise SvgctError(
            f"forest takes groups, an outcome and up to two variables of strata, not "
            f"{listing(inside)}: {'name a second' if len(inside) < 2 else 'name those to use'}"
        )

    if options["out_of"] is not None:
        return _as_counted(strata, len(as_list(options["out_of"])) > 1, suitable=not named)

    def suit(groups: str, outcome: str) -> bool:
        pair = without_shown_missing(table.margin(groups, outcome), (0, 1))
        first, second = pair.levels
        event, reference = as_levels(options["event"]), options["reference"]
        return (
            len(first) == 2
            and (reference is None or bool(matches(reference, first)))
            and (all(matches(x, second) for x in event) if event else len(second) == 2)
        )

    pairs = () if named else (pair for pair in permutations(inside, 2) if suit(*pair))
    pair = max(pairs, key=lambda each: suitability(table, *each), default=None)
    return strata.arranged([*pair, *(x for x in inside if x not in pair)]) if pair else strata


def _as_counted(strata: Strata, paired: bool, *, suitable: bool) -> Strata:
    """Events out of totals give the outcome, and pairs of their columns give the groups."""
    table, inside = strata.table, strata.variables
    outcome = next(
        (x for x in reversed(inside) if set(table.levels_of(x)) == set(OUTCOMES)), inside[-1]
    )
    others = [name for name in inside if name != outcome]
    binary = [name for name in others if len(table.levels_of(name)) == 2]
    groups = (binary[-1] if paired else binary[0]) if binary and (paired or suitable) else others[0]
    return strata.arranged([groups, outcome, *(name for name in others if name != groups)])


def listed_contrast(
    table: Table, options: Mapping[str, Any]
) -> tuple[Sequence[str] | str | None, str | None]:
    """The event and the reference. Levels that `order` lists go by position, whatever they say."""
    event, reference = options["event"], options["reference"]
    axes, (groups, outcomes) = listed_axes(table, options["order"]), table.levels[:2]
    if event is None and 1 in axes and len(outcomes) == 2:
        event = outcomes[0]
    if reference is None and 0 in axes:
        reference = groups[-1]
    return event, reference
