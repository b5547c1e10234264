"""A table held sparsely, so that it can be ordered, trimmed and refused before it is allocated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import prod
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from svgct.data.names import MISSING, find
from svgct.data.options import Limit, Reading
from svgct.data.ordering import as_listed, by_name, by_value
from svgct.data.table import Table, assemble
from svgct.errors import SvgctError

_OTHER = "Other"
_MOST_CELLS = 50_000_000
_MOST_VARIABLES = 32
_T = TypeVar("_T")


@dataclass(frozen=True)
class Factor:
    """One variable: its levels, and for each entry of a tally the position of its level."""

    name: str
    levels: Sequence[str]
    codes: NDArray[np.intp]
    guessed: bool = False

    def recoded(self, levels: Sequence[str], guessed: bool) -> "Factor":
        """The same entries under new levels. A level that is not among them goes to "Other"."""
        places = {level: place for place, level in enumerate(levels)}
        moves = [places[level if level in places else _OTHER] for level in self.levels]
        return Factor(self.name, levels, np.array(moves, dtype=np.intp)[self.codes], guessed)


@dataclass(frozen=True)
class Tally:
    """Entries that each have a level of every factor and a weight. Repeats add up."""

    factors: Sequence[Factor]
    weights: NDArray[np.float64]

    @classmethod
    def of(cls, table: Table) -> "Tally":
        """The occupied cells of a table."""
        if not table.variables:
            raise SvgctError("a single number is not a table: give rows of counts")
        codes = np.nonzero(table.counts)
        factors = [
            Factor(name, levels, code, name in table.guessed_order)
            for name, levels, code in zip(table.variables, table.levels, codes, strict=True)
        ]
        return cls(factors, table.counts[codes].astype(np.float64))

    def totals(self, factor: Factor) -> dict[str, float]:
        """The total weight of each level."""
        sums = np.bincount(factor.codes, self.weights, len(factor.levels))
        return dict(zip(factor.levels, sums.tolist(), strict=True))


def finish(tally: Tally, reading: Reading, limit: Limit | None) -> Table:
    """Apply `order=`, `top=` and the limit, then lay the counts out."""
    if not tally.weights.any():
        raise SvgctError("the table has no observations: give data with a count above zero")
    names = [factor.name for factor in tally.factors]
    factors = list(tally.factors)
    order: Mapping[str, Sequence[object]] | Sequence[object] | None = reading.order
    rules: dict[int, Sequence[object]] = _by_axis(order, names)
    for axis, rule in rules.items():
        factors[axis] = _ordered(factors[axis], rule, tally, reading.decimal)
    for axis, kept in _by_axis(reading.top, names).items():
        factors[axis] = _trimmed(factors[axis], kept, tally)
    shape = [len(factor.levels) for factor in factors]
    if limit:
        limit.check(names, shape)
    Limit("a table", _MOST_CELLS, _MOST_CELLS).check(names, shape)
    if len(shape) > _MOST_VARIABLES:
        raise SvgctError(f"{len(shape)} variables are too many: name the ones to tabulate")
    cells = np.ravel_multi_index([factor.codes for factor in factors], shape)
    counts = np.bincount(cells, tally.weights, prod(shape)).reshape(shape)
    guessed = [factor.name for factor in factors if factor.guessed]
    return assemble(counts, names, [factor.levels for factor in factors], guessed)


def _by_axis(option: Mapping[str, _T] | _T | None, names: Sequence[str]) -> dict[int, _T]:
    if option is None:
        return {}
    if isinstance(option, Mapping):
        return {find("variable", name, names): value for name, value in option.items()}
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
    named = [level for level in factor.levels if level not in (MISSING, _OTHER)]
    if len(named) <= kept:
        return factor
    largest = set(sorted(named, key=tally.totals(factor).__getitem__, reverse=True)[:kept])
    last = [_OTHER, MISSING] if MISSING in factor.levels else [_OTHER]
    return factor.recoded([level for level in named if level in largest] + last, factor.guessed)
