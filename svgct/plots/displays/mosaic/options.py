"""The options of mosaic and double-decker plots."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal, TypeAlias

from svgct.geometry.mosaic import Gap, Splits
from svgct.guides.paint import Colors
from svgct.plots.cells.shading import ShadingOptions
from svgct.plots.declaration import Option
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import (
    Aspect,
    CellLabels,
    Exclusion,
    Lines,
    TestOrTrend,
    ZeroMarks,
    point_size_option,
    seed_option,
)
from svgct.stats.loglinear.models import Model
from svgct.stats.loglinear.resampling import Residuals

Scale: TypeAlias = Literal["percent", "count"]


class TileOptions(EmphasisOptions, ShadingOptions, CommonOptions, total=False):
    given: Annotated[
        Sequence[str] | str,
        Option((), "Conditioning variables: they come first, in equal shares.", "VARIABLES"),
    ]
    gap: Annotated[
        Gap | None,
        Option(
            None,
            "The share of a side between the outermost levels, or an x, y pair. "
            "By default from 0.016 to 0.044: more with more variables, and in panels.",
            "SHARE",
        ),
    ]
    flip: Annotated[
        bool | None,
        Option(None, "Swap the horizontal and the vertical. By default, if labels read better so."),
    ]
    aspect: Aspect
    fill: Annotated[
        str | bool,
        Option(True, "The variable shown by colour. By default the last.", "VARIABLE"),
    ]
    alpha: Annotated[str | None, Option(None, "A variable shown by opacity.", "VARIABLE")]
    colors: Annotated[
        Colors | None,
        Option(
            None,
            "The colours of the fill's levels: a list, or a mapping by level. With shade, two "
            "hues: for more cases than expected, and for fewer.",
            "COLORS",
        ),
    ]
    side_labels: Annotated[
        bool | Mapping[str, bool],
        Option(
            True,
            "Name levels along the sides; for all variables or by variable. "
            "A variable in the legend is named there too only if it is listed.",
            "VARIABLE=yes|no",
        ),
    ]
    x_axis: Annotated[Scale | bool | None, Option(None, "Draw a scale for the tiles' widths.")]
    y_axis: Annotated[
        Scale | bool | None,
        Option(
            None, "Draw a scale for the tiles' heights. A double-decker plot has one by default."
        ),
    ]
    lines: Lines
    zero_marks: ZeroMarks
    labels: CellLabels
    boxed: Annotated[bool, Option(False, "Set the text in tiles on a box.")]
    repel: Annotated[
        bool, Option(False, "Move text that does not fit its tile clear, with a leader line.")
    ]
    shade: Annotated[bool, Option(False, "Colour the tiles by their residuals from the model.")]
    model: Annotated[
        Model | None,
        Option(
            None,
            'The log-linear model: "mutual", "joint", "conditional", "pairwise", '
            '"quasi-independence", "symmetry", "quasi-symmetry", "uniform", "row-effects", '
            '"column-effects", or its margins, as '
            'lists or like "[Hair, Eye] [Sex]". By default independence, within each given group; '
            "in a double-decker plot, that of the last variable from the others together.",
            "MODEL",
        ),
    ]
    exclude: Exclusion
    test: TestOrTrend
    residuals: Annotated[
        Residuals,
        Option("pearson", "The residuals to shade by and to print in tiles."),
    ]
    tooltips: Annotated[
        Literal["counts", "model"],
        Option("counts", '"model" adds expected counts and residuals even to unshaded tiles.'),
    ]
    area: Annotated[
        Literal["observed", "expected", "both"],
        Option("observed", "Size the tiles by the counts, by the model, or both side by side."),
    ]
    points: Annotated[bool, Option(False, "Scatter a dot per observation in each tile.")]
    point_count: Annotated[
        str | None, Option(None, "A second column, which gives the number of dots.", "COLUMN")
    ]
    point_color: Annotated[
        str | None, Option(None, "A variable shown by the colour of the dots.", "VARIABLE")
    ]
    mix: Annotated[bool, Option(False, "Mingle the dots' colours in their parent tile, unsplit.")]
    point_size: Annotated[
        float | None, point_size_option("The dots' diameter. By default it suits their number.")
    ]
    seed: Annotated[int, seed_option("from which dots are scattered")]


class MosaicOptions(TileOptions, total=False):
    splits: Annotated[
        Splits | None,
        Option(
            None,
            'How each variable divides its parent: a list of "hspine", "vspine", "hbar" and '
            '"vbar", or the pattern "mosaic" (the default), "mosaic-v" or "double-decker".',
            "SPLITS",
        ),
    ]
