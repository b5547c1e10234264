"""How a text file marks its cells: the separator, and spaces round quotes."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from svgct.errors import refusal

# On a tie the earlier wins: commas are the likeliest to be part of the text.
SEPARATORS = "\t;|,"
SPOKEN = {"\t": "tab", ",": "comma", ";": "semicolon", " ": "space", "|": "bar"}
SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n?', re.IGNORECASE)
PADDED_QUOTE = re.compile(r'" +(?=[,;\t|]|$)', re.MULTILINE)

_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " "}


def given_separator(separator: str | None) -> str | None:
    if separator is None:
        return None
    character = _SEPARATOR_NAMES.get(separator, separator)
    if not isinstance(character, str) or len(character) != 1 or character in '"\r\n':
        raise refusal(
            "unreadable-file",
            '`separator=` takes one character such as ";", or "tab", not {separator!r}',
            separator=separator,
        )
    return character


def sniff_separator(lines: Sequence[str]) -> str | None:
    """The separator that cuts the most rows into the same number of cells, if any does."""
    sample = "".join(lines)
    best, most = None, 0
    for separator in filter(sample.__contains__, SEPARATORS):
        try:
            rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
            widths = [len(row) for row in rows if "".join(row).strip()]
        except csv.Error:
            continue
        several = Counter(width for width in widths if width > 1)
        if not several:
            continue
        ((width, agreeing),) = several.most_common(1)
        start = widths.index(width)
        # A ragged file still has its separator in every row, and so in its header.
        score = agreeing + several.total()
        opens = widths[0] > 1 or (agreeing > 1 and agreeing * 2 > len(widths) - start)
        if opens and score > most:
            best, most = separator, score
    return best


def unpadded(lines: Iterable[str], separator: str) -> Iterator[str]:
    """Lines without the spaces that follow a quoted cell, which `csv` would refuse."""
    mark = re.escape(separator)
    # Matching from the opening quote keeps quotes inside a cell from being taken for its end.
    cell = re.compile(rf'((?:^|(?<={mark})) *"(?:[^"]|"")*+("?))(?: +(?={mark}|$))?')
    inside = False
    for line in lines:
        text = '"' * inside + line
        yield cell.sub(r"\1", text)[inside:]
        inside = any(not closing for _, closing in cell.findall(text))
