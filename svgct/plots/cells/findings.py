"""A caption's sentences on a table and its model."""

from collections.abc import Sequence

import numpy as np

from svgct.data import Table
from svgct.data.table import is_weighted_survey
from svgct.errors import quiet
from svgct.formatting import amount, percent
from svgct.guides.names import Names
from svgct.plots.cells import Cells
from svgct.plots.cells.fitting import fit_panels
from svgct.plots.cells.notes import model_name, shared_note
from svgct.plots.story import (
    Story,
    in_words,
    no_evidence,
    panel_names,
    significant,
    tests_of,
    within,
)
from svgct.plots.strata import Strata
from svgct.stats.inference.results import Tested
from svgct.stats.ordinal import TREND, ModelTest, rising_scores, scored


def model_story(strata: Strata, cells: Sequence[Cells], names: Names, reading: str) -> Story:
    """The test of each panel, and the cell that departs most where the model is rejected."""
    panels, fits = panel_names(strata, names), [each.fit for each in cells]
    model, rejected = model_name(cells[0], names, terms=False), significant(fits)
    model = f"the {model}" if " model" in model else model
    if is_trend(fits):
        finding = trend_finding([each.table for each in cells], fits, panels, names)
        return Story(
            reading, tests_of("linear trend", panels, fits), finding, shared_note(cells, names)
        )
    if rejected is None:
        finding = _largest_group(panels, cells, names)
    elif not rejected:
        finding = no_evidence(f"against {model}", panels)
    else:
        index = max(rejected, key=lambda i: round(float(np.abs(fits[i].residuals).max()), 9))
        finding = _departure(cells[index], names, model)
        finding = f"For {panels[index]}, {finding}" if panels[index] else finding
    return Story(reading, tests_of(model, panels, fits), finding, shared_note(cells, names))


def independence_story(
    strata: Strata, names: Names, reading: str, test: ModelTest = "auto"
) -> Story:
    """For a plot of two variables that has no model of its own."""
    with quiet():
        return model_story(strata, fit_panels(strata, "pearson", test, None)[1], names, reading)


def is_trend(results: Sequence[Tested]) -> bool:
    return any(each.test and each.test.name.startswith(TREND) for each in results)


def trend_finding(
    tables: Sequence[Table], results: Sequence[Tested], panels: Sequence[str], names: Names
) -> str:
    """Which way the second variable goes as the first rises."""
    if not (rejected := significant(results)):
        return no_evidence("of a trend", panels)
    table, ends = tables[rejected[0]], []
    for name in table.variables:
        scores, levels = np.asarray(rising_scores(table, name)), names.levels(name)
        ends.append([f"“{levels[int(pick(scores))]}”" for pick in (np.nanargmin, np.nanargmax)])
    found, (first, second) = scored(table), map(names.variable, table.variables)
    towards = ends[1][bool(found and found.correlation > 0)]
    claim = f"from {first} {ends[0][0]} to {ends[0][1]}, {second} shifts towards {towards}."
    return within(panels[rejected[0]], claim)


def _largest_group(panels: Sequence[str], cells: Sequence[Cells], names: Names) -> str:
    """What can be said without a test."""
    index = max(range(len(cells)), key=lambda i: cells[i].counts.max())
    counts = cells[index].counts
    whole = cells[index].whole
    at = np.unravel_index(counts.argmax(), counts.shape)
    cell, share = in_words(names, cells[index].variables, list(map(int, at))), counts / whole.sums
    if counts.size == 1:
        return ""
    which = "the largest group is" if (counts == counts[at]).sum() == 1 else "no group outnumbers"
    return within(
        panels[index], f"{which} {cell}, with {percent(share[at])} of {whole.base or 'the total'}."
    )


def _departure(cells: Cells, names: Names, model: str) -> str:
    fit, sizes = cells.fit, cells.fit.residuals.round(9)
    # Of two cells that depart equally, the one with an excess is easier to speak of.
    at = np.unravel_index((np.abs(sizes) + 1e-10 * (sizes > 0)).argmax(), sizes.shape)
    cell, several = in_words(names, cells.variables, list(map(int, at))), sizes.ndim > 1
    observed, expected = float(cells.counts[at]), float(fit.expected[at])
    verb = "occur together" if several else "occurs"
    if fit.design_effect:
        seen, due = (
            percent(each / cells.fitted.observed.sum(), 1) for each in (observed, expected)
        )
        total = "weighted total" if is_weighted_survey(cells.table) else "total"
        return f"{cell} {verb} in {seen} of the {total}, where {model} predicts {due}."
    times = {0: "", 1: " once", 2: " twice"}.get(round(observed), f" {amount(observed)} times")
    due = amount(round(expected) if expected >= 10 else expected)
    return f"{cell} {'never ' * (not observed)}{verb}{times}, where {model} predicts {due}."
