"""A `Document` as a Word table or an Excel sheet, with a journal's rules and no others."""

import io
from datetime import datetime
from functools import cache
from importlib import import_module
from typing import Any

from svgct.data.table.export.document import Document, Number
from svgct.data.table.export.writers import one_line
from svgct.errors import SvgctError

# The formats' own limits on columns.
_WORD_COLUMNS, _SHEET_COLUMNS, _SHEET_ROWS = 63, 16_384, 1_048_576
# Word's text width, and that of an average letter at 9 pt, in points.
_PAGE, _LETTER = 468, 5.2
# The values of python-docx's enumerations, which are not imported until they are needed.
_LEFT, _CENTRE, _RIGHT, _BOTTOM, _LANDSCAPE = 0, 1, 2, 3, 1


def _library(module: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise SvgctError(
            'Word and Excel files need the extra "office": pip install "svgct[office]"'
        ) from None


def _clean(text: str) -> str:
    return "\n".join(one_line(line).encode(errors="replace").decode() for line in text.split("\n"))


def _widths(document: Document) -> list[float]:
    """In letters: what each column's longest cell, or the longest word of its heading, needs."""
    heads = [x.text if x.columns == 1 else "" for x in document.head[-1] for _ in range(x.columns)]
    words = [max(map(len, head.split("\n"))) for head in heads]
    columns = zip(*(row.cells for row in document.rows), strict=True)
    sizes = [max(len(x) if isinstance(x, str) else 7 for x in cells) for cells in columns]
    return [min(max(size, min(word, 18)), 40) + 3 for size, word in zip(sizes, words, strict=True)]


def _narrowed(document: Document, widths: list[float], room: float) -> list[float]:
    """Widths that fit a page. Columns give up first what they have beyond their longest word."""
    heads = [span.text for span in document.head[-1] for _ in range(span.columns)]
    columns = zip(heads, *(row.cells for row in document.rows), strict=True)
    words = (max(map(len, " ".join(map(str, cells)).split()), default=0) for cells in columns)
    least = [min(_LETTER * (size + 3), wide) for size, wide in zip(words, widths, strict=True)]
    share = min(max(room - sum(least), 0) / (sum(widths) - sum(least) or 1), 1)
    fitted = [low + share * (wide - low) for low, wide in zip(least, widths, strict=True)]
    return [wide * min(room / sum(fitted), 1) for wide in fitted]


def docx(document: Document) -> bytes:
    word, units = _library("docx"), _library("docx.shared")
    if document.width > _WORD_COLUMNS:
        raise SvgctError(
            f"Word takes {_WORD_COLUMNS} columns, not {document.width}: save a workbook"
        )
    file, widths = word.Document(), [_LETTER * each for each in _widths(document)]
    section = file.sections[0]
    section.left_margin = section.right_margin = units.Pt(72)
    room: float = _PAGE
    if sum(widths) > 1.15 * _PAGE:
        section.orientation, room = _LANDSCAPE, section.page_height.pt - 144
        section.page_width, section.page_height = section.page_height, section.page_width
    table = file.add_table(0, document.width)
    table.autofit = False
    for column, wide in zip(table.columns, _narrowed(document, widths, room), strict=True):
        column.width = units.Pt(wide)

    def write(
        paragraph: Any, text: str, *, align: int = 0, bold: bool = False, size: int = 9
    ) -> None:
        run = paragraph.add_run(_clean(text))
        run.bold, run.font.size, paragraph.alignment = bold, units.Pt(size), align
        paragraph.paragraph_format.space_before = paragraph.paragraph_format.space_after = units.Pt(
            2
        )
        paragraph.paragraph_format.line_spacing = 1

    for depth, spans in enumerate(document.head):
        row, at = table.add_row(), 0
        row._tr.get_or_add_trPr().append(_element("tblHeader"))
        cells, last = row.cells, depth == len(document.head) - 1
        for text, columns, _ in spans:
            cell = cells[at].merge(cells[at + columns - 1]) if columns > 1 else cells[at]
            write(
                cell.paragraphs[0],
                text,
                align=_LEFT if at < document.labels else _CENTRE if columns > 1 else _RIGHT,
                bold=True,
            )
            _rules(cell, top=0 if depth else 8, bottom=4 if last or text else 0)
            cell.vertical_alignment = _BOTTOM
            at += columns
    for number, line in enumerate(document.rows, 1):
        for at, (cell, content) in enumerate(zip(table.add_row().cells, line.cells, strict=True)):
            write(
                cell.paragraphs[0],
                str(content),
                align=_LEFT if at < document.labels else _RIGHT,
                bold=line.heading and not at,
            )
            if line.indented and not at:
                cell.paragraphs[0].paragraph_format.left_indent = units.Pt(9)
            _rules(
                cell, top=4 if line.totals else 0, bottom=8 if number == len(document.rows) else 0
            )
    for note in document.notes:
        write(file.add_paragraph(), note, size=8)
    file.core_properties.author = file.core_properties.comments = ""
    file.save(output := io.BytesIO())
    return output.getvalue()


def _element(tag: str, **attributes: str) -> Any:
    qualified = _library("docx.oxml.ns").qn
    return _library("docx.oxml").OxmlElement(
        f"w:{tag}", {qualified(f"w:{k}"): v for k, v in attributes.items()}
    )


def _rules(cell: Any, **eighths: int) -> None:
    """Lines at a cell's top and bottom, in eighths of a point. python-docx has no call for them."""
    if sides := [
        _element(side, val="single", sz=str(size)) for side, size in eighths.items() if size
    ]:
        borders = _element("tcBorders")
        borders.extend(sides)
        cell._tc.get_or_add_tcPr().append(borders)


def xlsx(document: Document) -> bytes:
    if document.width > _SHEET_COLUMNS or len(document.rows) + 20 > _SHEET_ROWS:
        raise SvgctError("the table is larger than a workbook's sheet: save it as CSV")
    book = _library("xlsxwriter").Workbook(output := io.BytesIO(), {"in_memory": True})
    # A fixed date makes the same table the same file.
    book.set_properties({"created": datetime(2000, 1, 1)})
    sheet, style = (
        book.add_worksheet("Table"),
        cache(lambda **properties: book.add_format(properties)),
    )
    sheet.hide_gridlines(2)
    sheet.freeze_panes(len(document.head), document.labels)
    for at, wide in enumerate(_widths(document)):
        sheet.set_column(at, at, wide)
    for depth, spans in enumerate(document.head):
        at, last = 0, depth == len(document.head) - 1
        for text, columns, _ in spans:
            align = "left" if at < document.labels else "center" if columns > 1 else "right"
            own = style(
                bold=True,
                align=align,
                text_wrap=True,
                top=0 if depth else 2,
                bottom=int(last or bool(text)),
            )
            if columns > 1:
                sheet.merge_range(depth, at, depth, at + columns - 1, "", own)
            sheet.write_string(depth, at, _clean(text), own)
            at += columns
        sheet.set_row(depth, 15 * max(span.text.count("\n") + 1 for span in spans))
    end = len(document.head) + len(document.rows)
    for row, line in enumerate(document.rows, len(document.head)):
        rules = {"top": int(line.totals), "bottom": 2 if row == end - 1 else 0}
        for at, content in enumerate(line.cells):
            if isinstance(content, Number):
                pattern = (
                    "#,##0"
                    + ("." + "0" * content.digits if content.digits else "")
                    + ("%" if content.share else "")
                )
                sheet.write_number(row, at, content.value, style(num_format=pattern, **rules))
            elif content:
                # Only write_string keeps text such as "=1+1" from becoming a formula.
                own = style(
                    bold=line.heading and not at, indent=int(line.indented and not at), **rules
                )
                sheet.write_string(row, at, _clean(content), own)
            else:
                sheet.write_blank(row, at, None, style(**rules))
    for row, note in enumerate(document.notes, end + 1):
        sheet.write_string(row, 0, _clean(note), style(font_size=9))
    book.close()
    return output.getvalue()
