"""Likert charts: diverging stacked bars, after Heiberger and Robbins."""

from functools import partial
from typing import Unpack

from svgct.data import Data, Table
from svgct.data.options import Variable
from svgct.data.words.scales import Scale
from svgct.errors import refusal
from svgct.figure import Figure
from svgct.geometry.likert import likert_segments
from svgct.guides.chart import Chart, Cramped
from svgct.guides.names import Names
from svgct.guides.paint import Grades, level_paints
from svgct.guides.theme import Theme
from svgct.plots.assembly import analyse, assemble, facets
from svgct.plots.declaration import plot
from svgct.plots.displays.likert.context import LikertContext
from svgct.plots.displays.likert.options import LikertOptions
from svgct.plots.displays.likert.panel import BarPanel
from svgct.plots.displays.likert.table import by_answers, is_sorted, read_ratings, rising
from svgct.plots.displays.likert.words import caption, description, legend
from svgct.plots.strata import grades_along, grades_of
from svgct.scene import MM
from svgct.stats.likert import Middle, Ratings, rating_scale, rating_shares

# In ems: only longer names may stand above their bars.
_LONG = 7.5


@plot
def likert(data: Data, *variables: Variable, **options: Unpack[LikertOptions]) -> Figure[Ratings]:
    """Draw a Likert chart: answers on a scale, as bars that diverge from its middle.

    The first variable gives the bars and the second the answers; with items=, each question has a
    bar. A scale without two sides is stacked to 100%. The statistics are the shares, and a test of
    a trend if the groups are ordered too, or else of independence.
    """
    strata = read_ratings(data, variables, options)
    table, answers = strata.table, strata.variables[-1]
    middle = str(options["middle"]) if isinstance(options["middle"], int) else options["middle"]
    if middle and options["stacked"]:
        raise refusal(
            "bad-option", "stacked bars have no middle: leave out `middle=` or `stacked=`"
        )
    turn: Middle = False if options["stacked"] else middle
    scale = rating_scale(table, answers, turn)
    panels = analyse(strata, partial(rating_shares, middle=turn, test=options["test"]))
    stats = [panel.stats for panel in panels]
    segments = [likert_segments(x, options["neutral"], reverse=options["reverse"]) for x in stats]
    ranked = is_sorted(strata, options)
    order = (
        by_answers(table, scale, options["sort"]) if ranked else list(range(len(stats[0].shares)))
    )
    grades = _grades(table, answers, scale)

    def build(theme: Theme, names: Names, *, above: bool = False) -> Chart:
        if (
            above
            and max(map(theme.label_font.width, names.levels(strata.variables[0])))
            < _LONG * theme.font_size
        ):
            raise Cramped
        paints = level_paints(theme, table.levels_of(answers), options["colors"], grades)
        context = LikertContext(stats, segments, order, paints, options, theme, names, above)
        drawn = facets(strata, names, (BarPanel(i, context) for i in range(len(stats))))
        return Chart(
            facets=drawn,
            description=description(strata, names),
            legends=[legend(context, strata)],
            aspect=min(0.12 * len(order) + 0.1, 2),
            spacious=True,
            narrowest=75 * MM,
        )

    return assemble(
        strata,
        options,
        panels,
        build,
        alternatives=[partial(build, above=True)] * (len(strata.variables) > 1),
        tell=partial(caption, strata, stats, options, ranked),
    )


def _grades(table: Table, answers: str, scale: Scale) -> Grades | None:
    levels = table.levels_of(answers)
    if scale.sides:
        return grades_along(scale, levels)
    if len(scale.points) == 2:
        poles = dict(zip(rising(table, answers, scale.points), (-0.5, 1), strict=True))
        return Grades([poles.get(level) for level in levels], two_sided=True)
    if known := grades_of(table, answers):
        return known
    # Answers in a stated order are a scale.
    ordered = len(scale.points) > 2 and answers not in table.guessed_order
    return grades_along(scale, levels) if ordered else None
