"""Tables drawn with rules: Markdown, and what Stata, SQL shells and polars print."""

import re
from collections.abc import Sequence
from html import unescape
from itertools import groupby

from svgct.data.options import Reading
from svgct.data.sources.pasted import Rows, lines_of, open_tables
from svgct.data.sources.source import Opened
from svgct.data.sources.text_file import TextFile
from svgct.data.words.numerals import is_count

_BARS = "|│┃║┆┊"
_BAR = re.compile(rf"(?<!\\)[{_BARS}]")
_RULE = re.compile(r"(?=.*[-=─━═╌])[-=+:|\s\u2500-\u257f]+")
_MARKDOWN_RULE = re.compile(r"[-:|\s]*\|[-:|\s]*")
_EMPHASIS = re.compile(r"(\*\*|__|[*_`])(\S(?:.*\S)?)\1")
_WORDS = re.compile(r"\S+(?: \S+)*")


def open_file(file: TextFile, reading: Reading) -> Opened | None:
    if reading.separator is not None:
        return None
    lines = lines_of(file, reading)
    numbered = list(enumerate(lines, 1))
    tables, markdown = [], False
    for drawn, group in groupby(
        numbered, lambda each: bool(_BAR.search(each[1]) or _is_rule(each[1]))
    ):
        block = list(group)
        rules = [line for _, line in block if _is_rule(line)]
        rows = [(n, line) for n, line in block if not _is_rule(line)]
        if drawn and rules and rows:
            markdown = all(map(_MARKDOWN_RULE.fullmatch, rules))
            tables.append(_markdown(rows) if markdown else _console(rows))
    return open_tables(tables, lines, "Markdown" if markdown else "console output", file, reading)


def _is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line))


def _cut(rows: Sequence[tuple[int, str]]) -> Rows:
    """The cells between bars, with their padding. Bars round the whole table part nothing."""
    left = all(line.lstrip()[0] in _BARS for _, line in rows)
    right = all(line.rstrip()[-1] in _BARS for _, line in rows)
    return [(n, _BAR.split(line)[left : -1 if right else None]) for n, line in rows]


def _markdown(rows: Sequence[tuple[int, str]]) -> Rows:
    def plain(cell: str) -> str:
        text = emphasised[2] if (emphasised := _EMPHASIS.fullmatch(cell.strip())) else cell.strip()
        return unescape(re.sub(r"\\([^\w\s]|_)", r"\1", text.replace("<br>", " ")))

    return [(n, list(map(plain, cells))) for n, cells in _cut(rows)]


def _console(lines: Sequence[tuple[int, str]]) -> Rows:
    rows = _cut(lines)
    width = len(rows[0][1]) if len(rows) < 2 else len(rows[1][1])
    # DuckDB closes with a line that gives the size.
    rows = [(n, cells) for n, cells in rows if len(cells) == width or n < rows[1][0]]
    body = [cells for _, cells in rows if len(cells) > 1 and len(cells[1].split()) > 1]
    counts = [cells for cells in body if all(map(is_count, cells[1].split()))]
    if len(counts) < 2 or len(counts) < len(rows) / 3 or any("(" in cells[1] for cells in counts):
        return [(n, [cell.strip() for cell in cells]) for n, cells in rows]
    return _stata(rows, max(counts, key=lambda cells: len(cells[1].split())))


def _stata(rows: Rows, fullest: Sequence[str]) -> Rows:
    """Stata rules off only the labels and the totals, and sets the columns flush right."""
    edges = [[found.end() for found in re.finditer(r"\S+", part)] for part in fullest[1:]]
    cut: Rows = []
    for n, (stub, *parts) in rows:
        cells = [stub.strip()]
        for part, ends in zip(parts, edges, strict=False):
            cells += [
                part[a:b].strip() for a, b in zip([0, *ends], [*ends[:-1], None], strict=False)
            ]
        cut.append((n, cells))
    # The line of levels is the last to reach the right edge before the labels begin.
    levels = next((i for i, (_, cells) in enumerate(cut) if cells[0] and all(cells[1:])), 0)
    down = " ".join(cells[0] for _, cells in cut[: levels + 1] if cells[0])
    across = " ".join(" ".join(_WORDS.findall(parts[1])) for _, parts in rows[:levels]).strip()
    cut[levels][1][0] = down + f"\\{across}" * bool(across)
    # Rows without a label hold the percentages or expected counts of the row above.
    return [(n, cells) for n, cells in cut[levels:] if cells[0]]
