"""The options of `summary`, as the command and a manifest take them."""

from collections.abc import Mapping, Sequence
from typing import Annotated

from svgct.plots.declaration import Option
from svgct.plots.options import ReadingOptions
from svgct.plots.options.reusable import Test

SUMMARY = "summary"


class SummaryOptions(ReadingOptions, total=False):
    columns: Annotated[
        Sequence[str] | str, Option((), "The variables whose levels are the columns.", "VARIABLES")
    ]
    test: Test
    compare: Annotated[bool, Option(False, "Mark with letters the columns that differ.")]
    rename: Annotated[
        Mapping[str, str] | None, Option(None, "Display names for variables and levels.", "OLD=NEW")
    ]
    digits: Annotated[int, Option(1, "The decimals of percentages.", "N", (0, 6))]
