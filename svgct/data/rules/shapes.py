"""Rules that find a wide table or a matrix, whose columns are levels."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from svgct.data.evidence import HIGHEST_RATING, Evidence
from svgct.data.evidence.derived import counts_with_shares
from svgct.data.evidence.summation import find_sums
from svgct.data.forms import Wide
from svgct.data.rules import AreCases, IsWide, Unreadable
from svgct.data.words.numerals import is_count, is_period, percentage, readings, with_share
from svgct.data.words.roles import (
    is_total,
    names_amount,
    names_count,
    names_identifier,
    names_total,
)
from svgct.errors import listing
from svgct.notices import Notice, decision

# Cases with more columns than this are never tabulated whole.
_MOST_VARIABLES = 8
_REMARKS = re.compile("remark|comment|note|source", re.IGNORECASE)
_ITEM = re.compile(
    r"(q|item|question|frage|score|rating|rater|test)[\W_]?\d+.*|.*\?", re.IGNORECASE
)
_SERIAL = re.compile(r"[A-Za-z]{0,4}[-_ ]?\d+")
_CASES = '`form="cases"` if each row is a case'
_OTHERWISE = '`form="cases"` counts the rows, and `count=` picks the columns of counts'


def matrix(evidence: Evidence) -> IsWide | None:
    """Every column holds counts, so none is left to label the rows."""
    source, names, rows = evidence.source, evidence.names, evidence.rows
    width, columns = len(names), range(len(names))
    square = rows == width and source.complete
    if evidence.asked or width < 2 or not source.sampled or not (square or source.nameless):
        return None
    if not all(names) or any(map(names_count, names)):
        return None
    if not all(evidence.numeric(i) == 1 and min(evidence.present(i)) >= 0 for i in columns):
        return None
    if source.nameless:
        # Cases are many rows of a few codes.
        varied = width > 2 and 2 * evidence.combinations([0]) > rows
        plain = source.complete and rows <= max(2 * width, 6)
        if not (plain or varied or width > _MOST_VARIABLES):
            return None
    else:
        counts = [evidence.numbers(i) for i in columns]
        plain = all(column[i] > sum(column) / rows for i, column in enumerate(counts))
        # A rising first column is as likely a dose or a year, and zeros and ones are answers.
        rising = all(low < high for low, high in pairwise(counts[0]))
        if not plain and (rising or max(map(max, counts)) <= 1):
            return None
    notice = decision(
        "matrix",
        "read the {width:,} columns as a matrix of counts",
        "they are all numbers"
        + (" and have no names" if source.nameless else ", and as many as the rows"),
        '`form="cases"` counts the rows, `form="wide"` takes the first column for labels, and '
        '`form="matrix"` confirms it',
        width=width,
        quiet=plain,
    )
    return IsWide(Wide((), evidence.columns), notice)


def one_label(evidence: Evidence) -> IsWide | AreCases | Unreadable | None:
    """Distinct labels stand beside nothing but numbers."""
    if len(evidence.columns) < 3 or not evidence.asked <= set(evidence.columns[:1]):
        return None
    first, *values = evidence.columns
    # A column with no values has a share of NaN, and counts neither way.
    shares = [share for share in map(evidence.numeric, values) if share >= 0]
    if not evidence.distinct(first) or 0 in shares or 2 * sum(shares) <= len(shares):
        return None
    # An n among other initials is a level, and one that adds up the other columns is their total.
    counted = any(
        names_count(evidence.names[i])
        and not (_is_initial(evidence, i) or evidence.adds_up(i, values))
        for i in values
    )
    worded = not evidence.is_numeric(first)
    if counted and (evidence.named or not (evidence.names[first] or worded)):
        return None
    if counted:
        return _unclear(evidence, values, '`form="long"` if one column counts')
    if not (worded or _numbered_or_summed(evidence, first, values)):
        row_numbers = not evidence.names[0] and evidence.is_serial(0) and min(shares) < 1
        if evidence.named == 1 or (row_numbers and max(shares) < 1):
            return None
        other = _CASES + ', or `form="matrix"` if the first column counts too'
        return _unclear(evidence, values, other)
    bracketed = [i for i in values[:100] if any(map(with_share, evidence.texts(i)))]
    if bracketed and not counts_with_shares(evidence, bracketed):
        return None
    signs, certain = signs_of_scores(evidence, first, values)
    if certain:
        remedy = '`form="wide"` adds the numbers up as counts, and `form="cases"` confirms it'
        return AreCases(
            decision("scores-as-cases", "read the rows as cases", "{signs}", remedy, signs=signs)
        )
    notice = decision(
        "wide-table",
        "read a wide table",
        "{name!r} has distinct labels and the rest numbers",
        _OTHERWISE,
        name=evidence.names[first] or "the first column",
        quiet=True,
    )
    return IsWide(Wide([first], values, not (evidence.derived or bracketed)), notice)


def several_labels(evidence: Evidence) -> IsWide | Unreadable | None:
    """Numbers stand after several columns of labels, or before remarks."""
    if len(evidence.columns) < 4 or evidence.rows < 2 or not evidence.source.sampled:
        return None
    labels, values, remarks = _parts(evidence)
    if len(values) < 2 or not evidence.asked <= set(labels):
        return None
    # SPSS sets a row of percentages under each row of counts.
    rows = evidence.keys(values[:20])
    if len({all(map(percentage, row)) for row in rows if all(map(is_count, row))}) == 2:
        return _unclear(evidence, values, _CASES)
    # A slip among the counts of grouped rows is reported where it stands.
    least = 0.5 if evidence.source.nested else 1
    if any(not evidence.numeric(i) >= least or names_count(evidence.names[i]) for i in values):
        return None
    # Cases too begin with an ID and end in text, but that text is seldom optional.
    required = (all(evidence.texts(i)) and not _REMARKS.search(evidence.names[i]) for i in remarks)
    if not evidence.lists_once(labels) or any(required):
        return None
    nested = not any(map(evidence.distinct, labels))
    # A year and a value after the labels are a long table.
    if nested and len(values) == 2 and names_amount(evidence.names[values[-1]]):
        return None
    if not remarks and (sign := _sign_of_table(evidence, labels, values, nested=nested)):
        notice = decision(
            "wide-table", "read a wide table", "{sign}", _OTHERWISE, sign=sign, quiet=True
        )
        return IsWide(Wide(evidence.naming(labels), values, not evidence.derived), notice)
    # Two named variables settle the shape.
    if evidence.named > 1 or not all(map(evidence.whole, values)):
        return None
    grid = nested and (evidence.source.complete or evidence.crossed(labels))
    if grid or (remarks and len(labels) == 1 and not evidence.asked):
        return _unclear(evidence, values, _CASES)
    return None


def signs_of_scores(evidence: Evidence, first: int, values: Sequence[int]) -> tuple[str, bool]:
    """What makes a would-be wide table look like respondents' answers, and whether that is sure."""
    name, headings = evidence.names[first], [evidence.names[i] for i in values]
    people, serial = names_identifier(name), all(map(_SERIAL.fullmatch, evidence.texts(first)))
    items = all(map(_ITEM.fullmatch, headings))
    quarters = [each.upper() for each in headings] == ["Q1", "Q2", "Q3", "Q4"]
    numbers = [number for i in values[:50] for number in evidence.present(i)]
    top = max(numbers, default=0)
    short = top <= HIGHEST_RATING and len(numbers) >= 8 and all(n % 1 == 0 for n in numbers)
    # Counts this small would hold a zero, or pass the scale's end.
    rated = short and min(numbers) > 0 and len(set(numbers)) > 2
    # Nobody tabulates dozens of numbered rows by so few levels.
    many = evidence.rows >= 30 and len(values) <= 3
    signs = {
        f"{name!r} names people": people,
        "the rows are numbered": serial and len(values) <= 12 and (people or many),
        "the columns are named like questions": items and (short or not quarters),
        f"every number is from {min(numbers, default=0):g} to {top:g}": rated or (short and items),
    }
    shown = [sign for sign, holds in signs.items() if holds]
    alone = (serial and many) or (rated and top <= 7 and len(numbers) >= 15 and evidence.rows >= 5)
    return " and ".join(shown) if len(shown) > 1 or alone else "", items and short and (
        people or serial
    )


