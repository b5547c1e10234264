"""`svgct table`: the counts as a table for a document or a spreadsheet."""

from collections.abc import Sequence
from typing import get_args

from svgct.cli.flags import add_flags, given_options
from svgct.cli.parser import Parser
from svgct.cli.table_output import add_output, formats_of, write
from svgct.data import Limit, Reading, tabulate
from svgct.data.table.export.flat import Percent
from svgct.plots.declaration import declared
from svgct.plots.options import ReadingOptions

_LIMIT = Limit("table", levels=1_000_000, cells=1_000_000)


def run(arguments: Sequence[str]) -> None:
    parser, options = _parser(), declared(ReadingOptions)
    add_flags(parser, options)
    parsed = parser.parse(arguments)
    formats = formats_of(parsed)
    reading = Reading(**given_options(parsed, options))
    table = tabulate(parsed.data, parsed.variables, reading, limit=_LIMIT, sift=True)
    layout = {name: getattr(parsed, name) for name in ("percent", "margins", "digits")}
    write(table, formats, **layout)


def _parser() -> Parser:
    parser = Parser(
        "table",
        "Write the counts as a table, with the last variable across and the others down.",
        usage="%(prog)s DATA [VARIABLE ...] [options] [-o FILE]",
    )
    parser.add_data("The columns to tabulate; the others are summed over. By default, all.")
    group = parser.add_argument_group("the table")
    add_output(group)
    group.add_argument(
        "--percent", choices=get_args(Percent), help="Add each count's percentage of this."
    )
    group.add_argument("--margins", action="store_true", help="Add the totals of rows and columns.")
    return parser
