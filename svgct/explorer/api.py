"""The requests that serve every plot, as functions from JSON to JSON."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from svgct.data import Data, Reading
from svgct.data.inspection import Inspection
from svgct.data.words.names import MISSING
from svgct.errors import SvgctError, unknown
from svgct.explorer import results
from svgct.explorer.datasets import Dataset
from svgct.explorer.notices import as_json
from svgct.explorer.snippets import python_code, shell_code
from svgct.explorer.state import READING, read_count, read_reading, read_state, without
from svgct.explorer.suggestions import suggest
from svgct.explorer.variables import columns, kinds, level_rows
from svgct.explorer.workspace import Download, Workspace
from svgct.figure import FORMATS, Figure, render
from svgct.formatting import plural
from svgct.notices import distinct
from svgct.plots.registry import PLOTS
from svgct.recipes.variables import named_by

Json = dict[str, Any]

_FIRST_EXAMPLE = "example:titanic"
_SAMPLE, _PAGE, _LARGEST_PAGE = 8, 100, 10_000
_MEDIA_TYPES = {
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
    "png": "image/png",
    "eps": "application/postscript",
    "tex": "application/x-tex",
}


def starting_state(
    workspace: Workspace,
    data: Data | None,
    variables: Sequence[str],
    attributes: Data | None,
    reading: Mapping[str, Any],
) -> Json:
    """Take in what the server is started with. Bad data fails here, before a page is opened."""
    for name in reading:
        if name not in READING:
            raise unknown("option of explore", name, READING)
    Reading(**reading)
    if data is None and (variables or attributes is not None):
        raise SvgctError("variables and attributes belong to some data: give that as well")
    if len(variables) == 1 and isinstance(variables[0], list | tuple):
        variables = variables[0]
    options = json.loads(json.dumps(reading, default=_plain))
    given = read_reading({"options": options})
    key = workspace.datasets.start_with(_FIRST_EXAMPLE if data is None else data, "data", given)
    found = workspace.inspect(workspace.datasets[key], given, *map(str, variables))
    levels = _levels(found, given)
    plot, suggested = suggest(levels, kinds(found), found.rows)
    if attributes is not None:
        plot = "wheel"
        options["attributes"] = workspace.datasets.start_with(attributes, "attributes", {})
    chosen = list(levels) if variables else suggested[plot]
    state = {"data": key, "plot": plot, "variables": chosen, "options": options, "view": {}}
    workspace.noting(lambda: workspace.attributes(state))
    return state


def admit(workspace: Workspace, upload: Dataset) -> Json:
    """Give an upload its ID, unless it is beyond reading."""
    try:
        workspace.inspect(upload, {})
    except SvgctError as error:
        # The page can set an option, such as a workbook's sheet, only for data that it has.
        if not any(each.option in READING for each in error.notice.remedies):
            raise
    key = workspace.datasets.add(upload)
    return {"id": key, "label": key}


def _dataset(workspace: Workspace, body: Json) -> Json:
    reading = read_reading(body)
    data = workspace.datasets[body.get("data")]
    found = workspace.inspect(data, without(reading, ("items",)))
    levels = _levels(found, reading)
    plot, suggested = suggest(levels, kinds(found), found.rows)
    total = f"{found.total:,.0f}" if found.total == round(found.total) else f"{found.total:,.6g}"
    rows = "" if found.rows is None else f"{plural(found.rows, 'row')}, "
    return {
        "variables": [
            {"name": name, "levels": len(each), "sample": each[:_SAMPLE]}
            for name, each in levels.items()
        ],
        "summary": f"{rows}{plural(len(levels), 'variable')}, total {total}",
        "columns": columns(workspace, data, reading),
        "suggested": suggested,
        "plot": plot,
    }


def _objections(workspace: Workspace, body: Json) -> Json:
    """By plot, why it cannot take the state's variables. Each is tried, so none is described.

    With `parts` in the request, a reason is a notice and not its text.
    """
    state = read_state(body)
    options = {n: v for n, v in state.options.items() if n in READING or n == "by"}
    found, shown = {}, as_json if body.get("parts") else str
    workspace.sources(state)  # An unknown data set is the request's fault, and no plot's.
    for plot in PLOTS:
        # Its fit can take seconds, which only choosing it is worth.
        if plot == "cc_plot" and len(state.variables) == 2:
            continue
        try:
            workspace.figure(replace(state, plot=plot, options=options))
        except SvgctError as error:
            found[plot] = shown(workspace.datasets.as_named(error.notice))
    return found


def _draw(workspace: Workspace, body: Json) -> Json:
    state, drawn = read_state(body), workspace.draw(body)
    shown = workspace.noting(lambda: (drawn.figure.to_svg(), _report(drawn.figure)))
    # Statistics are computed once, so later replies need their warnings from this one.
    drawn.warnings[:] = distinct([*drawn.warnings, *shown.warnings])
    sources = workspace.sources(state)
    return {
        "svg": shown.value[0],
        "stats": shown.value[1],
        "fits": results.fits(drawn.figure),
        "warnings": list(map(str, drawn.warnings)),
        "notices": list(map(as_json, drawn.warnings)),
        "python": python_code(drawn.recipe, *sources),
        "shell": shell_code(drawn.recipe, *sources),
        "variables": _plotted(workspace, body),
    }


def _plotted(workspace: Workspace, body: Json) -> list[str]:
    """The variables by their full names, without those of panels."""
    state = read_state(body)
    try:
        table = workspace.table(body)
    except SvgctError:
        # A plot of pairs can take variables whose whole table is too large.
        return list(state.variables)
    panels = set(map(table.axis, named_by(state.options, "by")))
    axes = map(table.axis, state.variables or table.variables)
    return [table.variables[axis] for axis in axes if axis not in panels]


def _table(workspace: Workspace, body: Json) -> Json:
    """A row per cell, with its levels and its count."""
    table = workspace.table(body)
    counts = table.counts
    offset = min(read_count(body, "offset", 0), counts.size)
    limit = min(read_count(body, "limit", _PAGE), _LARGEST_PAGE)
    cells = np.unravel_index(np.arange(offset, min(offset + limit, counts.size)), counts.shape)
    names = ([each[i] for i in at] for each, at in zip(table.levels, cells, strict=True))
    return {
        "columns": [*table.variables, "count"],
        "rows": list(zip(*names, counts[cells].tolist(), strict=True)),
        "total": counts.size,
    }


def _download(workspace: Workspace, body: Json) -> Download:
    file_format = body.get("format")
    if file_format not in FORMATS:
        raise unknown("format", file_format, FORMATS)
    drawn = workspace.draw(body)
    name = f"{drawn.recipe.plot.replace('_', '-')}.{file_format}"
    return Download(name, _MEDIA_TYPES[file_format], render(drawn.figure, file_format))


def _source(workspace: Workspace, body: Json) -> Download:
    """An upload as it was sent. The code for a pasted table needs it as a file."""
    data = workspace.datasets[body.get("data")]
    return Download(data.name, "application/octet-stream", workspace.datasets.uploaded(data))


def _levels(found: Inspection, reading: Mapping[str, Any]) -> dict[str, list[str]]:
    kept = reading.get("missing") in ("keep", "show")
    return {
        each.name: [level for level in each.levels if kept or level != MISSING]
        for each in found.variables
    }


def _report(figure: Figure[Any]) -> str:
    try:
        return str(figure.stats)
    except SvgctError as error:
        # A table can be drawn although no model can be fitted to it.
        return f"No statistics: {error}"


def _plain(value: Any) -> Any:
    """What stands in JSON for an array, a range or a date."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    return list(value) if hasattr(value, "__iter__") else str(value)


HANDLERS: dict[str, Callable[[Workspace, Json], Json | Download]] = {
    "dataset": _dataset,
    "draw": _draw,
    "table": _table,
    "download": _download,
    "source": _source,
    "objections": _objections,
    "levels": level_rows,
    "crosstab": results.crosstab,
    "reading": results.reading,
    "report": results.report,
    "caption": results.caption,
}
