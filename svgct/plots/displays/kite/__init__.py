"""Kite-square plots (Wiedenhöft, 2025)."""

from collections.abc import Sequence
from functools import partial
from typing import Unpack

import numpy as np

from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.errors import SvgctError
from svgct.figure import Figure
from svgct.geometry.kite import KiteShapes, kite_shapes
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.captions.models import independence_caption
from svgct.plots.declaration import plot
from svgct.plots.displays.kite.key import kite_key
from svgct.plots.displays.kite.lanes import Lanes
from svgct.plots.displays.kite.options import KiteOptions
from svgct.plots.displays.kite.panel import KiteContext, KitePanel
from svgct.plots.displays.kite.ruler import Ruler
from svgct.plots.strata import MOST_PANELS, Strata, read_strata, two_way
from svgct.scene import MM
from svgct.stats.arrays import Floats
from svgct.stats.kite import KiteStats, kite_statistics

LIMIT = Limit("kite_square", levels=(20, 20, MOST_PANELS), cells=4_000)

# Keeps the outermost mark off its cell's edge.
_HEADROOM = 1.06
# With more levels, equal square cells are mostly blank, so each lane is as wide as its marks need,
# down to a share of the mean that leaves room for its name.
_MOST_SQUARE, _NARROWEST = 4, 0.6
# So it is with few levels, if their marks reach less far along their axes than this on average.
_LEAST_FILLED = 0.7
# A grid that is flatter or taller than this leaves the rest of its area blank.
_FLATTEST, _TALLEST = 0.35, 1.5


@plot
def kite_square(
    data: Data, *variables: Variable, **options: Unpack[KiteOptions]
) -> Figure[KiteStats]:
    """Draw a kite-square plot: the joint, marginal and conditional shares of a two-way table.

    The first variable runs across and the second down. Under independence the spars end on the
    kite's corners and the bars lie on the square; the patches' areas are the terms of χ².
    """
    strata = two_way(read_strata(data, variables, options, LIMIT), "kite_square")
    panels = analyse(strata, partial(kite_statistics, test=options["test"]))
    tables = [(panel.stats, kite_shapes(panel.stats)) for panel in panels]
    needs = np.max([_needs(*each, options) for each in tables], axis=0)
    reach = float(needs.max())
    needs = needs.reshape(*strata.table.counts.shape[:2], 2) / reach
    reaches = np.concatenate([needs[..., 0].max(1), needs[..., 1].max(0)])
    trimmed = max(needs.shape[:2]) > _MOST_SQUARE or reaches.mean() < _LEAST_FILLED
    columns, rows = (
        _lanes(strata, options, sizes if trimmed else np.ones(len(sizes)), across=across)
        for sizes, across in ((needs[..., 0].max(1), True), (needs[..., 1].max(0), False))
    )
    zeros = any(not cell.observed for stats, _ in tables for cell in stats.cells)

    def chart(theme: Theme, names: Names) -> Chart:
        context = KiteContext(
            options, theme, names, columns, rows, Ruler(reach, options["normalize"])
        )
        x, y = map(names.variable, strata.variables)
        return Chart(
            facets=facets(strata, names, (KitePanel(*each, context) for each in tables)),
            description=describe(say("kite.name"), strata, names),
            legends=kite_key(options, theme, x, y, zeros=zeros),
            aspect=min(max(rows.length / columns.length, _FLATTEST), _TALLEST),
            rigid=True,
            spacious=columns.count >= 8 and columns.length >= 0.9 * rows.length,
            narrowest=max(55, 25 + 9 * columns.count) * MM,
            width=(120 if max(columns.count, rows.count) <= 5 else 183) * MM,
        )

    reading = say("kite.reading")
    tell = partial(independence_caption, say("kite.name"), strata, [reading], test=options["test"])
    return assemble(strata, options, panels, chart, tell=tell, parts_of_a_whole=True)


def _needs(stats: KiteStats, shapes: Sequence[KiteShapes], options: KiteOptions) -> Floats:
    """How far each cell's two axes must run, in the units of the scale."""
    shares: Floats = _HEADROOM * np.array([each.corner for each in shapes])
    whole = 100 if options["normalize"] else stats.total
    return whole * (np.ones_like(shares) if options["full_range"] else shares)


def _lanes(strata: Strata, options: KiteOptions, sizes: Floats, *, across: bool) -> Lanes:
    variable = strata.variables[0 if across else 1]
    count = len(strata.table.levels_of(variable))
    name, asked = ("center_x", options["center_x"]) if across else ("center_y", options["center_y"])
    if asked and count != 2:
        raise SvgctError(
            f"only a variable with two levels can be centred, and {variable!r} has {count}: "
            f"leave {name} out"
        )
    sizes = np.maximum(sizes, _NARROWEST * sizes.mean())
    return Lanes(
        tuple(sizes.tolist()),
        count == 2 and (options["center"] if asked is None else asked),
        across,
    )
