"""Cells such as #DIV/0!, which calamine reads as empty and which would so pass for zeros."""

import io
import re
import zlib
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from svgct.errors import SvgctError, warn

_CELL = re.compile(rb"<(?:\w+:)?c\s([^>]*[^/>])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_SUSPECT = re.compile(rb"""\st=["']e["']|<(?:\w+:)?f[\s>]""")
_ERROR = re.compile(rb"""\bt=["']e["']""")
_PLACE = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
# In xls: a BOOLERR record with its error flag, or a FORMULA record whose result is an error.
_XLS_ERROR = re.compile(
    rb"\x05\x02\x08\x00.{7}\x01|\x06\x00.{8}\x02\x00.\x00\x00\x00\xff\xff", re.DOTALL
)


def error_cells(content: bytes, sheet: str, name: str) -> dict[tuple[int, int], str]:
    """The text of a sheet's error cells by row and column. Only xlsx tells where they are."""
    if not content.startswith(b"PK"):
        found = bool(_XLS_ERROR.search(content))
    else:
        try:
            with ZipFile(io.BytesIO(content)) as archive:
                parts = archive.namelist()
                if "xl/workbook.xml" in parts:
                    return _in_xlsx(archive.read(_part(archive, sheet)), name)
                found = "content.xml" in parts and b'-type="error"' in archive.read("content.xml")
        except (BadZipFile, KeyError, ElementTree.ParseError, zlib.error):
            raise SvgctError(f"{name} is damaged: save it again as xlsx or CSV") from None
    if found:
        warn(
            "error-cells",
            "{name} or another sheet has error cells such as #DIV/0!, which may read as empty: "
            "correct them, or save the workbook as xlsx",
            name=name,
        )
    return {}


def _part(archive: ZipFile, sheet: str) -> str:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    ids = {
        each.get("name"): value
        for each in book.iterfind(".//{*}sheet")
        for key, value in each.items()
        if key.endswith("}id")
    }
    target = {link.get("Id"): link.get("Target", "") for link in links}[ids[sheet]]
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _in_xlsx(xml: bytes, name: str) -> dict[tuple[int, int], str]:
    cells = {}
    uncomputed = []
    for found in _CELL.finditer(xml) if _SUSPECT.search(xml) else ():
        attributes, body = found.groups()
        if not (place := _PLACE.search(attributes)):
            continue
        value = _VALUE.search(body)
        if value and _ERROR.search(attributes):
            column = sum((letter - 64) * 26**i for i, letter in enumerate(place[1][::-1]))
            cells[int(place[2]) - 1, column - 1] = value[1].decode(errors="replace")
        elif not value and _SUSPECT.search(body) and b'"str"' not in attributes:
            uncomputed.append((place[1] + place[2]).decode())
    if uncomputed:
        warn(
            "uncomputed-formulas",
            "{name} has formulas without results, first in {uncomputed}, which read as empty: "
            "open it in a spreadsheet and save it",
            name=name,
            uncomputed=uncomputed[0],
        )
    if errors := sorted(set(cells.values()) - {"#N/A"}):
        warn(
            "error-cells",
            "{name} has error cells ({errors}): correct any that are in the table",
            name=name,
            errors=", ".join(errors),
        )
    return cells
