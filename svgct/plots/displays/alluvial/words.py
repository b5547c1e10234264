"""What an alluvial diagram says in its legend and its caption."""

from collections.abc import Iterator, Sequence

import numpy as np

from svgct import figure
from svgct.data.table import is_weighted_survey, traits_of
from svgct.data.table.bases import totals_over
from svgct.formatting import percents
from svgct.guides.legend import Legend, LevelNote, paint_legend
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.captions import CaptionParts, subject
from svgct.plots.captions.terms import (
    absent_levels,
    in_words,
    panel_names,
    shares_in_words,
    span_in_words,
    variables_in_words,
    within,
)
from svgct.plots.displays.alluvial.context import AlluvialContext
from svgct.plots.displays.alluvial.plan import Plan
from svgct.plots.strata import Strata
from svgct.stats.flows import Flows


def legends_of(context: AlluvialContext) -> list[Legend]:
    """Colours need a legend only where no axis or panel title is their key."""
    plan, names = context.plan, context.names
    legends = []
    if plan.color not in (*plan.axes, *plan.strata.by):
        title, levels = names.variable(plan.color), names.levels(plan.color)
        paints = [context.paint(plan.color, level) for level in range(len(levels))]
        legends.append(paint_legend(context.theme, title, levels, paints))
    legends += _unobserved(plan, names)
    note = " ".join(filter(None, _notes(context)))
    return [*legends, Legend("", (), note)] if note else legends


def color_key(plan: Plan, names: Names) -> str:
    """Where an axis or the panels' titles show the colours, a line says whose they are."""
    if plan.color not in (*plan.axes, *plan.strata.by):
        return ""
    return say("alluvial.color_key", variable=names.variable(plan.color))


def _notes(context: AlluvialContext) -> Iterator[str]:
    plan, names = context.plan, context.names
    if plan.color in plan.axes and sum(map(context.is_painted, plan.axes)) > 1:
        yield say("alluvial.colouring", variable=names.variable(plan.color))
    if is_weighted_survey(plan.strata.table):
        yield say("alluvial.weighted")
    yield from _caveats(plan, names, percent=context.sizes == "percent")


def _caveats(plan: Plan, names: Names, *, percent: bool) -> Iterator[str]:
    table = plan.strata.table
    if (sample := traits_of(table).sample) and sample.repeating:
        yield say("alluvial.answers")
        bases = zip(plan.axes, plan.bases[0], strict=True)
        people = [name for name, own in bases if own.base == "respondents"]
        if people and percent:
            yield say("alluvial.respondents", variables=variables_in_words(names, people))
    if len(plan.tables) > 1:
        yield say("alluvial.own_scales")


def _unobserved(plan: Plan, names: Names) -> list[LevelNote]:
    totals = {name: plan.strata.table.margin(name).counts for name in plan.axes}
    return absent_levels(names, {x: np.flatnonzero(own == 0).tolist() for x, own in totals.items()})


def flow_caption(
    plan: Plan,
    shown: Strata,
    panels: Sequence[figure.Panel[Flows]],
    sizes: str | None,
    names: Names,
) -> CaptionParts:
    flows = [panel.stats for panel in panels]
    reading = say("alluvial.reading", variable=names.variable(plan.color))
    in_percent = sizes == "percent" or (sizes is None and is_weighted_survey(shown.table))
    kept = percents(*sorted(x for each in flows for x in each.unchanged if x is not None))
    return CaptionParts(
        subject(say("alluvial.name"), variables_in_words(names, plan.axes), shown, names),
        [
            reading,
            *_caveats(plan, names, percent=in_percent),
            *(x.note for x in _unobserved(plan, names)),
        ],
        [say("alluvial.kept", share=span_in_words(kept))] if kept else [],
        _largest(plan, panel_names(plan.strata, names), flows, names),
    )


def _largest(plan: Plan, groups: Sequence[str], flows: Sequence[Flows], names: Names) -> str:
    """A description, which needs no test."""
    steps = [(i, k, step) for i, each in enumerate(flows) for k, step in enumerate(each.steps)]
    index, gap, step = max(steps, key=lambda each: each[2].max())
    cell, most = np.unravel_index(step.argmax(), step.shape), float(step.max())
    source, target = (in_words(names, [plan.axes[gap + i]], [int(cell[i])]) for i in (0, 1))
    pair = plan.tables[index].margin(*plan.axes[gap : gap + 2])
    (share,) = shares_in_words(pair, (most, totals_over(pair).sums.item()))
    if sum(int((each == most).sum()) for each in flows[index].steps) > 1:
        return within(
            groups[index], say("alluvial.among_largest", source=source, target=target, share=share)
        )
    return within(groups[index], say("alluvial.largest", source=source, target=target, share=share))
