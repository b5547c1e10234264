"""One table's squares, along a diagonal or in rows."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from itertools import pairwise

from svgct.formatting import estimate, fixed, percent
from svgct.geometry.homogeneity import homogeneity_cuts
from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area, Cramped, Panel
from svgct.guides.legend import Guide
from svgct.guides.margin import Margin
from svgct.guides.scales import ValueScale
from svgct.phrases import say, worded
from svgct.plots.displays.homogeneity.context import HomogeneityContext
from svgct.plots.verdicts import verdict_note
from svgct.scene import Box, Circle, Group, Line, Node, Rect
from svgct.stats.homogeneity import Homogeneity, gamma_text
from svgct.text import wrap


class _Squares(Panel):
    """What both arrangements draw once they know where the squares are."""

    def __init__(self, stats: Homogeneity, context: HomogeneityContext) -> None:
        self._stats, self._context, self._theme = stats, context, context.theme
        self._cuts = homogeneity_cuts(stats)
        self._levels = list(pairwise(context.names.labels(stats.variables[0])))
        self._gammas = ["" if each is None else estimate(each, 3) for each in stats.level_gamma]
        if stats.gamma is None:
            self.heading = say("homogeneity.undefined")
            return
        known = stats.ci or stats.descriptive
        self.heading = self.result = gamma_text(stats)
        if not known:
            self.heading = say("homogeneity.no_interval", gamma=self.result)
        self.caption = verdict_note(stats)

    @abstractmethod
    def _boxes(self, area: Area) -> list[Box]:
        """The square of each cut."""

    @abstractmethod
    def _names(self, area: Area, boxes: list[Box]) -> list[Node]:
        """The text of each cut."""

    def frame(self, area: Area) -> Sequence[Node]:
        boxes = self._boxes(area)
        # Points are measured with the frame, because one in a corner reaches out of the area.
        points = [point for index, box in enumerate(boxes) if (point := self._point(index, box))]
        names = Group(tuple(self._names(area, boxes)), "cut labels")
        return [*self._axes(area, boxes), Group(tuple(points), "points"), names]

    def marks(self, area: Area) -> Sequence[Node]:
        nodes: list[Node] = []
        rule = self._theme.rule
        for box in self._boxes(area):
            (x, y), (lower, higher) = box.centre, self._context.lines
            nodes += [
                Rect(box.left, box.top, box.width, box.height, rule),
                Line(((x, y), (box.right, box.bottom)), lower),
                Line(((x, y), (box.left, box.top)), higher),
                Line(((x - 2, y + 2), (x + 2, y - 2)), rule),
            ]
        return [Group(tuple(nodes), "squares")]

    def _point(self, index: int, box: Box) -> Circle | None:
        cut, stats, names = self._cuts[index], self._stats, self._context.names
        if cut.point is None:
            return None
        g1, g2 = cut.point
        tip = (
            f"{' | '.join(names.levels(stats.variables[0])[index : index + 2])}\n"
            f"γ = {self._gammas[index]}, g1 = {fixed(g1, 3)}, g2 = {fixed(g2, 3)}\n"
            f"{percent(stats.weight[index], 1)} of all crossings"
        )
        x, y = box.left + g1 * box.width, box.bottom - g2 * box.height
        return Circle(x, y, cut.radius * self._context.radius, self._context.points[g1 < g2], tip)

    def _overhang(self, index: int, box: Box) -> tuple[float, float]:
        """How far a point reaches past its square's top left, and past its bottom right."""
        if not (point := self._point(index, box)):
            return 0, 0
        return max(point.radius - point.x + box.left, 0), max(point.radius + point.x - box.right, 0)

    def _axes(self, area: Area, boxes: list[Box]) -> list[Node]:
        """Scales for the square in the lower left corner, which stands for all."""
        index, box = min(enumerate(boxes), key=lambda each: (each[1].left, -each[1].top))
        own, nodes = Area(box.width, box.height, area.room), []
        left, bottom = Margin("left", own, self._theme), Margin("bottom", own, self._theme)
        left.depth, bottom.depth = (max(each - 2, 0) for each in self._overhang(index, box))
        for margin, title in zip((bottom, left), self._context.axis_titles, strict=True):
            start, end = (0, box.width) if margin.across else (box.width, 0)
            margin.scale(ValueScale(0, 100, start, end, step=50 if box.width > 60 else 100))
            margin.title(
                title,
                bold=False,
                room=max(box.width, min(9 * self._theme.font_size, area.room / 4)),
            )
            nodes += margin.group()
        return [Group(tuple(nodes), "axes", box.left, box.top)]

    def _lines(self, index: int, width: float) -> tuple[str, ...]:
        """A cut's name; if it must wrap, each level starts a line."""
        font, (low, high) = self._theme.label_font, self._levels[index]
        if font.width(f"{low} | {high}") <= width:
            return (f"{low} | {high}",)
        return wrap(f"{low}\N{NO-BREAK SPACE}|", font, width) + wrap(high, font, width)

    def _name_above(self, index: int, box: Box, lines: tuple[str, ...]) -> Node:
        font = self._theme.label_font
        reach = self._overhang(index, box)[0]
        clear = text_size(lines, font)[0] < box.width - 2 * (reach + self._context.radius / 2)
        y = box.top - 1.5 - (0 if clear else reach)
        return label(lines, box.centre[0], y, font, self._theme.ink, hang=1)

    def _gamma_inside(self, index: int, box: Box) -> list[Node]:
        """γ next to its point, on the side of the dashed line that has more room."""
        font, point = self._theme.small_font, self._point(index, box)
        if not point:
            return [
                label(
                    tuple(worded("homogeneity.none_cross").split()) or "",
                    box.right - 2,
                    box.top + 2,
                    font,
                    self._theme.muted,
                    "end",
                    0,
                )
            ]
        wide, high = text_size([self._gammas[index]], font)
        along = min(max(point.x - box.left, high / 2 + 1.5), box.width - high / 2 - 1.5)
        offset = max(point.radius, high / 2) + 2 + wide / 2
        side = 1 if along < box.width / 2 else -1
        x = min(max(along + side * offset, wide / 2 + 1), box.width - wide / 2 - 1)
        # Where the square's edge holds the label back, it gives way up or down instead.
        y = along - side * 1.4 * abs(along + side * offset - x)
        y = min(max(y, high / 2 + 1), box.height - high / 2 - 1)
        return [label(self._gammas[index], box.left + x, box.top + y, font, self._theme.ink)]

    def _holds_gamma(self, side: float) -> bool:
        return side >= 4.9 * self._theme.font_size


