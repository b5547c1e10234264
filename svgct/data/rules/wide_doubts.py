"""Signs that the numbers of a wide table, which are about to be added up, are no counts."""

import re

from svgct.data.evidence import YEARS, Evidence
from svgct.data.forms import Wide
from svgct.data.rules import Unreadable
from svgct.data.rules.shapes import signs_of_scores
from svgct.data.words.numerals import stated_size
from svgct.data.words.roles import is_total
from svgct.errors import listing
from svgct.notices import Notice, decision

_MOST_COLUMNS = 100
_UNIT = re.compile(
    r"\((?:(?:row|column|in|en) )?(?:%|per ?cent(?:ages?)?"
    r"|thousands|millions|1[., ]?000s?|'?000s)\)"
    r"|\b(?:in|en) (?:%|percent|prozent|thousands|tausend|milliers|millions)",
    re.IGNORECASE,
)
_BOTH = re.compile(r"\b(?:n|no\.|number|count)s?,? ?\(%\)", re.IGNORECASE)


def means(evidence: Evidence, shape: Wide) -> Unreadable | None:
    """The "total" of fractions lies among them, as the margin of a table of means does."""
    names = evidence.texts(shape.labels[0]) if shape.labels else []
    if len(names) < 3 or not is_total(names[-1]) or all(map(evidence.whole, shape.values)):
        return None
    for column in shape.values[:_MOST_COLUMNS]:
        *parts, total = evidence.present(column) or [0]
        if (
            not parts
            or not min(parts) <= total <= max(parts)
            or (len(parts) > 1 and total == sum(parts))
        ):
            return None
    template = (
        "the table holds means or rates and not counts, as its row {name!r} lies among the "
        'others: give the counts, or say `form="wide"` if these are counts'
    )
    return Unreadable(Notice("not-counts", template, {"name": names[-1]}))


def scores(evidence: Evidence, shape: Wide) -> Notice | None:
    if len(shape.labels) != 1:
        return None
    if not (signs := signs_of_scores(evidence, shape.labels[0], shape.values)[0]):
        return None
    return decision(
        "possible-scores",
        "added the numbers up as counts, but the rows may be cases with their scores",
        "{signs}",
        '`form="cases"` counts the rows, and `form="wide"` confirms it',
        signs=signs,
    )


def odd_columns(evidence: Evidence, shape: Wide) -> Notice | None:
    """Some columns hold years or fractions, unlike the counts beside them."""
    values = shape.values
    if len(values) > _MOST_COLUMNS or not shape.labels:
        return None
    whole = list(filter(evidence.whole, values))
    years = list(filter(evidence.are_years, whole))
    highest = max((n for i in whole if i not in years for n in evidence.present(i)), default=0)
    # Weighted counts are fractions throughout, but for the odd cell.
    fractions = [
        i for i in values if 2 * sum(n % 1 > 0 for n in evidence.present(i)) > evidence.rows
    ]
    years, fractions = years if 0 < highest < YEARS[0] / 2 else [], fractions if whole[1:] else []
    rest = [evidence.names[i] for i in values if i not in (*years, *fractions)]
    if not 1 < len(rest) < len(values):
        return None
    return decision(
        "possible-non-level",
        "added up {names}, but it may be no count",
        "it holds years" if years else "it holds fractions beside whole numbers",
        '`count={rest}` leaves it out, and `form="wide"` confirms it',
        names=listing(evidence.names[i] for i in (*years, *fractions)),
        rest=rest,
    )


def beyond_stated_size(evidence: Evidence, shape: Wide) -> Notice | None:
    """A column under "n=40" holds more than its 40 cases, be there a total or not."""
    for column in shape.values[:_MOST_COLUMNS]:
        size = stated_size(evidence.names[column])
        if size and (total := sum(n for n in evidence.present(column) if n != size)) > size:
            return decision(
                "repeated-cases",
                "added up the rows under {name!r}, but they count cases twice",
                "they come to {total:,g}",
                '`skip=` leaves out the lines of other variables, and `form="wide"` confirms it',
                name=evidence.names[column],
                total=total,
            )
    return None


def other_unit(evidence: Evidence, shape: Wide) -> Notice | None:
    """Percentages need not add up to anything, and then only the headings tell."""
    if not shape.unconfirmed:
        return None
    said = f"{evidence.source.title} {evidence.names[shape.labels[0]]}"
    if not (unit := _UNIT.search(said)) or _BOTH.search(said):
        return None
    return decision(
        "possible-other-unit",
        "read the numbers as counts, but they may be in another unit",
        "the heading says {unit!r}",
        'give the counts, which tests need, or say `form="wide"` if these are counts',
        unit=unit[0],
    )
