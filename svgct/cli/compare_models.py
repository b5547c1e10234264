"""`svgct compare-models`: log-linear models side by side."""

from collections.abc import Sequence

from svgct.cli.flags import add_flags, given_options
from svgct.cli.parser import Parser, spare
from svgct.cli.table_output import add_output, formats_of, write
from svgct.files import expanded
from svgct.plots.declaration import declared
from svgct.plots.model_comparison import compare_models
from svgct.plots.options import ReadingOptions


def run(arguments: Sequence[str]) -> None:
    parser = Parser(
        "compare-models",
        "Compare log-linear models of one table, and test those that are nested.",
        usage="%(prog)s DATA [VARIABLE ...] --model MODEL ... [options] [-o FILE]",
    )
    parser.add_data("The variables of the table. By default, all.")
    options, group = declared(ReadingOptions), parser.add_argument_group("the comparison")
    group.add_argument(
        "--model",
        action="append",
        required=True,
        help='A model, such as mutual or "[Hair, Eye] [Sex]". Repeat it for each.',
    )
    group.add_argument("--figure", metavar="FILE", help="Also draw the models as mosaics.")
    add_output(group, percentages=False)
    add_flags(parser, options)
    parsed = parser.parse(arguments)
    formats, given = formats_of(parsed), given_options(parsed, options)
    if parsed.figure:
        spare(expanded(parsed.figure), parsed.data)
    found = compare_models(parsed.data, parsed.model, *parsed.variables, **given)
    if parsed.figure:
        found.to_figure().save(parsed.figure)
    write(found, formats)
