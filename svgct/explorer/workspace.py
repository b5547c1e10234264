"""Tables and figures for the page's states, kept so that changing an option rereads nothing."""

import gc
import json
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from threading import RLock
from typing import Any, Generic, NamedTuple, TypeVar

from svgct.data import Data, Limit, Reading, Table, tabulate
from svgct.data.inspection import Inspection, inspect_data
from svgct.data.records import Records, read_attributes, read_records
from svgct.data.table import traits_of
from svgct.data.words.names import ANSWER, ITEM, find
from svgct.errors import SvgctError, collecting, tell
from svgct.explorer.datasets import Dataset, Datasets
from svgct.explorer.state import BY_VARIABLE, State, read_reading, read_state, without
from svgct.figure import Figure
from svgct.notices import Notice
from svgct.plots.registry import load_plot
from svgct.recipes.recipe import Recipe
from svgct.recipes.variables import IGNORED, named_by

_T = TypeVar("_T")
# How many results of each kind are kept.
_KEPT = {"figure": 8, "table": 8, "inspection": 16, "records": 3, "attributes": 4}
# These rearrange a table that has been read.
_ARRANGING = ("order", "top")
# These have done their work once there is a table.
_APPLIED = ("where", "drop", "recode", "cut", "multiple", "items", "weight", "strata", "cluster")
_MOST_CELLS, _MOST_WHEEL_CELLS = 2_000_000, 50_000_000


class Download(NamedTuple):
    name: str
    media_type: str
    content: bytes


@dataclass(frozen=True)
class Drawn:
    figure: Figure[Any]
    warnings: list[Notice]
    recipe: Recipe


@dataclass(frozen=True)
class Noted(Generic[_T]):
    """A result, and the warnings given on the way to it."""

    value: _T
    warnings: list[Notice]


