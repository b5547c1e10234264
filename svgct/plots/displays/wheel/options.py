"""The options of the wheel."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal

from svgct.data import Data
from svgct.guides.paint import Colors
from svgct.plots.declaration import Option
from svgct.plots.options import CommonOptions
from svgct.stats.wheel.measures import Measure
from svgct.stats.wheel.selection import Query


class WheelOptions(CommonOptions, total=False):
    measure: Annotated[Measure, Option("adjusted", "How a row's association r is measured.")]
    threshold: Annotated[
        float, Option(0.3, "The least association of an active row.", "R", (-1, 1))
    ]
    support: Annotated[
        float, Option(1, "The least total of a row that is shown.", "TOTAL", (0, 1e300))
    ]
    bins: Annotated[
        int | None,
        Option(
            None, "The number of bins. By default Scott's rule, as far as they can be seen.", "N"
        ),
    ]
    positive: Annotated[
        bool | None,
        Option(
            None,
            "Bin and show associations from 0 to 1 only, or all from −1. By default all are "
            "binned, and the ring shows the part in which active tracks have room.",
        ),
    ]
    scale: Annotated[
        Literal["common", "sector"],
        Option("common", "One scale for all tracks, or each sector's longest track fills it."),
    ]
    style: Annotated[
        Literal["histogram", "dots"],
        Option("histogram", "Tracks, or the original wheel with a dot per active cell."),
    ]
    sectors: Annotated[
        Literal["equal", "size"] | None,
        Option(None, "Equal sectors, or sized by their totals. By default sized only for dots."),
    ]
    total_bars: Annotated[bool, Option(False, "Add a bar chart of the columns' totals.")]
    sort: Annotated[
        Literal["similarity", "given", "name", "size"],
        Option("similarity", "The order of the sectors."),
    ]
    columns: Annotated[
        Sequence[str] | str | None, Option(None, "The columns to show. By default all.", "COLUMNS")
    ]
    merge: Annotated[
        Mapping[str, Sequence[str]] | None,
        Option(None, "New columns, each the sum of the listed ones.", "NAME=COLUMNS"),
    ]
    groups: Annotated[
        Mapping[str, Sequence[str]] | None,
        Option(None, "Named arcs outside the ring, each over the listed columns.", "NAME=COLUMNS"),
    ]
    attributes: Annotated[
        Data | None,
        Option(None, "A table with a record for each row level.", "FILE", checked=False),
    ]
    color_by: Annotated[
        str | None, Option(None, "A column of the attributes that divides the tracks.", "COLUMN")
    ]
    colors: Annotated[
        Colors | None,
        Option(
            None,
            "The colours of the rows' classes: a list, or a mapping. Without classes, one colour.",
            "COLORS",
        ),
    ]
    select: Annotated[
        Query | None,
        Option(
            None,
            "Rows to highlight: their names, a function of the statistics, or a query such as "
            "active(ATL) & interval(MIA, 0.5, 1).",
            "QUERY",
            checked=False,
        ),
    ]
    star: Annotated[
        str | None, Option(None, "A row whose associations are drawn as a star.", "ROW")
    ]
