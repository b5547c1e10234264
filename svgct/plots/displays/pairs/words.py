"""What a pairs plot says under its legend and in its caption."""

from collections.abc import Sequence

import numpy as np

from svgct.data.table.bases import totals_over
from svgct.formatting import amount, fixed, series
from svgct.guides.names import Names
from svgct.plots.story import Story, panel_names, within
from svgct.plots.strata import Strata
from svgct.stats.inference import holm
from svgct.stats.pairs import Associations, Pair

LEVEL = 0.05


def note(strata: Strata, panels: Sequence[Associations]) -> str:
    pairs = [pair for each in panels for pair in each.pairs]
    fits = [pair.fit for pair in pairs if pair.fit]
    lines = ["Levels follow the order of their bars.", f"Numbers are Cramér's V{_tests(panels)}."]
    if any(fit.design_effect for fit in fits):
        lines.append("Residuals allow for each cell's design effect.")
    singles = (totals_over(strata.table.margin(name)).base for name in strata.variables)
    if base := next(filter(None, singles), None):
        lines.append(f"Percentages are of {base}.")
    if any(pair.n != each.n for each in panels for pair in each.pairs):
        sizes = dict.fromkeys(amount(pick(pair.n for pair in pairs)) for pick in (min, max))
        lines.append(f"Pairs use the cases with both variables, n = {' to '.join(sizes)}.")
    return " ".join([*lines, *dict.fromkeys(each.caveat for each in panels if each.caveat)])


def _tests(panels: Sequence[Associations]) -> str:
    tested = [[pair for pair in each.pairs if pair.p is not None] for each in panels]
    kinds = {x.fit.test.name: None for own in tested for x in own if x.fit and x.fit.test}
    if not kinds:
        return ""
    *usual, last = sorted(kinds, key=lambda name: "exact" in name)
    names = f"{series(usual)}, or {last} where counts are small" if usual else last
    if (most := max(map(len, tested))) == 1:
        return f" and p from {names}"
    family = f"for {most} pairs" if len(panels) == 1 else "within each panel"
    return f" and p from {names}, Holm-adjusted {family}"


def story(strata: Strata, panels: Sequence[Associations], names: Names) -> Story:
    reading = (
        "Bars give the shares of each variable's levels. Each mosaic has the variable above it "
        "from left to right, and the one beside it from top to bottom. Shaded tiles hold more or "
        "fewer cases than independence predicts."
    )
    titles = panel_names(strata, names)
    pairs = [(title, x) for title, each in zip(titles, panels, strict=True) for x in each.pairs]
    sized = [(title, pair) for title, pair in pairs if pair.cramers_v is not None]
    tested = [(title, pair) for title, pair in sized if pair.p is not None]
    if not sized:
        return Story(reading)
    # One claim is made for the whole figure, so here all its tests are one family.
    adjusted = holm([pair.p for _, pair in tested])
    clear = [each for each, p in zip(tested, adjusted, strict=True) if p is not None and p < LEVEL]
    after = ", after Holm's adjustment" * (len(tested) > 1)
    if tested and not clear:
        return Story(reading, "", f"The data give no clear evidence of any association{after}.")
    title, top = max(clear or sized, key=lambda each: round(each[1].cramers_v or 0, 9))
    shown = map(names.variable, top.variables)
    both = series([f"“{name}”" if " " in name else name for name in shown])
    size = f"Cramér's V = {fixed(top.cramers_v or 0)}"
    if not tested:
        return Story(reading, "", within(title, f"the largest value, {size}, is that of {both}."))
    results = ""
    if len(tested) > 1:
        verb = "is" if len(clear) == 1 else "are"
        where = " over all panels" * (len(panels) > 1)
        results = (
            f"{len(clear)} of {len(tested)} pairs {verb} associated at the 5% level{after}{where}."
        )
    lead = "the strongest clear association is" if len(clear) > 1 else "there is an association"
    finding = f"{lead} between {both} ({size}){_excess(top, names)}."
    return Story(reading, results, within(title, finding))


def _excess(pair: Pair, names: Names) -> str:
    if not (fit := pair.fit):
        return ""
    at = np.unravel_index(fit.residuals.round(9).argmax(), fit.residuals.shape)
    cell = series([f"“{names.levels(x)[i]}”" for x, i in zip(fit.variables, at, strict=True)])
    return f": {cell} occur together more often than independence predicts"
