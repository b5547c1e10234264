"""The plan for reading a source: its form, and the part that each column plays."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

# A table of counts has fewer columns of levels than a survey has questions.
MOST_DIMENSIONS = 16


@dataclass(frozen=True)
class Long:
    """Columns of levels, and the column of counts unless the rows are cases."""

    names: Sequence[str]
    variables: Sequence[int]
    count: int | None
    # Columns that are not asked for, but may hold totals, which must not be added to their parts.
    watched: Sequence[int] = ()
    # The columns that become Item and Answer, which are then the last two names.
    items: Sequence[int] = ()
    weight: int | None = None
    # The columns of strata and of clusters, as far as there are any.
    design: Sequence[int] = ()
    # Whether the count looks like a survey weight.
    doubtful: bool = False

    @property
    def survey(self) -> Sequence[int] | None:
        """The columns of the design, or None if the rows are no survey's."""
        return self.design if self.design or self.weight is not None else None


class Wide(NamedTuple):
    """Columns of row labels, which a matrix lacks, and a column of counts per level."""

    labels: Sequence[int]
    values: Sequence[int]
    # Whether nothing but their shape speaks for the numbers being counts.
    unconfirmed: bool = False
    # For each of `values`, which are then events, the column of its totals.
    totals: Sequence[int] = ()