class Workspace:
    """Methods take the page's JSON. A cached result gives the warnings that it first gave."""

    def __init__(self) -> None:
        self.datasets = Datasets()
        self._lock = RLock()
        self._caches: dict[str, dict[Hashable, Noted[Any]]] = {kind: {} for kind in _KEPT}

    def noting(self, task: Callable[[], _T]) -> Noted[_T]:
        """Run a task and collect its warnings. Tasks take turns, as warning filters are global."""
        with self._lock, _uncollected(), collecting() as notices:
            value = task()
        return Noted(value, list(map(self.datasets.as_named, notices)))

    def draw(self, body: Mapping[str, Any]) -> Drawn:
        state = read_state(body)
        data, described = self.sources(state)
        options = state.options | ({"attributes": described.name} if described else {})
        key = (data.version, described and described.version, state.plot, state.variables)
        drawn = self._cached("figure", (*key, json.dumps(options)), lambda: self.figure(state))
        recipe = Recipe(state.plot, data.name, state.variables, self._in_effect(state, options))
        return Drawn(drawn.value, drawn.warnings, recipe)

    def table(self, body: Mapping[str, Any]) -> Table:
        """The table that the state's plot starts from, with the variables of its panels."""
        return self._table(read_state(body))

    def records(self, key: str, options: Mapping[str, Any] | None = None) -> Records:
        """The rows of a data set, read with these options or else those that it came with."""
        data = self.datasets[key]
        given = data.reading if options is None else read_reading({"options": options})
        reading = without(given, _ARRANGING)
        return self._read("records", data, reading, lambda how: read_records(data.source, how))

    def attributes(self, body: Mapping[str, Any]) -> dict[str, list[str]] | None:
        """The columns of the option `attributes`, aligned with the table's rows."""
        state = read_state(body)
        described = self._described(state)
        return self._aligned(described, *self._rows(state)) if described else None

    def inspect(
        self, data: Dataset, given: Mapping[str, Any], *variables: str, arranged: bool = False
    ) -> Inspection:
        """The variables of the data, each with all its levels whatever the others lack."""
        reading = {**without(given, () if arranged else _ARRANGING), "missing": "keep"}
        return self._inspected(data, reading, variables)

    def inspect_plotted(self, state: State) -> Inspection:
        """How the state's table is read."""
        variables = (*state.variables, *state.also)
        return self._inspected(self.datasets[state.data], state.reading, variables)

    def sources(self, state: State) -> tuple[Dataset, Dataset | None]:
        """The data, and the attributes if there are any."""
        return self.datasets[state.data], self._described(state)

    def _inspected(
        self, data: Dataset, reading: Mapping[str, Any], variables: tuple[str, ...]
    ) -> Inspection:
        def read(how: Reading) -> Inspection:
            return inspect_data(data.source, variables, how)

        return self._read("inspection", data, reading, read, variables)

    def figure(self, state: State, *, reread: bool = False) -> Figure[Any]:
        """The figure anew, from the table that is kept unless the data is to be `reread`."""
        data: Data = self.datasets[state.data].source
        whole = None if reread or _needs_rows(state) else self._whole(state)
        data = whole or data
        options = without(state.options, ("attributes", *(_APPLIED if whole else ())))
        described, color_by = self._described(state), options.get("color_by")
        if described and isinstance(color_by, str):
            variable, rows = self._rows(state)
            columns = self._aligned(described, variable, rows)
            name = list(columns)[find("attribute", color_by, list(columns))]
            options["attributes"] = {variable: rows, name: columns[name]}
        return load_plot(state.plot)(data, *state.variables, **options)

    def _in_effect(self, state: State, options: dict[str, Any]) -> dict[str, Any]:
        """The options without the settings that wait for columns which are not plotted."""
        table = self._whole(state)
        if table is None or "items" in options:
            return options
        idle = traits_of(table).columns.keys() - set(table.variables)
        for name in {*BY_VARIABLE, "rename"} - {"where"}:
            if isinstance(settings := options.get(name), dict):
                options = options | {name: without(settings, tuple(idle)) or None}
        return {name: value for name, value in options.items() if value is not None}

    def _whole(self, state: State) -> Table | None:
        """The table before `order` and `top`, or None if it cannot be had without them."""
        try:
            return self._tabulated(state, without(state.reading, _ARRANGING))
        except SvgctError:
            # The plot reads the data itself, and any complaint is in its own words.
            return None

    def _table(self, state: State) -> Table:
        if whole := self._whole(state):
            return tabulate(whole, (), Reading(**without(state.reading, _APPLIED)))
        return self._tabulated(state, state.reading)

    def _tabulated(self, state: State, reading: Mapping[str, Any]) -> Table:
        data, variables = self.datasets[state.data], state.variables
        also, ignore = state.also, named_by(state.options, *IGNORED)
        most = _MOST_WHEEL_CELLS if state.plot == "wheel" else _MOST_CELLS
        limit, sift = Limit("the explorer", most, most), state.plot != "wheel"

        def read(how: Reading) -> Table:
            return tabulate(
                data.source, variables, how, also=also, ignore=ignore, limit=limit, sift=sift
            )

        return self._read("table", data, reading, read, (variables, also, ignore, sift))

    def _described(self, state: State) -> Dataset | None:
        return self.datasets[state.options["attributes"]] if "attributes" in state.options else None

    def _rows(self, state: State) -> tuple[str, tuple[str, ...]]:
        table = self._table(state)
        panels = set(map(table.axis, named_by(state.options, "by")))
        axis = min(set(range(len(table.variables))) - panels, default=0)
        return table.variables[axis], table.levels[axis]

    def _aligned(self, data: Dataset, variable: str, rows: tuple[str, ...]) -> dict[str, list[str]]:
        return self._read(
            "attributes",
            data,
            {},
            lambda how: read_attributes(data.source, variable, rows, how),
            (variable, rows),
        )

    def _read(
        self,
        kind: str,
        data: Dataset,
        reading: Mapping[str, Any],
        read: Callable[[Reading], _T],
        detail: Hashable = None,
    ) -> _T:
        key = (data.version, json.dumps(dict(reading), sort_keys=True), detail)
        found = self._cached(kind, key, lambda: read(Reading(**reading)))
        tell(*found.warnings)
        return found.value

    def _cached(self, kind: str, key: Hashable, make: Callable[[], _T]) -> Noted[_T]:
        with self._lock:
            cache = self._caches[kind]
            found = cache.pop(key) if key in cache else self.noting(make)
            cache[key] = found
            if len(cache) > _KEPT[kind]:
                del cache[next(iter(cache))]
            return found


def _needs_rows(state: State) -> bool:
    """Whether the plot makes more of the data than the table of its variables holds."""
    # Each pair of variables has its own missing values, and the whole table may be too large.
    paired = state.plot in ("pairs", "correspondence") and len(state.variables) != 2
    # Stacked columns are plotted even if they are not named.
    unnamed = "items" in state.options and not {ITEM, ANSWER} <= set(state.variables)
    return paired or unnamed or "point_count" in state.options


@contextmanager
def _uncollected() -> Iterator[None]:
    """A wheel's many nodes would set off the garbage collector, for a quarter of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
