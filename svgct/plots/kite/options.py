"""The options of kite-square plots."""

from collections.abc import Mapping
from typing import Annotated

from svgct.plots.declaration import Option
from svgct.plots.options import CommonOptions


def _one_axis(what: str, default: str) -> Option:
    return Option(None, f"{what} By default as {default} says.")


class KiteOptions(CommonOptions, total=False):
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
    zero_marks: Annotated[bool, Option(True, "End the spar of an empty cell in a ring.")]
    colors: Annotated[
        Mapping[str, str] | None,
        Option(
            None,
            "Colours by element: kite, spars, square, chi2, and x or y for all that belongs to a "
            "variable, or singly bars_x, intersect_x, fill_x and the same for y.",
            "ELEMENT=COLOR",
        ),
    ]
    opacity: Annotated[float, Option(0.25, "The opacity of patches and fills.", "SHARE", (0, 1))]
    point_size: Annotated[
        float | None,
        Option(None, "The dots' diameter. By default it suits the cells.", "POINTS", (0.3, 12)),
    ]
    line_width: Annotated[
        float | None,
        Option(None, "The width of bars and spars. By default it suits them.", "POINTS", (0.3, 6)),
    ]
    whisker_length: Annotated[
        float | None,
        Option(None, "The whiskers' length. By default it suits the cells.", "POINTS", (0, 100)),
    ]
