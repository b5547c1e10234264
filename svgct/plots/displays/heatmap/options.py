"""The heat map's options."""

from typing import Annotated, Literal

from svgct.guides.legend.color_bar import Stretch
from svgct.guides.paint import Colors
from svgct.plots.declaration import Option
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import (
    Aspect,
    CellLabels,
    Exclusion,
    Flip,
    TestOrTrend,
    confidence_option,
)
from svgct.stats.loglinear.resampling import Residuals


class HeatmapOptions(EmphasisOptions, CommonOptions, total=False):
    value: Annotated[
        Literal["count", "row", "column", "total", "residual"],
        Option(
            "count",
            "What colours and numbers show: the count, its share of the row, the column or the "
            "total, or its residual from independence.",
        ),
    ]
    numbers: Annotated[bool, Option(True, "Write the values in the cells, if they fit.")]
    labels: CellLabels
    margins: Annotated[bool, Option(False, "Add the totals of the rows and columns.")]
    area: Annotated[bool, Option(False, "Give tiles areas in proportion to their counts.")]
    sort: Annotated[
        Literal["similarity", "given", "name", "size"],
        Option("given", "The order of the rows and columns."),
    ]
    confusion: Annotated[
        bool | None,
        Option(
            None,
            "Mark the diagonal, and give recall, precision and accuracy. By default, for two bare "
            "vectors, or variables named like true and predicted.",
        ),
    ]
    truth: Annotated[
        str | None,
        Option(
            None,
            "The variable with the true classes. By default the first, unless the names say "
            "otherwise.",
            "VARIABLE",
        ),
    ]
    confidence: Annotated[float, confidence_option("the interval for accuracy")]
    colors: Annotated[
        Colors | None,
        Option(None, "Two or more colours, from the lowest value to the highest.", "COLORS"),
    ]
    color_scale: Annotated[
        Stretch | None,
        Option(
            None,
            "How values map to colours. By default linear, or by square roots where a few cells "
            "dwarf the rest.",
        ),
    ]
    residuals: Annotated[Residuals, Option("pearson", "The kind of residual.")]
    test: TestOrTrend
    exclude: Exclusion
    flip: Flip
    aspect: Aspect
