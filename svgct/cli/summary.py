"""`svgct summary`: many variables against groups, as a table for a document or a spreadsheet."""

from collections.abc import Mapping, Sequence
from typing import Annotated

from svgct.cli.flags import add_flags, add_group, given_options
from svgct.cli.parser import Parser
from svgct.cli.table_output import add_output, formats_of, write
from svgct.plots.declaration import Option, declared
from svgct.plots.options import ReadingOptions
from svgct.plots.options.reusable import Test
from svgct.summaries import summary


class _Options(ReadingOptions, total=False):
    columns: Annotated[
        Sequence[str] | str, Option((), "The variables whose levels are the columns.", "VARIABLES")
    ]
    test: Test
    compare: Annotated[bool, Option(False, "Mark with letters the columns that differ.")]
    rename: Annotated[
        Mapping[str, str] | None, Option(None, "Display names for variables and levels.", "OLD=NEW")
    ]


def run(arguments: Sequence[str]) -> None:
    parser = Parser(
        "summary",
        "Write many variables against groups, as in a paper's Table 1 or a survey's banner.",
        usage="%(prog)s DATA [VARIABLE ...] [--columns VARIABLES] [options] [-o FILE]",
    )
    parser.add_data("The rows. By default, all categories and measurements.")
    options, group = declared(_Options), parser.add_argument_group("the table")
    add_output(group)
    add_group(group, {name: each for name, each in options.items() if each.group == "plot"})
    add_flags(parser, declared(ReadingOptions))
    parsed = parser.parse(arguments)
    formats, given = formats_of(parsed), given_options(parsed, options)
    write(summary(parsed.data, *parsed.variables, digits=parsed.digits, **given), formats)
