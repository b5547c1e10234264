"""The options of kite-square plots."""

from typing import Annotated

from svgct.guides.paint import Colors
from svgct.plots.declaration import Option
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import (
    TestOrTrend,
    ZeroMarks,
    line_width_option,
    point_size_option,
)


def _one_axis(what: str, default: str) -> Option:
    return Option(None, f"{what} By default as {default} says.")


class KiteOptions(EmphasisOptions, CommonOptions, total=False):
    normalize: Annotated[bool, Option(False, "Scale the axes in percentages, not counts.")]
    full_range: Annotated[bool, Option(False, "Run every axis up to N, or to 100%.")]
    center: Annotated[bool, Option(True, "Let the origins of a variable with two levels meet.")]
    center_x: Annotated[bool | None, _one_axis("Centre the two columns.", "center")]
    center_y: Annotated[bool | None, _one_axis("Centre the two rows.", "center")]
    kite: Annotated[bool, Option(True, "Draw the kite, whose corners are the expected counts.")]
    spars: Annotated[bool, Option(True, "Draw the spars, which end at the observed counts.")]
    square: Annotated[bool, Option(True, "Draw the square of the marginal totals.")]
    chi2: Annotated[bool, Option(True, "Draw the patches, whose areas are the terms of χ².")]
    bars: Annotated[bool, Option(True, "Draw the bars of the conditional probabilities.")]
    bars_x: Annotated[bool | None, _one_axis("Draw the bars of X given Y.", "bars")]
    bars_y: Annotated[bool | None, _one_axis("Draw the bars of Y given X.", "bars")]
    intersect: Annotated[bool, Option(True, "Mark the marginal totals by dots on the axes.")]
    intersect_x: Annotated[bool | None, _one_axis("Mark the totals of X.", "intersect")]
    intersect_y: Annotated[bool | None, _one_axis("Mark the totals of Y.", "intersect")]
    fill: Annotated[bool, Option(False, "Fill the space between each bar and its axis.")]
    fill_x: Annotated[bool | None, _one_axis("Fill from the bars of X given Y.", "fill")]
    fill_y: Annotated[bool | None, _one_axis("Fill from the bars of Y given X.", "fill")]
    extend_whiskers: Annotated[bool, Option(False, "Extend the whiskers to wrap the patches.")]
    zero_marks: ZeroMarks
    colors: Annotated[
        Colors | None,
        Option(
            None,
            "A list of two colours, for X and Y, or a mapping by element: kite, spars, square, "
            "chi2, x or y for all that belongs to a variable, or singly bars_x, intersect_x, "
            "fill_x and the same for y.",
            "COLORS",
        ),
    ]
    opacity: Annotated[float, Option(0.25, "The opacity of patches and fills.", "SHARE", (0, 1))]
    point_size: Annotated[
        float | None, point_size_option("The dots' diameter. By default it suits the cells.")
    ]
    line_width: Annotated[
        float | None, line_width_option("The width of bars and spars. By default it suits them.")
    ]
    whisker_length: Annotated[
        float | None,
        Option(None, "The whiskers' length. By default it suits the cells.", "POINTS", (0, 100)),
    ]
    test: TestOrTrend
