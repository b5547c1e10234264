"""What a percentage is of, where a respondent can count in several cells."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from svgct.data.options import Base
from svgct.data.words.names import ANSWER, ITEM

if TYPE_CHECKING:
    from svgct.data.table import Table


class Totals(NamedTuple):
    """Sums over some axes, which stay with a length of 1."""

    sums: NDArray[np.float64]
    # What they count; None where answers and respondents are the same.
    base: Base | None


def totals_over(
    table: "Table", axes: Iterable[int] | None = None, base: Base | None = None
) -> Totals:
    """The base of percentages that run over these axes, or over all.

    It is the respondents wherever their number is known, unless `base` or the table's own says
    "answers".
    """
    axes = tuple(range(len(table.variables)) if axes is None else axes)
    sample, summed = table._traits.sample, {table.variables[axis] for axis in axes}
    answers = np.asarray(table.counts.sum(axes, np.float64, keepdims=True))
    if not sample or sample.repeating <= set(table.variables) - summed:
        return Totals(answers, None)
    # It is not known how many gave one answer to any item, or any choice that was summed away.
    by_answer = sample.has_items and ITEM in summed and ANSWER in set(table.variables) - summed
    if by_answer or sample.repeating - set(table.variables):
        return Totals(answers, "answers")
    if (base or table._traits.base) == "answers":
        return Totals(answers, "answers")
    people = sample.summed("weight", table.counts.shape, once=summed)
    return Totals(np.asarray(people.sum(axes, keepdims=True)), "respondents")


def of_base(base: Base | None) -> str:
    """What follows a percentage to name its base, where there is a choice."""
    return f" of {base}" if base else ""
