"""Headers of several rows, as survey programs and statistical offices write them."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import zip_longest
from math import prod
from typing import NamedTuple, TypeAlias

from svgct.data.sources.source import Source
from svgct.data.words.names import NA_VALUES, fold, label
from svgct.data.words.numerals import are_consecutive, is_count, is_period
from svgct.data.words.roles import names_count, names_percent
from svgct.data.words.scales.vocabulary import is_non_answer

Cells: TypeAlias = Sequence[str]

_MOST_EXTRA, _LONGEST_NAME = 3, 80
_CODE = re.compile(r"[A-Za-z]{1,4}[_ .]?\d+[\w.#]*")
_METADATA = re.compile(r"""\{\s*["']\w+["']\s*:.*\}""", re.DOTALL)
_TYPE = re.compile(
    r"<\w+(\+lbl)?>|str(ing)?|varchar|text|character|cat|enum.*|factor|bool(ean)?|numeric|double"
    r"|(u?int|integer|bigint|float|[iuf])(8|16|32|64|128)|int(eger)?|float|date|timestamp"
    # The rule of a SQL shell, and the tags of humanitarian data.
    r"|-{3,}|#[a-z]\w+( ?\+\w+)*"
)
_RESPONSE = "response|antwort|réponse|respuesta|resposta|risposta|antwoord|reactie|svar|回答"
_PROMPT = re.compile(rf"(open-ended )?({_RESPONSE})|.*\(please specify\)|\(.+\)|\[.+\]")
_QUESTION = re.compile(r"[?？¿]|:$")
_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+")
_RULE = re.compile(r"-{3,}")
_BLANK = frozenset({"", *NA_VALUES})


class Verdict(NamedTuple):
    """How many rows under the names belong to the header, and the evidence.

    Evidence without rows is a doubt about the first.
    """

    rows: int = 0
    evidence: str = ""


def extra_rows(header: Cells, body: Sequence[Cells]) -> Verdict:
    """A row of headings shares no value with the rows below, and looks unlike them."""
    found = Verdict()
    if len(body) > 1 and all(map(_RULE.fullmatch, body[0])):
        return Verdict(1, "it only underlines the names")
    if depth := _report_rows(header, body):
        return Verdict(depth, "levels or units stand there, above rows of labelled numbers")
    # Whatever stands above Qualtrics' row of JSON is header too.
    for depth, row in enumerate(body[: min(_MOST_EXTRA, len(body) - 1)], 1):
        described = [cell for cell in row if cell[:1] == "{" and _METADATA.fullmatch(cell)]
        if 2 * len(described) > len(row) and not any(cell[:1] == "{" for cell in body[depth]):
            return Verdict(depth, f"{_brief(described[0])} describes its column")
    for depth in range(min(_MOST_EXTRA, len(body) - 1)):
        verdict = _judge(header, body[depth], body[depth + 1 :])
        if not verdict.rows:
            return found if found.rows else verdict
        found = Verdict(depth + 1, found.evidence or verdict.evidence)
    return found


def _report_rows(header: Cells, body: Sequence[Cells]) -> int:
    """Statistical offices put levels under a repeated heading, and units under the levels."""
    # Under a heading that is repeated, the row of levels may name the labels too.
    repeated = len(header) > 2 and not header[0] and header[-1] == header[-2] != ""
    depth = next((i for i, row in enumerate(body) if row[0] and (i or not repeated)), 0)
    if not 0 < depth <= _MOST_EXTRA:
        return 0
    start = next((i for i, cell in enumerate(header if repeated else body[0]) if cell), 0)
    counts = [cell for row in body[depth : depth + 5] for cell in row[start:] if cell]
    if 2 * sum(map(is_count, counts)) <= len(counts):
        return 0
    names = [tuple(header[start:])]
    for taken, row in enumerate(body[:depth]):
        cells = [cell for cell in row[start:] if cell]
        columns = list(zip_longest(*names, fillvalue=""))
        # Numbers are headings only where the columns are not yet told apart.
        unnamed = len(set(columns)) < len(columns) or not all(map(any, columns))
        periods = all(map(is_period, cells)) or are_consecutive(cells)
        if any(map(is_count, cells)) and not (unnamed and periods):
            return taken
        names.append(tuple(row[start:]))
    return depth


def _judge(header: Cells, row: Cells, below: Sequence[Cells]) -> Verdict:
    signs: list[str] = []
    unnumbered = ""
    chances: list[float] = []
    judged = alike = echoes = 0
    # A few cells of a long header may happen to be answers too.
    allowed = len(row) // 12
    typed = [cell for cell in row if _TYPE.fullmatch(cell.casefold())]
    for i, (name, cell) in enumerate(zip(header, row, strict=False)):
        column = [each[i] for each in below if i < len(each) and each[i] not in _BLANK]
        if cell in _BLANK:
            if not cell and name and len(set(column)) == len(below) > 2:
                unnumbered = f"it leaves {name!r} empty, where every other row has its own value"
            continue
        values = Counter(column)
        if len(values) == 1 and cell in values and (not name or len(column) < len(below)):
            # A checkbox's column holds nothing but its own heading.
            signs += [f"it names the column of {cell!r}"] * (not name)
            judged += not name
            continue
        # A constant says nothing, and "Don't know" is an answer however rare.
        if list(values) == [cell] or is_non_answer(cell):
            continue
        judged += 1
        if cell in values or is_count(cell) or _DATE.match(cell):
            if (alike := alike + 1) > allowed:
                return Verdict()
            continue
        # One word such as "cat" or "double" is an answer sooner than a type.
        lone = cell.isalpha() and typed == [cell]
        if sign := "" if lone else _sign(name, cell, column, row.count(cell)):
            signs.append(sign)
        echoes += not sign and row.count(cell) > 1
        # Good and Turing's chance that the next value of a column is a new one.
        chances.append((sum(n == 1 for n in values.values()) + 1) / (len(column) + 1))
    # A row without an ID that says one thing again and again is "Response" in another language.
    signs += [unnumbered] * (1 + echoes) if unnumbered else []
    unlikely = sum(chance < 0.25 for chance in chances)
    rare = unlikely > 1 and prod(chances) < 1e-4
    coded = all(map(_CODE.fullmatch, header))
    new = "none of its values is found again in its column"
    if judged and (2 * len(signs) > judged or (rare and (signs or coded))):
        return Verdict(1, signs[0] if signs else new)
    return Verdict(0, new if rare or unlikely > (1 if signs or echoes or coded else 2) else "")


def _sign(name: str, cell: str, column: Cells, repeats: int) -> str:
    """What makes a cell look like a heading, if anything does."""
    # The next rows may be headings too.
    usual = column[_MOST_EXTRA - 1 :] or column[-1:]
    lower = cell.casefold()
    if _METADATA.fullmatch(cell) or _TYPE.fullmatch(lower):
        odd = not any(_METADATA.fullmatch(t) or _TYPE.fullmatch(t.casefold()) for t in usual)
        return f"{_brief(cell)} describes its column" * odd
    if _PROMPT.fullmatch(lower) or fold(cell) == fold(name):
        return f"{_brief(cell)} is a heading and no answer"
    if _QUESTION.search(cell) and 2 * sum(bool(_QUESTION.search(t)) for t in usual) < len(usual):
        return f"{_brief(cell)} is a question"
    worded = sum(map(str.isalpha, cell)) > 1 or names_count(cell) or names_percent(cell)
    if worded and usual and all(is_count(t) or _DATE.match(t) for t in usual):
        return f"{_brief(cell)} stands over a column of numbers"
    longest = max((len(text.split()) for text in usual), default=0)
    if len(cell.split()) > longest + (1 if _CODE.fullmatch(name) else 3):
        return f"{_brief(cell)} is worded unlike the values below it"
    if not name and repeats == 1 and len(set(usual)) < len(usual):
        return f"{_brief(cell)} names a column that has no other name"
    return ""


def _brief(cell: str) -> str:
    return repr(cell if len(cell) <= 40 else cell[:39] + "…")


def is_metadata(row: Cells) -> bool:
    """Whether a row describes its columns to a program, and so names none."""
    return all(_METADATA.fullmatch(cell) or _TYPE.fullmatch(cell) for cell in row if cell)


class Header(NamedTuple):
    """For each column: its name, its display name, and its upper and lower heading."""

    names: Sequence[str]
    display_names: Sequence[str] = ()
    headings: Sequence[tuple[str, str]] = ()
    nameless: bool = False

    def describe(self, source: Source, clean: Callable[[str], str] = label) -> None:
        """Give a source its columns."""
        source.columns = list(map(clean, self.names))
        source.display_names = list(map(clean, self.display_names))
        source.headings = [(clean(upper), clean(lower)) for upper, lower in self.headings]
        source.nameless = self.nameless


def numbered(columns: int) -> Header:
    """The header of data that has none."""
    return Header([f"Column {i + 1}" for i in range(columns)], nameless=True)


def combine(rows: Sequence[Cells]) -> Header:
    """One name for each column. An upper heading spans the empty cells to its right."""
    top, *lower = rows
    lower = [row for row in lower if not is_metadata(row)]
    # A last row that says one thing of all columns gives their unit.
    if lower[1:] and len(set(filter(None, lower[-1]))) == 1 and not lower[-1][0]:
        lower.pop()
    if not lower:
        return Header(top)
    if len(lower) > 1 and any(b and not a for a, b in zip(*lower[:2], strict=False)):
        return combine([combine([top, lower[0]]).names, *lower[1:]])
    pairs: list[tuple[str, str]] = []
    for upper, item in zip_longest(top, lower[0], fillvalue=""):
        pairs.append((upper or (pairs[-1][0] if pairs and item else ""), item))
    spans = Counter(upper for upper, _ in pairs)
    # A grid's long question would take more of a figure than its data. Its items are shown alike.
    wordy = {upper for upper, item in pairs if len(f"{upper} - {item}") > _LONGEST_NAME}
    names, display = [], []
    for upper, item in pairs:
        prompt = item.casefold() in _RESPONSE.split("|")
        grid = upper and item and spans[upper] > 1 and not prompt
        names.append(f"{upper} - {item}" if grid else upper or item)
        coded = not grid and _CODE.fullmatch(upper) and not _PROMPT.fullmatch(item.casefold())
        display.append(" ".join(item.split()) if coded or (grid and upper in wordy) else "")
    return Header(names, display, pairs)
