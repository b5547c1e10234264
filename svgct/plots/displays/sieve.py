"""Sieve diagrams, after Riedwyl and Schüpbach."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Unpack

import numpy as np
from numpy.typing import NDArray

from svgct.data import Data
from svgct.data.options import Variable
from svgct.figure import Figure
from svgct.formatting import plain
from svgct.geometry.sieve import SieveTiles, sieve_tiles
from svgct.guides.axes.ticks import round_step
from svgct.guides.blocks import Block, paragraph
from svgct.guides.chart import Area, Chart
from svgct.guides.legend import Entry, Legend, patch_sample
from svgct.guides.marks.exclusions import excluded_paint
from svgct.guides.names import Names
from svgct.guides.paint import Paint, with_hues
from svgct.guides.theme import HAIRLINE, Theme
from svgct.phrases import editable, numbered, say, worded
from svgct.plots.assembly import assemble, describe, facets
from svgct.plots.captions import CaptionParts
from svgct.plots.captions.models import model_caption
from svgct.plots.cells import Cells
from svgct.plots.cells.independence import (
    IndependenceOptions,
    TableContext,
    TablePanel,
    read_fitted,
    text_meaning,
)
from svgct.plots.cells.notes import result_line, shared_note
from svgct.plots.declaration import plot
from svgct.scene import Group, Node, Path, Rect, Segment, Style, mix
from svgct.stats.arrays import Floats, ratio
from svgct.stats.loglinear import LoglinearFit

# In points: the least side of a square at expectation, where dashes must still read as dashes, and
# the closest that rulings come before they run together in print.
_USUAL_SQUARE, _FINEST_SQUARE = 3.4, 1.3
# Tiles with this share of the area may run together, so that a rare cell does not coarsen all.
_SOLID_SHARE = 0.02
# The width of rulings as a share of a square at expectation, and its limits in points.
_WEIGHT, _THINNEST, _THICKEST = 0.095, 0.5, 0.85
# Weights with a smaller total than this are shares, and a square stands for a fraction.
_SHARES_BELOW = 50


@plot
def sieve(
    data: Data, *variables: Variable, **options: Unpack[IndependenceOptions]
) -> Figure[LoglinearFit]:
    """Draw a sieve diagram: tiles sized by expected counts, ruled into the observed counts.

    The first variable gives the rows and the second the columns. The statistics are the
    log-linear fit of independence.
    """
    strata, panels, cells = read_fitted(data, variables, options, "sieve", "pearson")
    meshes = [_Mesh(each) for each in cells]

    def chart(theme: Theme, names: Names) -> Chart:
        theme = with_hues(theme, options["colors"])
        context = TableContext(cells, options, theme, names)
        meanings = {
            1: worded("sieve.more"),
            -1: worded("sieve.fewer"),
            0: worded("sieve.as_expected"),
        }
        entries = [
            Entry(_sample(theme, sign), meaning)
            for sign, meaning in meanings.items()
            if any((_signs(each)[each.fitted.expected > 0] == sign).any() for each in cells)
        ]
        return Chart(
            facets=facets(strata, names, [_SievePanel(each, meshes, context) for each in meshes]),
            description=describe(say("sieve.name"), strata, names),
            legends=[Legend("", entries, small=True), *context.legends()],
            scales=lambda area: [
                *_mesh_keys(meshes, area, theme, wanted=options["notes"] is None),
                Legend("", [], f"{_note(meshes, area)}\n{shared_note(cells, names)}"),
            ],
            result=result_line(cells, names),
            aspect=options["aspect"] or 1.0,
            rigid=options["aspect"] is not None,
        )

    def caption(names: Names) -> CaptionParts:
        reading = [
            say("sieve.reading"),
            text_meaning(options["labels"], cells[0]),
        ]
        return model_caption(say("sieve.name"), strata, cells, reading, names)

    return assemble(strata, options, panels, chart, tell=caption)


class _Mesh:
    """The worth of a square in one panel, and the weight of its lines."""

    def __init__(self, cells: Cells) -> None:
        self.cells, self._completed = cells, _completed(cells)
        self._total = float(self._completed.sum())
        whole = (cells.counts % 1 == 0).all()
        self._least = 1.0 if whole or self._total >= _SHARES_BELOW else self._total / 500
        self.unit = cache(self._unit)
        self.counts = cells.counts[(cells.counts > 0) & ~cells.model.excluded]

    def coarse(self, area: Area) -> bool:
        """Whether most tiles go unruled, so that the mesh alone would hide the pattern."""
        unit = self.unit(area)
        return unit > self._least and 2 * int((self.counts < 1.5 * unit).sum()) > len(self.counts)

    def depths(self, area: Area) -> Floats:
        """The tint, from 0 to 1, that stands in for rulings too fine to draw."""
        excess = np.maximum(_densities(self.cells) - 1, 0)
        return ratio(self.coarse(area) * excess, max(excess.max(), 1))

    def tiles(self, area: Area, unit: float) -> SieveTiles:
        return sieve_tiles(self._completed, unit=unit, aspect=area.height / area.width)

    def weight(self, area: Area) -> float:
        """All tiles have lines of one width, so that ink follows density."""
        if self.coarse(area):
            return HAIRLINE
        side = (area.width * area.height * self.unit(area) / self._total) ** 0.5
        # The edges of many small tiles would outweigh their rulings.
        tile = (area.width * area.height / self.cells.counts.size) ** 0.5
        most = min(max(tile / 30, HAIRLINE), _THICKEST)
        return round(min(max(_WEIGHT * side, _THINNEST), most), 2)

    def _unit(self, area: Area) -> float:
        """The least round number of observations to a square at which the rulings are clear."""
        room = area.width * area.height / _USUAL_SQUARE**2
        unit = round_step(max(self._least, self._total / room))
        while True:
            solid = self.tiles(area, unit).spacings(area.width, area.height) < _FINEST_SQUARE
            if self.cells.fit.expected[solid].sum() <= _SOLID_SHARE * self._total:
                return unit
            unit = round_step(1.5 * unit)


def _alike(meshes: Sequence[_Mesh], area: Area) -> bool:
    return len({each.unit(area) for each in meshes}) == 1


def _mesh_keys(meshes: Sequence[_Mesh], area: Area, theme: Theme, *, wanted: bool) -> list[Legend]:
    """The worth of a square if all panels share it, and the meaning of a tint."""
    side, entries = 0.55 * theme.font_size, []
    if _alike(meshes, area):
        high = 1.3 * theme.font_size
        square = Block((Rect(0, (high - side) / 2, side, side, theme.rule),), side, high)
        worth = say("sieve.worth", count=plain(meshes[0].unit(area)))
        entries.append(Entry(square, editable("worth", worth)))
    if any(each.coarse(area) for each in meshes):
        tint = patch_sample(theme, Paint(_style(theme, _THINNEST, 1, 0.4)))
        entries.append(Entry(tint, worded("sieve.tint_key")))
    return [Legend("", entries, small=True)] if entries and wanted else []


def _note(meshes: Sequence[_Mesh], area: Area) -> str:
    unit = meshes[0].unit(area)
    if not _alike(meshes, area):
        worth = say("sieve.worth_by_panel")
    elif meshes[0].cells.fit.design_effect:
        worth = say("sieve.worth_weight", unit=plain(unit))
    else:
        worth = say("sieve.worth_note", count=plain(unit))
    notes = [say("sieve.area_note"), worth]
    if any(each.counts.min(initial=np.inf) < each.unit(area) / 2 for each in meshes):
        notes.append(say("sieve.unruled"))
    if any(each.coarse(area) for each in meshes):
        notes.append(say("sieve.tint"))
    return " ".join(notes)


class _SievePanel(TablePanel):
    """Every panel fills its area, so a small group has squares of less worth."""

    def __init__(self, mesh: _Mesh, meshes: Sequence[_Mesh], context: TableContext) -> None:
        super().__init__(mesh.cells, context)
        self._mesh, self._meshes = mesh, meshes

    def height(self, width: float) -> float | None:
        """Square, unless a narrow page leaves the rows little height or long names its width."""
        if self.context.options["aspect"]:
            return None
        font = self.context.theme.label_font
        widest = max(map(font.width, self.context.names.labels(self.cells.variables[0])))
        wanted = font.size * max(min(4.4 * len(self.cells.counts), 35), 30 * (widest > width / 4))
        return min(max(width, wanted), width + 1.8 * widest, 1.55 * width)

    def frame(self, area: Area) -> Sequence[Node]:
        tiles, theme = self._mesh.tiles(area, self.cells.counts.sum()), self.context.theme
        nodes = self.sides(area, tiles.rows, tiles.columns)
        if not _alike(self._meshes, area) or self.context.options["notes"] is False:
            unit = self._mesh.unit(area)
            text = editable(
                numbered("worth", self._meshes.index(self._mesh)),
                say("sieve.worth", count=plain(unit)),
            )
            worth = paragraph(text, theme.small_font, theme.muted, area.width, centred=True)
            nodes.append(worth.at((area.width - worth.width) / 2, area.height + 3, "worth"))
        return nodes

    def marks(self, area: Area) -> Sequence[Node]:
        mesh = self._mesh
        tiles, weight = mesh.tiles(area, mesh.unit(area)), mesh.weight(area)
        scale = np.tile((area.width, area.height), 2)
        boxes = tiles.boxes.reshape(-1, 4) * scale
        tips = self.cells.tooltips(self.context.names, fitted=True)
        style = cache(partial(_style, self.context.theme, weight))
        # Lines that would touch are drawn as the solid colour that they make.
        solid = (tiles.spacings(area.width, area.height) <= weight) & (_signs(self.cells) > 0)
        signs, depths = _signs(self.cells), np.where(solid, 1, 0.6 * mesh.depths(area)).round(2)
        pairs = zip(signs.ravel().tolist(), depths.ravel().tolist(), strict=True)
        excluded, blank = self.cells.model.excluded, excluded_paint(self.context.theme)
        paints = [Paint(style(sign, depth)) for sign, depth in pairs]
        paints = [blank if out else paint for out, paint in zip(excluded.flat, paints, strict=True)]
        solid |= excluded
        drawn = (self.cells.fit.expected > 0) | excluded

        def lines(at: tuple[int, ...]) -> list[list[float]]:
            return [] if solid[at] else [(scale * line).tolist() for line in tiles.rulings(*at)]

        ruled = (
            _ruled(box, lines(at), paint.style, tip)
            for at, box, paint, tip in zip(
                np.ndindex(tiles.squares.shape), boxes.tolist(), paints, tips, strict=True
            )
            if drawn[at]
        )
        centres = (boxes[:, :2] + boxes[:, 2:]) / 2
        return [
            Group(self.marked(ruled, self.cells.places(np.flatnonzero(drawn))), "tiles"),
            *self.annotations(area, boxes, paints, tips, centres, boxed=True),
        ]


def _completed(cells: Cells) -> Floats:
    """The counts, with what independence would put in the excluded cells, so that tiles line up."""
    expected, excluded = cells.fitted.expected, cells.model.excluded
    rows, columns = np.nonzero(expected)
    if not (excluded.any() and len(rows)):
        return cells.counts
    design = np.hstack(
        [np.eye(size)[at] for size, at in zip(expected.shape, (rows, columns), strict=True)]
    )
    logs = np.linalg.lstsq(design, np.log(expected[rows, columns]))[0]
    factors = np.exp(logs) * design.any(0)
    return np.where(excluded, np.outer(*np.split(factors, [len(expected)])), cells.counts)


def _densities(cells: Cells) -> Floats:
    """Observed over expected. One case in a rare cell is not allowed to set the scale."""
    expected = cells.fit.expected
    return ratio(cells.counts, np.maximum(expected, 0.1 * expected.mean()))


def _signs(cells: Cells) -> NDArray[np.int64]:
    observed, expected = cells.counts, cells.fit.expected
    equal = np.isclose(observed, expected, rtol=1e-12, atol=0)
    return np.where(equal, 0, np.sign(observed - expected)).astype(np.int64)


def _style(theme: Theme, weight: float, sign: int, tint: float = 0.0) -> Style:
    """A tile's lines and ground. The kind of line tells the sign without the colour."""
    color = {1: theme.positive, -1: theme.negative, 0: theme.muted}[sign]
    color = theme.ink if theme.hatched else color
    dash = {1: (), -1: (4 * weight, 2.4 * weight), 0: (weight, 2 * weight)}[sign]
    return Style(fill=mix(theme.background, color, tint), stroke=color, width=weight, dash=dash)


def _ruled(
    box: Sequence[float], lines: Sequence[Sequence[float]], style: Style, tooltip: str = ""
) -> Group:
    left, top, right, bottom = box
    # A dashed edge is lost among dashed rulings, but alone it must tell the sign.
    edge = replace(style, dash=()) if lines else style
    nodes: list[Node] = [Rect(left, top, right - left, bottom - top, edge)]
    segments: list[Segment] = []
    for line in lines:
        segments += [("M", tuple(line[:2])), ("L", tuple(line[2:]))]
    if segments:
        nodes.append(Path(tuple(segments), replace(style, fill=None)))
    return Group(tuple(nodes), tooltip=tooltip)


def _sample(theme: Theme, sign: int) -> Block:
    side, parts = 1.3 * theme.font_size, 4 if sign > 0 else 2
    cuts = [side * index / parts for index in range(1, parts)]
    lines = [line for cut in cuts for line in ((cut, 0, cut, side), (0, cut, side, cut))]
    return Block((_ruled((0, 0, side, side), lines, _style(theme, _THINNEST, sign)),), side, side)
