"""Rules that find a long table's column of counts, and that overrule a column's name."""

import re

from svgct.data.evidence import HIGHEST_RATING, Evidence
from svgct.data.rules import AreCases, IsCount, Unreadable
from svgct.data.sources.headers.stacked_headings import no_counts
from svgct.data.words.names import fold
from svgct.data.words.numerals import with_share
from svgct.data.words.roles import is_total, names_amount, names_count, names_total, pivot_function
from svgct.errors import listing
from svgct.notices import Notice, decision

# With fewer rows, a pattern among them may well be chance.
_LEAST_ROWS = 8
_WEIGHT = re.compile(
    r"weight|wgh?t|^_?wt|wt[\W_]?\d*$|^p?w\d*$|gewicht|poids|pond|peso|expan|hochrechn|waga|vikt",
    re.IGNORECASE,
)
# Survey weights scale respondents up to a population, and are trimmed to a narrow range.
_LEAST_WEIGHT, _WIDEST_WEIGHTS = 50, 200


def named_count(evidence: Evidence) -> IsCount | Unreadable | None:
    """A column of numbers is named like a count."""
    names, free = evidence.names, evidence.free
    found = [i for i in free if names_count(names[i]) and not _is_worded(evidence, i)]
    if len(found) > 1:
        found = [i for i in found if len(evidence.initials(i)) < 2] or found
    # Only in a pivot table: among cases, a "sum of scores" is no count.
    if not found and (names[0] == "Row Labels" or is_total(evidence.texts(0)[-1])):
        found = [i for i in free if pivot_function(names[i]) and evidence.numeric(i)]
        if found and all(pivot_function(names[i]) == "other" for i in found):
            return Unreadable(no_counts(names[found[0]]))
        found = [i for i in found if pivot_function(names[i]) == "count"]
    return _only(evidence, found)


def numeric_column(evidence: Evidence) -> IsCount | Unreadable:
    """For a table that is said to be long."""
    template = '`form="long"` needs a numeric column of counts: name it with `count=`'
    found = _only(evidence, list(filter(evidence.is_numeric, evidence.free)))
    return found or Unreadable(Notice("unclear-shape", template))


def listed_amount(evidence: Evidence) -> IsCount | None:
    """Rows that list each combination once stand beside one column that is named like an amount."""
    numeric = list(filter(evidence.is_numeric, evidence.free))
    bases = {each.base for each in evidence.derived.values()}
    likely = [
        i
        for i in numeric
        if names_amount(evidence.names[i])
        or i in bases
        or with_share(evidence.filled(i)[0])
        or (len(numeric) == 1 and _is_tally(evidence, i))
    ]
    if not likely or not evidence.source.sampled:
        return None
    column, others = (
        likely[-1],
        [i for i in range(len(evidence.names)) if i not in evidence.derived],
    )
    rating = column not in bases and max(evidence.present(column)) <= HIGHEST_RATING
    rivals = {*likely, *filter(evidence.is_measure, others)} - {column}
    if rivals or rating or not evidence.whole(column):
        return None
    if not evidence.crossed([i for i in others if i != column]):
        return None
    notice = decision(
        "guessed-count",
        "took {name!r} for the count",
        "the other columns list each combination once",
        "`count=False` counts the rows, and `count={name}` confirms it",
        name=evidence.names[column],
    )
    return IsCount(column, notice)


def row_numbers(evidence: Evidence, column: int) -> AreCases | None:
    rest = evidence.repeating(column)
    repeated = rest and 2 * evidence.combinations(rest) <= evidence.rows
    if evidence.rows < _LEAST_ROWS or not (repeated and evidence.is_serial(column)):
        return None
    return _no_count(evidence, column, "it numbers the rows, whose other columns repeat")


def group_sizes(evidence: Evidence, column: int) -> AreCases | None:
    if evidence.rows < _LEAST_ROWS or not evidence.holds_group_sizes(column):
        return None
    return _no_count(evidence, column, "it only gives the number of rows in each row's group")


def short_answer(evidence: Evidence, column: int) -> AreCases | None:
    """A "frequency" is a question with a short scale, among the others or beside an ID."""
    if fold(evidence.names[column]) != "frequency" or not (sign := _short_scale(evidence, column)):
        return None
    placed = _is_inside(evidence, column) or evidence.identifiers(evidence.others(column))
    if not placed or max(evidence.present(column)) > HIGHEST_RATING:
        return None
    return _no_count(evidence, column, sign)


def one_of_a_set(evidence: Evidence, column: int) -> AreCases | None:
    """A bare n is one variable among others like it: initials, or measurements of each case."""
    if len(evidence.names[column]) > 1:
        return None
    others, free = evidence.others(column), [i for i in evidence.free if i != column]
    initials = [i for i in evidence.initials(column) if i in free and evidence.is_numeric(i)]
    measures = list(filter(evidence.is_measure, free))
    labels = [
        i for i in evidence.columns if i not in (column, *measures) and not evidence.is_serial(i)
    ]
    inside, people = _is_inside(evidence, column), evidence.identifiers(others)
    # A report gives n with a proportion, a mean or a test, for each combination of its labels.
    report = (
        evidence.whole(column)
        and max(evidence.present(column)) > HIGHEST_RATING
        and not all(map(evidence.whole, initials))
        and evidence.crossed([i for i in labels if i not in initials] or others)
    )
    if len(initials) > 1 and (people or ((inside or measures) and not report)):
        fellows = listing(evidence.names[i] for i in initials)
        return _no_count(evidence, column, f"it stands with {fellows}")
    repeated = evidence.rows >= _LEAST_ROWS and 2 * evidence.combinations(labels) <= evidence.rows
    if measures and inside and labels and repeated:
        return _no_count(evidence, column, "it stands among measurements, and the levels repeat")
    return None


