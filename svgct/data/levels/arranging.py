"""A table held sparsely, so that it can be ordered, trimmed and refused before it is allocated."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import prod
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from svgct.data.limit import Limit
from svgct.data.options import Reading, as_list
from svgct.data.table import Table, assemble, regrouped, traits_of
from svgct.data.table.traits import Traits
from svgct.data.words.names import MISSING, OTHER
from svgct.data.words.ordering import as_listed, by_name, by_value
from svgct.data.words.scales import recognise
from svgct.errors import SvgctError, warn

_MOST_CELLS = 50_000_000
MOST_VARIABLES = 32
_NO_OBSERVATIONS = "the table has no observations: give data with a count above zero"
_T = TypeVar("_T")


class Factor(NamedTuple):
    """One variable: its levels, and for each entry of a tally the position of its level."""

    name: str
    levels: Sequence[str]
    codes: NDArray[np.intp]
    guessed: bool = False

    def recoded(self, levels: Sequence[str], guessed: bool) -> "Factor":
        """The same entries under new levels. A level that is not among them goes to "Other"."""
        places = {level: place for place, level in enumerate(levels)}
        moves = [places[level if level in places else OTHER] for level in self.levels]
        return Factor(self.name, levels, np.array(moves, dtype=np.intp)[self.codes], guessed)


class Tally(NamedTuple):
    """Entries that each have a level of every factor and a weight. Repeats add up."""

    factors: Sequence[Factor]
    weights: NDArray[np.float64]
    # A `Sample`'s entries, and for each the position among the weights that it belongs to.
    entries: NDArray[Any] | None = None
    owners: NDArray[np.intp] | None = None

    def totals(self, factor: Factor) -> dict[str, float]:
        """The total weight of each level."""
        sums = np.bincount(factor.codes, self.weights, len(factor.levels))
        return dict(zip(factor.levels, sums.tolist(), strict=True))


def finish(tally: Tally, reading: Reading, limit: Limit | None, traits: Traits) -> Table:
    """Apply `order=`, `top=` and the limit, then lay the counts out."""
    if not tally.weights.any():
        raise SvgctError(_NO_OBSERVATIONS)
    names = [factor.name for factor in tally.factors]
    changed = _arranged(names, traits, reading, lambda i: Tally([tally.factors[i]], tally.weights))
    factors = [changed.get(axis, factor) for axis, factor in enumerate(tally.factors)]
    shape = [len(factor.levels) for factor in factors]
    _check_size(names, shape, limit)
    cells = np.ravel_multi_index([factor.codes for factor in factors], shape)
    counts = np.bincount(cells, tally.weights, prod(shape)).reshape(shape)
    traits = replace(traits, guessed=frozenset(each.name for each in factors if each.guessed))
    traits = _with_ordinal(traits, names, [factor.levels for factor in factors], reading)
    if traits.sample and tally.entries is not None:
        places = np.stack([factor.codes[tally.owners] for factor in factors], 1)
        sample = replace(traits.sample, entries=tally.entries, places=places)
        traits = replace(traits, sample=sample)
    traits = _with_reading(traits, reading)
    return assemble(counts, names, [factor.levels for factor in factors], traits)


def finish_table(table: Table, reading: Reading, limit: Limit | None) -> Table:
    """As `finish`, for counts that are already laid out. Only the axes that change are touched."""
    if not table.total:
        raise SvgctError(_NO_OBSERVATIONS)
    names, traits = table.variables, traits_of(table)
    changed = _arranged(names, traits, reading, partial(_margin, table))
    levels = [changed[i].levels if i in changed else old for i, old in enumerate(table.levels)]
    _check_size(names, list(map(len, levels)), limit)
    traits = _with_reading(_with_ordinal(traits, names, levels, reading), reading)
    if not changed and traits == traits_of(table):
        return table
    ordered = {factor.name for factor in changed.values() if not factor.guessed}
    traits = replace(traits, guessed=table.guessed_order - ordered)
    table = assemble(table.counts, names, table.levels, traits)
    for axis, factor in changed.items():
        table = regrouped(table, axis, factor.codes.tolist(), factor.levels)
    return table


def _with_reading(traits: Traits, reading: Reading) -> Traits:
    """Apply `missing=` and `base=`. Their defaults leave a table's own settings alone."""
    if reading.missing != "drop":
        traits = replace(traits, untested_missing=reading.missing == "show")
    return replace(traits, base="answers") if reading.base == "answers" else traits


