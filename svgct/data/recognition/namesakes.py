"""Columns that are named like a count and hold something else: a rating, a size, nitrogen."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations

from svgct.data.decisions import decide
from svgct.data.levels.names import fold
from svgct.data.recognition.profile import HIGHEST_RATING, Profile, is_measure
from svgct.errors import listing

# Sets of variables in which N is nitrogen, lymph nodes or neuroticism.
_INITIALS = ("NPK", "CHN", "TNM", "OCEAN")


def is_namesake(profile: Profile, column: int) -> bool:
    """Whether a column named like a count is none, so that the rows are cases. That is told."""
    return _is_added(profile, column) or _is_answer(profile, column) or _is_in_set(profile, column)


def doubt_count(profile: Profile, column: int, free: Sequence[int]) -> None:
    """Warn if the column that is about to be added up may describe each row's one case."""
    name, ids = profile.names[column], profile.identifiers(profile.others(column))
    unplotted = [i for i in ids if i in free]
    placed = _is_asked(name) or _is_inside(profile, column) or (ids and "freq" in fold(name))
    if placed and (evidence := _short_scale(profile, column)):
        other = "an answer"
    elif unplotted and _varies(profile, column):
        evidence, other = f"{profile.names[unplotted[0]]!r} identifies each row", "a measurement"
    else:
        return
    decide(
        f"took {name!r} for the count, but it may be {other}",
        evidence,
        f'count=False counts the rows, and count="{name}" confirms it',
    )


def fellow_initials(profile: Profile, column: int) -> list[str]:
    """The other columns of a set of initials that this one belongs to."""
    name = profile.names[column]
    for initials in (*_INITIALS, *map(str.lower, _INITIALS)):
        if name in set(initials) and set(initials).issubset(profile.names):
            return [each for each in initials if each != name]
    return []


def _is_in_set(profile: Profile, column: int) -> bool:
    fellows = fellow_initials(profile, column)
    if not fellows or not profile.source.sampled or _is_summary(profile, column, fellows):
        return False
    name = profile.names[column]
    decide(
        f"took {name!r} for a variable and counted the rows",
        f"it stands with {listing(fellows)}",
        f'count="{name}" adds it up, and count=False confirms it',
    )
    return True


def _is_summary(profile: Profile, column: int, fellows: Sequence[str]) -> bool:
    """Whether N is the size of each combination after all, and its fellows only look the part."""
    others = profile.others(column)
    if profile.identifiers(others):
        return False
    beside = [i for i in others if profile.names[i] in fellows]
    # A report gives n with a proportion, a mean or a test: k and p, or M and T.
    if profile.whole(column) and not all(map(profile.whole, beside)):
        labels = [i for i in others if i not in beside]
        return profile.crossed(labels)
    # R's data.table puts its count after the levels.
    last = column == len(profile.names) - 1
    levels = not any(is_measure(profile, i) for i in beside)
    return last and levels and profile.combinations(others) == profile.rows


def _is_added(profile: Profile, column: int) -> bool:
    """Whether a column named like a count numbers the cases, or gives each its group's size."""
    numbers, rows = profile.numbers(column), profile.rows
    rest = _repeating(profile, column)
    if rows < 8 or not rest or not profile.source.sampled:
        return False
    times = Counter(numbers)
    if numbers == [numbers[0] + i for i in range(rows)] and 2 * profile.combinations(rest) <= rows:
        evidence = "it numbers the rows, whose other columns repeat"
    elif profile.source.complete and _holds_sizes(profile, column, rest, times):
        evidence = "it only gives the number of rows in each row's group"
    else:
        return False
    name = profile.names[column]
    decide(
        f"counted the rows and not the numbers in {name!r}",
        evidence,
        f'count="{name}" adds them up, and count=False confirms it',
    )
    return True


def _holds_sizes(
    profile: Profile, column: int, rest: Sequence[int], times: Mapping[float, int]
) -> bool:
    """As dplyr's add_count() and pandas' transform("size") leave it."""
    if len(times) < 2 or not all(size >= 1 and rows % size == 0 for size, rows in times.items()):
        return False
    for group in (rest, *([i] for i in rest), *combinations(rest[:12], 2)):
        keys = list(zip(*map(profile.texts, group), strict=True))
        if list(map(Counter(keys).__getitem__, keys)) == profile.numbers(column):
            return True
    return False


def _is_answer(profile: Profile, column: int) -> bool:
    """Whether "frequency" is a question with a short scale."""
    name = profile.names[column]
    if not _is_asked(name) or not (evidence := _short_scale(profile, column)):
        return False
    placed = _is_inside(profile, column) or profile.identifiers(profile.others(column))
    if not placed or max(profile.present(column)) > HIGHEST_RATING:
        return False
    decide(
        f"took {name!r} for an answer and counted the rows",
        evidence,
        f'count="{name}" adds it up, and count=False confirms it',
    )
    return True


def _short_scale(profile: Profile, column: int) -> str:
    """What shows that a column holds respondents' choices among a few numbers."""
    name, numbers = profile.names[column], profile.present(column)
    few = len(set(numbers))
    if profile.rows < 8 or not 1 < few <= min(HIGHEST_RATING + 1, profile.rows / 2):
        return ""
    high = max(numbers) > HIGHEST_RATING
    if not profile.whole(column) or (high and "freq" not in fold(name)):
        return ""
    rest = _repeating(profile, column)
    if not rest:
        return ""
    pitch = high and _is_asked(name) and _is_inside(profile, column)
    most = profile.rows - 1 if pitch else profile.rows / 2
    if not profile.identifiers(profile.others(column)) and profile.combinations(rest) > most:
        return ""
    return f"it has only {few} values and the other columns' combinations repeat"


def _varies(profile: Profile, column: int) -> bool:
    """Whether a column differs between rows that are no list of their levels' combinations."""
    if profile.rows < 8 or len(set(profile.present(column))) < 2:
        return False
    rest = _repeating(profile, column)
    return bool(rest) and not profile.crossed(rest)


def _repeating(profile: Profile, column: int) -> list[int]:
    """The other columns in which a value comes more than once."""
    return [i for i in profile.others(column) if not profile.distinct(i)]


def _is_inside(profile: Profile, column: int) -> bool:
    """A count comes before or after its levels, and not among them."""
    return profile.has_row_names() < column < len(profile.names) - 1


def _is_asked(name: str) -> bool:
    """Of the names of counts, this one is also a common question."""
    return fold(name) == "frequency"
