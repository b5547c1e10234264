"""One attempt at a page: the title, the panels and the legends."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from svgct.guides.blocks import Block, paragraph, stack
from svgct.guides.chart import Chart, Cramped
from svgct.guides.legend import Guide, Legend, legend_rows, only_notes, without_notes
from svgct.guides.names import Names
from svgct.guides.page.panels import Grid
from svgct.guides.theme import Theme
from svgct.scene import MM, Box, Scene, label_faults

_Place: TypeAlias = Literal["inset", "top", "right", "bottom"]
LegendPosition: TypeAlias = Literal["top", "bottom", "right"]

PADDING = 3.0
_WIDE_PAGE = 135 * MM
_LEAST_SHARE, _AMPLE = 0.68, 35 * MM
# To have half of a narrow page, a lone area that is not flat may grow to so many page widths.
_HALF, _TALLEST, _FIRST_STRETCH = 0.502, 1.35, 1.4
# The strain that is as bad as losing the whole page to labels.
_PAGE_STRAIN = 20.0


class PageText(NamedTuple):
    """The author's text above and below a figure."""

    title: str = ""
    subtitle: str = ""
    footnote: str = ""

    def heading(self, theme: Theme, width: float) -> Block:
        title = paragraph(self.title, theme.title_font, theme.ink, width)
        subtitle = paragraph(self.subtitle, theme.label_font, theme.muted, width)
        return stack([title, subtitle], 0.35 * theme.font_size)

    def foot(self, theme: Theme, width: float) -> Block:
        return paragraph(self.footnote, theme.small_font, theme.muted, width)


class _Legends(NamedTuple):
    """The legends above the panels, beside them and below them."""

    top: Block
    side: Block
    below: list[Guide]


class _Plan(NamedTuple):
    """An arrangement that is measured but not drawn."""

    place: _Place
    grid: Grid
    legends: _Legends
    footer: Block


