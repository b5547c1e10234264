"""A heat map's legends, and its part of the caption."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from svgct.data.table import Table
from svgct.formatting import percent, plain
from svgct.geometry.heatmap import FULL
from svgct.guides.axes.ticks import round_below
from svgct.guides.blocks import Block
from svgct.guides.chart import Area
from svgct.guides.legend import Entry, Guide, Legend, patch_sample
from svgct.guides.names import Names
from svgct.guides.paint import solid
from svgct.phrases import say, worded
from svgct.plots.captions import CaptionParts, by_groups, subject
from svgct.plots.captions.evidence import caveats_of
from svgct.plots.captions.models import model_caption
from svgct.plots.captions.terms import in_words, panel_names, shares_in_words, span_in_words, within
from svgct.plots.cells import Cells
from svgct.plots.cells.cell_text import CellText
from svgct.plots.cells.independence import text_meaning
from svgct.plots.cells.notes import shared_note
from svgct.plots.displays.heatmap.context import HeatmapContext
from svgct.plots.displays.heatmap.options import HeatmapOptions
from svgct.plots.displays.heatmap.values import base_of
from svgct.plots.strata import Strata
from svgct.plots.verdicts import shared_caveat
from svgct.scene import Rect
from svgct.stats.confusion import Confusion, accuracy_text


def legends(context: HeatmapContext) -> list[Guide]:
    found: list[Guide] = [context.values.bar(context.theme)]
    if any(each.model.excluded.any() for each in context.panels):
        entry = Entry(patch_sample(context.theme, context.excluded), worded("heatmap.excluded"))
        found.append(Legend("", [entry], small=True))
    note = "\n".join(filter(None, _notes(context)))
    return [*found, *[Legend("", [], note)] * bool(note)]


def _notes(context: HeatmapContext) -> Iterator[str | None]:
    if context.values.signed:
        yield shared_note(context.panels, context.names)
        if any(each.fit.design_effect for each in context.panels):
            yield say("kit.design_effects")
    elif context.truth:
        yield shared_caveat([each.fit for each in context.panels])
    if base := base_of(context.panels[0], context.values.kind):
        yield say(f"heatmap.base_{base}")
    if (labels := context.options["labels"]) is not None and context.options["numbers"]:
        yield CellText(labels).meaning(context.panels[0], "row")


def size_legend(context: HeatmapContext, area: Area) -> list[Guide]:
    """Tiles of two or three round counts, as large as they are in the grid."""
    if not context.options["area"]:
        return []
    theme, largest, (rows, columns) = context.theme, context.values.largest_count, context.shape
    full = FULL * min(area.width / columns, area.height / rows)
    top = round_below(largest * min(2.2 * theme.font_size / full, 1) ** 2)
    whole = not any((each.counts % 1).any() for each in context.panels)
    counts = dict.fromkeys(max(x, whole) for x in (round_below(top / 4), top))
    style, entries = solid(theme, theme.neutral).style, []
    for count in counts:
        side = full * math.sqrt(count / largest)
        entries.append(Entry(Block((Rect(0, 0, side, side, style),), side, side), plain(count)))
    return [Legend(say("heatmap.area_key"), entries, small=True)]


def caption(
    strata: Strata, cells: Sequence[Cells], options: HeatmapOptions, names: Names
) -> CaptionParts:
    value = options["value"]
    reading = [say(f"heatmap.reading_{value}"), text_meaning(options["labels"], cells[0])]
    if options["area"]:
        reading.append(say("heatmap.areas"))
    if base := base_of(cells[0], value):
        reading.append(say(f"heatmap.base_{base}"))
    if options["sort"] in ("similarity", "size"):
        reading.append(say(f"heatmap.sorted_{options['sort']}"))
    matrices = [each.fit for each in cells if isinstance(each.fit, Confusion)]
    if not matrices or not matrices[0].classifier:
        return model_caption(say("heatmap.name"), strata, cells, reading, names)
    truth, panels = matrices[0].truth, panel_names(strata, names)
    (guess,) = set(strata.variables) - {truth}
    actual, predicted = names.variable(truth), names.variable(guess)
    reading.append(say("heatmap.measures", actual=actual, predicted=predicted))
    size = accuracy_text(matrices[0])
    if matrices[1:]:
        size = span_in_words([percent(x, 1) for x in sorted(each.accuracy for each in matrices)])
    accuracy, name = say("heatmap.accuracy_is", size=size), say("heatmap.confusion")
    if value == "residual":
        return model_caption(name, strata, cells, reading, names, accuracy)
    return CaptionParts(
        subject(name, by_groups(names, guess, [truth]), strata, names),
        reading,
        [accuracy, *caveats_of(panels, matrices)],
        _worst(strata.table, matrices, panels, names),
    )


def _worst(table: Table, matrices: Sequence[Confusion], panels: Sequence[str], names: Names) -> str:
    errors = np.array([each.observed * (1 - np.eye(len(each.recall))) for each in matrices])
    if not errors.any():
        return say("heatmap.no_errors")
    index, *at = map(int, np.unravel_index(errors.argmax(), errors.shape))
    stats, count = matrices[index], float(errors.max())
    (share,) = shares_in_words(table, (count, float(stats.observed.sum())))
    cell = in_words(names, stats.variables, at)
    if (errors[index] == count).sum() > 1:
        return within(panels[index], say("heatmap.among_commonest", cell=cell, share=share))
    return within(panels[index], say("heatmap.commonest", cell=cell, share=share))
