"""One forest: a table whose middle column is the plot."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from svgct.geometry.forest import ForestAxis, forest_squares
from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area, Cramped, Panel, Place
from svgct.guides.legend import Legend
from svgct.guides.margin import Margin
from svgct.guides.placement.broken_lines import outside
from svgct.guides.reference_lines import ReferenceLines
from svgct.phrases import say
from svgct.plots.displays.forest.axis import arrowhead, ruler, scale_of
from svgct.plots.displays.forest.columns import Column, Columns, Sheet, indent, parted
from svgct.plots.displays.forest.notes import result_line, tests
from svgct.plots.displays.forest.rows import Row
from svgct.scene import Circle, Group, Line, Node, Polygon, Rect, Style, placed_texts
from svgct.text import wrap

# In ems: the room above the first row and below the last, and the largest square's side.
_PAD, _SQUARE = 0.3, 1.15
_SMALLEST_SQUARE = 0.3
# A fixed height may set the rows this much closer.
_TIGHTEST = 0.82


class Forest(Panel):
    def __init__(
        self,
        index: int,
        sheet: Sheet,
        axis: ForestAxis,
        lines: Mapping[float, str],
        colors: Mapping[str, str],
    ) -> None:
        self._lines, self._colors = lines, colors
        self._sheet, self._axis, self._theme, self._words = sheet, axis, sheet.theme, sheet.words
        self._rows = sheet.words.panels[index]
        if len(sheet.words.strata.keys) > 1:
            self.caption = tests(sheet.words, sheet.words.results[index])
            self.result = result_line(sheet.words, sheet.words.results[index])

    def height(self, width: float) -> float:
        # Areas are equal, so longer panels hang below theirs. Call-outs must stay inside, though.
        columns, pick = self._sheet.columns(width), max if self._sheet.emphasised else min
        return pick(self._needed(columns, rows) for rows in self._words.panels)

    def frame(self, area: Area) -> Sequence[Node]:
        columns = self._sheet.columns(area.width)
        foot = area._replace(height=self._foot(columns, area))
        top = Margin("top", area, self._theme)
        self._reference_lines(columns).label(top)
        return [
            *top.group(),
            Group(tuple(self._headings(columns, area.width)), "headings"),
            *ruler(self._axis, columns.span, foot, self._words, self._theme),
        ]

    def keys(self, area: Area) -> Sequence[Legend]:
        if self._sheet.columns(area.width).style.tallies:
            return ()
        return [Legend("", (), say("forest.no_tallies"))]

    def marks(self, area: Area) -> Sequence[Node]:
        theme, columns, rows = self._theme, self._sheet.columns(area.width), self._rows
        foot, (left, right) = self._foot(columns, area), columns.span
        pad, heights = _PAD * theme.font_size, self._heights(columns, rows)
        spare = (foot - 2 * pad - sum(heights)) / len(rows)
        tops = list(accumulate((each + spare for each in heights), initial=pad))
        strata = [row for row in rows if not (row.title or row.heading)]
        sizes = forest_squares((row.weight for row in strata), _SMALLEST_SQUARE)
        sides = dict(zip(strata, sizes, strict=True))
        largest = min(_SQUARE * columns.font.size, 0.8 * (columns.pitch + spare))
        null, ink = left + (right - left) * self._axis.place(self._axis.log), theme.rule
        guides: list[Node] = []
        shapes: list[Node] = []
        texts: list[Node] = []
        for index, row in enumerate(rows):
            top, bottom = tops[index + 1] - columns.height(row) - spare, tops[index + 1]
            y = (top + columns.above(row) + bottom) / 2
            texts += self._cells(row, columns, y)
            if _opens_summary(row) and index:
                at = (tops[index] + top) / 2
                guides.append(Line(((0, at), (area.width, at)), theme.grid))
            if row.estimate is not None:
                lone = row.crude or len(rows) == 1
                side = largest * (1 if row.pooled else 0.7 if lone else sides.get(row, 0))
                shapes += self.marked(
                    [self._shape(row, row.estimate, columns, y, side)], [row.place]
                )
        lines = [(null, ink)]
        common = next((row.estimate for row in reversed(rows) if row.pooled), None)
        if common is not None:
            at_common = self._axis.whisker(common, None).at
            dashed = replace(ink, dash=(1.2, 1.6))
            lines += [] if at_common is None else [(left + (right - left) * at_common, dashed)]
        boxes = [each.box.padded(1) for each in placed_texts(texts)]
        guides += [
            Line(part, style) for x, style in lines for part in outside((x, 0), (x, foot), boxes)
        ]
        guides += self._reference_lines(columns).marks(area._replace(height=foot), theme, texts)
        layers = {"guides": guides, "estimates": shapes, "table": texts}
        return [Group(tuple(nodes), name) for name, nodes in layers.items() if nodes]

    def _reference_lines(self, columns: Columns) -> ReferenceLines:
        return ReferenceLines(self._lines, [scale_of(self._axis, columns.span)], across=True)

    def _heights(self, columns: Columns, rows: Sequence[Row]) -> list[float]:
        return [columns.height(row) + _opens_summary(row) * 0.5 * columns.font.size for row in rows]

    def _needed(self, columns: Columns, rows: Sequence[Row]) -> float:
        lone = columns.font.size * (len(rows) == 1)
        return sum(self._heights(columns, rows)) + 2 * _PAD * self._theme.font_size + lone

    def _foot(self, columns: Columns, area: Area) -> float:
        """Where the rows end."""
        needed = self._needed(columns, self._rows)
        if area.free:
            return needed
        if area.height < needed - (1 - _TIGHTEST) * columns.pitch * len(self._rows):
            raise Cramped
        return area.height

    def _headings(self, columns: Columns, width: float) -> Iterator[Node]:
        theme, bold = self._theme, replace(columns.font, bold=True)
        base, others = -0.35 * bold.size, [columns.value, *filter(None, [columns.weight])]
        for each in (*columns.tallies, *others):
            yield label(each.heading, each.left + each.width, base, bold, theme.ink, "end", hang=1)
        top = base - max(text_size(x.heading, bold)[1] for x in columns.tallies or others)
        names = columns.names
        beside = not columns.style.above
        if beside and any(names.heading):
            yield label(names.heading, 0, base, bold, theme.ink, "start", hang=1)
        if columns.tallies:
            left, right = (
                columns.tallies[0].left,
                columns.tallies[1].left + columns.tallies[1].width,
            )
            top -= 0.25 * bold.size
            yield Line(((left, top), (right, top)), theme.rule)
            text, top = self._words.tally_heading(), top - 0.25 * bold.size
            lines = wrap(text, columns.font, columns.span[1] - left, break_words=True)
            wide, high = text_size(lines, columns.font)
            x = max((left + right - wide) / 2, left)
            yield label(lines, x, top, columns.font, theme.ink, "start", hang=1)
            top -= high
        if not beside and any(names.heading):
            top = min(top, base - text_size(columns.value.heading, bold)[1]) - 0.5 * bold.size
            yield label(names.heading, 0, top, bold, theme.ink, "start", hang=1)
        yield Line(((0, 0), (width, 0)), Style(stroke=theme.ink, width=1.25 * theme.line_width))

    def _cells(self, row: Row, columns: Columns, y: float) -> Iterator[Node]:
        theme, font, words = self._theme, columns.font_of(row), self._words

        def cell(column: Column, place: Place) -> Sequence[Node]:
            lines = column.cells[row]
            if not any(lines):
                return ()
            color = theme.muted if lines[0].isalpha() else theme.ink
            if len(lines) > 1 or lines[0].isalpha() or columns.style.folds:
                text = label(lines, column.left + column.width, y, font, color, "end")
            else:
                x = column.left + column.axis - font.width(lines[0][: parted(lines[0])])
                text = label(lines, x, y, font, color, "start")
            return self.marked([text], [place])

        if any(name := columns.names.cells[row]):
            rise = columns.height(row) / 2 - 0.2 * font.size if columns.above(row) else 0
            x, named = indent(row, words, font), replace(font, bold=row.pooled or bool(row.heading))
            yield from self.marked(
                [label(name, x, y - rise, named, theme.ink, "start")], [row.place]
            )
        groups, outcome = words.first.variables[:2]
        for column, group in zip(columns.tallies, words.groups, strict=False):
            yield from cell(column, {**row.place, groups: group, outcome: words.events[0]})
        for column in filter(None, (columns.value, columns.weight)):
            yield from cell(column, row.place)

    def _shape(self, row: Row, estimate: float, columns: Columns, y: float, side: float) -> Node:
        """A square on a whisker, or a diamond. What runs off the axis ends in an arrow."""
        theme, (left, right) = self._theme, columns.span
        at, low, high, cut = self._axis.whisker(estimate, row.interval)
        low, high = (left + (right - left) * end for end in (low, high))
        head, line = 0.55 * columns.font.size, Style(stroke=theme.ink, width=2 * theme.line_width)
        nodes: list[Node] = []
        front: list[Node] = []
        diamond = self._colors["diamond"]
        if row.title == "prediction":
            line = Style(stroke=diamond, width=1.8)
        elif at is not None and row.pooled and not row.interval:
            # A diamond's width would be read as an interval.
            x = left + (right - left) * at
            nodes.append(Rect(x - 0.7, y - side / 2, 1.4, side, Style(fill=diamond)))
        elif at is not None and row.pooled:
            x, half = left + (right - left) * at, side / 2
            points = ((low, y), (x, y - half), (high, y), (x, y + half))
            nodes.append(Polygon(points, Style(diamond, diamond, theme.line_width)))
        elif at is not None and row.crude:
            # It has no weight, so its mark is no square.
            x, ring = left + (right - left) * at, replace(line, fill=theme.background)
            front.append(Circle(x, y, side / 2, ring))
        elif at is not None:
            x = left + (right - left) * at
            nodes.append(
                Rect(x - side / 2, y - side / 2, side, side, Style(fill=self._colors["squares"]))
            )
        start, end = low + cut[0] * head / 2, high - cut[1] * head / 2
        if start < end and not (row.pooled and at is not None):
            nodes.append(Line(((start, y), (end, y)), line))
        for off, tip, way in zip(cut, (left, right), (-1, 1), strict=True):
            nodes += [arrowhead(tip, y, way, head, theme.ink)] * off
        return Group((*nodes, *front), tooltip=self._words.tooltip(row))


def _opens_summary(row: Row) -> bool:
    """Whether a row is the first of those for all strata."""
    return row.crude or (row.pooled and row.counted)
