"""The caption of a table and its model."""

import re
from collections.abc import Sequence

import numpy as np

from svgct.data.table import Table
from svgct.errors import quiet
from svgct.formatting import estimate, percents
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.captions import CaptionParts, by_groups, subject
from svgct.plots.captions.evidence import Evidence, evidence
from svgct.plots.captions.outcomes import binary_event, roles_of, share_by_group, share_in_group
from svgct.plots.captions.terms import in_words, panel_names, quoted_level, shares_in_words, within
from svgct.plots.cells import Cells
from svgct.plots.cells.fitting import fit_panels
from svgct.plots.cells.notes import model_name
from svgct.plots.strata import Strata
from svgct.stats.inference.results import Tested
from svgct.stats.ordinal import TREND, ModelTest, rising_scores, scored

_OCCASIONS = re.compile(r"\b(before|after|pre|post|first|second|baseline|follow|wave|t[012])", re.I)


def model_caption(
    plot: str,
    strata: Strata,
    cells: Sequence[Cells],
    reading: Sequence[str],
    names: Names,
    *more: str,
    outcome_last: bool = False,
) -> CaptionParts:
    """The test, and where it rejects, the outcome by group or the cell that departs most.

    `more` are further results. With `outcome_last`, the last variable is the outcome for sure.
    """
    first, fits = cells[0], [each.fit for each in cells]
    groups, outcome = roles_of(first.table, first.variables)
    if outcome_last:
        *groups, outcome = first.variables
    panels, model = panel_names(strata, names), model_name(first, names, terms=False)
    independent = _outcome_is_independent(first, outcome)
    if is_trend(fits):
        found = evidence("trend", panels, fits)
    elif independent and len(groups) == 1:
        v = fits[0].cramers_v
        size = "" if v is None else say("caption.cramers_v", value=estimate(v))
        found = evidence("association", panels, fits, size=size)
    elif independent and groups:
        found = evidence("difference", panels, fits)
    else:
        model = say("caption.the_model", model=model) if " model" in model else model
        found = evidence("model", panels, fits, model=model)
    index = max(found.rejected or range(len(cells)), key=lambda i: _reach(cells[i], found))
    own, event = cells[index], binary_event(first.table, outcome) if independent else []
    if not groups or (found.rejected is None and not event):
        clause = _largest_group(own, names)
    elif is_trend(fits) and found.rejected:
        clause = trend_clause(own.table, names)
    elif event:
        clause = share_by_group(own.table, groups, outcome, event, names)
    elif independent:
        at = dict(zip(own.variables, _farthest(own), strict=True))
        clause = share_in_group(
            own.table, groups, outcome, [at[x] for x in (*groups, outcome)], names
        )
    else:
        clause = _departure(own, names)
    notes = list(more)
    if found.rejected == [] and event and len(cells) == 1 and own.counts.size == 4:
        notes.append(within("", clause))
    if independent and _looks_paired(first.table):
        found.caveats.append(say("caption.paired"))
    opening = subject(plot, by_groups(names, outcome, groups), strata, names)
    return found.parts(opening, reading, within(panels[index], clause), *notes)


def independence_caption(
    plot: str,
    strata: Strata,
    reading: Sequence[str],
    names: Names,
    *more: str,
    test: ModelTest = "auto",
) -> CaptionParts:
    """For a plot of two variables that has no model of its own."""
    with quiet():
        cells = fit_panels(strata, "pearson", test, None)[1]
        return model_caption(plot, strata, cells, reading, names, *more)


def is_trend(results: Sequence[Tested]) -> bool:
    return any(each.test and each.test.name.startswith(TREND) for each in results)


def trend_clause(table: Table, names: Names) -> str:
    """Which way the second variable goes from the lowest level of the first to the highest."""
    groups, outcome = table.variables
    ends = []
    for axis, name in enumerate(table.variables):
        scores = np.where(
            table.counts.any(1 - axis), np.asarray(rising_scores(table, name)), np.nan
        )
        ends.append([int(pick(scores)) for pick in (np.nanargmin, np.nanargmax)])
    if event := binary_event(table, outcome):
        return share_by_group(table, [groups], outcome, event, names, pair=ends[0][::-1])
    found = scored(table)
    towards = quoted_level(names.levels(outcome)[ends[1][bool(found and found.correlation > 0)]])
    low, high = (
        in_words(names, [groups], ends[0][:1]),
        quoted_level(names.levels(groups)[ends[0][1]]),
    )
    return say(
        "caption.shift", low=low, high=high, outcome=names.variable(outcome), towards=towards
    )


def _outcome_is_independent(cells: Cells, outcome: str) -> bool:
    """Whether the model says no more than that all groups have the same shares of the outcome."""
    axis, model = cells.variables.index(outcome), cells.model
    groups = frozenset(range(len(cells.variables))) - {axis}
    plain = not model.name and not model.excluded.any()
    return plain and set(map(frozenset, model.margins)) == {groups, frozenset([axis])}


def _reach(cells: Cells, found: Evidence) -> float:
    """How much a panel has to tell: by its residuals if they are tested, or else by its size."""
    return round(
        float(np.abs(cells.fit.residuals).max() if found.rejected else cells.counts.sum()), 9
    )


def _farthest(cells: Cells) -> list[int]:
    sizes = cells.fit.residuals.round(9)
    # Of two cells that depart equally, the one with an excess is easier to speak of.
    index = (np.abs(sizes) + 1e-10 * (sizes > 0)).argmax()
    return list(map(int, np.unravel_index(index, sizes.shape)))


def _largest_group(cells: Cells, names: Names) -> str:
    """What can be said without a test."""
    counts = cells.counts
    if counts.size == 1:
        return ""
    at = np.unravel_index(counts.argmax(), counts.shape)
    cell = in_words(names, cells.variables, list(map(int, at)))
    (share,) = shares_in_words(cells.table, (counts[at], cells.whole.sums.item()))
    if (counts == counts[at]).sum() > 1:
        return say("caption.among_largest", cell=cell, share=share)
    return say("caption.largest", cell=cell, share=share)


def _departure(cells: Cells, names: Names) -> str:
    at, total = tuple(_farthest(cells)), cells.whole.sums.item()
    parts = (cells.counts[at], total), (cells.fit.expected[at], total)
    share, expected = (
        shares_in_words(cells.table, *parts)[0],
        percents(*(x / n for x, n in parts))[1],
    )
    cell = in_words(names, cells.variables, at)
    return say("caption.departure", cell=cell, share=share, expected=expected)


def _looks_paired(table: Table) -> bool:
    """Two variables with the same levels. Yes and no need names that tell of two occasions."""
    if len(table.levels) != 2 or set(table.levels[0]) != set(table.levels[1]):
        return False
    worded = any(map(str.isalpha, "".join(table.levels[0])))
    occasions = all(_OCCASIONS.search(name.replace("_", " ")) for name in table.variables)
    return occasions or (worded and len(table.levels[0]) > 2)
