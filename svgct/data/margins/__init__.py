"""Counting every pair of some variables, without building their full table."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from svgct.data.forms import Long
from svgct.data.margins.crossing import Crossing
from svgct.data.options import Data, Reading
from svgct.data.plan import plan_for
from svgct.data.read import count_table, open_source, open_vectors, tabulate
from svgct.data.request import Request
from svgct.data.table import Table
from svgct.data.words.names import find
from svgct.errors import SvgctError, refusal

__all__ = ["Crossing", "SvgctError", "tabulate_pairs"]


def tabulate_pairs(
    data: Data, variables: Sequence[Any], reading: Reading, by: Sequence[str], crossing: Crossing
) -> Table:
    """A table of `variables`, or of all that suit, and of those in `by`.

    Unless the data is a table already, it is one of `Margins`. A file is read once.
    """
    opened, variables = open_vectors(data, variables, reading) or (
        open_source(data, reading),
        variables,
    )
    if isinstance(opened, Table):
        given = len(variables) or len(opened.variables) - len(by)
        small = crossing.two_way if given <= 2 else None
        return tabulate(opened, variables, reading, also=by, limit=small or crossing.limit)
    source, reading = opened
    called = os.fsdecode(data) if isinstance(data, str | os.PathLike) else "data"
    request = Request(variables, by, (), crossing.limit, called)
    shape = plan_for(source, request, reading)
    # A wide table's variables are known only once it is read, and it is never large.
    inside = 2
    if isinstance(shape, Long):
        display = source.display_names
        panels = list(dict.fromkeys(find("column", name, shape.names, display) for name in by))
        inside = len(set(shape.variables) - set(panels))
        if not variables and inside > 2 and shape.count is None and not shape.items:
            from svgct.data.margins.choosing import suitable

            shape = suitable(source, shape, reading, panels, crossing)
            inside = len(set(shape.variables) - set(panels))
        crossing.check(inside)
        if shape.items and inside > 2:
            raise refusal(
                "bad-data",
                "`items=` would count a respondent once for each item in the other variables' "
                "pairs: name the items as variables instead",
            )
    if (crossing.two_way and inside <= 2) or (isinstance(shape, Long) and shape.items):
        whole = replace(crossing.two_way or crossing.limit, also=by)
        return count_table(source, shape, request, reading, whole)
    from svgct.data.margins.counting import of_cases, of_counts

    limit = replace(crossing.limit, levels=crossing.levels)
    if not isinstance(shape, Long) or shape.count is not None:
        return of_counts(source, shape, request, reading, limit, complete=crossing.complete)
    shape = replace(shape, variables=[*(i for i in shape.variables if i not in panels), *panels])
    limit = replace(limit, also=[shape.names[i] for i in panels])
    return of_cases(source, shape, reading, limit, complete=crossing.complete)
