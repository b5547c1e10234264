"""As much of a figure's table as a page can show."""

from dataclasses import replace
from math import comb

import numpy as np

from svgct.data import Limit, Reading, Table, tabulate
from svgct.data.margins import tabulate_pairs
from svgct.data.table import is_weighted_survey
from svgct.data.table.export.flat import flatten
from svgct.data.table.export.writers import html
from svgct.plots.displays import correspondence, pairs
from svgct.recipes.recipe import Recipe
from svgct.recipes.variables import IGNORED, also_plotted, named_by
from svgct.site.manifest import READING

MOST_ROWS, MOST_COLUMNS, _ROWS_OF_A_CUT = 64, 16, 20
# The plot has refused a table that is too large.
_ANY_SIZE = Limit("gallery", 2**62, 2**62)
# These plots count pairs of variables, whose full table could be beyond any memory.
_CROSSINGS = {"pairs": pairs.CROSSING, "correspondence": correspondence.CROSSING}


def table_of(recipe: Recipe) -> tuple[Table, str]:
    """The table that the plot starts from, with the variables of its panels first, and a note."""
    if recipe.parts:
        return table_of(recipe.parts[0])[0], "The table of the first part."
    options = recipe.options
    reading = Reading(**{key: value for key, value in options.items() if key in READING})
    by, note = named_by(options, "by"), ""
    if crossing := _CROSSINGS.get(recipe.plot):
        table = tabulate_pairs(recipe.data, recipe.variables, reading, by, crossing)
    else:
        table = tabulate(
            recipe.data,
            recipe.variables,
            reading,
            also=also_plotted(recipe.plot, options),
            ignore=named_by(options, *IGNORED),
            limit=_ANY_SIZE,
            sift=recipe.plot != "wheel",
        )
    panels = list(dict.fromkeys(table.variables[table.axis(name)] for name in by))
    inside = [name for name in table.variables if name not in panels]
    if crossing and len(inside) > 2:
        inside, note = inside[:2], f"The first of {comb(len(inside), 2):,} pairs of variables."
    return table.margin(*panels, *inside), note


def excerpt(table: Table, note: str = "") -> dict[str, str]:
    """The counts with their totals as HTML, and what a reader should know about them."""
    flat = flatten(table, percent=None, margins=True, digits=1)
    rows, columns = (size - 1 for size in flat.counts.shape)
    height, width = rows if rows <= MOST_ROWS else _ROWS_OF_A_CUT, min(columns, MOST_COLUMNS)
    shown = replace(
        flat,
        rows=[*flat.rows[:height], flat.rows[-1]],
        columns=[*flat.columns[:width], flat.columns[-1]],
        counts=flat.counts[np.ix_([*range(height), -1], [*range(width), -1])],
    )
    sizes = (("rows", height, rows), ("columns", width, columns))
    cut = [f"{part} of {size:,} {kind}" for kind, part, size in sizes if part < size]
    notes = (
        note,
        f"The first {' and '.join(cut)}. Totals are of the whole table." * bool(cut),
        "Cells add up the survey's weights." if is_weighted_survey(table) else "",
    )
    return {"html": html(shown), "note": " ".join(filter(None, notes))}
