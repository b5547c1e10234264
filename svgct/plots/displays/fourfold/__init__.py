"""Fourfold displays of 2×2 tables, after Fienberg and Friendly."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Unpack

from svgct import figure
from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.formatting import amount, plain
from svgct.formatting import series as series
from svgct.geometry.fourfold import Quadrant, Standardize, fourfold_quadrants
from svgct.guides.blocks import Block, label, row, text_size
from svgct.guides.chart import Area, Chart, Cramped, Panel
from svgct.guides.legend import Entry, Legend, patch_sample
from svgct.guides.margin import Margin, Side
from svgct.guides.names import Names
from svgct.guides.paint import Paint, solid
from svgct.guides.theme import Theme
from svgct.phrases import editable, say, worded
from svgct.plots.assembly import assemble, describe, facets
from svgct.plots.declaration import Option, plot
from svgct.plots.displays.fourfold.words import odds_caption, reading, result_line, results_legend
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import Test, color_pair, confidence_option
from svgct.plots.strata import MOST_PANELS, read_strata, two_way
from svgct.plots.strata import Strata as Strata
from svgct.plots.verdicts import verdict_note as verdict_note
from svgct.scene import MM, Anchor, Group, Line, Node, Rect, Sector, Style, legible_on, mix
from svgct.stats.checks import require_two_by_two
from svgct.stats.odds import OddsRatio, StratifiedOdds, odds_ratio, stratified_odds
from svgct.stats.odds.results import marked, quoted
from svgct.stats.odds.results import overall_results as overall_results
from svgct.text import wrap

# Wider than 2×2, so that a table of another shape is told which shape is wanted.
LIMIT = Limit("fourfold", levels=MOST_PANELS, cells=MOST_PANELS**3)

_SIDES: tuple[tuple[Side, Side], ...] = (("top", "bottom"), ("left", "right"))
_PAD = 2.0
_PALE = 0.3


class FourfoldOptions(EmphasisOptions, CommonOptions, total=False):
    standardize: Annotated[
        Standardize,
        Option("both", "The margins to make equal. Rows are the first variable's levels."),
    ]
    confidence: Annotated[float, confidence_option("the rings, and of the test for strong colour")]
    test: Test
    colors: Annotated[
        Sequence[str] | None,
        Option(None, "Two colours: for more cases than expected, and for fewer.", "COLORS"),
    ]


@plot
def fourfold(
    data: Data, *variables: Variable, **options: Unpack[FourfoldOptions]
) -> figure.Figure[OddsRatio]:
    """Draw a fourfold display: the odds ratio of a 2×2 table, or of each of several strata.

    The first variable gives the top and bottom halves, the second the left and right, and a third
    the strata. Opposite quadrants that are larger than their neighbours show an association.
    """
    strata = two_way(read_strata(data, variables, options, LIMIT), "fourfold", layered=True)
    strata = strata.without_shown_missing()
    require_two_by_two(strata.table, "fourfold")
    overall = (stratified_odds if strata.by else odds_ratio)(
        strata.table, confidence=options["confidence"], test=options["test"]
    )
    results = overall.strata if isinstance(overall, StratifiedOdds) else (overall,)
    shapes = fourfold_quadrants(results, options["standardize"])
    reach = max(max((each.radius, *each.rings)) for four in shapes for each in four)
    counts = [amount(count) for each in results for count in each.observed.flat]

    def chart(theme: Theme, names: Names) -> Chart:
        corner = max(text_size([count], theme.small_font) for count in counts)
        context = _Context(theme, names, strata.variables, _paints(theme, options), reach, corner)
        drawn = (_Fourfold(*each, context) for each in zip(results, shapes, strict=True))
        return Chart(
            facets=facets(strata, names, drawn),
            description=describe(say("fourfold.name"), strata, names),
            legends=[
                _key(context, strata, options, results),
                results_legend(strata, names, overall),
            ],
            result=result_line(strata, names, overall),
            rigid=True,
            spacious=True,
            narrowest=36 * MM,
            width=89 * MM,
        )

    panels = [
        figure.Panel(each.stratum, partial(results.__getitem__, i))
        for i, each in enumerate(results)
    ]
    return assemble(
        strata,
        options,
        panels,
        chart,
        overall=lambda: overall,
        tell=partial(odds_caption, strata, overall, options["standardize"]),
    )


@dataclass(frozen=True)
class _Context:
    """What panels share: `reach` is the largest radius, and `corner` the largest count's size."""

    theme: Theme
    names: Names
    variables: tuple[str, ...]
    paints: list[tuple[Paint, Paint]]
    reach: float
    corner: tuple[float, float]


