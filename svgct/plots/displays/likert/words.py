"""A Likert chart's legend, and its part of the caption."""

from collections.abc import Iterator, Sequence

import numpy as np

from svgct.data.table import is_weighted_survey
from svgct.data.words.names import ANSWER, ITEM
from svgct.formatting import percent, plural, series
from svgct.guides.legend import Legend, paint_legend
from svgct.guides.legend.scale import ScaleLegend
from svgct.guides.names import Names
from svgct.plots.assembly import describe
from svgct.plots.cells.findings import is_trend, trend_finding
from svgct.plots.displays.likert.context import LikertContext
from svgct.plots.displays.likert.options import LikertOptions
from svgct.plots.displays.likert.table import is_items, rising
from svgct.plots.story import Story, in_words, panel_names, tests_of
from svgct.plots.strata import Strata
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
        title * (title != ANSWER),
        entries,
        "\n".join(_notes(context, strata)),
        paints=paints,
    )


def _notes(context: LikertContext, strata: Strata) -> Iterator[str]:
    if context.options["neutral"] == "omit" and (
        neutral := _on_side(context.stats[0], 0, context.names)
    ):
        yield f"Not drawn, but counted in the percentages: {series(neutral)}."
    if is_weighted_survey(strata.table):
        yield "Percentages are weighted, and n is not."


def _on_side(stats: Ratings, side: int, names: Names) -> list[str]:
    pairs = zip(stats.points, stats.sides, strict=False)
    return _quoted(stats, [point for point, at in pairs if at == side], names)


def _quoted(stats: Ratings, answers: Sequence[str], names: Names) -> list[str]:
    shown = dict(zip(stats.levels[-1], names.levels(stats.variables[-1]), strict=True))
    return [f"“{shown[answer]}”" for answer in answers]


def description(strata: Strata, names: Names) -> str:
    text = describe("Likert chart", strata, names)
    if not is_items(strata.table, strata.variables[0]):
        return text
    question, items = names.variable(ITEM), plural(len(strata.table.levels_of(ITEM)), "item")
    subject = f"the answers to {items}" + f" of “{question}”" * (question != ITEM)
    return text.replace(series([question, names.variable(ANSWER)]), subject, 1)


def story(
    strata: Strata, results: Sequence[Ratings], options: LikertOptions, ranked: bool, names: Names
) -> Story:
    panels, leading = (
        panel_names(strata, names),
        rising(strata.table, strata.variables[-1], results[0].points)[-1],
    )
    tests = tests_of("independence", panels, results) if any(x.test for x in results) else ""
    finding = _finding(results, leading, panels, names)
    if is_trend(results):
        tables = [table for _, table in strata.observed()]
        tests = tests_of("linear trend", panels, results)
        finding += f" {trend_finding(tables, results, panels, names)}"
    reading = " ".join(_reading(results[0], options, ranked, names))
    return Story(reading, tests, finding)


def _reading(stats: Ratings, options: LikertOptions, ranked: bool, names: Names) -> Iterator[str]:
    yield "Each bar shows the percentages of the answers of its n respondents."
    if stats.sides:
        left, right = (
            series(_on_side(stats, side, names))
            for side in (-1, 1)[:: -1 if options["reverse"] else 1]
        )
        yield f"To the left of the line: {left}; to the right: {right}."
        if (neutral := _on_side(stats, 0, names)) and options["neutral"] != "omit":
            how = "is split across the line" if options["neutral"] == "split" else "stands apart"
            yield f"The neutral answer, {series(neutral)}, {how}."
        if options["subtotals"] and max(map(stats.sides.count, (-1, 1))) > 1:
            yield (
                "Bold numbers add up each side"
                + ", without the neutral answer" * bool(neutral)
                + "."
            )
    if outside := [answer for answer in stats.levels[-1] if answer not in stats.points]:
        yield f"Apart from the scale, at the right: {series(_quoted(stats, outside, names))}."
    if ranked:
        yield f"Bars are ordered by their {'positive share' if stats.sides else 'mean answer'}."


def _finding(results: Sequence[Ratings], leading: str, panels: Sequence[str], names: Names) -> str:
    """The range of one share, which describes the respondents and claims no difference."""
    first = results[0]
    if first.sides:
        answers = " or ".join(_on_side(first, 1, names))
        shares = np.array([each.positive for each in results])
    else:
        (answers,) = _quoted(first, [leading], names)
        shares = np.array([each.shares[:, first.levels[-1].index(leading)] for each in results])
    shares = np.where([each.observed.any(1) for each in results], shares, np.nan)

    def extreme(index: int) -> tuple[str, str]:
        panel, bar = map(int, np.unravel_index(index, shares.shape))
        where = in_words(names, first.variables[:-1], [bar][: len(first.variables) - 1])
        # An item speaks for itself.
        item = f"{names.variable(ITEM)} “"
        parts = (each.replace(item, "“") for each in (where, panels[panel]) if each)
        return percent(shares[panel, bar]), " with ".join(parts)

    (low, lowest), (high, highest) = (
        extreme(int(pick(shares))) for pick in (np.nanargmin, np.nanargmax)
    )
    if low == high:
        return f"The share who answer {answers} is {high}."
    return f"The share who answer {answers} runs from {low} for {lowest} to {high} for {highest}."
