"""Signs that rows, which are about to be counted as cases, are something else."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from svgct.data.evidence import HIGHEST_RATING, Evidence
from svgct.data.forms import MOST_DIMENSIONS
from svgct.data.rules import Unreadable
from svgct.data.words.numerals import percentage, with_share
from svgct.data.words.roles import names_amount, names_identifier, names_no_level, names_share
from svgct.errors import listing
from svgct.notices import Notice, decision

_SPACED_COUNTS = re.compile(r"(.*\S\s+)?[\d.,]+\s+[\d.,]+")
_WITH_UNIT = re.compile(r"\d[\d.,]*\s*(?:(?:/|of|±)\s*\d[\d.,]*|(?P<unit>[^\W\d]{1,8}))")
# The counts of a table of several ways differ by at least this factor, and measurements seldom do.
_SPREAD = 10
_MOST_CANDIDATES = 4


def unused_counts(evidence: Evidence) -> Notice | None:
    """The rows list each combination of levels once, beside whole numbers that could be counts."""
    if not evidence.source.sampled or evidence.rows < 2 or len(evidence.names) > MOST_DIMENSIONS:
        return None
    names, columns = evidence.names, evidence.columns
    worded = [i for i in columns if i in evidence.asked or not evidence.is_numeric(i)]
    labels = sorted(evidence.asked) or worded
    ones = evidence.lists_once(labels) if labels else False
    found = [i for i in evidence.free if _could_count(evidence, i, worded, alone=ones)]
    if found and not any(map(evidence.filled, labels)):
        found, labels = found[-1:], [i for i in columns if i != found[-1]]
        ones = evidence.lists_once(labels)
    # A population is the count only if nothing else is.
    likely = [i for i in found if not names_no_level(names[i])] or found
    named = [i for i in likely if names_amount(names[i])]
    rest = [i for i in columns if i not in found and not evidence.is_serial(i)]
    keys = [i for i in rest if not (evidence.is_measure(i) or evidence.distinct(i))]
    # Beside measurements, whole numbers are measurements too. A rate comes from counts, though.
    measured = any(
        evidence.is_numeric(i) and not evidence.whole(i) and not names_share(names[i])
        for i in rest
        if i not in keys or i not in evidence.asked
    )
    if not found or len(found) > _MOST_CANDIDATES or (measured and not named):
        return None
    if ones:
        # A sparse table has too few rows to look crossed.
        sparse = not all(map(evidence.is_numeric, labels)) and (len(found) == 1 or bool(named))
        # Where numbered places each got a treatment, the rows are an experiment's plots.
        treated = len(worded) > len(labels) and all(map(evidence.is_numeric, labels))
        listed = sparse or (evidence.crossed(labels) and not treated)
    else:
        dated = any(map(evidence.are_years, keys))
        lone = len(likely) == 1
        found = named or [i for i in likely if dated or _is_spread(evidence.present(i))]
        coded = [i for i in keys if evidence.is_numeric(i) and not evidence.are_years(i)]
        worded = [i for i in keys if i not in coded]
        grid = lone and not coded and evidence.crossed(keys)
        listed = len(worded) > 1 and (grid or (bool(named) and evidence.lists_once(worded)))
    if not (listed and found):
        return None
    found.sort(key=lambda i: (i not in likely, i not in named))
    wide = ', `form="wide"` reads several as levels' if len(found) > 1 else ""
    return decision(
        "unused-counts",
        "counted the rows and not the numbers in {names}, which may be the counts",
        "every combination occurs once",
        "`count={likeliest}` adds them up" + wide + ", and `count=False` confirms it",
        names=listing(names[i] for i in found),
        likeliest=names[found[0]],
    )


def _is_spread(numbers: Sequence[float]) -> bool:
    return max(numbers) >= _SPREAD * min(numbers)


def _could_count(evidence: Evidence, column: int, labels: Sequence[int], *, alone: bool) -> bool:
    """Fractions, row numbers, years, codes and IDs cannot.

    Nor can a few small numbers, unless the labels tell the rows apart `alone`.
    """
    name, numbers = evidence.names[column], evidence.present(column)
    if not (evidence.is_numeric(column) and evidence.whole(column)) or len(set(numbers)) < 2:
        return False
    if evidence.is_serial(column) or evidence.are_years(column):
        return False
    # "Patient" may head counts, and "Patient ID" does not.
    if names_identifier(name) and name[-2:].lower() == "id":
        return False
    repeating = (i for i in labels if 2 * evidence.combinations([i]) <= evidence.rows)
    if any(evidence.combinations([i, column]) == evidence.combinations([i]) for i in repeating):
        return False
    few = 3 * len(set(numbers)) <= evidence.rows and max(numbers) <= HIGHEST_RATING
    return alone or names_amount(name) or not few


def percentages(evidence: Evidence) -> Notice | Unreadable | None:
    """A wide table of percentages is refused, and a long one doubted."""
    head = evidence.source.head
    marked = {i for row in head for i, c in enumerate(row) if isinstance(c, str) and _is_share(c)}
    shares = [
        i
        for i in sorted(marked - evidence.asked - {0})
        if 2 * sum(map(_is_share, evidence.filled(i))) > len(evidence.filled(i))
    ]
    if not shares:
        return None
    rest = [i for i in range(len(evidence.names)) if i not in shares]
    # A survey's printed tables stand one under another, each below a row with its question.
    sections = any(not any(cells) for cells in evidence.keys(shares))
    mostly = len(shares) > max(1, len(rest) - 1)
    if not evidence.lists_once(rest) and not (sections and mostly):
        return None
    found = "the cells under {names} hold percentages or other results, such as {cell!r}"
    remedy = ': give the counts alone, or say `form="cases"` if each row is one observation'
    values = {
        "names": listing(evidence.names[i] for i in shares),
        "cell": next(filter(_is_share, evidence.texts(shares[0]))),
    }
    if mostly and (len(rest) == 1 or sections or not evidence.asked):
        return Unreadable(Notice("not-counts", found + remedy, values))
    return Notice("possible-percentages", f"{found}, and each row was counted once{remedy}", values)


def _is_share(text: str) -> bool:
    return text[-1:] in ("%", ")", "]", "*") and bool(percentage(text) or with_share(text))


def unparted_cells(evidence: Evidence) -> Notice | None:
    """The first column's cells look like whole rows of counts."""
    texts = evidence.texts(0)
    if len(evidence.names) > 2 or 2 * sum(bool(_SPACED_COUNTS.fullmatch(x)) for x in texts) <= len(
        texts
    ):
        return None
    template = (
        'rows such as {row!r} were read as one cell each: say `separator="space"` if spaces part '
        "the columns, or save the table as CSV"
    )
    return Notice("unparted-cells", template, {"row": texts[-1]})


