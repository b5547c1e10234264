"""Publication-quality figures from contingency tables.

    figure = svgct.mosaic("example:titanic", "Class", "Survived", width="89mm")
    figure.save("titanic.pdf")  # or .svg, .png, .eps, .tex
    print(figure.stats)

Every plot is `plot(data, *variables, **options)` and returns a `Figure`:

    any table        mosaic, double_decker, alluvial
    shares           bars
    two-way          heatmap, kite_square, association, sieve, cc_plot
    many variables   pairs, correspondence
    rating scales    likert
    2×2, by stratum  fourfold, forest
    two ratings      homogeneity, agreement
    many rows        wheel

`crosstab` reads data into a `Table`, `summary` stacks many variables against
groups, `compare_models` weighs log-linear models against each other,
`compose` sets figures on one page, and `explore` opens the plots in a
browser. `svgct.stats` and `svgct.geometry` give the numbers and the shapes
without drawing. Bad input raises `SvgctError`, and doubtful input warns with
`SvgctWarning`.
"""

from typing import TYPE_CHECKING

from svgct.errors import SvgctError, SvgctWarning
from svgct.lazy import lazy_attributes
from svgct.version import __version__

if TYPE_CHECKING:
    from svgct import geometry, stats
    from svgct.caption import Caption
    from svgct.data import Table, crosstab, example
    from svgct.explorer import explore
    from svgct.figure import Figure, Panel
    from svgct.guides.theme import Theme
    from svgct.plots.cells import Cell
    from svgct.plots.composition import compose
    from svgct.plots.displays.agreement import agreement
    from svgct.plots.displays.alluvial import alluvial
    from svgct.plots.displays.association import association
    from svgct.plots.displays.bars import bars
    from svgct.plots.displays.cc import cc_plot
    from svgct.plots.displays.correspondence import correspondence
    from svgct.plots.displays.forest import forest
    from svgct.plots.displays.fourfold import fourfold
    from svgct.plots.displays.heatmap import heatmap
    from svgct.plots.displays.homogeneity import homogeneity
    from svgct.plots.displays.kite import kite_square
    from svgct.plots.displays.likert import likert
    from svgct.plots.displays.mosaic import double_decker, mosaic
    from svgct.plots.displays.pairs import pairs
    from svgct.plots.displays.sieve import sieve
    from svgct.plots.displays.wheel import wheel
    from svgct.plots.model_comparison import ModelComparison, compare_models
    from svgct.summaries import Summary, summary
else:
    from svgct.plots.registry import PLOTS as _PLOTS

    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "Caption": "caption",
            "Cell": "plots.cells",
            "Figure": "figure",
            "ModelComparison": "plots.model_comparison",
            "Panel": "figure",
            "Summary": "summaries",
            "summary": "summaries",
            "Table": "data",
            "Theme": "guides.theme",
            "compare_models": "plots.model_comparison",
            "compose": "plots.composition",
            "crosstab": "data",
            "example": "data",
            "explore": "explorer",
            "geometry": "geometry",
            "stats": "stats",
            **{name: f"plots.displays.{plot.module}" for name, plot in _PLOTS.items()},
        },
    )

__all__ = [
    "Caption",
    "Cell",
    "Figure",
    "ModelComparison",
    "Panel",
    "Summary",
    "SvgctError",
    "SvgctWarning",
    "Table",
    "Theme",
    "__version__",
    "agreement",
    "alluvial",
    "association",
    "bars",
    "cc_plot",
    "compare_models",
    "compose",
    "correspondence",
    "crosstab",
    "double_decker",
    "example",
    "explore",
    "forest",
    "fourfold",
    "geometry",
    "heatmap",
    "homogeneity",
    "kite_square",
    "likert",
    "mosaic",
    "pairs",
    "sieve",
    "stats",
    "summary",
    "wheel",
]
