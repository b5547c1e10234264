"""Fitting a forest's columns of text beside its plot. All panels share the result."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from svgct.guides.blocks import text_size
from svgct.guides.chart import Cramped
from svgct.guides.theme import Theme
from svgct.plots.displays.forest.rows import Row
from svgct.plots.displays.forest.words import Words
from svgct.text import Font, wrap

# More rows than this are set closely.
_MANY = 20


class Setting(NamedTuple):
    """One way to set the table, and the least share of the width that it must leave the plot.

    A row's name takes so many `lines`, or has its own `above` the numbers. Those break before a
    bracket if `folds` is 1, and after a slash too if it is 2.
    """

    least: float
    small: bool = True
    shares: bool = False
    weights: bool = False
    lines: int = 2
    above: bool = False
    folds: int = 0
    tallies: bool = True


_SETTINGS = (
    Setting(0.36, small=False, shares=True, weights=True, lines=1),
    Setting(0.34, small=False, weights=True, lines=1),
    Setting(0.33, weights=True, lines=1),
    Setting(0.28, lines=1),
    Setting(0.33, weights=True),
    Setting(0.28),
    Setting(0.28, folds=1),
    Setting(0.28, above=True),
    Setting(0.26, above=True, folds=1),
    Setting(0.26, above=True, folds=2),
    Setting(0.26, above=True, folds=2, tallies=False),
)


class Column(NamedTuple):
    """`cells` has the lines of each row. Single lines align at `axis`, on their bracket."""

    heading: tuple[str, ...]
    cells: dict[Row, tuple[str, ...]]
    width: float
    axis: float
    left: float = 0.0


@dataclass(frozen=True)
class Columns:
    """The table at one width. `span` is what is left for the plot."""

    style: Setting
    font: Font
    names: Column
    tallies: Sequence[Column]
    value: Column
    weight: Column | None
    span: tuple[float, float]
    pitch: float

    def font_of(self, row: Row) -> Font:
        return replace(self.font, bold=row.pooled)

    def above(self, row: Row) -> float:
        """The height of a name that has its own line."""
        lines = self.names.cells[row]
        return (
            len(lines) * self.font.leading * (self.style.above and any(lines) and not row.heading)
        )

    def height(self, row: Row) -> float:
        beside = [
            *self.tallies,
            self.value,
            *([] if self.style.above and not row.heading else [self.names]),
        ]
        lines = max(len(column.cells[row]) for column in beside)
        return self.above(row) + self.pitch + (lines - 1) * self.font.leading


@dataclass(frozen=True)
class Sheet:
    """The text of all panels."""

    words: Words
    theme: Theme
    emphasised: bool
    _fitted: dict[float, Columns | None] = field(default_factory=dict)

    def columns(self, width: float) -> Columns:
        """The fullest table that leaves the plot its room."""
        if width not in self._fitted:
            self._fitted[width] = next(filter(None, self._tables(width)), None)
        if found := self._fitted[width]:
            return found
        raise Cramped

    def _tables(self, width: float) -> Iterator[Columns | None]:
        for style in _SETTINGS:
            # Keys for long names cost less than the counts do.
            if style.tallies or self.words.names.sparse:
                yield self._table(style, width)

    def _table(self, style: Setting, width: float) -> Columns | None:
        words, rows = self.words, [row for rows in self.words.panels for row in rows]
        font = self.theme.small_font if style.small else self.theme.label_font
        gap = (0.95 if style.small else 1.4) * font.size

        def column(heading: str, texts: Sequence[str], *, most: int = 3) -> Column:
            cells = {x: _folded(t, style.folds) for x, t in zip(rows, texts, strict=True)}
            return _column(heading, cells, font, most)

        counts = [words.tallies(row, shares=style.shares) for row in rows]
        labels = words.group_labels() if style.tallies else []
        tallies = [column(name, [own[i] for own in counts]) for i, name in enumerate(labels)]
        value = column(words.value_heading(), list(map(words.value, rows)), most=2 + style.folds)
        last = words.last_column(rows, weights=style.weights)
        weight = column(*last) if last else None
        taken = sum(each.width + gap for each in (*tallies, value, *filter(None, [weight])))
        room = (1 - style.least) * width - taken
        names = self._names(rows, font, width if style.above else room - gap, style)
        if room < 0 or not names:
            return None
        left = (names.width + gap) * bool(names.width and not style.above)
        for index, each in enumerate(tallies):
            tallies[index], left = each._replace(left=left), left + each.width + gap
        right = width - (weight.width + gap if weight else 0) - value.width
        return Columns(
            style,
            font,
            names,
            tallies,
            value._replace(left=right),
            weight and weight._replace(left=width - weight.width),
            (left if left else 1.5 * font.size, right - gap),
            font.size
            * (1.45 if len(rows) > _MANY or style.above else 1.65 if style.folds else 1.8),
        )

    def _names(self, rows: Sequence[Row], font: Font, room: float, style: Setting) -> Column | None:
        """No word is broken beside the numbers."""
        above = style.above
        heading, bold = self.words.name_heading(), replace(font, bold=True)
        if not (self.words.layers or self.words.first.subgroups):
            return Column(("",), dict.fromkeys(rows, ("",)), 0, 0)
        if room < 2 * font.size:
            return None
        fonts = {row: bold if row.pooled or row.heading else font for row in rows}
        cells = {
            x: wrap(
                self.words.name(x), fonts[x], room - indent(x, self.words, font), break_words=above
            )
            for x in rows
        }
        wide = max(
            text_size(lines, fonts[row])[0] + indent(row, self.words, font)
            for row, lines in cells.items()
        )
        ways = (wrap(heading, bold, each, break_words=above) for each in (wide, room))
        lines = next(
            (x for x in ways if len(x) <= 2 and not above),
            wrap(heading, bold, room, break_words=above),
        )
        wide = max(wide, text_size(lines, bold)[0])
        if not above and (
            wide > room or max(map(len, cells.values())) > style.lines or len(lines) > 4
        ):
            return None
        return Column(lines, cells, wide, 0)


def indent(row: Row, words: Words, font: Font) -> float:
    """A subgroup's name stands further in than its variable's."""
    return font.size if words.first.subgroups and not (row.title or row.heading) else 0


def parted(line: str) -> int:
    """Where a number's line aligns: before its bracket, or else at its end."""
    return line.index(" (") if " (" in line else len(line)


def _folded(text: str, folds: int) -> tuple[str, ...]:
    for old, new in ((" (", "\n("), ("/", "/\n"))[:folds]:
        text = text.replace(old, new)
    return tuple(text.split("\n"))


def _column(heading: str, cells: dict[Row, tuple[str, ...]], font: Font, most: int) -> Column:
    """As wide as its numbers, or as its heading needs to fit in `most` lines."""
    bold, before, after, whole = replace(font, bold=True), 0.0, 0.0, 0.0
    for row, lines in cells.items():
        own = bold if row.pooled else font
        whole = max(whole, text_size(lines, own)[0])
        if len(lines) == 1 and not lines[0].isalpha():
            start = own.width(lines[0][: parted(lines[0])])
            before, after = max(before, start), max(after, own.width(lines[0]) - start)
    numbers = max(before + after, whole)
    ways = (wrap(heading, bold, numbers + step * font.size) for step in range(60))
    lines = next((each for each in ways if len(each) <= most), (heading,))
    wide = max(numbers, text_size(lines, bold)[0])
    return Column(lines, cells, wide, wide - after)
