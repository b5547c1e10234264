"""From raw answers to the levels wanted: filters, recodes, bands, choices and items."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import TypeAlias

from svgct.data.cells import Cells
from svgct.data.options import Period, Reading
from svgct.data.shaping.bands import banded
from svgct.data.shaping.choices import split_choices
from svgct.data.shaping.periods import by_period
from svgct.data.shaping.settings import Settings
from svgct.data.sources.source import Declared
from svgct.data.words.names import label, missing_spellings
from svgct.data.words.scales import recognise
from svgct.errors import refusal

# A function with the arguments of `shaped`.
Shaping: TypeAlias = Callable[..., Cells]


def shaped(
    cells: Cells,
    settings: Settings,
    reading: Reading,
    decimal: str | None,
    levels: Callable[[str], Iterable[str]],
) -> Cells:
    """The cells after `where`, `multiple`, `drop`, `recode` and `cut`.

    `levels` gives a column's levels in all the data, to tell a misspelt one from one filtered out.
    """
    axes = {name: axis for axis, name in enumerate(cells.variables)}
    absent = missing_spellings(reading)
    for name, wanted in settings.where.items():
        wanted.check(name, cells.totals(axes[name]) if name in axes else (), levels)
    for name, wanted in settings.where.items():
        if name in axes:
            cells = _filtered(cells, axes[name], wanted.holds, "where")
    for name, axis in axes.items():
        dropped, recoded = settings.drop.get(name), settings.recode.get(name)
        for named in filter(None, (dropped, recoded.old if recoded else None)):
            named.check(name, cells.totals(axis), levels)
        if separator := settings.multiple.get(name):
            top = settings.top.get(name)
            cells = split_choices(cells, axis, separator, absent, dropped, recoded, top)
            continue
        if dropped:
            cells = _filtered(
                cells, axis, lambda value, gone=dropped: not gone.holds(value), "drop"
            )
        if recoded:
            cells = _renamed(_in_scale_order(cells, axis), axis, recoded.new)
    if not cells.weights and (settings.where or settings.drop):
        raise refusal(
            "bad-option", "`where=` and `drop=` leave no observations: keep more rows or levels"
        )
    for name, rule in settings.cut.items():
        if name in axes:
            cells = _cut(cells, axes[name], rule, absent, decimal)
    return cells


def _cut(
    cells: Cells,
    axis: int,
    rule: int | Period | Sequence[float],
    absent: Collection[str],
    decimal: str | None,
) -> Cells:
    values = {value: n for value, n in cells.values(axis).items() if label(value) not in absent}
    if isinstance(rule, str):
        names, order = by_period(cells.variables[axis], map(label, values), rule)
    else:
        names, order = banded(cells.variables[axis], values, rule, decimal)
    cells = _renamed(cells, axis, lambda value: names.get(label(value), value))
    return cells.declaring(axis, Declared(order, "ordinal"))


def _filtered(cells: Cells, axis: int, keeps: Callable[..., bool], reason: str) -> Cells:
    kept: Mapping[object, bool] = {
        value: keeps(value) for value in {key[axis] for key in cells.weights}
    }
    cells = cells.without({key for key in cells.weights if not kept[key[axis]]}, reason)
    declared = cells.declared[axis]
    return cells.declaring(
        axis, declared and declared._replace(levels=[*filter(keeps, declared.levels)])
    )


def _renamed(cells: Cells, axis: int, new: Callable[..., object]) -> Cells:
    names = {value: new(value) for value in {key[axis] for key in cells.weights}}
    cells = cells.by_row().regrouped(
        lambda key: ((*key[:axis], names[key[axis]], *key[axis + 1 :]),)
    )
    declared = cells.declared[axis]
    return cells.declaring(
        axis, declared and declared._replace(levels=[*map(new, declared.levels)])
    )


def _in_scale_order(cells: Cells, axis: int) -> Cells:
    """New names take the places of the codes or the points of a scale that they replace."""
    if cells.declared[axis] or cells.ordered:
        return cells
    scale = recognise([level for level in cells.totals(axis) if level])
    return cells.declaring(
        axis, Declared([*scale.points, *scale.outside], "layout") if scale else None
    )
