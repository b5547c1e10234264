"""One pairs plot: its mosaics, their numbers, and the bars on the diagonal."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations

import numpy as np

from svgct.formatting import amount, estimate, fixed, p_below
from svgct.geometry.pairs import pair_tiles
from svgct.guides.blocks import Block, label, stack, text_size
from svgct.guides.chart import Area, Cramped, Panel
from svgct.guides.legend import Entry, Guide, Legend
from svgct.guides.margin import Margin, Side
from svgct.guides.marks.zeros import zero_dash
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.guides.tiers import Span
from svgct.phrases import editable, numbered, worded
from svgct.plots.captions.evidence import LEVEL
from svgct.plots.cells import Cells
from svgct.plots.cells.shading import Shading
from svgct.plots.displays.pairs.bars import Bars
from svgct.plots.displays.pairs.layout import Steps, steps_for
from svgct.scene import Box, Group, Node, Rect
from svgct.stats.arrays import Floats
from svgct.stats.pairs import Associations, Pair
from svgct.text import Font

_STARS = {"*": LEVEL, "**": 0.01, "***": 0.001}


@dataclass(frozen=True)
class PairsContext:
    """What all panels share. `peak` is the largest share of a level."""

    theme: Theme
    names: Names
    shading: Shading
    peak: float


class PairsPanel(Panel):
    def __init__(
        self, stats: Associations, cells: Sequence[Cells | None], context: PairsContext
    ) -> None:
        self._stats, self._cells, self._context = stats, cells, context
        self._places = [
            (row, column) for column, row in combinations(range(len(stats.variables)), 2)
        ]
        self._steps = cache(self._stepped)
        self.has_zeros = any(_zeros(each.counts).any() for each in cells if each)

    def height(self, width: float) -> float:
        return self._steps(width).height

    def frame(self, area: Area) -> Sequence[Node]:
        """The levels of the first column at its left, and those of the last row under it."""
        steps, nodes = self._in(area), list[Node]()
        for (row, column), cells in zip(self._places, self._cells, strict=True):
            if cells and row == len(steps.bars) - 1:
                nodes += self._level_names("bottom", cells, steps.mosaic(row, column), steps, area)
            if cells and column == 0:
                nodes += self._level_names("left", cells, steps.mosaic(row, column), steps, area)
        return nodes

    def _level_names(
        self, side: Side, cells: Cells, box: Box, steps: Steps, area: Area
    ) -> list[Node]:
        """Beside the tiles along one side of a mosaic; none if they would be a tangle."""
        theme, tiles, across = self._context.theme, self._tiles(cells, box), side == "bottom"
        # A tier may pass its ends by an em, which here would reach the next mosaic's.
        inset = theme.small_font.size - steps.gap / 2 if across else 0
        left, wide = box.left + inset, box.width - 2 * inset
        used = np.flatnonzero(cells.counts.any(int(across)))
        nearest = np.flatnonzero(cells.counts.any(1))[0]
        edges = tiles[..., ::2].max(1) - left if across else tiles[nearest, :, 1::2] - box.top
        texts = self._context.names.labels(cells.variables[not across])
        margin = Margin(side, Area(wide, box.height, wide if across else area.room / 2), theme)
        try:
            tier = margin.plan([Span(edges[i, 0], edges[i, 1], texts[i]) for i in used], small=True)
        except Cramped:
            return []
        if tier.fanned:
            return []
        margin.labels(tier)
        return [Group(tuple(margin.group()), x=left, y=box.top)]

    def marks(self, area: Area) -> Sequence[Node]:
        steps, theme = self._in(area), self._context.theme
        form, nodes = self._form(steps.side), []
        for pair, cells, place in zip(self._stats.pairs, self._cells, self._places, strict=True):
            box = steps.mosaic(*place)
            color = theme.ink if pair.p_holm is None or _is_clear(pair) else theme.muted
            top = box.top - 0.3 * theme.font_size
            text = label(_numbers(pair)[form], box.left, top, self._font(pair), color, "start", 1)
            tiles = (
                self._mosaic(cells, box)
                if cells
                else [Rect(*box[:2], box.width, box.height, theme.grid)]
            )
            parts = Group(tuple(tiles), "tiles"), Group((text,), "numbers", tooltip=self._tip(pair))
            nodes.append(
                Group(parts, " by ".join(map(self._context.names.variable, pair.variables)))
            )
        for row, bars in enumerate(steps.bars):
            top, box = steps.diagonal(row)
            drawn = [label(bars.title, box.left, top, theme.bold_font, theme.ink, "start", hang=0)]
            levels = [
                node
                for index, own in enumerate(bars.levels(box))
                for node in self.marked(own, [{bars.variable: index}] * len(own))
            ]
            nodes.append(Group((*drawn, *levels, *bars.axis(box)), "bars"))
        return nodes

    def keys(self, area: Area) -> Sequence[Legend]:
        if self._form(self._in(area).side) < 2:
            return []
        theme, font = self._context.theme, self._context.theme.small_font
        entries = [
            Entry(
                Block(
                    (label(stars, 0, 0, font, theme.ink, "start", 0),), *text_size([stars], font)
                ),
                editable(numbered("stars", len(stars) - 1), p_below(level)),
            )
            for stars, level in _STARS.items()
            if any(pair.p_holm is not None for pair in self._stats.pairs)
        ]
        return [Legend("", entries, small=True)] if entries else []

    def inset(self, area: Area, legends: Sequence[Guide]) -> Sequence[Node] | None:
        """In the empty corner above the diagonal."""
        steps, theme = self._in(area), self._context.theme
        em, rows = theme.font_size, [steps.diagonal(row) for row in range(len(steps.bars))]
        for width in (25 * em, 21 * em, 17 * em, 13 * em):
            block = stack((each.layout(theme, width, upright=False) for each in legends), em)
            left = area.width - block.width
            beside = (box.right for top, box in rows if top < block.height + 1.5 * em)
            if left >= max(beside) + 2.5 * em and block.height <= area.height:
                return [block.at(left, 0, "legend")]
        return None

    def _in(self, area: Area) -> Steps:
        return self._steps(area.width).within(area.height)

    def _stepped(self, width: float) -> Steps:
        stats, theme, names = self._stats, self._context.theme, self._context.names
        longest = min(
            max(0.45 * width / len(stats.variables), 1.5 * theme.font_size), 8 * theme.font_size
        )
        bars = [
            Bars(
                variable, counts, shares.tolist(), longest / self._context.peak, width, theme, names
            )
            for variable, counts, shares in zip(
                stats.variables, stats.observed, stats.shares, strict=True
            )
        ]
        return steps_for(bars, width, theme, self._lines)

    def _lines(self, side: float) -> int:
        return max(len(_numbers(pair)[self._form(side)]) for pair in self._stats.pairs)

    def _form(self, side: float) -> int:
        """The first way to write the numbers that keeps those of all pairs apart."""
        for form in range(3):
            sizes = (text_size(_numbers(x)[form], self._font(x))[0] for x in self._stats.pairs)
            if max(sizes) <= side:
                return form
        raise Cramped

    def _font(self, pair: Pair) -> Font:
        return replace(self._context.theme.small_font, bold=_is_clear(pair))

    def _tip(self, pair: Pair) -> str:
        lines = [
            " by ".join(map(self._context.names.variable, pair.variables)),
            f"n = {amount(pair.n)}",
        ]
        if pair.cramers_v is not None:
            lines[-1] += f", Cramér's V = {fixed(pair.cramers_v, 3)}"
        if pair.fit and pair.p is not None:
            lines += [str(pair.fit.test), f"Holm-adjusted {pair.p_text}"]
        return "\n".join(lines)

    def _tiles(self, cells: Cells, box: Box) -> Floats:
        gap = _gap(box)
        # A mosaic halves the gap of its second variable.
        tiles = pair_tiles(cells.counts, (gap / box.width, 1.4 * gap / box.height))
        return np.asarray(tiles * np.tile((box.width, box.height), 2) + np.tile(box[:2], 2))

    def _mosaic(self, cells: Cells, box: Box) -> Iterator[Node]:
        shading, theme = self._context.shading, self._context.theme
        tiles, zeros = self._tiles(cells, box).reshape(-1, 4).tolist(), _zeros(cells.counts).ravel()
        tips, shades = (
            cells.tooltips(self._context.names, fitted=True),
            shading.steps(cells.residuals).ravel(),
        )
        drawn = [*np.flatnonzero(cells.counts).tolist(), *np.flatnonzero(zeros).tolist()]
        nodes = []
        for index in drawn:
            tile, paint = Box(*tiles[index]), shading.paints[shades[index]]
            if zeros[index]:
                shaded = shades[index] != len(shading.paints) // 2
                color = theme.visible(paint.color) if shaded and not theme.hatched else None
                nodes.append(zero_dash(tile, 0.7 * _gap(box), color, tips[index], theme))
            else:
                shape = Rect(tile.left, tile.top, tile.width, tile.height, paint.style, tips[index])
                nodes.append(paint.over(shape))
        yield from self.marked(nodes, cells.places(drawn))


def _gap(box: Box) -> float:
    return min(max(0.022 * box.width, 0.8), 2.0)


def _zeros(counts: Floats) -> Floats:
    """The empty cells of levels that are in use."""
    return np.asarray((counts == 0) & np.outer(counts.any(1), counts.any(0)))


def _is_clear(pair: Pair) -> bool:
    return pair.p_holm is not None and pair.p_holm < LEVEL


def _numbers(pair: Pair) -> tuple[tuple[str, ...], ...]:
    """Cramér's V and the test: on one line, on two, and with stars."""
    if pair.cramers_v is None:
        return (
            (worded("pairs.one_level") if pair.n else worded("pairs.no_cases"),),
            (worded("pairs.no_v"),),
            ("–",),
        )
    parts = tuple(filter(None, (f"V = {estimate(pair.cramers_v)}", pair.p_text)))
    stars = "*" * sum(pair.p_holm is not None and pair.p_holm < each for each in _STARS.values())
    return (", ".join(parts),), parts, (estimate(pair.cramers_v) + stars,)
