"""A Likert chart's legend, and its part of the caption."""

from collections.abc import Iterator, Sequence

from svgct.data.table import is_weighted_survey
from svgct.data.words.names import ANSWER, ITEM
from svgct.formatting import series
from svgct.guides.legend import Legend, paint_legend
from svgct.guides.legend.scale import ScaleLegend
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.assembly import describe
from svgct.plots.captions import CaptionParts, by_groups, subject
from svgct.plots.captions.evidence import evidence
from svgct.plots.captions.models import is_trend, trend_clause
from svgct.plots.captions.outcomes import share_by_group
from svgct.plots.captions.terms import panel_names, quoted_level, within
from svgct.plots.displays.likert.context import LikertContext
from svgct.plots.displays.likert.options import LikertOptions
from svgct.plots.displays.likert.table import rising
from svgct.plots.strata import Strata, is_items
from svgct.stats.likert import Ratings


def legend(context: LikertContext, strata: Strata) -> Legend:
    """The answers from left to right."""
    variable, names = strata.variables[-1], context.names
    drawn = [each for each in context.segments[0] if each.bar == 0]
    paints = [context.paints[each.answer] for each in drawn]
    title, levels = names.variable(variable), names.levels(variable)
    entries = paint_legend(
        context.theme, "", [levels[each.answer] for each in drawn], paints
    ).entries
    return ScaleLegend(
        "" if title == ANSWER else title,
        entries,
        "\n".join(_notes(context, strata)),
        paints=paints,
    )


def _notes(context: LikertContext, strata: Strata) -> Iterator[str]:
    if context.options["neutral"] == "omit" and (
        neutral := _on_side(context.stats[0], 0, context.names)
    ):
        yield say("likert.omitted", answers=series(neutral))
    if is_weighted_survey(strata.table):
        yield say("likert.weighted")


def _on_side(stats: Ratings, side: int, names: Names) -> list[str]:
    pairs = zip(stats.points, stats.sides, strict=False)
    return _quoted(stats, [point for point, at in pairs if at == side], names)


def _quoted(stats: Ratings, answers: Sequence[str], names: Names) -> list[str]:
    shown = dict(zip(stats.levels[-1], names.levels(stats.variables[-1]), strict=True))
    return [quoted_level(shown[answer]) for answer in answers]


def description(strata: Strata, names: Names) -> str:
    return describe(say("likert.name"), strata, names, _items(strata, names))


def _items(strata: Strata, names: Names) -> str:
    """The subject of a chart whose bars are items; empty for any other."""
    if not is_items(strata.table, strata.variables[0]):
        return ""
    question, count = names.variable(ITEM), len(strata.table.levels_of(ITEM))
    items = say("likert.items", count=count)
    return items if question == ITEM else say("likert.items_of", items=items, question=question)


def caption(
    strata: Strata, results: Sequence[Ratings], options: LikertOptions, ranked: bool, names: Names
) -> CaptionParts:
    *groups, answers = strata.variables
    panels, tables = panel_names(strata, names), [table for _, table in strata.observed()]
    found = evidence("trend" if is_trend(results) else "association", panels, results)
    index = (found.rejected or [0])[0]
    first, levels = results[0], strata.table.levels_of(answers)
    leading = [x for x, side in zip(first.points, first.sides, strict=False) if side > 0]
    leading = leading or list(rising(strata.table, answers, first.points)[-1:])
    # Without a test to single out a panel, the shares are those of all panels together.
    table, panel = (tables[index], panels[index]) if found.rejected else (strata.table, "")
    shares = share_by_group(table, groups, answers, list(map(levels.index, leading)), names)
    if strata.by and not panel:
        shares = say("likert.all_panels", shares=shares)
    finding, more = within(panel, shares), []
    if found.rejected == []:
        more.append(finding)
    elif found.rejected and is_trend(results) and len(first.points) > 2:
        more.append(finding)
        finding = within(panel, trend_clause(table, names))
    shown = _items(strata, names) or by_groups(names, answers, groups)
    reading = list(_reading(first, options, ranked, names))
    return found.parts(subject(say("likert.name"), shown, strata, names), reading, finding, *more)


def _reading(stats: Ratings, options: LikertOptions, ranked: bool, names: Names) -> Iterator[str]:
    if stats.sides and (neutral := series(_on_side(stats, 0, names))):
        if options["neutral"] == "omit":
            yield say("likert.omitted", answers=neutral)
        elif options["neutral"] == "split":
            yield say("likert.split", neutral=neutral)
    if stats.sides and options["subtotals"] and max(map(stats.sides.count, (-1, 1))) > 1:
        yield say("likert.subtotals")
    if outside := [answer for answer in stats.levels[-1] if answer not in stats.points]:
        yield say("likert.outside", answers=series(_quoted(stats, outside, names)))
    if options["sort"] == "top":
        yield say("likert.by_top")
    elif options["sort"] == "disagreement":
        yield say("likert.by_negative")
    elif ranked:
        yield say("likert.by_positive") if stats.sides else say("likert.by_mean")
