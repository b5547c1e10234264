"""A flat table as Markdown, CSV and HTML. Names stay text in each."""

import csv
import io
import re
from collections.abc import Sequence
from itertools import chain, groupby
from unicodedata import combining, east_asian_width

from svgct.data.table.bases import of_base
from svgct.data.table.export.document import Content, Document
from svgct.data.table.export.flat import Flat
from svgct.html_table import Span, html_lines, html_table

_MARKUP = re.compile(r"[\\`*\[\]|~$^]|(?<![^\W_])_|_(?![^\W_])")
_TAG = re.compile(r"<(?![\d\s=$£€])|&(?=#?\w+;)")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]")
_SIGNED = re.compile(r"[-+]\d+(\.\d+)?")


def one_line(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def _stub_heads(flat: Flat, *, noted: bool = False) -> list[str]:
    """Under a single row of headings, the corner names the variable across too."""
    corner = " \\ ".join(filter(None, [flat.down[-1], flat.across]))
    return [*flat.down[:-1], f"{corner}, {flat.note}" if noted else corner]


def markdown(flat: Flat) -> str:
    labels = len(flat.down)
    body = zip(flat.rows, flat.cells(), strict=True)
    rows = [
        list(map(_in_markdown, [*_stub_heads(flat, noted=bool(flat.base)), *flat.columns])),
        *([*map(_in_markdown, row), *map(" ".join, cells)] for row, cells in body),
    ]
    return _pipe_table(rows, labels)


def markdown_document(document: Document) -> str:
    rows = [list(map(_in_markdown, document.flat_head()))]
    for row in document.rows:
        name, *cells = (_in_markdown(str(cell)) for cell in row.cells)
        rows.append(
            [f"**{name}**" if row.heading else f"&emsp;{name}" if row.indented else name, *cells]
        )
    return "\n".join([_pipe_table(rows, 1), *(f"{_in_markdown(x)}\n" for x in document.notes)])


def _pipe_table(rows: Sequence[Sequence[str]], labels: int) -> str:
    widths = [max(3, *map(_width, column)) for column in zip(*rows, strict=True)]
    rule = [":".ljust(w, "-") if i < labels else ":".rjust(w, "-") for i, w in enumerate(widths)]

    def line(row: Sequence[str]) -> str:
        gaps = (" " * (width - _width(text)) for text, width in zip(row, widths, strict=True))
        padded = enumerate(zip(row, gaps, strict=True))
        return f"| {' | '.join(t + gap if i < labels else gap + t for i, (t, gap) in padded)} |\n"

    return "".join(map(line, [rows[0], rule, *rows[1:]]))


def _in_markdown(text: str) -> str:
    # A backslash before a space escapes nothing.
    text = _MARKUP.sub(r"\\\g<0>", one_line(text)).replace(" \\\\ ", " \\ ")
    return _TAG.sub(lambda found: "&lt;" if found[0] == "<" else "&amp;", text)


def _width(text: str) -> int:
    return sum(0 if combining(each) else 1 + (east_asian_width(each) in "WF") for each in text)


def separated(flat: Flat) -> str:
    """Counts keep all their digits, and percentages have columns of their own."""
    suffixes = ("",) if flat.shares is None else ("", f" (%{of_base(flat.base)})")
    names = [name + suffix for name in flat.columns for suffix in suffixes]
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(_inert, [*_stub_heads(flat), *names]))
    for i, row in enumerate(flat.rows):
        parts = [[f"{n:.15g}" if n % 1 else int(n) for n in flat.counts[i].tolist()]]
        if flat.shares is not None:
            parts.append([f"{100 * s:.{flat.digits}f}" if s == s else "" for s in flat.shares[i]])
        writer.writerow([*map(_inert, row), *chain(*zip(*parts, strict=True))])
    return file.getvalue()


def separated_document(document: Document) -> str:
    def text(cell: Content) -> str:
        if isinstance(cell, str):
            return _inert(cell)
        return f"{100 * cell.value:.{cell.digits}f}" if cell.share else f"{cell.value:.15g}"

    file = io.StringIO()
    rows = [document.flat_head(), *(row.cells for row in document.rows)]
    csv.writer(file, lineterminator="\n").writerows([text(cell) for cell in row] for row in rows)
    return file.getvalue()


def _inert(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    text = one_line(text)
    text = f"'{text}" if _FORMULA.match(text) and not _SIGNED.fullmatch(text) else text
    # Where the comma is a decimal mark, a spreadsheet begins a cell at each semicolon.
    return re.sub(r';(?="?[=+@-])', ";'", text)


def html(flat: Flat, caption: str = "") -> str:
    labels, width = len(flat.down), len(flat.columns)
    head: list[list[str | Span | None]] = [[*flat.down, *flat.columns]]
    if flat.heading:
        head.insert(0, [*[""] * labels, Span(flat.heading, width), *[None] * (width - 1)])
    stubs = zip(*(_spanned(flat.rows, depth) for depth in range(labels)), strict=True)
    body = [[*stub, *map(" ".join, cells)] for stub, cells in zip(stubs, flat.cells(), strict=True)]
    return html_table(head, body, labels=labels, caption=caption)


def html_document(document: Document) -> str:
    head = [
        [
            cell
            for x in row
            for cell in (x._replace(text=x.text.replace("\n", ", ")), *[None] * (x.columns - 1))
        ]
        for row in document.head
    ]
    body = [
        [
            f"\N{EM SPACE}{row.cells[0]}" if row.indented else str(row.cells[0]),
            *map(str, row.cells[1:]),
        ]
        for row in document.rows
    ]
    return "\n".join(filter(None, [html_table(head, body), html_lines(document.notes)]))


def _spanned(rows: Sequence[Sequence[str]], depth: int) -> list[Span | None]:
    cells: list[Span | None] = []
    for key, group in groupby(row[: depth + 1] for row in rows):
        size = len(list(group))
        cells += [Span(key[-1], rows=size), *[None] * (size - 1)]
    return cells
