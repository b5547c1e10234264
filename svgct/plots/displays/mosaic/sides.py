"""Naming a mosaic's levels along its four sides."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from svgct.geometry.mosaic import direction
from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area
from svgct.guides.legend import Legend
from svgct.guides.margin import Margin, Side
from svgct.guides.names import Names
from svgct.guides.placement.spread import spread
from svgct.guides.reference_lines import ReferenceLines
from svgct.guides.theme import Theme
from svgct.guides.tiers import Tier
from svgct.phrases import editable, numbered
from svgct.plots.displays.mosaic.levels import LevelLabels, Stretch
from svgct.plots.displays.mosaic.scales import Ruler
from svgct.plots.displays.mosaic.tiling import Tiling
from svgct.scene import Node
from svgct.text import wrap

_SIDES: tuple[tuple[Side, Side], ...] = (("top", "bottom"), ("left", "right"))

_SLIVER = 0.025
# About the share of a side that a label takes, with its room.
_PITCH = 0.065


class Frame(NamedTuple):
    nodes: list[Node]
    keys: list[Legend]
    strain: float


class SideLabels:
    """Outer variables go on top and left, the next on the bottom and right, and so on round."""

    def __init__(
        self,
        tiling: Tiling,
        rulers: list[Ruler],
        theme: Theme,
        names: Names,
        in_legend: frozenset[str],
        lines: Mapping[float, str],
    ) -> None:
        self._lines = lines
        self._tiling, self._rulers, self._theme, self._names = tiling, rulers, theme, names
        self._layout = layout = tiling.layout
        self._elsewhere = layout.unlabelled | (in_legend - layout.insisted)
        self._sides = {depth: side for axis in (0, 1) for depth, side in self._choose_sides(axis)}
        self._levels = {
            depth: LevelLabels(layout, depth, self._stretches(depth, side), theme, names)
            for depth, side in self._sides.items()
        }
        self._frames: dict[Area, Frame] = {}

    def frame(self, area: Area) -> Frame:
        if area not in self._frames:
            self._frames[area] = self._frame(area)
        return self._frames[area]

    def reference_lines(self, area: Area) -> ReferenceLines:
        """On the scale of heights, if there is one."""
        if not self._lines:
            return ReferenceLines({}, (), across=False)
        ruler = self._rulers[-1]
        return ReferenceLines(self._lines, ruler.scales(area), across=ruler.side == "bottom")

    def _role(self, depth: int) -> str:
        """The titles along x or y are numbered from the scale's, and then from the outermost."""
        axis = direction(self._layout.splits[depth])
        along = [each for each in self._layout.along(axis) if each in self._sides]
        return numbered("xy"[axis] + "_title", along.index(depth) + bool(self._layout.axes[axis]))

    def _frame(self, area: Area) -> Frame:
        margins = {side: Margin(side, area, self._theme) for pair in _SIDES for side in pair}
        for ruler in self._rulers:
            ruler.draw(margins[ruler.side])
        lines = self.reference_lines(area)
        lines.label(margins["top" if lines.across else "right"])
        if self._layout.decks and self._layout.axes[1]:
            # The strips' names stand below the axis, and must clear its lowest label.
            margins["bottom"].depth += max(self._theme.font_size - 6, 0)
        # Where a corner is empty, the label of a thin first or last row can stay level with it.
        used = {*self._sides.values(), *(ruler.side for ruler in self._rulers)}
        top, bottom = (self._theme.label_font.leading * (end not in used) for end in _SIDES[0])
        margins["left"].overhang = margins["right"].overhang = (top * area.alone, bottom)
        plans = {
            depth: self._levels[depth].plan(margins[side])
            for depth, side in sorted(self._sides.items(), reverse=True)
        }
        deck_names: list[Node] = []
        for side, margin in margins.items():
            here = [(depth, plan) for depth, plan in plans.items() if self._sides[depth] == side]
            planned = [(depth, plan.tier, plan.brackets) for depth, plan in here if plan.tier]
            strips = self._layout.decks and side == "bottom"
            for depth, tier, brackets in planned:
                apart = strips or len(planned) > 1 or margin.depth > 0
                edge = margin.labels(tier, brackets=brackets if apart else ())
                name = self._names.variable(self._layout.variables[depth])
                if strips:
                    name = editable(self._role(depth), name)
                    deck_names += [self._deck_name(name, tier, margin, edge)] if name else []
                else:
                    margin.title(
                        name,
                        at=(tier.spans[0].low + tier.spans[-1].high) / 2,
                        role=self._role(depth),
                    )
        return Frame(
            [node for margin in margins.values() for node in margin.group()] + deck_names,
            [plan.key for plan in reversed(plans.values()) if plan.key],
            sum(plan.strain for plan in plans.values()),
        )

    def _choose_sides(self, axis: int) -> Iterator[tuple[int, Side]]:
        layout = self._layout
        near, far = _SIDES[axis]
        depths = [d for d in layout.along(axis) if layout.variables[d] not in self._elsewhere]
        baseline: Side = "left" if axis else "bottom"
        decked = layout.decks and layout.along(axis)[:1] == [0] and len(layout.splits) > 1
        if decked or ("vbar" if axis else "hbar") in layout.splits:
            order = [baseline]
        elif any(ruler.side == baseline for ruler in self._rulers):
            order = [far if axis else near]
        elif layout.decks or (
            layout.panels == 1 and len(depths) == 1 and self._better_far(depths[0], axis)
        ):
            order = [far]
        else:
            order = [near, far]
        for turn, depth in enumerate(depths):
            yield depth, order[turn % len(order)]

    def _better_far(self, depth: int, axis: int) -> bool:
        """Whether the near side has a sliver, or its labels would need far longer leaders.

        Labels beside a sliver would seem to belong to the tiles behind it.
        """
        near, far = (
            self._tiling.extent(self._tiling.edge_groups(depth, axis, far=far)[0], 1 - axis)
            for far in (False, True)
        )
        near_width, far_width = near[1] - near[0], far[1] - far[0]
        if min(near_width, far_width) < min(_SLIVER, max(near_width, far_width) / 2):
            return near_width < far_width
        shifts = [_shift(self._stretches(depth, side)[0]) for side in _SIDES[axis]]
        return depth > 0 and shifts[0] > 2 * shifts[1] + _PITCH / 2

    def _stretches(self, depth: int, side: Side) -> list[list[Stretch]]:
        """A variable's levels along a side, in one list per group of the outer variables."""
        tiling, axis = self._tiling, int(side in _SIDES[1])
        cells = tiling.edge_groups(depth + 1, axis, far=side == _SIDES[axis][1])
        return [
            [Stretch(*tiling.extent(cell, axis), cell[-1], tiling.total(cell) > 0) for cell in run]
            for _, run in groupby(cells, key=lambda cell: cell[:-1])
        ]

    def _deck_name(self, name: str, tier: Tier, margin: Margin, edge: float) -> Node:
        """A strip's variable, to the left of it and level with its labels."""
        font, area = self._theme.bold_font, margin.area
        longest = max(map(font.width, name.split() or [name]))
        room = min(max(0.22 * area.room, longest), 0.35 * area.room)
        lines = wrap(name, font, room, break_words=True)
        wide, high = text_size(tier.lines[0], tier.font)
        start = tier.centres[0] - (high if tier.turned else wide) / 2
        margin.depth = max(margin.depth, edge + text_size(lines, font)[1])
        x = min(0, start) - font.size
        return label(lines, x, area.height + edge, font, self._theme.ink, "end", hang=0)


def _shift(stretches: list[Stretch]) -> float:
    """How far labels would have to move in all, as a share of the side."""
    middles = [(each.low + each.high) / 2 for each in stretches]
    centres = spread(middles, [min(_PITCH, 1 / len(middles))] * len(middles), 0, 1)
    return sum(abs(a - b) for a, b in zip(middles, centres, strict=True))
