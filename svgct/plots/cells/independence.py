"""What the plots of a two-way table against independence have in common."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.figure import Panel
from svgct.guides import chart
from svgct.guides.chart import Area
from svgct.guides.legend import Guide, Legend
from svgct.guides.margin import Margin, Side
from svgct.guides.marks.exclusions import crosses, exclusion_legend
from svgct.guides.marks.zeros import zero_legend, zero_rings
from svgct.guides.names import Names
from svgct.guides.paint import Paint
from svgct.guides.placement.tile_text import tile_text
from svgct.guides.theme import Theme
from svgct.plots.cells import Cell, Cells
from svgct.plots.cells.cell_text import CellText
from svgct.plots.cells.fitting import fit_panels
from svgct.plots.cells.notes import panel_note, panel_result
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import (
    Aspect,
    CellLabels,
    Exclusion,
    Flip,
    Hues,
    TestOrTrend,
    ZeroMarks,
)
from svgct.plots.strata import Strata, read_strata, two_way
from svgct.scene import Box, Group, Node
from svgct.stats.arrays import Floats
from svgct.stats.loglinear import LoglinearFit
from svgct.stats.loglinear.resampling import Residuals


class IndependenceOptions(EmphasisOptions, CommonOptions, total=False):
    colors: Hues
    flip: Flip
    aspect: Aspect
    zero_marks: ZeroMarks
    labels: CellLabels
    test: TestOrTrend
    exclude: Exclusion


def read_fitted(
    data: Data,
    variables: Sequence[Variable],
    options: IndependenceOptions,
    plot: str,
    residuals: Residuals,
) -> tuple[Strata, list[Panel[LoglinearFit]], list[Cells]]:
    """The strata with rows first and columns second, and each one's fit and cells."""
    limit = Limit(plot, levels=60, cells=40_000)
    strata = two_way(read_strata(data, variables, options, limit), plot)
    exclude = options["exclude"]
    if options["flip"]:
        strata = strata.arranged(strata.variables[::-1])
        if exclude and not isinstance(exclude, str):
            exclude = [cell[::-1] for cell in exclude]
    return strata, *fit_panels(strata, residuals, options["test"], exclude)


def text_meaning(labels: str | Callable[[Cell], object] | None, cells: Cells) -> str:
    """What the numbers in a two-way table's cells are."""
    return "" if labels is None else CellText(labels).meaning(cells, "row")


@dataclass(frozen=True)
class TableContext:
    """What the panels of one figure share."""

    panels: Sequence[Cells]
    options: IndependenceOptions
    theme: Theme
    names: Names

    @property
    def wording(self) -> CellText | None:
        return None if self.options["labels"] is None else CellText(self.options["labels"])

    def legends(self) -> list[Guide]:
        """For the rings and the text in cells."""
        legends: list[Guide] = []
        if self.options["zero_marks"] and any(each.zeros.any() for each in self.panels):
            legends.append(zero_legend(self.theme))
        if any(each.model.excluded.any() for each in self.panels):
            legends.append(exclusion_legend(self.theme))
        if self.wording and (note := self.wording.meaning(self.panels[0], "row")):
            legends.append(Legend("", [], note))
        return legends


class TablePanel(chart.Panel):
    """Cells laid out as in the table, with rows named at the left and columns at the top."""

    stretches = True

    def __init__(self, cells: Cells, context: TableContext) -> None:
        self.cells, self.context = cells, context
        self.caption = panel_note(cells, context.panels)
        self.result = panel_result(cells, context.panels)

    def sides(self, area: Area, rows: Floats, columns: Floats) -> list[Node]:
        """Labels for bands that are given as shares of each side."""
        names, nodes = self.context.names, []
        sides: tuple[Side, Side] = ("left", "top")
        for side, variable, bands in zip(sides, self.cells.variables, (rows, columns), strict=True):
            margin = Margin(side, area, self.context.theme)
            margin.bands(
                (bands * margin.length).tolist(), names.labels(variable), sparse=names.sparse
            )
            # The title is centred on the bands, which in a small panel end early.
            title = names.variable(variable)
            needed = self.context.theme.bold_font.width(title) + 1
            margin.length = min(margin.length, max(float(bands[-1, 1]) * margin.length, needed))
            margin.title(title)
            nodes += margin.group()
        return nodes

    def annotations(
        self,
        area: Area,
        boxes: Floats,
        paints: Sequence[Paint],
        tips: Sequence[str],
        ring_centres: Floats,
        *,
        boxed: bool,
    ) -> list[Node]:
        """The rings of zero cells and the text in cells. Arguments have an item per cell."""
        context, excluded = self.context, np.flatnonzero(self.cells.model.excluded).tolist()
        zeros = np.flatnonzero(self.cells.zeros & context.options["zero_marks"]).tolist()
        centres = ring_centres[zeros].tolist()
        rings = zero_rings(centres, [tips[i] for i in zeros], area, context.theme)
        nodes: list[Node] = (
            [Group(self.marked(rings, self.cells.places(zeros)), "zero cells")] if rings else []
        )
        nodes += crosses(
            ring_centres[excluded].tolist(), [tips[i] for i in excluded], context.theme
        )
        if wording := context.wording:
            texts = list(map(wording, self.cells.records(context.names, fitted=True)))
            for index in zeros + excluded:
                texts[index] = ""
            tiles = map(Box._make, boxes.tolist())
            nodes += tile_text(
                texts, tiles, paints, area, context.theme, boxed=boxed, repelled=False, obstacles=()
            )
        return nodes
