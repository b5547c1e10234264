"""Reading the tables of a summary: each variable alone, and against each variable of columns."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from svgct.data import Data, Reading, Table, tabulate
from svgct.data.evidence import Evidence
from svgct.data.evidence.kinds import kind_of
from svgct.data.forms import Long
from svgct.data.plan import plan_for
from svgct.data.read import OpenData, open_source
from svgct.data.request import Request
from svgct.data.sources.held import Held
from svgct.data.sources.source import Source
from svgct.data.words.names import ANSWER, ITEM, brief, find, meant, missing_spellings
from svgct.errors import decide, refusal, some

_MOST_LEVELS = 30


class Tables:
    """The data, opened once. Missing values are a level, so each variable has all the cases."""

    def __init__(
        self, data: Data, variables: Sequence[str], columns: Sequence[str], reading: Reading
    ) -> None:
        self._items, self._reading = reading.items, replace(reading, missing="keep", items=None)
        opened = open_source(data, self._reading)
        self.variables = list(variables)
        if not isinstance(opened, Table):
            source, implied = opened
            shape = plan_for(source, Request(variables, columns, (), None, "data"), implied)
            if isinstance(shape, Long):
                self._data: OpenData | Table = OpenData(
                    (self._held(source, shape, columns), _settled(implied, shape))
                )
                return
            opened = tabulate(OpenData(opened), [], self._reading)
            self._reading = Reading(missing="keep")
        self._data, across = opened, {opened.axis(name) for name in columns}
        self.variables = self.variables or [
            x for i, x in enumerate(opened.variables) if i not in across
        ]

    def table(self, *variables: str) -> Table:
        return tabulate(self._data, variables, self._reading)

    def items(self, *columns: str) -> Table | None:
        """The option `items`, as a table of Item, Answer and the columns."""
        if not self._items:
            return None
        opened = self._data.opened if isinstance(self._data, OpenData) else self._data
        if isinstance(opened, Table):
            raise refusal("bad-option", "`items=` needs a row for each respondent: name variables")
        source, implied = opened
        data = OpenData((source, replace(implied, items=self._items)))
        return tabulate(data, [ITEM, ANSWER, *columns], replace(self._reading, items=self._items))

    def _held(self, source: Source, shape: Long, columns: Sequence[str]) -> Source:
        def places(names: Iterable[object]) -> list[int]:
            return [find("column", name, shape.names, source.display_names) for name in names]

        own = places(self.variables)
        if not own and not self._items:
            across = places(columns)
            own = _suitable(source, [i for i in shape.variables if i not in across], self._reading)
            self.variables = [shape.names[i] for i in own]
        # An engine counts a frame faster than its rows could be fetched.
        if hasattr(source, "frame") or not source.details:
            return source
        others = [i for i in (shape.count, shape.weight, *shape.design) if i is not None]
        return Held(
            source,
            [*own, *places([*columns, *(self._reading.where or ())]), *others, *shape.watched],
        )


def _settled(reading: Reading, shape: Long) -> Reading:
    """What was found for all the variables together must hold for each."""
    if shape.count is not None:
        return replace(reading, count=shape.names[shape.count])
    return reading if reading.surveyed else replace(reading, count=False)


def _suitable(source: Source, columns: Sequence[int], reading: Reading) -> list[int]:
    """Categories and measurements, by the first rows. The user is told of the others."""
    source.peek()
    evidence = Evidence(source, missing_spellings(reading), reading.decimal)
    options = (reading.cut, reading.multiple, reading.recode, reading.top)
    keys = [key for each in options if isinstance(each, Mapping) for key in each]
    wanted = {i for key in keys for i in meant(key, evidence.names, source.display_names)}
    aside = {}
    for column in columns if source.sampled else ():
        times = Counter(evidence.filled(column))
        kind: str = kind_of(evidence.names[column], times)
        if kind == "category" and len(times) > _MOST_LEVELS and reading.top is None:
            kind = "many levels"
        # Later rows may vary where the first do not.
        unknown = kind in ("constant", "empty") and not source.complete
        if kind not in ("category", "scale", "number") and column not in wanted and not unknown:
            aside[column] = kind
    if aside:
        names = some([f"{brief(evidence.names[i])!r} ({why})" for i, why in aside.items()])
        decide(
            "variables-chosen",
            "left out {names}",
            "no variables were named",
            "name the variables to choose others",
            names=names,
        )
    return [column for column in columns if column not in aside]
