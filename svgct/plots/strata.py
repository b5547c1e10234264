"""Reading a plot's data, and dividing it among the panels."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from itertools import product
from typing import Any, NamedTuple, cast

from svgct.data import Data, Limit, Reading, Table, tabulate
from svgct.data.options import Variable, as_list
from svgct.data.repeated import tabulate_waves
from svgct.data.table import scale_in, traits_of
from svgct.data.table.missing import without_shown_missing
from svgct.data.words.names import ITEM
from svgct.data.words.scales import Scale
from svgct.errors import listing, refusal
from svgct.guides.paint import Grades
from svgct.plots.options import CommonOptions
from svgct.stats.square import on_one_scale

MOST_PANELS = 64


class Stratum(NamedTuple):
    key: tuple[str, ...]
    table: Table


class Strata(NamedTuple):
    """A table whose last variables, `by`, give the panels.

    Once it is rearranged, `named` holds the variables in the order that the user gave them.
    """

    table: Table
    by: tuple[str, ...]
    named: tuple[str, ...] = ()

    @property
    def variables(self) -> tuple[str, ...]:
        """The variables inside a panel."""
        return self.table.variables[: len(self.table.variables) - len(self.by)]

    @property
    def keys(self) -> list[tuple[str, ...]]:
        """Every combination of the levels of `by`, with or without observations."""
        return list(product(*map(self.table.levels_of, self.by)))

    def observed(self) -> list[Stratum]:
        """The strata that have observations."""
        if not self.by:
            return [Stratum((), self.table)]
        tables = (
            (key, self.table.select(dict(zip(self.by, key, strict=True)))) for key in self.keys
        )
        return [Stratum(key, table) for key, table in tables if table.total]

    def resolve(self, name: str) -> str:
        """A variable's name as the table spells it."""
        return self.table.variables[self.table.axis(name)]

    def without_shown_missing(self) -> "Strata":
        """For a plot that has no place for a missing level in its first two variables."""
        return self._replace(table=without_shown_missing(self.table, (0, 1)))

    def arranged(self, variables: Sequence[str]) -> "Strata":
        """The same strata with these variables inside each panel."""
        return Strata(
            self.table.margin(*variables, *self.by), self.by, self.named or self.table.variables
        )


def reading_of(options: CommonOptions) -> Reading:
    values = cast(dict[str, Any], options)
    return Reading(**{field.name: values[field.name] for field in fields(Reading)})


def read_strata(
    data: Data,
    variables: Sequence[Variable],
    options: CommonOptions,
    limit: Limit,
    *,
    also: Sequence[str] = (),
    ignore: Sequence[str] = (),
    labelled: bool = True,
    paired: bool = False,
) -> Strata:
    """Tabulate `variables`, then those of `also`, then those of the option `by`.

    A plot that is not `labelled` level by level may well draw identifiers. One that is `paired`
    takes two waves of the option `repeated`.
    """
    wanted, reading = as_list(options["by"]), reading_of(options)
    also = [*also, *wanted]
    if repeated := cast(dict[str, Any], options).get("repeated"):
        table = tabulate_waves(
            data, variables, reading, repeated, also=also, limit=limit, paired=paired
        )
    else:
        table = tabulate(
            data, variables, reading, also=also, ignore=ignore, limit=limit, sift=labelled
        )
    return stratify(table, wanted)


def stratify(table: Table, names: Sequence[str]) -> Strata:
    by = tuple(dict.fromkeys(table.variables[table.axis(name)] for name in names))
    inside = [name for name in table.variables if name not in by]
    if len(by) > 2:
        raise refusal(
            "bad-option",
            "`by` names {size} variables: give one, or two for rows and columns",
            size=len(by),
        )
    if not inside:
        raise refusal(
            "bad-option",
            "`by` takes all the variables ({by}): name another one to plot",
            by=listing(by),
        )
    strata = Strata(table.margin(*inside, *by) if by else table, by)
    if len(strata.keys) > MOST_PANELS:
        raise refusal(
            "too-large",
            "{by} would give {size:,} panels and a figure takes at most {most_panels}: keep the "
            "largest levels with `top=`",
            by=listing(by),
            size=len(strata.keys),
            most_panels=MOST_PANELS,
        )
    return strata


def two_way(strata: Strata, plot: str, *, layered: bool = False) -> Strata:
    """Check that each panel has two variables. With `layered`, further ones give panels."""
    inside = strata.variables
    if layered and len(inside) > 2 and len(strata.table.variables) <= 4:
        return stratify(strata.table, [*inside[2:], *strata.by])
    if len(inside) != 2:
        remedy = "name a second" if len(inside) < 2 else "name two, and give panels with `by=`"
        template = "{plot} takes a two-way table, not one of {names}: " + remedy
        raise refusal("bad-variables", template, plot=plot, names=listing(inside))
    return strata


def read_square(
    data: Data,
    variables: Sequence[Variable],
    options: CommonOptions,
    limit: Limit,
    *,
    shows_missing: bool = True,
) -> Strata:
    """Two ratings with their levels matched, on one scale for all panels."""
    strata = two_way(read_strata(data, variables, options, limit, paired=True), limit.plot)
    order = options["order"]
    table = strata.table if shows_missing else without_shown_missing(strata.table, (0, 1))
    listed = order if isinstance(order, Mapping) else ()
    axes = {traits_of(table).locate(name, table.variables) for name in listed}
    ordered = {name for axis, name in enumerate(table.variables) if axis in axes}
    return Strata(on_one_scale(table, limit.plot, ordered), strata.by)


def grades_of(table: Table, variable: str) -> Grades | None:
    """Where the levels of an ordered variable lie on its scale, if it is long enough to show."""
    scale = scale_in(table, variable)
    if not scale or (len(scale.points) < 3 and not (scale.outside and scale.rule != "value")):
        return None
    return grades_along(scale, table.levels_of(variable))


def grades_along(scale: Scale, levels: Sequence[str]) -> Grades:
    """Where each level lies on a scale."""
    places = {p: i / max(len(scale.points) - 1, 1) for i, p in enumerate(scale.points)}
    # Each side runs outwards from the middle in even steps.
    for side in (-1, 0, 1) if scale.sides else ():
        own = [p for p, each in zip(scale.points, scale.sides, strict=True) if each == side]
        outwards = own if side == scale.sides[-1] else own[::-1]
        reach = 1 if len(own) > 1 else 0.75
        places |= {p: side * reach * step / len(own) for step, p in enumerate(outwards, 1)}
    return Grades([places.get(level) for level in levels], bool(scale.sides))


def listed_axes(table: Table, order: object) -> set[int | None]:
    listed = order.items() if isinstance(order, Mapping) else ()
    locate = traits_of(table).locate
    return {locate(name, table.variables) for name, own in listed if own not in ("count", "name")}


def is_items(table: Table, variable: str) -> bool:
    """Whether a variable was made by the option `items`."""
    sample = traits_of(table).sample
    return bool(sample and variable == ITEM and ITEM in sample.repeating)
