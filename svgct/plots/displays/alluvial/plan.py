"""What an alluvial diagram shows, whatever its size: its axes, their order and its ribbons."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from svgct.data import Table
from svgct.data.options import Variable
from svgct.data.table import traits_of
from svgct.data.table.bases import Totals, totals_over
from svgct.data.words.names import meant
from svgct.data.words.scales import non_answers
from svgct.errors import SvgctError, listing, refusal
from svgct.geometry.alluvial import alluvial_order
from svgct.plots.emphasis import Emphases
from svgct.plots.strata import Strata
from svgct.stats.arrays import Floats

MOST_AXES, _MOST_RIBBONS = 12, 20_000


@dataclass(frozen=True)
class Plan:
    """`orders` has the levels of each axis from the top, and holds for all panels."""

    strata: Strata
    axes: tuple[str, ...]
    color: str
    orders: Sequence[Sequence[int]]
    emphases: Emphases

    def levels(self, variable: str) -> tuple[str, ...]:
        return self.strata.table.levels_of(variable)

    def dividers(self, gap: int) -> list[str]:
        """The variables of a gap's ribbons. Those that are emphasised are traced in every gap."""
        choices = [*self.emphases.highlight, *(choice for choice, _ in self.emphases.annotate)]
        wanted = [*self.axes[gap : gap + 2], self.color, *(x for each in choices for x in each)]
        return [name for name in dict.fromkeys(wanted) if name not in self.strata.by]

    @cached_property
    def tables(self) -> list[Table]:
        return [table for _, table in self.strata.observed()]

    @cached_property
    def totals(self) -> list[list[Floats]]:
        """For each panel and axis, the count of each level."""
        return [[_counts(table, [name]) for name in self.axes] for table in self.tables]

    @cached_property
    def bases(self) -> list[list[Totals]]:
        """For each panel and axis, what the percentages of its levels are of.

        Beside another axis's repeated answers, a level's size is a number of answers too.
        """
        return [[totals_over(table.margin(name)) for name in self.axes] for table in self.tables]

    @cached_property
    def ribbons(self) -> list[list[Floats]]:
        """For each panel and gap, the table of its `dividers`."""
        gaps = range(len(self.axes) - 1)
        return [[_counts(table, self.dividers(gap)) for gap in gaps] for table in self.tables]


def plan_of(
    strata: Strata, named: Sequence[Variable], options: Mapping[str, Any], emphases: Emphases
) -> Plan:
    axes, table = strata.variables, strata.table
    color = strata.resolve(options["color_by"]) if options["color_by"] else axes[0]
    if color == axes[-1] and len(axes) > 2 and not _is_named(table, color, named):
        axes = axes[:-1]
    if not 2 <= len(axes) <= MOST_AXES:
        raise SvgctError(
            f"alluvial takes 2 to {MOST_AXES} variables, not {listing(axes)}: "
            f"{'name a second' if len(axes) < 2 else 'name those to show'}"
        )
    orders = [list(range(len(table.levels_of(name)))) for name in axes]
    if options["untangle"]:
        orders = _untangled(table, axes, options["order"])
    plan = Plan(strata, axes, color, orders, emphases)
    count = sum(int(np.count_nonzero(each)) for panel in plan.ribbons for each in panel)
    if count > _MOST_RIBBONS:
        raise refusal(
            "too-large",
            "the table gives {count:,} ribbons and alluvial takes at most {most_ribbons:,}: "
            "keep the largest levels with `top=`, or colour by a variable with fewer",
            count=count,
            most_ribbons=_MOST_RIBBONS,
        )
    return plan


def _is_named(table: Table, variable: str, named: Sequence[Variable]) -> bool:
    """Without names, or with vectors in their place, every variable is an axis."""
    if not named or not all(isinstance(name, str) for name in named):
        return True
    axis = table.axis(variable)
    # One name may stand for several variables, such as the question of a grid.
    return axis < len(named) or any(
        meant(name, table.variables, table.display_names) == [axis] for name in named
    )


def _untangled(table: Table, axes: Sequence[str], order: object) -> list[list[int]]:
    """Scales and orders that the user gave are kept, and levels such as "Other" stay last."""
    fixed = set(table.ordered)
    if isinstance(order, Mapping):
        given = {traits_of(table).locate(name, table.variables) for name in order}
        fixed |= {name for axis, name in enumerate(table.variables) if axis in given}
    elif order:
        fixed |= set(axes)
    movable, alike = [], defaultdict(list)
    for axis, name in enumerate(axes):
        levels = table.levels_of(name)
        last, count = set(non_answers(levels)), len(levels) * (name not in fixed)
        while count and levels[count - 1] in last:
            count -= 1
        movable.append(count)
        alike[levels].append(axis)
    steps = [_counts(table, pair) for pair in pairwise(axes)]
    return alluvial_order(steps, movable, list(alike.values()))


def _counts(table: Table, variables: Sequence[str]) -> Floats:
    return table.margin(*variables).counts.astype(np.float64)