def numbers_with_units(evidence: Evidence) -> Notice | None:
    """Distinct labels stand beside nothing but numbers with units or denominators."""
    if not 2 < len(evidence.names) <= 50 or not evidence.distinct(0):
        return None
    cells = [text for i in range(1, len(evidence.names)) for text in evidence.filled(i)]
    found = list(takewhile(bool, map(_WITH_UNIT.fullmatch, cells)))
    alike = len({each["unit"] for each in found if each}) == 1 and 2 * len(set(cells)) > len(cells)
    if not (alike and len(found) == len(cells) > 3):
        return None
    template = (
        "cells such as {cell!r} were read as levels, and each row was counted once: give the "
        'counts as plain numbers, or say `form="cases"` if each row is one observation'
    )
    return Notice("numbers-as-levels", template, {"cell": cells[0]})


def title_as_name(evidence: Evidence) -> Notice | None:
    """A file's only column has a title for its name."""
    if len(evidence.names) > 1 or evidence.named or not evidence.source.may_have_title:
        return None
    name, (first, *texts) = evidence.names[0], evidence.texts(0)
    rest = Counter(texts)
    if not rest or first in rest or len(rest) == rest.total():
        return None
    if len(name.split()) < 2 and not name.endswith(":") and min(rest.values()) < 2:
        return None
    template = (
        "{name!r} was read as the column's name and {first!r}, which follows it, as a level: say "
        '`header=2` if the first line is a title, or `form="cases"` if it is not'
    )
    return Notice("possible-title", template, {"name": name, "first": first})
