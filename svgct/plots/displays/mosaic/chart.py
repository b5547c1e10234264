"""Putting a mosaic figure together."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.data.table import is_weighted_survey, traits_of
from svgct.errors import refusal
from svgct.figure import Figure
from svgct.geometry.mosaic import Splits
from svgct.guides.chart import Chart, Facet
from svgct.guides.legend import Guide, Legend
from svgct.guides.marks.exclusions import exclusion_legend
from svgct.guides.marks.zeros import dash_legend
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import editable, numbered, say
from svgct.plots.assembly import assemble, describe, facets
from svgct.plots.captions import CaptionParts
from svgct.plots.captions.models import model_caption
from svgct.plots.captions.terms import variables_in_words
from svgct.plots.cells import Cells
from svgct.plots.cells.cell_text import CellText
from svgct.plots.cells.fitting import fit_panels
from svgct.plots.cells.notes import panel_note, panel_result, result_line, shared_note
from svgct.plots.cells.shading import Cutoffs, settle_cutoffs
from svgct.plots.displays.mosaic.colouring import Colouring
from svgct.plots.displays.mosaic.layout import Layout, mapped_variables, settle_layout
from svgct.plots.displays.mosaic.naming import named_in_legend
from svgct.plots.displays.mosaic.options import TileOptions
from svgct.plots.displays.mosaic.panel import MosaicContext, MosaicPanel
from svgct.plots.displays.mosaic.points import Points
from svgct.plots.displays.mosaic.tiling import Tiling, shared_peaks
from svgct.plots.strata import Strata, read_strata
from svgct.stats.loglinear import LoglinearFit
from svgct.stats.loglinear.models import Model
from svgct.stats.ordinal import ModelTest, has_trend

LIMIT = Limit("mosaic", levels=200, cells=40_000)
_QUICK = 2_000


def draw_mosaic(
    data: Data,
    variables: Sequence[Variable],
    options: TileOptions,
    splits: Splits | None,
    plot: str,
) -> Figure[LoglinearFit]:
    second = options["point_count"]
    strata = read_strata(
        data,
        variables,
        options,
        replace(LIMIT, plot=plot),
        also=mapped_variables(options),
        ignore=[second] if second else (),
    )
    layout = settle_layout(strata, options, splits, variables)
    strata = strata.arranged([*layout.variables, *layout.mixed, *layout.tinted])
    tiled = strata.arranged(layout.variables)
    model, test = _question(tiled, layout, options)
    panels, fitted = fit_panels(
        tiled,
        options["residuals"],
        test,
        options["exclude"],
        model,
        layout.variables[: layout.given],
    )
    cells = {panel.key: each for panel, each in zip(panels, fitted, strict=True)}
    cutoffs = settle_cutoffs(options["cutoffs"], fitted) if options["shade"] else None
    dots = _recounted(data, strata, options, second) if second else strata
    usual = _Mosaic(strata, dots, layout, options, cells, cutoffs)
    turned = [usual._replace(layout=layout.flipped()).chart] if layout.turnable else []
    table, shown = strata.table, options["shade"] or options["area"] != "observed"
    # A figure that shows no model neither waits for a large one nor warns of fractions.
    late = not shown and (
        table.counts.size > _QUICK or (table.weighted and not traits_of(table).sample)
    )
    return assemble(
        strata,
        options,
        panels,
        usual.chart,
        alternatives=turned,
        tell=usual.caption,
        tell_late=late,
    )


def _question(
    strata: Strata, layout: Layout, options: TileOptions
) -> tuple[Model | None, ModelTest]:
    """A double-decker plot compares its response between the groups, or along them if ordered."""
    model, test = options["model"], options["test"]
    if not layout.decks or model is not None or len(layout.variables) - layout.given < 2:
        return model, test
    *groups, response = layout.variables
    if len(groups) > 1:
        return [groups, [*groups[: layout.given], response]], test
    ordered = options["exclude"] is None and has_trend(strata.table, layout.variables)
    return None, "trend" if ordered and test in ("auto", True) else test


def _recounted(data: Data, strata: Strata, options: TileOptions, column: str) -> Strata:
    """The same cells, counted from another column."""
    if options["top"] is not None:
        raise refusal(
            "bad-option", "`top` would keep other levels for point_count: merge them in the data"
        )
    table = strata.table
    order = dict(zip(table.variables, table.levels, strict=True))
    again = cast(TileOptions, {**options, "count": column, "order": order})
    return read_strata(data, strata.variables, again, LIMIT)


class _Mosaic(NamedTuple):
    strata: Strata
    dots: Strata
    layout: Layout
    options: TileOptions
    cells: dict[tuple[str, ...], Cells]
    cutoffs: Cutoffs | None

    def chart(self, theme: Theme, names: Names) -> Chart:
        layout, options = self.layout, self.options
        wording = None if options["labels"] is None else CellText(options["labels"])
        in_legend = self._in_legend(theme, names)
        context = MosaicContext(
            options,
            theme,
            names,
            Colouring(self.strata, layout, options, theme, names, self.cutoffs),
            Points(self.dots, layout, options, theme, names) if layout.points else None,
            wording,
            fitted=options["shade"] or options["area"] != "observed",
            in_legend=in_legend,
        )
        views = self._views(context)
        rows = zip(*(self._facets(view, each, names) for view, each in views.items()), strict=True)
        zeros = any(panel.zeros.any() for each in views.values() for panel in each)
        return Chart(
            facets=[facet for row in rows for facet in row],
            description=describe(self._name, self.strata, names),
            result=result_line(
                list(self.cells.values()), names, self.cutoffs.test if self.cutoffs else None
            )
            if context.fitted
            else "",
            legends=self._legends(context, zeros),
            columns=2 if len(views) == 2 else None,
            aspect=options["aspect"] or self._aspect(),
            rigid=options["aspect"] is not None,
        )

    def caption(self, names: Names) -> CaptionParts:
        layout, options, cells = self.layout, self.options, list(self.cells.values())
        reading = [say(f"mosaic.reading_{options['area']}")]
        if layout.given:
            groups = variables_in_words(names, layout.variables[: layout.given])
            reading.append(say("mosaic.given", groups=groups))
        elif layout.decks and layout.variables[1:] and options["area"] == "observed":
            reading = [say("mosaic.decks")]
        if self.cutoffs:
            reading += [say("mosaic.shades"), *self.cutoffs.reading]
        if options["labels"] is not None:
            reading.append(CellText(options["labels"]).meaning(cells[0]))
        return model_caption(
            self._name, self.strata, cells, reading, names, outcome_last=layout.decks
        )

    @property
    def _name(self) -> str:
        return say("mosaic.double_decker" if self.layout.decks else "mosaic.name")

    def _in_legend(self, theme: Theme, names: Names) -> frozenset[str]:
        if not self.options["legend"]:
            return frozenset()
        counts = next(iter(self.cells.values())).counts
        return named_in_legend(self.layout, counts, theme, names)

    def _aspect(self) -> float:
        """Square, unless there is little to see up the page."""
        layout = self.layout
        if layout.splits == ("hspine",):
            return 0.3
        wide = (layout.decks and layout.splits[-1] == "vspine") or layout.splits[0] == "hbar"
        return 0.7 if wide else 1.0

    def _views(self, context: MosaicContext) -> dict[str, list[MosaicPanel]]:
        """The panels with tiles sized by observed counts, by expected counts, or both."""
        area = self.options["area"]
        sizes = {
            view: [
                each.counts if view == "observed" else each.fit.expected
                for each in self.cells.values()
            ]
            for view in (("observed", "expected") if area == "both" else (area,))
        }
        peaks = shared_peaks(self.layout, [counts for each in sizes.values() for counts in each])
        views = {
            view: [
                MosaicPanel(key, cells, Tiling(self.layout, counts, peaks), context)
                for (key, cells), counts in zip(self.cells.items(), each, strict=True)
            ]
            for view, each in sizes.items()
        }
        if context.fitted and len(self.cells) > 1:
            for panel, cells in zip([*views.values()][-1], self.cells.values(), strict=True):
                panel.caption = panel_note(cells, list(self.cells.values()))
                panel.result = panel_result(cells, list(self.cells.values()))
        return views

    def _facets(self, view: str, panels: list[MosaicPanel], names: Names) -> list[Facet]:
        found = facets(self.strata, names, panels)
        if self.options["area"] != "both":
            return found
        alone = say(f"mosaic.{view}")

        def titled(title: str) -> str:
            return say(f"mosaic.{view}_panel", title=title)

        return [
            Facet(editable(numbered(view, index), titled(title) if title else alone), panel)
            for index, (title, panel) in enumerate(found)
        ]

    def _legends(self, context: MosaicContext, zeros: bool) -> list[Guide]:
        cells, options = list(self.cells.values()), self.options
        legends = context.colouring.legends(cells, context.in_legend)
        if context.points:
            legends += context.points.legends(context.in_legend)
        if zeros:
            legends.append(dash_legend(context.theme))
        if any(each.model.excluded.any() for each in cells):
            legends.append(exclusion_legend(context.theme))
        notes = [note] if context.wording and (note := context.wording.meaning(cells[0])) else []
        if options["area"] == "expected":
            notes.append(say("mosaic.areas_expected"))
        # Beside shading, the test's name tells of the survey.
        if is_weighted_survey(self.strata.table) and not options["shade"]:
            notes.append(say("mosaic.areas_weighted"))
        if not options["shade"] and (
            context.fitted or options["labels"] in ("expected", "residual")
        ):
            notes.append(shared_note(cells, context.names))
        return [*legends, Legend("", [], "\n".join(notes))] if notes else legends
