"""Filtering and coarsening a source's rows as they are grouped, so that memory does not grow."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial

from svgct.data.shaping.bands import coarsening
from svgct.data.shaping.periods import without_time
from svgct.data.shaping.settings import Named, Settings
from svgct.data.sources.source import Declared, Groups, Row, Source

# In place of its levels, a row that `where` leaves out has this.
FILTERED = "\0filtered"


class Narrowed(Source):
    """The rows that `where` keeps, with fewer distinct values in the columns that are cut.

    A survey keeps its other rows too, with `FILTERED` in all but the columns of its `design`:
    they count towards the sizes of its strata.
    """

    def __init__(
        self,
        source: Source,
        settings: Settings,
        columns: Mapping[str, int],
        decimal: str | None,
        design: Collection[int] | None = None,
    ) -> None:
        self._design, self.filtered = design, 0
        self._where = {columns[name]: wanted for name, wanted in settings.where.items()}
        self._coarse = {
            columns[name]: partial(
                _unless_named,
                settings.reserved(name),
                without_time if isinstance(rule, str) else coarsening(rule, decimal),
            )
            for name, rule in settings.cut.items()
            if name in columns
        }
        self._source, self._full = source, source
        if hasattr(source, "frame"):
            from svgct.data.shaping.pushdown import pushed_down

            self._source = pushed_down(source, settings, columns, filters=design is None)
        self.columns, self.decimal, self.ordered = source.columns, source.decimal, source.ordered

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        return self._narrowed(self._source.groups, columns)

    def sums(
        self, columns: Sequence[int], count: int, *, squares: bool = False
    ) -> Iterator[Groups]:
        return self._narrowed(
            lambda wanted: self._source.sums(wanted, count, squares=squares), columns
        )

    def place(self, column: int, value: object) -> str:
        return self._full.place(column, value)

    def declared(self, column: int) -> Declared | None:
        return self._source.declared(column)

    def _narrowed(
        self, grouped: Callable[[list[int]], Iterator[Groups]], columns: Sequence[int]
    ) -> Iterator[Groups]:
        read = list(dict.fromkeys([*columns, *self._where]))
        places = [read.index(column) for column in columns]
        self.filtered = 0
        for groups in grouped(read):
            if read == list(columns) and not self._where and not self._coarse:
                yield groups
                continue
            keeps = [
                (read.index(c), _known(w.holds, groups, read.index(c)))
                for c, w in self._where.items()
            ]
            coarse = {
                read.index(c): _known(f, groups, read.index(c))
                for c, f in self._coarse.items()
                if c in columns
            }
            counts: Counter[Row] = Counter()
            for key, rows in groups.items():
                if all(known[key[at]] for at, known in keeps):
                    levels = (coarse[at][key[at]] if at in coarse else key[at] for at in places)
                    counts[(*levels, *key[len(read) :])] += rows
                    continue
                self.filtered += rows
                if self._design is not None:
                    levels = (key[at] if read[at] in self._design else FILTERED for at in places)
                    counts[(*levels, *(0 for _ in key[len(read) :]))] += rows
            yield counts


def is_filtered(key: Row) -> bool:
    """pandas' NA cannot be compared."""
    return any(each is FILTERED for each in key)


def _known(function: Callable[[object], object], groups: Groups, at: int) -> dict[object, object]:
    return {value: function(value) for value in {key[at] for key in groups}}


def _unless_named(
    lists: Sequence[Named], coarse: Callable[[object], object], value: object
) -> object:
    if any(named.holds(value) for named in lists):
        return value
    new = coarse(value)
    return value if any(named.place(new) is not None for named in lists) else new
