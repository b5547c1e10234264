"""Every plot by name. Nothing is imported until a plot is asked for."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from svgct.errors import unknown

if TYPE_CHECKING:
    from svgct.figure import Figure


class Registered(NamedTuple):
    """`main` has the options that come first in the command's help, the explorer and the manual."""

    module: str
    summary: str
    main: tuple[str, ...] = ()


PLOTS = {
    "mosaic": Registered(
        "mosaic",
        "tiles with area proportional to count, for any table",
        ("shade", "fill", "labels", "given", "flip"),
    ),
    "double_decker": Registered(
        "mosaic", "one response across the groups of other variables", ("shade", "labels", "flip")
    ),
    "kite_square": Registered(
        "kite", "joint, marginal and conditional shares of a two-way table", ("normalize", "chi2")
    ),
    "homogeneity": Registered(
        "homogeneity",
        "the shift between two ratings on one ordered scale",
        ("arrange", "confidence"),
    ),
    "cc_plot": Registered(
        "cc", "correlations between cells, as angles between arrows", ("labels", "color_by")
    ),
    "wheel": Registered(
        "wheel",
        "the Contingency Wheel++, for tables with thousands of rows",
        ("measure", "threshold", "attributes", "color_by", "positive"),
    ),
    "association": Registered(
        "association",
        "each cell's departure from independence, as a bar",
        ("shade", "labels", "flip"),
    ),
    "sieve": Registered(
        "sieve", "expected counts as areas and observed counts as density", ("labels", "flip")
    ),
    "fourfold": Registered(
        "fourfold", "odds ratios of 2×2 tables, by stratum", ("standardize", "confidence")
    ),
    "agreement": Registered(
        "agreement", "how far two raters agree on one scale", ("steps", "confidence")
    ),
    "correspondence": Registered(
        "correspondence", "rows and columns as points on one map", ("scaling", "mass")
    ),
    "heatmap": Registered(
        "heatmap",
        "the table as a coloured grid, or a confusion matrix",
        ("value", "margins", "area", "sort"),
    ),
    "bars": Registered("bars", "shares with their intervals, by group", ("event", "style", "sort")),
    "likert": Registered(
        "likert",
        "answers on a scale, as bars that diverge from its middle",
        ("neutral", "middle", "sort"),
    ),
    "forest": Registered(
        "forest",
        "ratios or differences of 2×2 tables by stratum, with intervals",
        ("measure", "event", "reference", "subgroups"),
    ),
    "alluvial": Registered(
        "alluvial", "flows between the levels of two or more variables", ("color_by", "sizes")
    ),
    "pairs": Registered(
        "pairs", "every two-way mosaic of up to eight variables", ("residuals", "test")
    ),
}


def load_plot(name: str) -> Callable[..., "Figure[Any]"]:
    """The function of a plot, whose name may have hyphens as on the command line."""
    key = name.replace("-", "_")
    if key not in PLOTS:
        raise unknown("plot", name, PLOTS)
    module = import_module(f"svgct.plots.displays.{PLOTS[key].module}")
    function: Callable[..., Figure[Any]] = getattr(module, key)
    return function
