"""The text in the cells: one wording and one size for all panels, or none."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from svgct.geometry.heatmap import FULL
from svgct.guides.chart import Area
from svgct.guides.marks.numbered import fits
from svgct.plots.cells.cell_text import CellText
from svgct.plots.displays.heatmap.context import HeatmapContext
from svgct.text import Font

# In larger grids, an empty cell gets no zero.
_MOST_ZEROS = 36
UNDER = 1.2
"""The room between a tile and a number that is too large to stand in it."""


class Numbers(NamedTuple):
    """For each panel, a text per cell."""

    texts: Sequence[Sequence[str]]
    font: Font


class Numbering:
    def __init__(self, context: HeatmapContext) -> None:
        self._context = context
        self._found: dict[tuple[float, float], Numbers | None] = {}

    def within(self, area: Area) -> Numbers | None:
        """The fullest numbers that fit the cells of an area."""
        rows, columns = self._context.shape
        cell = area.width / columns, area.height / rows
        if cell not in self._found:
            self._found[cell] = next(self._fitting(*cell), None)
        return self._found[cell]

    def _fitting(self, wide: float, high: float) -> Iterator[Numbers]:
        context, least = self._context, self._context.fonts[-1]
        if not context.options["numbers"] or min(wide, high) < least.size:
            return
        full = FULL * min(wide, high) * context.options["area"]
        sides = [
            (full * np.sqrt(each.counts.ravel() / context.values.largest_count)).tolist()
            for each in context.panels
        ]

        def has_room(text: str, side: float, font: Font) -> bool:
            # In the smallest type, a number may come close to its cell's edges.
            spare = -1.4 if font is least else 0.5 * font.size
            if not text or fits(text, font, side, side):
                return True
            return fits(
                text, font, wide - spare, high - max(spare, 0) / 2 - (side and side + UNDER)
            )

        for texts in self._wordings:
            pairs = [list(zip(*each, strict=True)) for each in zip(texts, sides, strict=True)]
            distinct = {pair for own in pairs for pair in own}
            for font in context.fonts:
                if all(has_room(*pair, font) for pair in distinct):
                    yield Numbers(texts, font)
            if context.options["labels"] is not None:
                kept = [[x * has_room(x, side, least) for x, side in own] for own in pairs]
                yield Numbers(kept, least)

    @cached_property
    def _wordings(self) -> list[list[list[str]]]:
        context = self._context
        if (labels := context.options["labels"]) is not None:
            wording = CellText(labels)
            records = (
                each.records(context.names, fitted=wording.fitted) for each in context.panels
            )
            return [[list(map(wording, own)) for own in records]]
        zeros = context.values.signed or math.prod(context.shape) <= _MOST_ZEROS
        arrays = [own.ravel().tolist() for own in context.values.arrays]
        return [
            [
                ["–" * zeros if math.isnan(x) else write(x) if x or zeros else "" for x in own]
                for own in arrays
            ]
            for write in context.values.wordings()
        ]
