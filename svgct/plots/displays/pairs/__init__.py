"""Pairs plots: every two-way mosaic of some variables."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Unpack

from svgct.data import Data, Table
from svgct.data.margins import Crossing
from svgct.data.options import Variable
from svgct.figure import Figure, Panel
from svgct.guides.chart import Chart
from svgct.guides.legend import Guide
from svgct.guides.marks.zeros import dash_legend
from svgct.guides.names import Names
from svgct.guides.paint import with_hues
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import assemble, describe, facets
from svgct.plots.cells import Cells
from svgct.plots.cells.shading import Shading, ShadingOptions, residual_title, settle_cutoffs
from svgct.plots.crossing import read_pairs
from svgct.plots.declaration import Option, plot
from svgct.plots.displays.pairs.panel import PairsContext, PairsPanel
from svgct.plots.displays.pairs.words import caption, note
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import Hues, Test
from svgct.plots.strata import MOST_PANELS
from svgct.scene import MM
from svgct.stats.loglinear import LoglinearFit
from svgct.stats.loglinear.models import specify
from svgct.stats.loglinear.resampling import Residuals
from svgct.stats.pairs import Associations, pairwise_associations

CROSSING = Crossing("pairs", levels=(24, MOST_PANELS), variables=8, first=6)


class PairsOptions(ShadingOptions, EmphasisOptions, CommonOptions, total=False):
    residuals: Annotated[Residuals, Option("pearson", "The residuals to shade by.")]
    test: Test
    colors: Hues


@plot
def pairs(
    data: Data, *variables: Variable, **options: Unpack[PairsOptions]
) -> Figure[Associations]:
    """Draw every two-way mosaic of up to eight variables, with their bars on the diagonal.

    Tiles are shaded by their residuals from independence, on one scale. Each pair has Cramér's V
    and a test with Holm's adjustment, from the cases that have both of its variables.
    """
    strata = read_pairs(data, variables, options, CROSSING)
    observed, count = strata.observed(), len(strata.variables)
    found = [pairwise_associations(table, test=options["test"]) for _, table in observed]
    panels = [Panel(key, partial(found.__getitem__, i)) for i, (key, _) in enumerate(observed)]
    cells = [
        _cells(table, stats, options["residuals"])
        for (_, table), stats in zip(observed, found, strict=True)
    ]
    every = [each for own in cells for each in own if each]
    cutoffs = settle_cutoffs(options["cutoffs"], every)
    peak = max(own.max() for stats in found for own in stats.shares)

    def chart(theme: Theme, names: Names) -> Chart:
        shading = Shading(with_hues(theme, options["colors"]), cutoffs)
        context = PairsContext(theme, names, shading, float(peak))
        title = residual_title(options["residuals"])
        legends: list[Guide] = [
            shading.legend(title, [each.residuals for each in every], note(strata, found))
        ]
        drawn = [PairsPanel(*each, context) for each in zip(found, cells, strict=True)]
        if any(each.has_zeros for each in drawn):
            legends.append(dash_legend(theme))
        return Chart(
            facets=facets(strata, names, drawn),
            description=describe(say("pairs.name"), strata, names),
            legends=legends,
            insets=True,
            spacious=True,
            narrowest=min(20 + 20 * count, 150) * MM,
            width=(89 if count < 3 else 120 if count < 4 else 183) * MM,
        )

    return assemble(strata, options, panels, chart, tell=partial(caption, strata, found))


def _cells(table: Table, stats: Associations, kind: Residuals) -> Sequence[Cells | None]:
    def of(margin: Table, fit: LoglinearFit) -> Cells:
        return Cells(margin, Panel((), lambda: fit), specify(margin, None, (), None), kind)

    return [of(table.margin(*x.variables), x.fit) if x.fit else None for x in stats.pairs]
