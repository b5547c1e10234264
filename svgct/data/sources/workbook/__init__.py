"""A sheet of an Excel or OpenDocument workbook."""

import io
import re
from collections.abc import Sequence
from typing import Any

from svgct.data.options import Reading
from svgct.data.sources.grid import open_grid
from svgct.data.sources.source import Opened, check_skipped
from svgct.data.sources.workbook.cell_errors import error_cells
from svgct.data.words.names import label, matches
from svgct.data.words.numerals import readings
from svgct.errors import SvgctError, decide, listing, refusal, unknown, warn
from svgct.files import expanded

_NOTES = re.compile(
    r"read.?me|notes?|about|info(rmation)?|contents|cover|index|metadata|sources?|legend|key"
    r"|code.?book|(data )?dictionary|variables|hinweise?|inhalt|erläuterungen|notas|lisez.moi"
)
_MOST_NOTES = 200
_Grid = list[list[object]]


def open_file(path: str, reading: Reading) -> Opened:
    """The sheet that `reading` names, or the only one with data."""
    from python_calamine import CalamineError, CalamineWorkbook

    content, file = expanded(path).read_bytes(), repr(path)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheet = _choose(book, reading.sheet, file)
        cells = sheet.to_python(skip_empty_area=False) if sheet.start else []
        merged = sheet.merged_cell_ranges or []
    except (CalamineError, OSError) as error:
        raise SvgctError(
            f"cannot read {file} as a workbook ({label(error)!r}): save it again as xlsx or CSV, "
            "without a password"
        ) from None
    name = f"sheet {sheet.name!r} of {file}"
    grid: _Grid = [[str(c).upper() if isinstance(c, bool) else c for c in row] for row in cells]
    for (row, column), text in error_cells(content, sheet.name, name).items():
        if row < len(grid) and column < len(grid[row]):
            grid[row][column] = text
    _fill_merged(grid, merged, name)
    check_skipped(reading, len(grid))
    kept = [(i, row) for i, row in enumerate(grid, 1) if i not in reading.skipped]
    rows = [(i, row) for i, row in kept if any(map(label, row))]
    others = {"blank": len(kept) - len(rows), "skipped": len(grid) - len(kept)}
    return open_grid(rows, name, reading, {"format": "workbook", "sheet": sheet.name}, others)


def _choose(book: Any, wanted: str | int | None, file: str) -> Any:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    names: list[str] = book.sheet_names
    if wanted is None:
        sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        shown = [each for each in sheets if each.visible == SheetVisibleEnum.Visible]
        filled = [sheet for each in shown if (sheet := book.get_sheet_by_name(each.name)).start]
        if len(filled) == 1:
            return filled[0]
        if len(tables := [each for each in filled if not _is_notes(each)]) == 1:
            decide(
                "sheet-chosen",
                "read the sheet {name!r} of {file}",
                "the rest ({names}) are notes",
                "`sheet=` picks another",
                name=tables[0].name,
                file=file,
                names=listing(s.name for s in filled if s is not tables[0]),
            )
            return tables[0]
        if not filled:
            raise refusal(
                "unreadable-file",
                "{file} has no visible sheet with data: fill one, or give `sheet=`",
                file=file,
            )
        raise refusal(
            "unreadable-file",
            "{file} has data in the sheets {names}: choose one with `sheet=`",
            file=file,
            names=listing(each.name for each in filled),
        )
    # The command line cannot tell the sheet named 2024 from a number.
    found, text = matches(wanted, names), label(wanted)
    numbered = text.isdecimal() and 1 <= int(text) <= len(names)
    if numbered and found and found[0] != int(text) - 1 and not isinstance(wanted, str):
        warn(
            "sheet-by-number",
            "read sheet number {text}, {name!r}, not the sheet named {text!r}",
            text=text,
            name=names[int(text) - 1],
        )
    elif found:
        return book.get_sheet_by_index(found[0])
    if numbered:
        return book.get_sheet_by_index(int(text) - 1)
    if text.lstrip("-").isdecimal():
        raise SvgctError(f"{file} has no sheet {text}: count from 1, or name {listing(names)}")
    raise unknown("sheet", wanted, names)


def _is_notes(sheet: Any) -> bool:
    """Whether a sheet is prose, or is named like notes and holds no block of numbers."""
    if sheet.height > _MOST_NOTES:
        return False
    rows = [cells for row in sheet.to_python() if (cells := list(filter(None, map(label, row))))]
    counted = sum(any(map(readings, row[1:])) for row in rows)
    if _NOTES.fullmatch(sheet.name.casefold().strip()):
        return 2 * counted < len(rows)
    # One column of answers repeats itself, where lines of prose do not.
    lines = [row[0] for row in rows if len(row) == 1]
    return len(set(lines)) == len(lines) > 2 * (len(rows) - len(lines)) and counted < 2


def _fill_merged(
    grid: _Grid, merged: Sequence[tuple[tuple[int, int], tuple[int, int]]], name: str
) -> None:
    """Repeat a label down the rows that it spans. One that spans columns is a title."""
    for (top, left), (bottom, right) in merged:
        if left != right or top >= len(grid) or left >= len(grid[top]):
            continue
        # A heading that spans the rows of the header would be taken for a level below it.
        if any(t == top and r > first for (t, first), (_, r) in merged):
            continue
        for row in grid[top + 1 : bottom + 1]:
            if any(map(label, row)):
                row[left] = grid[top][left]
        if bottom > top and isinstance(grid[top][left], int | float) and left == len(grid[top]) - 1:
            warn(
                "merged-number",
                "a merged number in row {detail} of {name} was repeated: unmerge it if it counts",
                detail=top + 1,
                name=name,
            )
