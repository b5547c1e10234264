"""The requests behind the wheel's linked views.

Each holds a `state` and, for a figure of several panels, the position of a `panel`. Lists take a
field to `sort` by, `descending`, an `offset` and a field to `chart`.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from svgct.data.options import as_list
from svgct.data.words.names import find
from svgct.errors import SvgctError
from svgct.explorer.wheel.records import Drill, Stratum
from svgct.explorer.wheel.sheet import PAGE, Field, Positions, Sheet, page_start
from svgct.explorer.wheel.words import in_words
from svgct.explorer.workspace import Download, Workspace
from svgct.formatting import amount, fixed
from svgct.stats.wheel import WheelStats
from svgct.stats.wheel.selection import row_mask, select_rows

Json = dict[str, Any]

_MOST_KEPT = 4
_DRILLS: WeakKeyDictionary[Workspace, Drill] = WeakKeyDictionary()


class _Wheel(NamedTuple):
    stats: WheelStats
    options: Mapping[str, Any]
    key: tuple[str, ...]
    panels: list[str]

    def selected(self) -> Positions:
        query = self.options.get("select")
        rows = () if query is None else select_rows(self.stats, query)
        return np.flatnonzero(row_mask(self.stats, rows))


def overview(workspace: Workspace, request: Json) -> Json:
    """What the column bars and the controls show."""
    wheel = _wheel(workspace, request)
    stats = wheel.stats
    return {
        "variables": stats.variables,
        "columns": stats.columns,
        "totals": stats.column_totals.tolist(),
        "bins": stats.bins,
        "edges": stats.edges.tolist(),
        "rows": len(stats.rows),
        "shown": int(stats.shown.sum()),
        "largest": float(stats.row_totals.max()),
        "attributes": list(workspace.attributes(request["state"]) or ()),
        "panels": wheel.panels,
        "options": {name: wheel.options.get(name) for name in ("columns", "merge", "groups")},
    }


def rows(workspace: Workspace, request: Json) -> Json:
    """A page of the selected rows, and the selection in words. A chart also shows those `kept`."""
    wheel = _wheel(workspace, request)
    query = wheel.options.get("select")
    words, columns = in_words(wheel.stats, query)
    sheet = _row_sheet(workspace, request, wheel, columns)
    if request.get("chart"):
        sheet = replace(sheet, kept=_kept(workspace, request, wheel.stats))
    listed = _listed(sheet, request)
    return listed | {"words": None if query is None else words}


def export(workspace: Workspace, request: Json) -> Download:
    """All the selected rows, with their association with every column."""
    wheel = _wheel(workspace, request)
    sheet = _row_sheet(workspace, request, wheel, wheel.stats.columns)
    return Download("selected-rows.csv", "text/csv", sheet.to_csv(_order(sheet, request)))


def table(workspace: Workspace, request: Json) -> Json:
    """A page of the shown rows: the one at `offset`, or the one that holds the row to `reveal`."""
    wheel = _wheel(workspace, request)
    stats, offset = wheel.stats, _whole(request, "offset")
    shown = np.flatnonzero(stats.shown)
    if request.get("reveal") is not None:
        offset = int(np.searchsorted(shown, find("row", request["reveal"], stats.rows)))
    offset = page_start(offset, len(shown))
    page = shown[offset : offset + PAGE]
    r = stats.associations[page]
    expected = np.outer(stats.row_totals[page], stats.column_totals) / stats.column_totals.sum()
    active = (r >= stats.threshold) & (stats.column_totals > 0)
    selected = np.isin(page, wheel.selected()).tolist()
    return {
        "variables": stats.variables,
        "columns": stats.columns,
        "totals": list(map(amount, stats.column_totals.tolist())),
        "n": amount(stats.n),
        "rows": [
            {
                "name": stats.rows[row],
                "total": amount(stats.row_totals[row]),
                "selected": selected[line],
                "counts": list(map(amount, stats.observed[row].tolist())),
                "expected": list(map(fixed, expected[line].tolist())),
                "r": list(map(fixed, r[line].tolist())),
                "active": active[line].tolist(),
            }
            for line, row in enumerate(page.tolist())
        ],
        "offset": offset,
        "limit": PAGE,
        "total": len(shown),
    }


def records(workspace: Workspace, request: Json) -> Json:
    """A page of the source records of a `row`, a `column` or both."""
    wheel = _wheel(workspace, request)
    source = workspace.records(request["state"]["data"], wheel.options)
    if workspace not in _DRILLS or _DRILLS[workspace].records is not source:
        _DRILLS[workspace] = Drill(source)
    whole = workspace.table(request["state"])
    by = zip(as_list(wheel.options.get("by") or ()), wheel.key, strict=False)
    panel = [Stratum(name, whole.levels_of(name), level) for name, level in by]
    sheet = _DRILLS[workspace].sheet(wheel.stats, wheel.options, panel, request)
    return _listed(sheet, request)


def _wheel(workspace: Workspace, request: Json) -> _Wheel:
    state = request.get("state")
    if not isinstance(state, dict) or state.get("plot") != "wheel":
        raise SvgctError("these views belong to the wheel: send a state whose plot is wheel")
    drawn = workspace.draw(state)
    panels = drawn.figure.panels
    panel = panels[min(_whole(request, "panel"), len(panels) - 1)]
    names = [", ".join(each.key) for each in panels]
    return _Wheel(panel.stats, drawn.recipe.options, panel.key, names)


def _row_sheet(workspace: Workspace, request: Json, wheel: _Wheel, columns: Sequence[str]) -> Sheet:
    stats, r = wheel.stats, wheel.stats.associations
    fields = [Field(stats.variables[0], stats.rows), Field("total", stats.row_totals)]
    fields += [Field(f"r {name}", r[:, stats.columns.index(name)], 2) for name in columns]
    if not columns:
        best = [stats.columns[column] for column in r.argmax(axis=1).tolist()]
        fields += [Field("highest r", r.max(axis=1), 2), Field("highest in", best)]
    for name, values in (workspace.attributes(request["state"]) or {}).items():
        taken = any(field.name == name for field in fields)
        fields.append(Field(f"{name} (attribute)" if taken else name, values))
    return Sheet(fields, wheel.selected(), np.flatnonzero(stats.shown))


def _kept(workspace: Workspace, request: Json, stats: WheelStats) -> list[Positions]:
    """The shown rows of each kept selection, which is given by the options that made it."""
    kept = request.get("kept") or []
    if not isinstance(kept, list) or len(kept) > _MOST_KEPT:
        raise SvgctError(f"kept takes a list of up to {_MOST_KEPT} selections: remove some")
    found = []
    for options in kept:
        wheel = _wheel(workspace, request | {"state": request["state"] | {"options": options}})
        names = {wheel.stats.rows[row] for row in wheel.selected().tolist()}
        found.append(np.flatnonzero(stats.shown & [row in names for row in stats.rows]))
    return found


def _order(sheet: Sheet, request: Json) -> Positions:
    return sheet.ordered(request.get("sort"), descending=bool(request.get("descending")))


def _listed(sheet: Sheet, request: Json) -> Json:
    page = sheet.page(_order(sheet, request), _whole(request, "offset"))
    return page | {"chart": sheet.chart(request.get("chart"))}


def _whole(request: Json, name: str) -> int:
    value = request.get(name) or 0
    if not isinstance(value, int) or value < 0:
        raise SvgctError(f"{name} cannot be {value!r}: use a whole number of 0 or more")
    return value


HANDLERS: dict[str, Callable[[Workspace, Json], Json | Download]] = {
    handler.__name__: handler for handler in (overview, rows, export, table, records)
}
