"""The options of CC plots."""

from collections.abc import Sequence
from typing import Annotated, Literal

from svgct.guides.paint import Colors
from svgct.plots.declaration import Option
from svgct.plots.options import CommonOptions


class CCOptions(CommonOptions, total=False):
    labels: Annotated[
        Literal["auto", "names", "indices", "none"],
        Option("auto", 'The text round the circle: "auto" is names where they fit, else indices.'),
    ]
    color_by: Annotated[
        str | None,
        Option(
            None,
            "The variable shown by colour; the other is shown by shape. By default the first.",
            "VARIABLE",
        ),
    ]
    colors: Annotated[
        Colors | None,
        Option(None, "The colours of the levels: a list, or a mapping by level.", "COLORS"),
    ]
    point_size: Annotated[
        float | None,
        Option(None, "The diameter of the tips. By default 3 to 6.", "POINTS", within=(1, 20)),
    ]
    line_width: Annotated[
        float | None,
        Option(None, "The width of the arrows. By default 0.4 to 1.", "POINTS", within=(0.3, 5)),
    ]
    start: Annotated[
        Sequence[Sequence[float]] | None,
        Option(
            None,
            "Angles in degrees to refine in place of a search: a list for each row of the table.",
            "ANGLES",
        ),
    ]
