"""Laying out a composed page: its type size, its rows, its letters and its shared legends."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any

from svgct.errors import SvgctError, refusal
from svgct.figure import Figure
from svgct.formatting import number_style
from svgct.guides.blocks import Block, paragraph, row, stack
from svgct.guides.legend import Guide, legend_rows
from svgct.guides.legend.merging import shared_legends
from svgct.guides.page import PADDING, PageText
from svgct.guides.shared_paints import SharedPaints
from svgct.guides.theme import SMALLEST_TEXT, Theme, numbers_of
from svgct.plots.composition.arrangement import Arrangement, edges
from svgct.plots.composition.parts import Fitted, Margins, Part, TypeSize, common_margins
from svgct.scene import Box, Group, Node, Rect, Style
from svgct.scene.collisions import label_faults
from svgct.scene.nodes import Scene

_GUTTER = 9.0


class ComposedPage:
    """`names` are the figures' letters in messages, and `marks` what is printed for them."""

    def __init__(
        self,
        figures: Sequence[Figure[Any]],
        names: Sequence[str],
        marks: Sequence[str],
        arrangement: Arrangement,
        text: PageText,
        *,
        share: bool,
    ) -> None:
        self._parts, self._names, self._marks = list(map(Part, figures)), names, marks
        self._arrangement, self._slots, self._text = arrangement, arrangement.slots, text
        self._drawings = [part.drawing for part in self._parts if part.drawing]
        self._theme = self._drawings[0].theme if self._drawings else Theme()
        self._backgrounds = [figure.scene.background for figure in figures]
        self._paints = SharedPaints() if share else None

    def scene(self, width: float, height: float | None) -> Scene:
        with ExitStack() as context:
            if self._paints:
                context.enter_context(self._paints.in_use())
                # Building a chart makes it ask for its paints.
                for drawing in self._drawings:
                    drawing.chart()
                self._paints.settle()
                shared = [guide for guide, _ in self._legends(self._theme.font_size)]
                for part in self._parts:
                    part.leave_out(shared)
            *roomy, tightest = self._type_sizes()
            for size in roomy:
                with suppress(SvgctError):
                    return self._at(size, width, height)
            return self._at(tightest, width, height)

    def _type_sizes(self) -> list[TypeSize]:
        """From most to least readable."""
        free = (each.theme.font_size for each in self._drawings if not each.keep_size)
        full = min(free, default=self._theme.font_size)
        small, least = (max(full * share, SMALLEST_TEXT) for share in (7 / 8, 3 / 4))
        steps = (full, False), (small, False), (small, True), (least, True)
        return [TypeSize(*step) for step in dict.fromkeys(steps)]

    def _legends(self, font_size: float) -> list[tuple[Guide, int]]:
        """The legends that the page draws once, each with the number of rows above it."""
        if not self._paints:
            return []
        sized = (replace(x, theme=replace(x.theme, font_size=font_size)) for x in self._drawings)
        slots = [slot for slot, part in zip(self._slots, self._parts, strict=True) if part.drawing]
        on_top = any(each.legend_position == "top" for each in self._drawings)
        return [
            (guide, 0 if on_top else max(slots[index].rows.stop for index in owners))
            for guide, owners in shared_legends([each.chart().legends for each in sized])
        ]

    def _bands(self, theme: Theme, width: float) -> list[Block]:
        """What lies above each row of figures, and below the last."""
        with number_style(numbers_of(theme)):
            legends = self._legends(theme.font_size)
            bands = [
                legend_rows([guide for guide, at in legends if at == index], theme, width)
                for index in range(self._arrangement.rows + 1)
            ]
        bands[0] = stack([self._text.heading(theme, width), bands[0]], theme.font_size)
        bands[-1] = stack([bands[-1], self._text.foot(theme, width)], theme.font_size)
        return bands

    def _at(self, size: TypeSize, width: float, height: float | None) -> Scene:
        theme = replace(self._theme, font_size=size.points)
        bands = self._bands(theme, width - 2 * PADDING)
        spaces = list(accumulate(x.height + 2 * PADDING if x.nodes else 0 for x in bands))
        lefts = edges(self._arrangement.widths, width, _GUTTER)
        wides = [lefts[x.columns.stop] - lefts[x.columns.start] - _GUTTER for x in self._slots]
        heads = [self._head(index, theme, wide) for index, wide in enumerate(wides)]
        # The figures of a row start below its tallest heading.
        starts = [slot.rows.start for slot in self._slots]
        rises = [
            max(x.height for x, at in zip(heads, starts, strict=True) if at == own)
            for own in starts
        ]
        natural = [self._fitted(index, wide, None, size) for index, wide in enumerate(wides)]
        rows = self._row_heights(natural, rises, size)
        body = sum(rows) + _GUTTER * (len(rows) - 1) if height is None else height - spaces[-1]
        tops = [y + space for y, space in zip(edges(rows, body, _GUTTER), spaces, strict=True)]
        ends = [y - _GUTTER - (b - a) for y, (a, b) in zip(tops[1:], pairwise(spaces), strict=True)]
        highs = [
            ends[x.rows.stop - 1] - tops[x.rows.start] - rise
            for x, rise in zip(self._slots, rises, strict=True)
        ]
        fitted = [
            own if height is None else self._fitted(index, wides[index], highs[index], size)
            for index, own in enumerate(natural)
        ]
        wanted = common_margins(fitted, self._slots, size.points)
        nodes: list[Node] = [
            band.at(PADDING, y + PADDING, "legend")
            for band, y in zip(bands, [0, *ends], strict=True)
            if band.nodes
        ]
        for i, (part, slot) in enumerate(zip(self._parts, self._slots, strict=True)):
            final = part.aligned(fitted[i], wides[i], highs[i], size, wanted[i])
            cell = Box(0, 0, wides[i], rises[i] + highs[i])
            children = tuple(self._figure(i, final, wanted[i], heads[i], cell, rises[i]))
            x, y = lefts[slot.columns.start], tops[slot.rows.start]
            nodes.append(Group(children, f"figure {self._names[i]}", x, y))
        page = width, height or body + spaces[-1]
        scene = Scene(*page, tuple(nodes), self._backgrounds[0], self._text.title)
        if any(label_faults(scene)):
            raise refusal("no-room", "the text does not fit on the page: give a larger `height=`")
        return scene

    def _head(self, index: int, theme: Theme, width: float) -> Block:
        """A figure's letter, and its title beside that."""
        own = self._parts[index].drawing
        theme = replace(own.theme, font_size=theme.font_size) if own else theme
        font, text = theme.title_font, self._parts[index].text
        letter = paragraph(self._marks[index], font, theme.ink, width)
        room = width - 2 * PADDING - letter.width - font.size / 2
        title = stack(
            [
                paragraph(text.title, theme.bold_font, theme.ink, room),
                paragraph(text.subtitle, theme.small_font, theme.muted, room),
            ],
            0.3 * theme.font_size,
        )
        # The title shares the letter's baseline.
        drop = font.extent("a")[0] - theme.bold_font.extent("a")[0] if letter.nodes else 0
        lowered = (
            Block((title.at(0, drop),), title.width, title.height + drop) if title.nodes else title
        )
        head = row([letter, lowered], font.size / 2)
        return head._replace(height=head.height + PADDING) if head.nodes else head

    def _fitted(self, index: int, width: float, height: float | None, size: TypeSize) -> Fitted:
        wide, high = max(width, 1), height and max(height, 1)
        if found := self._parts[index].fitted(wide, high, size):
            return found
        raise refusal(
            "no-room",
            "figure {letter} needs more room than its share of the page ({cause}): give "
            "compose fewer columns or a larger page",
            letter=self._names[index],
            cause=self._parts[index].refusal(wide, high) if size == self._type_sizes()[-1] else "",
        )

    def _row_heights(
        self, fitted: Sequence[Fitted], rises: Sequence[float], size: TypeSize
    ) -> list[float]:
        """What the figures need once their margins match, in the author's proportions if any."""
        given = self._arrangement.heights
        rows = [1e-3 * each for each in given or [1.0] * self._arrangement.rows]
        wanted = common_margins(fitted, self._slots, size.points)
        for i in sorted(range(len(fitted)), key=lambda i: len(self._slots[i].rows)):
            span, margins = self._slots[i].rows, wanted[i]
            need = rises[i] + margins.top + fitted[i].area.height + margins.bottom + 2 * PADDING
            need -= _GUTTER * (len(span) - 1)
            growth = max(need / sum(rows[k] for k in span), 1)
            rows = [x * growth if given or k in span else x for k, x in enumerate(rows)]
        return rows

    def _figure(
        self, index: int, fitted: Fitted, wanted: Margins, head: Block, cell: Box, rise: float
    ) -> Iterator[Node]:
        if (background := self._backgrounds[index]) and background != self._backgrounds[0]:
            yield Rect(0, 0, cell.width, cell.height, Style(fill=background))
        if head.nodes:
            yield head.at(PADDING, PADDING)
        area, own = fitted.area, fitted.margins
        # What the figure has at its right and below it must stay inside the cell.
        left = min(max(wanted.left, own.left), cell.width - PADDING - own.right - area.width)
        top = min(max(wanted.top, own.top), cell.height - rise - PADDING - own.bottom - area.height)
        x, y = PADDING + left - area.left, rise + PADDING + top - area.top
        yield Group(fitted.scene.children, x=x, y=y)
