"""What the panels of an alluvial diagram share: its paints and the wording of its levels."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from svgct.data.table import is_weighted_survey
from svgct.data.words.scales import non_answers
from svgct.formatting import amount, percent
from svgct.guides.names import Names
from svgct.guides.paint import Colors, Grades, Paint, distinct_paints, level_paints, solid
from svgct.guides.theme import Theme
from svgct.plots.displays.alluvial.plan import Plan
from svgct.plots.strata import grades_of
from svgct.scene import contrast, mix

_PALEST = 1.2


@dataclass(frozen=True)
class AlluvialContext:
    """`paints` go by a level's name, so that a question asked twice has one set."""

    plan: Plan
    theme: Theme
    names: Names
    paints: Mapping[str, Paint]
    sizes: str

    def is_painted(self, variable: str) -> bool:
        """Whether a variable has the levels that colour the ribbons, or some of them."""
        own = self.names.levels(variable)
        return variable == self.plan.color or (len(own) > 1 and self.paints.keys() >= set(own))

    def is_keyed_by_ends(self, axis: int) -> bool:
        """Whether each bar of an axis has a colour that the first or last axis names."""
        plan = self.plan

        def shown(axis: int) -> set[str]:
            levels, seen = self.names.levels(plan.axes[axis]), sum(x[axis] for x in plan.totals)
            return {levels[i] for i in np.flatnonzero(seen)}

        named = {x for end in (0, -1) if self.is_painted(plan.axes[end]) for x in shown(end)}
        distinct = len(self.paints) <= distinct_paints(self.theme)
        return distinct and self.is_painted(plan.axes[axis]) and shown(axis) <= named

    def paint(self, variable: str, level: int) -> Paint:
        theme = self.theme
        if self.is_painted(variable):
            return self.paints[self.names.levels(variable)[level]]
        return solid(theme, mix(theme.background, theme.ink, 1 if theme.hatched else 0.78))

    def labels(self, variable: str) -> list[str]:
        """Axes that share their levels share one set of keys."""
        names, fullest = self.names, _fullest(self.plan, self.names, variable)
        keys = dict(zip(names.levels(fullest), names.labels(fullest), strict=True))
        return [keys[level] for level in names.levels(variable)]

    def size(self, count: float, total: float) -> str:
        """The number that goes with a level's name."""
        if self.sizes == "count":
            return f"({amount(count)})" if self._numeric else amount(count)
        return percent(count / total) if self.sizes == "percent" else ""

    @cached_property
    def _numeric(self) -> bool:
        """Whether some label is a number, beside which a bare count would context like another."""
        labels = (text for name in self.plan.axes for text in self.labels(name))
        return not all(any(map(str.isalpha, text)) for text in labels)


def context_of(
    plan: Plan, theme: Theme, names: Names, colors: Colors | None, sizes: str | None
) -> AlluvialContext:
    table, fullest = plan.strata.table, _fullest(plan, names, plan.color)
    levels = plan.levels(fullest)
    grades = grades_of(table, fullest) or _down_the_axis(plan, fullest, theme)
    usual = [_visible(each, theme) for each in level_paints(theme, levels, None, grades)]
    paints = dict(zip(names.levels(fullest), usual, strict=True))
    if colors is not None:
        # A list goes with the levels of the variable that the user knows to give the colours.
        owner = fullest if isinstance(colors, Mapping) else plan.color
        own = plan.levels(owner)
        given = level_paints(theme, own, colors, grades if owner == fullest else None)
        paints |= dict(zip(names.levels(owner), given, strict=True))
    weighted = table.weighted or is_weighted_survey(table)
    return AlluvialContext(
        plan, theme, names, paints, sizes or ("percent" if weighted else "count")
    )


def _fullest(plan: Plan, names: Names, variable: str) -> str:
    """The axis with most levels that has all of a variable's; if there is none, that variable."""
    own = set(names.levels(variable))
    wider = (name for name in plan.axes if len(own) > 1 and own <= set(names.levels(name)))
    return max(wider, key=lambda name: len(names.levels(name)), default=variable)


def _down_the_axis(plan: Plan, variable: str, theme: Theme) -> Grades | None:
    """More levels than there are paints take a ramp, in the order in which they are drawn."""
    levels = plan.levels(variable)
    if len(levels) <= distinct_paints(theme) or variable not in plan.axes:
        return None
    outside = non_answers(levels)
    order = [i for i in plan.orders[plan.axes.index(variable)] if levels[i] not in outside]
    places = {level: place / max(len(order) - 1, 1) for place, level in enumerate(order)}
    return Grades([places.get(level) for level in range(len(levels))])


def _visible(paint: Paint, theme: Theme) -> Paint:
    """The middle of a two-sided scale is too like the page for a ribbon without an outline."""
    if theme.hatched or contrast(paint.color, theme.background) >= _PALEST:
        return paint
    return solid(theme, mix(paint.color, theme.ink, 0.14))
