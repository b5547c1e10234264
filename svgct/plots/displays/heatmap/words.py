"""A heat map's legends, and its part of the caption."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from svgct.data.table import is_weighted_survey
from svgct.formatting import amount, percent, plain
from svgct.geometry.heatmap import FULL
from svgct.guides.axes.ticks import round_below
from svgct.guides.blocks import Block
from svgct.guides.chart import Area
from svgct.guides.legend import Entry, Guide, Legend, patch_sample
from svgct.guides.names import Names
from svgct.guides.paint import solid
from svgct.phrases import say, worded
from svgct.plots.cells import Cells
from svgct.plots.cells.cell_text import CellText
from svgct.plots.cells.findings import model_story
from svgct.plots.cells.notes import shared_note
from svgct.plots.displays.heatmap.context import HeatmapContext
from svgct.plots.displays.heatmap.options import HeatmapOptions
from svgct.plots.displays.heatmap.values import base_of
from svgct.plots.story import OF_ANSWERS, Story, by_panel, caveats_of, in_words, panel_names, within
from svgct.plots.strata import Strata
from svgct.plots.verdicts import shared_caveat
from svgct.scene import Rect
from svgct.stats.confusion import Confusion, accuracy_text

_MEANINGS = {
    "count": "count",
    "row": "share of its row",
    "column": "share of its column",
    "total": "share of the total",
    "residual": "residual: above 0 it holds more cases than independence predicts, and below fewer",
}
_BASES = {
    "respondents": "Shares are of respondents, who may each give several answers.",
    "answers": OF_ANSWERS,
}
_SORTED = {
    "similarity": "Levels are ordered by the first dimension of a correspondence analysis.",
    "size": "Levels are ordered by their totals.",
}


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
        yield _BASES[base]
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


def story(strata: Strata, cells: Sequence[Cells], options: HeatmapOptions, names: Names) -> Story:
    value = options["value"]
    weighted = "weighted " if is_weighted_survey(strata.table) and value != "residual" else ""
    reading = [f"Colour shows each cell's {weighted}{_MEANINGS[value]}."]
    if options["area"]:
        reading.append("A tile's area is in proportion to its count.")
    elif value != "residual" and any(each.zeros.any() for each in cells):
        reading.append("Cells without colour are empty.")
    reading.append(_SORTED.get(options["sort"], ""))
    matrices = [each.fit for each in cells if isinstance(each.fit, Confusion)]
    if matrices and not matrices[0].classifier:
        reading.append("On the outlined diagonal, both variables have the same level.")
    if not matrices or not matrices[0].classifier:
        return model_story(strata, cells, names, " ".join(reading))
    truth, panels = matrices[0].truth, panel_names(strata, names)
    (guess,) = set(strata.variables) - {truth}
    actual, predicted = names.variable(truth), names.variable(guess)
    reading.append(
        f"Rows and columns are in one order. On the outlined diagonal, {predicted} matches "
        f"{actual}, which is taken as the truth. "
        f"Recall is the diagonal's share of each level of {actual}, and precision its share of "
        f"each level of {predicted}."
    )
    if any(each.accuracy_ci for each in matrices):
        reading.append("Intervals are Wilson's.")
    accuracy = by_panel("Accuracy", panels, list(map(accuracy_text, matrices)))
    if value == "residual":
        told = model_story(strata, cells, names, " ".join(reading))
        return told._replace(results=f"{accuracy} {told.results}")
    results = f"{accuracy} {caveats_of(panels, matrices)}"
    return Story(
        " ".join(reading), results, _worst(matrices, panels, names), shared_caveat(matrices)
    )


def _worst(matrices: Sequence[Confusion], panels: Sequence[str], names: Names) -> str:
    errors = np.array([each.observed * (1 - np.eye(len(each.recall))) for each in matrices])
    if not errors.any():
        return "Every case lies on the diagonal."
    index, *cell = map(int, np.unravel_index(errors.argmax(), errors.shape))
    stats, count = matrices[index], float(errors.max())
    size = f"{percent(count / stats.observed.sum(), 1)} of the total"
    if stats.n == stats.observed.sum():
        size = f"{amount(count)} of {amount(stats.n)} cases"
    alone = (errors[index] == count).sum() == 1
    which = "the commonest mismatch is" if alone else "no mismatch is commoner than"
    return within(panels[index], f"{which} {in_words(names, stats.variables, cell)}, with {size}.")
