"""What the methods require of a table."""

from svgct.data import Table
from svgct.errors import SvgctError, listing, refusal
from svgct.formatting import plural


def require_two_way(table: Table, method: str) -> None:
    if len(table.variables) != 2:
        raise SvgctError(
            f"{method} takes a two-way table, not one of {listing(table.variables)}: "
            "choose two with table.margin()"
        )
    if not table.total:
        raise SvgctError(f"the table holds no observations: {method} needs some")


def require_two_by_two(table: Table, method: str) -> None:
    for name, levels in zip(table.variables[:2], table.levels, strict=False):
        if len(levels) != 2:
            raise refusal(
                "bad-variables",
                "{method} takes 2×2 tables, but {name!r} has {levels}: name two variables with two "
                "levels each first"
                + (", or merge levels with `top={kept}`" if len(levels) > 2 else ""),
                method=method,
                name=name,
                levels=plural(len(levels), "level"),
                kept={name: 1},
            )
