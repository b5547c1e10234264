"""`svgct PLOT`: draw a figure."""

import inspect
import json
import sys
from collections.abc import Mapping, Sequence
from typing import get_args

from svgct.backends import Engine, TextMode
from svgct.cli.flags import add_flags, add_group, given_options
from svgct.cli.parser import Parser, spare
from svgct.encoding import SPELL
from svgct.errors import SvgctError
from svgct.figure import SUFFIXES, format_of, render, render_files
from svgct.files import expanded, write_files
from svgct.plots.declaration import Declared, options_of
from svgct.plots.registry import PLOTS, load_plot

_COMMON = ("by", "count", "weight", "items", "where", "order", "width", "title")
_EPILOG = """\
Write a list with commas (--by sex,year) and a mapping as KEY=VALUE (--order size=S,M,L).
Such flags may be repeated, or given as JSON. Quote an item that holds a comma: '"< 6,000",more'."""


def run(command: str, arguments: Sequence[str]) -> None:
    function = load_plot(command)
    options = options_of(function)
    parser = _parser(command, inspect.getdoc(inspect.unwrap(function)) or "", options)
    parsed = parser.parse(arguments)
    piped = "-" in parsed.output
    paths = [expanded(name) for name in parsed.output if name != "-"]
    reports = [parsed.json, parsed.stats, bool(parsed.caption), parsed.list_wording]
    if not (parsed.output or any(reports)):
        raise SvgctError("there is nowhere to put the figure: add -o figure.pdf, or --stats")
    if piped + sum(reports) > 1:
        raise SvgctError(
            "-o -, --json, --stats, --caption and --list-wording use standard output: give one of "
            "them"
        )
    if parsed.format and not piped:
        raise SvgctError(f"--format is for -o - alone: end the file's name in .{parsed.format}")
    given = given_options(parsed, options)
    for path in paths:
        format_of(path)
        spare(path, parsed.data, given.get("attributes"))
    figure = function(parsed.data, *parsed.variables, **given)
    # Everything that can fail comes before the first file is touched.
    settings = {"dpi": parsed.dpi, "text": parsed.text, "engine": parsed.engine}
    printed = b""
    if piped:
        printed = render(figure, parsed.format or "svg", **settings)
    elif parsed.json:
        panels = [{"key": panel.key, **panel.stats.to_dict()} for panel in figure.panels]
        printed = json.dumps(panels, ensure_ascii=False, allow_nan=False).encode() + b"\n"
    elif parsed.list_wording:
        lines = (f"{key}={' '.join(text.split())}\n" for key, text in figure.wording.items())
        printed = "".join(lines).encode(sys.stdout.encoding, SPELL)
    elif parsed.stats or parsed.caption:
        shown = figure.stats if parsed.stats else figure.caption
        shown = figure.caption.latex() if parsed.caption == "latex" else shown
        printed = f"{shown}\n".encode(sys.stdout.encoding, SPELL)
    write_files(render_files(figure, paths, **settings))
    sys.stdout.buffer.write(printed)


def _parser(command: str, description: str, options: Mapping[str, Declared]) -> Parser:
    usage = "%(prog)s DATA [VARIABLE ...] [options] -o FILE"
    parser = Parser(command, description, usage=usage, epilog=_EPILOG)
    parser.add_data("The columns to plot; the others are summed over. By default, all.")
    common = parser.add_argument_group("commonly used")
    common.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        metavar="FILE",
        help=f"A file ending in .{', .'.join(SUFFIXES)}, or - for standard output. "
        "May be repeated.",
    )
    common.add_argument("--stats", action="store_true", help="Print the statistics as a report.")
    common.add_argument(
        "--caption", action="store_const", const="text", help="Print the figure's caption."
    )
    first = [*PLOTS[command.replace("-", "_")].main, *_COMMON]
    add_group(common, {name: options[name] for name in first})
    add_flags(parser, {name: each for name, each in options.items() if name not in first})
    output = parser.add_argument_group("output")
    output.add_argument("--format", choices=SUFFIXES, help="The format of -o -. Default: svg.")
    output.add_argument(
        "--dpi", type=float, default=300, help="The resolution of PNG and TIFF. Default: 300."
    )
    output.add_argument(
        "--text",
        choices=get_args(TextMode),
        default="live",
        help="Text in SVG: live, live in an embedded font, or as paths. Default: live.",
    )
    output.add_argument(
        "--engine",
        choices=get_args(Engine),
        default="auto",
        help="What draws PDF, EPS and bitmaps; portable needs no cairo library. Default: auto.",
    )
    output.add_argument(
        "--json", action="store_true", help="Print the statistics as JSON, an object per panel."
    )
    output.add_argument(
        "--list-wording", action="store_true", help="Print the figure's phrases with their keys."
    )
    output.add_argument(
        "--caption-latex",
        action="store_const",
        const="latex",
        dest="caption",
        help="Print the caption, escaped for LaTeX.",
    )
    return parser
