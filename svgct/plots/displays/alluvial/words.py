"""What an alluvial diagram says in its legend and its caption."""

from collections.abc import Iterator, Sequence

import numpy as np

from svgct import figure
from svgct.data.table import is_weighted_survey, traits_of
from svgct.data.table.bases import totals_over
from svgct.formatting import amount, percent, series
from svgct.guides.legend import Legend, paint_legend
from svgct.guides.names import Names
from svgct.plots.displays.alluvial.context import AlluvialContext
from svgct.plots.displays.alluvial.plan import Plan
from svgct.plots.story import Story, by_panel, in_words, panel_names, within
from svgct.stats.flows import Flows


def legends_of(context: AlluvialContext) -> list[Legend]:
    """Colours need a legend only where no axis or panel title is their key."""
    plan, names = context.plan, context.names
    legends = []
    if plan.color not in (*plan.axes, *plan.strata.by):
        title, levels = names.variable(plan.color), names.levels(plan.color)
        paints = [context.paint(plan.color, level) for level in range(len(levels))]
        legends.append(paint_legend(context.theme, title, levels, paints))
    note = " ".join(_notes(context))
    return legends + [Legend("", (), note)] * bool(note)


def _notes(context: AlluvialContext) -> Iterator[str]:
    plan, names, table = context.plan, context.names, context.plan.strata.table
    sample = traits_of(table).sample
    if plan.color in plan.axes and sum(map(context.is_painted, plan.axes)) > 1:
        yield _colouring(plan, names)
    if sample and sample.repeating:
        yield "Sizes are those of answers, of which a respondent may give several."
        bases = zip(plan.axes, plan.bases[0], strict=True)
        people = [names.variable(name) for name, own in bases if own.base == "respondents"]
        if people and context.sizes == "percent":
            yield f"The percentages of {series(people)} are of respondents."
    if is_weighted_survey(table):
        yield "Sizes are weighted."
    if len(plan.tables) > 1:
        yield "Each panel has its own scale."
    for name in plan.axes:
        empty = np.flatnonzero(table.margin(name).counts == 0)
        if len(empty):
            levels = series([f"“{names.levels(name)[i]}”" for i in empty])
            yield f"No observations: {names.variable(name)} {levels}."


def _colouring(plan: Plan, names: Names) -> str:
    name = names.variable(plan.color)
    return f"Ribbons are coloured by {name}" + "." * (name[-1] not in ".?!")


def flow_story(plan: Plan, panels: Sequence[figure.Panel[Flows]], names: Names) -> Story:
    groups, flows = panel_names(plan.strata, names), [panel.stats for panel in panels]
    kept = by_panel("Cases at the same level", groups, [_kept(each, names) for each in flows])
    return Story(
        "Each variable is an axis with a bar per level. Ribbons join neighbouring axes, and their "
        f"thickness shows how many cases they hold. {_colouring(plan, names)}",
        kept,
        _largest(plan, groups, flows, names),
        _colouring(plan, names),
    )


def _kept(flows: Flows, names: Names) -> str:
    shown = list(map(names.variable, flows.variables))
    shares = enumerate(flows.unchanged)
    return series(
        [f"{percent(x)} from {shown[k]} to {shown[k + 1]}" for k, x in shares if x is not None]
    )


def _largest(plan: Plan, groups: Sequence[str], flows: Sequence[Flows], names: Names) -> str:
    """A description, which needs no test."""
    steps = [(i, k, step) for i, each in enumerate(flows) for k, step in enumerate(each.steps)]
    index, gap, step = max(steps, key=lambda each: each[2].max())
    cell, most = np.unravel_index(step.argmax(), step.shape), float(step.max())
    source, target = (in_words(names, [plan.axes[gap + i]], [int(cell[i])]) for i in (0, 1))
    alone = sum(int((each == most).sum()) for each in flows[index].steps) == 1
    lead = "the largest flow is" if alone else "no flow is larger than that"
    table = plan.strata.table
    count = f"{amount(most)}, or " * (not traits_of(table).sample and not table.weighted)
    whole = totals_over(plan.tables[index].margin(*plan.axes[gap : gap + 2]))
    size = f"{count}{percent(most / whole.sums.item())} of {whole.base or 'the total'}"
    return within(groups[index], f"{lead} from {source} to {target}: {size}.")
