"""Percent and count axes for a mosaic."""

import math
from itertools import takewhile
from typing import NamedTuple

from svgct.data import Table
from svgct.data.table.bases import totals_over
from svgct.errors import refusal
from svgct.formatting import plain
from svgct.guides.axes.ticks import round_ticks
from svgct.guides.margin import Margin, Side, Tick
from svgct.guides.names import Names
from svgct.notices import Setting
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

    def draw(self, margin: Margin) -> None:
        font = margin.theme.small_font
        widest = font.width(plain(round(self.full)) + self.unit)
        spacing = widest + 1.5 * font.size if margin.across else 3.2 * font.size
        ticks, extents = [], []
        for low, high in self.bands:
            start, end = low * margin.length, high * margin.length
            extents.append((start, end))
            if not margin.across:
                start, end = end, start
            steps = min(abs(end - start) / spacing, 6)
            ticks += [
                Tick(start + (end - start) * value / self.full, plain(value) + self.unit)
                for value in round_ticks(0, self.full, steps, whole=not self.unit and self.full > 2)
            ]
        margin.axis(ticks, extents)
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
        return Ruler(side, bands, full * tiling.total(()), "", "Count")
    whole = totals_over(table, range(first, len(layout.variables)))
    if not first and whole.base:
        full *= table.total / whole.sums.item()
        return Ruler(side, bands, 100 * full, "%", f"Share of {whole.base}")
    # One scale serves all groups, whose respondents give different numbers of answers.
    share = "Share of answers" if whole.base else "Share"
    if layout.decks and first:
        # The strips name the groups.
        return Ruler(side, bands, 100 * full, "%", f"{share} {'in' if whole.base else 'of'} group")
    outer = " × ".join(map(names.variable, layout.variables[:first]))
    return Ruler(
        side, bands, 100 * full, "%", f"{share} within {outer}" if outer else "Share of all"
    )
