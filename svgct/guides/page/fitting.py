"""Keeping the label promise: trying ever more compact pages until one is clear."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from svgct.errors import refusal
from svgct.guides.chart import Chart, Cramped
from svgct.guides.names import Names
from svgct.guides.page import Page
from svgct.guides.theme import SMALLEST_TEXT, Theme
from svgct.notices import Notice, Setting, phrase
from svgct.scene import MM, Scene

Dress: TypeAlias = Callable[[Theme, Names], Chart]

FULL_PAGE = 183 * MM
# An alternative must read better by this much strain, so easy figures never try one.
_CLEARLY = 2.0


class Drawing(NamedTuple):
    """A plot that can be laid out at any size.

    `dress` builds the chart for a theme and names, and may raise `Cramped`. With `keep_size`,
    text is never set smaller than the theme says. `alternatives` are other ways to draw the same
    thing, such as with rows for columns. One is taken if its labels read clearly better.
    """

    dress: Dress
    theme: Theme
    names: Names
    title: str = ""
    keep_size: bool = False
    alternatives: Sequence[Dress] = ()

    def scene(self, width: float | None, height: float | None) -> Scene:
        """The figure at a size. A side that is None is chosen to suit the content."""
        if width is None:
            chart = self.dress(self.theme, self.names)
            width = max(chart.width, FULL_PAGE)
            if len(chart.facets) == 1:
                if scene := self._best(self.theme, self.names, chart.width, height, chart):
                    return scene
            elif chart.fixed_columns and chart.columns == 1:
                width = chart.width
        if scene := self._fitted(width, height):
            return scene
        asked = f"{width / MM:.0f} mm wide" + (f" and {height / MM:.0f} mm high" if height else "")
        remedy = self._remedy(width, height)
        with suppress(Cramped):
            if self.dress(self.theme, self.names.afresh()).fixed_columns:
                remedy = phrase("{remedy}, or change `panel_columns`", remedy=remedy)
        raise refusal(
            "no-room",
            "the labels do not fit on a page {asked}: {remedy}",
            asked=asked,
            remedy=remedy,
        )

    def resized(self, width: float | None, height: float | None) -> Scene:
        """As `scene`, but text shrinks only where even keys would not fit."""
        kept = width and self._replace(keep_size=True)._fitted(width, height)
        return kept or self.scene(width, height)

    def _fitted(self, width: float, height: float | None) -> Scene | None:
        scenes = (self._best(theme, names, width, height) for theme, names in self._steps())
        return next(filter(None, scenes), None)

    def _best(
        self, theme: Theme, names: Names, width: float, height: float | None,
        chart: Chart | None = None,
    ) -> Scene | None:  # fmt: skip
        """The most readable page at one step. `chart` saves dressing it again."""
        pages = self._pages(theme, names, width, height, chart)
        smaller = max(theme.font_size * 7 / 8, SMALLEST_TEXT)
        shrinkable = not self.keep_size and smaller < theme.font_size == self.theme.font_size
        if shrinkable and pages and pages[0].dwarfed:
            # Smaller type is worth it only if the data then have their half of the page.
            others = self._pages(replace(theme, font_size=smaller), names.afresh(), width, height)
            pages = [
                page
                for page in others[:1]
                if page.strain < pages[0].strain + _CLEARLY and not page.dwarfed
            ] + pages
        for page in pages:
            with suppress(Cramped):
                return page.scene()
        return None

    def _pages(
        self, theme: Theme, names: Names, width: float, height: float | None,
        chart: Chart | None = None,
    ) -> list[Page]:  # fmt: skip
        """The usual page and the alternatives worth measuring, best first."""
        pages: list[tuple[float, Page]] = []
        for turn, dress in enumerate((self.dress, *self.alternatives)):
            # Each page spells out only the keys that it handed out.
            own = names.afresh() if turn else names
            with suppress(Cramped):
                dressed = chart if chart and not turn else dress(theme, own)
                page = Page(dressed, theme, own, self.title, width, height)
                pages.append((page.strain + _CLEARLY * (bool(turn) + page.dwarfed), page))
                if pages[-1][0] <= _CLEARLY:
                    break
        return [page for _, page in sorted(pages, key=lambda each: each[0])]

    def _steps(self) -> Iterator[tuple[Theme, Names]]:
        """From most to least readable: full names, keys for long names, keys for all."""
        full = self.theme.font_size
        small, least = max(full * 7 / 8, SMALLEST_TEXT), max(full * 3 / 4, SMALLEST_TEXT)
        if self.keep_size:
            small = least = full
        steps = [(full, None), (small, None), (full, 12), (small, 12), (full, 2), (small, 2)]
        for size, longest in dict.fromkeys([*steps, (least, None), (least, 12), (least, 2)]):
            yield replace(self.theme, font_size=size), self.names.shortened(longest)
        for size in dict.fromkeys([small, least]):
            yield replace(self.theme, font_size=size), self.names.shortened(0, sparse=True)

    def _remedy(self, width: float, height: float | None) -> Notice:
        """A size that was tried and found to work."""
        wide = math.ceil(round(width / MM, 6))
        for _ in range(16):
            if free := self._fitted(wide * MM, None):
                size = Setting("width", f"{wide}mm")
                high = math.ceil(free.height / MM)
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
