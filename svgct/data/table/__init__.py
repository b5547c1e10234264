"""The contingency table."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from svgct.data.table.checks import checked_counts
from svgct.data.table.export import Exports
from svgct.data.table.printing import MOST_COLUMNS, MOST_ROWS, grid, summary
from svgct.data.table.sample import Sample
from svgct.data.table.traits import Traits
from svgct.data.words.names import (
    MISSING,
    choose,
    default_variables,
    find,
    label,
    require_distinct,
)
from svgct.data.words.scales import Scale, scale_of
from svgct.errors import SvgctError, refusal

_Levels: TypeAlias = Sequence[Iterable[object]] | Mapping[str, Iterable[object]]


class Table(Exports):
    """Counts for every combination of the levels of some variables. Immutable.

    `counts` is an array or nested lists with one axis per variable. `levels` holds the level
    names of each variable, in the order of the axes or in a mapping by variable.

    >>> Table([[30, 15], [30, 135]], ["Smoker", "Ill"], [["yes", "no"], ["yes", "no"]]).total
    210
    """

    __slots__ = ("_counts", "_levels", "_total", "_traits", "_variables", "_weighted")

    def __init__(
        self,
        counts: ArrayLike,
        variables: Sequence[str] | None = None,
        levels: _Levels | None = None,
    ) -> None:
        self._counts, self._total, self._weighted = checked_counts(counts, copy=True)
        ways = self._counts.ndim
        if variables is None and isinstance(levels, Mapping) and len(levels) == ways:
            variables = list(levels)
        self._variables = _checked_variables(variables, ways)
        self._levels = _checked_levels(levels, self._variables, self._counts.shape)
        # Levels that only number an axis are no scale.
        named = (
            [find("variable", n, self._variables) for n in levels]
            if isinstance(levels, Mapping)
            else range(0 if levels is None else ways)
        )
        self._traits = Traits(
            ordinal={n: False for i, n in enumerate(self._variables) if i not in named}
        )

    @property
    def variables(self) -> tuple[str, ...]:
        """The name of each axis."""
        return self._variables

    @property
    def levels(self) -> tuple[tuple[str, ...], ...]:
        """The level names of each variable."""
        return self._levels

    @property
    def counts(self) -> NDArray[Any]:
        """The read-only counts: int64 when all are whole, else float64."""
        view = self._counts.view()
        view.flags.writeable = False
        return view

    @property
    def total(self) -> float:
        """The sum of all counts; an int unless the table is weighted."""
        return self._total

    @property
    def weighted(self) -> bool:
        """Whether any count is fractional."""
        return self._weighted

    @property
    def guessed_order(self) -> frozenset[str]:
        """The variables whose levels were sorted by name for want of a better order."""
        return self._traits.guessed.intersection(self._variables)

    @property
    def ordered(self) -> frozenset[str]:
        """The variables whose levels run along a scale, such as numbers, bands or agreement."""
        return frozenset(name for name in self._variables if scale_in(self, name))

    @property
    def respondents(self) -> float:
        """The number of cases: `total`, unless they have survey weights or count repeatedly."""
        return self._traits.sample.respondents if self._traits.sample else self._total

    @property
    def display_names(self) -> tuple[str, ...]:
        """What figures call each variable: the question or label in its file, or else its name."""
        return tuple(self._traits.columns.get(name) or name for name in self._variables)

    def axis(self, name: str) -> int:
        """The axis of a variable, by its name in any case and spacing, or by a fragment of it."""
        return find("variable", name, self._variables, self.display_names)

    def levels_of(self, name: str) -> tuple[str, ...]:
        """The level names of one variable."""
        return self._levels[self.axis(name)]

    def margin(self, *variables: str) -> "Table":
        """The table of these variables, in this order, summed over the others."""
        kept = choose("variable", self._variables, variables, display=self.display_names)
        rest = [axis for axis in range(self._counts.ndim) if axis not in kept]
        if not rest and kept == sorted(kept):
            return self
        counts = self._counts.transpose([*kept, *rest])
        if rest:
            counts = counts.sum(axis=tuple(range(len(kept), counts.ndim)))
        sample = self._traits.sample
        return self._part(counts, kept, sample and sample.margin(kept))

    def select(self, where: Mapping[str, object]) -> "Table":
        """The slice at the given level of each given variable, without those variables."""
        fixed = {
            self.axis(name): find("level", level, self.levels_of(name))
            for name, level in where.items()
        }
        axes = range(self._counts.ndim)
        index = tuple(fixed.get(axis, slice(None)) for axis in axes)
        sample = self._traits.sample
        for axis in sorted(fixed, reverse=True):
            sample = sample and sample.at(axis, self._variables[axis], fixed[axis])
        return self._part(self._counts[index], [i for i in axes if i not in fixed], sample)

    def _part(self, counts: ArrayLike, axes: Sequence[int], sample: Sample | None) -> "Table":
        columns = dict.fromkeys(self._variables, "") | dict(self._traits.columns)
        traits = replace(self._traits, columns=columns, sample=sample)
        return assemble(
            counts, [self._variables[i] for i in axes], [self._levels[i] for i in axes], traits
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        same_names = (self._variables, self._levels) == (other._variables, other._levels)
        return same_names and np.array_equal(self._counts, other._counts)

    def __hash__(self) -> int:
        return hash((self._variables, self._levels, self._counts.tobytes()))

    def __reduce__(self) -> tuple[Any, ...]:
        return assemble, (self._counts, self._variables, self._levels, self._traits)

    def __repr__(self) -> str:
        if self._counts.size > MOST_ROWS * MOST_COLUMNS:
            return f"<Table {summary(self)}>"
        return f"Table({self._counts.tolist()}, variables={self._variables}, levels={self._levels})"

    def __str__(self) -> str:
        return "\n".join([summary(self), *(grid(self) if self._variables else [])])


def assemble(
    counts: ArrayLike,
    variables: Sequence[str],
    levels: Sequence[Sequence[str]],
    traits: Traits,
) -> Table:
    """A table from names that are already clean.

    The table may keep `counts` without a copy, so the caller must not change them afterwards.
    """
    table = Table.__new__(Table)
    table._counts, table._total, table._weighted = checked_counts(counts, copy=False)
    table._variables = tuple(variables)
    table._levels = tuple(map(tuple, levels))
    table._traits = traits
    return table


def regrouped(table: Table, axis: int, targets: Sequence[int], levels: Sequence[str]) -> Table:
    """The table with each level of an axis added to its target level, or left out by −1."""
    moves = np.asarray(targets, np.intp)
    order = np.argsort(moves, kind="stable")[np.count_nonzero(moves < 0) :]
    used, starts = np.unique(moves[order], return_index=True)
    counts = table.counts.take(order, axis)
    if len(used) < len(order):
        counts = np.add.reduceat(counts, starts, axis)
    if len(used) < len(levels):
        padded = np.zeros((*counts.shape[:axis], len(levels), *counts.shape[axis + 1 :]))
        padded.swapaxes(0, axis)[used] = counts.swapaxes(0, axis)
        counts = padded
    sample = table._traits.sample
    traits = replace(table._traits, sample=sample and sample.regrouped(axis, moves))
    every = [*table.levels[:axis], levels, *table.levels[axis + 1 :]]
    return assemble(counts, table.variables, every, traits)


def with_levels(table: Table, axis: int, levels: Sequence[str]) -> Table:
    """The table with these levels along an axis, in this order. Its others are left out."""
    places = {level: place for place, level in enumerate(levels)}
    return regrouped(table, axis, [places.get(old, -1) for old in table.levels[axis]], levels)


def with_traits(table: Table, **changes: Any) -> Table:
    return assemble(table.counts, table.variables, table.levels, replace(table._traits, **changes))


def is_weighted_survey(table: Table) -> bool:
    """Whether the counts are sums of survey weights."""
    sample = table._traits.sample
    return bool(sample and sample.design and sample.design.weighted)


def scale_in(table: Table, variable: str) -> Scale | None:
    """The scale that a variable's levels run along, if it is ordered."""
    return scale_of(table.levels_of(variable), table._traits.ordinal.get(variable))


