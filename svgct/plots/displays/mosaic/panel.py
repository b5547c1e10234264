"""One mosaic: its tiles, what lies on them, and the labels round them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from svgct.guides.chart import Area, Panel, Place
from svgct.guides.legend import Legend
from svgct.guides.marks.exclusions import crosses, excluded_paint
from svgct.guides.marks.zeros import zero_dash
from svgct.guides.names import Names
from svgct.guides.paint import Paint
from svgct.guides.theme import Theme
from svgct.plots.cells import Cells
from svgct.plots.cells.cell_text import CellText
from svgct.plots.displays.mosaic.colouring import Colouring
from svgct.plots.displays.mosaic.options import TileOptions
from svgct.plots.displays.mosaic.points import Points
from svgct.plots.displays.mosaic.scales import ruler
from svgct.plots.displays.mosaic.sides import SideLabels
from svgct.plots.displays.mosaic.tiling import Tiling
from svgct.plots.options.reusable import read_lines
from svgct.scene import Box, Group, Node, Rect, bounds
from svgct.stats.arrays import Floats


class MosaicContext(NamedTuple):
    """What the panels of one figure share.

    `fitted` is true if the figure shows a model. `in_legend` are the variables that a legend names.
    """

    options: TileOptions
    theme: Theme
    names: Names
    colouring: Colouring
    points: Points | None
    wording: CellText | None
    fitted: bool
    in_legend: frozenset[str]


class MosaicPanel(Panel):
    def __init__(
        self, key: tuple[str, ...], cells: Cells, tiling: Tiling, context: MosaicContext
    ) -> None:
        self._key, self._cells, self._tiling, self._context = key, cells, tiling, context
        options, self._excluded = context.options, cells.model.excluded.ravel()
        scales = enumerate(tiling.layout.axes)
        rulers = [
            ruler(tiling, axis, scale, context.names, cells.table)
            for axis, scale in scales
            if scale
        ]
        self._sides = SideLabels(
            tiling,
            rulers,
            context.theme,
            context.names,
            context.in_legend,
            read_lines(options["lines"]),
        )
        self.zeros = (tiling.counts.ravel() == 0) & options["zero_marks"] & ~self._excluded

    def frame(self, area: Area) -> Sequence[Node]:
        return self._sides.frame(area).nodes

    def keys(self, area: Area) -> Sequence[Legend]:
        return self._sides.frame(area).keys

    def strain(self, area: Area) -> float:
        return self._sides.frame(area).strain

    def marks(self, area: Area) -> Sequence[Node]:
        context = self._context
        boxes = self._tiling.tiles(area)
        indices = context.colouring.indices(self._key, self._cells).tolist()
        paints = [context.colouring.paints[index] for index in indices]
        excluded = np.flatnonzero(self._excluded).tolist()
        for index in excluded if context.options["shade"] else ():
            paints[index] = excluded_paint(context.theme)
        fitted = context.fitted or context.options["tooltips"] == "model"
        tips = self._cells.tooltips(context.names, fitted=fitted)
        if self._tiling.layout.tinted:
            tints = zip(tips, context.colouring.tint_names(self._key), strict=True)
            tips = [tip.replace("\nCount", f", {tint}\nCount", bool(tint)) for tip, tint in tints]
        sizes = self._tiling.counts.ravel().tolist()
        tiles = (
            paint.over(Rect(left, top, right - left, bottom - top, paint.style, tip))
            for (left, top, right, bottom), paint, tip, size in zip(
                boxes.tolist(), paints, tips, sizes, strict=True
            )
            if size
        )
        nodes: list[Node] = [
            Group(self.marked(tiles, self._places(np.flatnonzero(sizes))), "tiles")
        ]
        if context.points:
            strong = [context.colouring.strong[index] for index in indices]
            nodes += context.points.marks(self._key, area, boxes, strong)
        # Where closed gaps make dashes coincide, the lowest residual lies on top.
        zeros = sorted(np.flatnonzero(self.zeros).tolist(), key=lambda i: -indices[i])
        dashes = self._dashes(area, zeros, boxes, indices, tips)
        if dashes:
            nodes.append(Group(self.marked(dashes, self._places(zeros)), "zero cells"))
        centres = ((boxes[excluded, :2] + boxes[excluded, 2:]) / 2).tolist()
        nodes += crosses(centres, [tips[i] for i in excluded], context.theme)
        texts, lines = self._text(area, boxes, paints, dashes), self._sides.reference_lines(area)
        return [*nodes, *lines.marks(area, context.theme, texts), *texts]

    def _places(self, cells: Iterable[int]) -> Iterator[Place]:
        """A fill that only colours is part of each tile's place."""
        tints = self._context.colouring.tint_levels(self._key)
        for index in cells:
            yield next(self._cells.places([index])) | {
                x: int(own[index]) for x, own in tints.items()
            }

    def _dashes(
        self,
        area: Area,
        zeros: Sequence[int],
        boxes: Floats,
        indices: Sequence[int],
        tips: Sequence[str],
    ) -> list[Rect]:
        context = self._context
        colors = {index: context.colouring.zero_color(index) for index in set(indices)}
        gap = self._tiling.least_gap(area) if zeros else 0
        return [
            zero_dash(Box(*boxes[i].tolist()), gap, colors[indices[i]], tips[i], context.theme)
            for i in zeros
        ]

    def _text(
        self, area: Area, boxes: Floats, paints: Sequence[Paint], dashes: Sequence[Rect]
    ) -> list[Node]:
        context = self._context
        if not context.wording:
            return []
        from svgct.guides.placement.tile_text import tile_text

        records = self._cells.records(context.names, fitted=context.wording.fitted)
        sizes = self._tiling.counts.ravel() * ~self._excluded
        return tile_text(
            [
                context.wording(cell) if size else ""
                for cell, size in zip(records, sizes, strict=True)
            ],
            map(Box._make, boxes.tolist()),
            paints,
            area,
            context.theme,
            boxed=context.options["boxed"] or bool(context.points),
            repelled=context.options["repel"],
            obstacles=[bounds([dash]) for dash in dashes],
        )
