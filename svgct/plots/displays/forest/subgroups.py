"""Reading the tables of a subgroup forest: one overall, and one for each variable."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from svgct.data import Data, Limit, tabulate
from svgct.data.read import OpenData, open_source
from svgct.data.table import Table, with_levels
from svgct.errors import bad_value, collecting, listing, quiet, refusal, tell
from svgct.plots.options import CommonOptions
from svgct.plots.strata import Strata, reading_of
from svgct.stats.effects import Effects


def opened_once(data: Data, options: CommonOptions) -> Any:
    """Data that `read_strata` and `read_subgroups` can both count, even from standard input."""
    return OpenData(open_source(data, reading_of(options)))


def read_subgroups(
    data: Any, overall: Strata, subgroups: Sequence[str], options: CommonOptions, limit: Limit
) -> list[Table]:
    """A case that lacks one of the variables still counts in the others, and overall."""
    if len(overall.table.variables) != 2:
        raise refusal(
            "bad-option",
            "`subgroups` goes with the groups and the outcome alone, not {names}: name those two, "
            "and leave out `by=`",
            names=listing(overall.table.variables),
        )
    pair, tables = overall.variables, {}
    order = dict(zip(pair, overall.table.levels, strict=True))
    for name in subgroups:
        # The overall table has told of all that concerns the groups and the outcome.
        with collecting() as notices:
            table = tabulate(
                data,
                [] if options["out_of"] else pair,
                reading_of(options),
                also=[name],
                limit=limit,
                sift=True,
            )
        tell(*(each for each in notices if each.code == "many-values"))
        variable = table.variables[table.axis(name)]
        if variable in pair:
            raise bad_value(
                "subgroups", name, "name variables other than the groups and the outcome"
            )
        if any(set(table.levels_of(x)) != set(own) for x, own in order.items()):
            raise bad_value(
                "subgroups", name, "one group or outcome has no value of it: leave it out"
            )
        table = table.margin(*pair, variable)
        for axis, levels in enumerate(order.values()):
            table = with_levels(table, axis, levels)
        tables[variable] = table
    return list(tables.values())


def with_subgroups(
    overall: Effects, tables: Sequence[Table], compare: Callable[..., Effects]
) -> Effects:
    with quiet():
        parts = (compare(x, event=overall.event, reference=overall.reference) for x in tables)
        return replace(overall, subgroups=tuple(parts))
