"""Counting events out of totals, as papers give them."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from svgct.data.cells import Cells
from svgct.data.counting.sums import Sums
from svgct.data.forms import Wide
from svgct.data.options import Reading
from svgct.data.request import Request
from svgct.data.sources.source import Declared, Row, Source
from svgct.data.words.names import label, meant
from svgct.errors import SvgctError, listing, refusal, warn
from svgct.formatting import plural

OUTCOMES = ("Event", "No event")


def gather_events(source: Source, shape: Wide, request: Request, reading: Reading) -> Cells:
    """The labels, then a variable of groups if there are several pairs, then the outcome."""
    columns, depth = list(dict.fromkeys([*shape.values, *shape.totals])), len(shape.labels)
    found: Counter[Row] = Counter()
    for batch in source.groups([*shape.labels, *columns]):
        found.update(batch)
    sums = Sums(source, reading)
    for index, (row, times) in enumerate(found.items()):
        sums.add(
            ((index, x), x, value, times) for x, value in zip(columns, row[depth:], strict=True)
        )
    sums.settle()
    numbers = sums.take()[1]
    weights: defaultdict[Row, float] = defaultdict(float)
    rows: Counter[Row] = Counter()
    gaps = 0
    for index, (row, times) in enumerate(found.items()):
        for pair in zip(shape.values, shape.totals, strict=True):
            events, total = (numbers.get((index, column)) for column in pair)
            if events is None or total is None:
                gaps += times
                continue
            if events > total:
                raise _too_many(source, shape, row, pair, events / times, total / times)
            group = [source.columns[pair[0]]] if len(shape.values) > 1 else []
            for outcome, count in zip(OUTCOMES, (events, total - events), strict=True):
                weights[*row[:depth], *group, outcome] += count
                rows[*row[:depth], *group, outcome] += times
    if gaps:
        template = "left out {pairs} of events and total that lack one of the two: fill them in"
        warn("missing-counts", template, pairs=plural(gaps, "pair"))
    names = _names(
        [source.columns[i] or "Row" for i in shape.labels], len(shape.values) > 1, request
    )
    levels = [list(dict.fromkeys(key[axis] for key in rows)) for axis in range(len(names))]
    layouts = [Declared(own, "layout") for own in levels]
    return Cells(names, layouts, dict(weights), rows, ordered=True, across=len(names) - depth)


def _names(labels: Sequence[str], grouped: bool, request: Request) -> list[str]:
    """The data does not name the groups or the outcome, so the caller may."""
    own = ["Group", "Outcome"] if grouped else ["Outcome"]
    own = [f"{name} (counted)" if name in labels else name for name in own]
    new = [label(name) for name in request.variables if not meant(name, [*labels, *own])]
    if len(new) == len(own):
        own = new
    return [*labels, *own]


def _too_many(
    source: Source, shape: Wide, row: Row, pair: tuple[int, int], events: float, total: float
) -> SvgctError:
    read = [*shape.labels, *dict.fromkeys([*shape.values, *shape.totals])]
    value, depth = row[read.index(pair[0])], len(shape.labels)
    # A source tells where a value first occurs, which may be in another row.
    first = next((x for x in source.head if label(x[pair[0]]) == label(value)), None)
    same = first and all(label(first[i]) == label(x) for i, x in zip(read, row, strict=True))
    place = source.place(pair[0], value) if same else "the row"
    return refusal(
        "bad-count",
        "{place} has {events:g} in {count!r} out of only {total:g} in {out_of!r}: correct it, or "
        "swap `count=` and `out_of=`",
        place=f"{place} ({listing(map(label, row[:depth]))})" if depth else place,
        events=events,
        total=total,
        count=source.columns[pair[0]],
        out_of=source.columns[pair[1]],
    )
