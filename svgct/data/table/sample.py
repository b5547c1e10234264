"""The respondents behind a table whose counts are not simply numbers of cases."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import fsum, prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from svgct.data.words.names import ANSWER, ITEM

# The bit of `Entry.repeats` that every answer to an item has.
ITEM_BIT = 1


class Design(NamedTuple):
    """How a survey was drawn. Its units are the clusters, or the strata if it has no clusters."""

    # For each unit, the number of its stratum.
    strata: tuple[int, ...]
    # For each stratum, its clusters or respondents, whether they are in the table or not.
    sizes: tuple[int, ...]
    clustered: bool
    weighted: bool


class Entry(NamedTuple):
    """Some respondents of one cell and one unit, with their weights' sum and sum of squares."""

    unit: int
    # A bit for each variable at another level of which these respondents were entered already.
    repeats: int
    cases: float
    weight: float
    square: float


ENTRY = np.dtype(list(Entry.__annotations__.items()))


@dataclass(frozen=True, eq=False)
class Sample:
    """Entries, and for each a row of `places`: the indices of its cell's levels.

    With items, the entries without `ITEM_BIT` are no answers. They stand for the respondents, and
    lie in any one cell of their group.
    """

    entries: NDArray[Any] = field(default_factory=lambda: np.zeros(0, ENTRY))
    places: NDArray[np.intp] = field(default_factory=lambda: np.zeros((0, 0), np.intp))
    # The variables that may have several levels for one respondent, each with its bit.
    bits: Mapping[str, int] = field(default_factory=dict)
    design: Design | None = None

    @property
    def repeating(self) -> frozenset[str]:
        return frozenset(self.bits)

    @property
    def has_items(self) -> bool:
        return ITEM_BIT in self.bits.values()

    @property
    def respondents(self) -> float:
        return respondents_in(self.entries)

    def summed(self, name: str, shape: Sequence[int], once: Collection[str] = ()) -> NDArray[Any]:
        """A field's sum in each cell, with a respondent at one level of the variables `once`."""
        bits = sum(self.bits[each] for each in self.repeating.intersection(once))
        wanted = self.entries["repeats"] & bits == 0
        if self.has_items and not bits & ITEM_BIT:
            wanted &= self.entries["repeats"] & ITEM_BIT > 0
        sums = np.bincount(self.cells(shape)[wanted], self.entries[name][wanted], prod(shape))
        return sums.astype(np.float64).reshape(shape)

    def cells(self, shape: Sequence[int]) -> NDArray[np.intp]:
        """The flat index of each entry's cell."""
        steps = [prod(shape[axis + 1 :]) for axis in range(len(shape))]
        return np.asarray(self.places @ np.array(steps, np.intp))

    def margin(self, axes: Sequence[int]) -> "Sample":
        return replace(self, places=self.places[:, list(axes)])

    def regrouped(self, axis: int, targets: NDArray[np.intp]) -> "Sample":
        """Each level moved to its target, or left out if that is −1."""
        places = self.places.copy()
        places[:, axis] = targets[places[:, axis]]
        return replace(self, places=places)._only(places[:, axis] >= 0)

    def at(self, axis: int, variable: str, level: int) -> "Sample | None":
        """The sample at one level, without that axis. None if the counts then say it all."""
        wanted, bit = self.places[:, axis] == level, self.bits.get(variable, 0)
        stand_ins = self.entries["repeats"] & ITEM_BIT == 0
        if bit == ITEM_BIT:
            wanted &= ~stand_ins
        elif variable == ANSWER and self.bits.get(ITEM) == ITEM_BIT:
            wanted |= stand_ins
        part = self._only(wanted)
        part.entries["repeats"] &= ~bit
        bits = {name: own for name, own in self.bits.items() if name != variable}
        if not bits and not self.design:
            return None
        return Sample(part.entries, np.delete(part.places, axis, 1), bits, self.design)

    def _only(self, wanted: NDArray[np.bool_]) -> "Sample":
        return replace(self, entries=self.entries[wanted], places=self.places[wanted])


def respondents_in(entries: NDArray[Any]) -> float:
    total = fsum(entries["cases"][entries["repeats"] == 0].tolist())
    return int(total) if total.is_integer() else total
