"""The user's variables: each one in brief for the list, and its levels for the editor."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from svgct.data.inspection import Inspection, Variable
from svgct.data.options import as_list
from svgct.data.shaping.bands import number_in
from svgct.data.words.names import MISSING, find, label
from svgct.data.words.numerals import readings
from svgct.errors import SvgctError
from svgct.explorer.datasets import Dataset
from svgct.explorer.state import BY_VARIABLE, State, read_state, without
from svgct.explorer.suggestions import ASIDE
from svgct.explorer.workspace import Workspace

Json = dict[str, Any]

_BINS, _MOST_BARS, _MOST_ROWS = 10, 20, 300
# Without these a column is seen as the file has it.
_SHAPING = (*BY_VARIABLE, "ordinal", "weight", "strata", "cluster")


def columns(workspace: Workspace, data: Dataset, reading: Mapping[str, Any]) -> list[Json]:
    """Every variable in brief, after Item and Answer if columns are stacked."""
    plain = without(reading, _SHAPING)
    ways = [plain] * ("items" in plain) + [without(plain, ("items",))]
    found = [workspace.inspect(data, each) for each in ways]
    return [_column(each, variable) for each in found for variable in each.variables]


def kinds(found: Inspection) -> dict[str, str]:
    """A table of counts has no columns to judge by."""
    known = {v.name: "scale" if v.name in found.ordered else "category" for v in found.variables}
    return known | {each.name: each.kind for each in found.columns}


def _column(found: Inspection, variable: Variable) -> Json:
    name, present = variable.name, _present(variable)
    kind, shown = kinds(found)[name], found.display_names.get(name)
    return {
        "name": name,
        "label": shown or name,
        # The columns of a grid are named by their question and their item.
        "question": name.rpartition(" - ")[0] if shown else "",
        "kind": kind,
        "aside": kind in ASIDE,
        "levels": len(present),
        "bars": _bars(present, kind),
        "missing": 1 - sum(present.values()) / (sum(variable.totals) or 1),
    }


def _bars(totals: Mapping[str, float], kind: str) -> list[float]:
    """A histogram of numbers. Otherwise a bar per level, or per run of levels if they are many."""
    counts = list(totals.values())
    if kind == "number":
        numbers = [number_in(level, None) or 0 for level in totals]
        return list(map(float, np.histogram(numbers, _BINS, weights=counts)[0]))
    return [float(run.mean()) for run in np.array_split(counts, _MOST_BARS) if len(run)]


def level_rows(workspace: Workspace, body: Json) -> Json:
    """A row for each level of a `variable` as the state's options leave it.

    `settings` are those options for all variables, by full name, so that the page can change one.
    """
    state = read_state(body)
    data, plain = workspace.datasets[state.data], without(state.reading, _SHAPING)
    known = columns(workspace, data, plain)
    names, labels = ([each[key] for each in known] for key in ("name", "label"))
    column = known[find("variable", body.get("variable"), names, labels)]
    name, settings = column["name"], _settings(state, names, labels)
    own = {option: each[name] for option, each in settings.items() if name in each}
    whole = workspace.inspect(data, without(plain, ("items",)))
    stacked = name not in kinds(whole)

    def read(*options: str) -> Variable:
        reading = plain if stacked else without(plain, ("items",))
        reading = reading | {option: {name: own[option]} for option in options if option in own}
        return workspace.inspect(data, reading, name, arranged=True).variables[0]

    raw = read("multiple")
    totals, shown = _present(raw), None
    # The figure reports a setting that fails, and the editor stays to mend it.
    with suppress(SvgctError):
        shown = _present(read("multiple", "drop", "recode", "cut", "order"))
    banded = "cut" in own and shown is not None
    rows = _rows(shown or {}, {}, ()) if banded else _rows(totals, own, list(shown or ()))
    numeric = 2 * sum(map(bool, map(readings, totals))) > len(totals)
    dated = column["kind"] in ("date", "timestamp")
    return {
        "rows": rows if len(rows) <= _MOST_ROWS else [],
        "levels": len(rows),
        "missing": dict(zip(raw.levels, raw.totals, strict=True)).get(MISSING, 0),
        "banded": banded,
        "bands": "date" if dated else "number" if numeric else None,
        "separators": [mark for mark in ";|," if any(mark in level for level in totals)],
        "like": [] if stacked else _like(column, known, whole),
        "settings": settings | {"rename": state.options.get("rename") or {}},
    }


def _present(variable: Variable) -> dict[str, float]:
    pairs = zip(variable.levels, variable.totals, strict=True)
    return {level: total for level, total in pairs if level != MISSING}


def _settings(state: State, names: Sequence[str], labels: Sequence[str]) -> dict[str, Json]:
    settings: dict[str, Json] = {}
    for option in BY_VARIABLE:
        value = state.options.get(option, {})
        # An order or a number of levels may be given for all variables at once.
        given = value if isinstance(value, Mapping) else dict.fromkeys(state.variables, value)
        settings[option] = {}
        for key, setting in given.items():
            with suppress(SvgctError):
                key = names[find("variable", key, names, labels)]
            settings[option][key] = setting
    return settings


def _rows(totals: Mapping[str, float], own: Json, order: Sequence[str]) -> list[Json]:
    """Levels of one new name make one row. Those that `order` lacks come last."""
    recode = own["recode"] if isinstance(own.get("recode"), Mapping) else {}
    members: dict[str, list[str]] = {name: [] for name in order}
    for level in totals:
        members.setdefault(label(recode.get(level, level)), []).append(level)
    named = {option: set(map(label, as_list(own.get(option)))) for option in ("drop", "where")}
    return [
        {"name": name, "members": each, "count": sum(map(totals.__getitem__, each))}
        | {option: not levels.isdisjoint(each) for option, levels in named.items()}
        for name, each in members.items()
        if each
    ]


def _like(column: Json, known: Sequence[Json], whole: Inspection) -> list[str]:
    """The columns of the same grid, or else those with the same answers."""
    if column["question"]:
        return [each["name"] for each in known if each["question"] == column["question"]]
    answers = {each.name: _present(each).keys() for each in whole.variables}
    return [name for name, each in answers.items() if each == answers[column["name"]]]
