"""Percent and count axes for a mosaic."""

import math
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from svgct.data import Table
from svgct.data.table.bases import totals_over
from svgct.errors import refusal
from svgct.guides.chart import Area
from svgct.guides.margin import Margin, Side
from svgct.guides.names import Names
from svgct.guides.scales import ValueScale
from svgct.notices import Setting
from svgct.phrases import say
from svgct.plots.displays.mosaic.options import Scale
from svgct.plots.displays.mosaic.tiling import Tiling

# The splits whose children's extent along x, and along y, follows their counts.
_MEASURING = (("hspine", "vbar"), ("vspine", "hbar"))


class Ruler(NamedTuple):
    """A scale from 0 to `full` over each band, given as shares of the side."""

    side: Side
    bands: list[tuple[float, float]]
    full: float
    unit: str
    title: str

    def scales(self, area: Area) -> list[ValueScale]:
        across, whole = self.side == "bottom", not self.unit and self.full > 2
        ends = np.array(self.bands) * (area.width if across else area.height)
        return [
            ValueScale(0, self.full, start, end, unit=self.unit, whole=whole)
            for start, end in (ends if across else ends[:, ::-1]).tolist()
        ]

    def draw(self, margin: Margin) -> None:
        margin.scale(*self.scales(margin.area))
        margin.title(self.title, bold=False)


def ruler(tiling: Tiling, axis: int, scale: Scale, names: Names, table: Table) -> Ruler:
    """The scale of widths (axis 0) or heights (axis 1), where the tiles have one."""
    layout, option = tiling.layout, Setting("xy"[axis] + "_axis", subject=True)
    free = range(layout.given, len(layout.splits))
    measuring = [depth for depth in free if layout.splits[depth] in _MEASURING[axis]]
    if not measuring:
        raise refusal(
            "bad-option",
            "{option} has nothing to measure, as no split varies the tiles' {sides}: use {other}, "
            "or other splits",
            option=option,
            sides=("widths", "heights")[axis],
            other=option._replace(option="yx"[axis] + "_axis"),
        )
    first = measuring[0]
    if scale == "count" and first:
        raise refusal(
            "bad-option",
            "{option} cannot show counts, as the tiles show shares of groups that differ in size: "
            "use {remedy}",
            option=option,
            remedy=Setting(option.option, "percent"),
        )
    bar = _MEASURING[axis][1]
    bars = list(takewhile(lambda depth: layout.splits[depth] == bar, range(first, free.stop)))
    if bars and any(layout.splits[depth] == bar for depth in measuring[len(bars) :]):
        raise refusal(
            "bad-option",
            "{option} would be untrue for bars nested in spines: leave it out",
            option=option,
        )
    full = math.prod(tiling.peaks[depth] for depth in bars)
    groups = tiling.edge_groups(first, axis, far=not axis)
    bands = [tiling.extent(group, axis) for group in groups]
    side: Side = "left" if axis else "bottom"
    if scale == "count":
        return Ruler(side, bands, full * tiling.total(()), "", say("kit.count"))
    whole = totals_over(table, range(first, len(layout.variables)))
    if not first and whole.base:
        full *= table.total / whole.sums.item()
        return Ruler(side, bands, 100 * full, "%", say(f"heatmap.total_{whole.base}"))
    # One scale serves all groups, whose respondents give different numbers of answers.
    outer = " × ".join(map(names.variable, layout.variables[:first]))
    if not first:
        title = say("mosaic.share_of_all")
    elif layout.decks:
        # The strips name the groups.
        title = say("mosaic.answers_of_group") if whole.base else say("mosaic.share_of_group")
    else:
        title = (
            say("mosaic.answers_within", outer=outer)
            if whole.base
            else say("mosaic.share_within", outer=outer)
        )
    return Ruler(side, bands, 100 * full, "%", title)
