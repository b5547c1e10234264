"""One grid, with its labels and margins."""

from collections.abc import Sequence

from svgct.data.table.bases import totals_over
from svgct.formatting import percent
from svgct.guides.axes.bands import least_pitch
from svgct.guides.chart import Area, Panel
from svgct.guides.margin import Margin
from svgct.phrases import editable, numbered, say, worded
from svgct.plots.cells.notes import panel_note, panel_result
from svgct.plots.displays.heatmap.context import HeatmapContext
from svgct.plots.displays.heatmap.numbers import Numbering
from svgct.plots.displays.heatmap.sides import Sides
from svgct.plots.displays.heatmap.strips import Strip, Strips
from svgct.plots.displays.heatmap.tiles import Tiles
from svgct.plots.verdicts import shared_caveat
from svgct.scene import Node
from svgct.stats.confusion import Confusion, accuracy_text
from svgct.text import Font

# In ems: the height of a row that is ample, of one that is comfortable, and of a small grid.
_AMPLE, _COMFORTABLE, _SMALL_GRID = 5, 1.7, 28


class GridPanel(Panel):
    def __init__(self, index: int, context: HeatmapContext, numbering: Numbering) -> None:
        self._index, self._context, self._numbering = index, context, numbering
        self._cells = context.panels[index]
        fit = self._cells.fit if context.truth else None
        self._confusion = fit if isinstance(fit, Confusion) else None
        self.stretches = not context.square and 2 * context.shape[0] >= context.shape[1]
        self.result = panel_result(self._cells, context.panels) if context.values.signed else ""
        if context.values.signed:
            self.caption = panel_note(self._cells, context.panels)
        elif fit and not shared_caveat([each.fit for each in context.panels]):
            self.caption = fit.caveat

    def height(self, width: float) -> float | None:
        """Square cells, unless they would be needlessly large or too low for the rows' names."""
        context, (rows, columns) = self._context, self._context.shape
        if context.options["aspect"]:
            return None
        em, wide = context.theme.font_size, width / columns
        most = max(_AMPLE * em, _SMALL_GRID * em / rows), max(_COMFORTABLE * em, width / rows)
        pitch = min(wide, *most)
        if context.options["area"] and context.options["numbers"] and wide > 2 * em and rows <= 16:
            pitch = max(pitch, 3 * em)
        if not context.names.sparse:
            pitch = max(pitch, least_pitch(rows, context.label_fonts[-(rows > 16)]))
        # The rows' title runs along the grid, in few lines and with its words whole.
        title, font = context.names.variable(self._cells.variables[0]), context.theme.bold_font
        along = max(0.45 * font.width(title), *map(font.width, title.split() or [""]))
        return max(rows * pitch, min(along + 1, _SMALL_GRID * em / 2))

    def frame(self, area: Area) -> Sequence[Node]:
        context, sides = self._context, Sides(self._context, area)
        numbers = self._numbering.within(area)
        font = min(
            sides.font,
            numbers.font if numbers else context.fonts[1 % len(context.fonts)],
            key=lambda x: x.size,
        )
        right, below = self._strips(area, font)
        strips = Strips(right, below, area, context.theme, font, turned=sides.turned)
        bottom = Margin("bottom", area, context.theme)
        bottom.depth = strips.depth
        if sides.below:
            bottom.labels(sides.below)
        if self._confusion:
            bottom.depth += 0.2 * font.size
            accuracy = say("heatmap.accuracy", value=accuracy_text(self._confusion))
            bottom.title(accuracy, bold=False, role=numbered("accuracy", self._index))
        first, second = map(context.names.variable, self._cells.variables)
        sides.left.title(first)
        sides.top.title(second)
        return [*sides.left.group(), *sides.top.group(), *strips.group(), *bottom.group()]

    def marks(self, area: Area) -> Sequence[Node]:
        return Tiles(self._context, self._index, area, self._numbering.within(area)).draw(self)

    def _strips(self, area: Area, font: Font) -> tuple[list[Strip], list[Strip]]:
        context = self._context
        right: list[Strip] = []
        below: list[Strip] = []
        if context.options["margins"]:
            table, total = self._cells.table, self._cells.whole.sums.item()

            def write(count: float) -> str:
                return (
                    percent(count / total)
                    if context.values.kind == "total"
                    else context.values.count(count)
                )

            for side, axis in ((right, 1), (below, 0)):
                totals = totals_over(table, [axis])
                title, sums = (
                    editable(
                        ("column_total", "row_total")[axis],
                        say(f"heatmap.sum_{totals.base or 'cases'}"),
                    ),
                    totals.sums.ravel().tolist(),
                )
                side.append(Strip(title, sums, list(map(write, sums)), write(total)))
        if stats := self._confusion:
            measures = [
                Strip(title, own, ["–" if x is None else percent(x) for x in own])
                for title, own in (
                    (worded("heatmap.recall"), stats.recall),
                    (worded("heatmap.precision"), stats.precision),
                )
            ]
            of_rows, of_columns = measures[:: 1 if stats.truth == stats.variables[0] else -1]
            right.append(of_rows)
            # A class's column may be too narrow for a number that its row has room for.
            moved = of_columns.listable(area.height, font) and not of_columns.listable(
                area.width, font
            )
            (right if moved else below).append(of_columns)
        return right, below