def traits_of(table: Table) -> Traits:
    return table._traits


def _checked_variables(variables: Sequence[str] | None, ways: int) -> tuple[str, ...]:
    if variables is None:
        return default_variables(ways)
    names = tuple(map(label, [variables] if isinstance(variables, str) else variables))
    if len(names) != ways or not all(names):
        raise SvgctError(f"the counts have {ways} axes: give {ways} variable names, not {names}")
    require_distinct("variable", names)
    return names


def _checked_levels(
    levels: _Levels | None, variables: tuple[str, ...], shape: tuple[int, ...]
) -> tuple[tuple[str, ...], ...]:
    if isinstance(levels, Mapping):
        given = {find("variable", name, variables): each for name, each in levels.items()}
    else:
        given = {} if levels is None else dict(enumerate(levels))
        if levels is not None and len(given) != len(shape):
            raise refusal(
                "bad-option",
                "`levels=` needs one list per variable: {size}, not {size2}",
                size=len(shape),
                size2=len(given),
            )
    checked = []
    for axis, (variable, size) in enumerate(zip(variables, shape, strict=True)):
        values = given.get(axis, range(1, size + 1))
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise SvgctError(f"the levels of {variable!r} must be a list of names, not {values!r}")
        names = tuple([name or MISSING for name in map(label, values)])
        if len(names) != size:
            raise SvgctError(f"{variable!r} needs {size} level names, not {len(names)}")
        require_distinct("level", names)
        checked.append(names)
    return tuple(checked)
