"""Alluvial diagrams: variables as axes, joined by ribbons."""

from functools import partial
from typing import Annotated, Literal, Unpack

from svgct import figure
from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.paint import Colors
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.declaration import Option, plot
from svgct.plots.displays.alluvial.context import context_of
from svgct.plots.displays.alluvial.panel import Alluvium
from svgct.plots.displays.alluvial.plan import plan_of
from svgct.plots.displays.alluvial.words import color_key, flow_caption, legends_of
from svgct.plots.emphasis import EmphasisOptions, read_emphases
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import Repeated
from svgct.plots.strata import MOST_PANELS, Strata, read_strata
from svgct.scene import MM
from svgct.stats.flows import Flows, level_flows

LIMIT = Limit("alluvial", levels=MOST_PANELS, cells=2_000_000)


class AlluvialOptions(EmphasisOptions, CommonOptions, total=False):
    color_by: Annotated[
        str | None,
        Option(
            None,
            "The variable that colours the ribbons; it need not be an axis. By default the first.",
            "VARIABLE",
        ),
    ]
    colors: Annotated[
        Colors | None,
        Option(None, "The colours of its levels: a list, or a mapping by level.", "COLORS"),
    ]
    repeated: Repeated
    untangle: Annotated[
        bool, Option(False, "Rearrange levels that have no order, so that fewer ribbons cross.")
    ]
    sizes: Annotated[
        Literal["count", "percent", "none"] | None,
        Option(
            None, "The number with each level's name. By default counts, or percent if weighted."
        ),
    ]


@plot
def alluvial(
    data: Data, *variables: Variable, **options: Unpack[AlluvialOptions]
) -> figure.Figure[Flows]:
    """Draw an alluvial diagram: how cases flow between the levels of two or more variables.

    Each variable is an axis with a bar per level. Ribbons as thick as their counts join each axis
    to the next.
    """
    color_by = options["color_by"]
    strata = read_strata(data, variables, options, LIMIT, also=[color_by] if color_by else [])
    plan = plan_of(strata, variables, options, read_emphases(strata, options))
    panels = analyse(strata, lambda table: level_flows(table.margin(*plan.axes)))
    shown = Strata(strata.table.margin(*plan.axes, *strata.by), strata.by)

    def build(theme: Theme, names: Names) -> Chart:
        context = context_of(plan, theme, names, options["colors"], options["sizes"])
        drawn = (Alluvium(index, context) for index in range(len(panels)))
        return Chart(
            facets=facets(strata, names, drawn),
            description=describe(say("alluvial.name"), shown, names),
            legends=legends_of(context),
            result=color_key(plan, names) if options["legend"] else "",
            spacious=True,
            narrowest=max(30 + 16 * len(plan.axes), 70) * MM,
            width=min(60 + 22 * len(plan.axes), 183) * MM,
        )

    return assemble(
        strata,
        options,
        panels,
        build,
        tell=partial(flow_caption, plan, shown, panels, options["sizes"]),
    )
