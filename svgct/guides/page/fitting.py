"""Keeping the label promise: trying ever more compact pages until one is clear."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from svgct.errors import refusal
from svgct.formatting import number_style
from svgct.guides.chart import Chart, Cramped
from svgct.guides.names import Names
from svgct.guides.page import LegendPosition, Page, PageText
from svgct.guides.theme import SMALLEST_TEXT, Theme, numbers_of
from svgct.notices import Notice, Setting, phrase
from svgct.phrases import replacing
from svgct.scene import MM, Box, Scene

ChartBuilder: TypeAlias = Callable[[Theme, Names], Chart]

FULL_PAGE = 183 * MM
# What a journal's page holds above the caption.
_TALLEST = 230 * MM
# An alternative must read better by this much strain, so easy figures never try one.
_CLEARLY = 2.0


class Attempt(NamedTuple):
    """One way to set a drawing on a page."""

    build: ChartBuilder
    theme: Theme
    names: Names
    width: float
    height: float | None


class Layout(NamedTuple):
    """An attempt that succeeded. `area` is the box round its plot areas."""

    scene: Scene
    area: Box
    attempt: Attempt


@dataclass(frozen=True)
class Drawing:
    """A plot that can be laid out at any size.

    Attributes:
        builders: Each makes the chart for a theme and names, and may raise `Cramped`. The first
            is the usual one. Others draw the same thing in another way, such as with rows for
            columns, and are taken if their labels read clearly better.
        keep_size: Text is never set smaller than the theme says.
        wording: The author's texts by role.
    """

    builders: Sequence[ChartBuilder]
    theme: Theme
    names: Names
    text: PageText = field(default_factory=PageText)
    keep_size: bool = False
    legend_position: LegendPosition | None = None
    digits: int | None = None
    wording: Mapping[str, str] = field(default_factory=dict)

    @contextmanager
    def voice(self) -> Iterator[None]:
        """Inside the block, numbers and phrases are written as the author wants them."""
        with number_style(numbers_of(self.theme, self.digits)), replacing(self.wording):
            yield

    def chart(self) -> Chart:
        """The usual chart, with names in full."""
        with self.voice():
            return self.builders[0](self.theme, self.names.afresh())

    def layout(self, width: float | None, height: float | None) -> Layout:
        """The figure at a size. A side that is None is chosen to suit the content."""
        chart = self.chart()
        several = len(chart.facets) > 1
        if width is None:
            if not several and (found := self._best(self.theme, self.names, chart.width, height)):
                return found
            stacked = several and chart.fixed_columns and chart.columns == 1
            width = chart.width if stacked else max(chart.width, FULL_PAGE)
        if found := self._fitted(width, height):
            full = several and height is None and 0.9 * FULL_PAGE <= width <= FULL_PAGE + 1e-6
            if full and found.scene.height > _TALLEST:
                return self._fitted(width, _TALLEST, keys=False) or found
            return found
        asked = f"{width / MM:.0f} mm wide" + (f" and {height / MM:.0f} mm high" if height else "")
        remedy = self._remedy(width, height)
        if chart.fixed_columns:
            remedy = phrase("{remedy}, or change `panel_columns`", remedy=remedy)
        if self.legend_position == "right":
            remedy = phrase("{remedy}, or change `legend_position`", remedy=remedy)
        raise refusal(
            "no-room",
            "the labels do not fit on a page {asked}: {remedy}",
            asked=asked,
            remedy=remedy,
        )

    def at_size(
        self, width: float, height: float | None, font_size: float, *, keys: bool
    ) -> Layout | None:
        """With text of this size, unless the author set another. `keys` may stand for names."""
        theme = self.theme if self.keep_size else replace(self.theme, font_size=font_size)
        return replace(self, theme=theme, keep_size=True)._fitted(width, height, keys=keys)

    def page(self, attempt: Attempt) -> Page:
        """Call it, and the page's methods, in the drawing's `voice`."""
        # Each page spells out only the keys that it handed out.
        build, theme, names = attempt.build, attempt.theme, attempt.names.afresh()
        size = attempt.width, attempt.height
        return Page(build(theme, names), theme, names, self.text, *size, self.legend_position)

    def _fitted(self, width: float, height: float | None, *, keys: bool = True) -> Layout | None:
        found = (self._best(theme, names, width, height) for theme, names in self._steps(keys=keys))
        return next(filter(None, found), None)

    def _best(
        self, theme: Theme, names: Names, width: float, height: float | None
    ) -> Layout | None:
        """The most readable page at one step."""
        with self.voice():
            pages = self._pages(theme, names, width, height)
            smaller = max(theme.font_size * 7 / 8, SMALLEST_TEXT)
            shrinkable = not self.keep_size and smaller < theme.font_size == self.theme.font_size
            if shrinkable and pages and pages[0][0].plot_area_too_small:
                # Smaller type is worth it only if the data then have their half of the page.
                others = self._pages(replace(theme, font_size=smaller), names, width, height)
                pages = [
                    (page, attempt)
                    for page, attempt in others[:1]
                    if page.strain < pages[0][0].strain + _CLEARLY and not page.plot_area_too_small
                ] + pages
            for page, attempt in pages:
                with suppress(Cramped):
                    return Layout(*page.draw(), attempt)
        return None

    def _pages(
        self, theme: Theme, names: Names, width: float, height: float | None
    ) -> list[tuple[Page, Attempt]]:
        """The usual page and the alternatives worth measuring, best first."""
        pages: list[tuple[float, Page, Attempt]] = []
        for turn, build in enumerate(self.builders):
            with suppress(Cramped):
                page = self.page(attempt := Attempt(build, theme, names, width, height))
                penalty = page.strain + _CLEARLY * (bool(turn) + page.plot_area_too_small)
                pages.append((penalty, page, attempt))
                if penalty <= _CLEARLY:
                    break
        return [(page, attempt) for _, page, attempt in sorted(pages, key=lambda each: each[0])]

    def _steps(self, *, keys: bool) -> Iterator[tuple[Theme, Names]]:
        """From most to least readable: full names, keys for long names, keys for all."""
        full = self.theme.font_size
        small, least = max(full * 7 / 8, SMALLEST_TEXT), max(full * 3 / 4, SMALLEST_TEXT)
        if self.keep_size:
            small = least = full
        steps: list[tuple[float, int | None]] = [(full, None), (small, None)]
        if keys:
            steps += [(full, 12), (small, 12), (full, 2), (small, 2)]
            steps += [(least, None), (least, 12), (least, 2), (small, 0), (least, 0)]
        for size, longest in dict.fromkeys(steps):
            names = self.names.shortened(longest, sparse=longest == 0)
            yield replace(self.theme, font_size=size), names

    def _remedy(self, width: float, height: float | None) -> Notice:
        """A size that was tried and found to work."""
        wide = math.ceil(round(width / MM, 6))
        for _ in range(16):
            if free := self._fitted(wide * MM, None):
                size = Setting("width", f"{wide}mm")
                high = math.ceil(free.scene.height / MM)
                if height is None:
                    return phrase("use {size}", size=size)
                if self._fitted(wide * MM, high * MM):
                    return phrase(
                        "use {size} with `height={high}`, or leave the height out",
                        size=size,
                        high=f"{high}mm",
                    )
                return phrase("use {size} and leave the height out", size=size)
            wide = max(math.ceil(1.25 * wide), 40)
        return phrase("show fewer variables, or fewer levels with `top=`")