def _with_ordinal(
    traits: Traits, names: Sequence[str], levels: Sequence[Sequence[str]], reading: Reading
) -> Traits:
    """Apply `ordinal=`, and what `order=` says of a variable's being ordered."""
    ordinal = dict(traits.ordinal)
    order: Mapping[str, Sequence[object]] | Sequence[object] | None = reading.order
    for axis, rule in _by_axis(order, names, traits).items():
        if isinstance(rule, str):
            if ordinal.get(names[axis]):
                del ordinal[names[axis]]
        # A whole list for a scale corrects its order, and leaves it a scale.
        elif (scale := recognise(levels[axis])) and len(list(rule)) >= len(scale.points):
            ordinal.setdefault(names[axis], True)
    if reading.ordinal is not None:
        stated = {traits.locate(name, names) for name in as_list(reading.ordinal or None)}
        ordinal |= {name: axis in stated for axis, name in enumerate(names)}
        for name in (each for each in names if ordinal[each] and each in traits.guessed):
            if name not in [names[axis] for axis in _by_axis(order, names, traits)]:
                warn(
                    "guessed-order",
                    "{name!r} is ordinal, but its levels were sorted by name: list them in "
                    "`order=`",
                    name=name,
                )
    return replace(traits, ordinal=ordinal)


def _margin(table: Table, axis: int) -> Tally:
    name, levels = table.variables[axis], table.levels[axis]
    factor = Factor(name, levels, np.arange(len(levels)), name in table.guessed_order)
    return Tally([factor], table.margin(name).counts.astype(np.float64))


def _arranged(
    names: Sequence[str], traits: Traits, reading: Reading, margin: Callable[[int], Tally]
) -> dict[int, Factor]:
    """By axis, the factors that `order=` or `top=` apply to. `margin` tallies one axis."""
    order: Mapping[str, Sequence[object]] | Sequence[object] | None = reading.order
    rules: dict[int, Sequence[object]] = _by_axis(order, names, traits)
    tops = _by_axis(reading.top, names, traits)
    factors = {}
    for axis in sorted({*rules, *tops}):
        tally = margin(axis)
        (factor,) = tally.factors
        if axis in rules:
            factor = _ordered(factor, rules[axis], tally, reading.decimal)
        factors[axis] = _trimmed(factor, tops[axis], tally) if axis in tops else factor
    return factors


def _check_size(names: Sequence[str], shape: Sequence[int], limit: Limit | None) -> None:
    if limit:
        limit.check(names, shape)
    Limit("a table", _MOST_CELLS, _MOST_CELLS).check(names, shape)
    check_ways(len(shape))


def check_ways(variables: int) -> None:
    if variables > MOST_VARIABLES:
        raise SvgctError(f"{variables:,} variables are too many: name the ones to tabulate")


def _by_axis(
    option: Mapping[str, _T] | _T | None, names: Sequence[str], traits: Traits
) -> dict[int, _T]:
    if option is None:
        return {}
    if isinstance(option, Mapping):
        located = ((traits.locate(name, names), value) for name, value in option.items())
        return {axis: value for axis, value in located if axis is not None}
    return dict.fromkeys(range(len(names)), option)


def _ordered(factor: Factor, rule: Sequence[object], tally: Tally, decimal: str | None) -> Factor:
    levels = [level for level in factor.levels if level != MISSING]
    guessed = False
    if not isinstance(rule, str):
        guessed = factor.guessed and len(levels) - len(rule) > 1
        levels = as_listed(levels, rule)
    elif rule == "count":
        levels.sort(key=tally.totals(factor).__getitem__, reverse=True)
    else:
        levels = by_value(levels, decimal) or by_name(levels)
    if MISSING in factor.levels and MISSING not in levels:
        levels.append(MISSING)
    return factor.recoded(levels, guessed)


def _trimmed(factor: Factor, kept: int, tally: Tally) -> Factor:
    named = [level for level in factor.levels if level not in (MISSING, OTHER)]
    if len(named) + (OTHER in factor.levels) <= kept:
        return factor
    largest = set(sorted(named, key=tally.totals(factor).__getitem__, reverse=True)[:kept])
    last = [OTHER, MISSING] if MISSING in factor.levels else [OTHER]
    return factor.recoded([level for level in named if level in largest] + last, factor.guessed)
