"""The map of a two-way table."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from svgct.data import Table, crosstab
from svgct.errors import SvgctError
from svgct.figure import Figure, Panel
from svgct.formatting import percent, series
from svgct.geometry.correspondence import CorrespondenceMap, correspondence_map
from svgct.guides.chart import Chart
from svgct.guides.legend import Entry, Legend
from svgct.guides.marks.symbols import symbol_sample
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.captions import CaptionParts
from svgct.plots.captions.models import independence_caption
from svgct.plots.captions.terms import span_in_words
from svgct.plots.displays.correspondence.keys import (
    absent_note,
    chosen_colors,
    crowding,
    mass_legends,
)
from svgct.plots.displays.correspondence.options import CorrespondenceOptions
from svgct.plots.displays.correspondence.panel import (
    Content,
    Level,
    MapContext,
    MapPanel,
    PointStyle,
    tooltip,
)
from svgct.plots.strata import Strata
from svgct.scene import MM, Box
from svgct.stats.correspondence import Correspondence, aligned, correspondence_analysis, name_order


def simple_map(strata: Strata, options: CorrespondenceOptions) -> Figure[Correspondence]:
    panels = analyse(strata, correspondence_analysis)
    analyses = aligned([panel.stats for panel in panels])
    panels = [Panel(each.key, partial(analyses.__getitem__, i)) for i, each in enumerate(panels)]
    maps = [correspondence_map(stats, options["scaling"]) for stats in analyses]
    if not any(each.dimensions for each in maps):
        where = "in any panel" if strata.by else f"as {why_no_map(analyses[0], repr)}"
        raise SvgctError(f"there is no association to map {where}: draw a mosaic instead")
    points = np.vstack([side for each in maps for side in (each.rows, each.columns)])
    extent = Box(*points.min(0).tolist(), *points.max(0).tolist())
    heaviest = max(max(each.row_masses.max(), each.column_masses.max()) for each in analyses)
    chosen = chosen_colors(strata, options["colors"] or {})
    strata = _by_name(strata)
    count = sum(strata.table.counts.shape[:2])
    size = options["point_size"] or (11 if options["mass"] else 4.5) * (1 if count <= 40 else 0.7)

    def chart(theme: Theme, names: Names) -> Chart:
        own = (theme.ink, theme.ink) if theme.hatched else (theme.positive, theme.negative)
        colors = list(map(chosen.get, strata.variables, own))
        full = float(heaviest) if options["mass"] else None
        context = MapContext(theme, names, extent, size, full)
        markers = [
            context.marker(side, color, open=bool(side)) for side, color in enumerate(colors)
        ]
        drawn = (
            MapPanel(_content(*pair, strata.table, markers, names), context)
            for pair in zip(analyses, maps, strict=True)
        )
        return Chart(
            facets=facets(strata, names, drawn),
            description=describe(say("correspondence.name"), strata, names),
            legends=[_legend(strata, markers, names, options), *mass_legends(context)],
            spacious=True,
            narrowest=(55 if count <= 12 else 80) * MM,
            width=(120 if count <= 30 else 183) * MM,
        )

    def caption(names: Names) -> CaptionParts:
        reading = [say("correspondence.reading")]
        if options["scaling"] != "symmetric":
            reading.append(_scaling_note(strata, names, options))
        shares = span_in_words(
            [
                percent(x, 1)
                for x in sorted(each.explained[:2].sum() for each in analyses if each.dimensions)
            ]
        )
        shown = say("correspondence.shown", shares=shares)
        return independence_caption(say("correspondence.name"), strata, reading, names, shown)

    return assemble(strata, options, panels, chart, tell=caption, parts_of_a_whole=True)


def why_no_map(stats: Correspondence, name: Callable[[str], str]) -> str:
    for variable, levels in zip(stats.variables, stats.levels, strict=True):
        if len(levels) == 1:
            return say("correspondence.one_level", variable=name(variable))
    return say("correspondence.independent", both=series(list(map(name, stats.variables))))


def _content(
    stats: Correspondence,
    shapes: CorrespondenceMap,
    table: Table,
    markers: Sequence[PointStyle],
    names: Names,
) -> Content:
    levels, notes = [], []
    sides = (
        (stats.levels[0], shapes.rows, stats.row_masses, stats.row_contributions),
        (stats.levels[1], shapes.columns, stats.column_masses, stats.column_contributions),
    )
    for side, (present, points, masses, contributions) in enumerate(sides):
        variable, absent, unmapped = stats.variables[side], [], []
        for index, name in enumerate(table.levels[side]):
            text = names.labels(variable)[index]
            if name not in present:
                absent.append(text)
                continue
            unmapped.append(text)
            k = present.index(name)
            (x, y), mass = points[k].tolist(), float(masses[k])
            tip = tooltip(names.cell([variable], [index]), (x, y)[: shapes.dimensions], mass)
            inertia = float(contributions[k, :2] @ stats.inertia[:2])
            levels.append(Level(markers[side], (x, y), mass, inertia, text, tip, {variable: index}))
        if not shapes.dimensions:
            notes.append(f"{names.variable(variable)}: {', '.join(unmapped)}.")
        if absent:
            notes.append(absent_note(names, variable, absent))
    shares = stats.explained[:2].tolist()
    return Content(levels, shares, " ".join(notes), why_no_map(stats, names.variable))


def _by_name(strata: Strata) -> Strata:
    """Levels sorted by name, so that neither keys nor labels' places depend on their order."""
    table = strata.table
    i, j = map(name_order, table.levels[:2])
    levels = [[table.levels[axis][k] for k in order] for axis, order in enumerate((i, j))]
    order = dict(zip(table.variables, levels, strict=False))
    return Strata(crosstab(table, order=order), strata.by)


def _scaling_note(strata: Strata, names: Names, options: CorrespondenceOptions) -> str:
    first, second = map(names.variable, strata.variables)
    return {
        "symmetric": say("correspondence.symmetric"),
        "row-principal": say("correspondence.row_principal", first=first, second=second),
        "column-principal": (say("correspondence.column_principal", second=second, first=first)),
    }[options["scaling"]]


def _legend(
    strata: Strata, markers: Sequence[PointStyle], names: Names, options: CorrespondenceOptions
) -> Legend:
    variables, note = map(names.variable, strata.variables), _scaling_note(strata, names, options)
    entries = [
        Entry(symbol_sample(marker.symbol, 4.5, marker.style), name)
        for marker, name in zip(markers, variables, strict=True)
    ]
    return Legend("", entries, f"{note} {crowding(names)}".strip())
