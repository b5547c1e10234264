"""The Likert chart's options."""

from collections.abc import Sequence
from typing import Annotated, Literal

from svgct.geometry.likert import Neutral
from svgct.guides.paint import Colors
from svgct.plots.declaration import Option
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import Lines, TestOrTrend


class LikertOptions(EmphasisOptions, CommonOptions, total=False):
    neutral: Annotated[
        Neutral,
        Option("split", "Split the neutral answer across the middle, set it aside, or omit it."),
    ]
    middle: Annotated[
        Sequence[str] | str | int | None,
        Option(
            None,
            "The neutral answer, or the two between which the scale turns. By default the "
            "answers' words or numbers decide.",
            "LEVELS",
        ),
    ]
    stacked: Annotated[
        bool, Option(False, "Stack the bars to 100%, though the scale has two sides.")
    ]
    sort: Annotated[
        Literal["agreement", "disagreement", "top", "given"] | None,
        Option(
            None,
            "The order of the bars: by the positive share, the negative share or the top answer. "
            "By default by agreement for items and for groups that have no order of their own.",
        ),
    ]
    reverse: Annotated[bool, Option(False, "Run the scale from right to left.")]
    numbers: Annotated[bool, Option(True, "Write the percentages in the segments that have room.")]
    subtotals: Annotated[bool, Option(True, "Write each side's sum at its end of the bar.")]
    colors: Annotated[
        Colors | None,
        Option(None, "The colours of the answers: a list, or a mapping by answer.", "COLORS"),
    ]
    lines: Lines
    test: TestOrTrend
