"""A table that is known only by its margins of one and two variables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NoReturn

import numpy as np

from svgct.data.margins.ledger import Axes, Codes, Entries
from svgct.data.margins.variables import Settled
from svgct.data.table import Table, assemble, traits_of
from svgct.data.table.sample import ENTRY, ITEM_BIT, Design, Sample
from svgct.data.table.traits import Traits
from svgct.data.words.names import choose
from svgct.errors import SvgctError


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


@dataclass(frozen=True)
class Layout:
    """What turns a ledger's entries into tables. The ledger itself would hold on to the source."""

    entries: Mapping[Axes, Entries]
    by: Sequence[int]
    variables: Mapping[str, Settled]
    traits: Traits
    design: Design | None
    # The design's number for each of the ledger's units.
    slots: Codes

    def table(self, inside: Sequence[str]) -> Table:
        """The table of up to two variables, in the ledger's order, and of those of panels."""
        every = list(self.variables)
        margin = tuple(map(every.index, inside))
        names = [every[axis] for axis in (*margin, *self.by)]
        own = [self.variables[name] for name in names]
        (*codes, units), (rows, weights, squares) = self.entries[margin]
        shape = [len(each.table.levels[0]) for each in own]
        repeating = (name for name in names if self.variables[name].repeating)
        bits = {name: ITEM_BIT << place for place, name in enumerate(repeating, 1)}
        entries = np.zeros(len(rows), ENTRY)
        entries["unit"] = self.slots[units] if self.design else 0
        entries["cases"] = rows if self.design else weights
        entries["weight"], entries["square"] = weights, squares
        targets = [each.targets[raw] for each, raw in zip(own, codes, strict=True)]
        parts = []
        for choices in product(*(range(each.shape[1]) for each in targets)):
            places = np.zeros((len(rows), len(names)), np.intp)
            for axis, choice in enumerate(choices):
                places[:, axis] = targets[axis][:, choice]
            entries["repeats"] = sum(bits[n] for n, x in zip(names, choices, strict=True) if x)
            kept = (places >= 0).all(1)
            parts.append((entries[kept], places[kept]))
        every_entry, every_place = map(np.concatenate, zip(*parts, strict=True))
        sample = Sample(every_entry, every_place, bits, self.design)
        counts = sample.summed("weight", shape)
        traits = replace(self.traits, sample=sample if self.design or bits else None)
        return assemble(counts, names, [x.table.levels[0] for x in own], traits)
