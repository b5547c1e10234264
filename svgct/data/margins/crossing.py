"""What a plot asks of the pairs of its variables."""

from dataclasses import dataclass

from svgct.data.limit import Limit
from svgct.errors import SvgctError

# The size of the full table is no obstacle.
_ANY_CELLS = 10**4000


@dataclass(frozen=True)
class Crossing:
    """The limits of a plot of pairs, and which rows it counts.

    Attributes:
        levels: The most levels of a variable, and of one that gives panels.
        variables: The most variables.
        complete: A row counts only if it has all the variables, and not just those of a pair.
        first: How many variables to take if none are named and there are too many.
        two_way: With this limit, one or two variables are tabulated as for any other plot.
    """

    plot: str
    levels: tuple[int, int]
    variables: int
    complete: bool = False
    first: int | None = None
    two_way: Limit | None = None

    @property
    def limit(self) -> Limit:
        return Limit(self.plot, max(self.levels), _ANY_CELLS)

    def check(self, variables: int) -> None:
        if variables > self.variables:
            raise SvgctError(
                f"{self.plot} takes at most {self.variables} variables, not {variables:,}: name "
                "fewer, by any part of their names"
            )
