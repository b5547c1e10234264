"""Bangdiwala's agreement chart."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated, Unpack

import numpy as np

from svgct import figure
from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.formatting import amount, estimate, percents
from svgct.geometry.agreement import AgreementBox, agreement_boxes
from svgct.guides.chart import Area, Chart, Panel
from svgct.guides.legend import Entry, Legend, line_sample, patch_sample
from svgct.guides.margin import Margin
from svgct.guides.names import Names
from svgct.guides.paint import Colors, Paint, named_colors
from svgct.guides.scales import ValueScale
from svgct.guides.theme import Theme
from svgct.phrases import editable, numbered, say, worded
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.captions import CaptionParts, subject
from svgct.plots.captions.evidence import caveats_of
from svgct.plots.captions.terms import (
    panel_names,
    shares_in_words,
    span_in_words,
    variables_in_words,
)
from svgct.plots.declaration import Option, plot
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import confidence_option
from svgct.plots.strata import MOST_PANELS, Strata, read_square
from svgct.scene import Group, Line, Node, Rect, Style, mix
from svgct.stats.agreement import Agreement, bangdiwala_text, kappa_text, rater_agreement

LIMIT = Limit("agreement", levels=(100, 100, MOST_PANELS), cells=640_000)


class AgreementOptions(EmphasisOptions, CommonOptions, total=False):
    steps: Annotated[
        int, Option(1, "How many levels apart ratings count as near agreement.", "N", (0, 100))
    ]
    confidence: Annotated[float, confidence_option("the interval for κ")]
    colors: Annotated[
        Colors | None,
        Option(None, "One or two colours: for agreement, and for the diagonal.", "COLORS"),
    ]


@plot
def agreement(
    data: Data, *variables: Variable, **options: Unpack[AgreementOptions]
) -> figure.Figure[Agreement]:
    """Draw an agreement chart: how far two raters agree on one ordered scale.

    The more of each level's rectangle is dark, the better they agree on it. The statistics are
    Cohen's κ, plain and weighted, and Bangdiwala's B.
    """
    strata = read_square(data, variables, options, LIMIT)
    panels = analyse(
        strata, partial(rater_agreement, steps=options["steps"], confidence=options["confidence"])
    )

    def build(theme: Theme, names: Names) -> Chart:
        usual = {
            "agreement": theme.ink,
            "diagonal": theme.negative if theme.hatched else theme.accent,
        }
        colors = usual | named_colors(options["colors"], list(usual))
        theme = replace(theme, positive=colors["agreement"], accent=colors["diagonal"])
        return Chart(
            facets=facets(strata, names, (_Square(panel.stats, theme, names) for panel in panels)),
            description=describe(say("agreement.name"), strata, names),
            legends=[_legend(theme, len(panels[0].stats.weights))],
            rigid=True,
            narrowest=160,
        )

    return assemble(strata, options, panels, build, tell=partial(_caption, strata, panels))


def _caption(
    strata: Strata, panels: Sequence[figure.Panel[Agreement]], names: Names
) -> CaptionParts:
    results = [panel.stats for panel in panels]
    if len(results) == 1:
        total = float(results[0].observed.sum())
        (share,) = shares_in_words(strata.table, (round(results[0].exact * total, 6), total))
        measures = say(
            "agreement.measures", kappa=kappa_text(results[0]), b=bangdiwala_text(results[0])
        )
        finding = say("agreement.finding", share=share)
    else:
        kappas = [estimate(x) for x in sorted(x.kappa for x in results if x.kappa is not None)]
        measures = say("agreement.kappas", kappas=span_in_words(kappas)) if kappas else ""
        share = span_in_words(percents(*sorted(each.exact for each in results)))
        finding = say("agreement.finding_in_panels", share=share)
    return CaptionParts(
        subject(say("agreement.name"), variables_in_words(names, strata.variables), strata, names),
        [say("agreement.reading")],
        [measures, *caveats_of(panel_names(strata, names), results)],
        finding,
    )


class _Square(Panel):
    def __init__(self, stats: Agreement, theme: Theme, names: Names) -> None:
        self._stats, self._theme, self._names = stats, theme, names
        self._boxes = agreement_boxes(stats)
        self.caption = f"{kappa_text(stats)}\n{bangdiwala_text(stats)}\n{stats.caveat}".strip()
        self.result = kappa_text(stats)
        self._total = float(stats.observed.sum())

    def frame(self, area: Area) -> Sequence[Node]:
        stats, theme, names, side = self._stats, self._theme, self._names, area.width
        totals = [box for box in self._boxes if box.steps is None]
        margins = Margin("bottom", area, theme), Margin("left", area, theme)
        extents = [(b.x0, b.x1) for b in totals], [(1 - b.y1, 1 - b.y0) for b in totals]
        for margin, variable, shares in zip(margins, stats.variables, extents, strict=True):
            # Both raters have one scale, so one set of keys serves both.
            same = names.levels(variable) == names.levels(stats.variables[0])
            texts = names.labels(stats.variables[0] if same else variable)
            margin.bands(side * np.array(shares), texts, sparse=names.sparse)
            margin.title(names.variable(variable))
        top = Margin("top", area, theme)
        top.scale(ValueScale(0, self._total, 0, side, whole=self._total >= 2))
        title = say("agreement.count_title")
        top.title(title, bold=False, color=theme.muted, role="count_title")
        return [node for margin in (*margins, top) for node in margin.group()]

    def marks(self, area: Area) -> Sequence[Node]:
        theme, side, bands = self._theme, area.width, len(self._stats.weights)

        def rect(box: AgreementBox, style: Style, tip: str = "") -> Rect:
            wide, high = (box.x1 - box.x0) * side, (box.y1 - box.y0) * side
            return Rect(box.x0 * side, (1 - box.y1) * side, wide, high, style, tip)

        totals = [box for box in self._boxes if box.steps is None]
        drops = [
            Line(((b.x1 * side, side), (b.x1 * side, (1 - b.y0) * side)), theme.grid)
            for b in totals
        ]
        drops += [
            Line(((0, (1 - b.y1) * side), (b.x0 * side, (1 - b.y1) * side)), theme.grid)
            for b in totals
        ]
        fills = [rect(b, _fill(theme, b.steps, bands), self._tooltip(b)) for b in self._boxes]
        edges = [rect(box, _edge(theme)) for box in totals]
        places = (dict.fromkeys(self._stats.variables, b.level) for b in [*self._boxes, *totals])
        return [
            Group((*drops, Rect(0, 0, side, side, theme.rule)), "grid"),
            Group(self.marked([*fills, *edges], places), "boxes"),
            Group((Line(((0, side), (side, 0)), _diagonal(theme)),), "diagonal"),
        ]

    def _tooltip(self, box: AgreementBox) -> str:
        stats, names = self._stats, self._names
        counts = (round(self._total * length, 9) for length in (box.x1 - box.x0, box.y1 - box.y0))
        both = zip(map(names.variable, stats.variables), map(amount, counts), strict=True)
        level = names.levels(stats.variables[0])[box.level]
        return f"{level}: {_meaning(box.steps).lower()}\n" + ", ".join(map(" ".join, both))


def _meaning(steps: int | None) -> str:
    if steps is None:
        return say("agreement.all_rated")
    if not steps:
        return worded("agreement.exact")
    near = say("agreement.near", count=steps)
    return editable(numbered("near", steps - 1), near)


def _fill(theme: Theme, steps: int | None, bands: int) -> Style:
    share = 0 if steps is None else 0.5 * (1 - steps / (bands + 0.5)) if steps else 1
    return Style(fill=mix(theme.background, theme.positive, share))


def _edge(theme: Theme) -> Style:
    return Style(stroke=theme.ink, width=1.25 * theme.line_width)


def _diagonal(theme: Theme) -> Style:
    return Style(stroke=theme.accent, width=0.8, dash=(3.5, 2))


def _legend(theme: Theme, bands: int) -> Legend:
    entries = [
        Entry(patch_sample(theme, Paint(_fill(theme, steps, bands))), _meaning(steps))
        for steps in range(bands)
    ]
    entries += [
        Entry(patch_sample(theme, Paint(_edge(theme))), worded("agreement.totals")),
        Entry(line_sample(theme, _diagonal(theme)), worded("agreement.diagonal")),
    ]
    note = say("agreement.note")
    return Legend("", entries, note)
