"""The cross tables that SAS and SPSS print as text."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from svgct.data.options import Reading
from svgct.data.sources.pasted import Rows, lines_of, open_tables, shortened
from svgct.data.sources.source import Opened
from svgct.data.sources.text_file import TextFile
from svgct.data.words.numerals import is_count
from svgct.data.words.roles import is_total, names_count
from svgct.errors import SvgctError, refusal

_SAS_TITLE = re.compile(r"\s*Table (?:\d+ )?of (.+?) by (.+?)\s*")
_SPSS_TITLE = re.compile(r"\s*(.+?) \* (.+?) Crosstabulation\s*")
# Outside its own font, SAS's rules and bars are these letters.
_DRAWN = str.maketrans({"ƒ": "-", "ˆ": "+", "‚": "|", "─": "-", "┼": "+", "┤": "+", "│": "|"})
_RULE = re.compile(r"\s*[-+|]{5,}[-+|\s]*")
_CELL = re.compile(r"[^\s|]+(?: [^\s|]+)*")
_TOTAL_ROW = re.compile(r"[\s|]*Total\b")
_Lines = Sequence[tuple[int, str]]


def open_file(file: TextFile, reading: Reading) -> Opened | None:
    lines = lines_of(file, reading)
    numbered = [(n, line.translate(_DRAWN).rstrip()) for n, line in enumerate(lines, 1)]
    # The same tables, exported with a separator, are delimited files.
    aligned = any("  " in line.strip() or _RULE.fullmatch(line) for _, line in numbered)
    if reading.separator is not None or not aligned or any("\t" in line for line in lines):
        return None
    for program, title, read in (("SAS", _SAS_TITLE, _sas), ("SPSS", _SPSS_TITLE, _spss)):
        found = [(n, match) for n, line in numbered if (match := title.fullmatch(line))]
        if not found or (program == "SAS" and not any(_RULE.fullmatch(x) for _, x in numbered)):
            continue
        if any("(Continued)" in line for line in lines):
            raise shortened(file)
        if found[1:] or " * " in found[0][1][2]:
            raise _refused(file, program, "several tables or layers", "give each its own file")
        start, names = found[0]
        if not (rows := read([(n, line) for n, line in numbered[start:] if line])):
            raise _refused(file, program, "no counts that svgct can find", "save the table as CSV")
        rows[0][1][0] = f"{names[1]}\\{names[2]}"
        return open_tables([rows], lines, f"{program} listing", file, reading)
    return open_tables(list(_sas_lists(numbered)), lines, "SAS listing", file, reading)


def _refused(file: TextFile, program: str, content: str, remedy: str) -> SvgctError:
    template = "{file} is a listing from {program} with {content}: {remedy}"
    values = {"file": file.name, "program": program, "content": content, "remedy": remedy}
    return refusal("unreadable-file", template, **values)


def _sas(lines: _Lines) -> Rows:
    """The corner lists the statistics. Under each rule, the first line has the first of them."""
    ruled = [i for i, (_, line) in enumerate(lines) if _RULE.fullmatch(line)]
    if not ruled:
        return []

    def cut(block: _Lines) -> list[list[str]]:
        return [[cell.strip() for cell in line.split("|")[:-1]] for _, line in block if "|" in line]

    head = cut(lines[: ruled[0]])
    if not head or not names_count(next((row[0] for row in head if row[0]), "")):
        return []
    # A long label is cut wherever its cell ends.
    levels = [row for row in head if len(row) == len(head[-1])]
    rows = [(lines[ruled[0] - 1][0], list(map("".join, zip(*levels, strict=True))))]
    for top, end in pairwise(ruled):
        if block := cut(lines[top + 1 : end]):
            rows.append((lines[top + 1][0], ["".join(row[0] for row in block), *block[0][1:]]))
    return rows


def _sas_lists(lines: _Lines) -> Iterator[Rows]:
    """Tables with a line per combination of levels, and its frequency before its percentages."""
    for at, (n, line) in enumerate(lines[:-1]):
        cells = _CELL.findall(line)
        if "Frequency" in cells[1:] and _RULE.fullmatch(lines[at + 1][1]):
            width = cells.index("Frequency") + 1
            body = takewhile(
                lambda row: row[1], ((i, _CELL.findall(x)) for i, x in lines[at + 2 :])
            )
            rows = [(n, cells), *body]
            if all(len(row) == len(cells) for _, row in rows):
                yield [(i, row[:width]) for i, row in rows]


def _spss(lines: _Lines) -> Rows:
    """Each level has a line of counts, which says "Count" if other statistics follow it."""
    kept = [(n, line) for n, line in lines if not _RULE.fullmatch(line)]
    end = next((i for i, (_, x) in enumerate(kept) if _TOTAL_ROW.match(x) and _numbers(x)), 0)
    if not end or (width := len(_numbers(kept[end][1]))) < 2:
        return []

    def stub(line: str) -> str:
        return line[: _numbers(line)[-width].start()].replace("|", " ").rstrip()

    body = [(n, line) for n, line in kept[:end] if len(_numbers(line)) >= width and stub(line)]
    if marked := stub(kept[end][1]).endswith("Count"):
        body = [(n, line) for n, line in body if re.search(r"(?<!Expected) Count$", stub(line))]
    if len(body) < 2 or "%" in kept[end][1]:
        return []
    above = [
        [x for x in _CELL.findall(line) if not is_total(x)] for n, line in kept if n < body[0][0]
    ]
    levels: list[str] = next(filter(None, reversed(above)), [])
    # Only the first row begins with the variable's name. Its level stands over the next one's.
    indent = len(stub(body[1][1])) - len(stub(body[1][1]).lstrip())
    rows = [(body[0][0] - 1, ["", *levels])]
    for n, line in body:
        level = stub(line)[indent:].removesuffix("Count" if marked else "").strip()
        rows.append((n, [level, *(found[0] for found in _numbers(line)[-width:-1])]))
    return rows if len(levels) == width - 1 else []


def _numbers(line: str) -> list[re.Match[str]]:
    """The cells at the end of a line that hold numbers."""
    return list(takewhile(lambda cell: is_count(cell[0]), reversed(list(_CELL.finditer(line)))))[
        ::-1
    ]