class _Fourfold(Panel):
    def __init__(self, odds: OddsRatio, quadrants: Sequence[Quadrant], context: _Context) -> None:
        self._odds, self._quadrants, self._context = odds, quadrants, context
        self.caption = say("fourfold.ratio", value=quoted(odds.estimate, odds.estimate_ci))
        if marked(odds):
            self.caption += "*"

    def frame(self, area: Area) -> Sequence[Node]:
        theme, names = self._context.theme, self._context.names
        if self._context.corner[0] + 2 * _PAD > area.width / 2:
            raise Cramped
        nodes: list[Node] = []
        for variable, sides in zip(self._context.variables, _SIDES, strict=True):
            for level, side in zip(names.labels(variable), sides, strict=True):
                text = editable(f"{side}_label", names.qualified(variable, level))
                lines = wrap(text, theme.label_font, area.width)
                wide = text_size(lines, theme.label_font)[0]
                if (len(lines) > 3 or wide > area.width) and not names.sparse:
                    raise Cramped
                margin = Margin(side, area, theme)
                margin.title(text, bold=False, role=f"{side}_label")
                nodes += margin.group()
        return nodes

    def marks(self, area: Area) -> Sequence[Node]:
        context, theme, side, half = self._context, self._context.theme, area.width, area.width / 2
        # The largest ring fills the frame, unless it would touch the counts.
        clear = math.hypot(*(max(half - _PAD - length, 0) for length in context.corner)) - 1
        unit = min(0.94 * half, clear) / context.reach
        sectors: list[Node] = []
        rings: list[Node] = []
        counts: list[Node] = []
        for i, j, start, radius, limits in self._quadrants:
            count, paint = amount(self._odds.observed[i, j]), self._paint(diagonal=i == j)
            tooltip = f"{context.names.cell(context.variables, (i, j))}; count {count}"
            place = dict(zip(context.variables, (i, j), strict=True))
            if radius:
                shape = Sector(
                    half, half, 0, unit * radius, start, start + 90, paint.style, tooltip
                )
                sectors += self.marked([paint.over(shape)], [place])
            for limit in limits:
                color = legible_on(paint.color) if limit < radius else theme.ink
                style, at = Style(stroke=color, width=theme.line_width), unit * limit
                rings += self.marked(
                    [Sector(half, half, at, at, start, start + 90, style)], [place]
                )
            x, y = (side - _PAD if far else _PAD for far in (j, i))
            anchor: Anchor = "end" if j else "start"
            text = label(count, x, y, theme.small_font, theme.ink, anchor, hang=i)
            counts += self.marked([text], [place])
        axes = (
            Rect(0, 0, side, side, theme.rule),
            Line(((half, 0), (half, side)), theme.rule),
            Line(((0, half), (side, half)), theme.rule),
        )
        layers = {"quadrants": sectors, "rings": rings, "axes": axes, "counts": counts}
        return [Group(tuple(nodes), name) for name, nodes in layers.items() if nodes]

    def _paint(self, *, diagonal: bool) -> Paint:
        odds, theme = self._odds, self._context.theme
        a, b, c, d = map(float, odds.observed.flat)
        if math.isclose(a * d, b * c, rel_tol=1e-12):
            return solid(theme, theme.neutral)
        strong, pale = self._context.paints[(a * d > b * c) != diagonal]
        tested = odds.adjusted_p is not None
        return strong if tested and (odds.adjusted_p or 0) < 1 - odds.confidence else pale


def _paints(theme: Theme, options: FourfoldOptions) -> list[tuple[Paint, Paint]]:
    """A strong and a pale paint for more cases than expected, then for fewer."""
    colors = theme.positive, theme.negative
    if theme.hatched:
        # Hatching darkens its ground, and the rings must show through both.
        colors = (
            mix(theme.background, theme.positive, 0.75),
            mix(theme.background, theme.negative, 0.36),
        )
    if options["colors"] is not None:
        colors = color_pair(options["colors"], "more cases than expected", "fewer")
    more, fewer = (solid(theme, color) for color in colors)
    fewer = Paint(fewer.style, (45.0,) * theme.hatched)
    return [(paint, paint.faded(theme, _PALE)) for paint in (more, fewer)]


def _key(
    context: _Context, strata: Strata, options: FourfoldOptions, results: Sequence[OddsRatio]
) -> Legend:
    theme, confidence, side = context.theme, options["confidence"], 0.9 * context.theme.font_size
    palest = int(not any(each.test for each in results))
    more, fewer = (
        row((patch_sample(theme, x) for x in pair[palest:]), 1) for pair in context.paints
    )
    ink = Style(stroke=theme.ink, width=theme.line_width)
    arcs = tuple(Sector(0, side, at, at, 270, 360, ink) for at in (0.6 * side, side))
    notes = list(reading(strata, context.names, results, options["standardize"]))
    ringed = any(each.estimate_ci for each in results)
    if options["standardize"] == "both" and ringed:
        notes.append(say("fourfold.overlap"))
    entries = [
        Entry(more, worded("fourfold.more")),
        Entry(fewer, worded("fourfold.fewer")),
        Entry(Block(arcs, side, side), worded("fourfold.rings", level=plain(100 * confidence))),
    ]
    return Legend("", entries[: 2 + ringed], " ".join(notes), small=True)
