"""A table that is known only by its margins of one and two variables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import Any, NoReturn

import numpy as np

from svgct.data.levels.names import choose
from svgct.data.margins.ledger import Axes, Codes, Entries
from svgct.data.margins.variables import Settled
from svgct.data.table import Table, assemble, traits_of
from svgct.data.table.sample import Design, Sample
from svgct.data.table.traits import Traits
from svgct.errors import SvgctError
from svgct.frozen import frozen


class Margins(Table):
    """A `Table` without `counts`. It gives the `margin` of up to two variables.

    Further variables that were counted for panels can be added to those, or fixed by `select`.
    """

    __slots__ = ("_margin", "_whole")

    def __init__(
        self,
        variables: Mapping[str, Sequence[str]],
        margin: Callable[[Sequence[str]], Table],
        traits: Traits,
    ) -> None:
        """`margin` gives the table of the variables that it is given and of those of panels."""
        self._margin, self._whole = margin, margin(())
        self._variables, self._levels = tuple(variables), tuple(map(tuple, variables.values()))
        self._total, self._weighted = self._whole.total, self._whole.weighted
        self._traits = replace(traits, sample=traits_of(self._whole).sample)

    @property
    def counts(self) -> NoReturn:
        """There are none."""
        raise SvgctError("only pairs of variables were counted: take the margin of two")

    def margin(self, *variables: str) -> Table:
        """The table of one or two variables, and of any that give panels."""
        axes = choose("variable", self._variables, variables, display=self.display_names)
        names = tuple(self._variables[axis] for axis in axes)
        if names == self._variables and len(names) > 2:
            return self
        inside = [name for name in self._variables if name in names and not self._is_panel(name)]
        if len(inside) > 2:
            return self.counts
        return self._margin(inside).margin(*names)

    def select(self, where: Mapping[str, object]) -> "Margins":
        """The margins within one panel."""
        fixed = {self._variables[self.axis(name)]: level for name, level in where.items()}
        rest = zip(self._variables, self._levels, strict=True)
        return Margins(
            {name: levels for name, levels in rest if name not in fixed},
            lambda names: self._margin(names).select(fixed),
            self._traits,
        )

    def _is_panel(self, name: str) -> bool:
        return name in self._whole.variables

    def __eq__(self, other: Any) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    def __reduce__(self) -> tuple[Any, ...]:
        variables = dict(zip(self._variables, self._levels, strict=True))
        return Margins, (variables, self._margin, self._traits)

    def __repr__(self) -> str:
        return f"<Margins of {', '.join(self._variables)}>"

    __str__ = __repr__


@frozen
class Layout:
    """What turns a ledger's entries into tables. The ledger itself would hold on to the source."""

    entries: Mapping[Axes, Entries]
    by: Sequence[int]
    variables: Mapping[str, Settled]
    # Which of the ledger's amounts are the rows, the weights and their squares.
    amounts: Sequence[int]
    traits: Traits
    design: Design | None
    # The design's slot for each of the ledger's units.
    slots: Codes

    def table(self, inside: Sequence[str]) -> Table:
        """The table of up to two variables, in the ledger's order, and of those of panels."""
        every = list(self.variables)
        margin = tuple(map(every.index, inside))
        names = [every[axis] for axis in (*margin, *self.by)]
        own = [self.variables[name] for name in names]
        (*codes, units), amounts = self.entries[margin]
        rows, weights, squares = amounts[list(self.amounts)]
        shape = [len(each.table.levels[0]) for each in own]
        slots = len(self.design.strata) if self.design else 0
        counts, sums = np.zeros(prod(shape)), np.zeros((prod(shape), 1 + 3 * slots))
        targets = [each.targets[raw] for each, raw in zip(own, codes, strict=True)]
        for choices in product(*(range(each.shape[1]) for each in targets)):
            cells, kept = np.zeros(len(rows), np.intp), np.ones(len(rows), np.bool_)
            for places, choice, size in zip(targets, choices, shape, strict=True):
                cells, kept = cells * size + places[:, choice], kept & (places[:, choice] >= 0)
            np.add.at(counts, cells[kept], weights[kept])
            # A respondent is counted under the first choice alone.
            if not any(choices):
                np.add.at(sums[:, 0], cells[kept], (rows if slots else weights)[kept])
            for block, values in enumerate((rows, weights, squares) if slots else ()):
                at = 1 + block * slots + self.slots[units[kept]]
                np.add.at(sums, (cells[kept], at), values[kept])
        repeating = frozenset(name for name in names if self.variables[name].repeating)
        sample = Sample(sums.reshape(*shape, -1), repeating, self.design)
        traits = replace(self.traits, sample=sample if slots or repeating else None)
        return assemble(counts.reshape(shape), names, [x.table.levels[0] for x in own], traits)
