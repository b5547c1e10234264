"""`svgct summary`: many variables against groups, as a table for a document or a spreadsheet."""

from collections.abc import Sequence

from svgct.cli.flags import add_flags, add_group, given_options
from svgct.cli.parser import Parser
from svgct.cli.table_output import add_output, formats_of, write
from svgct.plots.declaration import declared
from svgct.plots.options import ReadingOptions
from svgct.recipes.summary import SummaryOptions
from svgct.summaries import summary


def run(arguments: Sequence[str]) -> None:
    parser = Parser(
        "summary",
        "Write many variables against groups, as in a paper's Table 1 or a survey's banner.",
        usage="%(prog)s DATA [VARIABLE ...] [--columns VARIABLES] [options] [-o FILE]",
    )
    parser.add_data("The rows. By default, all categories and measurements.")
    options, group = declared(SummaryOptions), parser.add_argument_group("the table")
    add_output(group)
    add_group(
        group,
        {name: each for name, each in options.items() if each.group == "plot" and name != "digits"},
    )
    add_flags(parser, declared(ReadingOptions))
    parsed = parser.parse(arguments)
    formats, given = formats_of(parsed), given_options(parsed, options)
    write(summary(parsed.data, *parsed.variables, **given), formats)
