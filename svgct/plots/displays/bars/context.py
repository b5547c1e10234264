"""What the panels of a bar chart share: which variable goes where, the paints and the scale."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from svgct.data.table import is_weighted_survey
from svgct.data.table.bases import totals_over
from svgct.data.words.names import ANSWER, ITEM
from svgct.formatting import amount, either, percent, plain, share_digits
from svgct.guides.axes.ticks import round_step
from svgct.guides.chart import Place
from svgct.guides.legend import Entry, Legend, patch_sample
from svgct.guides.marks.symbols import symbol_sample
from svgct.guides.names import Names
from svgct.guides.paint import Paint, dot_colors, level_paints, named_colors, solid
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.displays.bars.options import BarsOptions
from svgct.plots.options.reusable import read_lines
from svgct.plots.strata import Strata, grades_of
from svgct.scene import mix
from svgct.stats.proportions import Proportions


class Roles(NamedTuple):
    """The variable along the axis, with its levels' order, and the one in the legend if any."""

    along: str
    order: Sequence[int]
    series: str | None


class Share(NamedTuple):
    """One mark, in percent. `rank` is its place along the axis."""

    rank: int
    series: int
    value: float
    interval: tuple[float, float] | None
    base: float
    text: str
    tooltip: str
    place: Place


@dataclass(frozen=True)
class BarsContext:
    strata: Strata
    results: Sequence[Proportions]
    roles: Roles
    options: BarsOptions
    theme: Theme
    names: Names

    @cached_property
    def events(self) -> list[int]:
        levels = self.strata.table.levels_of(self.strata.variables[-1])
        return list(map(levels.index, self.results[0].event))

    @cached_property
    def lines(self) -> dict[float, str]:
        return read_lines(self.options["lines"])

    @cached_property
    def paints(self) -> list[Paint]:
        theme, table, series = self.theme, self.strata.table, self.roles.series
        colors = self.options["colors"]
        if series is None:
            usual = mix(theme.background, theme.palette[0], 0.55 if theme.hatched else 0.8)
            if isinstance(colors, Mapping) and len(colors) == 1:
                colors = list(colors.values())
            return [solid(theme, named_colors(colors, ["bars"]).get("bars", usual))]
        levels, grades = table.levels_of(series), grades_of(table, series)
        if self.options["style"] == "bars":
            return level_paints(theme, levels, colors, grades)
        return [solid(theme, color) for color in dot_colors(theme, levels, colors, grades)]

    @cached_property
    def panels(self) -> list[list[Share]]:
        return [list(self._shares(stats)) for stats in self.results]

    @cached_property
    def top(self) -> float:
        """The round end of the scale, which starts at zero."""
        ends = (max([x.value, *(x.interval or ())]) for own in self.panels for x in own)
        most = max([*ends, *(x for x in self.lines if x <= 100)]) or 100
        step = round_step(most / 8)
        return min(math.ceil(most / step - 1e-9) * step, 100)

    @property
    def bases_in_legend(self) -> bool:
        """Whether each series is a group with one base, in the only panel."""
        shares, several = self.panels[0], len(self.panels) > 1
        grouped = self.roles.series not in (None, self.strata.variables[-1])
        own = {(x.series, x.base) for x in shares}
        return (
            grouped
            and not several
            and self.options["legend"]
            and len(own) == len({x.series for x in shares})
        )

    def axis_title(self, shares: Sequence[Share]) -> str:
        """It has the base where all a panel's marks share one."""
        answers, names = self.strata.variables[-1], self.names
        title = say("bars.share")
        if whole := totals_over(self.strata.table, [len(self.strata.variables) - 1]).base:
            title = say(f"heatmap.total_{whole}")
        if self.events:
            event = either([names.levels(answers)[i] for i in self.events])
            title = event if names.variable(answers) == ANSWER else names.qualified(answers, event)
        if is_weighted_survey(self.strata.table):
            title = say("heatmap.weighted", title=title)
        if any(x.interval for x in shares):
            title = say(
                "kit.with_interval", name=title, level=plain(100 * self.options["confidence"])
            )
        if (
            len(bases := {x.base for x in shares}) == 1
            and not self.strata.by
            and not self.bases_in_legend
        ):
            title = say("bars.with_base", title=title, n=amount(*bases))
        return title

    def legends(self) -> list[Legend]:
        if not (series := self.roles.series):
            return []
        theme, bases = self.theme, {x.series: x.base for x in self.panels[0]}
        entries = []
        for index, (level, paint) in enumerate(
            zip(self.names.levels(series), self.paints, strict=True)
        ):
            sample = symbol_sample(index, 0.6 * theme.font_size, paint.style)
            if self.bases_in_legend:
                level = say("bars.level_with_base", level=level, n=amount(bases.get(index, 0)))
            entries.append(
                Entry(
                    patch_sample(theme, paint) if self.options["style"] == "bars" else sample, level
                )
            )
        title = self.names.variable(series)
        return [Legend("" if title in (ITEM, ANSWER) else title, entries)]

    def _shares(self, stats: Proportions) -> Iterator[Share]:
        cells = [at for at in np.ndindex(stats.shares.shape) if not np.isnan(stats.shares[at])]
        # One number of decimals serves all marks, and is the least that the largest needs.
        digits = share_digits(float(max(np.nanmax(each.shares) for each in self.results)))
        for at in cells:
            place = dict(zip(stats.variables, at, strict=True))
            if self.events:
                place[stats.variables[-1]] = self.events[0]
            share, low, high = (float(x[at]) for x in (stats.shares, stats.low, stats.high))
            shown = self.options["intervals"] and not math.isnan(low)
            cell = (
                self.names.cell(stats.variables[:-1], at[:-1])
                if self.events
                else self.names.cell(stats.variables, at)
            )
            size = say(
                "caption.share",
                share=percent(share, 1),
                count=amount(stats.observed.item(at)),
                total=amount(stats.bases.item(at)),
            )
            limits = (
                say("caption.span", low=percent(low, 1), high=percent(high, 1)) if shown else ""
            )
            yield Share(
                rank=self.roles.order.index(at[stats.variables.index(self.roles.along)]),
                series=place[self.roles.series] if self.roles.series else 0,
                value=100 * share,
                interval=(100 * low, 100 * high) if shown else None,
                base=float(stats.bases[at]),
                text=percent(share, digits),
                tooltip="\n".join(filter(None, (cell, size, limits))),
                place=place,
            )

    def labels(self) -> list[str]:
        """Along the axis, in their order."""
        along = self.roles.along
        if self.events and along == self.strata.variables[-1]:
            return [either([self.names.labels(along)[i] for i in self.events])]
        return [self.names.labels(along)[i] for i in self.roles.order]

    def along_title(self) -> str:
        title = self.names.variable(self.roles.along)
        return "" if title in (ITEM, ANSWER) else title
