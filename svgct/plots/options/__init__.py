"""The options that every plot takes."""

import os
from collections.abc import Mapping, Sequence
from typing import Annotated

from svgct.formatting import PStyle
from svgct.guides.names import Rename
from svgct.guides.page import LegendPosition
from svgct.guides.theme import DecimalMark, Theme, ThemeName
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
    background: Annotated[
        str | None,
        Option(None, 'The page\'s colour, or "none" to leave it clear.', "COLOR"),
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
    legend_position: Annotated[
        LegendPosition | None,
        Option(None, "Where the legend goes. By default, where it fits best."),
        "page",
    ]
    notes: Annotated[
        bool | None,
        Option(
            None,
            "Print all explanations and tests, or none. By default, one line of results. The "
            "caption has the rest.",
        ),
        "page",
    ]
    subtitle: Annotated[str | None, Option(None, "A line below the title.", "TEXT"), "text"]
    footnote: Annotated[
        str | None, Option(None, "A note below the figure, such as its source.", "TEXT"), "text"
    ]
    panel_title: Annotated[
        str | None,
        Option(None, "The titles of panels, with the fields {variable}, {level} and {n}.", "TEXT"),
        "text",
    ]
    wording: Annotated[
        Mapping[str, str] | None,
        Option(
            None,
            "Your text for phrases on the figure, by the keys in `figure.wording`. An empty text "
            "removes one.",
            "KEY=TEXT",
            flag_help="Your text for a phrase that --list-wording shows. An empty text removes it.",
        ),
        "text",
    ]
    digits: Annotated[
        int | None, Option(None, "The decimals of percentages and estimates.", "N", (0, 6)), "text"
    ]
    decimal_mark: Annotated[
        DecimalMark | None,
        Option(None, "The decimal mark in the figure and its caption.", "MARK"),
        "text",
    ]
    thousands_mark: Annotated[
        str | None, Option(None, "What parts the thousands; empty for nothing.", "MARK"), "text"
    ]
    p_style: Annotated[PStyle | None, Option(None, "How p-values are written.", "STYLE"), "text"]
