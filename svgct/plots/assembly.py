"""From a plot's chart and statistics to a `Figure`."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.data.words.names import meant
from svgct.figure import Figure, Panel, Stats
from svgct.formatting import amount, series
from svgct.guides import chart
from svgct.guides.legend import Guide, Legend, note_of, without_notes
from svgct.guides.names import Names, Rename
from svgct.guides.page.fitting import Drawing, Dress
from svgct.guides.theme import Theme
from svgct.plots.emphasis import read_emphases
from svgct.plots.options import CommonOptions
from svgct.plots.panel_stats import PanelStats
from svgct.plots.story import OF_ANSWERS, Story, about_cases, caption_of
from svgct.plots.strata import Strata
from svgct.scene import Length, Scene, to_points


def analyse(strata: Strata, statistics: Callable[[Table], Stats]) -> list[Panel[Stats]]:
    """A panel per observed stratum. Its statistics are computed when they are first read."""
    return [Panel(key, partial(statistics, table)) for key, table in strata.observed()]


def facets(strata: Strata, names: Names, panels: Iterable[chart.Panel]) -> list[chart.Facet]:
    """Panels, one per observed stratum, under their titles and with blanks for the others."""
    drawn = dict(zip((stratum.key for stratum in strata.observed()), panels, strict=True))
    for key, panel in drawn.items():
        panel.place = _place(strata, key)
    return [chart.Facet(panel_title(strata, names, key), drawn.get(key)) for key in strata.keys]


def panel_title(strata: Strata, names: Names, key: tuple[str, ...]) -> str:
    return names.cell(strata.by, list(_place(strata, key).values()))


def _place(strata: Strata, key: tuple[str, ...]) -> chart.Place:
    pairs = zip(strata.by, key, strict=True)
    return {by: strata.table.levels_of(by).index(level) for by, level in pairs}


def describe(plot: str, strata: Strata, names: Names) -> str:
    """The sentence that tells what a figure shows."""
    inside, by = ([names.variable(name) for name in each] for each in (strata.variables, strata.by))
    panels = f", with a panel for each level of {series(by)}" if by else ""
    return f"{plot} of {series(inside)}{panels}; N = {amount(strata.table.respondents)}."


def theme_of(options: CommonOptions) -> Theme:
    theme, font, size = options["theme"], options["font"], options["font_size"]
    if isinstance(theme, str):
        theme = Theme.named(theme)
    if font is not None:
        theme = replace(theme, font=os.fspath(font))
    return theme if size is None else replace(theme, font_size=size)


def page_size(width: Length | None, height: Length | None) -> tuple[float | None, float | None]:
    return (
        None if width is None else to_points(width, "width"),
        None if height is None else to_points(height, "height"),
    )


def _in_full(rename: Rename, table: Table, levels: Mapping[str, Sequence[str]]) -> Rename:
    """The option `rename` with variables named in full, and without the data's other columns."""
    traits = traits_of(table)
    columns = dict.fromkeys(table.variables, "") | dict(traits.columns)
    full = {}
    for name, new in rename.items():
        known = name in levels or any(name in each for each in levels.values())
        if known or not meant(name, list(columns), list(columns.values())):
            full[name] = new
        elif (axis := traits.locate(name, table.variables)) is not None:
            full[table.variables[axis]] = new
    return full


def assemble(
    strata: Strata,
    options: CommonOptions,
    panels: Sequence[Panel[Stats]],
    dress: Callable[[Theme, Names], chart.Chart],
    overall: Callable[[], Any] | None = None,
    attributes: Mapping[str, Sequence[str]] | None = None,
    alternatives: Sequence[Dress] = (),
    *,
    tell: Callable[[Names], Story] = lambda names: Story(),
    tell_late: bool = False,
    parts_of_a_whole: bool = False,
) -> Figure[Stats]:
    """Fit a chart to the page.

    `dress` may be called several times, with smaller text or keyed names. `overall` gives
    `Figure.stats` for a plot that has statistics across its panels. `attributes` are further
    variables, with their levels, that the figure names. `alternatives` stand in for `dress` where
    their labels read clearly better. `tell` gives the plot's part of the caption; with
    `tell_late` it waits until the caption is read, and the description goes without the finding.
    A plot that draws its shares as `parts_of_a_whole` has no choice of base, and says so.
    """
    table = strata.table
    levels = {**(attributes or {}), **dict(zip(table.variables, table.levels, strict=True))}
    display = dict(zip(table.variables, table.display_names, strict=True))
    names = Names(levels, _in_full(options["rename"] or {}, table, levels), display=display)
    emphases, story = read_emphases(strata, options), cache(partial(tell, names))

    def dressed(theme: Theme, names: Names, dress: Dress = dress) -> chart.Chart:
        result = dress(theme, names)
        sample = traits_of(table).sample
        if parts_of_a_whole and sample and sample.repeating.difference(strata.by):
            result = replace(result, legends=[*result.legends, Legend("", [], OF_ANSWERS)])
        if columns := options["panel_columns"]:
            result = replace(result, columns=min(columns, len(result.facets)), fixed_columns=True)
        elif len(strata.by) == 2 and result.columns is None:
            result = replace(result, columns=len(table.levels[-1]))
        emphases.apply(result, theme)
        return _explained(result, options)

    def each_panel() -> Any:
        if not strata.by:
            return panels[0].stats
        titles = [panel_title(strata, names, panel.key) for panel in panels]
        keys = {name: [panel.key[i] for panel in panels] for i, name in enumerate(strata.by)}
        return PanelStats.titled(titles, [panel.stats for panel in panels], keys)

    keep_size = options["font_size"] is not None
    others = [partial(dressed, dress=each) for each in alternatives]
    drawing = Drawing(dressed, theme_of(options), names, options["title"] or "", keep_size, others)
    page = drawing.scene(*page_size(options["width"], options["height"]))
    emphases.check()

    def described(scene: Scene) -> Scene:
        finding = "" if tell_late else story().finding
        return replace(scene, description=f"{scene.description} {finding}".strip(), finding=finding)

    def caption() -> str:
        opening = [page.description, *about_cases(strata, options, names)]
        return caption_of(opening, [*page.notes, emphases.in_words(names)], story())

    return Figure(
        described(page),
        panels,
        overall or each_panel,
        lambda width, height: described(drawing.resized(width, height)),
        caption,
    )


def _explained(whole: chart.Chart, options: CommonOptions) -> chart.Chart:
    """The chart with the legends and notes that the options leave it. A caption gets them all."""

    def notes(area: chart.Area) -> Iterable[str]:
        return filter(None, map(note_of, [*whole.legends, *whole.scales(area)]))

    def kept(guides: Sequence[Guide]) -> Sequence[Guide]:
        return (
            () if not options["legend"] else guides if options["notes"] else without_notes(guides)
        )

    for _, panel in () if options["notes"] else whole.facets:
        if panel:
            panel.heading = panel.caption = ""
    return replace(
        whole,
        legends=kept(whole.legends),
        scales=lambda area: kept(whole.scales(area)),
        notes=notes,
    )
