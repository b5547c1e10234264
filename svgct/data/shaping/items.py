"""A grid's columns as the two variables Item and Answer."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from svgct.data.cells import Cells, repeated
from svgct.data.options import Reading
from svgct.data.sources.source import Declared, Groups, Row, Source
from svgct.data.table.sample import ITEM_BIT
from svgct.data.words.names import ANSWER, ITEM, label, missing_spellings
from svgct.errors import decide, listing, warn
from svgct.formatting import plural

# An item that stands for the respondents, with an answer that says whether they gave any.
_ANY = "\0any"
_PARTS = re.compile(r"(.+?)(?: - | \[|: )(.+?)\]?", re.DOTALL)
_TICKS = frozenset(
    {"1", "x", "y", "yes", "true", "checked", "selected", "on", "✓", "✔", "ja", "oui", "sí"}
)
_LONGEST_TITLE = 80
# Each pass over a file parses all its columns.
_MOST_PASSES = 16


class Stacked(Source):
    """A source with two more columns, whose rows repeat for each item."""

    def __init__(self, source: Source, items: Sequence[int], reading: Reading) -> None:
        self._source, self._items, self._absent = source, items, missing_spellings(reading)
        self.columns = [*source.columns, ITEM, ANSWER]
        self.decimal, self.ordered = source.decimal, False
        shown = dict(enumerate(source.display_names))
        texts = [shown.get(i) or source.columns[i] for i in items]
        self.question, names = _question(texts)
        self.question = self.question or _question([source.columns[i] for i in items])[0]
        self.title = self.question if len(self.question) <= _LONGEST_TITLE else ""
        distinct = len(set(names)) == len(names)
        self.names = names if distinct else [source.columns[i] for i in items]
        # To read the items, and to tell whether a row has any of them.
        self.reader: Source = source
        self.presence: Source = source

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        return self._stacked(lambda source, read: source.groups(read), columns)

    def sums(
        self, columns: Sequence[int], count: int, *, squares: bool = False
    ) -> Iterator[Groups]:
        return self._stacked(
            lambda source, read: source.sums(read, count, squares=squares), columns
        )

    def place(self, column: int, value: object) -> str:
        return self._source.place(column, value)

    def declared(self, column: int) -> Declared | None:
        if column < len(self._source.columns):
            return self._source.declared(column)
        if column == len(self._source.columns):
            return Declared(self.names, "fixed")
        declared = [each for item in self._items if (each := self._source.declared(item))]
        return max(declared, key=lambda each: len(each.levels), default=None)

    def _stacked(
        self, grouped: Callable[[Source, list[int]], Iterator[Groups]], columns: Sequence[int]
    ) -> Iterator[Groups]:
        """Few items to a pass, since the combinations of many are as many as the rows."""
        width = len(self._source.columns)
        others = [column for column in columns if column < width]

        def keyed(key: Row, item: str, answer: object, read: int) -> Row:
            values = dict(zip(others, key, strict=False)) | {width: item, width + 1: answer}
            return (*map(values.__getitem__, columns), *key[read:])

        step = 1 if hasattr(self._source, "frame") else -(-len(self._items) // _MOST_PASSES)
        for start in range(0, len(self._items), step):
            read = [*others, *self._items[start : start + step]]
            for groups in grouped(self.reader, read):
                counts: Counter[Row] = Counter()
                for at, name in enumerate(self.names[start : start + step], len(others)):
                    for key, rows in groups.items():
                        counts[keyed(key, name, key[at], len(read))] += rows
                yield counts
        read = [*others, *self._items]
        for groups in grouped(self.presence, read):
            counts = Counter()
            for key, rows in groups.items():
                answered = not self._absent.issuperset(map(label, key[len(others) : len(read)]))
                counts[keyed(key, _ANY, answered, len(read))] += rows
            yield counts


def _question(texts: Sequence[str]) -> tuple[str, list[str]]:
    """The question that all the names begin with, and the rest of each."""
    for cut in (lambda t: t.rsplit(" - ", 1), lambda t: (m := _PARTS.fullmatch(t)) and m.groups()):
        parts = [cut(text) or [text] for text in texts]
        if all(len(each) == 2 for each in parts) and len({each[0] for each in parts}) == 1:
            return parts[0][0], [each[1] for each in parts]
    return "", list(texts)


def settled(cells: Cells, item: int, answer: int, reading: Reading) -> tuple[Cells, Cells]:
    """The cells of the answers that were given, and those of the respondents."""
    absent = missing_spellings(reading)
    marks = {key for key in cells.weights if key[item] == _ANY}
    answers = cells.regrouped(lambda key: () if key in marks else (key,))
    given: dict[object, set[str]] = {key[item]: set() for key in answers.weights}
    for key in answers.weights:
        given[key[item]] |= {label(key[answer])} - absent
    blanks = {key for key in answers.weights if label(key[answer]) in absent}
    everyone = reading.missing != "drop"
    if blanks and _are_checkboxes(given):
        everyone = True
        answers = answers.regrouped(
            lambda key: [_with(key, answer, "Not selected" if key in blanks else "Selected")]
        )
        answers = answers.declaring(answer, Declared(["Selected", "Not selected"], "fixed"))
        if idle := sum(cells.rows[key] for key in marks if not key[answer]):
            decide(
                "unticked-rows",
                'counted {rows} without any tick as "Not selected"',
                "an empty checkbox does not tell no from no answer",
                "`where=` leaves out those who were not asked",
                rows=plural(idle, "row"),
            )
    elif blanks and not everyone:
        lost = sum(map(answers.rows.__getitem__, blanks))
        answers = answers.regrouped(lambda key: () if key in blanks else (key,))
        warn(
            "missing-values",
            'left out {answers} to the items: `missing="keep"` keeps them',
            answers=plural(lost, "missing answer"),
        )
    if not everyone or reading.missing != "drop":
        _check_one_scale(given)
    people = cells.regrouped(
        lambda key: (key,) if key in marks and (everyone or key[answer]) else ()
    )
    idle = sum(map(cells.rows.__getitem__, marks)) - sum(people.rows.values())
    left_out = Counter(cells.left_out) + Counter({"no answer": idle})
    return replace(answers, rows=dict.fromkeys(answers.rows, 0), left_out=left_out), people


def with_respondents(answers: Cells, people: Cells, item: int, answer: int) -> Cells:
    """The answers with each group of respondents entered in one of its cells."""

    def group(key: Row) -> Row:
        return tuple(label(level) for i, level in enumerate(key) if i not in (item, answer))

    firsts = {group(key): key for key in reversed(list(answers.weights))}
    rows = dict(answers.rows)
    entries = {key: [*repeated(own, ITEM_BIT)] for key, own in answers.sampled().items()}
    for key, own in people.sampled().items():
        if first := firsts.get(group(key)):
            rows[first] += people.rows[key]
            entries[first] += own
    repeating = {**answers.repeating, ITEM: ITEM_BIT}
    return replace(answers, rows=rows, entries=entries, repeating=repeating)


def _with(key: Row, axis: int, level: object) -> Row:
    return (*key[:axis], level, *key[axis + 1 :])


def _are_checkboxes(given: Mapping[object, set[str]]) -> bool:
    """Each column holds one value at most: a tick, or a text of its own."""
    values = [value for each in given.values() for value in each]
    ticks = all(value.casefold() in _TICKS for value in values)
    return all(len(each) < 2 for each in given.values()) and (
        ticks or len(set(values)) == len(values)
    )


def _check_one_scale(given: Mapping[object, set[str]]) -> None:
    times = Counter(value for each in given.values() for value in each)
    if alone := [
        name for name, each in given.items() if len(each) > 1 and all(times[v] == 1 for v in each)
    ]:
        warn(
            "unrelated-items",
            "the items {alone} share no answer with the rest: leave them out of `items=`",
            alone=listing(alone),
        )
