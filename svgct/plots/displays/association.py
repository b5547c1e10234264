"""Association plots, after Cohen and Friendly."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Unpack

import numpy as np

from svgct.data import Data
from svgct.data.options import Variable
from svgct.figure import Figure
from svgct.formatting import plain
from svgct.geometry.association import AssociationBars, bars_of_areas
from svgct.guides.axes.ticks import round_below
from svgct.guides.blocks import Block
from svgct.guides.chart import Area, Chart
from svgct.guides.legend import Entry, Guide, Legend
from svgct.guides.names import Names
from svgct.guides.paint import Paint, with_hues
from svgct.guides.theme import Theme
from svgct.phrases import say, worded
from svgct.plots.assembly import assemble, describe, facets
from svgct.plots.captions import CaptionParts
from svgct.plots.captions.models import model_caption
from svgct.plots.cells.independence import (
    IndependenceOptions,
    TableContext,
    TablePanel,
    read_fitted,
    text_meaning,
)
from svgct.plots.cells.notes import result_line, shared_note
from svgct.plots.cells.shading import Shading, ShadingOptions, residual_legend, settle_cutoffs
from svgct.plots.declaration import Option, plot
from svgct.scene import Group, Line, Node, Rect, mix
from svgct.stats.loglinear import LoglinearFit
from svgct.stats.loglinear.resampling import Residuals

_ASPECT = 0.8
# With many rows the plot grows, by this share of its width for each, so that bars keep a height.
_ROW, _TALLEST = 0.17, 1.3


class AssociationOptions(ShadingOptions, IndependenceOptions, total=False):
    shade: Annotated[
        bool, Option(True, "Colour the bars by the size of their residuals, not only the sign.")
    ]
    residuals: Annotated[
        Residuals,
        Option("pearson", "The residuals to shade by. Heights are always Pearson residuals."),
    ]


@plot
def association(
    data: Data, *variables: Variable, **options: Unpack[AssociationOptions]
) -> Figure[LoglinearFit]:
    """Draw an association plot: a bar per cell, with area proportional to observed − expected.

    The first variable gives the rows and the second the columns. The statistics are the
    log-linear fit of independence.
    """
    kind = options["residuals"]
    strata, panels, cells = read_fitted(data, variables, options, "association", kind)
    bars = bars_of_areas(*np.array([(x.excess, x.deviations) for x in cells]).swapaxes(0, 1))
    cutoffs = settle_cutoffs(options["cutoffs"], cells)

    def chart(theme: Theme, names: Names) -> Chart:
        theme = with_hues(theme, options["colors"])
        context, shading = TableContext(cells, options, theme, names), Shading(theme, cutoffs)
        shading.paints = _firm(shading.paints, theme)
        drawn = [_BarPanel(i, bars, shading, options["shade"], context) for i in range(len(cells))]
        legend: Guide = Legend("", [], shared_note(cells, names))
        if options["shade"]:
            legend = residual_legend(shading, cells, names)
        return Chart(
            facets=facets(strata, names, drawn),
            description=describe(say("association.name"), strata, names),
            legends=[legend, *context.legends()],
            scales=lambda area: [_height_legend(bars.unit_height * area.height, theme)],
            result=result_line(cells, names, cutoffs.test),
            aspect=options["aspect"] or _ASPECT,
            rigid=options["aspect"] is not None,
        )

    def caption(names: Names) -> CaptionParts:
        reading = [
            say("association.reading"),
            *cutoffs.reading,
            text_meaning(options["labels"], cells[0]),
        ]
        return model_caption(say("association.name"), strata, cells, reading, names)

    return assemble(strata, options, panels, chart, tell=caption)


class _BarPanel(TablePanel):
    def __init__(
        self,
        index: int,
        bars: AssociationBars,
        shading: Shading,
        shade: bool,
        context: TableContext,
    ) -> None:
        super().__init__(context.panels[index], context)
        self._bars, self._boxes = bars, bars.boxes[index].reshape(-1, 4)
        residuals = self.cells.residuals.ravel()
        steps = shading.steps(residuals) if shade else np.where(residuals < 0, 0, -1)
        self._paints = [shading.paints[step] for step in steps.tolist()]
        # A row's label stands at its baseline, which need not be the middle of its band.
        self._clear = np.abs(bars.rows - bars.baselines[:, None]).min(1)

    def height(self, width: float) -> float | None:
        if self.context.options["aspect"]:
            return None
        rows, font = len(self._bars.rows), self.context.theme.label_font
        widest = max(map(font.width, self.context.names.labels(self.cells.variables[0])))
        # Long names wrap, and then need more than a line each.
        pitch = font.size * (3.4 if widest > 0.4 * width and rows <= 12 else 2.2)
        grown = min(_ROW * rows * width, _TALLEST * width, 4.5 * font.size * rows)
        # Where long names narrow a lone plot, it keeps the height that it would have had.
        whole = width + min(widest, width / 2) * (
            widest > width / 4 and len(self.context.panels) == 1
        )
        return max(min(_ASPECT, 0.3 * rows) * whole, grown, pitch * rows)

    def frame(self, area: Area) -> Sequence[Node]:
        rows = self._bars.baselines[:, None] + np.outer(self._clear, (-1, 1))
        return self.sides(area, rows, self._bars.columns)

    def marks(self, area: Area) -> Sequence[Node]:
        boxes = self._boxes * np.tile((area.width, area.height), 2)
        tips = self.cells.tooltips(self.context.names, fitted=True)
        bars = (
            paint.over(Rect(left, top, right - left, bottom - top, paint.style, tip))
            for (left, top, right, bottom), paint, tip in zip(
                boxes.tolist(), self._paints, tips, strict=True
            )
            if right > left
        )
        drawn = np.flatnonzero(boxes[:, 2] > boxes[:, 0])
        baselines = (
            Line(((0, y), (area.width, y)), self.context.theme.rule)
            for y in (self._bars.baselines * area.height).tolist()
        )
        # A zero cell's bar hangs down, which leaves room for its ring above the line.
        lift = np.repeat(np.minimum(self._clear * area.height / 2, 3), len(self._bars.columns))
        centres = np.stack([boxes[:, ::2].mean(1), boxes[:, 1] - lift], -1)
        return [
            Group(tuple(baselines), "baselines"),
            Group(self.marked(bars, self.cells.places(drawn)), "bars"),
            *self.annotations(area, boxes, self._paints, tips, centres, boxed=False),
        ]


def _firm(paints: Sequence[Paint], theme: Theme) -> list[Paint]:
    """A mosaic's shades, made stronger: a low bar alone on the page needs more than a tile does."""
    middle, firm = len(paints) // 2, []
    for index, paint in enumerate(paints):
        if theme.hatched:
            fill, edge = paint.color, theme.ink
        elif index == middle:
            fill, edge = (
                mix(theme.background, theme.ink, 0.24),
                mix(theme.background, theme.ink, 0.7),
            )
        else:
            full = theme.positive if index > middle else theme.negative
            fill, edge = mix(paint.color, full, 0.3), mix(full, theme.ink, 0.2)
        style = replace(paint.style, fill=fill, stroke=edge, width=max(paint.style.width, 0.5))
        firm.append(replace(paint, style=style))
    return firm


def _height_legend(unit_height: float, theme: Theme) -> Legend:
    residual = round_below(2.6 * theme.font_size / unit_height)
    high, wide = residual * unit_height, 0.5 * theme.font_size
    lines = [((0, 0), (wide, 0)), ((wide / 2, 0), (wide / 2, high)), ((0, high), (wide, high))]
    sample = Block(tuple(Line(points, theme.rule) for points in lines), wide, high)
    return Legend(
        "",
        [Entry(sample, worded("association.height", residual=plain(residual)))],
        say("association.note"),
        small=True,
    )
