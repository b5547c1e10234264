"""CC plots (Hong and Oh, 2021)."""

from typing import Unpack

from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.errors import SvgctError, refusal, unknown
from svgct.figure import Figure, Panel
from svgct.formatting import fixed
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.cells.findings import independence_story
from svgct.plots.declaration import plot
from svgct.plots.displays.cc.encoding import Encoding
from svgct.plots.displays.cc.options import CCOptions
from svgct.plots.displays.cc.panel import ASPECT, CCPanel
from svgct.plots.displays.cc.rings import Rings
from svgct.plots.story import Story, by_panel, panel_names
from svgct.plots.strata import Strata, read_strata, two_way
from svgct.scene import MM
from svgct.stats.cc import CCFit, fit_cc

LIMIT = Limit("cc_plot", levels=20, cells=25_600)


@plot
def cc_plot(data: Data, *variables: Variable, **options: Unpack[CCOptions]) -> Figure[CCFit]:
    """Draw a CC plot: an arrow per cell, at angles whose cosines are the cells' correlations.

    Two cells in different rows and columns have the correlation of the 2×2 table that they span.
    A third variable gives a circle per level. The statistics are the angles and their fit.
    """
    strata = two_way(read_strata(data, variables, options, LIMIT), "cc_plot", layered=True)
    colored = strata.resolve(options["color_by"] or strata.variables[0])
    if colored not in strata.variables:
        raise unknown("variable in color_by", colored, strata.variables)
    panels = analyse(strata, lambda table: fit_cc(table, start=options["start"]))
    fits = [_fit_of(panel, strata) for panel in panels]

    def build(theme: Theme, names: Names) -> Chart:
        encoding = Encoding(strata, colored, options, theme, names)
        rings = Rings(fits, encoding)
        circles = [CCPanel(fit, rings) for fit in fits]
        return Chart(
            facets=facets(strata, names, circles),
            description=describe(say("cc.name"), strata, names),
            legends=encoding.legends(),
            aspect=ASPECT,
            narrowest=(55 if fits[0].angles.size <= 16 else 80) * MM,
        )

    def tell(names: Names) -> Story:
        story = independence_story(strata, names, "")
        errors = [
            f"RMSE = {fixed(fit.rmse)}" + ", too poor to interpret" * (not fit.interpretable)
            for fit in fits
        ]
        quality = by_panel(
            "Fit of the angles to the correlations", panel_names(strata, names), errors
        )
        return story._replace(results=f"{quality} {story.results}")

    return assemble(strata, options, panels, build, tell=tell, parts_of_a_whole=True)


def _fit_of(panel: Panel[CCFit], strata: Strata) -> CCFit:
    """A panel's fit, or an error that says which panel has none."""
    try:
        return panel.stats
    except SvgctError as error:
        if not strata.by:
            raise
        pairs = zip(strata.by, panel.key, strict=True)
        where = " and ".join(f"{variable!r} is {level!r}" for variable, level in pairs)
        raise refusal(
            error.code, "where {panel}, {cause}", panel=where, cause=error.notice
        ) from None
