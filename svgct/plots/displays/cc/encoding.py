"""The colour, shape and label of each cell, and the legends that explain them."""

from dataclasses import replace
from itertools import chain

from svgct.formatting import unbroken
from svgct.geometry.cc import Arrow
from svgct.guides.blocks import Block, label, row, text_size
from svgct.guides.legend import Entry, Guide, Legend, line_sample
from svgct.guides.marks.symbols import symbol_sample
from svgct.guides.names import Names
from svgct.guides.paint import dot_colors
from svgct.guides.theme import HAIRLINE, Theme
from svgct.phrases import say
from svgct.plots.displays.cc.options import CCOptions
from svgct.plots.strata import Strata, grades_of
from svgct.scene import Style, mix

_DASHES = ((), (4.0, 1.5), (1.0, 1.3), (5.0, 1.3, 1.0, 1.3), (2.2, 2.2), (9.0, 2.0))
_MOST_NAMED_CELLS = 40
_LONGEST_UNBROKEN = 14


class Encoding:
    """Colour for the levels of one variable and shape for those of the other."""

    def __init__(
        self, strata: Strata, colored: str, options: CCOptions, theme: Theme, names: Names
    ) -> None:
        self.theme, self.options, self.names = theme, options, names
        self.variables = [names.variable(each) for each in strata.variables]
        self.levels = [names.levels(each) for each in strata.variables]
        self._axis = strata.variables.index(colored)
        grades = grades_of(strata.table, colored)
        self._colors = dot_colors(theme, strata.table.levels_of(colored), options["colors"], grades)
        # A line is too thin to tell the grey outside a scale from that of its middle.
        places = grades.places if grades and options["colors"] is None else ()
        self._outside = [level for level, place in enumerate(places) if place is None]
        self.labels = options["labels"]
        self.sparse = names.sparse and self.labels != "names"
        # Indices take the place of the page's keys.
        keyed = any(map(names.keyed, strata.variables))
        cells = len(self.levels[0]) * len(self.levels[1])
        # Names as short as indices are set as indices are, and need no explaining.
        brief = self.labels is None and all(len(name) <= 2 for name in chain(*self.levels))
        self._indices = [
            each if brief else tuple(str(index + 1) for index in range(len(each)))
            for each in self.levels
        ]
        if self.labels is None and (brief or keyed or self.sparse or cells > _MOST_NAMED_CELLS):
            self.labels = "indices"
        self.font = theme.small_font if self.labels == "indices" else theme.label_font
        self.line_width = options["line_width"] or max(0.4, min(1.0, 4 / cells**0.5))

    def text(self, row: int, column: int) -> str:
        if self.labels == "indices":
            return f"{self._indices[0][row]},{self._indices[1][column]}"
        # A label should wrap between its two names rather than inside one.
        first, second = (
            unbroken(name) if len(name) <= _LONGEST_UNBROKEN else name
            for name in (self.levels[0][row], self.levels[1][column])
        )
        return f"{first}\N{NO-BREAK SPACE}· {second}"

    def shape(self, arrow: Arrow) -> int:
        return (arrow.column, arrow.row)[self._axis]

    def shaft(self, arrow: Arrow) -> Style:
        return self._line((arrow.row, arrow.column)[self._axis])

    def tip(self, arrow: Arrow) -> Style:
        return self._filled(self._colors[(arrow.row, arrow.column)[self._axis]])

    def legends(self) -> list[Guide]:
        theme, size = self.theme, 0.7 * self.theme.font_size
        hollow = Style(fill=theme.background, stroke=theme.ink, width=0.6)
        samples = {
            self._axis: [self._swatch(level) for level in range(len(self._colors))],
            1 - self._axis: [
                symbol_sample(level, size, hollow)
                for level in range(len(self.levels[1 - self._axis]))
            ],
        }
        scales = [
            Legend(
                self.variables[axis],
                [
                    Entry(self._indexed(samples[axis][level], level, axis), name)
                    for level, name in enumerate(self.levels[axis])
                ],
            )
            for axis in (0, 1)
        ]
        return [*scales, Legend("", [], self._reading())]

    @property
    def index_key(self) -> str:
        rows, columns = self.variables
        return say("cc.index_key", rows=rows, columns=columns) if self.labels == "indices" else ""

    def _reading(self) -> str:
        rows, columns = self.variables
        notes = [say("cc.note", rows=rows, columns=columns)]
        if self.labels == "indices":
            notes.append(say("cc.indices", rows=rows, columns=columns))
        if self.sparse and self.labels != "none":
            notes.append(say("cc.crowded"))
        return " ".join(notes)

    def _swatch(self, level: int) -> Block:
        """A stretch of arrow; thick where colour alone tells the level."""
        theme, style = self.theme, self._line(level)
        if not theme.hatched:
            thick = Style(stroke=self._colors[level], width=0.35 * theme.font_size)
            return line_sample(theme, style if level in self._outside else thick)
        dot = symbol_sample(0, 0.6 * theme.font_size, self._filled(self._colors[level]))
        return row([line_sample(theme, style), dot], -1, centred=True)

    def _indexed(self, sample: Block, level: int, axis: int) -> Block:
        if self.labels != "indices" or self._indices[axis] == self.levels[axis]:
            return sample
        font = self.theme.bold_font
        width, height = text_size([f"{len(self.levels[axis])}:"], font)
        number = label(f"{level + 1}:", width, 0, font, self.theme.muted, "end", hang=0)
        return row([sample, Block((number,), width, height)], 0.3 * font.size, centred=True)

    def _filled(self, color: str) -> Style:
        edge = self.theme.ink if self.theme.hatched else mix(color, self.theme.ink, 0.55)
        return Style(fill=color, stroke=edge, width=HAIRLINE + 0.1)

    def _line(self, level: int) -> Style:
        theme, color = self.theme, self._colors[level]
        style = Style(stroke=theme.visible(color), width=self.line_width)
        if not theme.hatched:
            level = self._outside.index(level) + 1 if level in self._outside else 0
        return replace(style, dash=_DASHES[level % len(_DASHES)])
