"""The Contingency Wheel++ (Alsallakh, Aigner, Miksch and Gröller, 2012)."""

from functools import partial
from typing import Unpack

from svgct.data import Data, Limit, Table
from svgct.data.options import Variable
from svgct.data.records import read_attributes
from svgct.data.words.names import find
from svgct.errors import refusal
from svgct.figure import Figure, Panel
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.captions import CaptionParts, subject
from svgct.plots.captions.terms import quoted_level, variables_in_words
from svgct.plots.declaration import plot
from svgct.plots.displays.wheel.content import arrange, content_of
from svgct.plots.displays.wheel.context import WheelContext
from svgct.plots.displays.wheel.legends import class_legend, key_legend, reading, why_empty
from svgct.plots.displays.wheel.options import WheelOptions
from svgct.plots.displays.wheel.panel import WheelPanel
from svgct.plots.edits import theme_of
from svgct.plots.strata import MOST_PANELS, Strata, read_strata, two_way
from svgct.scene import MM
from svgct.stats.wheel import WheelStats, wheel_statistics
from svgct.stats.wheel.classes import Classes, classify
from svgct.stats.wheel.merging import merge_columns

LIMIT = Limit("wheel", levels=(5_000_000, 100, MOST_PANELS), cells=50_000_000)

# Scott's rule gives a million rows hundreds of bins, each thinner than a line.
_MOST_BINS, _MOST_TRACKS = 60, 1400


@plot
def wheel(data: Data, *variables: Variable, **options: Unpack[WheelOptions]) -> Figure[WheelStats]:
    """Draw a Contingency Wheel++: how thousands of rows are associated with a few columns.

    Name the variable with many levels first. Each column is a sector that holds a histogram of
    the rows' associations with it, and curves join columns that attract the same rows.
    """
    strata = two_way(read_strata(data, variables, options, LIMIT, labelled=False), "wheel")
    if options["merge"]:
        strata = Strata(merge_columns(strata.table, options["merge"]), strata.by)
    statistics = partial(
        wheel_statistics,
        measure=options["measure"],
        threshold=options["threshold"],
        support=options["support"],
        positive=bool(options["positive"]),
    )
    # Panels take their bins and their order from the whole table, so that they can be compared.
    whole = statistics(
        strata.table.margin(*strata.variables) if strata.by else strata.table,
        bins=options["bins"],
        most_bins=min(_MOST_BINS, _MOST_TRACKS // len(strata.table.levels[1])),
    )
    panels = [Panel((), lambda: whole)]
    if strata.by:
        panels = analyse(strata, partial(statistics, bins=whole.bins))
    arrangement, classes = arrange(whole, options), _classes(strata.table, options)
    contents = [content_of(panel.stats, arrangement.columns, classes, options) for panel in panels]

    def build(theme: Theme, names: Names) -> Chart:
        context = WheelContext(contents, arrangement, classes, options, theme, names)
        return Chart(
            facets=facets(strata, names, (WheelPanel(content, context) for content in contents)),
            description=describe(say("wheel.name"), strata, names),
            legends=class_legend(context),
            scales=partial(key_legend, context),
            result=why_empty(context),
            spacious=True,
            narrowest=75 * MM,
            width=183 * MM,
        )

    def caption(names: Names) -> CaptionParts:
        rows, across = map(names.variable, strata.variables)
        opening = subject(
            say("wheel.name"), variables_in_words(names, strata.variables), strata, names
        )
        context = WheelContext(contents, arrangement, classes, options, theme_of(options), names)
        parts = CaptionParts(opening, reading(context, brief=True))
        pair = max(whole.similarities, key=lambda each: each.value, default=None)
        if not pair or pair.value <= 0:
            return parts
        shown = names.levels(strata.variables[1])
        a, b = (quoted_level(shown[whole.columns.index(name)]) for name in pair[:2])
        return parts._replace(finding=say("wheel.alike", rows=rows, across=across, a=a, b=b))

    named = {options["color_by"] or "": classes.labels} if classes else None
    return assemble(
        strata, options, panels, build, attributes=named, tell=caption, parts_of_a_whole=True
    )


def _classes(table: Table, options: WheelOptions) -> Classes | None:
    name, data = options["color_by"], options["attributes"]
    if name is None:
        return None
    if data is None:
        raise refusal(
            "bad-option",
            "`color_by` names a column of a table of the rows: give it as `attributes=`",
        )
    attributes = read_attributes(data, table.variables[0], table.levels[0])
    return classify(list(attributes.values())[find("attribute", name, list(attributes))])
