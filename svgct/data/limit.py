"""How large a table a plot takes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import prod

from svgct.errors import refusal


@dataclass(frozen=True)
class Limit:
    """The largest table a plot draws. A tuple of `levels` goes by position; its last repeats."""

    plot: str
    levels: int | tuple[int, ...]
    cells: int
    # The variables that options name, such as those of panels.
    also: Sequence[str] = ()

    def most(self, position: int) -> int:
        """How many levels the variable at this position may have."""
        bounds = self.levels if isinstance(self.levels, tuple) else (self.levels,)
        return bounds[min(position, len(bounds) - 1)]

    def check(self, variables: Sequence[str], sizes: Sequence[int]) -> None:
        """Refuse a table with these numbers of levels if it is too large."""
        if len(sizes) > 1 and variables[1] in self._plotted(variables):
            name, size, most = variables[1], sizes[1], self.most(1)
            if sizes[0] <= most < size <= self.most(0):
                raise refusal(
                    "too-large",
                    "the variables look swapped, as {name!r} has {size:,} levels and {plot} "
                    "takes at most {most:,} in its second: name {name!r} first and {variable!r} "
                    "second, or keep the largest with `top=`",
                    name=name,
                    size=size,
                    plot=self.plot,
                    most=most,
                    variable=variables[0],
                )
        self.check_sizes(variables, dict(enumerate(sizes)))

    def check_sizes(
        self, variables: Sequence[str], sizes: Mapping[int, int], *, partial: bool = False
    ) -> None:
        """Check numbers of levels by position. If `partial`, the data may hold more."""
        least = "at least " if partial else ""
        plotted = self._plotted(variables)
        for position, size in sizes.items():
            name, most = variables[position], self.most(position)
            if size > most:
                swap = f", or name {name!r} first" * (name in plotted and size <= self.most(0))
                raise refusal(
                    "too-large",
                    "{name!r} has {least}{size:,} levels and {plot} takes at most {most:,}: "
                    "keep the largest with `top={top}`{detail}{name2}",
                    top={name: max(1, min(10, most - 1))},
                    name=name,
                    least=least,
                    size=size,
                    plot=self.plot,
                    most=most,
                    detail=swap if partial else "",
                    name2=self._wheel(name, plotted),
                )
        if (cells := prod(sizes.values())) > self.cells:
            size, name = max((size, variables[position]) for position, size in sizes.items())
            raise refusal(
                "too-large",
                "the table has {least}{cells:,} cells and {plot} takes at most {cells2:,}: name "
                "fewer variables, or merge some of the {detail}levels of {name2!r} with "
                "`top={name}`",
                name=self._wheel(name, plotted),
                least=least,
                cells=cells,
                plot=self.plot,
                cells2=self.cells,
                detail="" if partial else f"{size:,} ",
                name2=name,
            )

    def _plotted(self, variables: Sequence[str]) -> list[str]:
        aside = {name.casefold() for name in self.also}
        return [name for name in variables if name.casefold() not in aside]

    def _wheel(self, name: str, plotted: Sequence[str]) -> str:
        """The wheel is a remedy only for a long side of a two-way table."""
        fits = self.plot not in ("wheel", "table") and name in plotted and len(plotted) == 2
        return ", or use the wheel, which takes thousands of rows" if fits else ""
