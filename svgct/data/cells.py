"""Counts by their raw levels: what every source and shape comes to."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import fsum

from svgct.data.sources.source import Declared, Row
from svgct.data.table.sample import Design, Entry
from svgct.data.words.names import label


@dataclass(frozen=True)
class Cells:
    """The weight of, and number of rows behind, each tuple of raw levels."""

    variables: Sequence[str]
    declared: Sequence[Declared | None]
    weights: Mapping[Row, float]
    rows: Mapping[Row, int]
    # Whether the order in which levels first appear is meant.
    ordered: bool = False
    # How many of the last variables were a wide table's columns, whose cells share their rows.
    across: int = 0
    # Numbers of the source's rows that are not among the cells, by reason.
    left_out: Mapping[str, int] = field(default_factory=dict)
    # As a `Sample` has them, where the weights are not numbers of cases.
    entries: Mapping[Row, Sequence[Entry]] | None = None
    repeating: Mapping[str, int] = field(default_factory=dict)
    design: Design | None = None

    def rows_behind(self, keys: Iterable[Row]) -> int:
        """How many of the source's rows have any of these cells."""
        if not self.across:
            return sum(map(self.rows.__getitem__, keys))
        most: Counter[Row] = Counter()
        for key in keys:
            most[key[: -self.across]] = max(most[key[: -self.across]], self.rows[key])
        return most.total()

    def rows_lost(self, keys: Collection[Row]) -> int:
        """How many of the source's rows have no cells but these."""
        rest = (key for key in self.rows if key not in keys)
        return self.rows_behind(self.rows) - self.rows_behind(rest)

    def without(self, keys: Collection[Row], reason: str) -> "Cells":
        """The other cells. A total, or a level that is merely laid out, goes with its last cell."""
        if not keys:
            return self
        rest = self.regrouped(lambda key: () if key in keys else (key,))
        declared = []
        for axis, each in enumerate(self.declared):
            fades = each and (each.kind == "layout" or reason == "total")
            gone = (
                {key[axis] for key in keys} - {key[axis] for key in rest.weights} if fades else ()
            )
            declared.append(
                each and each._replace(levels=[n for n in each.levels if n not in gone])
            )
        left_out = Counter(self.left_out) + Counter({reason: self.rows_lost(keys)})
        return replace(rest, declared=declared, left_out=left_out)

    def margin(self, axes: Sequence[int]) -> "Cells":
        """The cells of these variables, summed over the others."""
        if list(axes) == list(range(len(self.variables))):
            return self
        return replace(
            self.by_row().regrouped(lambda key: (tuple(key[axis] for axis in axes),)),
            variables=[self.variables[axis] for axis in axes],
            declared=[self.declared[axis] for axis in axes],
        )

    def by_row(self) -> "Cells":
        """The same cells with each row of a wide table in just one, so that rows add up."""
        if not self.across:
            return self
        firsts = {key[: -self.across]: key for key in reversed(list(self.rows))}
        rows = dict.fromkeys(self.rows, 0) | {key: self.rows[key] for key in firsts.values()}
        return replace(self, rows=rows, across=0)

    def regrouped(self, targets: Callable[[Row], Iterable[Row]], bit: int = 0) -> "Cells":
        """Each cell added to its targets. After the first, it has no rows and repeats by `bit`."""
        parts: defaultdict[Row, list[float]] = defaultdict(list)
        rows: Counter[Row] = Counter()
        entries: defaultdict[Row, list[Entry]] = defaultdict(list)
        for key, weight in self.weights.items():
            for place, target in enumerate(targets(key)):
                parts[target].append(weight)
                rows[target] += 0 if place else self.rows[key]
                if self.entries is not None:
                    entries[target] += repeated(self.entries[key], bit if place else 0)
        weights = {key: fsum(each) for key, each in parts.items()}
        kept = None if self.entries is None else dict(entries)
        return replace(self, weights=weights, rows=rows, entries=kept)

    def sampled(self) -> Mapping[Row, Sequence[Entry]]:
        """The entries, which without a design are the plain cases."""
        if self.entries is not None:
            return self.entries
        return {key: [Entry(0, 0, n, n, n)] for key, n in self.weights.items()}

    def declaring(self, axis: int, declared: Declared | None) -> "Cells":
        return replace(self, declared=[*self.declared[:axis], declared, *self.declared[axis + 1 :]])

    def values(self, axis: int) -> dict[object, float]:
        """The weight of each of a variable's raw levels."""
        totals: defaultdict[object, float] = defaultdict(float)
        for key, weight in self.weights.items():
            totals[key[axis]] += weight
        return dict(totals)

    def totals(self, axis: int) -> dict[str, float]:
        """The same by label."""
        totals: defaultdict[str, float] = defaultdict(float)
        for value, weight in self.values(axis).items():
            totals[label(value)] += weight
        return dict(totals)


def repeated(entries: Sequence[Entry], bit: int) -> Sequence[Entry]:
    return [each._replace(repeats=each.repeats | bit) for each in entries] if bit else entries