class Page:
    """A chart on a page of one size. With no `height`, the page is as high as its content."""

    def __init__(
        self, chart: Chart, theme: Theme, names: Names, text: PageText, width: float,
        height: float | None, legend_position: LegendPosition | None = None,
    ) -> None:  # fmt: skip
        self._chart, self._theme, self._names, self._title = chart, theme, names, text.title
        self._width, self._height, self._position = width, height, legend_position
        self._inner = width - 2 * PADDING
        self._gap = 1.1 * theme.font_size
        self._heading = text.heading(theme, self._inner)
        self._footnote = text.foot(theme, self._inner)
        self._plans: dict[tuple[int, _Place], _Plan | None] = {}

    @cached_property
    def strain(self) -> float:
        """How hard the labels are to read, and how much they take from the data.

        It is found without drawing, and is infinite if the labels do not fit.
        """
        return next((self._strain(plan) for _, plan in self._planned()), math.inf)

    @property
    def plot_area_too_small(self) -> bool:
        """Whether the labels leave the data under half of a page that was free to grow."""
        return next((self._lacks_room(plan) for _, plan in self._planned()), False)

    def draw(self) -> tuple[Scene, Box]:
        """The first arrangement in which all text is clear, and the box round its plot areas.

        Raises `Cramped` if there is none.
        """
        small = None
        for columns, plan in self._planned():
            with suppress(Cramped):
                drawn, area = self._drawn(plan), plan.grid.area
                if any(label_faults(drawn[0])):
                    continue
                # Labels may leave narrow panels little room. Fewer columns are then tried first.
                small_area = area.width < min(_LEAST_SHARE * area.room, _AMPLE)
                if not (
                    small_area
                    and area.free
                    and columns > 2
                    and columns not in (self._chart.columns, len(self._chart.facets))
                ):
                    return drawn
                small = small or drawn
        if small:
            return small
        raise Cramped

    def _planned(self) -> Iterator[tuple[int, _Plan]]:
        """The arrangements that have room for their labels, each measured once."""
        for arrangement in self._arrangements():
            if arrangement not in self._plans:
                self._plans[arrangement] = None
                with suppress(Cramped):
                    self._plans[arrangement] = self._plan(*arrangement)
            if plan := self._plans[arrangement]:
                yield arrangement[0], plan

    def _arrangements(self) -> Iterator[tuple[int, _Place]]:
        """Numbers of columns, each with a place for the legends."""
        if self._position:
            yield from ((columns, self._position) for columns in self._column_choices())
            return
        if self._chart.insets and len(self._chart.facets) == 1:
            yield 1, "inset"
        for columns in self._column_choices():
            squat = self._height is not None and self._width > 1.25 * self._height
            wide = self._width >= _WIDE_PAGE and not self._chart.spacious
            if self._chart.legends and columns == 1 and (wide or squat):
                yield columns, "right"
            yield columns, "bottom"

    def _column_choices(self) -> list[int]:
        chart, count = self._chart, len(self._chart.facets)
        if chart.columns and chart.fixed_columns:
            return [chart.columns]
        narrowest = chart.narrowest * self._theme.font_size / 8
        most = max(1, int(self._inner / narrowest))
        # Only the fewest columns that give each number of rows, so that rows fill evenly.
        even = sorted({math.ceil(count / rows) for rows in range(1, count + 1)}, reverse=True)
        if self._height is None:
            # Three panels in two rows would leave a hole, so they may be narrower than is best.
            in_a_row = count == 3 and self._inner >= 1.9 * narrowest
            choices = [
                columns for columns in even if columns <= most or (columns == 3 and in_a_row)
            ]
        else:
            high = self._height / chart.aspect
            choices = sorted(even, key=lambda n: -min(self._inner / n, high / math.ceil(count / n)))
        if chart.columns and chart.columns <= 1.3 * self._inner / narrowest:
            return list(dict.fromkeys([chart.columns, *choices]))
        return choices

    def _plan(self, columns: int, place: _Place) -> _Plan:
        plan = self._measured(columns, place, 0.0)
        if not self._lacks_room(plan):
            return plan
        tallest = _TALLEST * self._width * min(1.3 * self._chart.aspect, 1)
        # Labels wrap better beside a taller area, so the first step is modest and may be enough.
        plans = [plan]
        with suppress(Cramped):
            for most in (_FIRST_STRETCH * plan.grid.area.height, tallest, tallest):
                area = plans[-1].grid.area
                high = min(self._height_for_half(plans[-1]), most, tallest)
                if high <= area.height + 0.5:
                    break
                plans.append(self._measured(columns, place, high))
                if not self._lacks_room(plans[-1]):
                    return plans[-1]
        # Half the page is out of reach, and not worth a very tall one.
        return min(plans[:2], key=self._strain)

    def _strain(self, plan: _Plan) -> float:
        lacking = max(_HALF - self._share(plan), 0) * (len(self._chart.facets) == 1)
        return plan.grid.strain() + _PAGE_STRAIN * lacking

    def _lacks_room(self, plan: _Plan) -> bool:
        """Whether a lone area has less than half of a narrow page, and may grow."""
        chart = self._chart
        lone = chart.facets[0].panel if len(chart.facets) == 1 else None
        if not lone or chart.rigid or self._height is not None or self._width >= _WIDE_PAGE:
            return False
        return self._share(plan) < _HALF and (
            lone.stretches or not lone.height(plan.grid.area.width)
        )

    def _height_for_half(self, plan: _Plan) -> float:
        """With a little to spare, since the margins may change with the height."""
        area, share = plan.grid.area, _HALF + 0.01
        surplus = max(area.width / self._width - share, 1e-9)
        return share * (self._natural_height(plan) - area.height) / surplus

    def _share(self, plan: _Plan) -> float:
        """The share of the page that one plot area takes."""
        area = plan.grid.area
        return area.width * area.height / self._width / (self._height or self._natural_height(plan))

    def _natural_height(self, plan: _Plan) -> float:
        body = max(plan.grid.height, plan.legends.side.height)
        return self._above(plan.legends) + body + self._below(plan.footer)

    def _above(self, legends: _Legends) -> float:
        return PADDING + self._spaced(self._heading) + self._spaced(legends.top)

    def _below(self, footer: Block) -> float:
        return self._spaced(footer) + self._spaced(self._footnote) + PADDING

    def _measured(self, columns: int, place: _Place, tall: float) -> _Plan:
        def shared_out(grid: Grid) -> _Legends:
            keys = [*grid.keys(), *self._names.key_legends(self._theme)]
            return self._shared_out(place, self._chart.scales(grid.area), keys)

        first = self._shared_out(place)
        grid = self._grid(columns, first, tall)
        # Keys and scales are known only once the panels have been framed.
        legends = shared_out(grid)
        if legends != first and (self._height is not None or legends.side.nodes):
            grid = self._grid(columns, legends, tall)
            # The scales' samples must have the size of the final area.
            legends = shared_out(grid)
        if legends.side.height > grid.height and not self._position:
            raise Cramped
        return _Plan(place, grid, legends, self._footer(legends.below, self._inner))

    def _drawn(self, plan: _Plan) -> tuple[Scene, Box]:
        place, grid, legends, footer = plan
        inset = grid.inset() if place == "inset" else Block()
        if place == "inset" and not inset.nodes:
            raise Cramped
        top, side, height = self._above(legends), legends.side, self._natural_height(plan)
        bottom = top + max(grid.height, side.height)
        slack = 0 if self._height is None else (self._height - height) / 2
        # Legends line up with the plot area where that costs them no height.
        room = self._inner - grid.left
        indented = self._footer(legends.below, room)
        aligned = indented.height <= footer.height and indented.width <= room
        side_top = top + max(min(grid.top, grid.height - side.height), 0)
        placed = [
            (self._heading, PADDING, PADDING, "title"),
            (
                legends.top,
                PADDING + (grid.left if legends.top.width <= room else 0),
                top - self._spaced(legends.top),
                "legend",
            ),
            (grid.draw(), PADDING, top, ""),
            (inset, PADDING + grid.left, top + grid.top, ""),
            (side, self._width - PADDING - side.width - grid.spare / 2, side_top, "legend"),
            (
                indented if aligned else footer,
                PADDING + (grid.left if aligned else 0),
                bottom + self._gap,
                "legend" if place == "bottom" and legends.below else "key",
            ),
            (self._footnote, PADDING, bottom + self._spaced(footer) + self._gap, "footnote"),
        ]
        scene = Scene(
            self._width,
            self._height or height,
            tuple(block.at(x, y + slack, name) for block, x, y, name in placed if block.nodes),
            self._theme.background,
            self._title,
            self._chart.description,
            notes=tuple(self._chart.notes(grid.area)),
        )
        return scene, grid.extent.moved(PADDING, top + slack)

    def _shared_out(
        self, place: _Place, scales: Sequence[Guide] = (), keys: Sequence[Guide] = ()
    ) -> _Legends:
        legends = [*(() if place == "inset" else self._chart.legends), *scales]
        if place in ("inset", "bottom"):
            return _Legends(Block(), Block(), [*legends, *keys])
        if self._position:
            # The author moves the keys. Sentences still read best below the figure.
            keys, legends = [*keys, *only_notes(legends)], without_notes(legends)
        if place == "top":
            return _Legends(legend_rows(legends, self._theme, self._inner), Block(), list(keys))
        return _Legends(Block(), self._side(legends), list(keys))

    def _grid(self, columns: int, legends: _Legends, tall: float) -> Grid:
        side, footer = legends.side, self._footer(legends.below, self._inner)
        wide = self._inner - side.width - 1.5 * self._gap if side.nodes else self._inner
        high = self._height and self._height - self._above(legends) - self._below(footer)
        squeeze = self._names.sparse
        return Grid(self._chart, self._theme, columns, wide, high, squeeze=squeeze, tall=tall)

    def _side(self, legends: Sequence[Guide]) -> Block:
        em = self._theme.font_size
        entries = (x for each in legends if isinstance(each, Legend) for x in each.entries)
        words = (self._theme.label_font.width(word) for x in entries for word in x.text.split())
        narrow = max(
            0.2 * self._inner, 9 * em, min(max(words, default=0) + 2.5 * em, 0.3 * self._inner)
        )
        return stack((each.layout(self._theme, narrow, upright=True) for each in legends), 1.4 * em)

    def _footer(self, legends: Sequence[Guide], width: float) -> Block:
        theme = self._theme
        result = paragraph(self._chart.result, theme.small_font, theme.ink, width)
        return stack([legend_rows(legends, theme, width), result], 0.7 * theme.font_size)

    def _spaced(self, block: Block) -> float:
        return block.height and block.height + self._gap
