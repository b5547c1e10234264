"""Finding the rows of a matrix that are sums of other rows, and unlikely to be so by chance.

A match is weighed by its chance: about 1 in t + 1 for each line whose sum is t, times the number of
such matches that were looked for. A name such as "Total" stands in for the arithmetic's weight,
but never for the arithmetic.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from math import gcd, inf, isclose, pi, prod, sqrt
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.data.words.names import fold
from svgct.data.words.roles import is_inclusive, is_total, names_total

Floats: TypeAlias = NDArray[np.float64]

# Below these chances a match is a total, or is worth a warning.
_CERTAIN, _DOUBTFUL = 3e-3, 1e-2
# Every subset of this many rows is tried; of more, only neighbours and the whole.
_MOST_SUBSETS, _MOST_STACKED, _MOST_SCANNED = 14, 100, 5000
# Rounded counts may miss their total by this share.
_ROUNDING = 0.02


class _Match(NamedTuple):
    total: int
    parts: Sequence[int]
    # How many matches of this kind could have been found.
    tries: float


@dataclass
class Summation:
    totals: list[int] = field(default_factory=list)
    # Rows that match, but may do so by chance.
    doubts: list[int] = field(default_factory=list)
    # A row that the rest add up to several times over, so that they must hold subtotals.
    repeated: int | None = None
    # The first row of a block that adds up to the same as the rows above it.
    again: int | None = None


def find_sums(counts: Floats, names: Sequence[str], odds: Sequence[float]) -> Summation:
    """`odds` says how much less likely than others each row is to be a total; inf rules it out."""
    search, found = _Search(counts, names, odds), Summation()
    rows = [i for i, size in enumerate(search.sizes) if size > 0]
    while len(rows) > 1:
        # Where there is one total, there are likely more.
        search.primed = bool(found.totals)
        totals = search.neighbours(rows, _CERTAIN)
        chances = {} if totals else search.anywhere(rows)
        if chances and min(chances.values()) < _CERTAIN:
            totals = [min(chances, key=chances.__getitem__)]
        totals = totals or search.tiling(rows)
        if not totals:
            doubts = [i for i, chance in chances.items() if chance < _DOUBTFUL]
            found.doubts = sorted({*doubts, *search.neighbours(rows, _DOUBTFUL)})
            found.repeated = search.repeated(rows, found.totals)
            found.again = search.again(rows)
            break
        found.totals += totals
        gone = set(totals)
        rows = [i for i in rows if i not in gone]
    found.totals.sort()
    return found


class _Search:
    def __init__(self, counts: Floats, names: Sequence[str], odds: Sequence[float]) -> None:
        self._counts, self._names, self._odds = counts, names, odds
        # Rows that add up still do so as weighted sums, which are quicker to compare.
        self.sizes: list[float] = (counts @ np.sqrt(np.arange(2.0, counts.shape[1] + 2))).tolist()
        self.primed = False
        self._named = [names_total(name) or not name for name in names]

    def neighbours(self, rows: Sequence[int], limit: float) -> list[int]:
        """Totals of the rows just above them, or else of those just below."""
        if len(rows) > _MOST_SCANNED:
            return []
        for order in (rows, rows[::-1]):
            if matches := self._scan(order, limit):
                return [match.total for match in matches]
        return []

    def tiling(self, rows: Sequence[int]) -> list[int]:
        """Subtotals that are weak one by one, but between them account for every row."""
        for order in (rows, rows[::-1]) if 4 < len(rows) <= _MOST_SCANNED else ():
            matches = self._scan(order, inf)
            covered = {i for match in matches for i in (match.total, *match.parts)}
            chance = prod(self._chance(match._replace(tries=2), alone=False) for match in matches)
            if len(matches) > 1 and len(covered) == len(rows) and chance < _CERTAIN:
                return [match.total for match in matches]
        return []

    def _scan(self, order: Sequence[int], limit: float) -> list[_Match]:
        """Each total takes the place of its parts, and so can be a part of the next."""
        stack: list[int] = []
        running = [0.0]
        matches = []
        for row in order:
            size = self.sizes[row]
            slack = size * (_ROUNDING if self._named[row] else 1e-9)
            at = bisect_left(running, running[-1] - size - slack)
            # A bare "Total" that equals just one of many rows is none.
            partial = self._named[row] and (len(order) == 2 or not is_total(self._names[row]))
            least = 1 if partial or (self.primed and limit == _CERTAIN) else 2
            while at <= len(stack) - least and running[-1] - running[at] >= size - slack:
                whole = at == 0 and row == order[-1]
                # Two rows are equal by chance far more often than one is the sum of several.
                tries = len(order) * (20 if at == len(stack) - 1 else 0.3 if self.primed else 2)
                match = _Match(row, stack[at:], 1 if whole else tries)
                if self._chance(match) < limit or (limit == inf and self._slack(match) == 0):
                    matches.append(match)
                    del stack[at:], running[at + 1 :]
                    break
                at += 1
            stack.append(row)
            running.append(running[-1] + size)
        return matches

    def anywhere(self, rows: Sequence[int]) -> dict[int, float]:
        """The chance of each row that is the sum of all others, or of some."""
        chances: dict[int, float] = {}
        for match in self._candidates(rows):
            chances[match.total] = min(self._chance(match), chances.get(match.total, inf))
        return chances

    def _candidates(self, rows: Sequence[int]) -> Iterator[_Match]:
        sizes = [self.sizes[row] for row in rows]
        whole = sum(sizes)
        for row, size in zip(rows, sizes, strict=True):
            if abs(whole - 2 * size) <= _ROUNDING * size or is_total(self._names[row]):
                at_end = row in (rows[0], rows[-1])
                yield _Match(row, [i for i in rows if i != row], 1 if at_end else 10)
        # In a single line some subset nearly always adds up.
        if not 3 < len(rows) <= _MOST_SUBSETS or self._counts.shape[1] < 2:
            return
        sums = np.zeros(1)
        for size in sizes:
            sums = np.concatenate([sums, sums + size])
        wanted = np.array(sizes)[:, None]
        for place, mask in np.argwhere(abs(sums - wanted) <= 1e-12 * wanted).tolist():
            if mask.bit_count() > 1:
                parts = [row for bit, row in enumerate(rows) if mask >> bit & 1]
                yield _Match(rows[place], parts, len(rows) * 2 ** (len(rows) - 1))

    def repeated(self, rows: Sequence[int], totals: Sequence[int]) -> int | None:
        top, second = sorted([*rows, *totals], key=self.sizes.__getitem__)[:-3:-1]
        match = _Match(top, [i for i in rows if i != top], 1 if top in totals else 10 * len(rows))
        times = sum(map(self.sizes.__getitem__, match.parts)) / self.sizes[top]
        if len(match.parts) < 4 or self.sizes[second] == self.sizes[top]:
            return None
        if not 1.5 < times < 9.5 or abs(times - round(times)) > 1e-9:
            return None
        return top if self._by_chance(match, 0) * match.tries < _CERTAIN / 10 else None

    def again(self, rows: Sequence[int]) -> int | None:
        """Where a second breakdown of the same cases begins, as age under sex in a paper."""
        if not 3 < len(rows) <= _MOST_STACKED or self._counts.shape[1] < 2:
            return None
        sums = list(accumulate(self.sizes[row] for row in rows))
        tries = (len(rows) - 3) * (len(rows) - 2) / 2
        for start in range(2, len(rows) - 1):
            end = bisect_left(sums, 2 * sums[start - 1] * (1 - 1e-12)) + 1
            if not start + 2 <= end <= len(rows) or not isclose(sums[end - 1], 2 * sums[start - 1]):
                continue
            first, second = (
                sorted(self._counts[list(b)].tolist()) for b in (rows[:start], rows[start:end])
            )
            lines = self._telling(_Match(rows[start], rows[:start], tries))
            step = _step([number for row in (*first, *second) for number in row])
            # Two Poisson counts of mean t are equal about once in √(4πt) times.
            chance = prod(min(1, step / sqrt(4 * pi * sum(line))) for line in lines)
            if first != second and len(lines) > 1 and chance * tries < _DOUBTFUL / 2:
                return rows[start]
        return None

    def _chance(self, match: _Match, *, alone: bool = True) -> float:
        """How likely the match is if its row is no total; inf if there is no match."""
        name, parts = self._names[match.total], len(match.parts)
        if self._odds[match.total] == inf:
            return inf
        if (slack := self._slack(match)) is None:
            # A slip or a suppressed count in one line does not make a level of "Total".
            hits = np.isclose(self._counts[match.parts].sum(0), self._counts[match.total])
            hits = hits[self._counts[match.total] > 0]
            return 0 if is_total(name) and parts > 1 and 2 * hits.sum() >= len(hits) else inf
        lines = self._counts.shape[1]
        # "All" beside one other level, or not at the end, is as likely an answer.
        answer = fold(name) == "all" and lines == 1 and (parts < 2 or match.parts[-1] > match.total)
        if not answer and (is_total(name) or (name and self._named[match.total] and parts > 1)):
            return 0
        if parts == 1 and name and self._named[match.total] and lines > 1 and not slack:
            return 0
        hinted = not answer and (self._named[match.total] or is_inclusive(name))
        chance = self._by_chance(match, slack) * match.tries * self._odds[match.total]
        chance *= 0.05 if hinted else 1
        # One line of two numbers and their sum is never enough.
        weak = alone and not hinted and parts < 3 and len(self._telling(match)) < 2
        return max(chance, _CERTAIN) if weak else chance

    def _slack(self, match: _Match) -> float | None:
        """By how much the parts miss the total, if rounding explains it."""
        total = self._counts[match.total]
        misses = abs(self._counts[match.parts].sum(0) - total)
        if (misses <= 1e-9 * total).all():
            return 0
        step = _step(self._counts[[match.total, *match.parts]].ravel().tolist())
        allowed = np.minimum(step * (len(match.parts) + 1) / 2 + 1e-9, _ROUNDING * total)
        return float(misses.max()) if (misses <= allowed).all() else None

    def _telling(self, match: _Match) -> list[list[float]]:
        """The lines in which there is something to add. Proportional ones count as one."""
        parts = self._counts[match.parts].T.tolist()
        lines = (line for line in parts if sum(map(bool, line)) >= min(2, len(match.parts)))
        return list({tuple(round(n / max(line), 9) for n in line): line for line in lines}.values())

    def _by_chance(self, match: _Match, slack: float) -> float:
        lines = self._telling(match)
        if not lines:
            return 1
        step = _step([number for line in lines for number in line])
        # Round numbers add up more easily, but seldom in two lines at once.
        step = step if len(lines) == 1 or slack else min(step, 1)
        return prod(min(1, (2 * slack + step) / (sum(line) + step)) for line in lines)


def _step(numbers: Sequence[float]) -> float:
    """The largest number of which all are multiples, down to a millionth."""
    return gcd(*(round(number * 1e6) for number in numbers)) / 1e6 or 1e-6
