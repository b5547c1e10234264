"""`svgct table`: the counts as a table for a document or a spreadsheet."""

import sys
from collections.abc import Sequence
from typing import get_args

from svgct.cli.flags import add_flags, given_options
from svgct.cli.parser import Parser, spare
from svgct.data import Limit, Reading, tabulate
from svgct.data.table.export.flat import Percent
from svgct.errors import SvgctError
from svgct.files import expanded
from svgct.plots.declaration import declared
from svgct.plots.options import ReadingOptions

_FORMATS = {
    "md": "markdown",
    "markdown": "markdown",
    "tex": "latex",
    "latex": "latex",
    "html": "html",
    "htm": "html",
    "csv": "csv",
}
_LIMIT = Limit("table", levels=1_000_000, cells=1_000_000)


def run(arguments: Sequence[str]) -> None:
    parser, options = _parser(), declared(ReadingOptions)
    add_flags(parser, options)
    parsed = parser.parse(arguments)
    outputs = parsed.output or ["-"]
    if parsed.format and "-" not in outputs:
        raise SvgctError("--format is for standard output alone: a file's suffix gives its format")
    formats = {
        name: _FORMATS[parsed.format or "md"] if name == "-" else _format(name, parsed.data)
        for name in outputs
    }
    reading = Reading(**given_options(parsed, options))
    table = tabulate(parsed.data, parsed.variables, reading, limit=_LIMIT, sift=True)
    layout = {name: getattr(parsed, name) for name in ("percent", "margins", "digits")}
    for name, kind in formats.items():
        text = getattr(table, f"to_{kind}")(None if name == "-" else name, **layout)
        if name == "-":
            sys.stdout.buffer.write(text.encode(errors="backslashreplace"))


def _format(name: str, data: str) -> str:
    path = expanded(name)
    spare(path, data)
    if (suffix := path.suffix.lower()[1:]) not in _FORMATS:
        raise SvgctError(f"cannot write a table to {name!r}: end it in .tex, .md, .html or .csv")
    return _FORMATS[suffix]


def _parser() -> Parser:
    parser = Parser(
        "table",
        "Write the counts as a table, with the last variable across and the others down.",
        usage="%(prog)s DATA [VARIABLE ...] [options] [-o FILE]",
    )
    parser.add_data("The columns to tabulate; the others are summed over. By default, all.")
    group = parser.add_argument_group("the table")
    group.add_argument(
        "-o",
        "--output",
        action="append",
        metavar="FILE",
        help="A file ending in .tex, .md, .html or .csv; or - for standard output, the default. "
        "May be repeated.",
    )
    group.add_argument(
        "--format",
        choices=_FORMATS,
        metavar="markdown|latex|html|csv",
        help="The format of standard output. Default: markdown.",
    )
    group.add_argument(
        "--percent", choices=get_args(Percent), help="Add each count's percentage of this."
    )
    group.add_argument("--margins", action="store_true", help="Add the totals of rows and columns.")
    group.add_argument(
        "--digits", type=int, default=1, help="The decimals of percentages. Default: 1."
    )
    return parser
