"""What a source's first rows show about its columns. It concludes nothing, and tells nothing."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from functools import cache
from itertools import combinations, pairwise
from math import nan, prod
from typing import NamedTuple

from svgct.data.sources.source import Source
from svgct.data.words.names import label, own_name
from svgct.data.words.numerals import DASHES, percentage, readings, with_share
from svgct.data.words.roles import names_count, names_identifier

YEARS = range(1800, 2101)
# The top of the rating scales that surveys use.
HIGHEST_RATING = 10
_MOST_PAIRED = 12


class Derived(NamedTuple):
    """Why a column only restates others, and the one that arithmetic shows it to come from."""

    reason: str
    base: int | None = None


class Evidence:
    """A column is examined only when a rule asks.

    Attributes:
        columns: Those in question: not the ones that are ignored or `derived`.
        asked: The columns that are known to hold levels, as the caller named them.
        named: How many variables the caller named.
    """

    def __init__(self, source: Source, absent: frozenset[str], decimal: str | None) -> None:
        self.source, self.rows = source, len(source.head)
        self.names = list(map(own_name, source.columns))
        self.columns: Sequence[int] = range(len(self.names))
        self.asked: frozenset[int] = frozenset()
        self.derived: Mapping[int, Derived] = {}
        self.named = 0
        self._absent, self._mark = absent, decimal or source.decimal or "."
        self.texts, self.numeric = cache(self._texts), cache(self._numeric)
        self.numbers = cache(self._numbers)

    def about(self, columns: Iterable[int], asked: Iterable[int], named: int) -> "Evidence":
        narrowed = copy(self)
        narrowed.columns, narrowed.asked, narrowed.named = list(columns), frozenset(asked), named
        return narrowed

    def without(self, derived: Mapping[int, Derived]) -> "Evidence":
        rest = self.about((i for i in self.columns if i not in derived), self.asked, self.named)
        rest.derived = derived
        return rest

    @property
    def free(self) -> list[int]:
        """The columns that may still turn out to hold counts."""
        return [i for i in self.others(None) if i in self.columns and i not in self.asked]

    def _texts(self, column: int) -> list[str]:
        return [label(row[column]) for row in self.source.head]

    def _numeric(self, column: int) -> float:
        """The share of a column's values that could be counts, or NaN if it has none."""
        filled = self.filled(column)
        counts = {text for text in set(filled) if readings(text) or with_share(text)}
        return sum(map(counts.__contains__, filled)) / len(filled) if filled else nan

    def _numbers(self, column: int) -> list[float]:
        """Each cell's number, be it a count or a percentage, or else NaN."""
        texts = self.texts(column)
        known = {text: self.number(text) for text in set(texts)}
        return list(map(known.__getitem__, texts))

    def number(self, text: str) -> float:
        both = with_share(text)
        text = text.strip("()[] ")
        found = readings(both[0] if both else percentage(text) or text)
        return found.get(self._mark, next(iter(found.values()), nan))

    def filled(self, column: int) -> list[str]:
        return [t for t in self.texts(column) if t not in self._absent and t not in DASHES]

    def present(self, column: int) -> list[float]:
        return [number for number in self.numbers(column) if number == number]

    def is_numeric(self, column: int) -> bool:
        return self.numeric(column) > 0.5

    def whole(self, column: int) -> bool:
        """Whether every number is one that a count could be."""
        return all(number >= 0 and number % 1 == 0 for number in self.present(column))

    def in_percent(self, column: int) -> bool:
        filled = self.filled(column)
        return 2 * sum(percentage(text) is not None for text in filled) > len(filled)

    def distinct(self, column: int) -> bool:
        named = [text for text in self.texts(column) if text]
        return len(set(named)) == len(named)

    def are_years(self, column: int) -> bool:
        return all(number in YEARS for number in self.present(column) or [0])

    def is_serial(self, column: int) -> bool:
        """Whether a column numbers the rows. A first one may have gaps, as after a filter."""
        steps = {b - a for a, b in pairwise(self.numbers(column))}
        rising = column == 0 and (steps == {1} or (self.rows > 2 and all(x >= 1 for x in steps)))
        return self.whole(column) and ((steps == {1} and self.rows > 4) or rising)

    def is_measure(self, column: int) -> bool:
        """Whether a column's numbers are too varied to be levels, and are no IDs or years."""
        if not self.is_numeric(column) or names_identifier(self.names[column]):
            return False
        varied = 3 * self.combinations([column]) > self.rows + 3
        return varied and not (self.are_years(column) or self.is_serial(column))

    def keys(self, columns: Sequence[int]) -> list[tuple[str, ...]]:
        return list(zip(*map(self.texts, columns), strict=True))

    def combinations(self, columns: Sequence[int]) -> int:
        return len(set(self.keys(columns)))

    def lists_once(self, columns: Sequence[int]) -> bool:
        """Whether no two rows have the same levels in these columns."""
        return self.combinations(columns) == self.rows

    def crossed(self, columns: Sequence[int]) -> bool:
        """Whether the rows list most combinations of these columns' levels, each once."""
        chosen = self.telling([i for i in columns if not self.distinct(i)] or columns[:1])
        possible = prod(self.combinations([column]) for column in chosen)
        return self.lists_once(chosen) and self.rows > 1 and 2 * self.rows > possible

    def telling(self, columns: Iterable[int]) -> list[int]:
        """Without those that tell no more rows apart, as a code beside its name does not."""
        chosen: list[int] = []
        reached = 1
        for column in columns:
            if (more := self.combinations([*chosen, column])) > reached:
                chosen, reached = [*chosen, column], more
        return chosen

    def naming(self, labels: Sequence[int]) -> list[int]:
        """The labels without constants, and without codes that stand beside their names."""

        def wordiness(column: int) -> tuple[bool, int, int]:
            return column in self.asked, sum(map(str.isalpha, "".join(self.texts(column)))), -column

        kept = list(labels)
        for column in sorted(labels, key=wordiness):
            levels, rest = self.combinations([column]), [i for i in kept if i != column]
            same = (
                self.combinations([i]) == self.combinations([i, column]) == levels for i in rest
            )
            if rest and column not in self.asked and (levels == 1 or any(same)):
                kept = rest
        return kept

    def adds_up(self, column: int, values: Sequence[int]) -> bool:
        """Whether a column is the sum of two or more other `values`."""
        parts = zip(*(self.numbers(i) for i in values if i != column), strict=True)
        return len(values) > 2 and list(map(sum, parts)) == self.numbers(column)

    def split(self) -> tuple[Sequence[int], Sequence[int], Sequence[int]]:
        """Two or more columns as a wide table's labels, its counts and the text after them."""
        columns, start, end = self.columns, 1, len(self.columns)
        while start < end - 1 and self.numeric(columns[start]) == 0:
            start += 1
        while end > start + 1 and self.numeric(columns[end - 1]) == 0:
            end -= 1
        return columns[:start], columns[start:end], columns[end:]

    def others(self, column: int | None) -> list[int]:
        """The columns besides this one and the row names."""
        return [i for i in range(self.has_row_names(), len(self.names)) if i != column]

    def repeating(self, column: int) -> list[int]:
        """The other columns in which a value comes more than once."""
        return [i for i in self.others(column) if not self.distinct(i)]

    def identifiers(self, columns: Sequence[int]) -> list[int]:
        """Those of these columns that are named like an ID and differ in every row."""
        return [i for i in columns if names_identifier(self.names[i]) and self.distinct(i)]

    def initials(self, column: int) -> list[int]:
        """The other columns named by one letter in the same case, if this one is."""
        name = self.names[column]
        letters = (i for i in self.others(column) if len(self.names[i]) == len(name) == 1)
        return [
            i
            for i in letters
            if self.names[i].isalpha() and self.names[i].isupper() == name.isupper()
        ]

    def has_row_names(self) -> bool:
        """Whether the first column is the unnamed one that R and pandas write."""
        if self.names[0] or self.source.nameless:
            return False
        return not all(map(names_count, self.names[1:])) and self.distinct(0)

    def holds_group_sizes(self, column: int) -> bool:
        """As dplyr's add_count() leaves a column. The whole source must bear the first rows out."""
        rest, sizes = self.repeating(column), self.numbers(column)
        if not all(size >= 1 and size % 1 == 0 for size in sizes) or max(sizes) == 1:
            return False

        def may_group(columns: Sequence[int]) -> bool:
            groups = Counter(zip(self.keys(columns), sizes, strict=True))
            if len(groups) > self.combinations(columns):
                return False
            if self.source.complete:
                return all(rows == size for (_, size), rows in groups.items())
            # Only a small source is read again without a sign in its first rows.
            shown = self.source.small or len(groups) < self.rows
            return shown and all(rows <= size for (_, size), rows in groups.items())

        singles = [[i] for i in self.others(column) if not self.is_serial(i)]
        tried = (rest, *singles, *combinations(rest[:_MOST_PAIRED], 2))
        groupings = [each for each in tried if each and may_group(each)]
        if not groupings or self.source.complete:
            return bool(groupings) and len(set(sizes)) > 1
        times = self._whole_source([column])
        if len(times) < 2 or any(
            not self.number(n) or rows % self.number(n) for (n,), rows in times.items()
        ):
            return False
        counted = (self._whole_source([*each, column]).items() for each in groupings)
        return any(all(self.number(key[-1]) == rows for key, rows in each) for each in counted)

    def _whole_source(self, columns: Sequence[int]) -> Counter[tuple[str, ...]]:
        counts: Counter[tuple[str, ...]] = Counter()
        for groups in self.source.groups(columns):
            for key, rows in groups.items():
                counts[tuple(map(label, key))] += rows
        return counts
