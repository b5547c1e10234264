"""The options that every plot takes."""

import os
from collections.abc import Sequence
from typing import Annotated

from svgct.guides.names import Rename
from svgct.guides.theme import Theme, ThemeName
from svgct.plots.declaration import Option
from svgct.plots.options.reading import ReadingOptions
from svgct.scene import Length

__all__ = ["CommonOptions", "ReadingOptions"]


class CommonOptions(ReadingOptions, total=False):
    by: Annotated[
        Sequence[str] | str,
        Option((), "One or two variables: a panel is drawn for each level.", "VARIABLES"),
        "page",
    ]
    panel_columns: Annotated[
        int | None,
        Option(
            None, "The number of panels per row. By default, what suits the page.", "N", (1, 128)
        ),
        "page",
    ]
    title: Annotated[str | None, Option(None, "A title above the figure.", "TEXT"), "page"]
    width: Annotated[
        Length | None,
        Option(None, 'The width of the page: "89mm", "3.5in", "12cm" or points.', "LENGTH"),
        "page",
    ]
    height: Annotated[
        Length | None,
        Option(None, "The height of the page. By default, what the content needs.", "LENGTH"),
        "page",
    ]
    theme: Annotated[
        ThemeName | Theme,
        Option("light", 'The look: "print" uses greys and hatching.'),
        "page",
    ]
    font: Annotated[
        str | os.PathLike[str] | None,
        Option(None, "An installed font family or a font file. By default Arimo.", "FONT"),
        "page",
    ]
    font_size: Annotated[
        float | None,
        Option(None, "The size of labels. By default 8, or as little as 6 if need be.", "POINTS"),
        "page",
    ]
    rename: Annotated[
        Rename | None,
        Option(None, "Display names for variables and levels.", "OLD=NEW"),
        "page",
    ]
    legend: Annotated[bool, Option(True, "Draw the legend."), "page"]
    notes: Annotated[
        bool,
        Option(True, "Print explanations and tests. The caption has them in any case."),
        "page",
    ]
