"""One circle of a CC plot."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from svgct.formatting import amount, estimate, fixed
from svgct.geometry.cc import Arrow, cc_arrows
from svgct.guides.blocks import label
from svgct.guides.chart import Area, Cramped, Panel, Place
from svgct.guides.marks.symbols import symbol
from svgct.phrases import say
from svgct.plots.displays.cc.rings import Ring, Rings
from svgct.scene import Circle, Group, Line, Node, Point, Style
from svgct.stats.cc import CCFit

# The area holds the labels too. It starts lower than they need, and the panel asks for the rest.
ASPECT = 0.5
_MARK_STEP = 30


class CCPanel(Panel):
    def __init__(self, fit: CCFit, rings: Rings) -> None:
        self._fit, self._rings = fit, rings
        self._encoding = rings.encoding
        self.caption = _fit_note(fit)
        self.result = _fit_result(fit)

    def frame(self, area: Area) -> Sequence[Node]:
        self._ring(area)
        return ()

    def marks(self, area: Area) -> Sequence[Node]:
        ring, encoding = self._ring(area), self._encoding
        clearance = (1.15 * ring.tip + 0.5) / ring.radius
        arrows = cc_arrows(self._fit.angles, self._fit.placed, clearance=clearance)
        labels = ring.labels[self._fit]

        def place(*cell: int) -> Place:
            return dict(zip(self._fit.variables, cell, strict=True))

        shafts: list[Node] = []
        tips: list[Node] = []
        leaders: list[Node] = []
        for arrow in arrows:
            tip, style, tooltip = _on_page(arrow, ring), encoding.shaft(arrow), self._tooltip(arrow)
            shafts.append(Line(((0, 0), tip), style, tooltip))
            tips.append(symbol(encoding.shape(arrow), *tip, ring.tip, encoding.tip(arrow), tooltip))
            if placed := labels.get((arrow.row, arrow.column)):
                thin = replace(style, width=encoding.theme.line_width, dash=())
                leaders += self.marked(
                    [Line((tip, *placed.leader), thin)], [place(arrow.row, arrow.column)]
                )
        places = [place(arrow.row, arrow.column) for arrow in arrows]
        texts = self.marked((x.text for x in labels.values()), (place(*cell) for cell in labels))
        hub = Circle(0, 0, 1.2 * encoding.line_width, Style(fill=encoding.theme.muted))
        layers = (
            Group(tuple(self._dial(ring, arrows)), "circle"),
            Group(tuple(leaders), "leaders"),
            Group((*self.marked(shafts, places), hub), "arrows"),
            Group(self.marked(tips, places), "tips"),
            Group(texts, "labels"),
        )
        return [Group(layers, x=area.width / 2, y=(area.height + ring.above - ring.below) / 2)]

    def _ring(self, area: Area) -> Ring:
        if not area.free:
            return self._rings.within(area.width, area.height)
        ring = self._rings.within(area.width)
        if ring.above + ring.below > area.height:
            raise Cramped(ring.above + ring.below)
        return ring

    def _dial(self, ring: Ring, arrows: Sequence[Arrow]) -> Iterator[Node]:
        """The circle and its marks. An angle is written only where no arrow would strike it."""
        theme, radius = self._encoding.theme, ring.radius
        font = theme.small_font
        yield Circle(0, 0, radius, replace(theme.grid, width=1.5 * theme.line_width))
        for angle in range(0, 360, _MARK_STEP):
            mark, text = Arrow(0, 0, angle, 1), f"{angle}°"
            across, up = map(abs, mark.tip)
            wide, high = font.width(text) / 2, font.size / 2
            middle = radius - 4.5 - wide * across - high * up
            free = math.degrees((wide * up + high * across + ring.tip / 2 + 1.5) / max(middle, 1))
            clear = all(abs((each.angle - angle + 180) % 360 - 180) > free for each in arrows)
            written = clear and radius >= font.size * (9 if angle % 90 else 5)
            yield Line((_at(mark, radius), _at(mark, radius - 3)), theme.grid)
            if angle % 90 == 0:
                end = middle - wide * across - high * up - 2 if written else radius
                yield Line(((0, 0), _at(mark, end)), theme.grid)
            if written:
                yield label(text, *_at(mark, middle), font, theme.muted)

    def _tooltip(self, arrow: Arrow) -> str:
        encoding, cell = self._encoding, (arrow.row, arrow.column)
        levels = encoding.names.cell(self._fit.variables, cell)
        count = amount(float(self._fit.observed[cell]))
        return f"{levels}\nCount {count}\nAngle {fixed(round(arrow.angle, 1) % 360, 1)}°"


def _at(arrow: Arrow, distance: float) -> Point:
    x, y = arrow.at(distance)
    return x, -y


def _on_page(arrow: Arrow, ring: Ring) -> Point:
    return _at(arrow, arrow.length * ring.radius)


def _fit_result(fit: CCFit) -> str:
    """A 2×2 table always fits exactly, which is no result."""
    error = estimate(fit.rmse)
    if not fit.interpretable:
        return say("cc.poor_result", error=error)
    return "" if fit.angles.size <= 4 else say("cc.result", error=error)


def _fit_note(fit: CCFit) -> str:
    notes = [say("cc.fit", rmse=estimate(fit.rmse))]
    if not fit.interpretable:
        notes.append(say("cc.poor"))
    if missing := int((~fit.placed).sum()):
        notes.append(say("cc.no_arrow", missing=missing))
    return "\n".join(notes)
