"""Choosing the reader of a file by its content and its suffix.

A format is a module of this package and a line below. The module's `open_file(file, reading)`
is given the path of a binary file or the `TextFile` of a text file, and returns what it opened.
The reader of a text file may return None, to leave the file to the formats after it.
"""

import re
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from svgct.data.options import Reading
from svgct.data.sources.source import Opened
from svgct.data.sources.text_file import TextFile
from svgct.errors import refusal
from svgct.files import expanded


class Format(NamedTuple):
    """A reader, with patterns for the start of its files and for their suffixes.

    The start holds one of the characters in `signs`, if any are given.
    """

    module: str
    start: str
    suffix: str = ""
    signs: str = ""

    def takes(self, path: str, start: str) -> bool:
        named = (
            self.suffix and start.strip() and re.search(rf"\.({self.suffix})$", path, re.IGNORECASE)
        )
        signed = not self.signs or any(sign in start for sign in self.signs)
        return bool(named or (signed and re.match(self.start, start, re.DOTALL)))


# SPSS; Stata since and before version 13; SAS and its transport format.
_LABELLED = (
    r"\$FL[23]|<stata_dta>|[\x69-\x73][\x01\x02]\x01\x00"
    r"|\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB"
)
_BINARY = (
    Format("workbook", r"PK\x03\x04|\xd0\xcf\x11\xe0"),
    Format("parquet", r"PAR1\x15", "parquet"),
    Format("labelled", _LABELLED, "sav|zsav|por|dta|sas7bdat|xpt"),
)
_JSON = r"""\s*(\[\s*)?\{\s*"(\\.|[^"\\])*"\s*:|\s*\[\s*\[\s*("|[-\d.]+\s*[],])"""
_HTML = r"(?i)\s*<(!doctype|!--|\?xml|html|head|body|table|div|p|style|meta)\b"
_LATEX = r"(?m)(.*^)?[ \t]*\\(begin\{|documentclass)|[^\n]*&[^\n]*\\\\\s*$"
_RULED = r"(?m)(.*^)?[ |:+┌├╞┏╭]*[-=─━═][-=+:| \u2500-\u257f]+$"
_LISTING = (
    r"(?m)(.*^)?[ ]*"
    r"(The FREQ Procedure|Table (\d+ )?of [^\n]+ by |[^\n]+ \* [^\n]+ Crosstabulation *$)"
)
_TEXT = (
    Format("json_file", _JSON, r"(json|jsonl|ndjson)(\.gz)?", "[{"),
    Format("pasted.html", _HTML, "html?", "<"),
    Format("pasted.latex", _LATEX, "tex", "\\"),
    Format("pasted.listings", _LISTING),
    Format("pasted.ruled", _RULED, "md", "|│┃║"),
    Format("pasted.spaced", r".*? "),
    Format("delimited", ""),
)
_SAMPLE = 4096


def open_file(path: str, reading: Reading) -> Opened:
    """The content of a file, or of standard input for "-", with the reading that it implies."""
    start = "" if path == "-" else _start(expanded(path))
    if start.startswith("%PDF-"):
        raise refusal(
            "unreadable-file",
            "{path!r} is a PDF, which svgct cannot read: copy its table into a text file, or use "
            "the data that it came from",
            path=path,
        )
    module = next((each.module for each in _BINARY if each.takes(path, start)), None)
    if reading.sheet is not None and module != "workbook":
        _refuse_sheet(path, start)
    if module:
        return open_as(module, path, reading)
    file = TextFile(path, reading.encoding)
    with file.open() as text:
        sample = text.read(_SAMPLE)
    fitting = (each.module for each in _TEXT if each.takes(path, sample))
    return next(filter(None, (open_as(module, file, reading) for module in fitting)))


def open_as(module: str, file: str | TextFile, reading: Reading) -> Opened:
    opened: Opened = import_module(f"svgct.data.sources.{module}").open_file(file, reading)
    return opened


def _start(file: Path) -> str:
    """The first bytes of a regular file. The text reader reports one that cannot be opened."""
    try:
        if not file.is_file():
            return ""
        with file.open("rb") as stream:
            return stream.read(_SAMPLE).decode("latin-1")
    except OSError:
        return ""


def _refuse_sheet(path: str, start: str) -> None:
    if path == "-":
        raise refusal(
            "unreadable-file",
            "sheets cannot be read from standard input: give a workbook's path in place of -, "
            "or leave out `sheet=`",
        )
    if start:
        raise refusal(
            "unreadable-file",
            "{path!r} is not a workbook, so it has no sheets: leave out `sheet=`, or give the "
            "path of the xlsx, xls or ods file",
            path=path,
        )
