"""CC plots (Hong and Oh, 2021)."""

from typing import Unpack

from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.errors import SvgctError, refusal, unknown
from svgct.figure import Figure, Panel
from svgct.formatting import estimate
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.captions import CaptionParts
from svgct.plots.captions.models import independence_caption
from svgct.plots.captions.terms import span_in_words
from svgct.plots.declaration import plot
from svgct.plots.displays.cc.encoding import Encoding
from svgct.plots.displays.cc.options import CCOptions
from svgct.plots.displays.cc.panel import ASPECT, CCPanel
from svgct.plots.displays.cc.rings import Rings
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
            result=encoding.index_key,
            aspect=ASPECT,
            narrowest=(55 if fits[0].angles.size <= 16 else 80) * MM,
        )

    def caption(names: Names) -> CaptionParts:
        errors = span_in_words([estimate(x) for x in sorted(fit.rmse for fit in fits)])
        poor = sum(not fit.interpretable for fit in fits)
        quality = say("cc.quality", errors=errors)
        if fits[0].angles.size <= 4 and not poor:
            quality = ""
        elif poor == len(fits):
            quality = say("cc.poor_quality", errors=errors)
        elif poor:
            quality = say("cc.poor_panels", poor=poor, total=len(fits), errors=errors)
        reading = say("cc.reading")
        return independence_caption(say("cc.name"), strata, [reading], names, quality)

    return assemble(strata, options, panels, build, tell=caption, parts_of_a_whole=True)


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
