"""A frame that took only the first row of a longer header for its names."""

from collections import Counter
from collections.abc import Iterator, Sequence

from svgct.data.sources.headers.header_rows import combine, extra_rows
from svgct.data.sources.source import Groups, Source
from svgct.data.words.names import label, own_name
from svgct.errors import decide
from svgct.formatting import plural


def under_whole_header(source: Source) -> Source:
    """The source without any first rows that are headings, as a file's would be read."""
    first = source.head[0] if source.sampled and source.head else ()
    # Headings are text, and so turn every column into text.
    if not first or any(label(cell) and not isinstance(cell, str) for cell in first):
        return source
    names = list(map(own_name, source.columns))
    rows = [list(map(label, row)) for row in source.head]
    depth, evidence = extra_rows(names, rows)
    if not depth:
        return source
    decide(
        "several-header-lines",
        "read the first {rows} as part of the header",
        "{evidence}",
        "`header=1` reads every row as data",
        rows=plural(depth, "row") if depth > 1 else "row",
        evidence=evidence,
    )
    reheaded = _Reheaded(source, depth)
    combine([names, *rows[:depth]]).describe(reheaded)
    return reheaded


class _Reheaded(Source):
    def __init__(self, source: Source, depth: int) -> None:
        self._source, self._depth = source, depth
        self.head, self.small, self.details = source.head[depth:], source.small, source.details
        self.decimal, self.ordered = source.decimal, source.ordered

    @property
    def complete(self) -> bool:
        return self._source.complete

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        top = self._source.head[: self._depth]
        owed = Counter(tuple(label(row[i]) for i in columns) for row in top)
        for groups in self._source.groups(columns):
            counts = Counter(groups)
            for key in groups:
                if not owed:
                    break
                if owed[texts := tuple(map(label, key))]:
                    paid = min(owed[texts], counts[key])
                    counts[key] -= paid
                    owed -= Counter({texts: paid})
            yield +counts

    def values(self) -> Sequence[Sequence[object]]:
        return [column[self._depth :] for column in self._source.values()]

    def place(self, column: int, value: object) -> str:
        return self._source.place(column, value)
