"""Heat maps, and confusion matrices."""

import math
from collections.abc import Callable
from functools import partial
from typing import Unpack

from svgct.data import Data, Table
from svgct.data.options import Variable
from svgct.data.table import is_weighted_survey
from svgct.figure import Figure
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.page.fitting import FULL_PAGE
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.cells import Cells
from svgct.plots.cells.notes import result_line
from svgct.plots.declaration import plot
from svgct.plots.displays.heatmap.context import HeatmapContext
from svgct.plots.displays.heatmap.numbers import Numbering
from svgct.plots.displays.heatmap.options import HeatmapOptions
from svgct.plots.displays.heatmap.panel import GridPanel
from svgct.plots.displays.heatmap.table import read_grid
from svgct.plots.displays.heatmap.values import Values
from svgct.plots.displays.heatmap.words import caption, legends, size_legend
from svgct.scene import MM
from svgct.stats.confusion import confusion_matrix, square_fit
from svgct.stats.loglinear import LoglinearFit, fit_loglinear
from svgct.stats.loglinear.models import specify

# With more columns the page is a full one, and with more cells a test waits for the caption.
_MANY_COLUMNS, _MANY_CELLS = 12, 100


@plot
def heatmap(
    data: Data, *variables: Variable, **options: Unpack[HeatmapOptions]
) -> Figure[LoglinearFit]:
    """Draw a heat map: the table as a grid of coloured cells with their numbers.

    The first variable gives the rows and the second the columns. The statistics are the fit of
    independence. For true and predicted classes, as in heatmap(y_true, y_pred), it is a confusion
    matrix, and they also hold recall, precision and accuracy.
    """
    strata, square, truth = read_grid(data, variables, options)
    exclude, tested = options["exclude"], options["value"] == "residual"
    if options["flip"] and exclude and not isinstance(exclude, str):
        exclude = [cell[::-1] for cell in exclude]
    statistics: Callable[[Table], LoglinearFit]
    statistics = partial(fit_loglinear, exclude=exclude, test=options["test"])
    if truth is not None:
        statistics = partial(
            confusion_matrix,
            truth=truth,
            confidence=options["confidence"],
            exclude=exclude,
            test=tested and options["test"],
        )
    elif square:
        statistics = partial(
            square_fit, exclude=exclude, test=options["test"], confidence=options["confidence"]
        )
    panels = analyse(strata, statistics)
    cells = [
        Cells(table, panel, specify(table, None, (), exclude), options["residuals"])
        for (_, table), panel in zip(strata.observed(), panels, strict=True)
    ]
    rows, columns = cells[0].counts.shape
    values = Values(cells, options, weighted=is_weighted_survey(strata.table))

    def build(theme: Theme, names: Names) -> Chart:
        context = HeatmapContext(cells, values, options, theme, names, square=square, truth=truth)
        numbering = Numbering(context)
        drawn = (GridPanel(index, context, numbering) for index in range(len(cells)))
        return Chart(
            facets=facets(strata, names, drawn),
            description=describe(
                say("heatmap.confusion") if truth else say("heatmap.name"), strata, names
            ),
            legends=legends(context),
            scales=partial(size_legend, context),
            result=result_line(cells, names) if tested else "",
            aspect=options["aspect"] or min(max(rows / columns, 0.3), 2),
            rigid=options["aspect"] is not None,
            spacious=columns > _MANY_COLUMNS,
            narrowest=min(70 + 22 * columns + 35 * (options["margins"] + bool(truth)), FULL_PAGE),
            width=FULL_PAGE if columns > _MANY_COLUMNS else 120 * MM,
        )

    return assemble(
        strata,
        options,
        panels,
        build,
        tell=partial(caption, strata, cells, options),
        tell_late=not (truth or tested) and math.prod(strata.table.counts.shape) > _MANY_CELLS,
    )
