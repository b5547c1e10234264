"""The options of bar charts."""

from collections.abc import Sequence
from typing import Annotated, Literal

from svgct.guides.paint import Colors
from svgct.plots.declaration import Option
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import Lines, TestOrTrend, confidence_option


class BarsOptions(EmphasisOptions, CommonOptions, total=False):
    event: Annotated[
        Sequence[str] | str | None,
        Option(
            None,
            "The answers whose share is shown, together. By default each answer's.",
            "LEVELS",
            checked=False,
        ),
    ]
    style: Annotated[
        Literal["bars", "dots", "lines"],
        Option("bars", "Bars, dots, or lines along the first variable, as for waves and doses."),
    ]
    sort: Annotated[
        Literal["share", "given"] | None,
        Option(None, "The order of the rows. By default by share for items and ticked answers."),
    ]
    intervals: Annotated[bool, Option(True, "Draw the confidence intervals.")]
    confidence: Annotated[float, confidence_option("the intervals")]
    colors: Annotated[
        Colors | None,
        Option(None, "The colours of the levels in the legend, or else one colour.", "COLORS"),
    ]
    lines: Lines
    test: TestOrTrend
