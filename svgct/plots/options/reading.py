"""The options of reading data, which every plot, `svgct inspect` and the explorer take."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal, TypedDict

from svgct.data.options import Base, Count, Cut, Form, Levels, Missing, Order, Ordinal, Recode
from svgct.plots.declaration import Option


def _reading(default: object, text: str, metavar: str | None = None, off: str = "") -> Option:
    return Option(default, text, metavar, checked=False, off=off)


class ReadingOptions(TypedDict, total=False):
    """The keyword options of `crosstab`."""

    count: Annotated[
        Count | None,
        _reading(
            None,
            "The column of counts. By default a numeric column named "
            "count, counts, freq, frequency or n. Several columns are the levels of one variable.",
            "COLUMN",
            "Count the rows.",
        ),
        "data",
    ]
    out_of: Annotated[
        Sequence[str] | str | None,
        _reading(
            None,
            "The column of totals, of which count gives the events. Lists give a group per pair.",
            "COLUMN",
        ),
        "data",
    ]
    missing: Annotated[
        Missing,
        _reading(
            "drop",
            "Leave out rows with missing values, keep them as a last level, or show that level "
            "and leave it out of tests.",
        ),
        "data",
    ]
    na_values: Annotated[
        Sequence[str] | None,
        _reading(None, "The spellings of a missing value, in place of NA and the like.", "WORDS"),
        "data",
    ]
    form: Annotated[
        Form | None, _reading(None, "The shape of the data, where that is not clear."), "data"
    ]
    sheet: Annotated[
        str | int | None,
        _reading(None, "A workbook's sheet, by name or by number from 1.", "SHEET"),
        "data",
    ]
    separator: Annotated[
        str | None, _reading(None, "The character between a text file's cells.", "CHAR"), "data"
    ]
    encoding: Annotated[
        str | None, _reading(None, "A text file's encoding, such as cp1251.", "NAME"), "data"
    ]
    decimal: Annotated[
        Literal[".", ","] | None,
        _reading(None, "The decimal mark, where 1,234 could be read either way.", "MARK"),
        "data",
    ]
    header: Annotated[
        int | Literal[False] | None,
        _reading(
            None,
            "The line that holds the columns' names.",
            "LINE",
            "No line holds names.",
        ),
        "data",
    ]
    skip: Annotated[
        Sequence[int] | int | None,
        _reading(None, "Lines of the file to leave out, counted from 1.", "LINES"),
        "data",
    ]
    totals: Annotated[
        Literal["drop", "keep"],
        _reading("drop", "Leave out totals and percentages among the counts, or keep them."),
        "data",
    ]
    weight: Annotated[
        str | None,
        _reading(None, "A column of survey weights. Tests then allow for the design.", "COLUMN"),
        "data",
    ]
    strata: Annotated[
        str | None,
        _reading(None, "The column that names each respondent's sampling stratum.", "COLUMN"),
        "data",
    ]
    cluster: Annotated[
        str | None,
        _reading(
            None, "The column that names each respondent's cluster within its stratum.", "COLUMN"
        ),
        "data",
    ]
    where: Annotated[
        Levels | None,
        _reading(
            None,
            "Keep the rows with these levels. The column need not be plotted.",
            "COLUMN=LEVELS",
        ),
        "levels",
    ]
    drop: Annotated[
        Levels | None,
        _reading(None, "Leave out these levels.", "VARIABLE=LEVELS"),
        "levels",
    ]
    recode: Annotated[
        Recode | None,
        _reading(None, "Rename and merge levels before counting.", "VARIABLE=OLD=NEW"),
        "levels",
    ]
    cut: Annotated[
        Cut | None,
        _reading(
            None,
            'Band numbers at limits or into about so many; dates by "year", "quarter" or "month".',
            "VARIABLE=LIMITS",
        ),
        "levels",
    ]
    multiple: Annotated[
        Mapping[str, str] | None,
        _reading(None, "Split tick-all-that-apply answers at a separator.", "VARIABLE=CHAR"),
        "levels",
    ]
    items: Annotated[
        Sequence[str] | str | None,
        _reading(
            None,
            "Columns with one scale, or checkboxes, to become the variables Item and Answer.",
            "COLUMNS",
        ),
        "levels",
    ]
    base: Annotated[
        Base,
        _reading("respondents", "What percentages are of, where a respondent has several answers."),
        "levels",
    ]
    ordinal: Annotated[
        Ordinal | None,
        _reading(
            None,
            "The variables whose levels are ordered. By default, scales.",
            "NAMES",
            "Treat no variable as ordered.",
        ),
        "levels",
    ]
    order: Annotated[
        Order | None,
        _reading(
            None,
            'The order of levels: "count" or "name", or by variable one of these or a list.',
            "VARIABLE=LEVELS",
        ),
        "levels",
    ]
    top: Annotated[
        int | Mapping[str, int] | None,
        _reading(
            None,
            'Keep this many of the largest levels and merge the rest into "Other"; '
            "for all variables or by variable.",
            "[VARIABLE=]K",
        ),
        "levels",
    ]