def doubtful_name(evidence: Evidence, column: int) -> Notice | None:
    """The column that is about to be added up may describe each row's one case."""
    name, ids = evidence.names[column], evidence.identifiers(evidence.others(column))
    placed = (
        fold(name) == "frequency" or _is_inside(evidence, column) or (ids and "freq" in fold(name))
    )
    rest, varies = evidence.repeating(column), len(set(evidence.present(column))) > 1
    unplotted = [evidence.names[i] for i in ids if i in evidence.free]
    measured = any(evidence.is_measure(i) for i in evidence.asked)
    if placed and (sign := _short_scale(evidence, column)):
        other = "an answer"
    elif (
        unplotted
        and rest
        and varies
        and evidence.rows >= _LEAST_ROWS
        and not evidence.crossed(rest)
    ):
        sign, other = f"{unplotted[0]!r} identifies each row", "a measurement"
    elif len(name) == 1 and measured and sum(map(evidence.is_measure, evidence.free)) > 1:
        sign, other = "it stands among measurements", "the size of a sample"
    else:
        return None
    return decision(
        "doubtful-count",
        "took {name!r} for the count, but it may be {other}",
        "{sign}",
        "`count=False` counts the rows, and `count={name}` confirms it",
        name=name,
        other=other,
        sign=sign,
    )


def survey_weights(evidence: Evidence, column: int) -> Notice | None:
    """The count column rather holds each respondent's survey weight."""
    name, numbers, rows = evidence.names[column], evidence.present(column), evidence.rows
    if (
        rows < _LEAST_ROWS
        or len(set(numbers)) < 2
        or names_count(name)
        or "freq" in name.casefold()
    ):
        return None
    others, named = evidence.others(column), bool(_WEIGHT.search(name))
    large = min(numbers) >= _LEAST_WEIGHT and max(numbers) <= _WIDEST_WEIGHTS * min(numbers)
    alike = rows >= 30 and (large or not evidence.whole(column))
    if evidence.identifiers(others) or 3 * evidence.combinations(others) <= 2 * rows:
        suspect = named or (alike and not names_amount(name))
    else:
        suspect = named and alike and not evidence.crossed(others)
    if not suspect:
        return None
    return decision(
        "possible-weights",
        "added up {name!r} as counts, but gave no tests, since it looks like survey weights",
        "each row seems to be one respondent",
        '`weight={name}` gives valid tests, and `form="long"` confirms that these are counts',
        name=name,
    )


def _only(evidence: Evidence, columns: list[int]) -> IsCount | Unreadable | None:
    names = [evidence.names[i] for i in columns]
    if len(names) > 1:
        template = (
            "each of {names} could be the count: choose one with `count=`, or none with "
            "`count=False`"
        )
        return Unreadable(Notice("unclear-count", template, {"names": listing(names)}))
    if not names:
        return None
    notice = decision(
        "count-column",
        "took {name!r} for the count",
        "it holds numbers and is named like one",
        "`count=` names another, and `count=False` counts rows",
        name=names[0],
        quiet=True,
    )
    return IsCount(columns[0], notice)


def _no_count(evidence: Evidence, column: int, sign: str) -> AreCases:
    notice = decision(
        "count-is-variable",
        "counted the rows and not the numbers in {name!r}",
        "{sign}",
        "`count={name}` adds them up, and `count=False` confirms it",
        name=evidence.names[column],
        sign=sign,
    )
    return AreCases(notice)


def _is_worded(evidence: Evidence, column: int) -> bool:
    """Whether a column is mostly words that recur, and not counts with a slip among them."""
    share = evidence.numeric(column)
    return share == 0 or (share <= 0.5 and len(evidence.filled(column)) > 4)


def _is_tally(evidence: Evidence, column: int) -> bool:
    """Whether a column ends in its total, or has the name that pandas gives the sizes of groups."""
    *numbers, last = evidence.numbers(column)
    totalled = len(numbers) > 1 and names_total(evidence.texts(0)[-1]) and sum(numbers) == last
    return totalled or (evidence.names[column] == "0" and column == len(evidence.names) - 1 > 0)


def _is_inside(evidence: Evidence, column: int) -> bool:
    """A count comes before or after its levels, and not among them."""
    columns = [
        i for i in evidence.columns if i or not (evidence.has_row_names() or evidence.is_serial(0))
    ]
    return column in columns[1:-1]


def _short_scale(evidence: Evidence, column: int) -> str:
    """What shows that a column holds respondents' choices among a few numbers."""
    name, numbers, rows = fold(evidence.names[column]), evidence.present(column), evidence.rows
    few, rest = len(set(numbers)), evidence.repeating(column)
    if rows < _LEAST_ROWS or not rest or not 1 < few <= min(HIGHEST_RATING + 1, rows / 2):
        return ""
    high = max(numbers) > HIGHEST_RATING
    if not evidence.whole(column) or (high and "freq" not in name):
        return ""
    # A frequency of thousands among the levels may be a pitch.
    most = rows - 1 if high and name == "frequency" and _is_inside(evidence, column) else rows / 2
    if not evidence.identifiers(evidence.others(column)) and evidence.combinations(rest) > most:
        return ""
    return f"it has only {few} values and the other columns' combinations repeat"
