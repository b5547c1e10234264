"""Bar charts: shares with their intervals, by group."""

from collections.abc import Sequence
from functools import partial
from typing import Unpack

import numpy as np

from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.data.table import traits_of
from svgct.data.words.names import ANSWER, ITEM
from svgct.data.words.scales import non_answers
from svgct.errors import listing, refusal
from svgct.figure import Figure
from svgct.formatting import plain
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.captions import CaptionParts, by_groups, subject
from svgct.plots.captions.evidence import evidence
from svgct.plots.captions.models import is_trend
from svgct.plots.captions.outcomes import binary_event, share_by_group
from svgct.plots.captions.terms import panel_names, within
from svgct.plots.declaration import plot
from svgct.plots.displays.bars.context import BarsContext, Roles
from svgct.plots.displays.bars.lines import LinesPanel
from svgct.plots.displays.bars.options import BarsOptions
from svgct.plots.displays.bars.rows import RowsPanel
from svgct.plots.strata import Strata, is_items, listed_axes, read_strata, stratify
from svgct.scene import MM
from svgct.stats.effects.contrast import usual_event
from svgct.stats.proportions import Proportions, group_shares

LIMIT = Limit("bars", levels=100, cells=20_000)
_MOST_SERIES, _MOST_MARKS = 12, 300


@plot
def bars(data: Data, *variables: Variable, **options: Unpack[BarsOptions]) -> Figure[Proportions]:
    """Draw a bar chart: the share of each answer in each group, with its interval.

    The last variable is the answer, and up to two before it are groups. Intervals are Wilson's,
    or for a survey's design Korn and Graubard's.
    """
    whole = read_strata(data, variables, options, LIMIT)
    if len(whole.variables) > 3:
        raise refusal(
            "bad-variables",
            "bars takes up to two variables of groups and then the answer, not {names}: name "
            "fewer, and give panels with `by=`",
            names=listing(whole.variables),
        )
    event = options["event"] if options["event"] is not None else _usual_event(whole, options)
    statistics = partial(
        group_shares, event=event, confidence=options["confidence"], test=options["test"]
    )
    strata = whole
    if len(whole.variables) == 3 and event is None:
        strata = stratify(whole.table, [whole.variables[0], *whole.by])
    panels = analyse(strata, statistics)
    results = [panel.stats for panel in panels]
    roles = _roles(strata, results, options)

    def build(theme: Theme, names: Names) -> Chart:
        context = BarsContext(strata, results, roles, options, theme, names)
        kind = LinesPanel if options["style"] == "lines" else RowsPanel
        return Chart(
            facets=facets(strata, names, (kind(i, context) for i in range(len(results)))),
            description=describe(say("bars.name"), strata, names),
            legends=context.legends(),
            aspect=0.62,
            spacious=True,
            narrowest=60 * MM,
        )

    overall = partial(statistics, whole.table) if strata is not whole and not whole.by else None
    return assemble(
        strata, options, panels, build, overall, tell=partial(_caption, strata, results, options)
    )


def _usual_event(strata: Strata, options: BarsOptions) -> str | None:
    """Of events out of totals and of checkboxes, the other answer would add nothing."""
    answers = strata.variables[-1]
    levels = strata.table.levels_of(answers)
    implied = options["out_of"] is not None or (options["items"] and answers == ANSWER)
    return levels[usual_event(levels)] if implied and len(levels) == 2 else None


def _roles(strata: Strata, results: Sequence[Proportions], options: BarsOptions) -> Roles:
    *groups, answers = strata.variables
    table, first, lines = strata.table, results[0], options["style"] == "lines"
    if lines and not groups:
        raise refusal(
            "bad-option", '`style="lines"` runs along a variable: name it before the answer'
        )
    if lines or ITEM in groups:
        shown = sorted(groups, key=lambda name: (name == ITEM) == lines) + (
            [] if first.event else [answers]
        )
    else:
        shown = (groups or [answers]) if first.event else [answers, *groups]
    along, series = shown[0], shown[1] if shown[1:] else None
    if series and len(table.levels_of(series)) > _MOST_SERIES and not lines:
        along, series = series, along
    if (series and len(table.levels_of(series)) > _MOST_SERIES) or first.shares.size > _MOST_MARKS:
        raise refusal(
            "too-large",
            "the chart would have {marks:,} marks in {colors} colours: choose an answer with "
            "`event=`, keep the largest levels with `top=`, or draw a heat map",
            marks=first.shares.size,
            colors=len(table.levels_of(series)) if series else 1,
        )
    axis = strata.variables.index(along)
    order, sample = list(range(first.shares.shape[axis])), traits_of(table).sample
    listed = isinstance(options["order"], str) or table.axis(along) in listed_axes(
        table, options["order"]
    )
    usual = bool(sample and along in sample.repeating and not listed and not lines)
    if options["sort"] == "share" or (options["sort"] is None and usual):
        # Items with all their answers go by the last, which is the top of a scale.
        shares = np.nan_to_num(
            [x.shares[..., -1:] if series == answers else x.shares for x in results]
        )
        sizes = np.moveaxis(shares, axis + 1, 0).reshape(len(order), -1).sum(1)
        last = non_answers(first.levels[axis])
        order.sort(key=lambda i: (first.levels[axis][i] in last, -round(sizes[i], 9)))
    return Roles(along, order, series)


def _caption(
    strata: Strata, results: Sequence[Proportions], options: BarsOptions, names: Names
) -> CaptionParts:
    *groups, answers = strata.variables
    first, panels = results[0], panel_names(strata, names)
    found = evidence("trend" if is_trend(results) else "difference", panels, results)
    index = (found.rejected or [0])[0]
    table, stats = strata.observed()[index].table, results[index]
    event = list(map(table.levels[-1].index, first.event)) or binary_event(table, answers)
    if not event:
        # The answer on which the groups differ most, or in a topline the commonest.
        shares = stats.shares.reshape(-1, stats.shares.shape[-1])
        spread = np.nanmax(shares, 0) - (np.nanmin(shares, 0) if found.rejected else 0)
        event = [int(spread.argmax())]
    finding = within(panels[index], share_by_group(table, groups, answers, event, names))
    reading = []
    if options["intervals"] and (methods := [each.interval for each in results if each.interval]):
        level = plain(100 * first.confidence)
        reading.append(say("bars.intervals", level=level, method=methods[0]))
    shown = by_groups(names, answers, groups)
    if is_items(strata.table, ITEM):
        shown = say("likert.items", count=len(strata.table.levels_of(ITEM)))
    return found.with_estimate(subject(say("bars.name"), shown, strata, names), reading, finding)