def _is_initial(evidence: Evidence, column: int) -> bool:
    """Beside Y or S alone, N is no or north."""
    others = [
        evidence.names[i].casefold() for i in evidence.initials(column) if i != evidence.columns[0]
    ]
    return len(others) > 1 or others in (["y"], ["s"])


def _numbered_or_summed(evidence: Evidence, first: int, values: Sequence[int]) -> bool:
    """Whether numbers in the first column are shown to be labels, by the headings or a total."""
    headings = [evidence.names[i] for i in values]
    if all(readings(heading) or is_total(heading) for heading in headings):
        return True
    if (
        evidence.rows > 2
        and not names_identifier(evidence.names[first])
        and evidence.adds_up(values[-1], values)
    ):
        return True
    return is_total(headings[-1]) or is_total(evidence.texts(first)[-1])


def _parts(evidence: Evidence) -> tuple[Sequence[int], Sequence[int], Sequence[int]]:
    """As `Evidence.split`. Where periods head the counts, numeric codes before them are labels."""
    labels, values, remarks = evidence.split()
    dated = [_is_dated(evidence, i) for i in values]
    start = dated.index(True) if sum(dated) > 1 else 0
    return [*labels, *values[:start]], values[start:], remarks


def _is_dated(evidence: Evidence, column: int) -> bool:
    headings = evidence.source.headings
    return any(map(is_period, headings[column] if headings else [evidence.names[column]]))


def _sign_of_table(
    evidence: Evidence, labels: Sequence[int], values: Sequence[int], *, nested: bool
) -> str:
    """What shows that numbers beside several labels are a cross table, and not measurements."""
    names, source = evidence.names, evidence.source
    if any(names_identifier(names[i]) for i in labels):
        return ""
    if "\\" in names[labels[-1]]:
        return "its corner names the variable across"
    if not all(map(evidence.whole, values)):
        return ""
    if source.nested:
        return "its rows are set in groups"
    if evidence.named < 2 and all(_is_dated(evidence, i) for i in values):
        return "its columns are periods"
    # A list of people may well end in the sum of their scores.
    coded = any(not evidence.is_numeric(i) and evidence.distinct(i) for i in labels[1:])
    if not nested and (evidence.named > 1 or not (source.title or source.headings) or not coded):
        return ""
    if evidence.adds_up(values[-1], values):
        return f"{names[values[-1]]!r} is the sum of the other columns"
    counts = np.nan_to_num(np.array([evidence.numbers(i) for i in values[:48]])).T
    rows = [next(filter(names_total, row), row[-1]) for row in evidence.keys(labels)]
    if find_sums(counts, rows, [1] * len(rows)).totals:
        return "some rows are the sums of others"
    return "" if nested else "it has a title, and its rows have codes and names"


def _unclear(evidence: Evidence, values: Sequence[int], other: str) -> Unreadable:
    template = (
        'the shape of the data is unclear: say `form="wide"` if {names} are levels with counts '
        "under them, or " + other
    )
    names = listing(evidence.names[i] for i in values)
    return Unreadable(Notice("unclear-shape", template, {"names": names}))
