"""Which variable gives the bars and which the answers, and the order of the bars."""

from collections.abc import Mapping, Sequence

import numpy as np

from svgct.data import Data, Limit, Table
from svgct.data.options import Variable
from svgct.data.table import scale_in, traits_of
from svgct.data.words.names import ANSWER, ITEM
from svgct.data.words.scales import Scale, non_answers
from svgct.errors import listing, refusal, warn
from svgct.plots.displays.likert.options import LikertOptions
from svgct.plots.strata import Strata, is_items, read_strata, stratify
from svgct.stats.arrays import ratio

LIMIT = Limit("likert", levels=100, cells=20_000)
MOST_ANSWERS = 24


def read_ratings(data: Data, variables: Sequence[Variable], options: LikertOptions) -> Strata:
    """Strata of the answers, after the variable that gives the bars if there is one."""
    strata = read_strata(data, variables, options, LIMIT)
    inside = list(strata.variables)
    if is_items(strata.table, ITEM) and ANSWER in inside:
        inside = [*(name for name in inside if name != ANSWER), ANSWER]
        if len(inside) == 3 and ITEM in inside:
            # Groups are compared within each item.
            inside.remove(ITEM)
            strata = stratify(strata.table, [ITEM, *strata.by])
    elif len(inside) == 2 and not variables and _rank(strata, inside[0]) > _rank(strata, inside[1]):
        inside.reverse()
    if len(inside) > 2:
        raise refusal(
            "bad-option",
            "likert takes the groups and their answers, not {inside}: name two and give panels "
            "with `by=`, or list questions that share a scale in `items=`",
            inside=listing(inside),
        )
    strata, answers = strata.arranged(inside), inside[-1]
    _check(strata, answers, options)
    return strata


def _rank(strata: Strata, variable: str) -> int:
    """How much a variable looks like answers."""
    scale = scale_in(strata.table, variable)
    if scale and scale.sides and scale.rule != "value":
        return 4
    levels = strata.table.levels_of(variable)
    # Amounts such as doses and ages give groups, and bare numbers may be ratings.
    if scale and (scale.rule == "calendar" or all(x[:1].isdigit() for x in scale.points)):
        return (3 if scale.sides else 1) if all(len(x) <= 2 for x in scale.points) else -1
    return 2 if scale else int(len(levels) == 2 and "no" in map(str.casefold, levels))


def _check(strata: Strata, answers: str, options: LikertOptions) -> None:
    levels, first = strata.table.levels_of(answers), strata.variables[0]
    swap = f", or name {first!r} last if it holds the answers" * (first not in (answers, ITEM))
    if len(levels) > MOST_ANSWERS:
        raise refusal(
            "too-large",
            "{answers!r} has {size:,} levels and likert takes at most {most_answers} answers: "
            "make bands with `cut=` or merge some with `recode={swap}`",
            swap=swap,
            answers=answers,
            size=len(levels),
            most_answers=MOST_ANSWERS,
        )
    unordered = answers in strata.table.guessed_order and not scale_in(strata.table, answers)
    if unordered and options["ordinal"] is None and len(levels) - len(non_answers(levels)) > 2:
        warn(
            "guessed-order",
            "the levels of {answers!r} form no known scale, so they are in the order of their "
            "names: list them in `order=` and name the neutral one in `middle={swap}`",
            swap=swap,
            answers=answers,
        )


def is_sorted(strata: Strata, options: LikertOptions) -> bool:
    """Whether the bars go by their answers."""
    if len(strata.variables) < 2 or options["sort"]:
        return len(strata.variables) > 1 and options["sort"] != "given"
    table, bars, order = strata.table, strata.variables[0], options["order"]
    traits = traits_of(table)
    if isinstance(order, str) or (
        isinstance(order, Mapping) and any(traits.locate(x, table.variables) == 0 for x in order)
    ):
        return False
    return is_items(table, bars) or (bars in table.guessed_order and bars not in table.ordered)


def rising(table: Table, variable: str, points: Sequence[str]) -> Sequence[str]:
    """Answers from least to most. Of two without an order, "Yes" is more, or else the first."""
    if known := scale_in(table, variable):
        return known.points
    if len(points) > 2 and variable not in table.guessed_order:
        return points
    return sorted(points, key=lambda point: point.casefold() not in ("yes", "true"))[::-1]


def by_answers(table: Table, scale: Scale, sort: str | None) -> list[int]:
    """The bars by the share that `sort` names, over all panels, and then by their mean answer."""
    bars, variable = table.variables[:2]
    counts, answers = table.margin(bars, variable).counts, table.levels[1]
    points = scale.points if scale.sides else rising(table, variable, scale.points)
    own = counts[:, list(map(answers.index, points))]
    mean = ratio(own @ np.arange(1, len(points) + 1), own.sum(1))
    sides = np.array(scale.sides or [0] * len(points))
    counted = sides > 0
    if sort == "top":
        counted = np.arange(len(points)) == len(points) - 1
    elif sort == "disagreement":
        # Without sides, the lowest answer stands for the negative one.
        counted, mean = (sides < 0 if scale.sides else np.arange(len(points)) == 0), -mean
    shares = ratio(own @ counted, counts.sum(1))
    last = np.isin(table.levels[0], non_answers(table.levels[0]))
    return list(map(int, np.lexsort((-mean.round(9), -shares.round(9), last))))
