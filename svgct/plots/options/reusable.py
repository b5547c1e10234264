"""Options that several plots take, with one meaning, default and range.

Those that are functions leave it to each plot to say what they apply to.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Annotated, TypeAlias

from svgct.errors import bad_value, refusal
from svgct.guides.paint import Colors
from svgct.plots.cells import Cell
from svgct.plots.declaration import Option
from svgct.scene import to_color
from svgct.stats.inference.results import Method
from svgct.stats.loglinear.structure import Exclude
from svgct.stats.ordinal import ModelTest

_LABELS = (
    'Text in the cells that have room: "levels", "count", "percent", "conditional", "expected", '
    '"residual", a format string of these such as "{count} ({percent})"'
)

Flip: TypeAlias = Annotated[bool, Option(False, "Swap the horizontal and the vertical.")]
Aspect: TypeAlias = Annotated[
    float | None, Option(None, "Fix the plot's height over its width.", "RATIO", (0.05, 20))
]
ZeroMarks: TypeAlias = Annotated[bool, Option(True, "Mark cells without observations.")]
Test: TypeAlias = Annotated[
    Method,
    Option(
        "auto",
        'The test to print. "auto" is χ² where counts are large enough, and otherwise exact.',
    ),
]
TestOrTrend: TypeAlias = Annotated[
    ModelTest,
    Option(
        "auto",
        'The test to print. "auto" is χ² where counts are large enough, and otherwise exact. '
        '"trend" is for two ordered variables.',
    ),
]
Exclusion: TypeAlias = Annotated[
    Exclude | None,
    Option(
        None,
        'Cells to leave out of the model: "diagonal", or a list with the levels of each.',
        "diagonal|LEVELS",
    ),
]
CellLabels: TypeAlias = Annotated[
    str | Callable[[Cell], object] | None,
    Option(
        None,
        f"{_LABELS}, or a function of a Cell, which has them as attributes.",
        "TEXT",
        flag_help=f"{_LABELS}.",
    ),
]
Hues: TypeAlias = Annotated[
    Colors | None,
    Option(None, "Two colours: for more cases than expected, and for fewer.", "COLORS"),
]
LineValues: TypeAlias = Mapping[float | str, str] | Sequence[float] | float | None
Lines: TypeAlias = Annotated[
    LineValues,
    Option(
        None, "Reference lines with their labels, at values of the axis as printed.", "VALUE=LABEL"
    ),
]


def read_lines(lines: LineValues) -> dict[float, str]:
    """The option `lines`, whose values are text when they come from a flag or a manifest."""
    if isinstance(lines, int | float):
        return read_lines([lines])
    labelled = lines if isinstance(lines, Mapping) else dict.fromkeys(lines or (), "")
    with suppress(ValueError):
        found = {float(str(x).replace("−", "-").rstrip("%")): text for x, text in labelled.items()}
        if all(map(math.isfinite, found)):
            return found
    raise bad_value("lines", lines, "give each line a number on the axis, and its label")


def seed_option(purpose: str) -> Option:
    return Option(0, f"The seed {purpose}.", "N", (0, 2**63))


def confidence_option(subject: str) -> Option:
    return Option(0.95, f"The confidence level of {subject}.", "SHARE")


def point_size_option(text: str) -> Option:
    return Option(None, text, "POINTS", (0.3, 40))


def line_width_option(text: str) -> Option:
    return Option(None, text, "POINTS", (0.3, 6))


def color_pair(colors: Sequence[str], first: str, second: str) -> tuple[str, str]:
    """The option `colors` as a list of two, for the things that `first` and `second` name."""
    if len(colors) != 2:
        raise refusal(
            "bad-option",
            "`colors` has {size}: give two, for {first} and for {second}",
            size=len(colors),
            first=first,
            second=second,
        )
    return to_color(colors[0]), to_color(colors[1])


Repeated: TypeAlias = Annotated[
    Sequence[str] | None,
    Option(
        None,
        "The columns of people and of waves, in data with a row for each person and wave.",
        "VARIABLES",
    ),
]
