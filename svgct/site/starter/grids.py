"""Columns that belong in one figure: ratings on one scale, or the boxes of one question."""

import re
from collections.abc import Sequence

from svgct.data.inspection import Inspection
from svgct.data.words.names import meant
from svgct.site.starter.columns import MOST_LEVELS, Column

_ITEM = re.compile(r"(.+)(?: - .+| \[.+\])|(.+?)(?:_+\d+|: .+)", re.DOTALL)


def grids_of(columns: Sequence[Column]) -> list[list[Column]]:
    grids: list[list[Column]] = []
    for column in columns:
        if len(column.levels) <= MOST_LEVELS and not column.is_group:
            home = next((grid for grid in grids if _belongs(column, grid)), None)
            if home:
                home.append(column)
            else:
                grids.append([column])
    return sorted((grid for grid in grids if len(grid) > 1), key=len, reverse=True)


def as_items(names: Sequence[str], found: Inspection) -> list[str]:
    """The question alone, if it stands for just these columns."""
    every = [each.name for each in found.variables]
    question, shown = _stem(names[0]), [found.display_names.get(name, "") for name in every]
    exact = " " in question and [every[i] for i in meant(question, every, shown)] == list(names)
    return [question] if exact else list(names)


def question_of(grid: Sequence[Column]) -> str:
    """What the items have in common, as a title."""
    stem, shown = _stem(grid[0].name), {_stem(each.title) for each in grid}
    # Behind names like Q3_1, the question is in what figures call them.
    if " " not in stem and len(shown) == 1:
        stem = shown.pop() or stem
    if stem:
        return " ".join(stem.replace("_", " ").split())
    if grid[0].kind == "checkbox":
        return f"{len(grid)} boxes to tick"
    scale = max(grid, key=lambda each: each.size).scale
    ends = f" from “{scale.points[0]}” to “{scale.points[-1]}”" if scale else ""
    return f"{len(grid)} questions{ends}"


def _belongs(column: Column, grid: Sequence[Column]) -> bool:
    last = grid[-1]
    stem, adjacent = _stem(column.name), column.position == last.position + 1
    if stem != _stem(last.name):
        return False
    if "checkbox" in (column.kind, last.kind):
        return column.kind == last.kind and (adjacent or bool(stem))
    own, others = set(column.levels), {level for each in grid for level in each.levels}
    # An item may lack the answers that nobody gave.
    if 2 * len(own & others) <= max(len(own), len(others)):
        return False
    if stem:
        return True
    # Equal numbers may be codes for different things.
    coded = any(each.scale and each.scale.rule == "value" for each in (column, last))
    nested = own <= others or others <= own
    return column.is_rating and last.is_rating and nested and (adjacent or not coded)


def _stem(name: str) -> str:
    match = _ITEM.fullmatch(name)
    return match[1] or match[2] if match else ""
