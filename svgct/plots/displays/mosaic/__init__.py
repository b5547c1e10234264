"""Generalised mosaic plots (Jeppson and Hofmann, 2023)."""

from typing import Unpack

from svgct.data import Data
from svgct.data.options import Variable
from svgct.figure import Figure
from svgct.plots.declaration import plot
from svgct.plots.displays.mosaic.chart import draw_mosaic
from svgct.plots.displays.mosaic.options import MosaicOptions, TileOptions
from svgct.stats.loglinear import LoglinearFit


@plot
def mosaic(
    data: Data, *variables: Variable, **options: Unpack[MosaicOptions]
) -> Figure[LoglinearFit]:
    """Draw a mosaic plot: a tile per cell, with area proportional to its count.

    The variables divide a square in turn, outermost first. With other splits the same call draws
    bar charts, stacked bars and spine plots. The statistics are a log-linear fit.
    """
    return draw_mosaic(data, variables, options, options["splits"], "mosaic")


@plot
def double_decker(
    data: Data, *variables: Variable, **options: Unpack[TileOptions]
) -> Figure[LoglinearFit]:
    """Draw a double-decker plot: the shares of the last variable in each group of the others.

    Groups stand side by side, as wide as they are large, above a strip of labels per variable.
    The statistics are the log-linear fit of a response that is independent of the groups. If it
    and a lone variable of groups are both ordered, the test is that of a trend.
    """
    return draw_mosaic(data, variables, options, "double-decker", "double_decker")
