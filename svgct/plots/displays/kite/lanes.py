"""Where the columns and the rows of cells lie."""

from dataclasses import dataclass

_GAP = 0.12


@dataclass(frozen=True)
class Lanes:
    """The columns or the rows. Lengths are in whole axes, from the left or from the top.

    A lane whose size is below 1 has its axis cut short. The scale is the same in all.
    """

    sizes: tuple[float, ...]
    centred: bool
    across: bool

    @property
    def count(self) -> int:
        return len(self.sizes)

    @property
    def mean(self) -> float:
        return sum(self.sizes) / self.count

    @property
    def gap(self) -> float:
        return 0.0 if self.centred else _GAP * self.mean

    @property
    def length(self) -> float:
        return self.extent(self.count - 1)[1]

    def extent(self, index: int) -> tuple[float, float]:
        start = sum(self.sizes[:index]) + index * self.gap
        return start, start + self.sizes[index]

    def direction(self, index: int) -> int:
        """1 if a lane's axis runs right or down the page, else −1."""
        if self.centred:
            return 1 if index else -1
        return 1 if self.across else -1

    def place(self, index: int, share: float) -> float:
        """The point at a share of a whole axis from a lane's origin."""
        start, end = self.extent(index)
        return start + share if self.direction(index) > 0 else end - share
