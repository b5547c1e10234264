"""From a plot's chart and statistics to a `Figure`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.data.words.names import meant
from svgct.figure import Figure, Panel, Stats
from svgct.formatting import amount
from svgct.guides import chart
from svgct.guides.legend import Legend
from svgct.guides.names import Names, Rename
from svgct.guides.page import PageText
from svgct.guides.page.fitting import ChartBuilder, Drawing
from svgct.guides.page.wording import phrases_on, reworded
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.captions import CaptionParts, sentences
from svgct.plots.captions.cases import about_cases
from svgct.plots.captions.terms import variables_in_words
from svgct.plots.edits import CLEAR, theme_of, with_notes
from svgct.plots.emphasis import read_emphases
from svgct.plots.options import CommonOptions
from svgct.plots.panel_stats import PanelStats
from svgct.plots.panel_titles import check_template, drawn_title, panel_title, place_of
from svgct.plots.story import Story, with_legend_notes
from svgct.plots.strata import Strata
from svgct.scene import Length, Scene, to_points


def analyse(strata: Strata, statistics: Callable[[Table], Stats]) -> list[Panel[Stats]]:
    """A panel per observed stratum. Its statistics are computed when they are first read."""
    return [Panel(key, partial(statistics, table)) for key, table in strata.observed()]


def facets(strata: Strata, names: Names, panels: Iterable[chart.Panel]) -> list[chart.Facet]:
    """Panels, one per observed stratum, under their titles and with blanks for the others."""
    sizes = {key: table.respondents for key, table in strata.observed()}
    drawn = dict(zip(sizes, panels, strict=True))
    for key, panel in drawn.items():
        panel.place = place_of(strata, key)
        if key and names.panel_title is None and panel.size is None:
            panel.size = say("kit.panel_size", n=amount(sizes[key]))
    return [
        chart.Facet(drawn_title(strata, names, key, sizes.get(key, 0)), drawn.get(key))
        for key in strata.keys
    ]


def describe(plot: str, strata: Strata, names: Names, shown: str = "") -> str:
    """The sentence that tells what a figure shows: its variables, unless `shown` says it better."""
    shown = shown or variables_in_words(names, strata.variables)
    n = amount(strata.table.respondents)
    if not strata.by:
        return say("caption.description", plot=plot, shown=shown, n=n)
    panels = variables_in_words(names, strata.by)
    return say("caption.description_in_panels", plot=plot, shown=shown, panels=panels, n=n)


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
    dress: ChartBuilder,
    overall: Callable[[], Any] | None = None,
    attributes: Mapping[str, Sequence[str]] | None = None,
    alternatives: Sequence[ChartBuilder] = (),
    *,
    tell: Callable[[Names], CaptionParts | Story] = lambda names: Story(),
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
    display = {name: shown for name, shown in traits_of(table).columns.items() if shown}
    display |= zip(table.variables, table.display_names, strict=True)
    check_template(options["panel_title"])
    rename = _in_full(options["rename"] or {}, table, levels)
    names = Names(levels, rename, display=display, panel_title=options["panel_title"])
    emphases, story = read_emphases(strata, options), cache(partial(tell, names))

    sample, of_answers = traits_of(table).sample, ""
    if parts_of_a_whole and sample and sample.repeating.difference(strata.by):
        of_answers = say("caption.of_answers")

    def edited(build: ChartBuilder, theme: Theme, names: Names) -> chart.Chart:
        result = build(theme, names)
        if of_answers:
            result = replace(result, legends=[*result.legends, Legend("", [], of_answers)])
        if columns := options["panel_columns"]:
            result = replace(result, columns=min(columns, len(result.facets)), fixed_columns=True)
        elif len(strata.by) == 2 and result.columns is None:
            result = replace(result, columns=len(table.levels[-1]))
        emphases.apply(result, theme)
        return with_notes(result, options)

    def each_panel() -> Any:
        if not strata.by:
            return panels[0].stats
        titles = [panel_title(strata, names, panel.key) for panel in panels]
        keys = {name: [panel.key[i] for panel in panels] for i, name in enumerate(strata.by)}
        return PanelStats.titled(titles, [panel.stats for panel in panels], keys)

    drawing = Drawing(
        [partial(edited, build) for build in (dress, *alternatives)],
        theme_of(options),
        names,
        PageText(options["title"] or "", options["subtitle"] or "", options["footnote"] or ""),
        keep_size=options["font_size"] is not None,
        legend_position=options["legend_position"],
        digits=options["digits"],
        wording=options["wording"] or {},
    )
    drawing, layout = reworded(drawing, *page_size(options["width"], options["height"]))
    emphases.check()

    def finished(scene: Scene) -> Scene:
        with drawing.voice():
            finding = "" if tell_late else "".join(sentences([story().finding]))
        return replace(
            scene,
            description=f"{scene.description} {finding}".strip(),
            finding=finding,
            background="" if options["background"] == CLEAR else scene.background,
        )

    def caption() -> list[str]:
        with drawing.voice():
            parts, page = story(), layout.scene
            if isinstance(parts, Story):
                parts = with_legend_notes(parts, page.description, page.notes)
            cases = about_cases(strata, options, names)
            reading = [*parts.reading, of_answers, emphases.in_words(names)]
            return sentences([parts.subject, *cases, *reading, *parts.results, parts.finding])

    return Figure(
        finished(layout.scene),
        panels,
        overall or each_panel,
        lambda width, height: finished(drawing.layout(width, height).scene),
        caption,
        drawing=drawing,
        wording=partial(phrases_on, drawing, layout),
    )
