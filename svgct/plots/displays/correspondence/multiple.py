"""The map of three or more variables."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from svgct.data.table import scale_in
from svgct.errors import SvgctError, refusal
from svgct.figure import Figure, Panel
from svgct.formatting import percent
from svgct.geometry.correspondence import multiple_correspondence_map
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import assemble, describe, facets
from svgct.plots.captions import CaptionParts, subject
from svgct.plots.captions.terms import (
    in_words,
    panel_names,
    span_in_words,
    variables_in_words,
    within,
)
from svgct.plots.displays.correspondence.coding import (
    FEW_VARIABLES,
    ByLevel,
    ByVariable,
    Coding,
    shared_scale,
)
from svgct.plots.displays.correspondence.keys import (
    absent_note,
    chosen_colors,
    crowding,
    mass_legends,
)
from svgct.plots.displays.correspondence.options import CorrespondenceOptions
from svgct.plots.displays.correspondence.panel import Content, Level, MapContext, MapPanel, tooltip
from svgct.plots.strata import Strata
from svgct.scene import MM, Box
from svgct.stats.correspondence.multiple import (
    MultipleCorrespondence,
    aligned,
    multiple_correspondence_analysis,
)

MOST_POINTS = 600
# Text of this length is no longer than a key.
_KEY = 4


def multiple_map(strata: Strata, options: CorrespondenceOptions) -> Figure[MultipleCorrespondence]:
    variables, observed = strata.variables, strata.observed()
    count = sum(map(len, strata.table.levels[: len(variables)]))
    if options["scaling"] != "symmetric":
        raise refusal(
            "bad-option",
            "{size} variables have no rows and columns: leave out `scaling=`",
            size=len(variables),
        )
    if count > MOST_POINTS:
        raise refusal(
            "too-large",
            "the variables have {count:,} levels in all and correspondence takes at most "
            "{most_points}: name fewer, or keep the largest levels with `top=`",
            count=count,
            most_points=MOST_POINTS,
        )
    analyses = aligned([multiple_correspondence_analysis(table) for _, table in observed])
    panels = [Panel(key, partial(analyses.__getitem__, i)) for i, (key, _) in enumerate(observed)]
    if not any(each.dimensions for each in analyses):
        where = "in any panel" if strata.by else "as every two variables are exactly independent"
        raise SvgctError(f"there is no association to map {where}: draw a mosaic instead")
    points = np.vstack(list(map(multiple_correspondence_map, analyses)))
    extent = Box(*points.min(0).tolist(), *points.max(0).tolist())
    heaviest = float(max(each.masses.max() for each in analyses)) * len(variables)
    chosen = chosen_colors(strata, options["colors"] or {})
    size = options["point_size"] or (11 if options["mass"] else 5) * (1 if count <= 40 else 0.75)
    battery = len(variables) > FEW_VARIABLES and not chosen and shared_scale(strata)

    def chart(theme: Theme, names: Names) -> Chart:
        context = MapContext(theme, names, extent, size, heaviest if options["mass"] else None)
        coding = (ByLevel if battery else ByVariable)(strata, context, chosen)
        contents = [_content(each, coding) for each in analyses]
        note = say("correspondence.directions")
        if any(each.paths for each in contents):
            note += " " + say("correspondence.paths")
        *keys, notes = coding.legends(f"{note} {crowding(names)}".strip())
        return Chart(
            facets=facets(strata, names, (MapPanel(each, context) for each in contents)),
            description=describe(say("correspondence.multiple"), strata, names),
            legends=[*keys, *mass_legends(context), notes],
            spacious=True,
            narrowest=(55 if count <= 12 else 80) * MM,
            width=(120 if count <= 30 else 183) * MM,
        )

    return assemble(strata, options, panels, chart, tell=partial(_caption, strata, analyses))


def _content(stats: MultipleCorrespondence, coding: Coding) -> Content:
    table, names, shown = coding.strata.table, coding.names, min(stats.dimensions, 2)
    places = multiple_correspondence_map(stats).tolist()
    shares = (stats.masses * len(stats.variables)).tolist()
    inertias = (stats.contributions[:, :2] @ stats.inertia[:2]).tolist()
    rows = iter(zip(places, shares, inertias, strict=True))
    levels, paths, notes = [], [], []
    for variable, present in zip(stats.variables, stats.levels, strict=True):
        every, own = table.levels_of(variable), []
        for index in map(every.index, present):
            (x, y), share, inertia = next(rows)
            tip = tooltip(names.cell([variable], [index]), (x, y)[:shown], share)
            marker = coding.marker(variable, index)
            own.append(Level(marker, (x, y), share, inertia, "", tip, {variable: index}))
        levels += coding.labelled(variable, own)
        scale = scale_in(table, variable)
        joined = [
            each for each, name in zip(own, present, strict=True) if scale and name in scale.points
        ]
        # Any two points lie on a line, and on one dimension all do.
        if len(joined) > 2 and shown == 2:
            paths.append((joined, coding.line(variable)))
        full = dict(zip(every, names.levels(variable), strict=True))
        if not shown:
            notes.append(
                f"{names.variable(variable)}: {', '.join(map(full.__getitem__, present))}."
            )
        if absent := [text for level, text in full.items() if level not in present]:
            notes.append(absent_note(names, variable, absent))
    explained = stats.explained[:2].tolist()
    long = [each.text for each in levels if len(each.text) > _KEY]
    repetitive = len(long) >= 3 * len(set(long)) > 0
    return Content(
        levels,
        explained,
        " ".join(notes),
        say("correspondence.all_independent"),
        paths,
        "adjusted_inertia",
        repetitive,
    )


def _caption(
    strata: Strata, analyses: Sequence[MultipleCorrespondence], names: Names
) -> CaptionParts:
    shown = sorted(each.explained[:2].sum() for each in analyses if each.dimensions)
    shares = span_in_words([percent(share, 1) for share in shown])
    index = max(
        range(len(analyses)), key=lambda i: round(analyses[i].n * analyses[i].total_inertia, 6)
    )
    stats = analyses[index]
    pulls = (np.sign(stats.principal[:, 0]) * stats.contributions[:, 0]).round(9)
    left, right = (
        in_words(names, [variable], [strata.table.levels_of(variable).index(level)])
        for variable, level in (stats.points[at] for at in (pulls.argmin(), pulls.argmax()))
    )
    finding = say("correspondence.poles", left=left, right=right)
    return CaptionParts(
        subject(
            say("correspondence.multiple"),
            variables_in_words(names, strata.variables),
            strata,
            names,
        ),
        [say("correspondence.directions")],
        [say("correspondence.adjusted_shown", shares=shares)],
        within(panel_names(strata, names)[index], finding),
    )