class Diagonal(_Squares):
    """The paper's arrangement. Short names stand above their squares, long ones beside them."""

    def _boxes(self, area: Area) -> list[Box]:
        side = area.width / len(self._cuts)
        return [
            Box(0, -side, side, 0).moved(cut.column * side, area.height - cut.row * side)
            for cut in self._cuts
        ]

    def _short_names(self, side: float) -> list[tuple[str, ...]] | None:
        """The names wrapped to stand above the squares, if they can."""
        names = [self._lines(index, side - 4) for index in range(len(self._cuts))]
        sizes = [text_size(lines, self._theme.label_font) for lines in names]
        fits = all(wide <= side - 4 and high <= 0.5 * side for wide, high in sizes)
        return names if fits and self._holds_gamma(side) else None

    def _names(self, area: Area, boxes: list[Box]) -> list[Node]:
        side, font = boxes[0].width, self._theme.label_font
        short, inside = self._short_names(side), self._holds_gamma(side)
        nodes: list[Node] = []
        for index, box in enumerate(boxes):
            nodes += self._gamma_inside(index, box) if inside else []
            if short:
                nodes.append(self._name_above(index, box, short[index]))
                continue
            right = 2 * index < len(boxes)
            gap = 3 + self._overhang(index, box)[right]
            room = (area.width - box.right if right else box.left) - gap
            lines = self._lines(index, room)
            if not inside:
                lines += (
                    f"γ = {self._gammas[index]}"
                    if self._gammas[index]
                    else worded("homogeneity.none_cross"),
                )
            wide, high = text_size(lines, font)
            if wide > room or high > side - 2:
                raise Cramped
            x = box.right + gap if right else box.left - gap
            nodes.append(
                label(lines, x, box.centre[1], font, self._theme.ink, "start" if right else "end")
            )
        return nodes

    def inset(self, area: Area, legends: Sequence[Guide]) -> Sequence[Node] | None:
        """The two legends in the two empty corners."""
        count, em = len(self._cuts), self._theme.font_size
        side = area.width / count
        if len(legends) != 2 or not (names := self._short_names(side)):
            return None
        tallest = max(text_size(lines, self._theme.label_font)[1] for lines in names)
        nodes = []
        for corner, legend in enumerate(legends):
            for columns in sorted(range(1, count), key=lambda n: abs(n - count / 2 - 0.1)):
                width = min(columns * side - 1.3 * em, 22 * em)
                block = legend.layout(self._theme, width, upright=not corner)
                room = (count - columns) * side - em - (0 if corner else tallest)
                if block.height <= room and width > 9 * em:
                    x, y = area.width - block.width, area.height - block.height
                    nodes.append(block.at(corner * x, corner * y, "legend"))
                    break
            else:
                return None
        return nodes


class Rows(_Squares):
    """Squares in rows that wrap, each under its name."""

    def height(self, width: float) -> float:
        return self._boxes(Area(width, math.inf, width))[-1].bottom

    def _grid(self, width: float) -> tuple[int, float, float]:
        """How many squares a row holds, their side, and the pitch from one to the next."""
        font, count = self._theme.label_font, len(self._cuts)
        gap = 1.2 * font.size
        words = (word for pair in self._levels for level in pair for word in level.split())
        longest = max(font.width(f"{level} |") for pair in self._levels for level in pair)
        least = max(5 * font.size, longest / 2.2, *(font.width(f"{word} |") for word in words))
        most = int((width + gap) / (least + gap))
        if most < min(count, 2):
            raise Cramped
        columns = math.ceil(count / math.ceil(count / most))
        side = min((width + gap) / columns - gap, 14 * font.size)
        return columns, side, side + gap

    def _boxes(self, area: Area) -> list[Box]:
        columns, side, pitch = self._grid(area.width)
        font, boxes, top = self._theme.label_font, [], -side
        for index, cut in enumerate(homogeneity_cuts(self._stats, columns=columns)):
            if not cut.column:
                row = range(index, min(index + columns, len(self._cuts)))
                names = max(text_size(self._lines(each, side), font)[1] for each in row)
                top += side + names + 1.5 * font.size * (index > 0)
            boxes.append(Box(0, 0, side, side).moved(cut.column * pitch, top))
        if boxes[-1].bottom > area.height + 0.01:
            raise Cramped
        return boxes

    def _names(self, area: Area, boxes: list[Box]) -> list[Node]:
        return [
            node
            for index, box in enumerate(boxes)
            for node in (
                self._name_above(index, box, self._lines(index, box.width)),
                *self._gamma_inside(index, box),
            )
        ]
