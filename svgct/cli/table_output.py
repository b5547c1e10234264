"""Where the commands that make a table write it."""

import argparse
import sys
from typing import Any

from svgct.cli.parser import spare
from svgct.errors import SvgctError
from svgct.files import expanded

_TEXTS = {
    "md": "markdown",
    "markdown": "markdown",
    "tex": "latex",
    "latex": "latex",
    "html": "html",
    "htm": "html",
    "csv": "csv",
}
_FORMATS = _TEXTS | {"docx": "docx", "xlsx": "xlsx"}
_SUFFIXES = ".tex, .md, .html, .csv, .docx or .xlsx"


def add_output(group: "argparse._ArgumentGroup", *, percentages: bool = True) -> None:
    group.add_argument(
        "-o",
        "--output",
        action="append",
        metavar="FILE",
        help=f"A file ending in {_SUFFIXES}; or - for standard output, the default. "
        "May be repeated.",
    )
    group.add_argument(
        "--format",
        choices=_TEXTS,
        metavar="markdown|latex|html|csv",
        help="The format of standard output. Default: markdown.",
    )
    if percentages:
        group.add_argument(
            "--digits", type=int, default=1, help="The decimals of percentages. Default: 1."
        )


def formats_of(parsed: argparse.Namespace) -> dict[str, str]:
    """The format of each output, checked before any data is read."""
    outputs = parsed.output or ["-"]
    if parsed.format and "-" not in outputs:
        raise SvgctError("--format is for standard output alone: a file's suffix gives its format")
    return {
        name: _TEXTS[parsed.format or "md"] if name == "-" else _format(name, parsed.data)
        for name in outputs
    }


def write(table: Any, formats: dict[str, str], **layout: Any) -> None:
    for name, kind in formats.items():
        text = getattr(table, f"to_{kind}")(None if name == "-" else name, **layout)
        if name == "-":
            sys.stdout.buffer.write(text.encode(errors="backslashreplace"))


def _format(name: str, data: str) -> str:
    path = expanded(name)
    spare(path, data)
    if (suffix := path.suffix.lower()[1:]) not in _FORMATS:
        raise SvgctError(f"cannot write a table to {name!r}: end it in {_SUFFIXES}")
    return _FORMATS[suffix]
