"""Which table a heat map shows: whether it is a confusion matrix, and in what order."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from svgct.data import Data, Limit, Table
from svgct.data.options import Variable
from svgct.data.table import traits_of, with_levels, with_traits
from svgct.data.words.names import OTHER, default_variables
from svgct.data.words.ordering import by_name, by_value
from svgct.data.words.scales import non_answers
from svgct.errors import quiet, refusal, warn
from svgct.notices import phrase
from svgct.phrases import say
from svgct.plots.displays.heatmap.options import HeatmapOptions
from svgct.plots.strata import MOST_PANELS, Strata, read_strata, two_way
from svgct.stats.confusion import named_truth, names_classifier
from svgct.stats.correspondence.seriation import similarity_order
from svgct.stats.square import matched_names, on_one_scale

LIMIT = Limit("heatmap", levels=(200, 200, MOST_PANELS), cells=160_000)


class Grid(NamedTuple):
    """The strata as they are drawn."""

    strata: Strata
    # Whether rows and columns have the same levels, in one order.
    square: bool
    # For a confusion matrix, the variable with the true classes.
    truth: str | None


def read_grid(data: Data, variables: Sequence[Variable], options: HeatmapOptions) -> Grid:
    strata = two_way(read_strata(data, variables, options, LIMIT), "heatmap", layered=True)
    table, truth = strata.table, None
    vectors = not all(isinstance(each, str) for each in variables)
    bare = vectors and not set(table.variables[:2]).isdisjoint(default_variables(2))
    asked = options["confusion"] or bool(options["truth"])
    evident = asked or bare or names_classifier(table)
    square = options["confusion"] is not False and (asked or _has_classes(table, vectors=vectors))
    if square and options["top"] is not None and any(OTHER in own for own in table.levels[:2]):
        cause = phrase("recall, precision and accuracy do not hold once `top=` has merged classes")
        if asked:
            raise refusal(
                "bad-option",
                "{cause}: leave it out, or merge both variables alike with `recode=`",
                cause=cause,
            )
        if evident:
            warn(
                "merged-classes",
                "{cause}, so they are left out: `confusion=False` accepts that",
                cause=cause,
            )
        square = False
    if square:
        axis = table.axis(options["truth"]) if options["truth"] else named_truth(table) or 0
        if axis > 1:
            raise refusal(
                "bad-option",
                "`truth` cannot be {variable!r}, which gives panels: name {variable2!r} or "
                "{variable3!r}",
                variable=table.variables[axis],
                variable2=table.variables[0],
                variable3=table.variables[1],
            )
        truth = table.variables[axis] if evident else None
        table = _matched(table, truth, options)
    strata = Strata(_sorted(table, options["sort"], square=square), strata.by)
    return Grid(
        strata.arranged(strata.variables[::-1]) if options["flip"] else strata, square, truth
    )


def _has_classes(table: Table, *, vectors: bool) -> bool:
    """Whether both sides have one set of levels, but for some that one side never uses."""
    rows, columns = map(set, matched_names(*table.levels[:2]) or ((), ()))
    shared, every = rows & columns, rows | columns
    if len(every) < 2:
        return False
    if rows == columns or named_truth(table) is not None:
        return True
    if vectors and (shared in (rows, columns) or 2 * len(shared) >= len(every)):
        return True
    # Numbers overlap by chance, and so do yes and no where one side also has "Don't know".
    if by_value(every, None):
        return len(every) >= 10 and len(shared) >= 0.9 * len(every)
    return 3 * len(shared) >= 2 * len(every) and not non_answers(list(every - shared))


def _matched(table: Table, truth: str | None, options: HeatmapOptions) -> Table:
    """Both sides with all classes in one order, and named for their parts if they had no names."""
    order, traits = options["order"], traits_of(table)
    axes = [traits.locate(x, table.variables) for x in order] if isinstance(order, Mapping) else []
    ordered = [table.variables[axis] for axis in axes if axis is not None]
    with quiet():
        square = on_one_scale(table, "a confusion matrix", ordered)
    if truth is None or table.display_names[:2] != default_variables(2):
        return square
    parts = {
        name: say("heatmap.actual") if name == truth else say("heatmap.predicted")
        for name in table.variables[:2]
    }
    return with_traits(square, columns={**traits.columns, **parts})


def _sorted(table: Table, sort: str, *, square: bool) -> Table:
    """All panels take the order of their sum."""
    if sort == "given":
        return table
    counts = table.margin(*table.variables[:2]).counts.astype(np.float64)
    if sort == "similarity":
        orders = list(similarity_order(counts, square=square))
    elif sort == "size":
        totals = [counts.sum(1) + counts.sum(0)] * 2 if square else [counts.sum(1), counts.sum(0)]
        orders = [np.argsort(-own, kind="stable").tolist() for own in totals]
    else:
        orders = [list(map(x.index, by_value(x, None) or by_name(x))) for x in table.levels[:2]]
    for axis, order in enumerate(orders):
        table = with_levels(table, axis, [table.levels[axis][index] for index in order])
    # Levels that were shuffled no longer run along a scale.
    shuffled = {n: False for n, x in zip(table.variables, orders, strict=False) if x != sorted(x)}
    return with_traits(table, ordinal={**traits_of(table).ordinal, **shuffled})
