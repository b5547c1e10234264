"""Tables whose columns are parted by spaces: what R and pandas print, and text from a paper."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest

from svgct.data.options import Reading
from svgct.data.sources.delimited.dialect import SEPARATOR_LINE, sniff_separator
from svgct.data.sources.formats import open_as
from svgct.data.sources.pasted import Rows, lines_of, open_tables, shortened
from svgct.data.sources.source import HEAD_ROWS, Opened
from svgct.data.sources.text_file import TextFile
from svgct.data.words.numerals import is_count
from svgct.data.words.roles import names_amount, names_count
from svgct.errors import SvgctError, decide

_Lines = Sequence[tuple[int, str]]

_MOST_LINES, _TALLY_WIDTH = 5000, 7
# Commands, comments, rules, and what pandas and SQL shells say under a table.
_ASIDE = re.compile(
    r"(>>>|>|#|In \[\d+\]:) .*|Out ?\[\d+\]:|[-=_\s]+|(Name: .*, )?(Length: \d+, )?dtype: \w+"
    r"|\(\d+ rows?( affected)?\)|\[\d+ rows x \d+ columns\]"
)
_TOKEN = re.compile(r'"[^"]*"|\S+(?: \([\d.,]+ ?%?\))?')
_DOTTED = re.compile(r"( *\.{2,3}){2,}")
# As uniq -c prints it.
_TALLY = re.compile(r" +(\d+) (\S+(?:[ \t]\S+)*)\s*")
# As knitr and reprex mark what R printed.
_OUTPUT = re.compile(r"(##|#>)( |$)")
_QUOTED = re.compile(r'"[^"]*"( "[^"]*")+\s*')
_ARRAY = re.compile(r"(array\()?\[\[[-\d\s.,e+\[\]]+\]\]\)?")


def open_file(file: TextFile, reading: Reading) -> Opened | None:
    first, _ = file.first_lines(HEAD_ROWS, reading.skipped)
    sample = "".join(first).strip()
    if reading.separator is not None or " " not in sample or SEPARATOR_LINE.fullmatch(first[0]):
        return None
    if _ARRAY.fullmatch(sample):
        lines = lines_of(file, reading)
        rows = [(n, re.findall(r"-?\d[\d.e+-]*", line)) for n, line in enumerate(lines, 1)]
        return open_tables([rows], lines, "printed array", file, reading)
    if any(line.startswith(", , ") and " = " in line for line in _printed(first)):
        raise _layered(file)
    if tallied := _tally(file, first, reading):
        return tallied
    first = _printed(first)
    # A comma inside a number parts no columns.
    shown = [line for line in first if not _ASIDE.fullmatch(line.strip())]
    if sniff_separator(shown[:1]) or sniff_separator(
        [re.sub(r"(?<=\d),(?=\d)", "", line) for line in shown]
    ):
        return None
    if _QUOTED.fullmatch(first[0]):
        return open_as("delimited", file, replace(reading, separator=" "))
    if not file.first_lines(_MOST_LINES)[1]:
        table = [_TOKEN.findall(line) for line in shown if line.strip()]
        if not _is_even(table, file):
            return None
        _tell(file)
        return open_as("delimited", file, replace(reading, separator=" "))
    lines = _printed(lines_of(file, reading))
    kept = [(n, line.rstrip()) for n, line in enumerate(lines, 1) if line.strip()]
    kept = [(n, line) for n, line in kept if not _ASIDE.fullmatch(line.strip())]
    if len(kept) < 2:
        return None
    if any(line.startswith(", , ") for line in lines):
        raise _layered(file)
    if any(_DOTTED.fullmatch(line) for _, line in kept):
        raise shortened(file)
    rows = _two_way(kept) or _aligned(kept, series=any("dtype: " in line for line in lines))
    if not rows and (rows := _by_words(kept, file)):
        _tell(file)
    return open_tables([rows], lines, "text in columns", file, reading)


def _printed(lines: Sequence[str]) -> list[str]:
    """The output alone, where it is marked off from the code that printed it."""
    marks = [_OUTPUT.match(line) for line in lines if line.strip()]
    if sum(map(bool, marks)) < 3 or not marks[-1]:
        return list(lines)
    return [line[found.end() :] if (found := _OUTPUT.match(line)) else "" for line in lines]


def _layered(file: TextFile) -> SvgctError:
    return SvgctError(
        f"{file.name} holds a table that R printed in layers: print it with ftable(), or "
        "save it with write.csv(as.data.frame(table))"
    )


def _tally(file: TextFile, first: Sequence[str], reading: Reading) -> Opened | None:
    """The output of `uniq -c`: counts set flush right, each before the line that it counts."""

    def matched(lines: Sequence[str]) -> list[tuple[int, re.Match[str]]]:
        kept = [
            (n, t) for n, t in enumerate(lines, 1) if t.strip() and not _ASIDE.fullmatch(t.strip())
        ]
        found = [(n, match) for n, line in kept if (match := _TALLY.fullmatch(line))]
        return found if len(found) == len(kept) else []

    found = matched(first)
    texts = [match[2] for _, match in found]
    flush = {match.end(1) for _, match in found} == {_TALLY_WIDTH}
    worded = all(text[0].isalpha() for text in texts)
    if not found or not (
        worded or (flush and not any(is_count(t.split()[-1]) and " " in t for t in texts))
    ):
        return None
    lines = lines_of(file, reading)
    found = matched(lines)
    marks = (m for m in "\t;|," if len({match[2].count(m) or -n for n, match in found}) == 1)
    # A comma with a space after it is part of a name.
    mark = next((m for m in marks if not any(f"{m} " in text for text in texts)), "\n")
    rows = [(n, [*match[2].split(mark), match[1]]) for n, match in found]
    count = reading.count or f"Column {len(rows[0][1]) if rows else 2}"
    return open_tables([rows], lines, "tally", file, replace(reading, header=False, count=count))


def _tell(file: TextFile) -> None:
    decide(
        "parted-at-spaces",
        "parted the columns of {name} at spaces",
        "it has no other separator and its lines break alike",
        '`separator=","` reads each line as one cell, and `separator="space"` confirms it',
        name=file.name,
    )


def _two_way(lines: _Lines) -> Rows:
    """A two-way table as R prints it, with its two names joined in the corner."""
    (_, across), (_, header), *body = lines
    indented = all(line.startswith("  ") for line in (across, *(line for _, line in body)))
    levelled = len(across) == len(header) and len(across.split()) > 1
    if not indented or not body or levelled or "  " in across.strip():
        return []
    # The name across stands over the first column, and each level ends where its counts do.
    start = len(across) - len(across.lstrip())
    ends = [found.end() for found in re.finditer(r"\S+", body[0][1]) if found.start() >= start]
    rows = [
        (n, [line[a:b].strip() for a, b in pairwise([0, start, *ends])]) for n, line in lines[1:]
    ]
    counts = [cell for _, row in rows[1:] for cell in row[1:]]
    if len(ends) < 2 or len(header) != ends[-1] or not all(map(is_count, counts)):
        return []
    rows[0][1][0] = f"{rows[0][1][0] or 'Row'}\\{across.strip()}"
    return rows


def _aligned(lines: _Lines, *, series: bool) -> Rows:
    """Cells between the gaps that run down through all lines."""
    if 2 * sum("  " in line for _, line in lines) <= len(lines) - 1:
        return []
    # A title has no wide gap, and would bridge those below it.
    while len(lines) > 2 and "  " not in lines[0][1] and not _lines_up(lines[0][1], lines[-1][1]):
        lines = lines[1:]
    while len(lines) > 2 and "  " not in lines[-1][1] and not _lines_up(lines[-1][1], lines[0][1]):
        lines = lines[:-1]
    columns = zip_longest(*(line for _, line in lines), fillvalue="")
    ink = "".join("x" if "".join(column).strip() else " " for column in columns)

    def cells(span: tuple[int, int]) -> list[str]:
        return [line[span[0] : span[1]].strip().strip('"') for _, line in lines]

    spans: list[tuple[int, int]] = []
    for span in (found.span() for found in re.finditer("x+", ink)):
        close = (
            spans and span[0] - spans[-1][1] == 1 and "  " not in cells((spans[-1][0], span[1]))[0]
        )
        if close and _one_column(cells(spans[-1]), cells(span)):
            spans[-1] = spans[-1][0], span[1]
        else:
            spans.append(span)
    rows = [list(row) for row in zip(*map(cells, spans), strict=True)]
    if len(spans) < 2 or any(re.search(r"\d {2,}\d", cell) for row in rows for cell in row):
        return []
    if series and not rows[0][-1]:
        rows[0][-1] = "count"
    return [(n, row) for (n, _), row in zip(lines, rows, strict=True)]


def _lines_up(line: str, other: str) -> bool:
    return len(line) == len(other) or len(line.split()) == 1


def _one_column(left: Sequence[str], right: Sequence[str]) -> bool:
    """Whether the single space between two blocks is one inside their cells."""
    if not any(left[1:]) or not any(right[1:]):
        return bool(left[0] and right[0])
    if right[-1].startswith("("):
        return True
    if any(cell and not before for before, cell in zip(left[1:], right[1:], strict=True)):
        return False
    numbers = any(all(map(is_count, filter(None, side[1:]))) for side in (left, right))
    return not numbers and not (left[0] and right[0] and all(right[1:]))


def _by_words(lines: _Lines, file: TextFile) -> Rows:
    """Cells that single spaces part. Labels before the counts may hold spaces too."""
    rows = [(n, [word.strip('"') for word in _TOKEN.findall(line)]) for n, line in lines]
    if _is_even([row for _, row in rows], file):
        return rows
    (at, header), *body = rows
    ends = [
        next((i for i, word in enumerate(row[::-1]) if not is_count(word)), len(row) - 1)
        for _, row in body
    ]
    counts = min(ends)
    if counts < 2 or len(header) < counts:
        return []
    return [(n, [" ".join(row[:-counts]), *row[-counts:]]) for n, row in [(at, header), *body]]


def _is_even(rows: Sequence[Sequence[str]], file: TextFile) -> bool:
    """Whether lines with the same number of words are columns, and not answers of several words."""
    header, *body = rows
    if len(header) < 2 or not body or any(len(row) != len(header) for row in body):
        return False
    if all(is_count(row[-1]) for row in body):
        counted = names_count(header[-1]) or names_amount(header[-1]) or is_count(header[-1])
        if counted or all(is_count(row[-2]) for row in body):
            return True
    levels = [len(set(column)) for column in zip(*body, strict=True)]
    # Words of a sentence go together, and only its first has a capital.
    crossed = min(levels) > 1 and len(set(map(tuple, body))) > max(levels)
    named = len({word[0].isupper() for word in header}) == 1 and not header[-1].endswith("?")
    return crossed and named and not file.name.lower().endswith(".csv'")
